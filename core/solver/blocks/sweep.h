/* One step of one block. Any thread. */
#pragma once

#include "solver/blocks/state.h"

typedef struct wh_span {
    const char *first;
    size_t bytes;
} wh_span;

/** Takes in what the last step sent, collides, and sends and posts the results. Given `later`, it
 *  prefetches from there instead of its own cells, and takes that part off the span. */
void wh_sweep(const wh_blocks *solver, wh_block *block, int64_t tick, wh_span *later);

/** Only takes in, so that the block can be read. This changes no later result. */
void wh_settle(const wh_blocks *solver, wh_block *block);

/** Settles some blocks, on all threads. Main thread. */
void wh_settle_all(const wh_blocks *solver, wh_block *const *blocks, int count);
