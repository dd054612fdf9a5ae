/* The first stage of repair: cracks, and facets that are collapsed or repeated. */
#include "geometry/bvh.h"
#include "geometry/repair.h"

#include <glib.h>

/* Vertices on open edges are joined across a gap of a quarter of their shortest open edge, but
 * within these shares of the body's diagonal. */
static const double narrowest_crack = 1e-6, widest_crack = 1e-4;

static bool is_collapsed(const wh_facet *facet) {
    const uint32_t *c = facet->corner;
    return c[0] == c[1] || c[1] == c[2] || c[2] == c[0];
}

/* Drops collapsed facets, and lists the edges afresh. */
static void compact(wh_surface *surface, wh_edges *edges, wh_repairs *repairs) {
    size_t kept = 0;
    for (size_t f = 0; f < surface->facet_count; f++) {
        if (!is_collapsed(&surface->facets[f])) surface->facets[kept++] = surface->facets[f];
    }
    repairs->dropped_facets += surface->facet_count - kept;
    surface->facet_count = kept;
    g_free(edges->uses);
    *edges = wh_surface_edges(surface);
}

/* Collapses all copies of a facet but the first. Opposite windings cancel: such a pair is a wall
 * between two solids, or a sheet with two faces. */
static bool collapse_repeats(wh_surface *surface, const wh_edges *edges) {
    bool any = false;
    for (size_t first = 0, end; first < edges->count; first = end) {
        const wh_edge_use *use = &edges->uses[first];
        int net = 0;
        for (end = first; end < edges->count; end++) {
            const wh_edge_use *copy = &edges->uses[end];
            if (copy->low != use->low || copy->high != use->high || copy->apex != use->apex) break;
            net += wh_edge_direction(surface, copy);
        }
        if (end == first + 1 || use->apex < use->high) continue; /* once for each triangle */
        for (size_t i = first + 1; i < end; i++) {
            wh_facet *copy = &surface->facets[edges->uses[i].facet];
            copy->corner[1] = copy->corner[0];
        }
        if (net == 0) surface->facets[use->facet].winding = 0;
        any = true;
    }
    return any;
}

typedef struct loose_vertex {
    vec point;
    double reach;
    uint32_t number;
    bool is_settled;
} loose_vertex;

static wh_box loose_box(const void *loose, size_t i) {
    return box_at(((const loose_vertex *)loose)[i].point);
}

/* The ends of the edges that have a single facet. */
static GArray *find_loose_vertices(const wh_surface *surface, const wh_edges *edges) {
    g_autofree double *shortest = g_new0(double, surface->vertex_count);
    for (size_t first = 0, end; first < edges->count; first = end) {
        end = wh_edge_end(edges, first);
        if (end > first + 1) continue;
        const uint32_t ends[] = {edges->uses[first].low, edges->uses[first].high};
        const double length = vec_distance(surface->vertices[ends[0]], surface->vertices[ends[1]]);
        for (int i = 0; i < 2; i++) {
            if (shortest[ends[i]] == 0 || length < shortest[ends[i]]) shortest[ends[i]] = length;
        }
    }
    const wh_box bounds = wh_surface_bounds(surface);
    const double diagonal = vec_length(box_size(&bounds));
    GArray *loose = g_array_new(FALSE, FALSE, sizeof(loose_vertex));
    for (uint32_t v = 0; v < surface->vertex_count; v++) {
        if (shortest[v] == 0) continue;
        const double reach =
            clamped(shortest[v] / 4, narrowest_crack * diagonal, widest_crack * diagonal);
        const loose_vertex vertex = {surface->vertices[v], reach, v, false};
        g_array_append_val(loose, vertex);
    }
    return loose;
}

/* Each loose vertex in turn takes the place of those within reach. Returns how many went. */
static size_t close_cracks(wh_surface *surface, const wh_edges *edges) {
    g_autoptr(GArray) found = find_loose_vertices(surface, edges);
    loose_vertex *loose = (void *)found->data;
    g_autofree uint32_t *heir = g_new0(uint32_t, surface->vertex_count); /* from 1 */
    wh_bvh index = wh_bvh_build(found->len, loose_box, loose);
    size_t joined = 0;
    for (size_t i = 0; i < found->len; i++) {
        if (loose[i].is_settled) continue;
        loose[i].is_settled = true;
        const wh_box around = box_grown(box_at(loose[i].point), 3, loose[i].reach);
        wh_bvh_walk walk = wh_bvh_start(&index);
        for (size_t j; wh_bvh_next(&walk, &around, &j);) {
            const double gap = vec_distance(loose[i].point, loose[j].point);
            if (loose[j].is_settled || gap > lesser(loose[i].reach, loose[j].reach)) continue;
            loose[j].is_settled = true;
            heir[loose[j].number] = loose[i].number + 1;
            joined++;
        }
    }
    wh_bvh_free(&index);
    for (size_t i = 0; joined > 0 && i < 3 * surface->facet_count; i++) {
        uint32_t *corner = &surface->facets[i / 3].corner[i % 3];
        if (heir[*corner]) *corner = heir[*corner] - 1;
    }
    return joined;
}

wh_edges wh_surface_tidy(wh_surface *surface, wh_repairs *repairs) {
    wh_edges edges = {0};
    compact(surface, &edges, repairs);
    repairs->joined_vertices = close_cracks(surface, &edges);
    if (repairs->joined_vertices > 0) compact(surface, &edges, repairs);
    if (collapse_repeats(surface, &edges)) compact(surface, &edges, repairs);
    return edges;
}
