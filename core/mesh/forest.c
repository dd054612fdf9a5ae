#include "mesh/forest.h"

#include <glib.h>
#include <stdlib.h>

/* Cuts an axis into blocks that differ by at most a cell, and mirror each other. */
static int *cut_axis(int cells, int block, int *blocks) {
    int count = MAX(1, MIN((cells + block - 1) / block, cells / WH_MIN_BLOCK));
    if (cells % 2 == 1 && count % 2 == 0) count += cells / (count + 1) >= WH_MIN_BLOCK ? 1 : -1;
    const int spare = cells % count;
    int *cuts = g_new0(int, count + 1);
    for (int k = 0; k < count; k++) {
        const bool middle = 2 * k + 1 == count;
        const bool longer = middle ? spare % 2 == 1 : MIN(k, count - 1 - k) < spare / 2;
        cuts[k + 1] = cuts[k] + cells / count + longer;
    }
    *blocks = count;
    return cuts;
}

/* Z-order without interleaving: the axis with the highest differing bit decides. */
static int compare_on_z_curve(const void *left, const void *right) {
    const int *p = left, *q = right;
    int axis = 2;
    for (int a = 1; a >= 0; a--) {
        const unsigned best = p[axis] ^ q[axis], here = p[a] ^ q[a];
        if (best < here && best < (best ^ here)) axis = a;
    }
    return (p[axis] > q[axis]) - (p[axis] < q[axis]);
}

static int root_neighbour(const wh_forest *forest, const int root[3], int direction) {
    int at[3];
    for (int a = 0; a < 3; a++) {
        at[a] = root[a] + wh_offset(direction, a);
        if (at[a] >= 0 && at[a] < forest->roots[a]) continue;
        if (a >= forest->dimension || !forest->domain.periodic[a]) return WH_OUTSIDE;
        at[a] = (at[a] + forest->roots[a]) % forest->roots[a];
    }
    return forest->root_at[wh_cell_index(forest->roots, at)];
}

static void close_levels(wh_forest *forest) {
    int node = 0;
    for (int level = 0; level <= WH_MAX_LEVELS; level++) {
        while (node < forest->count && forest->nodes[node].level < level) node++;
        forest->first[level] = node;
    }
}

wh_forest *wh_forest_new(const wh_domain *domain, int dimension, const int block[3]) {
    wh_forest *forest = g_new0(wh_forest, 1);
    forest->dimension = dimension;
    forest->domain = *domain;
    for (int a = 0; a < 3; a++) {
        forest->block[a] = block[a];
        forest->cuts[a] = cut_axis(wh_extent(forest, 0, a), block[a], &forest->roots[a]);
    }
    forest->count = (int)wh_cells_in(forest->roots);
    forest->nodes = g_new0(wh_node, forest->count);
    forest->root_at = g_new(int, forest->count);
    int(*roots)[3] = g_malloc_n(forest->count, sizeof *roots);
    for (int n = 0; n < forest->count; n++) wh_cell_at(forest->roots, n, roots[n]);
    qsort(roots, forest->count, sizeof *roots, compare_on_z_curve);
    for (int n = 0; n < forest->count; n++) {
        forest->root_at[wh_cell_index(forest->roots, roots[n])] = n;
    }
    for (int n = 0; n < forest->count; n++) {
        wh_node *node = &forest->nodes[n];
        node->parent = node->children = node->previous = -1;
        for (int a = 0; a < 3; a++) {
            node->start[a] = forest->cuts[a][roots[n][a]];
            node->size[a] = forest->cuts[a][roots[n][a] + 1] - node->start[a];
        }
        for (int d = 0; d < WH_NEIGHBOURS; d++) {
            node->neighbour[d] = root_neighbour(forest, roots[n], d);
        }
    }
    g_free(roots);
    close_levels(forest);
    return forest;
}

void wh_forest_free(wh_forest *forest) {
    if (!forest) return;
    for (int a = 0; a < 3; a++) g_free(forest->cuts[a]);
    g_free(forest->root_at);
    g_free(forest->nodes);
    g_free(forest);
}

/* Ghost layers need WH_MIN_BLOCK cells of room, so no level may end along a thinner axis. */
static void spread_along_thin_axes(const wh_forest *forest, int node, bool *refined) {
    for (int a = 0, stride = 1; a < forest->dimension; a++, stride *= 3) {
        if (forest->nodes[node].size[a] >= WH_MIN_BLOCK) continue;
        for (int side = -1; side <= 1; side += 2) {
            const int next = forest->nodes[node].neighbour[WH_SELF + side * stride];
            if (next < 0 || refined[next]) continue;
            refined[next] = true;
            spread_along_thin_axes(forest, next, refined);
        }
    }
}

/* A node with children needs all its neighbours, so their parents need children. */
static void demand_neighbours(const wh_forest *forest, int node, bool *refined) {
    const wh_node *parent = &forest->nodes[forest->nodes[node].parent];
    const int child = node - parent->children;
    for (int axes = 0; axes < 1 << forest->dimension; axes++) {
        int direction = WH_SELF;
        for (int a = 0, stride = 1; a < 3; a++, stride *= 3) {
            if (axes >> a & 1) direction += child >> a & 1 ? stride : -stride;
        }
        if (parent->neighbour[direction] >= 0) refined[parent->neighbour[direction]] = true;
    }
}

void wh_forest_balance(const wh_forest *forest, bool *refined) {
    for (int level = forest->domain.levels - 1; level >= 0; level--) {
        for (int n = forest->first[level]; n < forest->first[level + 1]; n++) {
            if (refined[n]) spread_along_thin_axes(forest, n, refined);
        }
        for (int n = forest->first[level]; level > 0 && n < forest->first[level + 1]; n++) {
            if (refined[n]) demand_neighbours(forest, n, refined);
        }
    }
}

