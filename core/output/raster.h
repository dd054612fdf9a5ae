/* A rectangle of the domain, or of a slice through it, as pixels from the bottom left. */
#pragma once

#include "solver/engine.h"

/** A pixel's solid part is known at 4 x 4 points, one bit each. */
enum { WH_SUBPIXELS = 4, WH_ALL_SOLID = 0xffff };

typedef struct wh_view {
    int axis[3]; /* across, up, and normal to the picture */
    double min[2], max[2];
    bool is_slice;
    double depth; /* along the normal */
    int size[2];
    double pixel[2]; /* square, unless the domain is too thin to see */
} wh_view;

typedef struct wh_raster {
    wh_view view;
    wh_quantity field;
    double offset; /* taken from the values, so that 101325.01 Pa fits a float */
    float *value;
    uint16_t *solid;
    uint8_t *line; /* ink, in sixteenths, of the outlines of blocks or triangles; or NULL */
} wh_raster;

static inline size_t wh_pixel_count(const wh_view *view) {
    return (size_t)view->size[0] * (size_t)view->size[1];
}

/** A coordinate along the view's axis `k`, in pixels. */
static inline double wh_to_pixels(const wh_view *view, int k, double coordinate) {
    return (coordinate - view->min[k]) / view->pixel[k];
}

/** Fills `value`, also under solids, and `line`, on the first rank. Collective. */
wh_status wh_raster_blocks(wh_raster *raster, wh_engine *engine, wh_error *err);

/** Fills `value`. The first call, with *owners NULL, also fills `solid` and `line`, and leaves each
 *  pixel's triangle in *owners for later calls and for the caller to g_free(). */
wh_status wh_raster_triangles(wh_raster *raster, wh_engine *engine, int32_t **owners,
                              wh_error *err);

/** Fills `solid` from the case's shapes, each boundary's in its pose. */
void wh_raster_bodies(wh_raster *raster, const wh_case *spec, const wh_pose *poses);
