#include "case/reader.h"
#include "case/shapes.h"

static void read_inside(const wh_reader *reader, const wh_table *table, wh_refine *refine) {
    const wh_domain *domain = &reader->spec->domain;
    const wh_box box = wh_domain_box(domain);
    if (wh_has(table, "distance")) wh_refuse(table, "'distance' goes with 'near', not 'inside'");
    refine->kind = WH_REFINE_INSIDE;
    wh_push_key(table, "inside");
    refine->inside = wh_pop_shape(table, "inside", &box);
    if (wh_shape_overlap(refine->inside, &box, domain->cell) == WH_APART) {
        const wh_box bounds = wh_shape_bounds(refine->inside);
        wh_warn("%s: this refines nothing: the shape spans %s, and the domain %s", table->where,
                wh_box_text(reader, &bounds), wh_box_text(reader, &box));
    }
}

static void read_near(const wh_reader *reader, const wh_table *table, wh_refine *refine) {
    refine->kind = WH_REFINE_NEAR;
    refine->near = wh_get_selection(reader, table, "near");
    if (!wh_has(table, "distance")) wh_refuse(table, "'near' needs a 'distance'");
    refine->distance = wh_get_number(table, "distance", WH_NOT_NEGATIVE, 0);
}

static void read_adaptive(const wh_reader *reader, const wh_statement *statement,
                          wh_refine *refine) {
    const wh_table *table = &statement->table;
    refine->kind = WH_REFINE_INDICATOR;
    refine->indicator = wh_read_scheme(reader, statement);
    refine->above = wh_get_number(table, "above", WH_NOT_NEGATIVE, 0);
    refine->below = wh_get_number(table, "below", WH_FINITE, refine->above / 2);
    refine->every = wh_get_number(table, "every", WH_POSITIVE, 0);
    if (refine->below > refine->above) {
        wh_refuse(table, "'below' must be at most 'above', %g, not %g", refine->above,
                  refine->below);
    }
}

static wh_refine read_refine(const wh_reader *reader, size_t index) {
    const wh_statement statement = wh_open_statement(reader, "refine", index, NULL);
    const wh_table *table = &statement.table;
    if (reader->spec->model.on_triangles) {
        wh_refuse(table, "a mesh of triangles is not adaptive; refine it in the mesher");
    }
    const int finest = reader->spec->domain.levels - 1;
    const int level = (int)wh_get_integer(table, "level", 0, WH_MAX_LEVELS - 1, finest);
    wh_refine refine = {.level = MIN(level, finest), .where = table->where};
    if (statement.plugin) {
        read_adaptive(reader, &statement, &refine);
    } else if (wh_has(table, "inside") == wh_has(table, "near")) {
        wh_refuse(table, "give one of 'inside', 'near', or an indicator's name as the first item");
    } else if (wh_has(table, "inside")) {
        read_inside(reader, table, &refine);
    } else {
        read_near(reader, table, &refine);
    }
    return refine;
}

void wh_read_refines(wh_reader *reader) {
    const size_t count = wh_statement_count(reader, "refine");
    wh_refine *refines = WH_KEEP_NEW(reader->lua, wh_refine, count);
    for (size_t r = 0; r < count; r++) refines[r] = read_refine(reader, r);
    reader->spec->refines = refines;
    reader->spec->refine_count = reader->spec->domain.levels > 1 ? count : 0;
}
