/* Runs one of the small cases in cases/ to its end, in this process and without writing a file. */
#pragma once

#include "case/case.h"

#include <whorl/boundary.h>

typedef struct wh_trial {
    double error, heat_error; /* as the case's measure `check` gives them; NaN if it does not */
    uint64_t checksum;
    int64_t cells_per_level[WH_MAX_LEVELS];
    double mlups;
} wh_trial;

/** The `kind` that channel.lua takes for a boundary. */
const char *wh_channel_kind(wh_boundary_kind kind);

wh_status wh_try_case(const wh_case *spec, int threads, wh_trial *trial, wh_error *err);
