#include "output/plot.h"

#include "base/files.h"
#include "output/colours.h"
#include "output/labels.h"

#include <glib.h>
#include <math.h>

/* In pixels. */
enum { PANEL_WIDTH = 560, PANEL_HEIGHT = 400, FONT = 14, LINE = 22, GAP = 20, TICK_ROOM = 104 };
enum { MAX_PANELS = 48, MAX_LEGEND = 60 };

/* `low` and `high` are logarithms on a logarithmic axis; `from` and `to` are their pixels. */
typedef struct axis {
    bool vertical, log;
    double low, high, from, to;
} axis;

static double scaled(bool log, double value) { return log ? log10(value) : value; }

static bool is_shown(const wh_plot *plot, const wh_plot_series *series, size_t i) {
    return isfinite(scaled(plot->log_x, series->x[i])) &&
           isfinite(scaled(plot->log_y, series->y[i]));
}

static double pixel_of(const axis *a, double value) {
    return a->from + (a->to - a->from) * (scaled(a->log, value) - a->low) / (a->high - a->low);
}

static axis axis_for(const wh_plot *plot, bool vertical, double from, double to) {
    const bool log = vertical ? plot->log_y : plot->log_x;
    double low = INFINITY, high = -INFINITY;
    for (const wh_plot_series *s = plot->series; s < plot->series + plot->series_count; s++) {
        for (size_t i = 0; i < s->count; i++) {
            if (!is_shown(plot, s, i)) continue;
            low = fmin(low, scaled(log, vertical ? s->y[i] : s->x[i]));
            high = fmax(high, scaled(log, vertical ? s->y[i] : s->x[i]));
        }
    }
    if (low > high) low = high = 0;
    double margin = 0.07 * (high - low);
    if (margin <= 1e-13 * fabs(high) + 1e-300) margin = log || high == 0 ? 0.5 : 0.1 * fabs(high);
    return (axis){vertical, log, low - margin, high + margin, from, to};
}

static void set_grey(cairo_t *cairo, double grey) { cairo_set_source_rgb(cairo, grey, grey, grey); }

static void draw_tick(cairo_t *cairo, const axis *a, const axis *other, double value, double step) {
    if (!(scaled(a->log, value) >= a->low && scaled(a->log, value) <= a->high)) return;
    const double at = round(pixel_of(a, value)), length = other->to - other->from;
    set_grey(cairo, 0.9);
    if (a->vertical) cairo_rectangle(cairo, other->from, at, length, 1);
    if (!a->vertical) cairo_rectangle(cairo, at, other->from, 1, length);
    cairo_fill(cairo);
    set_grey(cairo, 0.1);
    const wh_label label = wh_tick_label(value, step);
    if (a->vertical) wh_draw_text(cairo, other->from - 6, at + 0.35 * FONT, 1, label.text);
    if (!a->vertical) wh_draw_text(cairo, at, other->from + 1.3 * FONT, 0.5, label.text);
}

static void draw_decades(cairo_t *cairo, const axis *a, const axis *other) {
    const double decades = a->high - a->low;
    const int stride = (int)ceil(decades / 7);
    for (int power = (int)floor(a->low); power <= a->high; power += stride) {
        const double unit = pow(10, power);
        draw_tick(cairo, a, other, unit, unit);
        if (decades > 2.5) continue;
        draw_tick(cairo, a, other, 2 * unit, unit);
        draw_tick(cairo, a, other, 5 * unit, unit);
    }
}

static void draw_ticks(cairo_t *cairo, const axis *a, const axis *other) {
    if (a->log && a->high - a->low > 0.8) {
        draw_decades(cairo, a, other);
        return;
    }
    const double low = a->log ? pow(10, a->low) : a->low;
    const double high = a->log ? pow(10, a->high) : a->high;
    const double step = wh_round_step((high - low) / 7);
    for (int n = 0; n <= 7; n++) draw_tick(cairo, a, other, (ceil(low / step) + n) * step, step);
}

/* Hues a golden angle apart stay distinct however many there are. */
static void set_series_colour(cairo_t *cairo, size_t series) {
    const wh_rgb colour = wh_oklch(series % 2 ? 0.66 : 0.52, 0.16, 255 + 137.5 * (double)series);
    cairo_set_source_rgb(cairo, colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0);
}

/* A disc, a square, a triangle, a diamond, or a triangle on its tip. */
static void draw_marker(cairo_t *cairo, size_t series, double x, double y) {
    static const struct {
        int corners;
        double turns, radius;
    } markers[] = {{24, 0, 4.5}, {4, 0.125, 5.6}, {3, 0.75, 6.4}, {4, 0, 5.8}, {3, 0.25, 6.4}};
    const size_t m = series % G_N_ELEMENTS(markers);
    for (int c = 0; c < markers[m].corners; c++) {
        const double angle = 2 * G_PI * (markers[m].turns + (double)c / markers[m].corners);
        cairo_line_to(cairo, x + markers[m].radius * cos(angle),
                      y + markers[m].radius * sin(angle));
    }
    cairo_fill(cairo);
}

