/* The order of work within a finest step, and its sharing among threads. */
#pragma once

#include "solver/blocks/state.h"

/** Lists the tasks of the present plan. */
void wh_schedule_plan(wh_blocks *solver);

/** Runs the finest steps from solver->tick up to `end`, on all threads. Collective. */
void wh_schedule_run(wh_blocks *solver, int64_t end);
