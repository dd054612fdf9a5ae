#include "cli/annotations.h"

#include "case/quantity.h"
#include "case/vocabulary.h"

#include <glib.h>
#include <stdio.h>

static const char preamble[] =
    "---@meta\n"
    "-- whorl's case language, as written by `whorl plugins --annotations`.\n\n"
    "---@alias whorl.axis 'x'|'y'|'z'\n"
    "---@alias whorl.side 'xmin'|'xmax'|'ymin'|'ymax'|'zmin'|'zmax'\n"
    "---@alias whorl.place whorl.side|string|whorl.shape\n"
    "---@alias whorl.names whorl.place|whorl.place[]\n"
    "---@alias whorl.field number|function\n"
    "---@alias whorl.vector_field number[]|function\n\n"
    "---@class whorl.shape\n"
    "---@field bounds fun(self: whorl.shape): number[], number[]\n\n"
    "---@class whorl.run\n"
    "---@field time number\n"
    "---@field sample fun(self: whorl.run, x: number, y: number, z?: number): whorl.cell\n"
    "---@field integrate fun(self: whorl.run, f: fun(c: whorl.cell): number): number\n\n"
    "---The value of name=value on the command line, or the default.\n"
    "---@generic T\n---@param name string\n---@param default? T\n---@return T\n"
    "function param(name, default) end\n\n"
    "---A path in the --out folder, where a case may write.\n"
    "---@param name string\n---@return string\n"
    "function output_path(name) end\n\n";

static void print_quantities(void) {
    fputs("---@alias whorl.quantity 'velocity'|'mean_velocity'", stdout);
    for (wh_quantity q = 0; q < WH_QUANTITY_COUNT; q++) printf("|'%s'", wh_quantity_name(q));
    puts("\n\n---@class whorl.cell\n---@field x number\n---@field y number\n---@field z number");
    for (wh_quantity q = 0; q < WH_QUANTITY_COUNT; q++) {
        printf("---@field %s number\n", wh_quantity_name(q));
    }
}

static void print_param(const wh_param *param) {
    static const char *const types[] = {
        [WH_PARAM_REAL] = "number", [WH_PARAM_INTEGER] = "integer", [WH_PARAM_BOOLEAN] = "boolean"};
    if (param->type == WH_PARAM_CHOICE) {
        g_autofree char *choices = g_strjoinv("'|'", (char **)param->choices);
        printf("---@field %s? '%s' %s\n", param->name, choices, param->help);
    } else {
        printf("---@field %s? %s %s\n", param->name, types[param->type], param->help);
    }
}

static const char *item_field(wh_items items) {
    switch (items) {
    case WH_ITEMS_LATTICE: return "[1]? 'D2Q9'|'D3Q19'|'D3Q27'";
    case WH_ITEMS_FUNCTION: return "[1] fun(run: whorl.run): table";
    case WH_ITEMS_SHAPES: return "[integer] whorl.shape";
    default: return NULL;
    }
}

/* Prints one class, and adds it to the types that the statement takes. */
static void print_class(const wh_form *form, const wh_plugin *plugin, GString *types) {
    const char *kind = plugin ? plugin->name : form->kind;
    if (types->len > 0) g_string_append_c(types, '|');
    if (form->is_shape && form->items == WH_ITEMS_FUNCTION) {
        g_string_append(types, "fun(x: number, y: number, z: number): number");
        return;
    }
    g_autofree char *name = g_strdup_printf("whorl.%s.%s", form->statement, kind ? kind : "keys");
    printf("\n---%s\n---@class %s\n", plugin ? plugin->summary : form->help, name);
    if (kind) printf("---@field [1] '%s'\n", kind);
    if (item_field(form->items)) printf("---@field %s\n", item_field(form->items));
    bool needs_keys = false;
    for (const wh_key *key = form->keys; key->name; key++) {
        printf("---@field %s%s %s %s\n", key->name, key->required ? "" : "?", key->type, key->help);
        needs_keys |= key->required;
    }
    for (size_t p = 0; plugin && p < plugin->param_count; p++) print_param(&plugin->params[p]);
    g_string_append(types, name);
    if (kind && !needs_keys) g_string_append_printf(types, "|'%s'", kind);
    if (form->items == WH_ITEMS_LATTICE) g_string_append(types, "|string");
    if (form->items == WH_ITEMS_SHAPES) g_string_append(types, "|whorl.shape");
}

void wh_print_annotations(const wh_registry *registry) {
    fputs(preamble, stdout);
    print_quantities();
    g_autoptr(GString) types = g_string_new(NULL);
    for (const wh_form *form = wh_forms; form->statement; form++) {
        if (form->items != WH_ITEMS_PLUGIN) print_class(form, NULL, types);
        for (size_t i = 0; form->items == WH_ITEMS_PLUGIN && i < wh_registry_count(registry); i++) {
            const wh_plugin *plugin = &wh_registry_at(registry, i)->plugin;
            if (plugin->role == form->role) print_class(form, plugin, types);
        }
        if (g_strcmp0(form[1].statement, form->statement) == 0) continue;
        printf("\n---@param keys %s\n%sfunction %s(keys) end\n", types->len ? types->str : "table",
               form->is_shape ? "---@return whorl.shape\n" : "", form->statement);
        g_string_truncate(types, 0);
    }
}
