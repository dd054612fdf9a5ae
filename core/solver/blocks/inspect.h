/* A look at the flow in every block, for the indicators. */
#pragma once

#include "solver/blocks/view.h"

/** Any thread. */
typedef void wh_inspector(const wh_blocks *solver, const wh_node *node, wh_view *view,
                          void *context);

/** Shows each block down to level `finest` to the inspector. Collective; main thread. */
void wh_inspect(wh_blocks *solver, int finest, wh_inspector *inspector, void *context);
