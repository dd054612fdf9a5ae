/* One step of one block. Any thread. */
#pragma once

#include "solver/blocks/state.h"

/** Takes in what the last step sent, collides, and sends and posts the results. */
void wh_sweep(const wh_blocks *solver, wh_block *block, int64_t tick);

/** Only takes in, so that the block can be read. This changes no later result. */
void wh_settle(const wh_blocks *solver, wh_block *block);

/** Settles some blocks, on all threads. Main thread. */
void wh_settle_all(const wh_blocks *solver, wh_block *const *blocks, int count);
