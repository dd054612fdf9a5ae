#include "output/picture.h"

#include "base/comm.h"
#include "base/files.h"
#include "output/labels.h"

#include <math.h>
#include <string.h>

static wh_status outside_domain(const wh_engine *engine, const wh_output *output, const char *what,
                                int axis, wh_error *err) {
    return wh_fail(err, WH_BAD_INPUT, "%s: the %s misses the domain, where %c runs from %g to %g",
                   output->where, what, "xyz"[axis], engine -> bounds.min[axis],
                   engine->bounds.max[axis]);
}

static wh_status place_slice(const wh_engine *engine, const wh_output *output, wh_view *view,
                             wh_error *err) {
    const int normal = view->axis[2];
    const double low = engine->bounds.min[normal], high = engine->bounds.max[normal];
    const double depth = output->has_slice ? output->slice_at : (low + high) / 2;
    /* A slice on a face between blocks goes to the upper one, whatever the rounding. */
    const double nudge = 1e-6 * engine->spec->domain.cell;
    if (depth < low - nudge || depth > high + nudge)
        return outside_domain(engine, output, "slice", normal, err);
    view->depth = CLAMP(depth + nudge, low + nudge, high - nudge);
    return WH_OK;
}

static wh_status place_view(const wh_engine *engine, const wh_output *output, wh_view *view,
                            wh_error *err) {
    const bool is_slice = engine->spec->model.dimension == 3;
    const int normal = is_slice && output->has_slice ? output->slice_axis : 2;
    *view =
        (wh_view){.axis = {normal == 0 ? 1 : 0, normal == 2 ? 1 : 2, normal}, .is_slice = is_slice};
    const wh_box *window = output->has_window ? &output->window : &engine->bounds;
    for (int k = 0; k < 2; k++) {
        const int axis = view->axis[k];
        view->min[k] = fmax(window->min[axis], engine->bounds.min[axis]);
        view->max[k] = fmin(window->max[axis], engine->bounds.max[axis]);
        if (view->min[k] >= view->max[k])
            return outside_domain(engine, output, "window", axis, err);
    }
    return is_slice ? place_slice(engine, output, view, err) : WH_OK;
}

static bool is_temperature(wh_quantity field) {
    return field == WH_TEMPERATURE || field == WH_MEAN_TEMPERATURE;
}

static bool is_pressure(wh_quantity field) {
    return field == WH_PRESSURE || field == WH_MEAN_PRESSURE;
}

static bool is_signed(wh_quantity field, int dimension) {
    if (field == WH_VORTICITY) return dimension == 2;
    return !is_temperature(field) && !is_pressure(field) && field != WH_SPEED &&
           field != WH_MEAN_SPEED && field != WH_STRAIN_RATE && field != WH_LEVEL;
}

/* On the diverging map white is always zero, also in a range that is not symmetric. */
static void choose_colours(wh_picture *picture) {
    const wh_output *output = picture->output;
    const double low = output->has_range ? output->range[0] : -1;
    const double high = output->has_range ? output->range[1] : 1, limit = fmax(-low, high);
    picture->centred = is_signed(output->field, picture->engine->spec->model.dimension);
    if (picture->centred && low < 0 && high > 0) {
        wh_canvas_set_colours(&picture->canvas, WH_MAP_DIVERGING, (1 + low / limit) / 2,
                              (1 + high / limit) / 2);
        return;
    }
    const wh_colour_map map = output->field == WH_LEVEL       ? WH_MAP_PALE
                              : is_temperature(output->field) ? WH_MAP_THERMAL
                                                              : WH_MAP_SEQUENTIAL;
    wh_canvas_set_colours(&picture->canvas, map, 0, 1);
}

wh_status wh_picture_new(wh_engine *engine, const wh_output *output, wh_picture **picture,
                         wh_error *err) {
    wh_view view;
    WH_TRY(place_view(engine, output, &view, err));
    const double extent[2] = {view.max[0] - view.min[0], view.max[1] - view.min[1]};
    const wh_page page = wh_page_for(extent[1] / extent[0], output->width);
    view.size[0] = page.field.width;
    view.size[1] = page.field.height;
    for (int k = 0; k < 2; k++) view.pixel[k] = extent[k] / view.size[k];

    const size_t pixels = wh_pixel_count(&view);
    wh_picture *made = *picture = g_new(wh_picture, 1);
    *made = (wh_picture){
        .engine = engine,
        .output = output,
        .page = page,
        .raster = {.view = view,
                   .field = output->field,
                   .value = g_new0(float, pixels),
                   .solid = g_new0(uint16_t, pixels),
                   .line = output->blocks ? g_new0(uint8_t, pixels) : NULL},
        .canvas = {.width = page.width,
                   .height = page.height,
                   .pixels = g_new0(uint8_t, (size_t)page.width * page.height)},
    };
    if (is_pressure(output->field)) made->raster.offset = engine->spec->reference_pressure;
    if (is_temperature(output->field)) made->raster.offset = engine->spec->heat.reference;
    choose_colours(made);
    return WH_OK;
}

void wh_picture_free(wh_picture *picture) {
    if (!picture) return;
    g_free(picture->raster.value);
    g_free(picture->raster.solid);
    g_free(picture->raster.line);
    g_free(picture->canvas.pixels);
    g_free(picture->poses);
    g_free(picture->triangles);
    g_free(picture);
}

