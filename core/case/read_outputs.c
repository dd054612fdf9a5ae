#include "case/reader.h"

enum { MIN_WIDTH = 16, MAX_WIDTH = 16384, DEFAULT_KEEP = 2, MAX_KEEP = 1000000 };

/* Besides the quantities, a case may name two vectors. */
enum { VELOCITY = WH_QUANTITY_COUNT, MEAN_VELOCITY, FIELD_NAME_COUNT };

static const wh_quantities along_z =
    WH_BIT(WH_UZ) | WH_BIT(WH_MEAN_UZ) | WH_BIT(WH_SZZ) | WH_BIT(WH_SXZ) | WH_BIT(WH_SYZ);
static const wh_quantities thermal = WH_BIT(WH_TEMPERATURE) | WH_BIT(WH_MEAN_TEMPERATURE);
static const wh_quantities velocity = WH_BIT(WH_UX) | WH_BIT(WH_UY) | WH_BIT(WH_UZ);
static const wh_quantities mean_velocity =
    WH_BIT(WH_MEAN_UX) | WH_BIT(WH_MEAN_UY) | WH_BIT(WH_MEAN_UZ);
static const wh_quantities means = WH_BIT(WH_QUANTITY_COUNT) - WH_BIT(WH_MEAN_UX);

static wh_quantities available(const wh_model *model) {
    return ~((model->dimension == 2 ? along_z : 0) | (model->heat ? 0 : thermal));
}

static int pop_field_name(const wh_reader *reader, const wh_table *table, const char *key) {
    const char *names[FIELD_NAME_COUNT + 1] = {
        [VELOCITY] = "velocity", [MEAN_VELOCITY] = "mean_velocity"};
    for (wh_quantity q = 0; q < WH_QUANTITY_COUNT; q++) names[q] = wh_quantity_name(q);
    const int field = wh_pop_choice(table, key, names);
    if (!(WH_BIT(field) & available(&reader->spec->model))) {
        wh_refuse(table, "a case %s has no '%s'",
                  WH_BIT(field) & thermal ? "without heat" : "in 2D", names[field]);
    }
    return field;
}

static wh_quantities read_fields(const wh_reader *reader, const wh_table *table) {
    const size_t count = wh_push_list(table, "fields");
    wh_quantities fields = 0;
    for (size_t k = 1; k <= count; k++) {
        lua_rawgeti(reader->lua, -1, (lua_Integer)k);
        const int field = pop_field_name(reader, table, "fields");
        fields |= field == VELOCITY        ? velocity
                  : field == MEAN_VELOCITY ? mean_velocity
                                           : WH_BIT(field);
    }
    if (count == 0) {
        fields = velocity | WH_BIT(WH_PRESSURE) | WH_BIT(WH_TEMPERATURE) | WH_BIT(WH_VORTICITY) |
                 WH_BIT(WH_LEVEL);
        if (wh_statement_count(reader, "average") > 0) fields |= means & ~WH_BIT(WH_MEAN_SPEED);
    }
    return fields & available(&reader->spec->model);
}

/* Leaves the slice's place on the stack, or nil for the middle. */
static int pop_slice_axis(const wh_table *table) {
    lua_State *lua = table->lua;
    if (lua_type(lua, -1) == LUA_TNUMBER) return 2;
    if (!lua_istable(lua, -1)) {
        const int axis = wh_pop_choice(table, "slice", wh_axis_names);
        lua_pushnil(lua);
        return axis;
    }
    wh_check_inner_keys(table, (const char *const[]){"x", "y", "z", "axis", "at", NULL});
    for (int axis = 0; axis < 3; axis++) {
        if (lua_getfield(lua, -1, wh_axis_names[axis]) != LUA_TNIL) return axis;
        lua_pop(lua, 1);
    }
    wh_push_part(lua, "axis", 1);
    const int axis = wh_pop_choice(table, "slice", wh_axis_names);
    wh_push_part(lua, "at", 2);
    return axis;
}

static void read_slice(const wh_reader *reader, const wh_table *table, wh_output *output) {
    const wh_box box = wh_domain_box(&reader->spec->domain);
    const bool given = wh_push_key(table, "slice");
    const int axis = given ? pop_slice_axis(table) : 2;
    const double at = given && !lua_isnil(reader->lua, -1)
                          ? wh_pop_number(table, "slice", WH_FINITE)
                          : (box.min[axis] + box.max[axis]) / 2;
    output->slice_axis = 2;
    if (table->dimension == 2) return; // so that one script can serve both dimensions
    if (at < box.min[axis] || at > box.max[axis]) {
        wh_refuse(table, "'slice' must be from %g to %g along %s, not %g", box.min[axis],
                  box.max[axis], wh_axis_names[axis], at);
    }
    output->has_slice = given;
    output->slice_axis = axis;
    output->slice_at = at;
}

