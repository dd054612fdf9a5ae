#include "solver/blocks/parts.h"

wh_region wh_region_around(const wh_forest *forest, const wh_node *node, int margin) {
    wh_region region = {.level = node->level, .halo_of = margin == 1 ? node : NULL};
    for (int a = 0; a < 3; a++) {
        const int grow = a < forest->dimension ? margin : 0;
        region.start[a] = node->start[a] - grow;
        region.size[a] = node->size[a] + 2 * grow;
    }
    return region;
}

/* Cuts a region along one axis where blocks end or the domain does, and goes on to the next. */
static void find_parts(const wh_forest *forest, const wh_region *region, int axis,
                       wh_leaf_part *found, int cell[3], GArray *parts) {
    if (axis < 0) {
        found->node = wh_forest_locate(forest, region->level, cell);
        const wh_node *node = &forest->nodes[found->node];
        if (node->level != region->level || !wh_is_stored(node)) return;
        for (int a = 0; a < 3; a++) found->in_leaf[a] = cell[a] - node->start[a];
        g_array_append_val(parts, *found);
        return;
    }
    for (int at = 0; at < region->size[axis]; at += found->size[axis]) {
        int probe[3] = {0, 0, 0};
        probe[axis] = region->start[axis] + at;
        found->size[axis] = 1;
        if (!wh_forest_wrap(forest, region->level, probe)) continue;
        int coarse[3] = {probe[0] >> region->level, probe[1] >> region->level,
                         probe[2] >> region->level};
        const wh_node *root = &forest->nodes[wh_forest_locate(forest, 0, coarse)];
        const int inside = (probe[axis] - (root->start[axis] << region->level)) % root->size[axis];
        found->size[axis] = MIN(root->size[axis] - inside, region->size[axis] - at);
        found->in_region[axis] = at;
        cell[axis] = probe[axis];
        find_parts(forest, region, axis - 1, found, cell, parts);
    }
}

void wh_find_parts(const wh_forest *forest, const wh_region *region, GArray *parts) {
    find_parts(forest, region, 2, &(wh_leaf_part){0}, (int[3]){0}, parts);
}

size_t wh_parts_around(const wh_forest *forest, const wh_node *node,
                       wh_leaf_part found[WH_NEIGHBOURS]) {
    size_t count = 0;
    const int reach = forest->dimension == 3, low[3] = {-1, -1, -reach},
              high[3] = {2, 2, 1 + reach};
    WH_EACH_IN_BOX (side, low, high) {
        const int index = node->neighbour[WH_SELF + side[0] + 3 * side[1] + 9 * side[2]];
        if (index < 0 || !wh_is_stored(&forest->nodes[index])) continue;
        wh_leaf_part *next = &found[count++];
        next->node = index;
        for (int a = 0; a < 3; a++) {
            next->size[a] = side[a] ? 1 : node->size[a];
            next->in_leaf[a] = side[a] < 0 ? forest->nodes[index].size[a] - 1 : 0;
            next->in_region[a] = side[a] < 0 ? 0 : -low[a] + side[a] * node->size[a];
        }
    }
    return count;
}