static void draw_series(cairo_t *cairo, const wh_plot *plot, size_t index, const axis *x,
                        const axis *y) {
    const wh_plot_series *series = &plot->series[index];
    set_series_colour(cairo, index);
    for (size_t i = 0; series->joined && i < series->count; i++) {
        if (is_shown(plot, series, i))
            cairo_line_to(cairo, pixel_of(x, series->x[i]), pixel_of(y, series->y[i]));
    }
    cairo_set_line_width(cairo, 1.8);
    cairo_stroke(cairo);
    for (size_t i = 0; i < series->count; i++) {
        if (is_shown(plot, series, i))
            draw_marker(cairo, index, pixel_of(x, series->x[i]), pixel_of(y, series->y[i]));
    }
}

static void draw_panel(cairo_t *cairo, const wh_plot *plot, int left, int top) {
    const axis x = axis_for(plot, false, left + TICK_ROOM, left + PANEL_WIDTH - GAP);
    const axis y = axis_for(plot, true, top + PANEL_HEIGHT - 4 * FONT, top + FONT);
    draw_ticks(cairo, &x, &y);
    draw_ticks(cairo, &y, &x);
    set_grey(cairo, 0.1);
    cairo_set_line_width(cairo, 1);
    cairo_rectangle(cairo, x.from + 0.5, y.to + 0.5, x.to - x.from, y.from - y.to);
    cairo_stroke(cairo);
    if (plot->x_label)
        wh_draw_text(cairo, (x.from + x.to) / 2, y.from + 3 * FONT, 0.5, plot->x_label);
    cairo_save(cairo);
    cairo_rotate(cairo, -G_PI / 2);
    if (plot->y_label) wh_draw_text(cairo, -(y.from + y.to) / 2, left + GAP, 0.5, plot->y_label);
    cairo_restore(cairo);
    for (size_t s = 0; s < plot->series_count; s++) draw_series(cairo, plot, s, &x, &y);
}

/* Entries flow like words. Returns where the legend ends. */
static int draw_legend(cairo_t *cairo, const wh_plot *plot, int top, int width) {
    double x = width;
    for (size_t s = 0; s < MIN(plot->series_count, MAX_LEGEND); s++) {
        const char *label = plot->series[s].label;
        if (!label) continue;
        const double room = 2 * GAP + wh_text_width(cairo, label);
        if (x + room > width) {
            x = GAP;
            top += LINE;
        }
        set_series_colour(cairo, s);
        draw_marker(cairo, s, x + 6, top - 0.35 * FONT);
        set_grey(cairo, 0.1);
        wh_draw_text(cairo, x + GAP, top, 0, label);
        x += room;
    }
    return top + FONT / 2;
}

static cairo_status_t append_bytes(void *file, const unsigned char *bytes, unsigned size) {
    g_byte_array_append(file, bytes, size);
    return CAIRO_STATUS_SUCCESS;
}

/* The height is known only once the legend has been laid out, so drawing is recorded first. */
static cairo_status_t encode(cairo_surface_t *drawing, int width, int height, GByteArray *file) {
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cairo = cairo_create(image);
    set_grey(cairo, 1);
    cairo_paint(cairo);
    cairo_set_source_surface(cairo, drawing, 0, 0);
    cairo_paint(cairo);
    cairo_destroy(cairo);
    const cairo_status_t status = cairo_surface_write_to_png_stream(image, append_bytes, file);
    cairo_surface_destroy(image);
    return status;
}

wh_status wh_write_plots(const char *path, const char *title, const wh_plot *plots, size_t count,
                         wh_error *err) {
    const int panels = (int)MIN(count, MAX_PANELS), columns = panels > 4 ? 3 : panels > 1 ? 2 : 1;
    const int width = columns * PANEL_WIDTH, rows = (panels + columns - 1) / columns;
    if (count > MAX_PANELS) wh_warn("%s shows the first %d of %zu plots", path, panels, count);
    cairo_surface_t *drawing = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    cairo_t *cairo = cairo_create(drawing);
    int top = GAP + FONT;
    set_grey(cairo, 0.1);
    wh_set_font(cairo, 1.25 * FONT);
    if (title) wh_draw_text(cairo, GAP, top, 0, title);
    wh_set_font(cairo, FONT);
    if (panels) top = draw_legend(cairo, plots, top + FONT / 2, width);
    for (int p = 0; p < panels; p++)
        draw_panel(cairo, &plots[p], p % columns * PANEL_WIDTH, top + p / columns * PANEL_HEIGHT);
    cairo_destroy(cairo);

    g_autoptr(GByteArray) file = g_byte_array_new();
    const cairo_status_t status = encode(drawing, width, top + rows * PANEL_HEIGHT, file);
    cairo_surface_destroy(drawing);
    if (status == CAIRO_STATUS_SUCCESS) return wh_replace_file(path, file->data, file->len, err);
    return wh_fail(err, WH_FAILED, "%s: cannot draw the plot: %s", path,
                   cairo_status_to_string(status));
}
