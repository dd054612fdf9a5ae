/* Where things go in a picture: a heading, the field, and a colour bar below it. */
#pragma once

#include "output/canvas.h"
#include "output/range.h"

/** In pixels from the top left. */
typedef struct wh_rectangle {
    int x, y, width, height;
} wh_rectangle;

typedef struct wh_page {
    int width, height;
    double font; /* the size of the text, by which all spacing goes */
    wh_rectangle field, bar;
} wh_page;

typedef struct wh_captions {
    const char *left, *right;
    wh_range range;
    bool cut_below, cut_above; /* some values lie beyond the range */
    bool whole_numbers;
} wh_captions;

/** For a field whose height is `aspect` times its width. `width` is zero for the default. */
wh_page wh_page_for(double aspect, int width);

/** Draws all but the field. */
void wh_page_draw(const wh_page *page, const wh_captions *captions, wh_canvas *canvas);
