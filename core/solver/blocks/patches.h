/* Moves between a block, or a set of ghosts, and some slots. */
#pragma once

#include "solver/blocks/arena.h"
#include "solver/blocks/layout.h"

/** One value or one whole cell. */
typedef struct wh_move {
    uint32_t place, slot;
} wh_move;

/** Moves as the time loop reads them. */
typedef struct wh_patches {
    uint32_t *first; /* per slab; NULL if there are none */
    uint32_t *slots;
    uint32_t *address; /* `count` for each parity */
    size_t count;
} wh_patches;

/** Their addresses are the moves' places. Ghosts have no layout, and count as one slab. */
wh_patches wh_sort_by_slab(wh_arena *arena, const wh_layout *layout, const wh_move *moves,
                           size_t count);

/** The same for a leaf's values, whose channels begin at `even` and `odd` after its parity. */
wh_patches wh_leaf_patches(wh_arena *arena, const wh_layout *layout, const wh_move *moves,
                           size_t count, const ptrdiff_t *even, const ptrdiff_t *odd);

struct wh_home;

/** For values that arrive at these places. */
wh_patches wh_patches_from(const struct wh_home *home, const wh_move *moves, size_t count);
