/* A surface of flat facets: segments in the xy plane, or triangles. */
#pragma once

#include "geometry/build.h"
#include "geometry/clip.h"

#include <stdint.h>

typedef struct wh_facet {
    uint32_t corner[3];
    /* 1 if the corners run counter-clockwise seen from outside, -1 if clockwise, and 0 on a sheet.
     * Weighted so, the facets have no rim, and wind a whole number of times around any point. */
    int8_t winding;
    bool is_patch; /* added to close a hole */
} wh_facet;

typedef struct wh_surface {
    int corners; /* of each facet: 2 or 3 */
    size_t vertex_count, facet_count;
    vec *vertices;
    wh_facet *facets;
} wh_surface;

static inline vec wh_facet_corner(const wh_surface *surface, size_t facet, int corner) {
    return surface->vertices[surface->facets[facet].corner[corner]];
}

static inline wh_box wh_facet_bounds(const wh_surface *surface, size_t facet) {
    wh_box box = box_at(wh_facet_corner(surface, facet, 0));
    for (int i = 1; i < surface->corners; i++) {
        box = box_with(box, wh_facet_corner(surface, facet, i));
    }
    return box;
}

static inline void wh_facet_piece(const wh_surface *surface, size_t facet, wh_piece *piece) {
    piece->count = surface->corners;
    for (int i = 0; i < piece->count; i++) piece->corner[i] = wh_facet_corner(surface, facet, i);
}

void wh_surface_free(wh_surface *surface);
wh_box wh_surface_bounds(const wh_surface *surface);

wh_status wh_surface_place(wh_surface *surface, const wh_placement *placement, wh_error *err);

/** The signed area or volume of the cone from `apex` over a facet, as its corners run. */
double wh_facet_cone(const wh_surface *surface, size_t facet, vec apex);

/** Takes over the surface. Its vertices are uncertain by `rounding`. If `is_simple`, it winds
 *  around nothing twice. Segments in 3D are endless along z. */
wh_shape *wh_shape_from_surface(int dimension, wh_surface surface, double rounding, bool is_simple);
