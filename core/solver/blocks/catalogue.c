#include "solver/blocks/catalogue.h"

#include "solver/blocks/shell.h"

#include <string.h>
#include <xxhash.h>

/* All that a pattern depends on. */
typedef struct surroundings {
    const wh_layout *layout;
    uint32_t finer, coarser; /* a bit per neighbour */
    int beside[3][2];        /* the thickness of the blocks below and above, along each axis */
    int child;               /* of its parent, if that matters */
    int level, start[3];     /* likewise; or else -1 */
    int unused;              /* leaves no padding */
} surroundings;

typedef struct entry {
    surroundings key;
    wh_pattern pattern;
} entry;

static guint hash_key(const void *key) { return (guint)XXH3_64bits(key, sizeof(surroundings)); }

static gboolean same_key(const void *left, const void *right) {
    return memcmp(left, right, sizeof(surroundings)) == 0;
}

/* On the first levels of a periodic domain, one block may lie on both sides of another. */
static bool may_wrap_round(const wh_blocks *solver, const wh_node *node) {
    const bool *periodic = solver->spec->domain.periodic;
    return node->level < 3 && (periodic[0] || periodic[1] || periodic[2]);
}

/* False if there is nothing to plan. */
static bool survey(const wh_blocks *solver, const wh_block *block, surroundings *key) {
    const wh_forest *forest = solver->forest;
    const wh_node *node = wh_node_of(solver, block);
    *key = (surroundings){block->layout, solver->finer_sides[block->node], wh_coarser_sides(node),
                          .level = -1, .start = {-1, -1, -1}};
    const bool walled = block->near_body || wh_touches_side(solver, node);
    if (!walled && !key->finer && !key->coarser) return false;
    for (int a = 0, stride = 1; a < forest->dimension; a++, stride *= 3) {
        for (int upper = 0; upper < 2; upper++) {
            const int other = wh_forest_beside(forest, node, WH_SELF + (upper ? stride : -stride));
            if (other >= 0) key->beside[a][upper] = forest->nodes[other].size[a];
        }
    }
    if (key->coarser) key->child = block->node - forest->nodes[node->parent].children;
    if (walled || may_wrap_round(solver, node)) key->level = node->level;
    if (walled) memcpy(key->start, node->start, sizeof key->start);
    return true;
}

/* A tap looks for the nearest interface, which in thinner blocks may lie beyond the neighbours. */
static bool has_thin_blocks(const wh_forest *forest) {
    for (int a = 0; a < forest->dimension; a++) {
        if (wh_extent(forest, 0, a) / forest->roots[a] < 2 * WH_TAP_REACH) return true;
    }
    return false;
}

static size_t bytes_held(const wh_blocks *solver) {
    size_t bytes = 0;
    for (int t = 0; t < solver->threads; t++) {
        bytes += wh_arena_bytes(&solver->workers[t].arena[WH_FIXED]);
    }
    return bytes;
}

void wh_forget_patterns(wh_blocks *solver) {
    g_clear_pointer(&solver->patterns, g_hash_table_unref);
    for (int t = 0; t < solver->threads; t++) wh_arena_reset(&solver->workers[t].arena[WH_FIXED]);
}

/* Lists the blocks that are the first to have their patterns. */
static void look_up_patterns(wh_blocks *solver, bool shared, GPtrArray *first) {
    for (int b = 0; b < solver->block_count; b++) {
        wh_block *block = solver->blocks[b];
        surroundings key;
        if (!survey(solver, block, &key)) continue;
        entry *found = g_hash_table_lookup(solver->patterns, &key);
        if (!found) {
            found = WH_TAKE(&solver->workers[0].arena[WH_FIXED], entry, 1);
            found->key = key;
            if (shared) g_hash_table_add(solver->patterns, found);
            g_ptr_array_add(first, block);
        }
        block->duties.pattern = &found->pattern;
    }
}

void wh_assign_patterns(wh_blocks *solver) {
    enum { SPARE_BYTES = 16 << 20 };
    const bool shared = !solver->plans_every_block && !has_thin_blocks(solver->forest);
    /* Patterns are not freed one by one, but all together when too many may be out of use. */
    if (!shared || bytes_held(solver) > solver->pattern_budget) wh_forget_patterns(solver);
    const bool afresh = !solver->patterns;
    if (afresh) solver->patterns = g_hash_table_new(hash_key, same_key);
    g_autoptr(GPtrArray) first = g_ptr_array_new();
    look_up_patterns(solver, shared, first);
#pragma omp parallel for schedule(dynamic) if (!solver->scripted_shapes && first->len > 1)
    for (guint k = 0; k < first->len; k++) {
        wh_block *block = first->pdata[k];
        wh_pattern_plan(solver, block, block->duties.pattern);
    }
    for (guint k = 0; k < first->len; k++) {
        wh_pattern *pattern = ((wh_block *)first->pdata[k])->duties.pattern;
        wh_links_prescribe(solver, &pattern->links, WH_FIXED, solver->tick, true);
        if (!pattern->shell) continue;
        wh_links_prescribe(solver, &pattern->shell->links, WH_FIXED, solver->tick, true);
    }
    if (afresh) solver->pattern_budget = 2 * bytes_held(solver) + SPARE_BYTES;
}
