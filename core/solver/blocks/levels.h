/* What follows from the case for each level: its step, units, and way to its neighbours. */
#pragma once

#include "solver/blocks/state.h"

/** Fails if the streaming plugin asks for what it cannot have. */
wh_status wh_levels_start(wh_blocks *solver, wh_error *err);

/** The case's block size, or the default, which depends on the case alone. */
void wh_choose_block(const wh_blocks *solver, int block[3]);
