#include "solver/blocks/merge.h"

#include "solver/blocks/cell_arrays.h"

enum { BATCH_CHILDREN = 128, STRIDE = WH_BATCH_STRIDE };
_Static_assert(STRIDE == (BATCH_CHILDREN | WH_PAD), "see wh_stride()");

static size_t batch_families(const wh_blocks *solver) {
    return BATCH_CHILDREN >> solver->model->dimension;
}

/* With room for the acceleration. */
static size_t batch_values(const wh_blocks *solver) {
    return (size_t)(wh_cell_width(solver) + 3) * STRIDE;
}

static void merge_batch(const wh_blocks *solver, int fine_level, double *batch,
                        const uint8_t *fluid_children, const wh_cell_arrays *parents) {
    const wh_model *model = solver->model;
    const size_t pitch = wh_padded(parents->count);
    wh_cell_arrays children = wh_arrays_at(model, batch, pitch << model->dimension, STRIDE);
    wh_shift_force(solver, fine_level, &children, STRIDE, 1,
                   batch + (size_t)wh_cell_width(solver) * STRIDE);
    const wh_families families = {.struct_size = sizeof families,
                                  .pitch = pitch,
                                  .count = parents->count,
                                  .change = &solver->levels[fine_level].to_coarser,
                                  .coarse = parents,
                                  .fine = &children,
                                  .fluid_children = fluid_children,
                                  .scratch = wh_plugin_scratch(solver, parents, &children)};
    solver->streaming->merge(solver->spec->streaming.config, model, &families);
}

size_t wh_batched_child(const wh_blocks *solver, size_t families, size_t family, size_t child) {
    const size_t most = batch_families(solver), first = family / most * most;
    const size_t pitch = wh_padded(MIN(most, families - first));
    return first / most * batch_values(solver) + child * pitch + family - first;
}

size_t wh_batched_values(const wh_blocks *solver, size_t families) {
    return (families + batch_families(solver) - 1) / batch_families(solver) * batch_values(solver);
}

void wh_merge_batches(const wh_blocks *solver, int fine_level, double *batches, size_t families,
                      const uint8_t *fluid_children, double *parents, size_t stride) {
    for (size_t first = 0; first < families; first += batch_families(solver)) {
        const size_t count = MIN(batch_families(solver), families - first);
        const wh_cell_arrays merged = wh_arrays_at(solver->model, parents + first, count, stride);
        merge_batch(solver, fine_level, batches, fluid_children + first, &merged);
        batches += batch_values(solver);
    }
}
