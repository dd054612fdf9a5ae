/* Moves between a home's cells and some slots, by slab. */
#pragma once

#include "solver/blocks/home.h"

/** For whole cells: `address` is the moves' `place`. */
wh_patches wh_sort_by_slab(const wh_home *home, const wh_move *moves, size_t count);

/** For values that arrive at these places. */
wh_patches wh_patches_from(const wh_home *home, const wh_move *moves, size_t count);
