#include "output/range.h"

#include "output/labels.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

enum { SAMPLES = 4096 };
static const double outlying_share = 0.005; /* of the area, at either end */

wh_range wh_extremes(const wh_raster *raster) {
    float low = INFINITY, high = -INFINITY;
    const size_t pixels = wh_pixel_count(&raster->view);
#pragma omp parallel for reduction(min : low) reduction(max : high)
    for (size_t p = 0; p < pixels; p++) {
        if (raster->solid[p]) continue;
        if (raster->value[p] < low) low = raster->value[p];
        if (raster->value[p] > high) high = raster->value[p];
    }
    if (low > high) low = high = 0;
    return (wh_range){low + raster->offset, high + raster->offset};
}

static int ascending(const void *a, const void *b) {
    const float x = *(const float *)a, y = *(const float *)b;
    return (x > y) - (x < y);
}

/* Samples follow the R2 sequence, which is even and cannot fall into step with a pattern. */
static wh_range bulk_of(const wh_raster *raster, wh_range extremes) {
    const int *size = raster->view.size;
    float samples[SAMPLES];
    size_t count = 0;
    for (int n = 0; n < SAMPLES; n++) {
        const double x = n * 0.7548776662, y = n * 0.5698402910;
        const size_t p =
            (size_t)((y - floor(y)) * size[1]) * size[0] + (size_t)((x - floor(x)) * size[0]);
        if (!raster->solid[p] && isfinite(raster->value[p])) samples[count++] = raster->value[p];
    }
    if (count == 0) return extremes;
    qsort(samples, count, sizeof *samples, ascending);
    const size_t outlying = (size_t)(outlying_share * (double)count);
    return (wh_range){samples[outlying] + raster->offset,
                      samples[count - 1 - outlying] + raster->offset};
}

/* An extreme that lies near the bulk is kept. One that is far off is cut, but to no less than a
 * twentieth, or a small body in a large quiet domain would be one saturated blot. */
static double limit_towards(double extreme, double bulk, double bulk_span) {
    const double beyond = extreme - bulk;
    if (fabs(beyond) <= 0.25 * bulk_span) return extreme;
    return fabs(beyond) > 20 * bulk_span ? bulk + beyond / 20 : bulk;
}

static wh_range centred_range(wh_range range) {
    const double limit = fmax(fabs(range.low), fabs(range.high));
    return (wh_range){-limit, limit};
}

wh_range wh_automatic_range(const wh_raster *raster, wh_range extremes, bool centred) {
    wh_range bulk = bulk_of(raster, extremes);
    if (centred) {
        bulk = centred_range(bulk);
        extremes = centred_range(extremes);
    }
    const double span = bulk.high - bulk.low;
    const double low = limit_towards(extremes.low, bulk.low, span);
    const double high = limit_towards(extremes.high, bulk.high, span);
    if (!(high - low > 1e-5 * fabs(high - raster->offset) + 1e-13 * fabs(high) + 1e-30))
        return (wh_range){0, 0};
    const double step = wh_round_step((high - low) / 20), slack = 0.1;
    return (wh_range){step * floor(low / step + slack), step * ceil(high / step - slack)};
}

wh_range wh_hold_range(wh_range held, wh_range wanted) {
    if (!(held.low < held.high)) return wanted;
    if (!(wanted.low < wanted.high)) return held;
    const double tolerance = (held.high - held.low) / 2;
    if (wanted.low >= held.low - tolerance && wanted.high <= held.high + tolerance) return held;
    return (wh_range){fmin(held.low, wanted.low), fmax(held.high, wanted.high)};
}
