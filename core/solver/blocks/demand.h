/* Which blocks the case wants finer or coarser. */
#pragma once

#include "solver/blocks/state.h"

typedef enum wh_demand_source {
    WH_BY_PLACE,   /* `inside`, `near`, and what walls and moving bodies need; refines only */
    WH_BY_INITIAL, /* also the indicators, on the initial fields; refines only */
    WH_BY_FLOW     /* also the indicators, on the flow; refines and coarsens */
} wh_demand_source;

/** Sets the finest steps between regrids. */
void wh_demand_start(wh_blocks *solver);

/** The next forest, a level nearer to the demands; NULL if this one will do. Collective. */
wh_forest *wh_demand_forest(wh_blocks *solver, wh_demand_source source);

/** Says which boundaries their schemes keep on the finest level. */
void wh_tell_of_finest_walls(const wh_blocks *solver);
