#include "solver/blocks/rim.h"

#include "solver/blocks/cell_arrays.h"
#include "solver/blocks/merge.h"
#include "solver/blocks/patches.h"
#include "solver/blocks/shell.h"

#include <string.h>
#include <xxhash.h>

/* The parents follow them. */
double *wh_rim_children(const wh_blocks *solver, const wh_rim *rim) {
    const size_t parent_values = wh_cell_width(solver) * wh_stride(rim->families);
    return wh_scratch(solver, WH_SCRATCH_RIM,
                      (wh_batched_values(solver, rim->families) + parent_values) * sizeof(double));
}

void wh_rim_merge(const wh_blocks *solver, const wh_block *block) {
    const wh_rim *rim = block->duties.rim;
    const size_t stride = wh_stride(rim->families);
    double *batch = wh_rim_children(solver, rim),
           *merged = batch + wh_batched_values(solver, rim->families);
    wh_merge_batches(solver, block->level, batch, rim->families, rim->fluid_children, merged,
                     stride);
    ptrdiff_t address[WH_MAX_POPULATIONS + 3] = {0};
    for (int k = 0; k < wh_cell_width(solver); k++) address[k] = (ptrdiff_t)(k * stride);
    wh_push_cells(&solver->posts[WH_POST_SOURCES], wh_ghost_bucket(block, WH_PARENT), 0, merged,
                  sizeof(double), address);
}

static bool begins_rim_family(const wh_home *home, uint32_t coarser, const int cell[3]) {
    const int *size = home->block->layout->size;
    int last[3] = {0};
    for (int a = 0; a < MIN(home->solver->model->dimension, 3); a++) {
        last[a] = cell[a] + 1;
        if ((home->start[a] + cell[a]) % 2 || last[a] == size[a]) return false;
    }
    uint32_t touched = 0;
    const int end[3] = {last[0] + 1, last[1] + 1, last[2] + 1};
    WH_EACH_IN_BOX (child, cell, end) touched |= wh_blocks_within(size, child, 1);
    return touched & coarser;
}

static wh_patches plan_gathering(const wh_home *home, const GArray *first_children) {
    const wh_blocks *solver = home->solver;
    const size_t families = first_children->len, each = 1 << solver->model->dimension;
    wh_move *moves = wh_scratch(solver, WH_SCRATCH_TAPS, families * each * sizeof *moves);
    for (size_t k = 0; k < each; k++) {
        const int side[3] = {k & 1, k >> 1 & 1, k >> 2 & 1};
        const size_t offset = wh_cell_index(home->block->layout->size, side);
        for (size_t p = 0; p < families; p++) {
            moves[k * families + p] = (wh_move){g_array_index(first_children, uint32_t, p) + offset,
                                                wh_batched_child(solver, families, p, k)};
        }
    }
    return wh_sort_by_slab(home->arena, home->block->layout, moves, families * each);
}

wh_rim *wh_rim_plan(const wh_home *home) {
    const wh_layout *layout = home->block->layout;
    const uint32_t coarser = wh_coarser_sides(wh_node_of(home->solver, home->block));
    if (!coarser || !home->solver->coupling.coarse_ghosts) return NULL;
    wh_rim *rim = WH_TAKE(home->arena, wh_rim, 1);
    rim->family_at = WH_TAKE(home->arena, int32_t, layout->cells);
    g_autoptr(GArray) first_children = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    WH_EACH_IN_BOX (cell, wh_zero_cell, layout->size) {
        if (!begins_rim_family(home, coarser, cell)) continue;
        const uint32_t index = wh_cell_index(layout->size, cell);
        rim->family_at[index] = (int32_t)rim->families++;
        g_array_append_val(first_children, index);
    }
    rim->numbering = XXH3_64bits(rim->family_at, layout->cells * sizeof(int32_t));
    rim->fluid_children = WH_TAKE(home->arena, uint8_t, wh_padded(rim->families));
    memset(rim->fluid_children, (1 << (1 << home->solver->model->dimension)) - 1, rim->families);
    rim->children = plan_gathering(home, first_children);
    return rim->families ? rim : NULL;
}
