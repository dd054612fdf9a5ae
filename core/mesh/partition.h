/* Shares the leaves among ranks: the weighted Z-curve of Qi et al. (2016), section 3.1, but cut
 * level by level, since levels advance in turn. */
#pragma once

#include "mesh/forest.h"

/** Cells in the layer of a block that faces `direction`. */
size_t wh_face_cells(const wh_node *node, int direction);

/** Cells of a leaf that face a finer level. */
size_t wh_interface_cells(const wh_forest *forest, const wh_node *node);

/** The work of one step of a node, in cell updates. */
double wh_node_work(const wh_forest *forest, const wh_node *node);

/** Sets every leaf's `rank`. */
void wh_partition(wh_forest *forest, int ranks);
