/* Round numbers and text, for colour bars and the axes of plots. */
#pragma once

#include <cairo.h>

typedef struct wh_label {
    char text[40];
} wh_label;

/** The smallest of 1, 2 and 5 times a power of ten that is at least `least`, which is positive. */
double wh_round_step(double least);

/** `value` with just the digits that tell it from its neighbours `step` away. */
wh_label wh_tick_label(double value, double step);

void wh_set_font(cairo_t *cairo, double size);
double wh_text_width(cairo_t *cairo, const char *text);

/** Draws any bytes on the baseline y, with the share `align` of their width left of x. */
void wh_draw_text(cairo_t *cairo, double x, double y, double align, const char *text);
