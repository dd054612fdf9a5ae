#include "output/colours.h"

#include <glib.h>
#include <math.h>
#include <stdbool.h>

/* Oklab to cone responses to linear sRGB. False outside the gamut. */
static bool to_linear(double lightness, double a, double b, double rgb[3]) {
    const double l = pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    const double m = pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    const double s = pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    rgb[0] = 4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s;
    rgb[1] = -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s;
    rgb[2] = -0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s;
    return fmin(rgb[0], fmin(rgb[1], rgb[2])) >= 0 && fmax(rgb[0], fmax(rgb[1], rgb[2])) <= 1;
}

static uint8_t to_srgb(double linear) {
    const double x = CLAMP(linear, 0, 1);
    return (uint8_t)lround(255 * (x < 0.0031308 ? 12.92 * x : 1.055 * pow(x, 1 / 2.4) - 0.055));
}

wh_rgb wh_oklch(double lightness, double chroma, double hue) {
    const double a = chroma * cos(hue * G_PI / 180), b = chroma * sin(hue * G_PI / 180);
    double rgb[3];
    for (int percent = 100; percent >= 0; percent--) {
        if (to_linear(lightness, a * percent / 100, b * percent / 100, rgb)) break;
    }
    return (wh_rgb){to_srgb(rgb[0]), to_srgb(rgb[1]), to_srgb(rgb[2])};
}

static wh_rgb diverging(double t) {
    const double away = fabs(2 * t - 1);
    const double lightness = 0.975 - 0.6 * away, chroma = sin(0.72 * G_PI * away);
    return t < 0.5 ? wh_oklch(lightness, 0.14 * chroma, 232 + 32 * away)
                   : wh_oklch(lightness, 0.18 * chroma, 55 - 40 * away);
}

wh_rgb wh_map_colour(wh_colour_map map, double t) {
    switch (map) {
    case WH_MAP_DIVERGING: return diverging(t);
    case WH_MAP_THERMAL:
        return wh_oklch(0.22 + 0.73 * t, 0.1 + 0.08 * sin(G_PI * t), 270 + 195 * t);
    case WH_MAP_PALE: return wh_oklch(0.96 - 0.28 * t, 0.03 + 0.09 * t, 100 + 150 * t);
    default: return wh_oklch(0.27 + 0.66 * t, 0.11 + 0.07 * t * t * t, 305 - 200 * t);
    }
}

static uint8_t between(uint8_t from, uint8_t to, double share) {
    return (uint8_t)lround(from + share * (to - from));
}

wh_rgb wh_mix(wh_rgb from, wh_rgb to, double share) {
    return (wh_rgb){between(from.red, to.red, share), between(from.green, to.green, share),
                    between(from.blue, to.blue, share)};
}
