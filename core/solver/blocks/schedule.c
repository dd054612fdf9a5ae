#include "solver/blocks/schedule.h"

#include "solver/blocks/caches.h"
#include "solver/blocks/rim.h"
#include "solver/blocks/shell.h"
#include "solver/blocks/sweep.h"
#include "solver/blocks/tasks.h"
#include "solver/blocks/wavefront.h"

/* With other ranks, what they wait for is swept first, and travels while the rest is. */
typedef enum stage { OUTER, INNER, COUPLING, STAGE_COUNT } stage;

typedef struct task {
    wh_block *block;
    bool ghosts;
} task;

/* Thread t starts on tasks first[t] to first[t + 1]. */
typedef struct queue {
    task *tasks;
    uint32_t *first;
} queue;

struct wh_schedule {
    queue queues[WH_MAX_LEVELS][STAGE_COUNT]; /* by the coarsest level that is stepping */
    wh_block **wave;                          /* NULL unless a wavefront pays */
};

static size_t pushes_of(const wh_post *post, size_t first, size_t end) {
    size_t values = 0;
    for (size_t k = post->first[2 * first]; k < post->first[2 * end]; k++) {
        values +=
            (size_t)post->deliveries[k].count * (post->deliveries[k].stride ? post->width : 1);
    }
    return values;
}

/* In values moved. */
static size_t cost_of(const wh_blocks *solver, const wh_block *block) {
    const wh_duties *duties = &block->duties;
    const size_t end = duties->bucket + block->layout->slabs;
    size_t cost = block->layout->cells * solver->model->populations;
    cost += 6 * duties->links[WH_FIXED].link_count;
    cost += 3 * pushes_of(&solver->posts[WH_POST_STREAM], duties->bucket, end);
    cost += 2 * pushes_of(&solver->posts[WH_POST_SOURCES], duties->bucket, end);
    const size_t children = duties->rim ? duties->rim->children.count : 0;
    cost += 3 * children * solver->model->populations;
    return cost + pushes_of(&solver->posts[WH_POST_CHILDREN], duties->bucket, end);
}

static size_t cost_of_shell(const wh_shell *shell) { return shell ? shell->pitch + 8 : 0; }

/* Cuts a level's Z-curve into one stretch per thread. */
static void share_level(const wh_blocks *solver, const wh_level *level, bool shells, int *thread) {
    g_autofree double *costs = g_new(double, level->end_block - level->first_block + 1);
    double total = 0, before = 0;
    for (int b = level->first_block; b < level->end_block; b++) {
        const wh_block *block = solver->blocks[b];
        const size_t cost = shells ? cost_of_shell(block->duties.shell) : cost_of(solver, block);
        costs[b - level->first_block] = (double)cost;
        total += (double)cost;
    }
    for (int b = level->first_block; b < level->end_block; b++) {
        const double cost = costs[b - level->first_block];
        if (cost > 0) thread[b] = (int)((before + cost / 2) / total * solver->threads);
        before += cost;
    }
}

static bool is_due(const wh_block *block, bool ghosts, int coarsest, stage when) {
    const wh_shell *shell = block->duties.shell;
    if (!ghosts) {
        const stage sweeps = block->duties.exports ? OUTER : INNER;
        return block->level >= coarsest && when == sweeps;
    }
    if (!shell) return false;
    if (block->level >= coarsest) return when == COUPLING;
    const stage streams = wh_ranks() > 1 ? OUTER : INNER;
    return block->level + 1 == coarsest && shell->streamed && when == streams;
}

static queue build_queue(wh_blocks *solver, const int *const thread_of[2], int coarsest,
                         stage when) {
    wh_arena *arena = &solver->plan_memory;
    const int from = solver->levels[MAX(coarsest - 1, 0)].first_block;
    uint32_t *first = WH_TAKE(arena, uint32_t, solver->threads + 2);
    task *tasks = NULL;
    for (int pass = 0; pass < 2; pass++) {
        for (int b = from; b < solver->block_count; b++) {
            for (int ghosts = 0; ghosts < 2; ghosts++) {
                if (!is_due(solver->blocks[b], ghosts, coarsest, when)) continue;
                if (pass == 0) first[thread_of[ghosts][b] + 2]++;
                if (pass)
                    tasks[first[thread_of[ghosts][b] + 1]++] = (task){solver->blocks[b], ghosts};
            }
        }
        if (pass) break;
        for (int t = 2; t <= solver->threads; t++) first[t + 1] += first[t];
        tasks = WH_TAKE(arena, task, first[solver->threads + 1]);
    }
    return (queue){tasks, first};
}

/* Lets each block prefetch the one after it, unless all of them stay in the cache anyway. */
static void chain_blocks(wh_blocks *solver) {
    size_t bytes = 0;
    const char *next[2] = {NULL, NULL};
    for (int b = solver->block_count - 1; b >= 0; b--) {
        wh_block *block = solver->blocks[b];
        const char **follower = &next[block->duties.exports];
        block->duties.next_data = *follower ? *follower : block->data;
        *follower = block->data;
        bytes += block->layout->bytes;
    }
    solver->prefetch = bytes > (size_t)solver->threads * wh_cached_bytes();
}

