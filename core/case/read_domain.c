#include "case/reader.h"

#include <math.h>

static const double max_cells_per_axis = 0x1p24; /* finest */
static const double max_coarse_cells = 0x1p40;

/* Forgives rounding, and a cell copied from a message. */
static bool is_whole(double count) {
    return round(count) >= 1 && fabs(count - round(count)) <= 1e-9 * count;
}

static bool fits(const double size[3], int dimension, double cell, int levels) {
    for (int a = 0; a < dimension; a++) {
        if (!is_whole(size[a] / ldexp(cell, levels - 1))) return false;
    }
    return true;
}

/* Zero if there is none within a factor of four. */
static double nearest_fitting_cell(const wh_domain *domain, int dimension) {
    double shortest = INFINITY, best = 0, least_ratio = 4;
    for (int a = 0; a < dimension; a++) shortest = fmin(shortest, domain->size[a]);
    const double span = ldexp(shortest, 1 - domain->levels);
    const int count = (int)(span / domain->cell), reach = 4096;
    for (int n = MAX(count - reach, 1); n <= count + reach; n++) {
        const double cell = span / n, ratio = fmax(cell / domain->cell, domain->cell / cell);
        if (ratio < least_ratio && fits(domain->size, dimension, cell, domain->levels)) {
            least_ratio = ratio;
            best = cell;
        }
    }
    return best;
}

static _Noreturn void refuse_misfit(const wh_table *table, const wh_domain *domain) {
    const int dimension = table->dimension;
    const double coarse = ldexp(domain->cell, domain->levels - 1);
    GString *offers = g_string_new(NULL);
    const double cell = nearest_fitting_cell(domain, dimension);
    if (cell > 0) g_string_append_printf(offers, "cell = %.12g, or ", cell);
    int levels = domain->levels - 1;
    while (levels > 0 && !fits(domain->size, dimension, domain->cell, levels)) levels--;
    if (levels > 0) g_string_append_printf(offers, "levels = %d, or ", levels);
    double counts[3] = {0};
    for (int a = 0; a < dimension; a++) {
        counts[a] = domain->size[a] / coarse;
        g_string_append_printf(offers, "%s%.12g", a ? ", " : "size = { ",
                               fmax(round(counts[a]), 1) * coarse);
    }
    const char *text = wh_keep(table->lua, g_string_free(offers, FALSE), g_free);
    wh_refuse(table, "the size is %s coarsest cells of %.12g, not a whole number; try %s }",
              wh_point_text(table->lua, counts, dimension), coarse, text);
}

static void count_cells(const wh_table *table, wh_domain *domain) {
    const double coarse = ldexp(domain->cell, domain->levels - 1);
    double total = 1;
    for (int a = 0; a < table->dimension; a++) {
        if (domain->size[a] / domain->cell > max_cells_per_axis) {
            wh_refuse(table,
                      "%.3g finest cells along %s are over the limit of %.0f, and beyond any "
                      "memory; use a larger 'cell'",
                      domain->size[a] / domain->cell, wh_axis_names[a], max_cells_per_axis);
        }
        if (fabs(domain->origin[a]) > 1e12 * domain->cell) {
            wh_refuse(table, "'origin' is too far out for cells this small to be told apart");
        }
        domain->coarse_cells[a] = llround(domain->size[a] / coarse);
        total *= (double)domain->coarse_cells[a];
    }
    if (total > max_coarse_cells) {
        wh_refuse(table,
                  "%.3g coarsest cells need over %.3g TB of memory, and are over the limit of "
                  "%.3g; use a larger 'cell' or more 'levels'",
                  total, total * 9 * sizeof(float) / 1e12, max_coarse_cells);
    }
    if (!fits(domain->size, table->dimension, domain->cell, domain->levels)) {
        refuse_misfit(table, domain);
    }
}

static void read_box(wh_table *table, wh_domain *domain) {
    if (!wh_has(table, "cell") || !wh_push_key(table, "size")) {
        wh_refuse(table, "give 'size' and 'cell', or a 'mesh'");
    }
    table->dimension = lua_istable(table->lua, -1) ? (int)lua_rawlen(table->lua, -1) : 0;
    if (table->dimension < 2 || table->dimension > 3) {
        wh_refuse_value(table, "size", "a list of 2 or 3 lengths");
    }
    wh_pop_vector(table, "size", table->dimension, WH_POSITIVE, domain->size);
    wh_get_point(table, "origin", domain->origin);
    domain->cell = wh_get_number(table, "cell", WH_POSITIVE, 0);
    count_cells(table, domain);
}

static void check_mesh(const wh_table *table, const wh_domain *domain) {
    static const char *const box_keys[] = {"size", "origin", "cell"};
    for (size_t k = 0; k < WH_COUNT(box_keys); k++) {
        if (wh_has(table, box_keys[k])) {
            wh_refuse(table, "a 'mesh' brings its own extent and cells; remove '%s'", box_keys[k]);
        }
    }
    if (domain->levels > 1) {
        wh_refuse(table, "a 'mesh' of triangles is not adaptive, so it has no 'levels'");
    }
}

void wh_read_domain(wh_reader *reader) {
    wh_table table = wh_open_statement(reader, "domain", 0, NULL).table;
    wh_domain *domain = &reader->spec->domain;
    *domain = (wh_domain){
        .levels = (int)wh_get_integer(&table, "levels", 1, WH_MAX_LEVELS, 1),
        .coarse_cells = {1, 1, 1},
        .mesh_path = wh_get_path(&table, "mesh"),
        .where = table.where,
    };
    if (domain->mesh_path) {
        table.dimension = 2;
        check_mesh(&table, domain);
    } else {
        read_box(&table, domain);
    }
    const size_t axes = wh_push_list(&table, "periodic");
    for (size_t k = 1; k <= axes; k++) {
        lua_rawgeti(reader->lua, -1, (lua_Integer)k);
        const int axis = wh_pop_choice(&table, "periodic", wh_axis_names);
        if (axis >= table.dimension) wh_refuse(&table, "a 2D case cannot be periodic along z");
        domain->periodic[axis] = true;
    }
    reader->spec->model.dimension = table.dimension;
    reader->spec->model.on_triangles = domain->mesh_path != NULL;
}

wh_box wh_domain_box(const wh_domain *domain) {
    if (domain->mesh_path) return (wh_box){{-1, -1, 0}, {1, 1, 0}};
    wh_box box;
    for (int a = 0; a < 3; a++) {
        box.min[a] = domain->origin[a];
        box.max[a] = domain->origin[a] + domain->size[a];
    }
    return box;
}

const char *wh_box_text(const wh_reader *reader, const wh_box *box) {
    const int dimension = reader->spec->model.dimension;
    return wh_keep_text(reader->lua, "%s to %s", wh_point_text(reader->lua, box->min, dimension),
                        wh_point_text(reader->lua, box->max, dimension));
}
