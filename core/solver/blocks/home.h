/* Finding the cells around those whose step is being planned. */
#pragma once

#include "solver/blocks/obstacles.h"

typedef struct wh_origin {
    int node;
    uint32_t cell;
    wh_producer producer; /* WH_FRESH_GHOST stands for any fine ghost */
    int layer;            /* of a fine ghost: 1 beside the leaves; otherwise 0 */
} wh_origin;

/** The latest answers of wh_find_cell(), as each cell is asked for by most of its neighbours. */
typedef struct wh_found_cells {
    uint64_t stamp; /* of the home that is open */
    struct wh_found_cell {
        uint64_t stamp;
        int cell[3];
        bool exists;
        wh_origin origin;
    } entries[1024];
} wh_found_cells;

/** A block's leaves, or its fine ghosts. Cells count from the block's corner, on their level. */
typedef struct wh_home {
    wh_blocks *solver;
    wh_block *block;
    bool ghosts;
    wh_walls kind;
    int level, start[3];
    wh_arena *arena;
    wh_requests *requests; /* per post */
    wh_obstacles near;     /* fixed bodies within a tap's reach */
    wh_obstacles moving;
    wh_found_cells *found;
} wh_home;

/** A thread may have one home of leaves open, and one of ghosts. */
wh_home wh_home_open(wh_blocks *solver, wh_block *block, bool ghosts, wh_walls kind);
void wh_home_close(wh_home *home);

/** Whether either of a node's homes would find a fixed body near. */
bool wh_is_near_body(const wh_blocks *solver, const wh_node *node);

/** Fine ghosts come in whole families, and one layer is used up by each step. */
static inline int wh_ghost_layers(const wh_blocks *solver) {
    return MAX(2, solver->coupling.time_ratio);
}

/** The layers that are streamed into: those still needed, or all if they are handed back. */
static inline int wh_streamed_layers(const wh_blocks *solver) {
    return solver->coupling.time_ratio - !solver->streaming->coalesce;
}

/** The index of a fine cell's parent, in a block of `size` cells. */
static inline size_t wh_parent_index(const int size[3], const int fine[3]) {
    return wh_cell_index(size, (int[]){fine[0] >> 1, fine[1] >> 1, fine[2] >> 1});
}

/** Which child of its parent a fine cell is. */
static inline int wh_child_at(const int fine[3]) {
    return (fine[0] & 1) | (fine[1] & 1) << 1 | (fine[2] & 1) << 2;
}

/** How many cells lie from this one to the nearest finer block, on a block of `size` cells;
 *  counted no further than any ghost can be. */
int wh_layer(uint32_t finer_sides, const int size[3], const int cell[3]);

/** What wh_find_cell() does for a cell that it does not remember. */
bool wh_look_for_cell(const wh_home *home, const int cell[3], wh_origin *origin);

/** The leaf or ghost at a place on the home's level, if there is one. It may be solid. */
static inline bool wh_find_cell(const wh_home *home, const int cell[3], wh_origin *origin) {
    const unsigned hash = cell[0] + 37 * cell[1] + 331 * cell[2];
    struct wh_found_cell *entry = &home->found->entries[hash % WH_COUNT(home->found->entries)];
    if (entry->stamp != home->found->stamp || entry->cell[0] != cell[0] ||
        entry->cell[1] != cell[1] || entry->cell[2] != cell[2]) {
        entry->stamp = home->found->stamp;
        for (int a = 0; a < 3; a++) entry->cell[a] = cell[a];
        entry->exists = wh_look_for_cell(home, cell, &entry->origin);
    }
    *origin = entry->origin;
    return entry->exists;
}

/** Returns the first of some slots, counted from the block's first on that post's board. */
static inline uint32_t wh_reserve(const wh_home *home, wh_post_name name, size_t count) {
    return (uint32_t)wh_reserve_slots(&home->requests[name].slots, count);
}

static inline void wh_ask(const wh_home *home, const wh_origin *origin, wh_move move,
                          uint32_t stride) {
    const int streamed_layers = wh_streamed_layers(home->solver);
    wh_request request = {{origin->node, origin->producer, stride}, move};
    wh_request_add(&home->requests[home->kind], request);
    if (origin->producer != WH_FRESH_GHOST || origin->layer > streamed_layers) return;
    /* Ghosts that stream only once take nothing from ghosts that have streamed. */
    if (home->ghosts && streamed_layers == 1) return;
    request.supply.producer = WH_STREAMED_GHOST;
    wh_request_add(&home->requests[home->kind], request);
}

/** Asks for a population after the collision. */
static inline void wh_ask_value(const wh_home *home, const wh_origin *origin, int population,
                                uint32_t slot) {
    wh_ask(home, origin, (wh_move){wh_place(population, origin->cell), slot}, 0);
}

/** Asks for a cell before the collision, with its values `stride` slots apart. */
static inline void wh_ask_cell(const wh_home *home, const wh_origin *origin, uint32_t slot,
                               uint32_t stride) {
    wh_ask(home, origin, (wh_move){origin->cell, slot}, stride);
}
