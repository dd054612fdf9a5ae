#include "output/canvas.h"

#include <png.h>
#include <stdbool.h>
#include <zlib.h>

void wh_canvas_set_colours(wh_canvas *canvas, wh_colour_map map, double first, double last) {
    const wh_rgb white = {255, 255, 255}, black = {20, 22, 28};
    const bool dark_map = map == WH_MAP_SEQUENTIAL || map == WH_MAP_THERMAL;
    const wh_rgb ink = dark_map ? (wh_rgb){212, 214, 218} : (wh_rgb){56, 58, 66};
    wh_rgb *palette = canvas->palette;
    for (int i = 0; i < WH_SHADES; i++)
        palette[i] = wh_map_colour(map, first + (last - first) * i / (WH_SHADES - 1));
    for (int tint = 0; tint < WH_TINTS; tint++) {
        for (int i = 0; i < WH_TINTED_SHADES; i++) {
            const wh_rgb under = palette[(2 * i + 1) * WH_SHADES / (2 * WH_TINTED_SHADES)];
            palette[WH_FIRST_TINT + tint * WH_TINTED_SHADES + i] =
                wh_mix(under, ink, (tint + 1.0) / (WH_TINTS + 1));
        }
    }
    palette[WH_INK] = ink;
    for (int i = 0; i < WH_GREYS; i++)
        palette[WH_PAPER + i] = wh_mix(white, black, i / (WH_GREYS - 1.0));
}

static void append_bytes(png_structp png, png_bytep bytes, size_t size) {
    g_byte_array_append(png_get_io_ptr(png), bytes, (guint)size);
}

static void flush_nothing(png_structp png) { (void)png; }

/* Encoding into memory fails only when memory runs out, which ends the program as in GLib. */
static void give_up(png_structp png, png_const_charp message) {
    (void)png;
    g_error("libpng: %s", message);
}

GByteArray *wh_canvas_encode(const wh_canvas *canvas) {
    GByteArray *file = g_byte_array_new();
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, give_up, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, file, append_bytes, flush_nothing);
    png_set_IHDR(png, info, (png_uint_32)canvas->width, (png_uint_32)canvas->height, 8,
                 PNG_COLOR_TYPE_PALETTE, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    png_color palette[256];
    for (int i = 0; i < 256; i++) {
        const wh_rgb colour = canvas->palette[i];
        palette[i] = (png_color){colour.red, colour.green, colour.blue};
    }
    png_set_PLTE(png, info, palette, 256);
    /* Shades are in order, so a smooth field differs from the row above by runs of small numbers.
     */
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_set_compression_strategy(png, Z_RLE);
    png_set_check_for_invalid_index(png, 0);
    png_write_info(png, info);
    for (int row = 0; row < canvas->height; row++)
        png_write_row(png, canvas->pixels + (size_t)row * canvas->width);
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    return file;
}
