/* Keeping the values that a case gives as functions up to date. Main thread only. A function that
 * fails leaves zeros, and its error in the solver. */
#pragma once

#include "solver/blocks/state.h"

/** The acceleration field in lattice units, by cell and axis, at `count` cells along x. */
void wh_acceleration_along(wh_blocks *solver, int level, const int first[3], int count,
                           int64_t tick, double *values);

/** Stores the acceleration field of a block, if the case has one. */
void wh_prescribe_acceleration(wh_blocks *solver, const wh_node *node, const wh_block *block,
                               int64_t tick);

/** What changes with time, after the sweep that began at `tick`. */
void wh_prescribe_after(wh_blocks *solver, int64_t tick);
