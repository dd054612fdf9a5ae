/* Carrying the flow to the blocks of a new forest. */
#pragma once

#include "solver/blocks/state.h"

/** Fills the blocks of these nodes of `next` from the solver's present ones: split from a parent,
 *  merged from children, or fetched from another rank. Collective. */
void wh_transfer(wh_blocks *solver, const wh_forest *next, wh_block *const *block_at,
                 const int *nodes, size_t count);
