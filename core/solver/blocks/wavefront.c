#include "solver/blocks/wavefront.h"

#include "solver/blocks/sweep.h"
#include "solver/blocks/tasks.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>

enum { DEPTH = 4 };             /* steps in one wave */
enum { STRIP_CELLS = 1024 };    /* across a strip: DEPTH rows of its blocks stay in the cache */
enum { FEWEST_CELLS = 300000 }; /* that outgrow a last-level cache */

typedef struct wave {
    wh_blocks *solver;
    int64_t end;
    wh_span later; /* what is left to fetch of the next block that this thread takes from memory */
} wave;

/* In 3D too few blocks fit in a cache. Loads and scripts stop all blocks after every step. */
static bool allows_waves(const wh_blocks *solver) {
    return solver->engine.levels == 1 && solver->model->dimension == 2 && !solver->tally_count &&
           !solver->unsteady_fields && !solver->moving_bodies;
}

bool wh_wavefront_block(const wh_blocks *solver, int block[3]) {
    const wh_domain *domain = &solver->spec->domain;
    const double cells = (double)domain->coarse_cells[0] * (double)domain->coarse_cells[1];
    if (!allows_waves(solver) || cells < FEWEST_CELLS) return false;
    memcpy(block, (int[]){STRIP_CELLS / 8, 16, 1}, 3 * sizeof *block);
    return true;
}

/* Strip by strip, and in each row by row. Along the Z-curve, the blocks that trail the wave would
 * wait for their neighbours until they had left the cache. */
static int compare_places(const void *left, const void *right, void *solver) {
    const int *a = wh_node_of(solver, *(wh_block *const *)left)->start;
    const int *b = wh_node_of(solver, *(wh_block *const *)right)->start;
    const bool same_strip = a[0] / STRIP_CELLS == b[0] / STRIP_CELLS;
    return same_strip && a[1] != b[1] ? a[1] - b[1] : a[0] - b[0];
}

wh_block **wh_wavefront_plan(wh_blocks *solver) {
    if (!allows_waves(solver) || wh_ranks() > 1 || !solver->prefetch) return NULL;
    wh_block **order = wh_arena_copy(&solver->plan_memory, solver->blocks,
                                     solver->block_count * sizeof(wh_block *));
    qsort_r(order, solver->block_count, sizeof(wh_block *), compare_places, solver);
    return order;
}

/* A block's `progress` is twice the tick that it has reached, plus one while it is being swept. */
static bool claim(const wave *front, wh_block *block, int64_t *tick) {
    const wh_blocks *solver = front->solver;
    int64_t progress = __atomic_load_n(&block->progress, __ATOMIC_ACQUIRE);
    if (progress % 2 == 1 || progress / 2 == front->end) return false;
    const int *neighbour = wh_node_of(solver, block)->neighbour;
    WH_EACH_NEIGHBOUR (d, solver->forest) {
        const wh_block *other = neighbour[d] < 0 ? NULL : solver->block_at[neighbour[d]];
        if (other && __atomic_load_n(&other->progress, __ATOMIC_ACQUIRE) < progress) return false;
    }
    *tick = progress / 2;
    return __atomic_compare_exchange_n(&block->progress, &progress, progress + 1, false,
                                       __ATOMIC_ACQUIRE, __ATOMIC_RELAXED);
}

/* Sweeps a block if it may go on, and then each block that was waiting only for that. */
static bool push_on(wave *front, wh_block *block) {
    const wh_blocks *solver = front->solver;
    int64_t tick = 0;
    if (!claim(front, block, &tick)) return false;
    wh_sweep(solver, block, tick, &front->later);
    __atomic_store_n(&block->progress, 2 * (tick + 1), __ATOMIC_RELEASE);
    const int *neighbour = wh_node_of(solver, block)->neighbour;
    WH_EACH_NEIGHBOUR (d, solver->forest) {
        wh_block *other = neighbour[d] < 0 ? NULL : solver->block_at[neighbour[d]];
        if (other && __atomic_load_n(&other->progress, __ATOMIC_RELAXED) == 2 * (tick + 1)) {
            push_on(front, other);
        }
    }
    return true;
}

/* Where the threads' waves meet, whoever is idle takes what is left. */
static void finish(wave *front) {
    const wh_blocks *solver = front->solver;
    for (int first = 0; first < solver->block_count;) {
        bool moved = false;
        for (int b = first; b < solver->block_count; b++) {
            wh_block *block = solver->blocks[b];
            const bool done = __atomic_load_n(&block->progress, __ATOMIC_ACQUIRE) == 2 * front->end;
            if (done && b == first) first++;
            if (!done) moved |= push_on(front, block);
        }
        if (!moved && first < solver->block_count) sched_yield();
    }
}

void wh_wavefront_run(wh_blocks *solver, wh_block *const *order, int64_t end) {
    const double start = omp_get_wtime();
    for (int b = 0; b < solver->block_count; b++) solver->blocks[b]->progress = 2 * solver->tick;
#pragma omp parallel num_threads(solver->threads)
    for (wave front = {.solver = solver, .end = solver->tick}; front.end < end;) {
        const int64_t me = omp_get_thread_num(), team = omp_get_num_threads();
        front.end = MIN(front.end + DEPTH, end);
        wh_tasks tasks = wh_tasks_begin(solver, solver->block_count * me / team,
                                        solver->block_count * (me + 1) / team);
        for (uint32_t b = 0; wh_tasks_next(&tasks, &b);) {
            const wh_block *next = order[MIN((int)b + 1, solver->block_count - 1)];
            front.later = (wh_span){next->data, next->layout->bytes};
            push_on(&front, order[b]);
        }
        finish(&front);
#pragma omp barrier
    }
    solver->tick = end;
    solver->engine.seconds[WH_PHASE_SWEEP] += omp_get_wtime() - start;
}
