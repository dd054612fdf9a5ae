#include "output/pyramid.h"

#include "base/comm.h"

#include <glib.h>
#include <math.h>
#include <string.h>

enum { MARGIN = 2 }; /* cells around the view, for interpolation at its edges */

static size_t layer_size(const wh_grid *grid) { return (size_t)grid->size[0] * grid->size[1]; }

static wh_grid grid_of(const wh_pyramid *pyramid, const wh_engine *engine, double cell) {
    const wh_view *view = pyramid->view;
    wh_grid grid = {.cell = cell, .size[2] = 1};
    for (int k = 0; k < 2; k++) {
        const double origin = pyramid->origin[k];
        const double across = ceil((engine->bounds.max[view->axis[k]] - origin) / cell - 1e-6);
        const double end = fmin(across, ceil((view->max[k] - origin) / cell) + MARGIN);
        grid.first[k] = (int64_t)fmax(0, floor((view->min[k] - origin) / cell) - MARGIN);
        grid.size[k] = (int)fmax(1, end - (double)grid.first[k]);
    }
    if (view->is_slice) {
        const double depth = (view->depth - pyramid->origin[2]) / cell;
        grid.size[2] = pyramid->smooth ? 2 : 1;
        grid.first[2] = (int64_t)floor(pyramid->smooth ? depth - 0.5 : depth);
        grid.upper_share = depth - 0.5 - (double)grid.first[2];
    }
    return grid;
}

void wh_pyramid_init(wh_pyramid *pyramid, const wh_view *view, const wh_engine *engine,
                     bool smooth) {
    *pyramid = (wh_pyramid){.view = view, .smooth = smooth};
    double extent = 0, cell = engine->spec->domain.cell;
    for (int k = 0; k < 3; k++) {
        pyramid->origin[k] = engine->bounds.min[view->axis[k]];
        extent = fmax(extent, engine->bounds.max[k] - engine->bounds.min[k]);
    }
    const double pixel = sqrt(view->pixel[0] * view->pixel[1]);
    double thinnest = extent;
    for (int k = 0; k < engine->spec->model.dimension; k++)
        thinnest = fmin(thinnest, engine->bounds.max[k] - engine->bounds.min[k]);
    while (cell < 0.7 * pixel && 2 * cell <= thinnest) cell *= 2;
    do {
        const wh_grid grid = grid_of(pyramid, engine, ldexp(cell, pyramid->count));
        pyramid->grids[pyramid->count++] = grid;
        pyramid->cells += layer_size(&grid) * grid.size[2];
    } while (pyramid->grids[pyramid->count - 1].cell < extent);

    float *next = pyramid->memory = g_new(float, pyramid->cells);
    memset(next, 0xff, pyramid->cells * sizeof *next); /* a NaN */
    for (wh_grid *grid = pyramid->grids; grid < pyramid->grids + pyramid->count; grid++) {
        grid->value = next;
        next += layer_size(grid) * grid->size[2];
    }
}

void wh_pyramid_clear(wh_pyramid *pyramid) { g_clear_pointer(&pyramid->memory, g_free); }

/* Along one axis: which of a grid's cells a block fills, and from where in its arrays. */
typedef struct span {
    int64_t begin, end, source, stride;
} span;

/* Where `thinning` of the block's cells make one of the grid's, the middle one stands for all. */
static span span_of(const wh_pyramid *pyramid, const wh_grid *grid, const wh_piece *block, int k) {
    const int axis = pyramid->view->axis[k];
    const int64_t strides[3] = {1, block->size[0], (int64_t)block->size[0] * block->size[1]};
    const int64_t thinning = llround(grid->cell / block->cell);
    const int64_t corner = llround((block->corner[axis] - pyramid->origin[k]) / block->cell);
    const int64_t start = corner - grid->first[k] * thinning - thinning / 2;
    const int64_t begin = MAX(0, (start + thinning - 1) / thinning);
    const int64_t end = (start + block->size[axis] + thinning - 1) / thinning;
    return (span){begin, MIN(end, grid->size[k]), (begin * thinning - start) * strides[axis],
                  thinning * strides[axis]};
}

void wh_pyramid_add(wh_pyramid *pyramid, const wh_piece *block, const double *values,
                    double offset) {
    const long coarser = lround(log2(block->cell / pyramid->grids[0].cell));
    const wh_grid *grid = &pyramid->grids[MAX(0, coarser)];
    const span x = span_of(pyramid, grid, block, 0), y = span_of(pyramid, grid, block, 1);
    const span z = pyramid->view->is_slice ? span_of(pyramid, grid, block, 2) : (span){.end = 1};
    for (int64_t k = z.begin; k < z.end; k++) {
        for (int64_t j = y.begin; j < y.end; j++) {
            float *row = grid->value + (k * grid->size[1] + j) * grid->size[0];
            int64_t at = z.source + (k - z.begin) * z.stride + y.source + (j - y.begin) * y.stride +
                         x.source;
            for (int64_t i = x.begin; i < x.end; i++, at += x.stride) {
                const float value = (float)(values[at] - offset);
                if (block->fluid[at] && isfinite(value)) row[i] = value;
            }
        }
    }
}

