/* A block's share of the plan, in terms that name no other block. It follows from the block's
 * surroundings alone, so blocks that have the same ones share it, on this mesh and on later ones.
 */
#pragma once

#include "solver/blocks/state.h"

struct wh_pattern {
    wh_shell *shell;
    wh_rim *rim;
    wh_patches from_ghosts;
    wh_link_set links; /* to fixed walls; a pattern that has any belongs to one place */
    wh_orders orders[WH_POST_COUNT];
};

/** Plans a pattern from one block that has it, all but its walls' values. Any thread. */
void wh_pattern_plan(wh_blocks *solver, wh_block *block, wh_pattern *pattern);

/** The node that fills an order for a block. */
static inline int wh_supplier(const wh_forest *forest, const wh_node *node, const wh_order *order) {
    if (order->direction < 0) return order->supply.node; /* beyond a thin block's neighbours */
    const int beside = wh_forest_beside(forest, node, order->direction);
    return order->child < 0 ? beside : forest->nodes[beside].children + order->child;
}

static inline bool wh_touches_side(const wh_blocks *solver, const wh_node *node) {
    for (int a = 0, stride = 1; a < solver->model->dimension; a++, stride *= 3) {
        if (node->neighbour[WH_SELF - stride] == WH_OUTSIDE) return true;
        if (node->neighbour[WH_SELF + stride] == WH_OUTSIDE) return true;
    }
    return false;
}
