/* The engine on a forest of blocks. */
#pragma once

#include "solver/engine.h"

wh_status wh_blocks_open(const wh_case *spec, const wh_engine_options *options, wh_engine **engine,
                         wh_error *err);
