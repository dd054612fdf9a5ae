#include "solver/blocks/home.h"

#include "solver/blocks/shell.h"

static void find_bodies(const wh_blocks *solver, const wh_node *node, bool ghosts, wh_walls kind,
                        wh_obstacles *near) {
    int start[3], size[3];
    for (int a = 0; a < 3; a++) {
        const bool used = a < solver->model->dimension;
        start[a] = (node->start[a] << ghosts) - used * WH_TAP_REACH;
        size[a] = used ? (node->size[a] << ghosts) + 2 * WH_TAP_REACH : 1;
    }
    wh_obstacles_find(solver, kind, NULL, node->level + ghosts, start, size, near);
}

bool wh_is_near_body(const wh_blocks *solver, const wh_node *node) {
    wh_obstacles near = {0};
    find_bodies(solver, node, false, WH_FIXED, &near);
    if (!wh_any_obstacle(&near) && node->level + 1 < solver->engine.levels) {
        find_bodies(solver, node, true, WH_FIXED, &near);
    }
    const bool found = wh_any_obstacle(&near);
    wh_obstacles_clear(&near);
    return found;
}

wh_home wh_home_open(wh_blocks *solver, wh_block *block, bool ghosts, wh_walls kind) {
    const wh_node *node = wh_node_of(solver, block);
    wh_home home = {.solver = solver,
                    .block = block,
                    .ghosts = ghosts,
                    .kind = kind,
                    .level = node->level + ghosts,
                    .arena = &wh_worker_of(solver)->arena[kind],
                    .requests = wh_worker_of(solver)->requests};
    home.found = wh_scratch(solver, WH_SCRATCH_FOUND + ghosts, sizeof *home.found);
    home.found->stamp++;
    for (int a = 0; a < 3; a++) home.start[a] = node->start[a] << ghosts;
    if (block->near_body) find_bodies(solver, node, ghosts, WH_FIXED, &home.near);
    if (kind == WH_MOVING) find_bodies(solver, node, ghosts, WH_MOVING, &home.moving);
    return home;
}

void wh_home_close(wh_home *home) {
    wh_obstacles_clear(&home->near);
    wh_obstacles_clear(&home->moving);
}

int wh_layer(uint32_t finer_sides, const int size[3], const int cell[3]) {
    int layer = 1;
    while (layer <= WH_MIN_BLOCK && !(wh_blocks_within(size, cell, layer) & finer_sides)) layer++;
    return layer;
}

static bool found_leaf(const wh_forest *forest, int node, const int cell[3], wh_origin *origin) {
    *origin = (wh_origin){node, wh_cell_index(forest->nodes[node].size, cell), WH_LEAF, 0};
    return wh_is_stored(&forest->nodes[node]);
}

/* A fine cell, counted from the corner of a coarse node. */
static bool find_below(const wh_blocks *solver, int coarse, const int fine[3], wh_origin *origin) {
    int cell[3] = {fine[0] >> 1, fine[1] >> 1, fine[2] >> 1}, size[3] = {1, 1, 1};
    const int index = wh_forest_walk(solver->forest, coarse, cell);
    if (index < 0) return false;
    const wh_node *node = &solver->forest->nodes[index];
    int child = 0;
    for (int a = 0; a < solver->model->dimension; a++) {
        cell[a] = 2 * cell[a] + (fine[a] & 1);
        size[a] = 2 * node->size[a];
        if (wh_is_leaf(node) || cell[a] < node->size[a]) continue;
        cell[a] -= node->size[a];
        child |= 1 << a;
    }
    if (!wh_is_leaf(node)) return found_leaf(solver->forest, node->children + child, cell, origin);
    *origin = (wh_origin){index, 8 * wh_parent_index(node->size, cell) + wh_child_at(cell),
                          WH_FRESH_GHOST, wh_layer(solver->finer_sides[index], size, cell)};
    return !node->solid && origin->layer <= wh_ghost_layers(solver);
}

static bool find_coarse_ghost(const wh_home *home, const int cell[3], wh_origin *origin) {
    const wh_shell *shell = home->block->duties.shell;
    const int *size = home->block->layout->size;
    for (int a = 0; a < 3; a++) {
        if (!shell || cell[a] < -1 || cell[a] > size[a]) return false;
    }
    const int source = shell->source_at[wh_halo_index(home->solver->model->dimension, size, cell)];
    *origin = (wh_origin){home->block->node, source - shell->first_covered, WH_COARSE_GHOST, 0};
    return source >= (int)shell->first_covered;
}

bool wh_look_for_cell(const wh_home *home, const int cell[3], wh_origin *origin) {
    const wh_forest *forest = home->solver->forest;
    if (home->ghosts) return find_below(home->solver, home->block->node, cell, origin);
    int at[3] = {cell[0], cell[1], cell[2]};
    const int found = wh_forest_walk(forest, home->block->node, at);
    if (found >= 0 && wh_is_leaf(&forest->nodes[found])) {
        return found_leaf(forest, found, at, origin);
    }
    if (found == WH_OUTSIDE || home->kind == WH_MOVING) return false;
    if (found >= 0) return find_coarse_ghost(home, cell, origin);
    const int parent = forest->nodes[home->block->node].parent;
    for (int a = 0; a < 3; a++) {
        at[a] = home->start[a] + cell[a] - 2 * forest->nodes[parent].start[a];
    }
    return find_below(home->solver, parent, at, origin);
}