static void redraw_bodies_if_moved(wh_picture *picture) {
    const wh_engine *engine = picture->engine;
    const size_t count = engine->spec->boundary_count;
    if (count == 0) return;
    wh_pose *poses = g_new0(wh_pose, count);
    for (size_t i = 0; i < count; i++) {
        if (engine->spec->boundaries[i].shape) poses[i] = engine->ops->pose(engine, i);
    }
    if (!picture->poses || memcmp(poses, picture->poses, count * sizeof *poses) != 0)
        wh_raster_bodies(&picture->raster, engine->spec, poses);
    g_free(picture->poses);
    picture->poses = poses;
}

static wh_range choose_range(wh_picture *picture, wh_range extremes) {
    const wh_output *output = picture->output;
    if (output->has_range) return (wh_range){output->range[0], output->range[1]};
    if (output->field == WH_LEVEL) return (wh_range){-0.5, picture->engine->levels - 0.5};
    wh_range range = wh_automatic_range(&picture->raster, extremes, picture->centred);
    if (output->kind == WH_OUTPUT_ANIMATION)
        range = picture->held = wh_hold_range(picture->held, range);
    if (range.low < range.high) return range;
    const double uniform = extremes.high;
    if (fabs(uniform) < 1e-29) return (wh_range){picture->centred ? -1 : 0, 1};
    return (wh_range){uniform - 0.1 * fabs(uniform), uniform + 0.1 * fabs(uniform)};
}

static void paint_field(wh_picture *picture, wh_range range) {
    const wh_raster *raster = &picture->raster;
    const wh_rectangle field = picture->page.field;
    const float low = (float)(range.low - raster->offset);
    const float scale = (float)(WH_SHADES / (range.high - range.low)), top = WH_SHADES - 1;
#pragma omp parallel for
    for (int j = 0; j < field.height; j++) {
        const size_t start = (size_t)j * field.width, y = (size_t)(field.y + field.height - 1 - j);
        const float *value = raster->value + start;
        const uint16_t *solid = raster->solid + start;
        const uint8_t *line = raster->line ? raster->line + start : NULL;
        uint8_t *row = picture->canvas.pixels + y * picture->canvas.width + field.x;
#pragma omp simd
        for (int i = 0; i < field.width; i++) {
            const float shade = (value[i] - low) * scale, positive = shade > 0 ? shade : 0;
            row[i] = (uint8_t)(positive < top ? positive : top);
        }
        for (int i = 0; i < field.width; i++) {
            const int outline = line ? line[i] : 0;
            if (solid[i] || outline)
                row[i] = wh_inked(row[i], MAX(__builtin_popcount(solid[i]), outline));
        }
    }
}

static char *heading_of(const wh_picture *picture) {
    const wh_view *view = &picture->raster.view;
    GString *text = g_string_new(picture->heading);
    if (!picture->heading) {
        g_string_append(text, wh_quantity_name(picture->output->field));
        g_strdelimit(text->str, "_", ' ');
    }
    if (view->is_slice) {
        const double cell = picture->engine->spec->domain.cell;
        const double depth = picture->output->has_slice ? picture->output->slice_at
                                                        : round(2 * view->depth / cell) * cell / 2;
        g_string_append_printf(text, " at %c = %s", "xyz"[view->axis[2]],
                               wh_tick_label(fabs(depth) < cell / 1000 ? 0 : depth, cell).text);
    }
    return g_string_free(text, FALSE);
}

/* With the same decimals in every frame, so that it does not jitter. */
static char *time_of(const wh_picture *picture) {
    const double time = picture->engine->time, every = picture->output->every;
    const double decimals = every > 0 ? 1 - floor(log10(every) + 1e-9) : INFINITY;
    if (decimals > 7) return g_strdup_printf("t = %.5g", time);
    return g_strdup_printf("t = %.*f", (int)fmax(0, decimals), time);
}

static void compose(wh_picture *picture) {
    const wh_range extremes = wh_extremes(&picture->raster);
    const wh_range range = choose_range(picture, extremes);
    const double shade = (range.high - range.low) / WH_SHADES;
    g_autofree char *heading = heading_of(picture), *time = time_of(picture);
    const wh_captions captions = {
        .left = heading,
        .right = time,
        .range = range,
        .cut_below = extremes.low<range.low - shade, .cut_above = extremes.high> range.high + shade,
        .whole_numbers = picture->output->field == WH_LEVEL};
    wh_page_draw(&picture->page, &captions, &picture->canvas);
    paint_field(picture, range);
}

wh_status wh_picture_draw(wh_picture *picture, wh_error *err) {
    wh_engine *engine = picture->engine;
    if (engine->spec->model.on_triangles) {
        WH_TRY(wh_raster_triangles(&picture->raster, engine, &picture->triangles, err));
    } else {
        WH_TRY(wh_raster_blocks(&picture->raster, engine, err));
        if (wh_rank() == 0) redraw_bodies_if_moved(picture);
    }
    if (wh_rank() == 0) compose(picture);
    return WH_OK;
}

wh_status wh_picture_write(wh_picture *picture, const char *path, wh_error *err) {
    WH_TRY(wh_picture_draw(picture, err));
    g_autoptr(GByteArray) png = wh_rank() == 0 ? wh_canvas_encode(&picture->canvas) : NULL;
    return wh_agree(png ? wh_replace_file(path, png->data, png->len, err) : WH_OK, err);
}
