#include "solver/blocks/inspect.h"

#include "solver/blocks/cell_arrays.h"
#include "solver/blocks/schedule.h"
#include "solver/blocks/sweep.h"

/* A cell is in up to eight views, so its values are worked out once and kept. Only one batch of
 * blocks keeps them at a time, which bounds the memory. */
enum { SMALLEST_BATCH = 1 << 18 /* cells */, MOST_BATCHES = 8 };

typedef struct inspection {
    int finest;
    const wh_reader *reader;
    int *region_at; /* by node */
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

static void prepare_block(const wh_blocks *solver, wh_block *block, void *context) {
    const inspection *job = context;
    if (block->level > job->finest) return;
    wh_settle(solver, block);
    if (!block->flow) return;
    const size_t cells = block->layout->cells;
    wh_sheet_read(solver, WH_READ_FLOW,
                  (wh_sheet){block, 0, (int)cells, 1, block->flow, 0, wh_stride(cells)});
}

static void show_block(const wh_blocks *solver, wh_block *block, void *context) {
    const inspection *job = context;
    if (!block->flow) return;
    const wh_node *node = wh_node_of(solver, block);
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
    inspection job = {finest, NULL, region_at, inspector, context};
    g_autoptr(wh_reader) reader = NULL;
    /* A rank without blocks still opens the reader, as the others wait for that. */
    for (int first = 0; first < count || !reader;) {
        const int end =
            begin_batch(solver, first, count, MAX(cells / MOST_BATCHES + 1, SMALLEST_BATCH));
        wh_schedule_each(solver, prepare_block, &job);
        if (!reader) job.reader = reader = wh_reader_open(solver, WH_READ_FLOW, regions, count);
        wh_schedule_each(solver, show_block, &job);
        while (first < end) solver->blocks[first++]->flow = NULL;
    }
}
