/* How a start mesh would be shared among a number of ranks. */
#pragma once

#include "solver/engine.h"

typedef struct wh_level_forecast {
    int64_t blocks, cells;
    double imbalance;      /* the busiest rank's work over the mean */
    double bytes_sent_max; /* by one rank, in one step of this level */
    double bytes_sent_mean;
} wh_level_forecast;

typedef struct wh_forecast {
    int levels;
    wh_level_forecast level[WH_MAX_LEVELS];
    double memory_max, memory_mean; /* bytes per rank */
    double table_bytes;             /* of that, the block table that every rank holds */
} wh_forecast;

/** Runs the real partitioner on the engine's mesh, which may be `mesh_only`. Fails on triangles. */
wh_status wh_engine_forecast(const wh_engine *engine, int ranks, wh_forecast *forecast,
                             wh_error *err);
