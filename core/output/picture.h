/* One output's picture of a field, and what it keeps from frame to frame. */
#pragma once

#include "output/page.h"

typedef struct wh_picture {
    wh_engine *engine;
    const wh_output *output;
    const char *heading; /* in place of the field's name, if set */
    wh_page page;
    wh_raster raster;
    wh_canvas canvas;
    bool centred;       /* the automatic range has zero in its middle */
    wh_range held;      /* an animation's automatic range so far */
    wh_pose *poses;     /* of the bodies in raster.solid */
    int32_t *triangles; /* of each pixel */
} wh_picture;

/** Refuses a window or slice that misses the domain. */
wh_status wh_picture_new(wh_engine *engine, const wh_output *output, wh_picture **picture,
                         wh_error *err);
void wh_picture_free(wh_picture *picture);

/** Draws the engine's present state on the first rank's canvas. Collective. */
wh_status wh_picture_draw(wh_picture *picture, wh_error *err);

/** Draws, and replaces the PNG file at `path`. Collective. */
wh_status wh_picture_write(wh_picture *picture, const char *path, wh_error *err);
