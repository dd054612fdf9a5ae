#include "solver/blocks/shell.h"

#include "solver/blocks/cell_arrays.h"
#include "solver/blocks/merge.h"
#include "solver/blocks/prescribed.h"

#include <string.h>

/* Ghosts in arrays `stride` apart: the populations, then any acceleration field. */
static void collide_and_post(const wh_blocks *solver, const wh_block *block, wh_producer producer,
                             const wh_cell_arrays *ghosts, size_t stride, int64_t tick) {
    const wh_post *post = &solver->posts[WH_POST_STREAM];
    const int level = block->level + (producer != WH_COARSE_GHOST);
    const int parity = wh_parity(solver, level, tick);
    const size_t bucket = wh_ghost_bucket(block, producer);
    ptrdiff_t address[WH_MAX_POPULATIONS + 3];
    for (int k = 0; k < post->width; k++) address[k] = (ptrdiff_t)(k * stride);
    wh_push_cells(post, bucket, parity, ghosts->f[0], sizeof(double), address);
    if (!solver->coupling.after_collision) {
        const double *field = ghosts->f[0] + solver->model->populations * stride;
        wh_collide_arrays(solver, level, ghosts, field, stride);
    }
    wh_push_values(post, bucket, parity, ghosts->f[0], sizeof(double), 0);
}

static void copy_field(const wh_blocks *solver, double *cells, const double *field, size_t stride) {
    if (solver->field_axes == 0) return;
    memcpy(cells + solver->model->populations * stride, field,
           solver->field_axes * stride * sizeof(double));
}

static void stream_own_ghosts(const wh_blocks *solver, const wh_block *block, const double *fresh,
                              int64_t tick) {
    const wh_shell *shell = block->duties.shell;
    const int parity = wh_parity(solver, block->level + 1, tick);
    double *streamed = wh_board_of(solver, block, WH_POST_STREAM, parity) + shell->streamed_slot;
    for (const wh_run *run = shell->own_runs; run < shell->own_runs + shell->own_run_count; run++) {
        double *to = streamed + run->position;
        const double *from = fresh + run->address;
        if (run->length == 1) *to = *from;
        if (run->length > 1) wh_copy_run((char *)to, (const char *)from, run->length * sizeof *to);
    }
}

static wh_families families_of(const wh_blocks *solver, const wh_block *block,
                               const wh_cell_arrays *coarse, const wh_cell_arrays *fine) {
    const wh_shell *shell = block->duties.shell;
    return (wh_families){.struct_size = sizeof(wh_families),
                         .pitch = shell->pitch,
                         .count = shell->families,
                         .change = &solver->levels[block->level + 1].from_coarser,
                         .coarse = coarse,
                         .fine = fine,
                         .fluid_children = shell->fluid_children,
                         .around = shell->around,
                         .entry = shell->entry,
                         .cut = shell->cut,
                         .memo = block->duties.ghosts.memo,
                         .scratch = wh_plugin_scratch(solver, coarse, fine)};
}

static void complete_coarse_ghosts(const wh_blocks *solver, const wh_block *block, double *coarse) {
    const wh_shell *shell = block->duties.shell;
    const size_t stride = shell->source_stride, first = shell->first_covered;
    wh_merge_batches(solver, block->level + 1, wh_board_of(solver, block, WH_POST_CHILDREN, 0),
                     shell->covered - shell->first_unmerged, shell->covered_children,
                     coarse + first + shell->first_unmerged, stride);
    for (int a = 0; a < solver->field_axes; a++) {
        memcpy(coarse + (solver->model->populations + a) * stride + first,
               block->duties.ghosts.covered_field + a * stride + first,
               shell->covered * sizeof(double));
    }
}

void wh_shell_couple(const wh_blocks *solver, const wh_block *block, int64_t tick) {
    const wh_shell *shell = block->duties.shell;
    const wh_model *model = solver->model;
    const size_t stride = shell->source_stride,
                 ghost_values = wh_cell_width(solver) * shell->ghost_stride;
    double *coarse = wh_board_of(solver, block, WH_POST_SOURCES, 0);
    double *work =
        wh_scratch(solver, WH_SCRATCH_CELLS,
                   (ghost_values + 3 * MAX(shell->ghost_stride, stride)) * sizeof(double));
    double *acceleration = work + ghost_values;

    complete_coarse_ghosts(solver, block, coarse);
    wh_cell_arrays covered =
        wh_arrays_at(model, coarse + shell->first_covered, shell->covered, stride);
    wh_cell_arrays sources = wh_arrays_at(model, coarse, shell->leaf_sources, stride);
    wh_shift_force(solver, block->level, &sources, stride, 1, acceleration);
    /* Coarse ghosts have their half force already, but their acceleration is yet to be found. */
    wh_shift_force(solver, block->level, &covered, stride, 0, acceleration + shell->first_covered);
    sources.count = shell->first_covered + shell->covered;

    wh_cell_arrays ghosts =
        wh_arrays_at(model, work, shell->pitch << model->dimension, shell->ghost_stride);
    if (shell->families) {
        const wh_families families = families_of(solver, block, &sources, &ghosts);
        solver->streaming->split(solver->spec->streaming.config, model, &families);
        copy_field(solver, work, block->duties.ghosts.fresh_field, shell->ghost_stride);
        wh_shift_force(solver, block->level + 1, &ghosts, shell->ghost_stride, -1, acceleration);
        collide_and_post(solver, block, WH_FRESH_GHOST, &ghosts, shell->ghost_stride, tick);
        stream_own_ghosts(solver, block, work, tick);
    }
    if (shell->covered) {
        wh_shift_force(solver, block->level, &covered, stride, -1, acceleration);
        collide_and_post(solver, block, WH_COARSE_GHOST, &covered, stride, tick);
    }
}

