/* Where the bodies lie in a block. */
#pragma once

#include "solver/blocks/state.h"

/** Finds a block's solid cells and the links that end on bodies of one kind. */
wh_mask wh_mask_of(const wh_blocks *solver, const wh_node *node, wh_walls kind);
void wh_mask_clear(wh_mask *mask);

/** A copy of a mask's cuts. */
static inline GArray *wh_cuts_of(const wh_mask *mask) {
    GArray *cuts = g_array_new(FALSE, FALSE, sizeof(wh_cut));
    return g_array_append_vals(cuts, mask->cuts, mask->cut_count);
}
