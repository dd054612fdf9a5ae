#include "solver/blocks/cell_arrays.h"

enum { STRIP = 256 };

void wh_sum_arrays(const double *const *arrays, int array_count, size_t count,
                   double *restrict sum) {
    for (int q = 0; q < array_count; q++) {
        const double *array = arrays[q];
        for (size_t k = 0; k < count; k++) sum[k] += array[k];
    }
}

static void push_strip(const wh_blocks *solver, const wh_relaxation *relaxation,
                       const wh_cell_arrays *cells, size_t first, size_t count,
                       const double *const field[3], double sign) {
    const wh_model *model = solver->model;
    const wh_lattice *flow = model->flow;
    const double *f[WH_MAX_POPULATIONS];
    for (int q = 0; q < WH_MAX_POPULATIONS; q++)
        f[q] = cells->f[q < model->populations ? q : 0] + first;
    double density[STRIP] = {0}, temperature[STRIP] = {0}, half[STRIP];
    if (model->equilibrium_kind == WH_COMPRESSIBLE) wh_sum_arrays(f, flow->q, count, density);
    wh_sum_arrays(f + flow->q, model->populations - flow->q, count, temperature);
    for (int a = 0; a < model->dimension; a++) {
        double *acceleration = cells->acceleration[a] + first;
        for (size_t k = 0; k < count; k++) {
            acceleration[k] = relaxation->acceleration[a] + (field[a] ? field[a][first + k] : 0) +
                              relaxation->buoyancy[a] * temperature[k];
            half[k] = sign * (1 + density[k]) * acceleration[k] / 2;
        }
        if (!field[a] && relaxation->acceleration[a] == 0 && relaxation->buoyancy[a] == 0) continue;
        for (int q = 1; q < flow->q; q++) {
            const double share = flow->w[q] * flow->c[q][a] / flow->cs2;
            double *restrict to = cells->f[q] + first;
            for (size_t k = 0; share != 0 && k < count; k++) to[k] += share * half[k];
        }
    }
}

void wh_add_half_force(const wh_blocks *solver, int level, wh_cell_arrays *cells,
                       const double *field, size_t stride, double sign, double *acceleration) {
    const wh_relaxation *relaxation = &wh_level_scales(solver, level)->relaxation;
    if (!relaxation->forced) return;
    const double *axes[3] = {NULL};
    for (int a = 0; a < solver->field_axes; a++) axes[a] = field + a * stride;
    for (int a = 0; a < solver->model->dimension; a++) {
        cells->acceleration[a] = acceleration + a * stride;
    }
    for (size_t first = 0; first < cells->count; first += STRIP) {
        push_strip(solver, relaxation, cells, first, MIN(STRIP, cells->count - first), axes, sign);
    }
}

void wh_collide_arrays(const wh_blocks *solver, int level, const wh_cell_arrays *cells,
                       const double *field, size_t stride) {
    void *arrays[WH_MAX_POPULATIONS];
    for (int q = 0; q < solver->model->populations; q++) arrays[q] = cells->f[q];
    wh_cells run = {
        .struct_size = sizeof run, .count = wh_padded(cells->count), .in = arrays, .out = arrays};
    for (int a = 0; a < solver->field_axes; a++) run.acceleration_field[a] = field + a * stride;
    solver->collide_ghosts(solver->spec->collision.config, solver->model,
                           &wh_level_scales(solver, level)->relaxation, &run);
}
