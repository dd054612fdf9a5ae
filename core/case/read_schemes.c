#include "case/isa.h"
#include "case/reader.h"

#include <limits.h>
#include <stdlib.h>
#include <whorl/collision.h>
#include <whorl/triangles.h>

enum { MAX_BLOCK = 1024 };

static double read_param(const wh_table *table, const wh_param *param) {
    const bool bounded = wh_param_is_bounded(param);
    switch (param->type) {
    case WH_PARAM_BOOLEAN: return wh_get_boolean(table, param->name, false);
    case WH_PARAM_CHOICE: return wh_get_choice(table, param->name, param->choices, 0);
    case WH_PARAM_INTEGER:
        return (double)wh_get_integer(table, param->name,
                                      bounded ? (int64_t)MAX(param->min, INT_MIN) : INT_MIN,
                                      bounded ? (int64_t)MIN(param->max, INT_MAX) : INT_MAX, 0);
    case WH_PARAM_REAL: break;
    }
    const double value = wh_get_number(table, param->name, WH_FINITE, 0);
    if (bounded && (value < param->min || value > param->max)) {
        wh_refuse(table, "'%s' must be from %g to %g, not %g", param->name, param->min, param->max,
                  value);
    }
    return value;
}

/* Returns NULL, or the plugin's reason to refuse the model. */
static const char *try_scheme(const wh_reader *reader, const wh_statement *statement,
                              wh_scheme *scheme) {
    const wh_plugin *plugin = statement->plugin;
    void *config = wh_keep(reader->lua, wh_plugin_config(plugin), free);
    for (size_t p = 0; p < plugin->param_count; p++) {
        const wh_param *param = &plugin->params[p];
        if (wh_has(&statement->table, param->name)) {
            wh_param_store(param, config, read_param(&statement->table, param));
        }
    }
    *scheme = (wh_scheme){plugin, plugin->vtable, config, statement->table.where};
    const char *refusal = plugin->create ? plugin->create(config, &reader->spec->model) : NULL;
    if (!refusal && plugin->destroy) wh_keep(reader->lua, config, plugin->destroy);
    return refusal;
}

wh_scheme wh_read_scheme(const wh_reader *reader, const wh_statement *statement) {
    wh_scheme scheme;
    const char *refusal = try_scheme(reader, statement, &scheme);
    if (refusal) wh_refuse(&statement->table, "%s", refusal);
    return scheme;
}

static void use_lattice(wh_model *model, const wh_lattice *flow) {
    model->flow = flow;
    model->populations = flow->q + (model->heat ? model->heat->q : 0);
}

/* Returns whether the case names its lattice. */
static bool read_lattice(const wh_reader *reader) {
    static const wh_lattice *const lattices[] = {&wh_d2q9, &wh_d3q19, &wh_d3q27};
    static const char *const equilibria[] = {[WH_INCOMPRESSIBLE] = "incompressible",
                                             [WH_COMPRESSIBLE] = "compressible",
                                             [WH_GUO] = "guo",
                                             NULL};
    static const char *const precisions[] = {[WH_DOUBLE] = "double", [WH_SINGLE] = "single", NULL};
    const char *const names[] = {lattices[0]->name, lattices[1]->name, lattices[2]->name, NULL};
    const wh_table table = wh_open_statement(reader, "lattice", 0, NULL).table;
    wh_model *model = &reader->spec->model;
    const bool named = lua_rawgeti(reader->lua, table.index, 1) != LUA_TNIL;
    use_lattice(model,
                lattices[named ? wh_pop_choice(&table, "name", names) : table.dimension - 2]);
    if (model->flow->dimension != table.dimension) {
        wh_refuse(&table, "%s is not for a %dD domain; use %s", model->flow->name, table.dimension,
                  names[table.dimension - 2]);
    }
    model->equilibrium_kind = wh_get_choice(&table, "equilibrium", equilibria, WH_INCOMPRESSIBLE);
    model->precision = wh_get_choice(&table, "precision", precisions, WH_DOUBLE);
    const int block = (int)wh_get_integer(&table, "block", 4, MAX_BLOCK, 0);
    if (block % 2) wh_refuse(&table, "'block' must be even, such as %d", block + 1);
    reader->spec->domain.block = block;
    return named;
}

