#include "geometry/build.h"
#include "output/picture.h"
#include "output/plot.h"
#include "still_life.h"
#include "support.h"

#include <math.h>
#include <png.h>

static wh_error err;
static wh_picture *picture;

static void free_picture(void) { wh_picture_free(picture); }

TestSuite(pictures, .fini = free_picture);

static double linear(const double p[3], double time) { return p[0] - 2 * p[1] + 3 * p[2] + time; }

static void draw(still_life *life) {
    free_picture();
    cr_assert(!wh_picture_new(&life->engine, life->outputs, &picture, &err), "%s", err.message);
    cr_assert(!wh_picture_draw(picture, &err), "%s", err.message);
}

/* Over the fluid pixels that are more than `margin` from the picture's edge. */
static double worst_error(const still_life *life, double margin) {
    const wh_raster *raster = &picture->raster;
    const wh_view *view = &raster->view;
    double worst = 0;
    for (size_t p = 0; p < wh_pixel_count(view); p++) {
        const size_t index[2] = {p % view->size[0], p / view->size[0]};
        double point[3];
        bool counts = !raster->solid[p];
        point[view->axis[2]] = view->depth;
        for (int k = 0; k < 2; k++) {
            const double x = point[view->axis[k]] =
                view->min[k] + (index[k] + 0.5) * view->pixel[k];
            counts &= x > view->min[k] + margin && x < view->max[k] - margin;
        }
        const double error = fabs(raster->value[p] + raster->offset - life->field(point, 0));
        if (counts && !(error <= worst)) worst = isnan(error) ? INFINITY : error;
    }
    return worst;
}

static double solid_area(void) {
    const wh_view *view = &picture->raster.view;
    double points = 0;
    for (size_t p = 0; p < wh_pixel_count(view); p++)
        points += __builtin_popcount(picture->raster.solid[p]);
    return points / 16 * view->pixel[0] * view->pixel[1];
}

Test(pictures, a_linear_field_has_no_seams_between_blocks_or_levels) {
    still_life *life = still_blocks(2, 8, linear, (wh_output){.width = 400});
    draw(life);
    cr_expect_lt(worst_error(life, 1.0 / 8), 1e-5);
}

Test(pictures, a_window_is_exact_up_to_its_edges) {
    const wh_box window = {{0.7, 0.6, 0}, {1.33, 1.4, 0}};
    still_life *life =
        still_blocks(2, 8, linear, (wh_output){.width = 300, .has_window = true, .window = window});
    draw(life);
    cr_expect_lt(worst_error(life, 0), 1e-5);
}

Test(pictures, cells_smaller_than_pixels_are_in_place_to_a_pixel) {
    still_life *life = still_blocks(2, 100, linear, (wh_output){.width = 100});
    draw(life);
    cr_expect_lt(worst_error(life, 0.1), picture->raster.view.pixel[0]);
}

Test(pictures, slices_interpolate_between_layers_and_between_blocks) {
    const double places[3][2] = {{1.5, 0.31}, {0.5, 1.77}, {1, 0.83}};
    for (int n = 0; n < 6; n++) {
        const wh_output output = {
            .width = 200, .has_slice = true, .slice_axis = n / 2, .slice_at = places[n / 2][n % 2]};
        still_life *life = still_blocks(3, 8, linear, output);
        draw(life);
        cr_expect_lt(worst_error(life, 1.0 / 8), 1e-5, "slice %d", n);
    }
}

Test(pictures, a_slice_outside_the_domain_is_refused) {
    still_life *life = still_blocks(
        3, 4, linear, (wh_output){.has_slice = true, .slice_axis = 1, .slice_at = 2.5});
    cr_assert_eq(wh_picture_new(&life->engine, life->outputs, &picture, &err), WH_BAD_INPUT);
    test_expect_contains(err.message, "case.lua:7: the slice misses the domain, where y runs");
}

static double near_one_atmosphere(const double p[3], double time) {
    return 101325 + 1e-3 * linear(p, time);
}

Test(pictures, small_differences_survive_a_large_pressure) {
    still_life *life =
        still_blocks(2, 8, near_one_atmosphere, (wh_output){.field = WH_PRESSURE, .width = 200});
    life->spec.reference_pressure = 101325;
    draw(life);
    cr_expect_lt(worst_error(life, 1.0 / 8), 1e-8);
}

