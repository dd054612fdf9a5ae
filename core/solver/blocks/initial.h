/* The state at the start time. */
#pragma once

#include "solver/blocks/state.h"

/** Fills every block from the initial fields, with the stress and heat flux that they imply. */
void wh_fill_initial(wh_blocks *solver);
