/* Turns triangles as CAD programs export them into a surface with a well-defined inside. */
#pragma once

#include "geometry/edges.h"

typedef struct wh_repairs {
    size_t joined_vertices; /* across cracks */
    size_t dropped_facets;  /* with a repeated vertex, or repeating another facet */
    size_t turned_facets;   /* that faced into the solid */
    size_t closed_holes;
    double largest_hole; /* as a share of the area of its shell */
    size_t sheet_facets; /* that enclose nothing, and are kept as walls without thickness */
    size_t shells, cavities;
} wh_repairs;

/** Sets every facet's winding, so that wh_surface_winding() tells inside from outside. */
wh_repairs wh_surface_repair(wh_surface *surface);

/* ---- Its stages, in tidy.c and holes.c ---- */

/** Leaves each triangle once, and cracks closed. A facet that was given in both windings gets
 *  winding 0, and all others 1. Returns the edges of what is left. */
wh_edges wh_surface_tidy(wh_surface *surface, wh_repairs *repairs);

/** A stretch of a hole's rim, in the direction of the facet beside it. */
typedef struct wh_rim_edge {
    uint32_t shell, from, to;
} wh_rim_edge;

typedef struct wh_patches {
    size_t count, holes;
    wh_facet *facets; /* the caller's to g_free() */
    double area, largest_area;
} wh_patches;

/** Triangles that close all the holes of one shell. The rim is sorted by `from`. */
wh_patches wh_patch_holes(const wh_surface *surface, const wh_rim_edge *rim, size_t count);
