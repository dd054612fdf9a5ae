#include "solver/blocks/prescribed.h"

#include "solver/blocks/shell.h"

enum { STRIP = 64 };

void wh_acceleration_along(wh_blocks *solver, int level, const int first[3], int count,
                           int64_t tick, double *values) {
    double points[STRIP][3];
    for (int k = 0; k < count; k++) {
        wh_cell_center(solver->forest, level, (int[]){first[0] + k, first[1], first[2]}, points[k]);
    }
    wh_error err;
    const wh_status status =
        wh_field_evaluate(&solver->spec->acceleration, count, (const double(*)[3])points,
                          wh_time_at(solver, (double)tick), values, &err);
    wh_keep_error(solver, status, &err);
    for (int k = 0; k < count * solver->field_axes; k++) {
        values[k] = status == WH_OK ? values[k] / wh_level_scales(solver, level)->acceleration : 0;
    }
}

void wh_prescribe_acceleration(wh_blocks *solver, const wh_node *node, const wh_block *block,
                               int64_t tick) {
    const wh_layout *layout = block->layout;
    const int axes = solver->field_axes;
    for (size_t index = 0; axes && index < layout->cells;) {
        int cell[3];
        double values[3 * STRIP];
        wh_cell_at(node->size, index, cell);
        const int count = MIN(STRIP, node->size[0] - cell[0]);
        for (int a = 0; a < 3; a++) cell[a] += node->start[a];
        wh_acceleration_along(solver, node->level, cell, count, tick, values);
        for (int k = 0; k < count; k++, index++) {
            for (int a = 0; a < axes; a++) {
                wh_store(block->data, layout->value_bytes, layout->field[a] + (ptrdiff_t)index,
                         values[k * axes + a]);
            }
        }
    }
}

void wh_prescribe_after(wh_blocks *solver, int64_t tick) {
    const bool accelerates = solver->spec->acceleration.unsteady;
    for (int b = 0; b < solver->block_count; b++) {
        wh_block *block = solver->blocks[b];
        wh_shell *shell = block->duties.shell;
        if (wh_begins_step(solver, block->level, tick)) {
            wh_links_prescribe(solver, &block->duties.links[WH_FIXED], WH_FIXED, tick, false);
        }
        if (shell && wh_begins_step(solver, block->level + 1, tick)) {
            wh_links_prescribe(solver, &shell->links, WH_FIXED, tick, false);
        }
        if (accelerates && wh_begins_step(solver, block->level, tick + 1)) {
            wh_prescribe_acceleration(solver, wh_node_of(solver, block), block, tick + 1);
        }
        if (accelerates && shell && wh_begins_step(solver, block->level + 1, tick + 1)) {
            wh_shell_prescribe(solver, block, tick + 1);
        }
    }
}
