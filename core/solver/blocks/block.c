#include "solver/blocks/block.h"

#include "mesh/partition.h"
#include "solver/blocks/home.h"
#include "solver/blocks/mask.h"

#include <string.h>

static wh_layout *layout_for(wh_blocks *solver, const wh_node *node) {
    const bool shifts = wh_shifts(solver, node->level);
    for (guint k = 0; k < solver->layouts->len; k++) {
        wh_layout *layout = solver->layouts->pdata[k];
        if (layout->shifts == shifts && memcmp(layout->size, node->size, sizeof node->size) == 0) {
            return layout;
        }
    }
    wh_layout *layout = wh_layout_new(solver->model, node->size, shifts, solver->field_axes);
    g_ptr_array_add(solver->layouts, layout);
    return layout;
}

wh_block *wh_block_new(wh_blocks *solver, const wh_node *node) {
    const wh_layout *layout = layout_for(solver, node);
    wh_block *block = g_new0(wh_block, 1);
    block->level = node->level;
    block->layout = layout;
    block->settled = true;
    if (solver->mesh_only) return block;
    block->data = layout->spare->len
                      ? g_ptr_array_steal_index_fast(layout->spare, layout->spare->len - 1)
                      : wh_arena_take(&solver->memory, layout->bytes);
    if (solver->spec->average.wanted) block->mean = g_new0(double, WH_MEAN_COUNT * layout->cells);
    return block;
}

void wh_block_free(wh_block *block) {
    if (block->data) g_ptr_array_add(block->layout->spare, block->data);
    for (int kind = 0; kind < WH_WALL_KINDS; kind++) wh_mask_clear(&block->mask[kind]);
    g_free(block->mean);
    g_free(block);
}

void wh_block_survey(const wh_blocks *solver, const wh_node *node, wh_block *block) {
    block->mask[WH_FIXED] = wh_mask_of(solver, node, WH_FIXED);
    block->near_body = block->mask[WH_FIXED].solid || wh_is_near_body(solver, node);
    if (solver->moving_bodies && node->level == solver->engine.levels - 1) {
        block->mask[WH_MOVING] = wh_mask_of(solver, node, WH_MOVING);
    }
    wh_block_count_fluid(solver, block);
}

void wh_block_count_fluid(const wh_blocks *solver, wh_block *block) {
    block->fluid_cells = (int64_t)block->layout->cells;
    if (!block->mask[WH_FIXED].solid && !block->mask[WH_MOVING].solid) return;
    WH_EACH_IN_BOX (cell, wh_zero_cell, block->layout->size) {
        block->fluid_cells -= wh_is_solid(solver, block, cell);
    }
}

void wh_block_write_state(const wh_blocks *solver, const wh_block *block, size_t cell, double *f) {
    const wh_model *model = solver->model;
    const wh_lattice *flow = model->flow;
    const wh_relaxation *relaxation = &wh_level_scales(solver, block->level)->relaxation;
    if (relaxation->forced) {
        double density = 0, temperature = 0, force[3];
        for (int q = 0; q < model->populations; q++)
            *(q < flow->q ? &density : &temperature) += f[q];
        wh_block_field(solver, block, cell, force);
        for (int a = 0; a < 3; a++) {
            force[a] += relaxation->acceleration[a] + relaxation->buoyancy[a] * temperature;
            force[a] *= wh_inertia(model, density);
        }
        for (int q = 0; q < flow->q; q++)
            f[q] -= flow->w[q] * wh_along(flow, q, force) / (2 * flow->cs2);
    }
    wh_block_write(solver, block, cell, f);
}

double wh_node_bytes(const wh_blocks *solver, const wh_forest *forest, const wh_node *node) {
    enum { LINK_BYTES = 48 }; /* its two slots, its order, its patch and its direction */
    if (!wh_is_stored(node)) return 0;
    const wh_model *model = solver->model;
    const double value = model->precision == WH_SINGLE ? sizeof(float) : sizeof(double);
    const double cells = (double)wh_cells_in(node->size), populations = model->populations;
    double bytes = sizeof(wh_block) + cells * (populations + solver->field_axes) * value;
    if (solver->spec->average.wanted) bytes += cells * WH_MEAN_COUNT * sizeof(double);
    for (int a = 0; a < model->dimension; a++) {
        const int lower = WH_SELF - (a == 0 ? 1 : a == 1 ? 3 : 9), upper = 2 * WH_SELF - lower;
        const double letter =
            (double)wh_letter_values(model, node->size, model->populations, lower);
        const int sides =
            (node->neighbour[lower] == WH_OUTSIDE) + (node->neighbour[upper] == WH_OUTSIDE);
        bytes += letter * (sides * LINK_BYTES + (2 - sides) * value);
        if (a == model->dimension - 1) bytes += 2 * letter * value; /* the arrays' margins */
    }
    /* Per cell at an interface: its children on two boards, their orders, and its sources. */
    const double ghost_cells = 2.5 * (1 << model->dimension) + 3;
    return bytes +
           (double)wh_interface_cells(forest, node) * ghost_cells * populations * sizeof(double);
}
