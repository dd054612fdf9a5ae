/* What is said of a run once it has ended. */
#pragma once

#include "run/state.h"

#define WH_SUMMARY_FILE "summary.json"

/** The contents of summary.json, for the caller to json_decref(). `cause` is NULL if the run
 *  succeeded. Collective if the run has an engine. */
json_t *wh_summarize(const wh_run *run, const wh_error *cause);

/** Not collective. */
wh_status wh_write_summary(const json_t *summary, const char *folder, wh_error *err);

/** The closing table of results and files, on standard output. Not collective. */
void wh_print_summary(const wh_run *run, json_t *summary);
