/* Putting the solver on a new forest. All of this is collective. */
#pragma once

#include "solver/blocks/demand.h"

/** Takes over a forest while there are no blocks yet: drops solid leaves and shares the rest.
 *  Refuses one that would not fit in memory. */
wh_status wh_set_forest(wh_blocks *solver, wh_forest *forest, wh_error *err);

/** Makes this rank's blocks, with masks and acceleration but no populations. */
void wh_make_blocks(wh_blocks *solver);

/** Adapts the mesh by one level, if the case demands it, and carries the flow over. The blocks
 *  need a new plan if `changed`. */
wh_status wh_regrid(wh_blocks *solver, wh_demand_source source, bool *changed, wh_error *err);

void wh_drop_blocks(wh_blocks *solver);
