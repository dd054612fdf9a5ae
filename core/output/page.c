#include "output/page.h"

#include "output/labels.h"

#include <math.h>
#include <string.h>

/* In pixels. */
enum { WIDEST = 1280, NARROWEST = 560, TALLEST_FIELD = 800, THINNEST_FIELD = 16 };

static int rounded(double pixels) { return (int)lround(pixels); }
static int even(int pixels) { return pixels + pixels % 2; } /* as video encoders want */

wh_page wh_page_for(double aspect, int width) {
    const double tallest = width ? fmax(TALLEST_FIELD, 2.0 * width) : TALLEST_FIELD;
    if (!width) width = even((int)CLAMP(TALLEST_FIELD / aspect, NARROWEST, WIDEST));
    const double font = fmin(width / 28.0, fmax(10 + width / 160.0, width / 71.0));
    const double room = width - 2 * round(font), across = fmin(room, tallest / aspect);
    wh_page page = {.width = width, .font = font};
    page.field.width = rounded(fmax(across, fmin(room, THINNEST_FIELD)));
    page.field.height = rounded(fmax(across * aspect, THINNEST_FIELD));
    page.field.x = (width - page.field.width) / 2;
    page.field.y = rounded(2.3 * font) + 1;
    page.bar.width = MAX(1, rounded(fmin(0.76 * width, 32 * font)));
    page.bar.height = MAX(1, rounded(0.75 * font));
    page.bar.x = (width - page.bar.width) / 2;
    page.bar.y = page.field.y + page.field.height + rounded(0.8 * font) + 1;
    page.height = even(page.bar.y + page.bar.height + rounded(2 * font) + 1);
    return page;
}

static void draw_frame(cairo_t *cairo, const wh_rectangle *around) {
    cairo_rectangle(cairo, around->x - 0.5, around->y - 0.5, around->width + 1, around->height + 1);
    cairo_stroke(cairo);
}

/* Ticks as close as their labels allow. */
static double tick_step(cairo_t *cairo, const wh_page *page, const wh_captions *captions) {
    const double span = captions->range.high - captions->range.low;
    double step = wh_round_step(captions->whole_numbers ? fmax(1, span / 8) : span / 8);
    while (step < span / 2) {
        const double last = floor(captions->range.high / step);
        const double width =
            fmax(wh_text_width(cairo, wh_tick_label(last * step, step).text),
                 wh_text_width(cairo, wh_tick_label((last - 1) * step, step).text));
        if (width + 1.5 * page->font < page->bar.width * step / span) break;
        step = wh_round_step(1.5 * step);
    }
    return step;
}

static void draw_ticks(cairo_t *cairo, const wh_page *page, const wh_captions *captions) {
    const wh_range range = captions->range;
    const double step = tick_step(cairo, page, captions), y = page->bar.y + page->bar.height;
    const double first = ceil(range.low / step - 1e-6);
    for (int n = 0; n < 20 && first + n <= range.high / step + 1e-6; n++) {
        const double value = (first + n) * step;
        const double share = (value - range.low) / (range.high - range.low);
        const double x = round(page->bar.x - 1 + share * (page->bar.width + 1));
        cairo_rectangle(cairo, x, y, 1, round(0.3 * page->font));
        cairo_fill(cairo);
        wh_draw_text(cairo, x, y + 1.3 * page->font, 0.5, wh_tick_label(value, step).text);
    }
}

/* Text and lines, as coverage that becomes the palette's greys. */
static void draw_lettering(const wh_page *page, const wh_captions *captions, wh_canvas *canvas) {
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_A8, page->width, page->height);
    cairo_t *cairo = cairo_create(surface);
    wh_set_font(cairo, page->font);
    wh_draw_text(cairo, page->font, 1.6 * page->font, 0, captions->left);
    wh_draw_text(cairo, page->width - page->font, 1.6 * page->font, 1, captions->right);
    wh_set_font(cairo, 0.85 * page->font);
    draw_ticks(cairo, page, captions);
    cairo_set_line_width(cairo, 1);
    cairo_set_source_rgba(cairo, 0, 0, 0, 0.6);
    draw_frame(cairo, &page->field);
    draw_frame(cairo, &page->bar);
    cairo_destroy(cairo);
    cairo_surface_flush(surface);
    const uint8_t *cover = cairo_image_surface_get_data(surface);
    const size_t stride = (size_t)cairo_image_surface_get_stride(surface);
    const int width = page->width;
    for (int y = 0; cover && y < page->height; y++) {
        uint8_t *row = canvas->pixels + (size_t)y * width;
        for (int x = 0; x < width; x++)
            row[x] = (uint8_t)(WH_PAPER + (cover[y * stride + x] * (WH_GREYS - 1) + 128) / 256);
    }
    cairo_surface_destroy(surface);
}

static uint8_t bar_shade(const wh_captions *captions, double share) {
    const wh_range range = captions->range;
    const double span = range.high - range.low;
    if (captions->whole_numbers) share = (round(range.low + share * span) - range.low) / span;
    return (uint8_t)CLAMP(share * WH_SHADES, 0, WH_SHADES - 1);
}

/* A pointed end says that values go on beyond it. */
static void draw_bar(const wh_page *page, const wh_captions *captions, wh_canvas *canvas) {
    const wh_rectangle *bar = &page->bar;
    for (int y = 0; y < bar->height; y++) {
        uint8_t *row = canvas->pixels + (size_t)(bar->y + y) * canvas->width + bar->x;
        for (int x = 0; x < bar->width; x++) row[x] = bar_shade(captions, (x + 0.5) / bar->width);
        const size_t tip = (size_t)MIN(bar->x, 2 * MIN(y, bar->height - 1 - y) + 2);
        if (captions->cut_below) memset(row - tip, 0, tip);
        if (captions->cut_above) memset(row + bar->width, WH_SHADES - 1, tip);
    }
}

void wh_page_draw(const wh_page *page, const wh_captions *captions, wh_canvas *canvas) {
    draw_lettering(page, captions, canvas);
    draw_bar(page, captions, canvas);
}