Test(pictures, triangles_interpolate_and_leave_the_rest_solid) {
    still_life *life = still_triangles(linear, (wh_output){.width = 300, .blocks = true});
    draw(life);
    cr_expect_lt(worst_error(life, 0), 0.5 * picture->raster.view.pixel[0]);
    cr_expect_float_eq(solid_area(), 4 - 45 * sin(2 * G_PI / 90), 1e-3);
}

Test(pictures, a_body_has_its_area_and_follows_its_pose) {
    wh_shape *bar;
    cr_assert(!wh_shape_box(2, &(wh_box){{1, 0.9, 0}, {2, 1.1, 0}}, &bar, &err));
    still_life *life = still_blocks(2, 8, linear, (wh_output){.width = 400});
    still_add_body(life, bar);
    draw(life);
    cr_expect_lt(wh_extremes(&picture->raster).high, 4, "a solid cell's value leaked");
    life->pose = (wh_pose){.center = {1, 1, 0},
                           .displacement = {1, -0.5, 0},
                           .rotation = {{0.6, -0.8, 0}, {0.8, 0.6, 0}, {0, 0, 1}}};
    cr_assert(!wh_picture_draw(picture, &err));
    cr_expect_float_eq(solid_area(), 0.2, 1e-3);
    const wh_view *view = &picture->raster.view;
    const int i = (int)wh_to_pixels(view, 0, 2 + 0.9 * 0.6);
    const int j = (int)wh_to_pixels(view, 1, 0.5 + 0.9 * 0.8);
    cr_expect_eq(picture->raster.solid[j * view->size[0] + i], WH_ALL_SOLID);
    wh_shape_unref(bar);
}

Test(pictures, a_body_comes_back_through_periodic_sides) {
    wh_shape *square;
    cr_assert(!wh_shape_box(2, &(wh_box){{1, 0.5, 0}, {2, 1.5, 0}}, &square, &err));
    still_life *life = still_blocks(2, 8, linear, (wh_output){.width = 400});
    still_add_body(life, square);
    draw(life);
    const wh_view *view = &picture->raster.view;
    for (int a = 0; a < 2; a++) { /* three laps on, and astride a corner */
        life->pose.period[a] = view->max[a] - view->min[a];
        life->pose.middle[a] = view->min[a] + 3 * life->pose.period[a] + 0.25;
        life->pose.displacement[a] = life->pose.middle[a] - (a == 0 ? 1.5 : 1);
    }
    cr_assert(!wh_picture_draw(picture, &err));
    cr_expect_float_eq(solid_area(), 1, 0.01);
    cr_expect_eq(picture->raster.solid[0], WH_ALL_SOLID);
    cr_expect_eq(picture->raster.solid[wh_pixel_count(view) - 1], WH_ALL_SOLID);
    wh_shape_unref(square);
}

Test(pictures, a_sheet_is_visible) {
    wh_shape *sheet;
    cr_assert(!wh_shape_box(2, &(wh_box){{2, 0.5, 0}, {2, 1.5, 0}}, &sheet, &err));
    still_life *life = still_blocks(2, 8, linear, (wh_output){.width = 400});
    still_add_body(life, sheet);
    draw(life);
    cr_expect_float_eq(solid_area() / picture->raster.view.pixel[0], 1, 0.3);
    wh_shape_unref(sheet);
}

static double spiked(const double p[3], double time) {
    return hypot(p[0] - 2, p[1] - 0.5) < 0.03 ? 30 : sin(G_PI * p[0] + time);
}

Test(pictures, the_automatic_range_leaves_out_a_spike) {
    draw(still_blocks(2, 16, spiked, (wh_output){.width = 400}));
    const wh_range extremes = wh_extremes(&picture->raster);
    const wh_range range = wh_automatic_range(&picture->raster, extremes, true);
    cr_expect_gt(extremes.high, 25);
    cr_expect(range.low == -1 && range.high == 1, "%g to %g", range.low, range.high);
}

Test(pictures, a_held_range_gives_way_only_when_far_outgrown) {
    cr_expect_eq(wh_hold_range((wh_range){0, 0}, (wh_range){-1, 1}).high, 1);
    cr_expect_eq(wh_hold_range((wh_range){-1, 1}, (wh_range){-0.1, 0.1}).high, 1);
    cr_expect_eq(wh_hold_range((wh_range){-1, 1}, (wh_range){-1.8, 1.8}).high, 1);
    cr_expect_eq(wh_hold_range((wh_range){-1, 1}, (wh_range){-3, 3}).high, 3);
}

