/* Working out every block's duties on the present mesh. */
#pragma once

#include "solver/blocks/state.h"

/** Every block must be settled. Collective. */
void wh_plan(wh_blocks *solver);

/** Only the links to moving bodies; the blocks near those must be settled. Collective. */
void wh_plan_moving_links(wh_blocks *solver);
