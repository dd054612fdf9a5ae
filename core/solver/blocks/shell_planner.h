/* What the two halves of a shell's planning share: shell_plan.c for the fine ghosts, and
 * shell_sources.c for the coarse cells that they are split from. */
#pragma once

#include "solver/blocks/shell.h"

#include <string.h>

enum { NONE = -1 };

typedef struct planner {
    wh_blocks *solver;
    const wh_node *node;
    wh_home home; /* of the fine ghosts */
    wh_shell *shell;
    const uint32_t *cut_links;
    int dimension, children, neighbours;
    wh_obstacles near; /* the bodies near one family */
    /* Per value of the streamed ghosts: its place among the fresh ones, or NONE. */
    int32_t *own_source;
} planner;

static inline void child_of(const int parent[3], int child, int fine[3]) {
    for (int a = 0; a < 3; a++) fine[a] = 2 * parent[a] + (child >> a & 1);
}

static inline void from_domain_corner(const planner *plan, const int fine[3], int global[3]) {
    for (int a = 0; a < 3; a++) global[a] = plan->home.start[a] + fine[a];
}

/* Also finds the bodies near the family. */
static inline uint8_t fluid_children_of(planner *plan, const int parent[3]) {
    const int size[3] = {2, 2, plan->dimension - 1};
    int fine[3], global[3];
    child_of(parent, 0, fine);
    from_domain_corner(plan, fine, global);
    wh_obstacles_find(plan->solver, WH_FIXED, &plan->home.near, plan->home.level, global, size,
                      &plan->near);
    unsigned fluid = (1U << plan->children) - 1;
    for (int k = 0; k < plan->children && wh_any_obstacle(&plan->near); k++) {
        child_of(parent, k, fine);
        from_domain_corner(plan, fine, global);
        if (wh_cell_in_obstacle(plan->solver, &plan->near, plan->home.level, global)) {
            fluid &= ~(1U << k);
        }
    }
    return (uint8_t)fluid;
}

/* The cells within `depth` of a neighbour: inside the block, or for depth 0 in its halo. */
static inline void cells_beside(const wh_node *node, int direction, int depth, int low[3],
                                int high[3]) {
    for (int a = 0; a < 3; a++) {
        const int side = wh_offset(direction, a), size = node->size[a];
        low[a] = side > 0 ? MAX(0, size - depth) : side < 0 && depth == 0 ? -1 : 0;
        high[a] = side < 0 ? MIN(size, depth) : size + (side > 0 && depth == 0);
    }
}

static inline int32_t *all_none(wh_arena *arena, size_t count) {
    return memset(WH_TAKE(arena, int32_t, count), 0xFF, count * sizeof(int32_t));
}

/** Needs the families. */
void wh_shell_plan_sources(planner *plan);
