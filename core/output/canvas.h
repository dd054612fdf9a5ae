/* An image of 256 colours, which deflates several times faster than one in full colour. Its palette
 * holds a colour map's shades, those shades under thin ink (for smooth edges), and greys for text.
 */
#pragma once

#include "output/colours.h"

#include <glib.h>

enum {
    WH_SHADES = 161, /* odd, so that zero has a shade of its own */
    WH_TINTED_SHADES = 20,
    WH_TINTS = 4,
    WH_FIRST_TINT = WH_SHADES,
    WH_INK = WH_FIRST_TINT + WH_TINTS * WH_TINTED_SHADES,
    WH_PAPER, /* white; the greys after it darken */
    WH_GREYS = 256 - WH_PAPER,
    WH_FULL_COVER = 16
};

typedef struct wh_canvas {
    int width, height;
    uint8_t *pixels; /* from the top left */
    wh_rgb palette[256];
} wh_canvas;

/** Spreads the part of `map` from `first` to `last` over the shades. */
void wh_canvas_set_colours(wh_canvas *canvas, wh_colour_map map, double first, double last);

/** A shade with `cover` sixteenths of ink on it. */
static inline uint8_t wh_inked(int shade, int cover) {
    const int tint = (cover * (WH_TINTS + 1) + WH_FULL_COVER / 2) / WH_FULL_COVER;
    if (tint == 0) return (uint8_t)shade;
    if (tint > WH_TINTS) return WH_INK;
    return (uint8_t)(WH_FIRST_TINT + (tint - 1) * WH_TINTED_SHADES +
                     shade * WH_TINTED_SHADES / WH_SHADES);
}

/** The bytes of a PNG file with only the chunks IHDR, PLTE, IDAT and IEND. */
GByteArray *wh_canvas_encode(const wh_canvas *canvas);
