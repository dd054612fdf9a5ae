/* Force, torque, heat flow and outflow on boundaries, from what their links exchange. */
#pragma once

#include "solver/blocks/links.h"

/** Chooses the boundaries whose loads someone needs. */
void wh_loads_start(wh_blocks *solver);

/** Readies a batch to be tallied. */
void wh_loads_plan(const wh_blocks *solver, wh_link_batch *batch, wh_arena *arena);

/** Adds a batch's last exchange to its tally. */
void wh_tally_links(const wh_blocks *solver, wh_link_batch *batch);

/** Moves what these links tallied in `ticks` finest steps into the sums of the present coarsest
 *  step. Main thread. */
void wh_loads_collect(wh_blocks *solver, wh_link_set *set, int64_t ticks);

/** Ends a coarsest step, once the tallied blocks have settled: sets the bodies' loads and outflow
 * speeds. Collective. */
void wh_loads_close(wh_blocks *solver);
