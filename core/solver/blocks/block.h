/* Making and dropping the blocks that this rank stores, and getting at their cells. */
#pragma once

#include "solver/blocks/state.h"

/** With room for populations, unless only the mesh is wanted; with no masks yet. Main thread. */
wh_block *wh_block_new(wh_blocks *solver, const wh_node *node);
void wh_block_free(wh_block *block);

/** Finds the masks. */
void wh_block_survey(const wh_blocks *solver, const wh_node *node, wh_block *block);
void wh_block_count_fluid(const wh_blocks *solver, wh_block *block);

/** A settled cell's populations. */
static inline void wh_block_read(const wh_blocks *solver, const wh_block *block, size_t cell,
                                 double *f) {
    const wh_layout *layout = block->layout;
    for (int q = 0; q < solver->model->populations; q++) {
        f[q] = wh_load(block->data, layout->value_bytes,
                       layout->before[block->parity][q] + (ptrdiff_t)cell);
    }
}

static inline void wh_block_write(const wh_blocks *solver, const wh_block *block, size_t cell,
                                  const double *f) {
    const wh_layout *layout = block->layout;
    for (int q = 0; q < solver->model->populations; q++) {
        wh_store(block->data, layout->value_bytes,
                 layout->before[block->parity][q] + (ptrdiff_t)cell, f[q]);
    }
}

/** A cell's share of the acceleration field, or zeros. */
static inline void wh_block_field(const wh_blocks *solver, const wh_block *block, size_t cell,
                                  double field[3]) {
    const wh_layout *layout = block->layout;
    for (int a = 0; a < 3; a++) {
        field[a] = a < solver->field_axes ? wh_load(block->data, layout->value_bytes,
                                                    layout->field[a] + (ptrdiff_t)cell)
                                          : 0;
    }
}

/** Writes populations whose momentum is inertia * velocity, taking half the force out of them. */
void wh_block_write_state(const wh_blocks *solver, const wh_block *block, size_t cell, double *f);

/** The memory that a leaf takes when stored, with its letters, links and ghosts; an estimate. */
double wh_node_bytes(const wh_blocks *solver, const wh_forest *forest, const wh_node *node);
