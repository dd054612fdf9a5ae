/* Several steps per visit to memory. No step writes a letter or a slot that a neighbour has yet to
 * read, so a block may take one as soon as its neighbours have taken the one before, while it is
 * still in the cache. */
#pragma once

#include "solver/blocks/state.h"

/** The block size that suits waves. False unless the case is large, and lets them run. */
bool wh_wavefront_block(const wh_blocks *solver, int block[3]);

/** The order in which a wave meets the blocks, or NULL if waves would not pay. */
wh_block **wh_wavefront_plan(wh_blocks *solver);

/** Takes all steps up to `end`. Main thread. */
void wh_wavefront_run(wh_blocks *solver, wh_block *const *order, int64_t end);
