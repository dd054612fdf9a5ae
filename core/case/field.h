/* A value that a case gives as a constant or as a function of place and time. */
#pragma once

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct wh_script_function wh_script_function;

typedef struct wh_field {
    bool given;
    bool unsteady;                /* a function that declares t */
    int components;               /* 1, or the dimension */
    double constant[3];           /* if there is no function; the default if not given */
    wh_script_function *function; /* or NULL */
    const char *where;            /* "file:line" */
} wh_field;

/** Writes values[point * components + k], in the user's units. Main thread only. Fails, with file
 *  and line, unless the function returns that many finite numbers. A function of time alone (a
 *  displacement) ignores the points. */
wh_status wh_field_evaluate(const wh_field *field, size_t count, const double (*points)[3],
                            double time, double *values, wh_error *err);
