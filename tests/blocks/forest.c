/* Properties of random forests, checked against the geometry by brute force. */
#include "cases.h"
#include "mesh/partition.h"

enum { LEVELS = 4, TRIALS = 24 };

static wh_forest *random_roots(GRand *random) {
    const int dimension = g_rand_int_range(random, 2, 4), edge = 2 * g_rand_int_range(random, 2, 5);
    wh_domain domain = {
        .cell = 1, .levels = dimension == 2 ? LEVELS : LEVELS - 1, .coarse_cells = {1, 1, 1}};
    for (int a = 0; a < dimension; a++) {
        domain.coarse_cells[a] = g_rand_int_range(random, 1, dimension == 2 ? 40 : 18);
        domain.periodic[a] = g_rand_boolean(random);
    }
    return wh_forest_new(&domain, dimension, (int[]){edge, edge, edge});
}

static bool has_only_leaves(const wh_forest *forest, const wh_node *node) {
    bool only = true;
    for (int k = 0; k < 1 << forest->dimension; k++)
        only &= wh_is_leaf(&forest->nodes[node->children + k]);
    return only;
}

static wh_forest *adapt(wh_forest *forest, GRand *random, double splitting, double merging) {
    g_autofree bool *refined = g_new(bool, forest->count);
    for (int n = 0; n < forest->count; n++) {
        const wh_node *node = &forest->nodes[n];
        refined[n] =
            wh_is_leaf(node)
                ? node->level + 1 < forest->domain.levels && g_rand_double(random) < splitting
                : !has_only_leaves(forest, node) || g_rand_double(random) >= merging;
    }
    wh_forest_balance(forest, refined);
    wh_forest *next = wh_forest_adapted(forest, refined);
    wh_forest_free(forest);
    return next;
}

static wh_forest *random_forest(GRand *random) {
    wh_forest *forest = random_roots(random);
    for (int round = 0; round < 5; round++) forest = adapt(forest, random, 0.08, 0.3);
    return forest;
}

static bool is_right_beside(const wh_forest *forest, const wh_node *node, int direction) {
    int cell[3];
    for (int a = 0; a < 3; a++) {
        const int side = wh_offset(direction, a);
        cell[a] = node->start[a] + (side > 0 ? node->size[a] : side);
    }
    if (!wh_forest_wrap(forest, node->level, cell)) return node->neighbour[direction] == WH_OUTSIDE;
    const int found = wh_forest_locate(forest, node->level, cell),
              level = forest->nodes[found].level;
    if (level == node->level) return node->neighbour[direction] == found;
    return level == node->level - 1 && wh_is_leaf(node) &&
           node->neighbour[direction] == WH_COARSER &&
           wh_forest_beside(forest, node, direction) == found;
}

Test(forest, is_balanced_knows_its_neighbours_and_fills_the_domain) {
    g_autoptr(GRand) random = g_rand_new_with_seed(test_seed());
    for (int trial = 0; trial < TRIALS; trial++) {
        wh_forest *forest = random_forest(random);
        double volume = 0;
        int wrong = 0;
        for (const wh_node *node = forest->nodes; node < forest->nodes + forest->count; node++) {
            for (int d = 0; d < WH_NEIGHBOURS; d++) wrong += !is_right_beside(forest, node, d);
            if (wh_is_leaf(node))
                volume += ldexp((double)wh_cells_in(node->size), -forest->dimension * node->level);
        }
        const int64_t *cells = forest->domain.coarse_cells;
        cr_expect(wrong == 0, "trial %d, seed %u", trial, test_seed());
        cr_expect(volume == (double)(cells[0] * cells[1] * cells[2]), "trial %d, seed %u", trial,
                  test_seed());
        wh_forest_free(forest);
    }
}

Test(forest, coarsening_undoes_refining) {
    g_autoptr(GRand) random = g_rand_new_with_seed(test_seed());
    for (int trial = 0; trial < TRIALS; trial++) {
        wh_forest *forest = random_forest(random);
        for (int round = 1; round < LEVELS; round++) forest = adapt(forest, random, 0, 1);
        cr_expect((size_t)forest->count == wh_cells_in(forest->roots), "trial %d, seed %u", trial,
                  test_seed());
        wh_forest_free(forest);
    }
}

Test(forest, roots_mirror_each_other_and_none_is_thin) {
    int wrong = 0;
    for (int cells = 1; cells < 200; cells++) {
        for (int block = 4; block <= 32; block += 2) {
            const wh_domain domain = {.cell = 1, .levels = 1, .coarse_cells = {cells, 4, 1}};
            wh_forest *forest = wh_forest_new(&domain, 2, (int[]){block, block, 1});
            const int *cuts = forest->cuts[0], count = forest->roots[0];
            for (int k = 0; k < count; k++) {
                wrong += cuts[k] != cells - cuts[count - k] ||
                         cuts[k + 1] - cuts[k] < MIN(cells, WH_MIN_BLOCK);
            }
            wh_forest_free(forest);
        }
    }
    cr_expect(wrong == 0);
}

Test(forest, each_level_is_cut_in_order_and_to_within_a_block) {
    g_autoptr(GRand) random = g_rand_new_with_seed(test_seed());
    for (int trial = 0; trial < TRIALS; trial++) {
        wh_forest *forest = random_forest(random);
        const int ranks = g_rand_int_range(random, 1, 12);
        wh_partition(forest, ranks);
        for (int l = 0; l < forest->domain.levels; l++) {
            double work[12] = {0}, total = 0, largest = 0;
            for (int n = forest->first[l], last = 0; n < forest->first[l + 1]; n++) {
                const wh_node *node = &forest->nodes[n];
                if (!wh_is_leaf(node)) continue;
                cr_assert(node->rank >= last && node->rank < ranks, "seed %u", test_seed());
                last = node->rank;
                work[node->rank] += wh_node_work(forest, node);
                total += wh_node_work(forest, node);
                largest = fmax(largest, wh_node_work(forest, node));
            }
            for (int r = 0; r < ranks; r++)
                cr_expect(fabs(work[r] - total / ranks) <= largest, "seed %u", test_seed());
        }
        wh_forest_free(forest);
    }
}