void wh_schedule_plan(wh_blocks *solver) {
    solver->schedule = WH_TAKE(&solver->plan_memory, struct wh_schedule, 1);
    g_autofree int *sweeper = g_new0(int, solver->block_count + 1);
    g_autofree int *coupler = g_new0(int, solver->block_count + 1);
    for (int l = 0; l < solver->engine.levels; l++) {
        share_level(solver, &solver->levels[l], false, sweeper);
        share_level(solver, &solver->levels[l], true, coupler);
    }
    for (int l = 0; l < solver->engine.levels; l++) {
        for (stage when = 0; when < STAGE_COUNT; when++) {
            solver->schedule->queues[l][when] =
                build_queue(solver, (const int *[]){sweeper, coupler}, l, when);
        }
    }
    chain_blocks(solver);
    solver->schedule->wave = wh_wavefront_plan(solver);
}

/* The last thread also stands in for any that the system did not start. */
static wh_tasks take_share(const wh_blocks *solver, const queue *work) {
    const int me = omp_get_thread_num(), team = omp_get_num_threads();
    const uint32_t end = work->first[me + 1 == team ? solver->threads : me + 1];
    return wh_tasks_begin(solver, work->first[me], end);
}

void wh_schedule_each(const wh_blocks *solver, wh_block_job *job, void *context) {
    if (!solver->schedule) { /* the mesh has changed since the last plan */
#pragma omp parallel for schedule(dynamic)
        for (int b = 0; b < solver->block_count; b++) job(solver, solver->blocks[b], context);
        return;
    }
#pragma omp parallel num_threads(solver->threads)
    for (stage when = OUTER; when <= INNER; when++) {
        const queue *work = &solver->schedule->queues[0][when];
        if (work->first[solver->threads] == 0) continue;
        wh_tasks tasks = take_share(solver, work);
        for (uint32_t index = 0; wh_tasks_next(&tasks, &index);) {
            job(solver, work->tasks[index].block, context);
        }
#pragma omp barrier
    }
}

/* All threads of the team call this. */
static void run_stage(wh_blocks *solver, int coarsest, stage when, int64_t tick) {
    const queue *work = &solver->schedule->queues[coarsest][when];
    if (work->first[solver->threads] == 0) return;
    const bool carries = omp_get_thread_num() == 0 && wh_ranks() > 1;
    wh_tasks tasks = take_share(solver, work);
    for (uint32_t index = 0; wh_tasks_next(&tasks, &index);) {
        const task *next = &work->tasks[index];
        if (!next->ghosts) wh_sweep(solver, next->block, tick, NULL);
        if (next->ghosts && when == COUPLING) wh_shell_couple(solver, next->block, tick);
        if (next->ghosts && when != COUPLING) wh_shell_stream(solver, next->block, tick);
        if (carries && when == INNER) wh_courier_progress(solver->courier);
    }
#pragma omp barrier
}

/* Books the main thread's time since the last call. */
static void book(wh_blocks *solver, wh_phase phase, double *clock) {
    if (omp_get_thread_num() != 0) return;
    const double now = omp_get_wtime();
    solver->engine.seconds[phase] += now - *clock;
    *clock = now;
}

static void run_tick(wh_blocks *solver, int64_t tick, double *clock) {
    int parity[WH_MAX_LEVELS];
    wh_exchange exchange = {.coarsest = solver->engine.levels - 1, .parity = parity};
    for (int l = solver->engine.levels - 1; l >= 0; l--) {
        parity[l] = wh_parity(solver, l, tick);
        if (wh_begins_step(solver, l, tick)) exchange.coarsest = l;
    }
    const bool alone = wh_ranks() == 1, leads = omp_get_thread_num() == 0;
    run_stage(solver, exchange.coarsest, OUTER, tick);
    if (!alone && leads) wh_courier_begin(solver->courier, &exchange);
    run_stage(solver, exchange.coarsest, INNER, tick);
    book(solver, WH_PHASE_SWEEP, clock);
    if (!alone) {
        if (leads) wh_courier_end(solver->courier, &exchange);
#pragma omp barrier
        book(solver, WH_PHASE_EXCHANGE, clock);
    }
    if (exchange.coarsest == solver->engine.levels - 1) return;
    run_stage(solver, exchange.coarsest, COUPLING, tick);
    book(solver, WH_PHASE_COUPLING, clock);
    if (alone) return;
    exchange.coupling = true;
    if (leads) wh_courier_begin(solver->courier, &exchange);
    if (leads) wh_courier_end(solver->courier, &exchange);
#pragma omp barrier
    book(solver, WH_PHASE_EXCHANGE, clock);
}

void wh_schedule_run(wh_blocks *solver, int64_t end) {
    const int64_t start = solver->tick;
    if (end > start + 1 && solver->schedule->wave) {
        wh_wavefront_run(solver, solver->schedule->wave, end);
        return;
    }
#pragma omp parallel num_threads(solver->threads)
    {
        double clock = omp_get_wtime();
        for (int64_t tick = start; tick < end; tick++) run_tick(solver, tick, &clock);
    }
    solver->tick = end;
}
