/* When things happen. An event falls on the first coarsest step at or after its time. That depends
 * on the engine's time alone, so a restart needs no record of it, and may change the step. */
#pragma once

#include "solver/engine.h"

/** The events at `first` + k `every`, for k = 0, 1, ... */
typedef struct wh_ticker {
    double first, every;
    double next; /* infinite if there are none */
} wh_ticker;

double wh_coarsest_step(const wh_engine *engine);
int64_t wh_coarsest_steps_taken(const wh_engine *engine);

/** The earliest time that counts as `time`, allowing for rounding. */
double wh_earliest(const wh_engine *engine, double time);
bool wh_reached(const wh_engine *engine, double time);

/** How many coarsest steps, from 1 to `limit`, can be taken without passing an event at `time`. */
int64_t wh_steps_until(const wh_engine *engine, double time, int64_t limit);

/** With `every` zero there are no events. If `resumed`, those up to now have happened. */
wh_ticker wh_ticker_new(const wh_engine *engine, double first, double every, bool resumed);

/** True once, if any of its events has been reached. */
bool wh_ticker_fires(wh_ticker *ticker, const wh_engine *engine);
