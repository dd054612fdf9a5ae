#include "run/statistics.h"
#include "support.h"

#include <math.h>

/* A lift that oscillates at this frequency, beside a drag of 1. */
static const double frequency = 0.3018;

typedef double lift_fn(double time, double parameter);

static wh_series record(lift_fn *lift, double parameter, double duration) {
    const double step = 0.004;
    const size_t count = (size_t)(duration / step);
    wh_datum *data = test_keep(g_new(wh_datum, count));
    for (size_t k = 0; k < count; k++) {
        data[k] = (wh_datum){100 + (double)k * step, lift((double)k * step, parameter)};
    }
    return (wh_series){count, data};
}

static double wave(double time, double harmonic) {
    return sin(2 * M_PI * frequency * harmonic * time + 0.7);
}

static double shedding(double time, double ripple) {
    return 0.2 + 0.3 * (wave(time, 1) + 0.1 * wave(time, 3) + ripple * wave(time, 11.37));
}

static double dying(double time, double amplitude) {
    const double rate = amplitude > 0.01 ? 0.03 : 0.005;
    return 0.2 + amplitude * exp(-rate * time) * wave(time, 1);
}

static double faint(double time, double amplitude) { return 0.2 + amplitude * wave(time, 1); }
static double settling(double time, double rate) { return 0.2 + exp(-rate * time); }

static double starting(double time, double onset) {
    const double bang = 5 * exp(-time) * wave(time, 9.1);
    return bang + wave(time, 1) / (1 + exp(onset - time));
}

static double noise(double time, double amplitude) {
    (void)time;
    static GRand *dice;
    if (!dice) dice = g_rand_new_with_seed(test_seed());
    return g_rand_double_range(dice, -amplitude, amplitude);
}

static void expect_frequency(wh_series series, double tolerance) {
    const double found = wh_frequency(series, 1);
    cr_expect(fabs(found / frequency - 1) < tolerance, "%.8g over %zu data", found, series.count);
}

Test(statistics, frequency_is_exact_from_three_periods_on) {
    for (int k = 0; k < 9; k++) {
        const double periods = 3 * pow(1.37, k);
        expect_frequency(record(shedding, 0, periods / frequency), 1e-6);
    }
}

Test(statistics, frequency_ignores_ripple) {
    expect_frequency(record(shedding, 0.1, 6 / frequency), 1e-4);
    expect_frequency(record(shedding, 0.4, 6 / frequency), 3e-4);
}

Test(statistics, frequency_ignores_the_start) { expect_frequency(record(starting, 20, 80), 2e-3); }

Test(statistics, frequency_of_a_weak_but_lasting_oscillation) {
    expect_frequency(record(faint, 1e-3, 30), 1e-6);
}

Test(statistics, no_frequency_without_a_lasting_oscillation) {
    cr_expect(isnan(wh_frequency(record(faint, 0, 30), 1)), "constant");
    cr_expect(isnan(wh_frequency(record(faint, 1e-7, 30), 1)), "rounding");
    cr_expect(isnan(wh_frequency(record(faint, 1, 1.2 / frequency), 1)), "one period");
    cr_expect(isnan(wh_frequency(record(settling, 0.2, 30), 1)), "settling");
    cr_expect(isnan(wh_frequency(record(dying, 0.5, 30), 1)), "a damped wake");
    cr_expect(isnan(wh_frequency(record(dying, 1e-3, 30), 1)), "sound");
    cr_expect(isnan(wh_frequency((wh_series){0}, 1)), "no data");
    for (int k = 0; k < 35; k++) {
        const double duration = 0.2 * pow(1.2, k);
        cr_expect(isnan(wh_frequency(record(noise, 1, duration), 1)), "noise for %g, seed %u",
                  duration, test_seed());
    }
}

Test(statistics, of_a_sine) {
    const wh_statistics found = wh_statistics_of(record(faint, 0.5, 10 / frequency));
    cr_expect(fabs(found.mean - 0.2) < 1e-4 && fabs(found.rms - 0.5 / sqrt(2)) < 1e-4);
    cr_expect(fabs(found.max - 0.7) < 1e-5 && fabs(found.min + 0.3) < 1e-5);
}

Test(statistics, weigh_by_time_when_the_step_changes) {
    const wh_datum data[] = {{2, 1}, {4, 1}, {5, 4}, {6, 4}};
    const wh_series all = {G_N_ELEMENTS(data), data};
    cr_expect_eq(wh_statistics_of(all).mean, 2);
    cr_expect_eq(wh_statistics_of(wh_series_since(all, 5)).mean, 4);
    cr_expect(isnan(wh_statistics_of(wh_series_since(all, 7)).mean));
}
