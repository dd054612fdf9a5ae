/* The order of work within a finest step, and its sharing among threads. */
#pragma once

#include "solver/blocks/state.h"

/** Lists the tasks of the present plan. */
void wh_schedule_plan(wh_blocks *solver);

/** Runs the finest steps from solver->tick up to `end`, on all threads. Collective. */
void wh_schedule_run(wh_blocks *solver, int64_t end);

typedef void wh_block_job(const wh_blocks *solver, wh_block *block, void *context);

/** Does a job on every block, each on the thread that has it in its cache. */
void wh_schedule_each(const wh_blocks *solver, wh_block_job *job, void *context);
