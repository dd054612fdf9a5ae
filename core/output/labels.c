#include "output/labels.h"

#include <glib.h>
#include <math.h>

double wh_round_step(double least) {
    const double power = pow(10, floor(log10(least))), mantissa = least / power - 1e-9;
    return power * (mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10);
}

wh_label wh_tick_label(double value, double step) {
    wh_label label = {"0"};
    if (fabs(value) < 1e-6 * step) return label;
    const int digits = (int)(floor(log10(fabs(value))) - floor(log10(step))) + 2;
    g_snprintf(label.text, sizeof label.text, "%s%.*g", value < 0 ? "\u2212" : "",
               CLAMP(digits, 6, 15), fabs(value));
    return label;
}

void wh_set_font(cairo_t *cairo, double size) {
    /* Fontconfig finds a substitute where this face is missing. */
    cairo_select_font_face(cairo, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, size);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cairo, options);
    cairo_font_options_destroy(options);
}

/* After text that is not UTF-8, cairo would draw nothing more. */
double wh_text_width(cairo_t *cairo, const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, valid, &extents);
    return extents.x_advance;
}

void wh_draw_text(cairo_t *cairo, double x, double y, double align, const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    cairo_move_to(cairo, round(x - align * wh_text_width(cairo, valid)), round(y));
    cairo_show_text(cairo, valid);
    cairo_new_path(cairo);
}
