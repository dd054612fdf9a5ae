/* A run in progress, as the files of this folder share it. */
#pragma once

#include "output/output.h"
#include "run/checkpoints.h"
#include "run/measures.h"
#include "run/run.h"
#include "run/schedule.h"
#include "run/steady.h"

typedef enum wh_ending {
    WH_UNDER_WAY,
    WH_ENDED_FINISHED,
    WH_ENDED_STEADY,
    WH_ENDED_INTERRUPTED,
    WH_ENDED_DIVERGED,
    WH_ENDED_FAILED
} wh_ending;

/** Wall time outside the engine. */
typedef enum wh_chore {
    WH_CHORE_SETUP,
    WH_CHORE_MEASURES,
    WH_CHORE_OUTPUT,
    WH_CHORE_CHECKPOINTS,
    WH_CHORE_COUNT
} wh_chore;

typedef struct wh_scheduled_output {
    wh_writer *writer; /* NULL for a checkpoint */
    wh_ticker ticker;
} wh_scheduled_output;

typedef struct wh_run {
    const char *case_path;
    const wh_case *spec; /* NULL if the case did not load */
    wh_run_options options;
    wh_engine *engine; /* NULL until it is open, as is all that follows */
    wh_measures *measures;
    wh_steady *steady;
    wh_scheduled_output *outputs;
    wh_ticker average;
    wh_checkpoints checkpoints;
    int64_t checkpoint_steps; /* the engine's at the newest checkpoint, or -1 */
    double resumed_at;        /* NaN for a fresh run */

    wh_ending ending;
    int signal; /* that interrupted it */
    double loop_seconds, chore_seconds[WH_CHORE_COUNT];
    json_t *results;
} wh_run;

/** Seconds from some fixed moment. */
static inline double wh_wall_time(void) { return 1e-6 * (double)g_get_monotonic_time(); }
