/* A bounding volume hierarchy: finds the items whose boxes may meet a given box. */
#pragma once

#include "geometry/vec.h"

#include <stdint.h>

/** A complete binary tree: node 1 is the root, and node k has children 2 k and 2 k + 1. */
typedef struct wh_bvh {
    size_t item_count;
    int depth; /* of the leaves, which share the items evenly */
    wh_box *nodes;
    uint32_t *items;
} wh_bvh;

/** Called on several threads. The box may be infinite. */
typedef wh_box wh_item_box(const void *context, size_t item);

wh_bvh wh_bvh_build(size_t item_count, wh_item_box *item_box, const void *context);
void wh_bvh_free(wh_bvh *bvh);

typedef struct wh_bvh_walk {
    const wh_bvh *bvh;
    size_t node;      /* the next to visit; zero at the end */
    size_t next, end; /* what is left of the last leaf */
} wh_bvh_walk;

static inline wh_bvh_walk wh_bvh_start(const wh_bvh *bvh) { return (wh_bvh_walk){bvh, 1, 0, 0}; }

/** The next item of a leaf that meets the box, which may shrink from call to call. */
static inline bool wh_bvh_next(wh_bvh_walk *walk, const wh_box *box, size_t *item) {
    const wh_bvh *bvh = walk->bvh;
    const size_t first_leaf = (size_t)1 << bvh->depth;
    while (walk->next == walk->end) {
        const size_t node = walk->node;
        if (node == 0) return false;
        if (boxes_meet(&bvh->nodes[node], box)) {
            if (node < first_leaf) {
                walk->node = 2 * node;
                continue;
            }
            walk->next = (node - first_leaf) * bvh->item_count >> bvh->depth;
            walk->end = (node - first_leaf + 1) * bvh->item_count >> bvh->depth;
        }
        /* Up past every second child, then over to the sibling. */
        const size_t ancestor = node >> __builtin_ctzll(~(unsigned long long)node);
        walk->node = ancestor ? ancestor + 1 : 0;
    }
    *item = bvh->items[walk->next++];
    return true;
}