/* CIE 1976 lightness, which is no part of how the maps are made. */
static double lightness(wh_rgb c) {
    const double luminance = 0.2126 * pow(c.red / 255.0, 2.2) + 0.7152 * pow(c.green / 255.0, 2.2) +
                             0.0722 * pow(c.blue / 255.0, 2.2);
    return 116 * cbrt(luminance) - 16;
}

Test(pictures, colour_maps_change_evenly_in_lightness) {
    const wh_colour_map maps[] = {WH_MAP_SEQUENTIAL, WH_MAP_THERMAL, WH_MAP_DIVERGING};
    for (int m = 0; m < 3; m++) {
        for (int i = 0; i < 10; i++) {
            const double rise = lightness(wh_map_colour(maps[m], (i + 1) / 10.0)) -
                                lightness(wh_map_colour(maps[m], i / 10.0));
            const double expected = maps[m] != WH_MAP_DIVERGING ? 8 : i < 5 ? 14 : -14;
            cr_expect_float_eq(rise / expected, 1, 0.35, "map %d, step %d: %g", m, i, rise);
        }
    }
}

Test(pictures, any_shape_of_domain_fits_its_page) {
    for (int power = -5; power <= 5; power++) {
        for (int width = 0; width < 5000; width = 3 * width + 16) {
            const wh_page page = wh_page_for(pow(10, power), width);
            const wh_rectangle field = page.field;
            cr_expect(width == 0 || page.width == width);
            cr_expect(field.x >= 0 && field.x + field.width <= page.width && field.width >= 8);
            cr_expect(field.y + field.height < page.bar.y && field.height >= 8);
            cr_expect(page.bar.y + page.bar.height < page.height);
            cr_expect_leq(page.height, MAX(1000, 3 * width));
        }
    }
}

static const wh_rgb *decode(const char *path, png_image *image) {
    *image = (png_image){.version = PNG_IMAGE_VERSION};
    cr_assert(png_image_begin_read_from_file(image, path), "%s", image->message);
    image->format = PNG_FORMAT_RGB;
    void *pixels = test_keep(g_malloc(PNG_IMAGE_SIZE(*image)));
    cr_assert(png_image_finish_read(image, NULL, pixels, 0, NULL), "%s", image->message);
    return pixels;
}

Test(pictures, the_file_has_y_upwards_red_positive_and_a_heading) {
    draw(still_blocks(2, 8, linear, (wh_output){.field = WH_VORTICITY, .width = 500}));
    cr_assert(!wh_picture_write(picture, test_path("a.png"), &err), "%s", err.message);
    png_image image;
    const wh_rgb *pixels = decode(test_path("a.png"), &image);
    cr_assert_eq(image.width, 500);
    const wh_rectangle field = picture->page.field;
    const wh_rgb top_left = pixels[field.y * 500 + field.x];
    const wh_rgb bottom_right =
        pixels[(field.y + field.height - 1) * 500 + field.x + field.width - 1];
    cr_expect(top_left.blue > 2 * top_left.red && bottom_right.red > 2 * bottom_right.blue);
    int lettering = 0;
    for (int p = 0; p < 500 * (field.y - 2); p++) lettering += pixels[p].green < 128;
    cr_expect_gt(lettering, 100);
}

Test(pictures, plots_show_their_points_and_skip_what_cannot_be_shown) {
    const double x[] = {0.5, 4, 32, -1, NAN}, y[] = {3.31, 3.25, 3.23, 3, 3};
    const double errors[] = {0.08, 0.02, 0.005, 0, INFINITY};
    const wh_plot_series drag[] = {{"bgk \xff", 5, x, y, true}, {"mrt", 1, x + 1, y + 2, false}};
    const wh_plot plots[] = {
        {"seconds", "cd", true, false, 2, drag},
        {"seconds", "error", true, true, 1, &(wh_plot_series){0, 5, x, errors, 1}},
        {NULL, "nothing", false, false, 0, NULL}};
    cr_assert(!wh_write_plots(test_path("plot.png"), "study", plots, 3, &err), "%s", err.message);
    png_image image;
    const wh_rgb *pixels = decode(test_path("plot.png"), &image);
    int coloured[2][2] = {{0}};
    for (unsigned p = 0; p < image.width * image.height; p++) {
        coloured[p / image.width > 3 * image.height / 5][p % image.width > image.width / 2] +=
            pixels[p].blue > pixels[p].red + 50;
    }
    cr_expect(coloured[0][0] > 500 && coloured[0][1] > 500);
    cr_expect_eq(coloured[1][0] + coloured[1][1], 0);
}
