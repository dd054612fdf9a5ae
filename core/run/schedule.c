#include "run/schedule.h"

#include <float.h>
#include <math.h>

/* As shares of a coarsest step. */
static const double rounding = 1e-6, caution = 1e-3;

double wh_coarsest_step(const wh_engine *engine) { return engine->scales[0].time; }

int64_t wh_coarsest_steps_taken(const wh_engine *engine) {
    return engine->steps / engine->substeps;
}

static double slack(const wh_engine *engine, double time) {
    return rounding * wh_coarsest_step(engine) + 4 * DBL_EPSILON * fabs(time);
}

double wh_earliest(const wh_engine *engine, double time) {
    return isinf(time) ? time : time - slack(engine, time);
}

bool wh_reached(const wh_engine *engine, double time) {
    return engine->time >= wh_earliest(engine, time);
}

int64_t wh_steps_until(const wh_engine *engine, double time, int64_t limit) {
    const double steps = (wh_earliest(engine, time) - engine->time) / wh_coarsest_step(engine);
    return (int64_t)fmax(1, fmin(ceil(steps - caution), (double)limit));
}

static double first_not_reached(const wh_ticker *ticker, const wh_engine *engine) {
    const double elapsed = engine->time - ticker->first + slack(engine, engine->time);
    return ticker->first + fmax(0, floor(elapsed / ticker->every) + 1) * ticker->every;
}

wh_ticker wh_ticker_new(const wh_engine *engine, double first, double every, bool resumed) {
    if (!(every > 0) || isinf(every)) return (wh_ticker){.next = INFINITY};
    wh_ticker ticker = {first, fmax(every, wh_coarsest_step(engine)), .next = first};
    if (resumed) ticker.next = first_not_reached(&ticker, engine);
    return ticker;
}

bool wh_ticker_fires(wh_ticker *ticker, const wh_engine *engine) {
    if (!wh_reached(engine, ticker->next)) return false;
    ticker->next = first_not_reached(ticker, engine);
    return true;
}
