#include "case/names.h"
#include "case/registry.h"
#include "cli/annotations.h"
#include "cli/commands.h"
#include "cli/verify/verify.h"

#include <stdio.h>
#include <whorl/boundary.h>

static void print_param(const wh_param *param) {
    printf("      %s = ", param->name);
    if (param->type == WH_PARAM_CHOICE) {
        g_autofree char *choices = g_strjoinv(", ", (char **)param->choices);
        printf("\"%s\" (%s)", param->choices[(int)param->initial], choices);
    } else if (param->type == WH_PARAM_BOOLEAN) {
        fputs(param->initial != 0 ? "true" : "false", stdout);
    } else {
        printf("%g", param->initial);
        if (param->unit && !g_str_equal(param->unit, "1")) printf(" %s", param->unit);
        if (wh_param_is_bounded(param)) printf(" (%g to %g)", param->min, param->max);
    }
    printf(": %s\n", param->help);
}

static void print_abilities(const wh_boundary_vtable *vtable) {
    static const char *const keys[] = {"velocity", "pressure", "temperature", "heat_flux"};
    printf("      on %s", vtable->sides_only ? "sides"
                          : vtable->moves    ? "sides, shapes and moving bodies"
                                             : "sides and shapes");
    const char *separator = "; takes ";
    for (unsigned k = 0; k < WH_COUNT(keys); k++) {
        if (!(vtable->accepts >> k & 1U)) continue;
        printf("%s%s", separator, keys[k]);
        separator = ", ";
    }
    puts(vtable->heat.apply ? "" : "; not with heat");
}

static void print_plugin(const wh_plugin *plugin) {
    printf("  %-20s %s\n", plugin->name, plugin->summary);
    if (plugin->role == WH_ROLE_BOUNDARY) print_abilities(plugin->vtable);
    for (size_t p = 0; p < plugin->param_count; p++) print_param(&plugin->params[p]);
}

/* `wanted` is a plugin's name, a role's, or NULL for all. */
static wh_status list_plugins(const wh_registry *registry, const char *wanted, wh_error *err) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    const char *heading = NULL;
    for (size_t i = 0; i < wh_registry_count(registry); i++) {
        const wh_plugin_file *file = wh_registry_at(registry, i);
        const char *role = wh_role_name(file->plugin.role);
        g_ptr_array_add(names, (void *)file->plugin.name);
        if (wanted && !g_str_equal(wanted, file->plugin.name) && !g_str_equal(wanted, role))
            continue;
        if (role != heading) printf("%s%s\n", heading ? "\n" : "", role);
        heading = role;
        print_plugin(&file->plugin);
        if (wanted) printf("      file: %s\n", file->path);
    }
    if (heading) return WH_OK;
    if (!wanted) return wh_fail(err, WH_FAILED, "no plugins were found; try --plugin-path");
    g_autofree char *suggestion = wh_suggest(wanted, names);
    return wh_fail(err, WH_BAD_INPUT, "no plugin is named '%s'; %s", wanted, suggestion);
}

wh_status wh_plugins_command(const wh_arguments *arguments, wh_error *err) {
    if (arguments->word_count > 1) return wh_fail(err, WH_FAILED, "name one plugin at a time");
    if (arguments->given & WH_OPTION_VERIFY) {
        if (arguments->word_count == 1) return wh_verify_plugin(arguments->words[0], err);
        return wh_fail(err, WH_FAILED, "--verify needs a plugin's file, such as build/mine.so");
    }
    wh_registry *registry = wh_registry_open(arguments->plugin_paths);
    wh_status status = WH_OK;
    if (arguments->given & WH_OPTION_ANNOTATIONS) {
        wh_print_annotations(registry);
    } else {
        status = list_plugins(registry, arguments->words[0], err);
    }
    wh_registry_close(registry);
    return status;
}
