/* Scatter and line plots as PNG. */
#pragma once

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>

/** Points that are not finite, or not positive on a logarithmic axis, are left out. */
typedef struct wh_plot_series {
    const char *label; /* in the legend; may be NULL */
    size_t count;
    const double *x, *y;
    bool joined; /* by a line, in the order given */
} wh_plot_series;

typedef struct wh_plot {
    const char *x_label, *y_label;
    bool log_x, log_y;
    size_t series_count;
    const wh_plot_series *series;
} wh_plot;

/** Draws `count` plots as the panels of one picture, under the first one's legend: a series has
 *  the colour and marker of its index. Replaces `path` atomically. Not collective. */
wh_status wh_write_plots(const char *path, const char *title, const wh_plot *plots, size_t count,
                         wh_error *err);
