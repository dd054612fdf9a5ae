/* The case's bodies and sides as the lattice meets them. Cells count from the domain's corner. */
#pragma once

#include "solver/blocks/state.h"

/** Bodies near some cells, as indices of boundaries. Starts as {0}. */
typedef struct wh_obstacles {
    uint32_t count, few[4], *many; /* see wh_obstacle_list() */
    bool enclosed;                 /* one of them holds all those cells */
} wh_obstacles;

static inline bool wh_any_obstacle(const wh_obstacles *near) { return near->count > 0; }

static inline const uint32_t *wh_obstacle_list(const wh_obstacles *near) {
    return near->many ? near->many : near->few;
}

/** The bodies of one kind that come within a cell of a box of cells: among `candidates`, or all. */
void wh_obstacles_find(const wh_blocks *solver, wh_walls kind, const wh_obstacles *candidates,
                       int level, const int start[3], const int size[3], wh_obstacles *near);
void wh_obstacles_clear(wh_obstacles *near);

bool wh_point_in_obstacle(const wh_blocks *solver, const wh_obstacles *near, const double point[3]);
bool wh_cell_in_obstacle(const wh_blocks *solver, const wh_obstacles *near, int level,
                         const int cell[3]);

/** A segment no longer than `limit` meets no body if it is shorter than the sum of its ends'
 *  clearances. */
double wh_obstacle_clearance(const wh_blocks *solver, const wh_obstacles *near,
                             const double point[3], double limit);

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
