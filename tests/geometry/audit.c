#include "audit.h"

#include <string.h>

wh_shape *last_shape;
wh_error last_error;

wh_shape *made(wh_status status) {
    static GSList *kept;
    cr_assert(status == WH_OK, "%s", last_error.message);
    kept = g_slist_prepend(kept, last_shape);
    return kept->data;
}

void expect_refusal(wh_status status, const char *part_of_message) {
    cr_assert(status == WH_BAD_INPUT, "accepted, where '%s' was due", part_of_message);
    test_expect_contains(last_error.message, part_of_message);
}

typedef struct grid {
    const wh_shape *shape;
    int dimension, cells, count, links;
} grid;

static vec centre(const grid *g, int cell) {
    const int n = g->cells, index[] = {cell % n, cell / n % n, cell / n / n};
    vec p = vec_of(0, 0, 0);
    for (int a = 0; a < 3; a++) p.at[a] = (index[a] + 0.5) * (1.0 / n);
    return vec_load(g->dimension, p.at);
}

/* -1 beyond the lattice. */
static int neighbour(const grid *g, int cell, int link) {
    int other = cell;
    for (int a = 0, stride = 1; a < g->dimension; a++, stride *= g->cells, link /= 3) {
        const int index = cell / stride % g->cells + link % 3 - 1;
        if (index < 0 || index == g->cells) return -1;
        other += (link % 3 - 1) * stride;
    }
    return other == cell ? -1 : other;
}

static vec mirrored(vec p) { return vec_of(p.at[0], 1 - p.at[1], p.at[2]); }

static bool mirrors(const grid *g, vec from, vec to, const wh_hit *hit) {
    wh_hit image;
    if (!wh_shape_hit(g->shape, mirrored(from).at, mirrored(to).at, &image)) return false;
    image.normal[1] *= -1;
    return fabs(image.fraction - hit->fraction) < 1e-5 &&
           vec_distance(vec_load(3, image.normal), vec_load(3, hit->normal)) < 1e-4;
}

/* Criterion is slow to record a success, so only failures go to it. */
#define demand(condition)                                                                          \
    if (!(condition))                                                                              \
    cr_assert_fail("not " #condition " from (%g, %g, %g) to (%g, %g, %g)", from.at[0], from.at[1], \
                   from.at[2], to.at[0], to.at[1], to.at[2])

/* Returns the cell's open links, as bits. */
static unsigned audit_cell(const grid *g, const bool *solid, int cell, audit *result) {
    const vec from = centre(g, cell);
    vec to = from;
    const wh_box around = box_grown(box_at(from), g->dimension, 1.5 / g->cells);
    const wh_overlap overlap = wh_shape_overlap(g->shape, &around, 1.0 / g->cells);
    demand(overlap != (solid[cell] ? WH_APART : WH_ENCLOSED));
    result->is_mirrored &= solid[cell] == wh_shape_contains(g->shape, mirrored(from).at);
    unsigned open = 0;
    for (int link = 0; link < g->links && !solid[cell]; link++) {
        const int other = neighbour(g, cell, link);
        if (other < 0) continue;
        to = centre(g, other);
        wh_hit hit, back;
        if (!wh_shape_hit(g->shape, from.at, to.at, &hit)) {
            demand(!solid[other]);
            open |= 1U << link;
            continue;
        }
        const vec normal = vec_load(3, hit.normal);
        const double length = vec_distance(from, to);
        demand(wh_shape_clearance(g->shape, from.at, length) <= hit.fraction * length);
        demand(wh_shape_clearance(g->shape, to.at, length) <= (1 - hit.fraction) * length);
        demand(overlap == WH_PARTLY);
        demand(hit.fraction >= 0 && hit.fraction <= 1);
        demand(fabs(vec_length(normal) - 1) < 1e-12 && vec_dot(normal, vec_sub(to, from)) <= 0);
        if (!solid[other]) {
            demand(wh_shape_hit(g->shape, to.at, from.at, &back));
            demand(hit.fraction + back.fraction < 1 + 1e-5);
        }
        result->is_mirrored = result->is_mirrored && mirrors(g, from, to, &hit);
        result->cut_links++;
    }
    return open;
}

static void flood(const grid *g, bool *blocked, const unsigned *open, audit *result) {
    g_autofree int *queue = g_new0(int, g->count);
    for (int cell = 0; cell < g->count; cell += g->cells) {
        if (!blocked[cell]) queue[result->reached++] = cell;
        blocked[cell] = true;
    }
    for (int next = 0; next < result->reached; next++) {
        const int cell = queue[next];
        result->leaks |= cell % g->cells == g->cells - 1;
        for (int link = 0; link < g->links; link++) {
            const int other = neighbour(g, cell, link);
            if (!(open[cell] >> link & 1) || blocked[other]) continue;
            blocked[other] = true;
            queue[result->reached++] = other;
        }
    }
}

audit audit_lattice(const wh_shape *shape, int dimension, int cells) {
    const grid g = {shape, dimension, cells, (int)pow(cells, dimension), (int)pow(3, dimension)};
    g_autofree bool *solid = g_new0(bool, g.count);
    g_autofree unsigned *open = g_new0(unsigned, g.count);
    audit result = {.is_mirrored = true};
    for (int cell = 0; cell < g.count; cell++) {
        solid[cell] = wh_shape_contains(shape, centre(&g, cell).at);
        result.solid += solid[cell];
    }
    for (int cell = 0; cell < g.count; cell++) open[cell] = audit_cell(&g, solid, cell, &result);
    flood(&g, solid, open, &result);
    return result;
}

double tiled_volume(const wh_shape *shape, int dimension, double resolution) {
    const wh_box bounds = wh_shape_bounds(shape);
    const wh_box window = box_grown(bounds, dimension, resolution);
    const wh_facets facets = wh_shape_facets(shape, &window, resolution);
    double volume = 0;
    for (size_t f = 0; f < facets.count; f++) {
        double(*corner)[3] = facets.corners + f * dimension;
        const vec a = vec_load(3, corner[0]), b = vec_load(3, corner[1]);
        const double size = dimension == 2
                                ? vec_distance(a, b)
                                : vec_length(triangle_normal(a, b, vec_load(3, corner[2]))) / 2;
        const vec arm = vec_sub(a, box_middle(&bounds));
        volume += size * vec_dot(arm, vec_load(3, facets.normals[f])) / dimension;
    }
    g_free(facets.corners);
    g_free(facets.normals);
    return volume;
}
