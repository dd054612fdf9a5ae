#include "base/comm.h"
#include "output/pyramid.h"

#include <glib.h>
#include <math.h>
#include <string.h>

enum { OUTLINE_INK = 6 };

typedef struct gathering {
    wh_raster *raster;
    wh_pyramid pyramid;
} gathering;

static void ink_rectangle(wh_raster *raster, int left, int right, int bottom, int top) {
    const int *size = raster->view.size;
    for (int j = MAX(bottom, 0); j <= MIN(top, size[1] - 1); j++) {
        for (int i = MAX(left, 0); i <= MIN(right, size[0] - 1); i++)
            raster->line[(size_t)j * size[0] + i] = OUTLINE_INK;
    }
}

/* The nudge gives the two blocks at an edge the same pixel, whatever their rounding. */
static int pixel_of_edge(const wh_view *view, int k, double coordinate) {
    const double pixel = floor(wh_to_pixels(view, k, coordinate) + 1e-3);
    return (int)CLAMP(pixel, -1, view->size[k]);
}

static void outline(wh_raster *raster, const wh_piece *block) {
    const wh_view *view = &raster->view;
    double low[3], high[3];
    for (int k = 0; k < 3; k++) {
        low[k] = block->corner[view->axis[k]];
        high[k] = low[k] + block->size[view->axis[k]] * block->cell;
    }
    if (view->is_slice && (view->depth < low[2] || view->depth >= high[2])) return;
    const int left = pixel_of_edge(view, 0, low[0]), right = pixel_of_edge(view, 0, high[0]);
    const int bottom = pixel_of_edge(view, 1, low[1]), top = pixel_of_edge(view, 1, high[1]);
    ink_rectangle(raster, left, right, bottom, bottom);
    ink_rectangle(raster, left, right, top, top);
    ink_rectangle(raster, left, left, bottom, top);
    ink_rectangle(raster, right, right, bottom, top);
}

static wh_status gather(void *context, const wh_piece *block, wh_error *err) {
    (void)err;
    gathering *into = context;
    wh_raster *raster = into->raster;
    wh_pyramid_add(&into->pyramid, block, block->value[raster->field], raster->offset);
    if (raster->line) outline(raster, block);
    return WH_OK;
}

/* The view, and as much around it as interpolation reads. */
static wh_box reach_of(const wh_pyramid *pyramid, const wh_engine *engine) {
    const wh_view *view = pyramid->view;
    const double coarsest = ldexp(engine->spec->domain.cell, engine->levels - 1);
    const double cell = fmax(coarsest, pyramid->grids[0].cell);
    wh_box box;
    for (int k = 0; k < 3; k++) {
        box.min[view->axis[k]] = k < 2 ? view->min[k] - 2 * cell : view->depth - cell;
        box.max[view->axis[k]] = k < 2 ? view->max[k] + 2 * cell : view->depth + cell;
    }
    return box;
}

wh_status wh_raster_blocks(wh_raster *raster, wh_engine *engine, wh_error *err) {
    const size_t pixels = wh_pixel_count(&raster->view);
    if (raster->line) memset(raster->line, 0, pixels);
    gathering into = {.raster = raster};
    wh_pyramid_init(&into.pyramid, &raster->view, engine, raster->field != WH_LEVEL);
    const wh_box reach = reach_of(&into.pyramid, engine);
    const wh_status status =
        engine->ops->visit(engine, WH_BIT(raster->field), &reach, gather, &into, err);
    if (status == WH_OK) {
        wh_pyramid_merge(&into.pyramid);
        if (raster->line) wh_all_merge(raster->line, pixels);
        if (wh_rank() == 0) wh_pyramid_resolve(&into.pyramid, raster->value);
    }
    wh_pyramid_clear(&into.pyramid);
    return status;
}
