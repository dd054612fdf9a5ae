#include "geometry/edges.h"

#include <glib.h>
#include <stdlib.h>

enum { THREADED_USES = 60000 };

static int compare_uses(const void *left, const void *right) {
    const wh_edge_use *a = left, *b = right;
    if (a->high != b->high) return a->high < b->high ? -1 : 1;
    if (a->apex != b->apex) return a->apex < b->apex ? -1 : 1;
    return (a->facet > b->facet) - (a->facet < b->facet);
}

static wh_edge_use use_of(const wh_surface *surface, size_t index) {
    const uint32_t *corner = surface->facets[index / 3].corner;
    const uint32_t from = corner[index % 3], to = corner[(index + 1) % 3];
    return (wh_edge_use){MIN(from, to), MAX(from, to), corner[(index + 2) % 3],
                         (uint32_t)(index / 3), from < to};
}

/* A counting sort by the lower vertex leaves only a handful to sort at each. */
wh_edges wh_surface_edges(const wh_surface *surface) {
    const size_t count = 3 * surface->facet_count;
    wh_edge_use *uses = g_new(wh_edge_use, count);
    uint32_t *start = g_new0(uint32_t, surface->vertex_count + 1);
    for (size_t i = 0; i < count; i++) start[use_of(surface, i).low]++;
    for (size_t v = 0; v < surface->vertex_count; v++) start[v + 1] += start[v];
    for (size_t i = 0; i < count; i++) {
        const wh_edge_use use = use_of(surface, i);
        uses[--start[use.low]] = use;
    }
#pragma omp parallel for if (count > THREADED_USES)
    for (size_t v = 0; v < surface->vertex_count; v++) {
        const size_t sharing = start[v + 1] - start[v];
        if (sharing > 1) qsort(uses + start[v], sharing, sizeof *uses, compare_uses);
    }
    g_free(start);
    return (wh_edges){count, uses};
}
