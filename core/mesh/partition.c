#include "mesh/partition.h"

size_t wh_face_cells(const wh_node *node, int direction) {
    size_t cells = 1;
    for (int a = 0; a < 3; a++) cells *= wh_offset(direction, a) ? 1 : node->size[a];
    return cells;
}

size_t wh_interface_cells(const wh_forest *forest, const wh_node *node) {
    size_t cells = 0;
    WH_EACH_NEIGHBOUR (d, forest) {
        const int other = node->neighbour[d];
        if (other >= 0 && !wh_is_leaf(&forest->nodes[other])) cells += wh_face_cells(node, d);
    }
    return cells;
}

double wh_node_work(const wh_forest *forest, const wh_node *node) {
    if (!wh_is_stored(node)) return 0;
    /* The coarse side looks after an interface: each of its cells there stands for 2^d ghosts and
     * 2^d fine sources, which are moved as well as updated. */
    const size_t ghost_work = (size_t)4 << forest->dimension;
    return (double)(wh_cells_in(node->size) + ghost_work * wh_interface_cells(forest, node));
}

void wh_partition(wh_forest *forest, int ranks) {
    for (int n = 0; n < forest->count; n++) forest->nodes[n].rank = 0;
    for (int level = 0; level < forest->domain.levels && ranks > 1; level++) {
        wh_node *first = forest->nodes + forest->first[level];
        const wh_node *end = forest->nodes + forest->first[level + 1];
        double total = 0, before = 0;
        for (const wh_node *node = first; node < end; node++) total += wh_node_work(forest, node);
        for (wh_node *node = first; node < end; node++) {
            const double work = wh_node_work(forest, node);
            node->rank = work > 0 ? (int)((before + work / 2) / total * ranks) : 0;
            before += work;
        }
    }
}
