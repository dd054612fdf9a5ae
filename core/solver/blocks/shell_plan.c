#include "solver/blocks/cell_arrays.h"
#include "solver/blocks/shell_planner.h"

#include <xxhash.h>

enum { WANTED = -2 }; /* in `family_at`, until the families are numbered */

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
    for (int k = 0; k < plan->children; k++) {
        for (size_t p = 0; p < shell->families; p++) {
            int parent[3], fine[3];
            wh_cell_at(size, shell->parent[p], parent);
            child_of(parent, k, fine);
            if (!(shell->fluid_children[p] >> k & 1)) continue;
            if (wh_layer(sides, fine_size, fine) > wh_streamed_layers(plan->solver)) continue;
            const size_t ghost = k * shell->pitch + p;
            shell->streamed_at[ghost] = (int32_t)(all ? ghost : shell->streamed++);
        }
    }
    shell->numbering =
        XXH3_64bits_withSeed(shell->streamed_at, plan->children * shell->pitch * sizeof(int32_t),
                             XXH3_64bits(shell->family_at, wh_cells_in(size) * sizeof(int32_t)));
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
    const bool unhindered = plan->own_source && !wh_any_obstacle(&plan->near);
    for (int q = 0; q < model->flow->q; q++) {
        const int *c = model->flow->c[q];
        const int upwind[3] = {fine[0] - c[0], fine[1] - c[1], fine[2] - c[2]};
        const ptrdiff_t own = unhindered ? own_ghost_at(plan, upwind) : NONE;
        for (int k = q; own != NONE && k < model->populations; k += model->flow->q) {
            plan->own_source[k * shell->streamed_stride + index] =
                (int32_t)(k * shell->ghost_stride + own);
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

static void join_own_runs(const planner *plan, size_t values) {
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(wh_run));
    const int32_t *source = plan->own_source;
    for (size_t first = 0, end = 1; first < values; first = end++) {
        if (source[first] == NONE) continue;
        while (end < values && source[end] == source[end - 1] + 1) end++;
        g_array_append_vals(runs, &(wh_run){source[first], first, end - first}, 1);
    }
    plan->shell->own_runs = wh_arena_copy(plan->home.arena, runs->data, runs->len * sizeof(wh_run));
    plan->shell->own_run_count = runs->len;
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
    const size_t values = model->populations * shell->streamed_stride;
    if (wh_streamed_layers(plan->solver) == 1) {
        plan->own_source = memset(g_new(int32_t, values + 1), 0xFF, values * sizeof(int32_t));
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
    if (plan->own_source) join_own_runs(plan, values);
    g_free(plan->own_source);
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
    block->duties.shell = plan.shell = WH_TAKE(plan.home.arena, wh_shell, 1);
    find_families(&plan);
    wh_shell_plan_sources(&plan);
    plan_streaming(&plan);
    wh_obstacles_clear(&plan.near);
    wh_home_close(&plan.home);
}