static void invert_bits(wh_pyramid *pyramid) {
    unsigned char *bytes = (unsigned char *)pyramid->memory;
    const size_t count = pyramid->cells * sizeof(float);
    for (size_t i = 0; i < count; i++) bytes[i] = (unsigned char)~bytes[i];
}

/* Inverted, an unknown value is all zeros. */
void wh_pyramid_merge(wh_pyramid *pyramid) {
    if (wh_ranks() == 1) return;
    invert_bits(pyramid);
    wh_all_merge(pyramid->memory, pyramid->cells * sizeof(float));
    invert_bits(pyramid);
}

static void join_layers(const wh_grid *grid) {
    float *lower = grid->value;
    const float *upper = lower + layer_size(grid), share = (float)grid->upper_share;
    for (size_t i = 0; i < layer_size(grid); i++) {
        if (isnan(upper[i])) continue;
        lower[i] = isnan(lower[i]) ? upper[i] : lower[i] + share * (upper[i] - lower[i]);
    }
}

static float mean_of_children(const wh_grid *fine, int64_t x, int64_t y) {
    float sum = 0, count = 0;
    for (int64_t j = MAX(0, y); j < MIN(y + 2, fine->size[1]); j++) {
        for (int64_t i = MAX(0, x); i < MIN(x + 2, fine->size[0]); i++) {
            const float value = fine->value[j * fine->size[0] + i];
            sum += isnan(value) ? 0 : value;
            count += isnan(value) ? 0 : 1;
        }
    }
    return count > 0 ? sum / count : NAN;
}

static void average_into_gaps(const wh_grid *fine, const wh_grid *coarse) {
    float *value = coarse->value;
    for (int j = 0; j < coarse->size[1]; j++) {
        const int64_t y = 2 * (coarse->first[1] + j) - fine->first[1];
        for (int i = 0; i < coarse->size[0]; i++, value++) {
            if (isnan(*value))
                *value = mean_of_children(fine, 2 * (coarse->first[0] + i) - fine->first[0], y);
        }
    }
}

/* Two neighbouring cells of a grid, and the share of the second. */
typedef struct pair {
    int lower, upper;
    float share;
} pair;

/* Evenly spaced points along two axes, measured from the domain's origin. */
typedef struct points {
    double edge[2], spacing[2];
    const int *size;
} points;

static pair pair_at(const wh_grid *grid, const points *to, int k, int index, bool smooth) {
    const double place = (to->edge[k] + (index + 0.5) * to->spacing[k]) / grid->cell;
    const double between = CLAMP(place - 0.5 - (double)grid->first[k], 0, grid->size[k] - 1);
    const int lower = (int)(smooth ? between : between + 0.5);
    return (pair){lower, MIN(lower + 1, grid->size[k] - 1), smooth ? (float)(between - lower) : 0};
}

static void interpolate_row(const wh_grid *grid, pair rows, const pair *columns, int count,
                            float *values) {
    const float *below = grid->value + (size_t)rows.lower * grid->size[0];
    const float *above = grid->value + (size_t)rows.upper * grid->size[0];
    float *line = g_new0(float, grid->size[0]);
    for (int i = 0; i < grid->size[0]; i++) line[i] = below[i] + rows.share * (above[i] - below[i]);
    for (int i = 0; i < count; i++) {
        const pair x = columns[i];
        if (isnan(values[i])) values[i] = line[x.lower] + x.share * (line[x.upper] - line[x.lower]);
    }
    g_free(line);
}

static void interpolate_into_gaps(const wh_grid *grid, const points *to, bool smooth,
                                  float *values) {
    const int width = to->size[0];
    pair *columns = g_new(pair, width);
    for (int i = 0; i < width; i++) columns[i] = pair_at(grid, to, 0, i, smooth);
#pragma omp parallel for if (to->size[1] > 64)
    for (int j = 0; j < to->size[1]; j++) {
        interpolate_row(grid, pair_at(grid, to, 1, j, smooth), columns, width,
                        values + (size_t)j * width);
    }
    g_free(columns);
}

void wh_pyramid_resolve(wh_pyramid *pyramid, float *pixels) {
    const wh_grid *grids = pyramid->grids;
    for (int g = 0; g < pyramid->count; g++) {
        if (grids[g].size[2] == 2) join_layers(&grids[g]);
        if (g > 0) average_into_gaps(&grids[g - 1], &grids[g]);
    }
    for (int g = pyramid->count - 2; g >= 0; g--) {
        const double cell = grids[g].cell;
        const points cells = {{(double)grids[g].first[0] * cell, (double)grids[g].first[1] * cell},
                              {cell, cell},
                              grids[g].size};
        interpolate_into_gaps(&grids[g + 1], &cells, pyramid->smooth, grids[g].value);
    }
    const wh_view *view = pyramid->view;
    const points centres = {{view->min[0] - pyramid->origin[0], view->min[1] - pyramid->origin[1]},
                            {view->pixel[0], view->pixel[1]},
                            view->size};
    memset(pixels, 0xff, wh_pixel_count(view) * sizeof *pixels);
    interpolate_into_gaps(grids, &centres, pyramid->smooth, pixels);
}