/* The streamed ghosts as they are at `tick`: what was pushed to them, and their links' results. */
static wh_cell_arrays arrive(const wh_blocks *solver, const wh_block *block, int64_t tick) {
    wh_shell *shell = block->duties.shell;
    const int parity = !wh_parity(solver, block->level + 1, tick);
    double *board = wh_board_of(solver, block, WH_POST_STREAM, parity) + shell->streamed_slot;
    const wh_cell_arrays ghosts =
        wh_arrays_at(solver->model, board, shell->streamed, shell->streamed_stride);
    const double *results = wh_links_apply(solver, block, &shell->links, WH_FIXED, tick);
    const wh_patches *patches = &shell->links.patches;
    for (size_t k = 0; k < patches->count; k++)
        board[patches->address[k]] = results[patches->slots[k]];
    return ghosts;
}

void wh_shell_stream(const wh_blocks *solver, const wh_block *block, int64_t tick) {
    const wh_shell *shell = block->duties.shell;
    const wh_cell_arrays ghosts = arrive(solver, block, tick);
    copy_field(solver, ghosts.f[0], block->duties.ghosts.streamed_field, shell->streamed_stride);
    collide_and_post(solver, block, WH_STREAMED_GHOST, &ghosts, shell->streamed_stride, tick);
}

const double *wh_shell_coalesce(const wh_blocks *solver, const wh_block *block, int64_t tick) {
    const wh_shell *shell = block->duties.shell;
    const size_t values = solver->model->populations * shell->pitch;
    double *work = wh_scratch(solver, WH_SCRATCH_CELLS, 2 * values * sizeof(double));
    const wh_cell_arrays ghosts = arrive(solver, block, tick);
    const wh_cell_arrays parents = wh_arrays_at(solver->model, work, shell->families, shell->pitch);
    const wh_families families = families_of(solver, block, &parents, &ghosts);
    solver->streaming->coalesce(solver->spec->streaming.config, solver->model, &families,
                                work + values);
    return work;
}

static void prescribe_fine(wh_blocks *solver, const wh_block *block, int64_t tick) {
    const wh_shell *shell = block->duties.shell;
    const wh_node *node = wh_node_of(solver, block);
    for (size_t ghost = 0; ghost < shell->pitch << solver->model->dimension; ghost++) {
        const size_t p = ghost % shell->pitch, child = ghost / shell->pitch;
        if (p >= shell->families) continue;
        int cell[3];
        double field[3];
        wh_cell_at(node->size, shell->parent[p], cell);
        for (int a = 0; a < 3; a++)
            cell[a] = 2 * (node->start[a] + cell[a]) + (int)(child >> a & 1);
        wh_acceleration_along(solver, node->level + 1, cell, 1, tick, field);
        for (int a = 0; a < solver->field_axes; a++) {
            block->duties.ghosts.fresh_field[a * shell->ghost_stride + ghost] = field[a];
            if (shell->streamed_at[ghost] < 0) continue;
            block->duties.ghosts
                .streamed_field[a * shell->streamed_stride + shell->streamed_at[ghost]] = field[a];
        }
    }
}

void wh_shell_prescribe(wh_blocks *solver, const wh_block *block, int64_t tick) {
    const wh_shell *shell = block->duties.shell;
    if (solver->coupling.after_collision) return;
    prescribe_fine(solver, block, tick);
    const wh_node *node = wh_node_of(solver, block);
    int low[3], high[3];
    wh_halo_bounds(solver->model->dimension, node->size, low, high);
    const int32_t *source = shell->source_at - 1;
    WH_EACH_IN_BOX (cell, low, high) {
        if (*++source < (int32_t)shell->first_covered) continue;
        int at[3] = {node->start[0] + cell[0], node->start[1] + cell[1], node->start[2] + cell[2]};
        double field[3];
        wh_forest_wrap(solver->forest, node->level, at);
        wh_acceleration_along(solver, node->level, at, 1, tick, field);
        for (int a = 0; a < solver->field_axes; a++) {
            block->duties.ghosts.covered_field[a * shell->source_stride + *source] = field[a];
        }
    }
}

void wh_shell_furnish(wh_blocks *solver, wh_block *block) {
    const wh_shell *shell = block->duties.shell;
    wh_ghost_state *state = &block->duties.ghosts;
    wh_arena *arena = &solver->plan_memory;
    if (solver->streaming->coalesce) {
        state->memo = WH_TAKE(arena, double, solver->model->populations * shell->pitch);
    }
    if (solver->field_axes == 0) return;
    state->covered_field = WH_TAKE(arena, double, solver->field_axes * shell->source_stride);
    state->fresh_field = WH_TAKE(arena, double, solver->field_axes * shell->ghost_stride);
    state->streamed_field = WH_TAKE(arena, double, solver->field_axes * shell->streamed_stride);
    wh_shell_prescribe(solver, block, solver->tick);
}
