#include "solver/blocks/inspect.h"

#include "solver/blocks/cell_arrays.h"
#include "solver/blocks/schedule.h"
#include "solver/blocks/sweep.h"

#include <string.h>

/* A cell is in up to eight views, so its values are worked out once and kept. Only one batch of
 * blocks keeps them at a time, which bounds the memory. */
enum { SMALLEST_BATCH = 1 << 18 /* cells */, MOST_BATCHES = 8 };

enum { LOCK_BIT = 0, READY = 2 };

typedef struct inspection {
    const wh_reader *reader;
    int *region_at, *state; /* by node */
    wh_inspector *inspector;
    void *context;
} inspection;

/* Gives memory to the blocks from `first` on, for about `cells` cells. Returns where they end. */
static int begin_batch(wh_blocks *solver, int first, int count, size_t cells) {
    size_t taken = 0;
    int end = first;
    while (end < count && taken < cells) taken += wh_stride(solver->blocks[end++]->layout->cells);
    double *next = wh_buffer_get(&solver->flow_memory, WH_READ_FLOW * taken * sizeof *next);
    for (int b = first; b < end; b++) {
        solver->blocks[b]->flow = next;
        next += WH_READ_FLOW * wh_stride(solver->blocks[b]->layout->cells);
    }
    return end;
}

/* The first thread to need a block prepares it, so that its values are still in the cache. */
static void prepare_block(const wh_blocks *solver, wh_block *block, int *state) {
    g_bit_lock(state, LOCK_BIT);
    if (!(g_atomic_int_get(state) & READY)) {
        wh_settle(solver, block);
        const size_t cells = block->layout->cells;
        const wh_sheet whole = {block, 0, (int)cells, 1, block->flow, 0, wh_stride(cells)};
        if (block->flow) wh_sheet_read(solver, WH_READ_FLOW, whole);
        g_atomic_int_or(state, READY);
    }
    g_bit_unlock(state, LOCK_BIT);
}

static void show_block(const wh_blocks *solver, wh_block *block, void *context) {
    const inspection *job = context;
    if (!block->flow) return;
    const wh_node *node = wh_node_of(solver, block);
    WH_EACH_NEIGHBOUR (d, solver->forest) {
        const int other = node->neighbour[d];
        if (other < 0 || !solver->block_at[other]) continue;
        if (g_atomic_int_get(&job->state[other]) & READY) continue;
        prepare_block(solver, solver->block_at[other], &job->state[other]);
    }
    wh_view view = wh_view_read(solver, node, job->reader, job->region_at[block->node]);
    job->inspector(solver, node, &view, job->context);
}

void wh_inspect(wh_blocks *solver, int finest, wh_inspector *inspector, void *context) {
    const int count = solver->levels[finest].end_block;
    g_autofree wh_region *regions = g_new(wh_region, count + 1);
    g_autofree int *region_at = g_new(int, solver->forest->count);
    size_t cells = 0;
    for (int b = 0; b < count; b++) {
        regions[b] = wh_region_around(solver->forest, wh_node_of(solver, solver->blocks[b]), 1);
        region_at[solver->blocks[b]->node] = b;
        cells += wh_stride(solver->blocks[b]->layout->cells);
    }
    g_autofree int *state = g_new(int, solver->forest->count);
    g_autoptr(wh_reader) reader = wh_reader_open_unsettled(solver, WH_READ_FLOW, regions, count);
    inspection job = {reader, region_at, state, inspector, context};
    for (int first = 0; first < count;) {
        const int end =
            begin_batch(solver, first, count, MAX(cells / MOST_BATCHES + 1, SMALLEST_BATCH));
        memset(state, 0, solver->forest->count * sizeof *state);
        wh_schedule_each(solver, show_block, &job);
        while (first < end) solver->blocks[first++]->flow = NULL;
    }
}
