/* One `measure` statement during a run: it reads the engine, and gives named numbers. */
#pragma once

#include "case/script.h"
#include "run/history.h"
#include "solver/engine.h"

#include <glib.h>
#include <jansson.h>

typedef struct wh_gauge wh_gauge;

/** What sets one kind of measure apart. */
typedef struct wh_gauge_kind {
    /** Whether it reads the engine's loads, which exist only for the step just taken. */
    bool reads_loads;
    /** Gives the present numbers to wh_gauge_put(). Collective. */
    wh_status (*read)(wh_gauge *gauge, wh_error *err);
    /** Gives wh_gauge_remember() what the statistics need of that reading. May be NULL. */
    void (*remember)(wh_gauge *gauge);
    /** Adds the last reading and the statistics to an object. First rank only. */
    void (*report)(const wh_gauge *gauge, json_t *results);
} wh_gauge_kind;

struct wh_gauge {
    const wh_gauge_kind *kind;
    const wh_measure *measure;
    wh_engine *engine;
    GArray *numbers;     /* of wh_named_number: the last reading */
    size_t rows;         /* that those numbers form: one, or a line's points */
    size_t watched;      /* how many of them, from the first, have statistics of their own */
    wh_loads loads;      /* the last sum over the measure's boundaries */
    wh_history *history; /* on the first rank only */
};

extern const wh_gauge_kind wh_force_gauge, wh_heat_gauge, wh_probe_gauge, wh_line_gauge,
    wh_script_gauge;

/** The name must outlive the gauge. */
void wh_gauge_put(wh_gauge *gauge, const char *name, double value);
void wh_gauge_remember(wh_gauge *gauge, const char *name, double value);

/** What was remembered since the measure's `from`. */
wh_series wh_gauge_series(const wh_gauge *gauge, const char *name);

/** Remembers, and reports the mean, least and greatest of, the watched numbers of a measure that
 *  has both `every` and `from`. */
void wh_gauge_remember_all(wh_gauge *gauge);
void wh_gauge_report_all(const wh_gauge *gauge, json_t *results);
