/* Several steps per visit to memory. Letters and boards have two sides, so a block may take a step
 * as soon as its neighbours have taken the one before, while it is still in the cache. */
#pragma once

#include "solver/blocks/state.h"

/** True for a large uniform 2D grid on one rank. In 3D too few blocks fit in a cache. */
bool wh_wavefront_pays(const wh_blocks *solver);

/** Does what wh_schedule_run() does. */
void wh_wavefront_run(wh_blocks *solver, int64_t end);
