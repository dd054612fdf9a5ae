/* The watch for a steady state, on fields that are given by formulas. The domain is the unit
 * square, and a crossing takes one unit of time. */
#include "run/steady.h"
#include "run/schedule.h"
#include "support.h"

#include <math.h>

static const double tolerance = 1e-6, step = 1e-3, patience = 60;

typedef void field_fn(double time, wh_sample *sample);

typedef struct formula_engine {
    wh_engine engine;
    field_fn *field;
} formula_engine;

static void sample_formula(wh_engine *engine, size_t count, wh_sample *samples) {
    for (size_t k = 0; k < count; k++) {
        samples[k].found = 1;
        ((formula_engine *)engine)->field(engine->time, &samples[k]);
    }
}

/* Infinite if that never comes. */
static double steady_at(field_fn *field, wh_case spec) {
    static const wh_engine_ops ops = {.sample = sample_formula};
    spec.model.dimension = 2;
    spec.time = (wh_timing){.steady = tolerance, .speed = 1};
    formula_engine made = {{&ops, &spec, {.max = {1, 1}}, .levels = 1, .substeps = 1}, field};
    wh_engine *engine = &made.engine;
    engine->scales[0] = (wh_scales){.time = step, .velocity = 10, .pressure = 100};
    g_autofree wh_steady *steady = NULL;
    cr_assert_eq(wh_steady_open(engine, NULL, &steady, &(wh_error){0}), WH_OK);
    while (!wh_steady_reached(steady)) {
        if (engine->time > patience) return INFINITY;
        engine->steps += wh_steps_until(engine, wh_steady_next(steady), 96);
        engine->time = (double)engine->steps * step;
        wh_steady_look(steady);
    }
    return engine->time;
}

/* The window is a crossing long, may start up to one late, and ends at a look. */
static void expect_steady_after(double found, double earliest) {
    cr_expect(found >= earliest + 1 && found < earliest + 2.8, "at %g, for %g", found, earliest);
}

static const wh_case isothermal = {0};
static const wh_case heated = {.model.heat = &wh_d2q5, .heat = {1, .reference = 300}};

/* exp(-t) (1 - 1/e) falls to the tolerance at this time. */
static double relaxed(void) { return log((1 - exp(-1)) / tolerance); }

static void rest(double time, wh_sample *s) { (void)time, (void)s; }
static void spin_up(double time, wh_sample *s) { s->value[WH_UX] = 1 - exp(-time); }
static void creep(double time, wh_sample *s) { s->value[WH_UY] = 1e-12 * (1 - exp(-time)); }
static void decay(double time, wh_sample *s) { s->value[WH_UX] = exp(-time); }
static void growth(double time, wh_sample *s) { s->value[WH_UX] = 1e-20 * exp(time / 10); }
static void late(double time, wh_sample *s) { spin_up(fmax(0, time - 20), s); }

static void warming(double time, wh_sample *s) {
    s->value[WH_TEMPERATURE] = 300 + s->position[0] * (1 - exp(-time));
}

static void narrow_pipe(double time, wh_sample *s) {
    s->found = fabs(s->position[1] - 0.3) < 1e-3;
    spin_up(time, s);
}

static void jitter(double time, wh_sample *s) {
    s->value[WH_PRESSURE] = 1;
    s->value[WH_UX] = 1e-17 * sin(1e6 * time * s->position[0]);
}

static double ripple_period;
static void ripple(double time, wh_sample *s) {
    s->value[WH_UX] = 1 + 1e-5 * sin(2 * M_PI * time / ripple_period);
}

Test(steady, comes_when_the_change_per_crossing_is_small_at_any_scale) {
    expect_steady_after(steady_at(spin_up, isothermal), relaxed());
    expect_steady_after(steady_at(creep, isothermal), relaxed());
    expect_steady_after(steady_at(narrow_pipe, isothermal), relaxed());
}

Test(steady, waits_for_the_temperature_of_a_fluid_at_rest) {
    expect_steady_after(steady_at(warming, heated), relaxed() + log(2)); /* rms over spread is 2 */
}

Test(steady, comes_for_a_fluid_that_is_or_comes_to_rest) {
    expect_steady_after(steady_at(rest, isothermal), 0);
    expect_steady_after(steady_at(jitter, isothermal), 0);
    expect_steady_after(steady_at(decay, isothermal), -log(tolerance) - 0.4);
}

Test(steady, waits_for_a_flow_that_starts_late) {
    expect_steady_after(steady_at(late, (wh_case){.acceleration.unsteady = true}), 20 + relaxed());
}

Test(steady, never_comes_while_an_instability_grows) {
    cr_expect(isinf(steady_at(growth, isothermal)));
}

Test(steady, never_comes_for_an_oscillation_of_any_period) {
    for (int per_crossing = 1; per_crossing <= 16; per_crossing++) {
        ripple_period = 1.0 / per_crossing;
        cr_expect(isinf(steady_at(ripple, isothermal)), "period %g", ripple_period);
    }
}
