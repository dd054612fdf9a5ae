/* Which triangles meet at each edge. */
#pragma once

#include "geometry/surface.h"

/** One triangle's use of the edge between vertices `low` < `high`. */
typedef struct wh_edge_use {
    uint32_t low, high;
    uint32_t apex; /* the triangle's third vertex */
    uint32_t facet : 31;
    uint32_t is_rising : 1; /* the corners run from `low` to `high` */
} wh_edge_use;

/** Sorted by `low`, `high`, `apex` and `facet`. */
typedef struct wh_edges {
    size_t count;
    wh_edge_use *uses; /* the caller's to g_free() */
} wh_edges;

wh_edges wh_surface_edges(const wh_surface *surface);

/** Where the uses of the next edge start. */
static inline size_t wh_edge_end(const wh_edges *edges, size_t first) {
    size_t end = first;
    while (end < edges->count && edges->uses[end].low == edges->uses[first].low &&
           edges->uses[end].high == edges->uses[first].high) {
        end++;
    }
    return end;
}

/** 1 if the facet, as it is wound, runs from `low` to `high`; -1 if back; 0 on a sheet. */
static inline int wh_edge_direction(const wh_surface *surface, const wh_edge_use *use) {
    return (use->is_rising ? 1 : -1) * surface->facets[use->facet].winding;
}
