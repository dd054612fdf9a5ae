/* Boxes of cells, and the leaves that they lie in. */
#pragma once

#include "mesh/forest.h"

#include <glib.h>

/** Cells of one level; they may reach beyond the domain. */
typedef struct wh_region {
    int level, start[3], size[3];
    const wh_node *halo_of; /* the block that they are, with one cell all round; or NULL */
} wh_region;

/** A block, grown by `margin` cells. */
wh_region wh_region_around(const wh_forest *forest, const wh_node *node, int margin);

/** What one leaf holds of a region. */
typedef struct wh_leaf_part {
    int node;
    int in_leaf[3], in_region[3], size[3];
} wh_leaf_part;

/** Appends the parts that stored leaves of the region's own level hold. */
void wh_find_parts(const wh_forest *forest, const wh_region *region, GArray *parts);

/** The same for a block with its halo, whose parts lie in its neighbours. Returns their count. */
size_t wh_parts_around(const wh_forest *forest, const wh_node *node,
                       wh_leaf_part found[WH_NEIGHBOURS]);
