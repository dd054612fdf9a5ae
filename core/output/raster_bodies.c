/* Bodies come from their shapes, not from cells, so they are smooth on any mesh. Each pixel's
 * corners are tested, and only pixels on an edge are tested in full. */
#include "output/raster.h"

#include <glib.h>
#include <math.h>
#include <string.h>

enum { THIN_PART = 0x0fff }; /* how solid a part thinner than a pixel looks */

/* Keeps the corners off round coordinates, where a sheet would lie exactly on them. */
static const double corner_shift = 0.0137;

typedef struct body {
    const wh_view *view;
    const wh_shape *shape;
    const wh_pose *pose;
    int first[2], end[2]; /* the pixels that it may touch */
    bool *inside;         /* at their corners */
} body;

static void point_at(const body *b, double x, double y, double given[3]) {
    const wh_view *view = b->view;
    double now[3];
    now[view->axis[0]] = view->min[0] + x * view->pixel[0];
    now[view->axis[1]] = view->min[1] + y * view->pixel[1];
    now[view->axis[2]] = view->depth;
    wh_pose_undo(b->pose, now, given);
}

static bool contains(const body *b, double x, double y) {
    double point[3];
    point_at(b, x, y, point);
    return wh_shape_contains(b->shape, point);
}

static void find_pixels(body *b) {
    const wh_box bounds = wh_shape_bounds(b->shape);
    const double far = 1e100; /* stands for infinity, which a rotation would turn into NaN */
    double low[2] = {far, far}, high[2] = {-far, -far};
    for (int corner = 0; corner < 8; corner++) {
        double given[3], now[3];
        for (int a = 0; a < 3; a++)
            given[a] = corner >> a & 1 ? fmin(bounds.max[a], far) : fmax(bounds.min[a], -far);
        wh_pose_apply(b->pose, given, now);
        for (int k = 0; k < 2; k++) {
            low[k] = fmin(low[k], wh_to_pixels(b->view, k, now[b->view->axis[k]]) - 2);
            high[k] = fmax(high[k], wh_to_pixels(b->view, k, now[b->view->axis[k]]) + 2);
        }
    }
    for (int k = 0; k < 2; k++) {
        b->first[k] = (int)CLAMP(low[k], 0, b->view->size[k]);
        b->end[k] = (int)CLAMP(high[k], b->first[k], b->view->size[k]);
    }
}

static bool *corner_of(const body *b, int i, int j) {
    return b->inside + (size_t)(j - b->first[1]) * (b->end[0] - b->first[0] + 1) + i - b->first[0];
}

static uint16_t solid_subpixels(const body *b, int i, int j) {
    unsigned mask = 0;
    for (int bit = 0; bit < WH_SUBPIXELS * WH_SUBPIXELS; bit++) {
        const int column = bit % WH_SUBPIXELS, row = bit / WH_SUBPIXELS;
        if (contains(b, i + (column + 0.5) / WH_SUBPIXELS, j + (row + 0.5) / WH_SUBPIXELS))
            mask |= 1U << bit;
    }
    return (uint16_t)mask;
}

/* Whether the solid is under two pixels thick at this corner, along the step (di, dj). */
static bool is_thin(const body *b, int i, int j, int di, int dj) {
    if (*corner_of(b, i + di, j + dj)) return false;
    if (*corner_of(b, i, j))
        return i - di >= b->first[0] && j - dj >= b->first[1] && !*corner_of(b, i - di, j - dj);
    if (wh_shape_is_scripted(b->shape)) return false; /* searching every pixel would take seconds */
    double from[3], to[3];
    point_at(b, i + corner_shift, j + corner_shift, from);
    point_at(b, i + di + corner_shift, j + dj + corner_shift, to);
    return wh_shape_hit(b->shape, from, to, &(wh_hit){0});
}

static uint16_t solid_part(const body *b, int i, int j) {
    const int corners = *corner_of(b, i, j) + *corner_of(b, i + 1, j) + *corner_of(b, i, j + 1) +
                        *corner_of(b, i + 1, j + 1);
    if (corners == 4) return WH_ALL_SOLID;
    const uint16_t mask = corners ? solid_subpixels(b, i, j) : 0;
    return !mask && (is_thin(b, i, j, 1, 0) || is_thin(b, i, j, 0, 1)) ? THIN_PART : mask;
}

static void add_body(wh_raster *raster, const wh_shape *shape, const wh_pose *pose) {
    body b = {.view = &raster->view, .shape = shape, .pose = pose};
    find_pixels(&b);
    b.inside = g_new(bool, (size_t)(b.end[0] - b.first[0] + 1) * (b.end[1] - b.first[1] + 1));
    for (int j = b.first[1]; j <= b.end[1]; j++) {
        for (int i = b.first[0]; i <= b.end[0]; i++)
            *corner_of(&b, i, j) = contains(&b, i + corner_shift, j + corner_shift);
    }
    for (int j = b.first[1]; j < b.end[1]; j++) {
        for (int i = b.first[0]; i < b.end[0]; i++)
            raster->solid[(size_t)j * b.view->size[0] + i] |= solid_part(&b, i, j);
    }
    g_free(b.inside);
}

static void add_images(wh_raster *raster, const wh_shape *shape, const wh_pose *pose) {
    const wh_view *view = &raster->view;
    wh_box shown;
    for (int k = 0; k < 3; k++) {
        shown.min[view->axis[k]] = k < 2 ? view->min[k] : view->depth;
        shown.max[view->axis[k]] = k < 2 ? view->max[k] : view->depth;
    }
    const wh_images seen = wh_pose_images(pose, &shown, 0);
    for (int n = 0; n < seen.count[0] * seen.count[1] * seen.count[2]; n++) {
        wh_pose image = *pose;
        for (int a = 0, rest = n; a < 3; rest /= seen.count[a++]) {
            image.displacement[a] -= (seen.first[a] + rest % seen.count[a]) * pose->period[a];
        }
        add_body(raster, shape, &image);
    }
}

void wh_raster_bodies(wh_raster *raster, const wh_case *spec, const wh_pose *poses) {
    memset(raster->solid, 0, wh_pixel_count(&raster->view) * sizeof *raster->solid);
    for (size_t i = 0; i < spec->boundary_count; i++) {
        if (spec->boundaries[i].shape) add_images(raster, spec->boundaries[i].shape, &poses[i]);
    }
}
