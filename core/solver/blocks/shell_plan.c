#include "solver/blocks/cell_arrays.h"
#include "solver/blocks/shell.h"

#include <string.h>

enum { NONE = -1, WANTED = -2, COVERED = -3 }; /* in `source_at`, until the sources are numbered */

typedef struct planner {
    wh_blocks *solver;
    const wh_node *node;
    wh_home home; /* of the fine ghosts */
    wh_shell *shell;
    const uint32_t *cut_links;
    int dimension, children, neighbours;
    int low[3], high[3]; /* the block with its halo */
    wh_obstacles near;   /* the bodies near one family */
} planner;

static void child_of(const int parent[3], int child, int fine[3]) {
    for (int a = 0; a < 3; a++) fine[a] = 2 * parent[a] + (child >> a & 1);
}

static void from_domain_corner(const planner *plan, const int fine[3], int global[3]) {
    for (int a = 0; a < 3; a++) global[a] = plan->home.start[a] + fine[a];
}

/* Also finds the bodies near the family. */
static uint8_t fluid_children_of(planner *plan, const int parent[3]) {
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
static void cells_beside(const wh_node *node, int direction, int depth, int low[3], int high[3]) {
    for (int a = 0; a < 3; a++) {
        const int side = wh_offset(direction, a), size = node->size[a];
        low[a] = side > 0 ? MAX(0, size - depth) : side < 0 && depth == 0 ? -1 : 0;
        high[a] = side < 0 ? MIN(size, depth) : size + (side > 0 && depth == 0);
    }
}

static int32_t *all_none(wh_arena *arena, size_t count) {
    return memset(WH_TAKE(arena, int32_t, count), 0xFF, count * sizeof(int32_t));
}

static void find_families(planner *plan) {
    wh_shell *shell = plan->shell;
    const size_t cells = wh_cells_in(plan->node->size);
    shell->family_at = all_none(plan->home.arena, cells);
    size_t most = 0;
    for (uint32_t sides = plan->solver->finer_sides[plan->home.block->node]; sides;
         sides &= sides - 1) {
        int low[3], high[3];
        cells_beside(plan->node, __builtin_ctz(sides), wh_ghost_layers(plan->solver) / 2, low,
                     high);
        WH_EACH_IN_BOX (cell, low, high) {
            int32_t *family = &shell->family_at[wh_cell_index(plan->node->size, cell)];
            most += *family == NONE;
            *family = WANTED;
        }
    }
    shell->parent = WH_TAKE(plan->home.arena, uint32_t, wh_padded(most));
    shell->fluid_children = WH_TAKE(plan->home.arena, uint8_t, wh_padded(most));
    for (size_t index = 0; index < cells; index++) {
        if (shell->family_at[index] == NONE) continue;
        int cell[3];
        wh_cell_at(plan->node->size, index, cell);
        const uint8_t fluid = fluid_children_of(plan, cell);
        shell->family_at[index] = fluid ? (int32_t)shell->families : NONE;
        shell->parent[shell->families] = (uint32_t)index;
        shell->fluid_children[shell->families] = fluid;
        shell->families += fluid != 0;
    }
    shell->pitch = wh_padded(shell->families);
    shell->ghost_stride = wh_stride(plan->children * shell->pitch);
}

static bool is_solid(const planner *plan, const int cell[3]) {
    const uint8_t *solid = plan->home.block->mask[WH_FIXED].solid;
    return solid && solid[wh_halo_index(plan->dimension, plan->node->size, cell)];
}

static int32_t *source_at(const planner *plan, const int cell[3]) {
    return &plan->shell->source_at[wh_halo_index(plan->dimension, plan->node->size, cell)];
}

static void mark_coarse_ghosts(const planner *plan) {
    for (uint32_t sides = plan->solver->finer_sides[plan->home.block->node]; sides;
         sides &= sides - 1) {
        int low[3], high[3];
        cells_beside(plan->node, __builtin_ctz(sides), 0, low, high);
        WH_EACH_IN_BOX (cell, low, high) {
            if (is_solid(plan, cell)) continue;
            *source_at(plan, cell) = COVERED;
            plan->shell->covered++;
        }
    }
}

/* The leaf that holds a cell of the block or its halo, or -1. */
static int leaf_holding(const planner *plan, int cell[3]) {
    const int node = wh_forest_walk(plan->solver->forest, plan->home.block->node, cell);
    return node >= 0 && wh_is_stored(&plan->solver->forest->nodes[node]) ? node : -1;
}

/* A lattice without corner links hides a corner if it hides an edge beside it. */
static bool is_behind_wall(const wh_lattice *flow, uint32_t cut_links, const int offset[3]) {
    const bool linked = wh_direction(flow, offset) >= 0;
    for (int q = 1; q < flow->q; q++) {
        const int *c = flow->c[q];
        const int shared = c[0] * offset[0] + c[1] * offset[1] + c[2] * offset[2];
        const bool same = c[0] == offset[0] && c[1] == offset[1] && c[2] == offset[2];
        if (cut_links >> q & 1 && (linked ? same : shared == 2)) return true;
    }
    return false;
}

/* Fills `around` with places in `source_at`, and marks the leaves there. */
static void mark_sources(const planner *plan) {
    wh_shell *shell = plan->shell;
    shell->around = all_none(plan->home.arena, shell->pitch * plan->neighbours);
    const int first[3] = {-1, -1, 2 - plan->dimension}, end[3] = {2, 2, plan->dimension - 1};
    for (size_t p = 0; p < shell->families; p++) {
        int parent[3];
        wh_cell_at(plan->node->size, shell->parent[p], parent);
        const uint32_t cut = plan->cut_links ? plan->cut_links[shell->parent[p]] : 0;
        int32_t *around = shell->around + p * plan->neighbours - 1;
        WH_EACH_IN_BOX (offset, first, end) {
            around++;
            int cell[3] = {parent[0] + offset[0], parent[1] + offset[1], parent[2] + offset[2]};
            if (cut && is_behind_wall(plan->solver->model->flow, cut, offset)) continue;
            int32_t *source = source_at(plan, cell);
            if (*source == NONE && !is_solid(plan, cell) && leaf_holding(plan, cell) >= 0) {
                *source = WANTED;
                shell->leaf_sources++;
            }
            if (*source != NONE) *around = (int32_t)(source - shell->source_at);
        }
    }
}

/* Cells lie one after another on these boards, where the shell has all of the block's slots. */
static void ask_leaf(const planner *plan, wh_post_name name, int node, uint32_t cell,
                     size_t index) {
    const wh_move move = {cell, index * wh_cell_width(plan->solver)};
    wh_request_add(&plan->home.requests[name], (wh_request){{node, WH_LEAF, 0, 1}, move});
}

static void ask_for_children(planner *plan, const int parent[3], size_t index) {
    wh_shell *shell = plan->shell;
    shell->covered_children[index] = fluid_children_of(plan, parent);
    for (int k = 0; k < plan->children; k++) {
        int fine[3];
        wh_origin leaf;
        child_of(parent, k, fine);
        if (!wh_find_cell(&plan->home, fine, &leaf)) shell->covered_children[index] &= ~(1U << k);
        if (!(shell->covered_children[index] >> k & 1)) continue;
        ask_leaf(plan, WH_POST_CHILDREN, leaf.node, leaf.cell, index * plan->children + k);
    }
}

static void number_sources(planner *plan) {
    wh_shell *shell = plan->shell;
    const size_t width = wh_cell_width(plan->solver);
    const size_t covered_pitch = wh_padded(shell->covered);
    shell->first_covered = wh_padded(shell->leaf_sources);
    shell->source_stride = wh_stride(shell->first_covered + covered_pitch);
    wh_reserve(&plan->home, WH_POST_SOURCES, width * shell->first_covered);
    wh_reserve(&plan->home, WH_POST_CHILDREN, width * covered_pitch * plan->children);
    shell->covered_children = WH_TAKE(plan->home.arena, uint8_t, covered_pitch);
    size_t leaves = 0, covered = 0;
    int32_t *source = shell->source_at;
    WH_EACH_IN_BOX (cell, plan->low, plan->high) {
        if (*source == COVERED) {
            ask_for_children(plan, cell, covered);
            *source = (int32_t)(shell->first_covered + covered++);
        } else if (*source == WANTED) {
            int at[3] = {cell[0], cell[1], cell[2]};
            const int leaf = leaf_holding(plan, at);
            const size_t index = wh_cell_index(plan->solver->forest->nodes[leaf].size, at);
            ask_leaf(plan, WH_POST_SOURCES, leaf, index, leaves);
            *source = (int32_t)leaves++;
        }
        source++;
    }
    for (size_t k = 0; k < shell->families * plan->neighbours; k++) {
        if (shell->around[k] != NONE) shell->around[k] = shell->source_at[shell->around[k]];
    }
}

static size_t streamed_index(const wh_home *home, const int fine[3]) {
    const wh_shell *shell = home->block->duties.shell;
    const size_t cell = wh_parent_index(home->block->layout->size, fine);
    return shell->streamed_at[wh_ghost_index(shell, cell, wh_child_at(fine))];
}

/* Ghosts that are handed back keep their order; otherwise the streamed ones close up. */
static void number_streamed(const planner *plan) {
    wh_shell *shell = plan->shell;
    const bool all = plan->solver->streaming->coalesce;
    const int *size = plan->node->size;
    const int fine_size[3] = {2 * size[0], 2 * size[1], plan->dimension == 3 ? 2 * size[2] : 1};
    const uint32_t sides = plan->solver->finer_sides[plan->home.block->node];
    shell->streamed_at = all_none(plan->home.arena, plan->children * shell->pitch);
    for (size_t p = 0; p < shell->families; p++) {
        int parent[3], fine[3];
        wh_cell_at(size, shell->parent[p], parent);
        for (int k = 0; k < plan->children; k++) {
            child_of(parent, k, fine);
            if (!(shell->fluid_children[p] >> k & 1)) continue;
            if (wh_layer(sides, fine_size, fine) > wh_streamed_layers(plan->solver)) continue;
            const size_t ghost = k * shell->pitch + p;
            shell->streamed_at[ghost] = (int32_t)(all ? ghost : shell->streamed++);
        }
    }
    if (all) shell->streamed = plan->children * shell->pitch;
    shell->streamed_stride = wh_stride(shell->streamed);
    shell->streamed_slot = wh_reserve(&plan->home, WH_POST_STREAM,
                                      wh_cell_width(plan->solver) * shell->streamed_stride);
}

static bool find_cut(const planner *plan, const wh_obstacles *near, const int fine[3],
                     int direction, wh_cut *cut) {
    const int *c = plan->solver->model->flow->c[direction];
    int global[3];
    from_domain_corner(plan, fine, global);
    wh_forest_wrap(plan->solver->forest, plan->home.level, global);
    *cut = (wh_cut){.cell = {fine[0], fine[1], fine[2]}, .direction = direction};
    return wh_obstacle_towards(plan->solver, near, plan->home.level, global, c, cut) ||
           wh_side_towards(plan->solver, plan->home.level, global, c, cut);
}

/* The index of the shell's fresh ghost at a place, or NONE. */
static ptrdiff_t own_ghost_at(const planner *plan, const int fine[3]) {
    const int *size = plan->node->size;
    for (int a = 0; a < 3; a++) {
        if ((unsigned)fine[a] >= 2U * size[a]) return NONE;
    }
    const size_t cell = wh_parent_index(size, fine);
    if (plan->shell->family_at[cell] == NONE) return NONE;
    return (ptrdiff_t)wh_ghost_index(plan->shell, cell, wh_child_at(fine));
}

static void stream_into(const planner *plan, const int fine[3], size_t index, GArray *cuts) {
    const wh_model *model = plan->solver->model;
    wh_shell *shell = plan->shell;
    const bool unhindered = shell->own_moves && !wh_any_obstacle(&plan->near);
    for (int q = 0; q < model->flow->q; q++) {
        const int *c = model->flow->c[q];
        const int upwind[3] = {fine[0] - c[0], fine[1] - c[1], fine[2] - c[2]};
        const ptrdiff_t own = unhindered ? own_ghost_at(plan, upwind) : NONE;
        for (int k = q; own != NONE && k < model->populations; k += model->flow->q) {
            shell->own_moves[shell->own_move_count++] =
                (wh_move){k * shell->ghost_stride + own, k * shell->streamed_stride + index};
        }
        if (own != NONE) continue;
        wh_origin origin;
        wh_cut cut;
        const bool found = wh_find_cell(&plan->home, upwind, &origin);
        if (q > 0 && (!found || wh_any_obstacle(&plan->near)) &&
            find_cut(plan, &plan->near, fine, wh_opposite(q), &cut)) {
            g_array_append_val(cuts, cut);
            continue;
        }
        /* What comes from beyond the shell reaches no leaf, but boundary rules may read it. */
        if (!found) wh_find_cell(&plan->home, fine, &origin);
        for (int k = q; k < model->populations; k += model->flow->q) {
            wh_ask_value(&plan->home, &origin, k,
                         shell->streamed_slot + k * shell->streamed_stride + index);
        }
    }
}

static uint8_t trace_entry(const planner *plan, const int start[3], int direction) {
    int fine[3] = {start[0], start[1], start[2]}, bounced = 0;
    for (int step = 1; step <= plan->solver->coupling.time_ratio; step++) {
        wh_cut cut;
        if (find_cut(plan, &plan->home.near, fine, direction, &cut)) {
            /* What leaves through an open side does not come back. */
            if (plan->solver->spec->boundaries[cut.boundary].given & WH_GIVEN_PRESSURE) return 0;
            direction = wh_opposite(direction);
            bounced = WH_BOUNCED;
            continue;
        }
        for (int a = 0; a < 3; a++) fine[a] += plan->solver->model->flow->c[direction][a];
        wh_origin origin;
        if (!wh_find_cell(&plan->home, fine, &origin)) return 0;
        if (origin.producer == WH_LEAF) return (uint8_t)(step | bounced);
    }
    return 0;
}

static void plan_streaming(planner *plan) {
    wh_shell *shell = plan->shell;
    const wh_model *model = plan->solver->model;
    const size_t ghosts = plan->children * shell->pitch;
    number_streamed(plan);
    if (plan->solver->streaming->coalesce) {
        shell->entry = WH_TAKE(plan->home.arena, uint8_t, model->flow->q * ghosts);
        shell->cut = WH_TAKE(plan->home.arena, uint32_t, shell->pitch);
    }
    if (wh_streamed_layers(plan->solver) == 1) {
        shell->own_moves = WH_TAKE(plan->home.arena, wh_move, model->populations * shell->streamed);
    }
    g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(wh_cut));
    for (size_t p = 0; p < shell->families && shell->streamed; p++) {
        int parent[3], fine[3];
        wh_cell_at(plan->node->size, shell->parent[p], parent);
        fluid_children_of(plan, parent);
        if (shell->cut && plan->cut_links) shell->cut[p] = plan->cut_links[shell->parent[p]];
        for (int k = 0; k < plan->children; k++) {
            const size_t ghost = k * shell->pitch + p;
            if (shell->streamed_at[ghost] == NONE) continue;
            child_of(parent, k, fine);
            stream_into(plan, fine, shell->streamed_at[ghost], cuts);
            for (int q = 1; shell->entry && q < model->flow->q; q++) {
                shell->entry[q * ghosts + ghost] = trace_entry(plan, fine, q);
            }
        }
    }
    shell->links = wh_links_plan(&plan->home, cuts, streamed_index);
}

void wh_shell_plan(wh_blocks *solver, wh_block *block, const uint32_t *cut_links) {
    const int dimension = solver->model->dimension;
    planner plan = {.solver = solver,
                    .node = wh_node_of(solver, block),
                    .home = wh_home_open(solver, block, true, WH_FIXED),
                    .cut_links = cut_links,
                    .dimension = dimension,
                    .children = 1 << dimension,
                    .neighbours = dimension == 2 ? 9 : 27};
    wh_shell *shell = block->duties.shell = plan.shell = WH_TAKE(plan.home.arena, wh_shell, 1);
    wh_halo_bounds(dimension, plan.node->size, plan.low, plan.high);
    shell->source_at = all_none(plan.home.arena, wh_halo_cells(dimension, plan.node->size));
    find_families(&plan);
    if (solver->coupling.coarse_ghosts) mark_coarse_ghosts(&plan);
    mark_sources(&plan);
    number_sources(&plan);
    plan_streaming(&plan);
    wh_obstacles_clear(&plan.near);
    wh_home_close(&plan.home);
}
