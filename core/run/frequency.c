/* The frequency comes from the times at which the smoothed series crosses its mean. Smoothing is
 * symmetric, so it removes acoustic ripple without changing the period. */
#include "run/statistics.h"

#include <glib.h>
#include <math.h>
#include <stdbool.h>

/* Shares of the scale: an rms under the first is rounding, and one under the second may be sound,
 * which dies away slowly. */
static const double negligible = 1e-5, weak = 1e-2;
/* The least that an oscillation keeps from the earlier half of its cycles to the later. */
static const double weak_persistence = 0.98, strong_persistence = 0.85;
/* A cycle counts if it is within this share of the typical period, and most must count. */
static const double irregularity = 0.3, regular_share = 0.6;
static const double least_data_per_period = 20;

typedef struct crossing {
    double time;
    double extreme; /* the furthest value from the mean since the crossing before */
} crossing;

/* From one crossing to the next in the same direction. */
typedef struct cycle {
    double end, period, swing;
} cycle;

static double end_of(wh_series series) { return series.data[series.count - 1].time; }
static double duration_of(wh_series series) { return end_of(series) - series.data->time; }

/* Start-up is over, if anywhere, in the later half. */
static wh_series later_half(wh_series series) {
    return wh_series_since(series, end_of(series) - duration_of(series) / 2);
}

/* Two running means in place; each shortens the series. Times are averaged too. */
static wh_series smooth(wh_datum *data, size_t count, size_t width) {
    for (int pass = 0; pass < 2 && count > width; pass++) {
        const wh_datum origin = data[count - 1];
        long double time = 0, value = 0;
        for (size_t k = 0; k < count; k++) {
            time += data[k].time - origin.time;
            value += data[k].value - origin.value;
            if (k + 1 < width) continue;
            const wh_datum oldest = data[k + 1 - width];
            data[k + 1 - width] = (wh_datum){origin.time + (double)(time / width),
                                             origin.value + (double)(value / width)};
            time -= oldest.time - origin.time;
            value -= oldest.value - origin.value;
        }
        count -= width - 1;
    }
    return (wh_series){count, data};
}

/* A crossing counts once the series has gone on to pass the mean by half its rms. */
static GArray *crossings_of(wh_series series) {
    const wh_statistics level = wh_statistics_of(later_half(series));
    GArray *crossings = g_array_new(FALSE, FALSE, sizeof(crossing));
    crossing latest = {0};
    double side = series.data->value < level.mean ? -1 : 1;
    for (size_t k = 1; k < series.count; k++) {
        const wh_datum *a = &series.data[k - 1], *b = &series.data[k];
        const double before = side * (a->value - level.mean), now = side * (b->value - level.mean);
        latest.extreme = fmax(latest.extreme, before);
        if (before >= 0 && now < 0) {
            latest.time = a->time + (b->time - a->time) * before / (before - now);
        }
        if (now < -level.rms / 2) {
            g_array_append_val(crossings, latest);
            latest.extreme = 0;
            side = -side;
        }
    }
    return crossings;
}

static GArray *cycles_of(wh_series series) {
    g_autoptr(GArray) crossings = crossings_of(series);
    GArray *cycles = g_array_new(FALSE, FALSE, sizeof(cycle));
    for (size_t k = 2; k < crossings->len; k++) {
        const crossing *at = &g_array_index(crossings, crossing, k);
        const cycle whole = {at->time, at->time - at[-2].time, at->extreme + at[-1].extreme};
        g_array_append_val(cycles, whole);
    }
    return cycles;
}

static int by_period(const void *a, const void *b) {
    const double first = ((const cycle *)a)->period, second = ((const cycle *)b)->period;
    return (first > second) - (first < second);
}

/* The median over time in the later half, which many short ripples cannot outvote. */
static double typical_period(wh_series series) {
    g_autoptr(GArray) cycles = cycles_of(series);
    const double middle = later_half(series).data->time;
    g_array_sort(cycles, by_period);
    const cycle *sorted = (const cycle *)cycles->data;
    double total = 0, below = 0;
    for (size_t k = 0; k < cycles->len; k++)
        total += sorted[k].end >= middle ? sorted[k].period : 0;
    for (size_t k = 0; k < cycles->len && total > 0; k++) {
        below += sorted[k].end >= middle ? sorted[k].period : 0;
        if (below >= total / 2) return sorted[k].period;
    }
    return NAN;
}

/* Drops the cycles of other periods, and says whether the rest fill the later half. */
static bool keep_regular(GArray *cycles, wh_series series, double period) {
    const double middle = later_half(series).data->time;
    cycle *all = (cycle *)cycles->data;
    double total = 0, regular = 0;
    guint kept = 0;
    for (size_t k = 0; k < cycles->len; k++) {
        const double late = all[k].end >= middle ? all[k].period : 0;
        total += late;
        if (!(fabs(all[k].period / period - 1) < irregularity)) continue;
        regular += late;
        all[kept++] = all[k];
    }
    g_array_set_size(cycles, kept);
    const bool goes_on = kept >= 2 && end_of(series) - all[kept - 1].end < 3 * period;
    return goes_on && regular >= regular_share * total;
}

static double frequency_if_lasting(wh_series series, double persistence) {
    g_autoptr(GArray) cycles = cycles_of(series);
    if (!keep_regular(cycles, series, typical_period(series))) return NAN;
    const cycle *all = (const cycle *)cycles->data;
    double earlier = 0, later = 0, duration = 0;
    for (size_t k = 0; k < cycles->len / 2; k++) {
        earlier += all[k].swing;
        later += all[cycles->len - 1 - k].swing;
    }
    for (size_t k = 0; k < cycles->len; k++) duration += all[k].period;
    return later >= persistence * earlier ? cycles->len / duration : NAN;
}

double wh_frequency(wh_series series, double scale) {
    if (series.count < 2 * (size_t)least_data_per_period) return NAN;
    g_autofree wh_datum *data = g_memdup2(series.data, series.count * sizeof *data);
    /* First what alternates from step to step, then all that is much faster than the period. */
    const wh_series rough = smooth(data, series.count, 2);
    const double rough_rms = wh_statistics_of(later_half(rough)).rms;
    const double data_per_period = typical_period(rough) / duration_of(rough) * (double)rough.count;
    if (!(rough_rms > negligible * scale && data_per_period >= least_data_per_period)) return NAN;
    const wh_series clean = smooth(data, rough.count, (size_t)(data_per_period / 4));
    /* A sine keeps 0.81 of its rms. */
    if (wh_statistics_of(later_half(clean)).rms < rough_rms / 2) return NAN;
    return frequency_if_lasting(clean,
                                rough_rms < weak * scale ? weak_persistence : strong_persistence);
}
