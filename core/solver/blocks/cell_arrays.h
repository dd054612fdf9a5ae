/* Loose cells, held as one array of doubles per population. */
#pragma once

#include "solver/blocks/state.h"

static inline size_t wh_padded(size_t count) { return (count + WH_PAD - 1) / WH_PAD * WH_PAD; }

/** The distance between arrays: an odd number of cache lines, to spread them over the cache. */
static inline size_t wh_stride(size_t count) { return count ? wh_padded(count) | WH_PAD : 0; }

static inline wh_cell_arrays wh_arrays_at(const wh_model *model, double *first, size_t count,
                                          size_t stride) {
    wh_cell_arrays arrays;
    arrays.struct_size = sizeof arrays;
    arrays.count = count;
    for (int q = 0; q < model->populations; q++) arrays.f[q] = first + q * stride;
    for (int a = 0; a < 3; a++) arrays.acceleration[a] = NULL;
    return arrays;
}

/** Adds the arrays to `sum`. */
void wh_sum_arrays(const double *const *arrays, int array_count, size_t count, double *sum);

/** Adds (sign 1) or removes (-1) half of the force on `level`, so that momentum becomes, or ceases
 *  to be, inertia * velocity. `field` has an array per axis, `stride` apart, if the case has an
 *  acceleration field. If anything is forced, leaves the whole acceleration in three such arrays at
 *  `acceleration`, and points the cells' own to them. */
void wh_add_half_force(const wh_blocks *solver, int level, wh_cell_arrays *cells,
                       const double *field, size_t stride, double sign, double *acceleration);

/** The same for ghosts and their sources, whose acceleration field follows their populations;
 *  nothing if they are taken after the collision. */
static inline void wh_shift_force(const wh_blocks *solver, int level, wh_cell_arrays *cells,
                                  size_t stride, double sign, double *acceleration) {
    if (solver->coupling.after_collision) return;
    const double *field = cells->f[0] + solver->model->populations * stride;
    wh_add_half_force(solver, level, cells, field, stride, sign, acceleration);
}

/** Collides ghosts in place. `field` is as above. */
void wh_collide_arrays(const wh_blocks *solver, int level, const wh_cell_arrays *cells,
                       const double *field, size_t stride);

/** The working memory that a streaming plugin is promised for these cells. */
static inline double *wh_plugin_scratch(const wh_blocks *solver, const wh_cell_arrays *coarse,
                                        const wh_cell_arrays *fine) {
    const size_t cells = wh_padded(coarse->count) + wh_padded(fine->count);
    return wh_scratch(solver, WH_SCRATCH_PLUGIN, cells * WH_SCRATCH_PER_CELL * sizeof(double));
}
