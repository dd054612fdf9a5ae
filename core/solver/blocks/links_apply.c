#include "solver/blocks/cell_arrays.h"
#include "solver/blocks/links.h"
#include "solver/blocks/loads.h"

#include <string.h>

/* Gives the tapped cells their moments, and half their force. */
static wh_tapped_cells prepare_cells(const wh_blocks *solver, const wh_link_batch *batch,
                                     double *board) {
    const wh_model *model = solver->model;
    const size_t stride = batch->cell_stride;
    double *work = wh_scratch(solver, WH_SCRATCH_TAPS, 8 * stride * sizeof(double));
    wh_cell_arrays cells =
        wh_arrays_at(model, board + batch->cells_slot, batch->cell_count, stride);
    double *velocity[3] = {work, work + stride, work + 2 * stride};
    double *density = work + 3 * stride, *temperature = work + 4 * stride;
    double *acceleration = work + 5 * stride;
    memset(work, 0, 8 * stride * sizeof(double));
    wh_add_half_force(solver, batch->level, &cells, cells.f[0] + model->populations * stride,
                      stride, 1, acceleration);
    wh_tapped_cells tapped = {.struct_size = sizeof tapped,
                              .count = cells.count,
                              .density = density,
                              .temperature = temperature};
    for (int q = 0; q < model->populations; q++) {
        tapped.f[q] = cells.f[batch->mirrored ? wh_opposite_population(model, q) : q];
    }
    wh_sum_arrays(tapped.f, model->flow->q, cells.count, density);
    wh_sum_arrays(tapped.f + model->flow->q, model->populations - model->flow->q, cells.count,
                  temperature);
    for (int a = 0; a < 3; a++) {
        double *restrict u = velocity[a];
        for (int q = 1; q < model->flow->q; q += 2) {
            const double c = model->flow->c[q][a], *forth = tapped.f[q], *back = tapped.f[q + 1];
            for (size_t k = 0; c != 0 && k < cells.count; k++) u[k] += c * (forth[k] - back[k]);
        }
        for (size_t k = 0; model->equilibrium_kind == WH_COMPRESSIBLE && k < cells.count; k++) {
            u[k] /= 1 + density[k];
        }
        tapped.velocity[a] = u;
        tapped.acceleration[a] = acceleration + a * stride;
    }
    return tapped;
}

const double *wh_links_apply(const wh_blocks *solver, const wh_block *block, wh_link_set *set,
                             wh_walls kind, int64_t tick) {
    static const wh_tapped_cells no_cells = {.struct_size = sizeof no_cells};
    if (set->batch_count == 0) return NULL;
    double *results = wh_scratch(solver, WH_SCRATCH_LINKS + kind, set->link_count * sizeof(double));
    double *board = wh_board_of(solver, block, (wh_post_name)kind,
                                !wh_parity(solver, set->batches->level, tick));
    for (wh_link_batch *batch = set->batches; batch < set->batches + set->batch_count; batch++) {
        const wh_scheme *scheme = &solver->spec->boundaries[batch->boundary].scheme;
        const wh_boundary_vtable *vtable = scheme->vtable;
        wh_links *links = &batch->links;
        wh_tapped_cells cells;
        if (batch->cell_count) cells = prepare_cells(solver, batch, board);
        links->cells = batch->cell_count ? &cells : &no_cells;
        links->outgoing = board + batch->values_slot;
        for (int t = 0; t < batch->value_taps; t++) {
            links->value[t] = links->outgoing + (1 + t) * links->count;
        }
        links->outflow_speed = solver->bodies[batch->boundary].outflow_speed /
                               wh_level_scales(solver, batch->level)->velocity;
        links->incoming = results + batch->first_result;
        (batch->heat ? &vtable->heat : &vtable->flow)->apply(scheme->config, solver->model, links);
        links->cells = NULL;
        if (batch->tallied) wh_tally_links(solver, batch);
    }
    return results;
}
