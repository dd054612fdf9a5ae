/* One run for each combination of parameters, and what they show together. */
#pragma once

#include "cli/arguments.h"

#include <jansson.h>

/** A name=a,b,c of the command line. */
typedef struct wh_study_axis {
    char *name;
    char **values;
    size_t count;
    size_t stride; /* runs between one value and the next */
} wh_study_axis;

typedef struct wh_study_run {
    int exit_status;
    json_t *summary; /* or NULL */
    json_t *results; /* a flat object of numbers, such as "cylinder.cd"; empty unless finished */
} wh_study_run;

typedef struct wh_study {
    const wh_arguments *arguments;
    const char *folder;
    size_t axis_count, run_count;
    wh_study_axis *axes;
    wh_study_run *runs;
    GPtrArray *result_names; /* of all runs */
    int resolution;          /* the axis along which the cell changes, or -1 */
} wh_study;

/** Runs what has not finished before, each in a process of its own, and reads the summaries. */
wh_status wh_study_perform(wh_study *study, wh_error *err);

/** Prints the tables, and writes them and the plot. */
wh_status wh_study_report(const wh_study *study, wh_error *err);

const char *wh_study_value(const wh_study *study, size_t run, size_t axis);

/** "a=1 b=2" for the axes that vary, without `except` (or -1); the caller's to g_free(). */
char *wh_study_label(const wh_study *study, size_t run, int except);

const char *wh_study_status(const wh_study_run *run);
bool wh_study_finished(const wh_study_run *run);

/* NaN where a run has none. */
double wh_study_result(const wh_study_run *run, const char *name);
double wh_study_cost(const wh_study_run *run, const char *name); /* a number of the summary */
double wh_study_cell(const wh_study_run *run);                   /* finest; on a mesh, typical */

/** Runs that differ in resolution alone form a series; without a resolution, each is its own. */
size_t wh_study_series_count(const wh_study *study);
size_t wh_study_series_length(const wh_study *study);
size_t wh_study_run_in_series(const wh_study *study, size_t series, size_t position);
