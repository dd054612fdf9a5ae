#include "solver/blocks/cell_arrays.h"
#include "solver/blocks/merge.h"
#include "solver/blocks/shell_planner.h"

/* In the order in which they are numbered. */
typedef enum source_kind { LEAF, MERGED, UNMERGED, KINDS } source_kind;

typedef struct source {
    source_kind kind;
    int cell[3];
    wh_origin origin; /* unless it is unmerged */
} source;

enum { LISTED = -2 }; /* in `source_at`, until the sources are numbered */

static bool is_solid(const planner *plan, const int cell[3]) {
    const uint8_t *solid = plan->home.block->mask[WH_FIXED].solid;
    return solid && solid[wh_halo_index(plan->dimension, plan->node->size, cell)];
}

static int32_t *source_at(const planner *plan, const int cell[3]) {
    return &plan->shell->source_at[wh_halo_index(plan->dimension, plan->node->size, cell)];
}

static void list_source(const planner *plan, GArray *sources, source found) {
    *source_at(plan, found.cell) = LISTED;
    g_array_append_val(sources, found);
}

/* Whether one block has all the children as fluid leaves. Finds the first. */
static bool is_whole_family(planner *plan, const int parent[3], wh_origin *first) {
    int fine[3];
    wh_origin last;
    child_of(parent, plan->children - 1, fine);
    if (!wh_find_cell(&plan->home, fine, &last)) return false;
    child_of(parent, 0, fine);
    return wh_find_cell(&plan->home, fine, first) && first->node == last.node &&
           fluid_children_of(plan, parent) + 1 == 1 << plan->children;
}

static void list_coarse_ghosts(planner *plan, GArray *sources) {
    for (uint32_t sides = plan->solver->finer_sides[plan->home.block->node]; sides;
         sides &= sides - 1) {
        int low[3], high[3];
        cells_beside(plan->node, __builtin_ctz(sides), 0, low, high);
        WH_EACH_IN_BOX (cell, low, high) {
            if (is_solid(plan, cell)) continue;
            source ghost = {.cell = {cell[0], cell[1], cell[2]}};
            ghost.kind = is_whole_family(plan, cell, &ghost.origin) ? MERGED : UNMERGED;
            ghost.origin.producer = WH_PARENT;
            list_source(plan, sources, ghost);
        }
    }
}

/* If a leaf holds this cell of the block or its halo. */
static void list_leaf(const planner *plan, const int cell[3], GArray *sources) {
    const wh_forest *forest = plan->solver->forest;
    int at[3] = {cell[0], cell[1], cell[2]};
    const int node = wh_forest_walk(forest, plan->home.block->node, at);
    if (node < 0 || !wh_is_stored(&forest->nodes[node])) return;
    const wh_origin origin = {node, wh_cell_index(forest->nodes[node].size, at), WH_LEAF, 0};
    list_source(plan, sources, (source){LEAF, {cell[0], cell[1], cell[2]}, origin});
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

/* Fills `around` with places in `source_at`, and lists the leaves there. */
static void find_cells_around(const planner *plan, GArray *sources) {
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
            const int32_t *number = source_at(plan, cell);
            if (*number == NONE && !is_solid(plan, cell)) list_leaf(plan, cell, sources);
            if (*number != NONE) *around = (int32_t)(number - shell->source_at);
        }
    }
}

/* So that each block fills slots in a row, and from cells in a row where it can. */
static int compare_sources(const void *left, const void *right) {
    const source *a = left, *b = right;
    if (a->kind != b->kind) return (int)a->kind - (int)b->kind;
    if (a->origin.node != b->origin.node) return a->origin.node - b->origin.node;
    return (int)a->origin.cell - (int)b->origin.cell;
}

static void ask_for_cell(const planner *plan, wh_post_name name, const wh_origin *from, size_t slot,
                         size_t stride) {
    const wh_request request = {{from->node, from->producer, stride}, {from->cell, slot}};
    wh_request_add(&plan->home.requests[name], request);
}

static void ask_for_children(planner *plan, const source *parents, size_t count) {
    uint8_t *fluid = WH_TAKE(plan->home.arena, uint8_t, wh_padded(count));
    plan->shell->covered_children = fluid;
    wh_reserve(&plan->home, WH_POST_CHILDREN, wh_batched_values(plan->solver, count));
    for (size_t p = 0; p < count; p++) fluid[p] = fluid_children_of(plan, parents[p].cell);
    for (int k = 0; k < plan->children; k++) {
        for (size_t p = 0; p < count; p++) {
            int fine[3];
            wh_origin leaf;
            child_of(parents[p].cell, k, fine);
            if (!wh_find_cell(&plan->home, fine, &leaf)) fluid[p] &= ~(1U << k);
            if (!(fluid[p] >> k & 1)) continue;
            ask_for_cell(plan, WH_POST_CHILDREN, &leaf, wh_batched_child(plan->solver, count, p, k),
                         WH_BATCH_STRIDE);
        }
    }
}

/* The shell has all of the block's slots on both boards. */
static void number_sources(planner *plan, const source *sources, size_t total) {
    wh_shell *shell = plan->shell;
    size_t count[KINDS] = {0};
    for (size_t k = 0; k < total; k++) count[sources[k].kind]++;
    shell->leaf_sources = count[LEAF];
    shell->first_covered = wh_padded(count[LEAF]);
    shell->first_unmerged = count[UNMERGED] ? wh_padded(count[MERGED]) : count[MERGED];
    shell->covered = shell->first_unmerged + count[UNMERGED];
    shell->source_stride = wh_stride(shell->first_covered + shell->covered);
    wh_reserve(&plan->home, WH_POST_SOURCES, wh_cell_width(plan->solver) * shell->source_stride);
    size_t next[KINDS] = {0, shell->first_covered, shell->first_covered + shell->first_unmerged};
    for (const source *one = sources; one < sources + total; one++) {
        const size_t number = next[one->kind]++;
        *source_at(plan, one->cell) = (int32_t)number;
        if (one->kind == UNMERGED) continue;
        ask_for_cell(plan, WH_POST_SOURCES, &one->origin, number, shell->source_stride);
    }
    ask_for_children(plan, sources + total - count[UNMERGED], count[UNMERGED]);
}

void wh_shell_plan_sources(planner *plan) {
    wh_shell *shell = plan->shell;
    shell->source_at = all_none(plan->home.arena, wh_halo_cells(plan->dimension, plan->node->size));
    g_autoptr(GArray) sources = g_array_sized_new(FALSE, FALSE, sizeof(source), 1);
    if (plan->solver->coupling.coarse_ghosts) list_coarse_ghosts(plan, sources);
    find_cells_around(plan, sources);
    g_array_sort(sources, compare_sources);
    number_sources(plan, (const void *)sources->data, sources->len);
    for (size_t k = 0; k < shell->families * plan->neighbours; k++) {
        if (shell->around[k] != NONE) shell->around[k] = shell->source_at[shell->around[k]];
    }
}