/* The way from a child to its neighbour: out to one of its parent's, and down to a child of that.
 */
typedef struct cousin {
    int outward, child; /* `outward` is WH_OUTSIDE along an axis that is not used */
} cousin;

static cousin find_cousin(int dimension, int child, int direction) {
    cousin way = {WH_SELF, 0};
    for (int a = 0, stride = 1; a < 3; a++, stride *= 3) {
        const int step = wh_offset(direction, a), at = (child >> a & 1) + step;
        if (a >= dimension && step != 0) return (cousin){WH_OUTSIDE, 0};
        if (at < 0 || at > 1) way.outward += step * stride;
        way.child |= (at & 1) << a;
    }
    return way;
}

static void link_children(wh_forest *forest, int first) {
    cousin ways[8][WH_NEIGHBOURS];
    for (int k = 0; k < 1 << forest->dimension; k++) {
        for (int d = 0; d < WH_NEIGHBOURS; d++) ways[k][d] = find_cousin(forest->dimension, k, d);
    }
    for (int n = first; n < forest->count; n++) {
        wh_node *node = &forest->nodes[n];
        const wh_node *parent = &forest->nodes[node->parent];
        for (int d = 0; d < WH_NEIGHBOURS; d++) {
            const cousin way = ways[n - parent->children][d];
            const int uncle = way.outward < 0 ? WH_OUTSIDE : parent->neighbour[way.outward];
            node->neighbour[d] = uncle < 0 ? uncle
                                 : wh_is_leaf(&forest->nodes[uncle])
                                     ? WH_COARSER
                                     : forest->nodes[uncle].children + way.child;
        }
    }
}

static void add_children(wh_forest *forest, int parent, int previous_children) {
    wh_node *above = &forest->nodes[parent];
    above->children = forest->count;
    for (int k = 0; k < 1 << forest->dimension; k++) {
        wh_node *node = &forest->nodes[forest->count++];
        *node = (wh_node){.level = above->level + 1,
                          .parent = parent,
                          .children = -1,
                          .previous = previous_children < 0 ? -1 : previous_children + k};
        for (int a = 0; a < 3; a++) {
            node->size[a] = above->size[a];
            node->start[a] = 2 * above->start[a] + (k >> a & 1) * above->size[a];
        }
    }
}

wh_forest *wh_forest_adapted(const wh_forest *forest, const bool *refined) {
    wh_forest *next = wh_forest_new(&forest->domain, forest->dimension, forest->block);
    const int roots = next->count;
    size_t most = roots;
    for (int n = 0; n < forest->count; n++) most += (size_t)refined[n] << forest->dimension;
    next->nodes = g_renew(wh_node, next->nodes, most);
    for (int n = 0; n < roots; n++) next->nodes[n].previous = n;
    for (int n = 0; n < next->count; n++) {
        const int previous = next->nodes[n].previous;
        if (previous < 0) continue;
        next->nodes[n].solid = forest->nodes[previous].solid;
        next->nodes[n].placed = forest->nodes[previous].placed;
        if (refined[previous]) add_children(next, n, forest->nodes[previous].children);
    }
    link_children(next, roots);
    close_levels(next);
    return next;
}

int wh_forest_locate(const wh_forest *forest, int level, const int cell[3]) {
    int root[3];
    for (int a = 0; a < 3; a++) {
        const int coarse = cell[a] >> level, *cuts = forest->cuts[a];
        root[a] = (int)((int64_t)coarse * forest->roots[a] / cuts[forest->roots[a]]);
        while (cuts[root[a]] > coarse) root[a]--;
        while (cuts[root[a] + 1] <= coarse) root[a]++;
    }
    int index = forest->root_at[wh_cell_index(forest->roots, root)];
    for (;;) {
        const wh_node *node = &forest->nodes[index];
        if (node->level == level || wh_is_leaf(node)) return index;
        index = node->children;
        for (int a = 0; a < forest->dimension; a++) {
            const int below = cell[a] >> (level - node->level - 1);
            if (below >= 2 * node->start[a] + node->size[a]) index += 1 << a;
        }
    }
}

int wh_forest_beside(const wh_forest *forest, const wh_node *node, int direction) {
    if (node->neighbour[direction] != WH_COARSER) return node->neighbour[direction];
    int outward = WH_SELF;
    const wh_node *parent = &forest->nodes[node->parent];
    for (int a = 0, stride = 1; a < 3; a++, stride *= 3) {
        const int side = node->start[a] == 2 * parent->start[a] ? -1 : 1;
        if (wh_offset(direction, a) == side) outward += side * stride;
    }
    return parent->neighbour[outward];
}

bool wh_forest_wrap(const wh_forest *forest, int level, int cell[3]) {
    for (int a = 0; a < 3; a++) {
        const int extent = wh_extent(forest, level, a);
        if (cell[a] >= 0 && cell[a] < extent) continue;
        if (a >= forest->dimension || !forest->domain.periodic[a]) return false;
        cell[a] = (cell[a] % extent + extent) % extent;
    }
    return true;
}

wh_box wh_cells_box(const wh_forest *forest, int level, const int start[3], const int size[3],
                    double margin) {
    const double edge = wh_cell_edge(forest, level);
    wh_box box = {0};
    for (int a = 0; a < forest->dimension; a++) {
        box.min[a] = forest->domain.origin[a] + (start[a] - margin) * edge;
        box.max[a] = forest->domain.origin[a] + (start[a] + size[a] + margin) * edge;
    }
    return box;
}
