/* Finds the facets of a surface near a box, and around a point. */
#pragma once

#include "geometry/bvh.h"
#include "geometry/surface.h"

/** Part of a facet. A long, slanted triangle, as CAD programs make them, fills little of its
 *  bounding box, and would be tested far too often if it were indexed whole. */
typedef struct wh_fragment {
    wh_box box;
    size_t facet;
} wh_fragment;

typedef struct wh_facet_index {
    wh_bvh bvh;
    wh_fragment *fragments; /* in order of facet; NULL if the items are whole facets */
} wh_facet_index;

wh_facet_index wh_facet_index_build(const wh_surface *surface);
void wh_facet_index_free(wh_facet_index *index);

/** Like wh_bvh_next(), but a facet may come more than once. */
static inline bool wh_next_facet(const wh_facet_index *index, wh_bvh_walk *walk, const wh_box *box,
                                 size_t *facet) {
    while (wh_bvh_next(walk, box, facet)) {
        if (!index->fragments) return true;
        const wh_fragment *fragment = &index->fragments[*facet];
        *facet = fragment->facet;
        if (boxes_meet(&fragment->box, box)) return true;
    }
    return false;
}

/** Each facet comes once, provided the box stays the same. */
bool wh_next_distinct_facet(const wh_facet_index *index, wh_bvh_walk *walk, const wh_box *box,
                            size_t *facet);

/** How often the surface winds around a point that is not on it. It is solid unless zero. */
int wh_surface_winding(const wh_surface *surface, const wh_facet_index *index, vec point);
