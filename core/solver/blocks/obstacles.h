/* The case's bodies and sides as the lattice meets them. Cells count from the domain's corner. */
#pragma once

#include "solver/blocks/state.h"

/** Bodies near some cells, as indices of boundaries. Starts as {0}. */
typedef struct wh_obstacles {
    GArray *index;
    bool enclosed; /* one of them holds all those cells */
} wh_obstacles;

static inline bool wh_any_obstacle(const wh_obstacles *near) {
    return near->index && near->index->len > 0;
}

/** The bodies of one kind that come within a cell of a box of cells: among `candidates`, or all. */
void wh_obstacles_find(const wh_blocks *solver, wh_walls kind, const wh_obstacles *candidates,
                       int level, const int start[3], const int size[3], wh_obstacles *near);
void wh_obstacles_clear(wh_obstacles *near);

bool wh_point_in_obstacle(const wh_blocks *solver, const wh_obstacles *near, const double point[3]);
bool wh_cell_in_obstacle(const wh_blocks *solver, const wh_obstacles *near, int level,
                         const int cell[3]);

/** The first body on a segment: sets the cut's boundary, distance and normal. */
bool wh_obstacle_between(const wh_blocks *solver, const wh_obstacles *near, const double from[3],
                         const double to[3], wh_cut *cut);

/** Likewise from a fluid cell to the one at `offset`, across periodic sides and up to others. */
bool wh_obstacle_towards(const wh_blocks *solver, const wh_obstacles *near, int level,
                         const int cell[3], const int offset[3], wh_cut *cut);

/** The side through which a link leaves the domain, if it does. */
bool wh_side_towards(const wh_blocks *solver, int level, const int cell[3], const int c[3],
                     wh_cut *cut);

/** True if a body, posed like this, is in the box or within `distance` of it. */
bool wh_body_reaches(const wh_blocks *solver, size_t boundary, const wh_pose *pose,
                     const wh_box *box, double distance);

/** Finds a block's solid cells and the links that end on bodies of one kind. */
wh_mask wh_mask_of(const wh_blocks *solver, const wh_node *node, wh_walls kind);
void wh_mask_clear(wh_mask *mask);

/** A copy of a mask's cuts. */
static inline GArray *wh_cuts_of(const wh_mask *mask) {
    GArray *cuts = g_array_new(FALSE, FALSE, sizeof(wh_cut));
    return g_array_append_vals(cuts, mask->cuts, mask->cut_count);
}