static void read_window(const wh_table *table, wh_output *output) {
    output->has_window = wh_push_key(table, "window");
    if (!output->has_window) return;
    if (!lua_istable(table->lua, -1)) wh_refuse_value(table, "window", "{ min = ..., max = ... }");
    wh_check_inner_keys(table, (const char *const[]){"min", "max", NULL});
    wh_push_part(table->lua, "min", 1);
    wh_pop_vector(table, "window.min", table->dimension, WH_FINITE, output->window.min);
    wh_push_part(table->lua, "max", 2);
    wh_pop_vector(table, "window.max", table->dimension, WH_FINITE, output->window.max);
    for (int a = 0; a < table->dimension; a++) {
        if (a != output->slice_axis && output->window.min[a] >= output->window.max[a]) {
            wh_refuse(table, "the window's 'min' must be below its 'max' along %s",
                      wh_axis_names[a]);
        }
    }
}

static void read_picture(const wh_reader *reader, const wh_table *table, wh_output *output) {
    const int field =
        wh_push_key(table, "field") ? pop_field_name(reader, table, "field") : VELOCITY;
    output->field = field == VELOCITY        ? WH_SPEED
                    : field == MEAN_VELOCITY ? WH_MEAN_SPEED
                                             : (wh_quantity)field;
    output->has_range = wh_push_key(table, "range");
    if (output->has_range) {
        wh_pop_vector(table, "range", 2, WH_FINITE, output->range);
        if (output->range[0] >= output->range[1]) wh_refuse(table, "'range' must be { low, high }");
    }
    output->blocks = wh_get_boolean(table, "blocks", false);
    output->width = (int)wh_get_integer(table, "width", MIN_WIDTH, MAX_WIDTH, 0);
    read_slice(reader, table, output);
    read_window(table, output);
}

/* An empty selection stands for all but the domain's sides. */
static wh_selection read_bodies(const wh_reader *reader, const wh_table *table) {
    bool has_body = false;
    for (size_t b = 0; b < reader->spec->boundary_count; b++) {
        has_body |= reader->boundaries[b].side < 0;
    }
    if (!has_body && !wh_has(table, "on"))
        wh_refuse(table, "'on' is missing, and there is no body");
    return wh_get_selection(reader, table, "on");
}

static wh_output read_output(const wh_reader *reader, size_t index) {
    static const char *const kinds[] = {[WH_OUTPUT_PNG] = "png",
                                        [WH_OUTPUT_ANIMATION] = "animation",
                                        [WH_OUTPUT_VTK] = "vtk",
                                        [WH_OUTPUT_SURFACE] = "surface",
                                        [WH_OUTPUT_CHECKPOINT] = "checkpoint",
                                        NULL};
    const wh_table table = wh_open_statement(reader, "output", index, NULL).table;
    lua_rawgeti(reader->lua, table.index, 1);
    wh_output output = {.kind = wh_pop_choice(&table, "kind", kinds), .where = table.where};
    output.name = wh_get_text(&table, "name", NULL);
    output.every = wh_get_number(&table, "every", WH_POSITIVE, 0);
    switch (output.kind) {
    case WH_OUTPUT_PNG:
    case WH_OUTPUT_ANIMATION: read_picture(reader, &table, &output); break;
    case WH_OUTPUT_VTK: output.fields = read_fields(reader, &table); break;
    case WH_OUTPUT_SURFACE: output.on = read_bodies(reader, &table); break;
    case WH_OUTPUT_CHECKPOINT:
        output.keep = (int)wh_get_integer(&table, "keep", 1, MAX_KEEP, DEFAULT_KEEP);
        break;
    }
    return output;
}

void wh_read_outputs(wh_reader *reader) {
    wh_case *spec = reader->spec;
    const wh_table table = wh_open_statement(reader, "average", 0, NULL).table;
    spec->average.wanted = wh_statement_count(reader, "average") > 0;
    spec->average.from = wh_get_number(&table, "from", WH_FINITE, spec->time.start);
    spec->average.every = wh_get_number(&table, "every", WH_POSITIVE, 0);
    const size_t count = wh_statement_count(reader, "output");
    wh_output *outputs = WH_KEEP_NEW(reader->lua, wh_output, count);
    for (size_t o = 0; o < count; o++) {
        outputs[o] = read_output(reader, o);
        spec->average.wanted |= ((outputs[o].fields | WH_BIT(outputs[o].field)) & means) != 0;
    }
    spec->outputs = outputs;
    spec->output_count = count;
}