static void read_collision(const wh_reader *reader, bool lattice_named) {
    const wh_statement statement = wh_open_statement(reader, "collision", 0, wh_defaults.collision);
    wh_case *spec = reader->spec;
    wh_model *model = &spec->model;
    spec->smagorinsky = wh_get_number(&statement.table, "smagorinsky", WH_NOT_NEGATIVE, 0);
    const char *refusal = try_scheme(reader, &statement, &spec->collision);
    if (refusal && !lattice_named && model->dimension == 3) {
        use_lattice(model, &wh_d3q27);
        refusal = try_scheme(reader, &statement, &spec->collision);
    }
    if (refusal) wh_refuse(&statement.table, "%s", refusal);
    const wh_collision_vtable *vtable = spec->collision.vtable;
    const void *config = spec->collision.config;
    model->collision_config = config;
    model->equilibrium = vtable->equilibrium(config, model);
    if (!model->equilibrium || !vtable->kernel(config, model, model->precision) ||
        !vtable->kernel(config, model, WH_DOUBLE)) {
        wh_refuse(&statement.table, "it has no kernel for %s in this precision", model->flow->name);
    }
}

/* Which slots are needed follows from how the plugin describes itself. */
static void check_coupling(const wh_table *table, const wh_scheme *scheme) {
    const wh_streaming_vtable *vtable = scheme->vtable;
    wh_coupling coupling = {.struct_size = sizeof coupling};
    vtable->describe(scheme->config, &coupling);
    if (coupling.time_ratio != 1 && coupling.time_ratio != 2 && coupling.time_ratio != 4) {
        wh_refuse(table, "the plugin's time_ratio is %d, not 1, 2 or 4", coupling.time_ratio);
    }
    if (coupling.coarse_ghosts && !vtable->merge) {
        wh_refuse(table, "the plugin asks for coarse ghosts, but lacks the slot 'merge'");
    }
    if (coupling.time_ratio == 1 && !(vtable->stream && vtable->flux_weights)) {
        wh_refuse(table, "the plugin's time_ratio is 1, but it lacks 'stream' or 'flux_weights'");
    }
}

static void check_mesh_scheme(const wh_table *table, const wh_scheme *scheme) {
    const wh_streaming_vtable *vtable = scheme->vtable;
    const wh_triangle_streaming *slots = vtable->triangles(scheme->config);
    if (!slots || !slots->describe || !slots->open || !slots->close || !slots->take ||
        !slots->trace || !slots->stream) {
        wh_refuse(table, "the plugin lacks a slot of wh_triangle_streaming; all are required");
    }
}

static void read_streaming(const wh_reader *reader) {
    const bool on_mesh = reader->spec->model.on_triangles;
    const char *usual = on_mesh ? wh_defaults.mesh_streaming : wh_defaults.streaming;
    const wh_statement statement = wh_open_statement(reader, "streaming", 0, usual);
    const wh_streaming_vtable *vtable = statement.plugin->vtable;
    if (on_mesh ? !vtable->triangles : !vtable->describe) {
        wh_refuse(&statement.table, "it works on %s, but the domain is %s; use '%s'",
                  on_mesh ? "blocks" : "a mesh of triangles", on_mesh ? "a mesh" : "a box", usual);
    }
    reader->spec->streaming = wh_read_scheme(reader, &statement);
    (on_mesh ? check_mesh_scheme : check_coupling)(&statement.table, &reader->spec->streaming);
}

void wh_read_schemes(wh_reader *reader) {
    wh_model *model = &reader->spec->model;
    wh_error err;
    model->struct_size = sizeof *model;
    wh_raise_failure(reader->lua, NULL, wh_choose_isa(&model->isa, &err), &err);
    read_collision(reader, read_lattice(reader));
    read_streaming(reader);
}
