/* Cells of several sizes, made into one smooth field. There is a grid for each size, every one
 * twice as coarse as the last. Known values are averaged into the coarser grids, and gaps are then
 * interpolated back into the finer ones. So blocks and levels leave no seams, a linear field stays
 * linear, and solids take the values around them. */
#pragma once

#include "output/raster.h"

/** Indices count cells from the domain's origin along the view's axes. */
typedef struct wh_grid {
    double cell;
    int64_t first[3];
    int size[3];        /* two layers where a slice lies between cell centres, else one */
    double upper_share; /* of the second layer */
    float *value;       /* NaN where unknown */
} wh_grid;

typedef struct wh_pyramid {
    const wh_view *view;
    double origin[3];
    bool smooth; /* else a pixel has the value of the cell that it lies in */
    int count;
    wh_grid grids[64]; /* from one no finer than about a pixel, to a single cell */
    float *memory;
    size_t cells;
} wh_pyramid;

void wh_pyramid_init(wh_pyramid *pyramid, const wh_view *view, const wh_engine *engine,
                     bool smooth);
void wh_pyramid_clear(wh_pyramid *pyramid);

/** Enters a block's fluid cells, as values[] - offset. */
void wh_pyramid_add(wh_pyramid *pyramid, const wh_piece *block, const double *values,
                    double offset);

/** Joins what the ranks have entered. Collective. */
void wh_pyramid_merge(wh_pyramid *pyramid);

/** Fills the view's pixels; they are NaN only if no cell was entered. */
void wh_pyramid_resolve(wh_pyramid *pyramid, float *pixels);
