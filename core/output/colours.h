/* Colour maps that are paths through Oklab (Ottosson 2020), a space where equal steps look equal.
 */
#pragma once

#include <stdint.h>

typedef struct wh_rgb {
    uint8_t red, green, blue;
} wh_rgb;

typedef enum wh_colour_map {
    WH_MAP_SEQUENTIAL, /* violet, green, yellow */
    WH_MAP_THERMAL,    /* navy, red, yellow */
    WH_MAP_DIVERGING,  /* blue, white, red */
    WH_MAP_PALE        /* light enough to carry dark lines */
} wh_colour_map;

/** The nearest sRGB colour of this lightness (0 to 1) and hue (degrees). */
wh_rgb wh_oklch(double lightness, double chroma, double hue);

/** The colour at `t` in [0, 1]. Lightness is linear in t, or in |t - 1/2| if diverging. */
wh_rgb wh_map_colour(wh_colour_map map, double t);

wh_rgb wh_mix(wh_rgb from, wh_rgb to, double share);
