/* The engine's ways of looking at the flow; see solver/engine.h. */
#pragma once

#include "solver/engine.h"

wh_status wh_blocks_visit(wh_engine *engine, wh_quantities wanted, const wh_box *within,
                          wh_visitor *visitor, void *context, wh_error *err);
void wh_blocks_sample(wh_engine *engine, size_t count, wh_sample *samples);
void wh_blocks_add_to_average(wh_engine *engine);
wh_status wh_blocks_check_health(wh_engine *engine, wh_error *err);
