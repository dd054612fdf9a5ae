#include "output/raster.h"

#include <glib.h>
#include <math.h>

enum { NO_TRIANGLE = -1 };
enum { DENSEST_INK = 11 }; /* so that a fine mesh does not look like a solid */

/* In pixels. */
typedef struct triangle {
    double x[3], y[3];
} triangle;

static triangle triangle_of(const wh_view *view, const wh_piece *mesh, size_t index) {
    triangle t;
    for (int c = 0; c < 3; c++) {
        const double *node = mesh->nodes[mesh->triangles[index][c]];
        t.x[c] = wh_to_pixels(view, 0, node[0]);
        t.y[c] = wh_to_pixels(view, 1, node[1]);
    }
    return t;
}

/* Twice the area between the point and the side opposite corner c; negative beyond that side. */
static double area_opposite(const triangle *t, int c, double x, double y) {
    const int a = (c + 1) % 3, b = (c + 2) % 3;
    return (t->x[a] - x) * (t->y[b] - y) - (t->x[b] - x) * (t->y[a] - y);
}

static bool covers(const triangle *t, double x, double y) {
    const double rounding = -1e-9;
    return area_opposite(t, 0, x, y) >= rounding && area_opposite(t, 1, x, y) >= rounding &&
           area_opposite(t, 2, x, y) >= rounding;
}

static int subpixel_at(double pixels, int size) {
    return (int)(WH_SUBPIXELS * CLAMP(pixels, 0, size - 0.5 / WH_SUBPIXELS));
}

static int subpixel_bit(int i, int j) { return j % WH_SUBPIXELS * WH_SUBPIXELS + i % WH_SUBPIXELS; }

static size_t pixel_of(const wh_view *view, int i, int j) {
    return (size_t)(j / WH_SUBPIXELS) * view->size[0] + i / WH_SUBPIXELS;
}

/* A pixel belongs to the triangle at its middle, or else to any that reaches into it. */
static void claim_pixels(wh_raster *raster, const triangle *t, int32_t index, int32_t *owners) {
    const wh_view *view = &raster->view;
    const int left = subpixel_at(fmin(t->x[0], fmin(t->x[1], t->x[2])), view->size[0]);
    const int right = subpixel_at(fmax(t->x[0], fmax(t->x[1], t->x[2])), view->size[0]);
    const int bottom = subpixel_at(fmin(t->y[0], fmin(t->y[1], t->y[2])), view->size[1]);
    const int top = subpixel_at(fmax(t->y[0], fmax(t->y[1], t->y[2])), view->size[1]);
    const int middle = subpixel_bit(WH_SUBPIXELS / 2, WH_SUBPIXELS / 2);
    for (int j = bottom; j <= top; j++) {
        for (int i = left; i <= right; i++) {
            if (!covers(t, (i + 0.5) / WH_SUBPIXELS, (j + 0.5) / WH_SUBPIXELS)) continue;
            const size_t pixel = pixel_of(view, i, j);
            const int bit = subpixel_bit(i, j);
            raster->solid[pixel] &= (uint16_t) ~(1 << bit);
            if (owners[pixel] == NO_TRIANGLE || bit == middle) owners[pixel] = index;
        }
    }
}

/* Marks a line half a pixel wide, stepping along whichever axis it runs further on. */
static void mark_side(const wh_view *view, const triangle *t, int from, uint16_t *marks) {
    const int to = (from + 1) % 3;
    const int k = fabs(t->y[to] - t->y[from]) > fabs(t->x[to] - t->x[from]);
    const double *along = k ? t->y : t->x, *across = k ? t->x : t->y;
    const double slope = (across[to] - across[from]) / (along[to] - along[from]);
    const double low = fmin(along[from], along[to]), high = fmax(along[from], along[to]);
    if (high < 0 || low > view->size[k]) return;
    for (int a = subpixel_at(low, view->size[k]); a <= subpixel_at(high, view->size[k]); a++) {
        const double middle = across[from] + slope * ((a + 0.5) / WH_SUBPIXELS - along[from]);
        if (!(middle >= 0 && middle <= view->size[1 - k])) continue;
        for (int side = 0; side < 2; side++) {
            const int b = subpixel_at(middle + (side - 0.5) / WH_SUBPIXELS, view->size[1 - k]);
            const int i = k ? b : a, j = k ? a : b;
            marks[pixel_of(view, i, j)] |= (uint16_t)(1 << subpixel_bit(i, j));
        }
    }
}

static int32_t *lay_out(wh_raster *raster, const wh_piece *mesh) {
    const size_t pixels = wh_pixel_count(&raster->view);
    int32_t *owners = g_new(int32_t, pixels);
    uint16_t *marks = g_new0(uint16_t, pixels);
    for (size_t p = 0; p < pixels; p++) {
        owners[p] = NO_TRIANGLE;
        raster->solid[p] = WH_ALL_SOLID;
    }
    for (size_t index = 0; index < mesh->triangle_count; index++) {
        const triangle t = triangle_of(&raster->view, mesh, index);
        claim_pixels(raster, &t, (int32_t)index, owners);
        for (int c = 0; raster->line && c < 3; c++) mark_side(&raster->view, &t, c, marks);
    }
    for (size_t p = 0; raster->line && p < pixels; p++)
        raster->line[p] = (uint8_t)((__builtin_popcount(marks[p]) * DENSEST_INK + 8) /
                                    WH_SUBPIXELS / WH_SUBPIXELS);
    g_free(marks);
    return owners;
}

/* A pixel's middle may lie a little outside its triangle; a sliver must not make much of that. */
static float interpolate(const wh_raster *raster, const wh_piece *mesh, const triangle *t,
                         int32_t index, double x, double y) {
    double sum = 0, area = 0, least = INFINITY, most = -INFINITY;
    for (int c = 0; c < 3; c++) {
        const double value = mesh->value[raster->field][mesh->triangles[index][c]] - raster->offset;
        const double weight = area_opposite(t, c, x, y);
        sum += weight * value;
        area += weight;
        least = MIN(least, value);
        most = MAX(most, value);
    }
    return (float)CLAMP(sum / area, least, most);
}

typedef struct painting {
    wh_raster *raster;
    int32_t **owners;
} painting;

static wh_status paint(void *context, const wh_piece *mesh, wh_error *err) {
    (void)err;
    const painting *job = context;
    wh_raster *raster = job->raster;
    if (!*job->owners) *job->owners = lay_out(raster, mesh);
    const int32_t *owner = *job->owners;
    float *value = raster->value;
    int32_t current = NO_TRIANGLE;
    triangle t = {0};
    for (int j = 0; j < raster->view.size[1]; j++) {
        for (int i = 0; i < raster->view.size[0]; i++, owner++, value++) {
            *value = NAN;
            if (*owner == NO_TRIANGLE) continue;
            if (*owner != current) t = triangle_of(&raster->view, mesh, (size_t)*owner);
            current = *owner;
            *value = interpolate(raster, mesh, &t, current, i + 0.5, j + 0.5);
        }
    }
    return WH_OK;
}

wh_status wh_raster_triangles(wh_raster *raster, wh_engine *engine, int32_t **owners,
                              wh_error *err) {
    painting job = {raster, owners};
    return engine->ops->visit(engine, WH_BIT(raster->field), NULL, paint, &job, err);
}
