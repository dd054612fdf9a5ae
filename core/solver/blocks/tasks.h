/* Numbered tasks, shared among a team of threads. Each thread starts on a range of its own, the
 * same in every step so that its data stay in its cache, and then takes others' from the far end.
 * A barrier must follow before the next round. */
#pragma once

#include "solver/blocks/state.h"

typedef struct wh_tasks {
    wh_worker *workers;
    int me, team, visited;
    uint32_t next, end; /* taken, and not yet begun */
} wh_tasks;

static inline wh_tasks wh_tasks_begin(const wh_blocks *solver, uint64_t first, uint64_t end) {
    const wh_tasks tasks = {solver->workers, omp_get_thread_num(), omp_get_num_threads(), 0, 0, 0};
    __atomic_store_n(&tasks.workers[tasks.me].tasks, first << 32 | end, __ATOMIC_RELAXED);
    return tasks;
}

/* Taking costs as much as a tenth of a small task, so a thread takes a quarter of its own at once.
 */
static inline bool wh_tasks_next(wh_tasks *tasks, uint32_t *index) {
    if (tasks->next < tasks->end) {
        *index = tasks->next++;
        return true;
    }
    for (; tasks->visited < tasks->team; tasks->visited++) {
        const bool own = tasks->visited == 0;
        uint64_t *left =
            &tasks->workers[own ? tasks->me : (tasks->me + tasks->visited) % tasks->team].tasks;
        uint64_t range = __atomic_load_n(left, __ATOMIC_RELAXED);
        while (range >> 32 < (uint32_t)range) {
            *index = own ? range >> 32 : (uint32_t)range - 1;
            const uint64_t count = own ? ((uint32_t)range - *index) / 4 + 1 : 1;
            const uint64_t rest = own ? range + (count << 32) : range - 1;
            if (__atomic_compare_exchange_n(left, &range, rest, true, __ATOMIC_RELAXED,
                                            __ATOMIC_RELAXED)) {
                tasks->next = *index + 1;
                tasks->end = *index + count;
                return true;
            }
        }
    }
    return false;
}
