/* The block hierarchy: a grid of root blocks, each the top of a tree whose blocks all have the
 * root's number of cells. Leaves that touch, even at a corner, differ by at most one level. A
 * forest is immutable but for `rank`, `solid` and `placed`; adapting makes a new one. */
#pragma once

#include "case/case.h"

enum { WH_NEIGHBOURS = 27, WH_SELF = 13, WH_MIN_BLOCK = 4 };
enum { WH_COARSER = -1, WH_OUTSIDE = -2 }; /* in place of a neighbour */

typedef struct wh_node {
    int level;
    int start[3], size[3]; /* in cells of its level */
    int parent, children;  /* -1 if none; the children are consecutive */
    int previous;          /* the same block in the forest that this one was adapted from, or -1 */
    int neighbour[WH_NEIGHBOURS]; /* on its level, at (x + 1) + 3 (y + 1) + 9 (z + 1) */
    int rank;                     /* a leaf's owner */
    bool solid;                   /* wholly inside a body, so not stored */
    uint32_t placed;              /* the solver's note of what the place demands; zero at first */
} wh_node;

typedef struct wh_forest {
    int dimension;
    wh_domain domain;
    int block[3]; /* the size that the roots were cut to */
    int count;
    wh_node *nodes;               /* level by level, each along the Z-curve */
    int first[WH_MAX_LEVELS + 1]; /* of each level */
    int roots[3];
    int *cuts[3]; /* roots[a] + 1 planes, in coarsest cells */
    int *root_at; /* x fastest */
} wh_forest;

/** The roots alone. */
wh_forest *wh_forest_new(const wh_domain *domain, int dimension, const int block[3]);
void wh_forest_free(wh_forest *forest);

/** Sets `refined` wherever balance demands it. It has one flag per node: true for those that are
 *  to have children. A leaf can only split once, and only a parent of leaves can merge. */
void wh_forest_balance(const wh_forest *forest, bool *refined);

/** The forest in which exactly the `refined` nodes have children. */
wh_forest *wh_forest_adapted(const wh_forest *forest, const bool *refined);

/** The finest node, down to `level`, that holds this cell of `level`, which is in the domain. */
int wh_forest_locate(const wh_forest *forest, int level, const int cell[3]);

/** A leaf's neighbour on its own level or else the coarser leaf there; or WH_OUTSIDE. */
int wh_forest_beside(const wh_forest *forest, const wh_node *node, int direction);

/** Follows neighbours from `node` to the node of its level that holds `cell`, which counts from
 *  the node's corner on the way in and out. Returns that node, WH_COARSER or WH_OUTSIDE. */
static inline int wh_forest_walk(const wh_forest *forest, int node, int cell[3]) {
    for (;;) {
        const wh_node *from = &forest->nodes[node];
        int step[3];
        for (int a = 0; a < 3; a++) step[a] = cell[a] < 0 ? -1 : cell[a] >= from->size[a];
        const int direction = WH_SELF + step[0] + 3 * step[1] + 9 * step[2];
        if (direction == WH_SELF) return node;
        node = from->neighbour[direction];
        if (node < 0) return node;
        for (int a = 0; a < 3; a++) {
            if (step[a] > 0) cell[a] -= from->size[a];
            if (step[a] < 0) cell[a] += forest->nodes[node].size[a];
        }
    }
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name being declared
/** Runs the next statement for each `int direction` in which a block may lie, WH_SELF included. */
#define WH_EACH_NEIGHBOUR(direction, forest)                                                       \
    for (int wh_most = (forest)->dimension == 2 ? 4 : WH_SELF, direction = WH_SELF - wh_most;      \
         (direction) <= WH_SELF + wh_most; (direction)++)
// NOLINTEND(bugprone-macro-parentheses)

/** The component along `axis` of a neighbour's direction. */
static inline int wh_offset(int direction, int axis) {
    return (axis == 0 ? direction % 3 : axis == 1 ? direction / 3 % 3 : direction / 9) - 1;
}

/** A bit for each of the directions, itself included, of the blocks within `reach` cells of a cell.
 */
static inline uint32_t wh_blocks_within(const int size[3], const int cell[3], int reach) {
    uint32_t found = 1U << WH_SELF;
    for (int a = 0, stride = 1; a < 3; a++, stride *= 3) {
        found |= (cell[a] < reach ? found >> stride : 0) |
                 (size[a] - cell[a] <= reach ? found << stride : 0);
    }
    return found;
}

static inline bool wh_is_leaf(const wh_node *node) { return node->children < 0; }
static inline bool wh_is_stored(const wh_node *node) { return wh_is_leaf(node) && !node->solid; }

/** A bit for each direction in which the leaves are coarser. */
static inline uint32_t wh_coarser_sides(const wh_node *node) {
    uint32_t sides = 0;
    for (int d = 0; d < WH_NEIGHBOURS; d++)
        sides |= (uint32_t)(node->neighbour[d] == WH_COARSER) << d;
    return sides;
}

static inline size_t wh_cells_in(const int size[3]) {
    return (size_t)size[0] * (size_t)size[1] * (size_t)size[2];
}

static inline size_t wh_cell_index(const int size[3], const int cell[3]) {
    return cell[0] + size[0] * ((size_t)cell[1] + (size_t)size[1] * cell[2]);
}

static inline void wh_cell_at(const int size[3], size_t index, int cell[3]) {
    const uint32_t row = (uint32_t)index / (uint32_t)size[0];
    cell[0] = (int)((uint32_t)index % (uint32_t)size[0]);
    cell[1] = (int)(row % (uint32_t)size[1]);
    cell[2] = (int)(row / (uint32_t)size[1]);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name being declared
/** Runs the next statement for each `int cell[3]` with low <= cell < high, x fastest. */
#define WH_EACH_IN_BOX(cell, low, high)                                                            \
    for (int cell[3] = {0, 0, (low)[2]}; (cell)[2] < (high)[2]; (cell)[2]++)                       \
        for ((cell)[1] = (low)[1]; (cell)[1] < (high)[1]; (cell)[1]++)                             \
            for ((cell)[0] = (low)[0]; (cell)[0] < (high)[0]; (cell)[0]++)
// NOLINTEND(bugprone-macro-parentheses)

static const int wh_zero_cell[3] = {0, 0, 0};

/** Cells of `level` along an axis of the domain. */
static inline int wh_extent(const wh_forest *forest, int level, int axis) {
    return axis < forest->dimension ? (int)forest->domain.coarse_cells[axis] << level : 1;
}

static inline double wh_cell_edge(const wh_forest *forest, int level) {
    return forest->domain.cell * (1 << (forest->domain.levels - 1 - level));
}

/** Brings a cell back across periodic sides. False if it is outside the domain. */
bool wh_forest_wrap(const wh_forest *forest, int level, int cell[3]);

static inline void wh_cell_center(const wh_forest *forest, int level, const int cell[3],
                                  double point[3]) {
    const double edge = wh_cell_edge(forest, level);
    for (int a = 0; a < 3; a++) {
        point[a] = a < forest->dimension ? forest->domain.origin[a] + (cell[a] + 0.5) * edge : 0;
    }
}

/** The space of `size` cells from `start`, grown by `margin` cells. */
wh_box wh_cells_box(const wh_forest *forest, int level, const int start[3], const int size[3],
                    double margin);
