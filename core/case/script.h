/* Calls into a loaded case's Lua, other than for its fields. Main thread only. */
#pragma once

#include "case/case.h"

enum { WH_MAX_INTEGRANDS = 16 };

/** The function that a script gave to run:integrate(). */
typedef struct wh_integrand wh_integrand;

/** Calls it on one cell. Writes the numbers that it returns (at least one), and zeros after them.
 *  Not collective. */
wh_status wh_integrand_evaluate(wh_integrand *integrand, const wh_sample *cell,
                                double values[WH_MAX_INTEGRANDS], int *count, wh_error *err);

/** The `run` that a scripted measure is given. Every rank runs the script, so both callbacks may
 *  be collective, and must give every rank the same answer and status. Neither is called from
 *  within an integrand. */
typedef struct wh_run_view {
    double time;
    void *context;
    /** Fills the sample at its `position`. */
    void (*sample)(void *context, wh_sample *sample);
    /** Sums the integrand's values times volume over the fluid leaf cells. `count` is the largest
     *  that any cell on any rank gave. */
    wh_status (*integrate)(void *context, wh_integrand *integrand, double sums[WH_MAX_INTEGRANDS],
                           int *count, wh_error *err);
} wh_run_view;

typedef struct wh_named_number {
    const char *name; /* lives as long as the program */
    double value;     /* may be NaN or infinite */
} wh_named_number;

/** Calls a measure of kind WH_MEASURE_SCRIPT. Gives the numbers in the table that it returns,
 *  sorted by name, for the caller to g_free(). Those of an inner table are named "outer.inner". */
wh_status wh_script_measure(const wh_measure *measure, const wh_run_view *run,
                            wh_named_number **numbers, size_t *count, wh_error *err);

/** Geometry queries cannot fail, so a level_set function that does (an error, nil or NaN) counts
 *  as fluid from then on, and its first failure is kept. Returns that, or WH_OK. Not collective. */
wh_status wh_case_script_error(const wh_case *spec, wh_error *err);
