/* What the history of one number says. */
#pragma once

#include <stddef.h>

typedef struct wh_datum {
    double time, value;
} wh_datum;

/** In order of time. */
typedef struct wh_series {
    size_t count;
    const wh_datum *data;
} wh_series;

/** All NaN for an empty series. */
typedef struct wh_statistics {
    double mean, min, max;
    double rms; /* of the deviation from the mean */
} wh_statistics;

wh_series wh_series_since(wh_series series, double time);

/** A datum weighs as much as the time since the one before it. */
wh_statistics wh_statistics_of(wh_series series);

/** The frequency of the series' main oscillation. NaN unless one lasts: not for noise, for a
 *  transient that is dying away, for under two periods or so, or for an amplitude that is nothing
 *  beside `scale`, the size of what is measured. */
double wh_frequency(wh_series series, double scale);
