/* Finding the cells around those whose step is being planned. */
#pragma once

#include "solver/blocks/obstacles.h"

/** A block's leaves, or its fine ghosts. Cells count from the block's corner, on their level. */
typedef struct wh_home {
    wh_blocks *solver;
    wh_block *block;
    bool ghosts;
    wh_walls kind;
    int level, start[3];
    int thread;
    wh_arena *arena;
    wh_obstacles near; /* fixed bodies within a tap's reach */
    wh_obstacles moving;
} wh_home;

wh_home wh_home_open(wh_blocks *solver, wh_block *block, bool ghosts, wh_walls kind);
void wh_home_close(wh_home *home);

typedef struct wh_origin {
    int node;
    uint32_t cell;
    wh_producer producer; /* WH_FRESH_GHOST stands for any fine ghost */
    int layer;            /* of a fine ghost: 1 beside the leaves; otherwise 0 */
} wh_origin;

/** The leaf or ghost at a place on the home's level, if there is one. It may be solid. */
bool wh_find_cell(const wh_home *home, const int cell[3], wh_origin *origin);

/** Asks for a population after the collision, or with WH_WHOLE_CELL for a cell before it. */
void wh_ask(const wh_home *home, const wh_origin *origin, int population, uint32_t slot,
            uint32_t stride);

/** Fine ghosts come in whole families, and one layer is used up by each step. */
static inline int wh_ghost_layers(const wh_blocks *solver) {
    return MAX(2, solver->coupling.time_ratio);
}

/** The layers that are streamed into: those still needed, or all if they are handed back. */
static inline int wh_streamed_layers(const wh_blocks *solver) {
    return solver->coupling.time_ratio - !solver->streaming->coalesce;
}

/** How many cells lie from this one to the nearest finer block, on a block of `size` cells;
 *  counted no further than any ghost can be. */
int wh_layer(uint32_t finer_sides, const int size[3], const int cell[3]);
