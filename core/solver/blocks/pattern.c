#include "solver/blocks/pattern.h"

#include "solver/blocks/mask.h"
#include "solver/blocks/patches.h"
#include "solver/blocks/rim.h"
#include "solver/blocks/shell.h"

/* Whether a fluid cell's link is still open. */
static bool is_open(const wh_home *home, const uint32_t *cut_links, const int cell[3], int link) {
    const int *size = home->block->layout->size;
    const uint8_t *solid = home->block->mask[WH_FIXED].solid;
    if (solid && solid[wh_halo_index(home->solver->model->dimension, size, cell)]) return false;
    return !cut_links || !(cut_links[wh_cell_index(size, cell)] >> link & 1);
}

static void add_side_cuts(const wh_home *home, int direction, uint32_t *cut_links, GArray *cuts) {
    const wh_lattice *flow = home->solver->model->flow;
    const int *size = home->block->layout->size;
    for (int q = 1; q < flow->q; q++) {
        int low[3], high[3];
        if (!wh_cells_facing(size, direction, flow->c[q], low, high)) continue;
        WH_EACH_IN_BOX (cell, low, high) {
            if (!is_open(home, cut_links, cell, q)) continue;
            wh_cut cut = {.cell = {cell[0], cell[1], cell[2]}, .direction = q};
            const int *start = home->start;
            const int global[3] = {start[0] + cell[0], start[1] + cell[1], start[2] + cell[2]};
            wh_side_towards(home->solver, home->level, global, flow->c[q], &cut);
            cut_links[wh_cell_index(size, cell)] |= 1U << q;
            g_array_append_val(cuts, cut);
        }
    }
}

/* Adds the sides' cuts to the bodies'. Returns a bit per cut link for each cell, or NULL. */
static uint32_t *complete_cuts(const wh_home *home, GArray *cuts) {
    const wh_node *node = wh_node_of(home->solver, home->block);
    if (cuts->len == 0 && !wh_touches_side(home->solver, node)) return NULL;
    uint32_t *cut_links = g_new0(uint32_t, home->block->layout->cells);
    for (guint k = 0; k < cuts->len; k++) {
        const wh_cut *cut = &g_array_index(cuts, wh_cut, k);
        cut_links[wh_cell_index(node->size, cut->cell)] |= 1U << cut->direction;
    }
    for (int d = 0; d < WH_NEIGHBOURS; d++) {
        if (node->neighbour[d] == WH_OUTSIDE) add_side_cuts(home, d, cut_links, cuts);
    }
    return cut_links;
}

/* The places that ghosts stream into, and for each the ghost. */
typedef struct inflow {
    wh_move *moves;
    wh_origin *origins;
    uint32_t count;
} inflow;

static void find_ghost_inflow(const wh_home *home, int direction, const uint32_t *cut_links,
                              inflow *found) {
    const wh_model *model = home->solver->model;
    const wh_layout *layout = home->block->layout;
    const bool walled = cut_links || home->block->mask[WH_FIXED].solid;
    for (int k = 0; k < layout->channels; k++) {
        const int upwind = wh_opposite(wh_channel_direction(model, k));
        const int *c = model->flow->c[upwind];
        int low[3], high[3];
        if (!wh_cells_facing(layout->size, direction, c, low, high)) continue;
        WH_EACH_IN_BOX (cell, low, high) {
            const int from[3] = {cell[0] + c[0], cell[1] + c[1], cell[2] + c[2]};
            if (walled && !is_open(home, cut_links, cell, upwind)) continue;
            if (!wh_find_cell(home, from, &found->origins[found->count])) continue;
            found->moves[found->count] =
                (wh_move){wh_place(k, wh_cell_index(layout->size, cell)), found->count};
            found->count++;
        }
    }
}

static wh_patches plan_ghost_inflow(const wh_home *home, const uint32_t *cut_links) {
    wh_blocks *solver = home->solver;
    const wh_node *node = wh_node_of(solver, home->block);
    uint32_t sides = solver->finer_sides[home->block->node] | wh_coarser_sides(node);
    size_t most = 0;
    for (int d = 0; d < WH_NEIGHBOURS; d++) {
        if (sides >> d & 1) most += home->block->layout->letter_values[d];
    }
    if (most == 0) return (wh_patches){0};
    inflow found = {wh_scratch(solver, WH_SCRATCH_TAPS, most * sizeof(wh_move)),
                    wh_scratch(solver, WH_SCRATCH_CELLS, most * sizeof(wh_origin)), 0};
    for (; sides; sides &= sides - 1) {
        find_ghost_inflow(home, __builtin_ctz(sides), cut_links, &found);
    }
    const wh_patches patches = wh_patches_from(home, found.moves, found.count);
    const uint32_t first = wh_reserve(home, WH_POST_STREAM, found.count);
    for (uint32_t k = 0; k < found.count; k++) {
        const uint32_t channel = wh_place_channel(found.moves[patches.slots[k]].place);
        const int population = wh_channel_population(solver->model, (int)channel);
        wh_ask_value(home, &found.origins[patches.slots[k]], population, first + k);
        patches.slots[k] = first + k;
    }
    return patches;
}

static void find_way(const wh_forest *forest, const wh_node *from, wh_order *order) {
    const int node = order->supply.node, parent = forest->nodes[node].parent;
    for (order->direction = WH_NEIGHBOURS - 1; order->direction >= 0; order->direction--) {
        const int beside = wh_forest_beside(forest, from, order->direction);
        if (beside < 0 || (beside != node && beside != parent)) continue;
        order->child = (int8_t)(beside == node ? -1 : node - forest->nodes[parent].children);
        return;
    }
}

void wh_pattern_plan(wh_blocks *solver, wh_block *block, wh_pattern *pattern) {
    wh_home home = wh_home_open(solver, block, false, WH_FIXED);
    g_autoptr(GArray) cuts = wh_cuts_of(&block->mask[WH_FIXED]);
    g_autofree uint32_t *cut_links = complete_cuts(&home, cuts);
    if (solver->finer_sides[block->node]) wh_shell_plan(solver, block, cut_links);
    pattern->shell = block->duties.shell;
    pattern->rim = wh_rim_plan(&home);
    pattern->from_ghosts = plan_ghost_inflow(&home, cut_links);
    pattern->links = wh_links_plan(&home, cuts, NULL);
    for (int name = 0; name < WH_POST_COUNT; name++) {
        const wh_orders orders = wh_orders_from(&home.requests[name], home.arena);
        for (size_t k = 0; k < orders.count; k++) {
            find_way(solver->forest, wh_node_of(solver, block), &orders.items[k]);
        }
        pattern->orders[name] = orders;
    }
    wh_home_close(&home);
}
