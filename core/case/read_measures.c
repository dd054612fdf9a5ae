#include "case/reader.h"

enum { DEFAULT_LINE_POINTS = 101, MAX_LINE_POINTS = 1000000 };

static void read_point_inside(const wh_reader *reader, const wh_table *table, const char *key,
                              double point[3]) {
    const wh_domain *domain = &reader->spec->domain;
    const wh_box box = wh_domain_box(domain);
    const double rounding = 1e-6 * domain->cell;
    wh_get_point(table, key, point);
    for (int a = 0; a < table->dimension && !domain->mesh_path; a++) {
        if (point[a] < box.min[a] - rounding || point[a] > box.max[a] + rounding) {
            wh_refuse(table, "'%s' is %s, outside the domain, which spans %s", key,
                      wh_point_text(reader->lua, point, table->dimension),
                      wh_box_text(reader, &box));
        }
    }
}

/* The names in `on`, joined. A shape stands for its boundary's name. */
static const char *name_of_places(const wh_reader *reader, const wh_table *table, wh_selection on) {
    lua_State *lua = reader->lua;
    const size_t count = wh_push_list(table, "on");
    const char *name = NULL;
    for (size_t k = 1; k <= count; k++) {
        if (lua_rawgeti(lua, -1, (lua_Integer)k) != LUA_TSTRING) {
            name = reader->boundaries[on.index[on.count - 1]].name;
            if (!name) wh_refuse(table, "'name' is missing, and the shape's boundary has none");
            break;
        }
        const char *place = wh_pop_text(table, "on");
        name = name ? wh_keep_text(lua, "%s_%s", name, place) : place;
    }
    return name;
}

static void read_on_boundaries(const wh_reader *reader, const wh_table *table,
                               wh_measure *measure) {
    if (measure->kind == WH_MEASURE_HEAT && !reader->spec->model.heat) {
        wh_refuse(table, "it needs heat, which heat { diffusivity = ... } turns on");
    }
    measure->on = wh_get_selection(reader, table, "on");
    measure->speed = wh_get_number(table, "speed", WH_POSITIVE, 0);
    measure->area = wh_get_number(table, "area", WH_POSITIVE, 0);
    measure->length = wh_get_number(table, "length", WH_POSITIVE, 0);
    measure->difference = wh_get_number(table, "difference", WH_FINITE, 0);
    measure->has_center = wh_get_point(table, "center", measure->center);
    if (!measure->name) measure->name = name_of_places(reader, table, measure->on);
}

static wh_measure_kind kind_of(const wh_form *form) {
    static const char *const kinds[] = {[WH_MEASURE_FORCE] = "force",
                                        [WH_MEASURE_HEAT] = "heat",
                                        [WH_MEASURE_PROBE] = "probe",
                                        [WH_MEASURE_LINE] = "line",
                                        [WH_MEASURE_SCRIPT] = NULL};
    wh_measure_kind kind = 0;
    while (g_strcmp0(kinds[kind], form->kind) != 0) kind++;
    return kind;
}

static wh_measure read_measure(const wh_reader *reader, size_t index) {
    const wh_statement statement = wh_open_statement(reader, "measure", index, NULL);
    const wh_table *table = &statement.table;
    wh_measure measure = {.kind = kind_of(statement.form), .where = table->where};
    measure.name = wh_get_text(table, "name", NULL);
    measure.every = wh_get_number(table, "every", WH_POSITIVE, 0);
    measure.from = wh_get_number(table, "from", WH_FINITE, reader->spec->time.start);
    measure.has_from = wh_has(table, "from");
    switch (measure.kind) {
    case WH_MEASURE_FORCE:
    case WH_MEASURE_HEAT: read_on_boundaries(reader, table, &measure); break;
    case WH_MEASURE_PROBE: read_point_inside(reader, table, "at", measure.start); break;
    case WH_MEASURE_LINE:
        read_point_inside(reader, table, "start", measure.start);
        read_point_inside(reader, table, "finish", measure.finish);
        measure.points =
            (int)wh_get_integer(table, "points", 2, MAX_LINE_POINTS, DEFAULT_LINE_POINTS);
        break;
    case WH_MEASURE_SCRIPT:
        lua_rawgeti(reader->lua, table->index, 1);
        measure.function =
            wh_keep_function(reader->lua, -1, table->dimension, "measure", table->where);
        break;
    }
    if (!measure.name) measure.name = statement.form->kind ? statement.form->kind : "script";
    return measure;
}

void wh_read_measures(wh_reader *reader) {
    const size_t count = wh_statement_count(reader, "measure");
    wh_measure *measures = WH_KEEP_NEW(reader->lua, wh_measure, count);
    for (size_t m = 0; m < count; m++) measures[m] = read_measure(reader, m);
    reader->spec->measures = measures;
    reader->spec->measure_count = count;
}
