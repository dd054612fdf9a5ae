/* The patterns that have been planned, by the surroundings that they suit. */
#pragma once

#include "solver/blocks/pattern.h"

/** Gives each block its pattern, or NULL if it has neither walls nor interfaces. Plans those that
 *  are new. */
void wh_assign_patterns(wh_blocks *solver);

/** Has the next plan start afresh. */
void wh_forget_patterns(wh_blocks *solver);
