/* Takes a checked case from its first step to its results. Every call is collective. */
#pragma once

#include "case/case.h"

#include <stdbool.h>

typedef struct wh_run_options {
    const char *folder; /* for all that the run writes; made if it is missing */
    bool restart;       /* from the newest whole checkpoint in that folder */
    bool quiet;         /* no progress line and no closing table */
} wh_run_options;

/** Runs the case, and writes summary.json however the run ends. A run that SIGINT or SIGTERM
 *  stops writes a checkpoint and gives WH_FAILED. The caller prints the error. */
wh_status wh_run_case(const wh_case *spec, const wh_run_options *options, wh_error *err);

/** Prints the steps, cells and memory that the case would take, and draws its start mesh into
 *  `folder`. If `ranks` is not zero, also prints how that many ranks would share the work. */
wh_status wh_check_case(const wh_case *spec, const char *folder, int ranks, wh_error *err);

/** Writes the `failed` summary.json of a case that did not load. Only warns if it cannot. */
void wh_report_unloaded_case(const char *case_path, const char *folder, const wh_error *cause);
