/* What a correct case means. */
#include "case/script.h"
#include "loading.h"

#include <math.h>

static double value_at(const wh_field *field, double x, double y, double time, int component) {
    const double point[1][3] = {{x, y, 0}};
    double values[3];
    wh_error err;
    cr_assert(wh_field_evaluate(field, 1, point, time, values, &err) == WH_OK, "%s", err.message);
    return values[component];
}

Test(language, cells_are_counted_in_spite_of_rounding) {
    const wh_case *spec =
        load(FLUID TIME "domain { size = { 0.3, 0.7 }, cell = 0.1, periodic = { 'x', 'y' } }");
    cr_expect(spec->domain.coarse_cells[0] == 3 && spec->domain.coarse_cells[1] == 7);
}

Test(language, the_order_of_statements_does_not_matter) {
    const wh_case *spec =
        load("measure { 'force', on = 'ball' }"
             "boundary { 'bouzidi', name = 'ball', on = sphere { center = "
             "{ 0.5, 0.5, 0.25 }, radius = 0.2 } }"
             "boundary { 'slip', on = { 'zmax', 'zmin' } } collision 'cumulant'" //
             FLUID TIME "domain { size = { 1, 1, 1 }, cell = 0.1, periodic = { 'x', 'y' } }");
    cr_expect(spec->model.flow->q == 27, "the collision chooses an unnamed lattice");
    cr_assert(spec->boundary_count == 3 && spec->measures[0].on.count == 1);
    cr_expect(spec->boundaries[0].side == 4 && spec->boundaries[1].side == 5);
    cr_expect(fabs(spec->boundaries[spec->measures[0].on.index[0]].center[2] - 0.25) < 1e-12);
    cr_expect_str_eq(spec->measures[0].name, "ball");
}

Test(language, part_of_a_list_of_bodies_may_lie_outside) {
    const wh_case *spec =
        load(PERIODIC "local row = {} for i = 1, 3 do row[i] = circle { center = "
                      "{ i, 0.5 }, radius = 0.2 } end boundary { 'bouzidi', on = row }");
    cr_expect(spec->boundary_count == 3);
}

Test(language, a_table_may_be_reused) {
    const wh_case *spec =
        load(PERIODIC "local probe = { 'probe', at = { 0, 0 } } for i = 1, 2 do "
                      "probe.name, probe.at[1] = 'p' .. i, i; measure(probe) end");
    cr_expect(spec->measures[0].start[0] == 1 && spec->measures[1].start[0] == 2);
}

Test(language, parameters_take_their_defaults_type) {
    const char *const params[] = {"n=1",     "n=1e2",     "x=3",   "on=yes",
                                  "word=12", "a={1,2.5}", "f=a=b", NULL};
    wh_error err = {0};
    cr_expect(try_load(PERIODIC
                       "assert(math.type(param('n', 1)) == 'integer' and param('n', 1) == 100)"
                       "assert(math.type(param('x', 0.5)) == 'float')"
                       "assert(param('on', false) == true and param('word', '') == '12')"
                       "assert(param('a', { 0 })[2] == 2.5 and param('f') == 'a=b')"
                       "absent = param('absent') assert(absent == nil)",
                       (wh_load_options){.params = params}, &err),
              "%s", err.message);
}

Test(language, a_function_is_unsteady_if_it_declares_t) {
    const wh_case *spec = load(PERIODIC "heat { diffusivity = 1 } initial {"
                                        "velocity = function(x, y) return { y, 2 * x } end,"
                                        "pressure = function(_, _, t) return t end,"
                                        "temperature = function(...) return select(3, ...) end }");
    cr_expect(!spec->initial_velocity.unsteady);
    cr_expect(spec->initial_pressure.unsteady && spec->initial_temperature.unsteady);
    cr_expect(value_at(&spec->initial_velocity, 3, 5, 0, 1) == 6);
    cr_expect(value_at(&spec->initial_pressure, 3, 5, 7, 0) == 7);
}

Test(language, references_lie_among_the_prescribed_values) {
    const wh_case *spec = load(CHANNEL "heat { diffusivity = 1 }"
                                       "boundary { 'bounce_back', on = 'xmin', temperature = "
                                       "function(_, y) return 300 + 10 * y end }"
                                       "boundary { 'outlet', on = 'xmax', pressure = 101325 }");
    cr_expect(fabs(spec->heat.reference - 305) < 1e-9);
    cr_expect(spec->initial_temperature.constant[0] == spec->heat.reference);
    cr_expect(spec->reference_pressure == 101325 && spec->initial_pressure.constant[0] == 101325);
    spec = load(PERIODIC "heat { diffusivity = 1 } initial { temperature = 300, pressure = 7 }");
    cr_expect(spec->heat.reference == 300 && spec->reference_pressure == 7);
}

Test(language, a_slice_has_several_spellings) {
    const wh_case *spec = load(CUBE "output { 'png', slice = { 'y', 0.25 } }"
                                    "output { 'png', slice = { y = 0.25 } }"
                                    "output { 'png', slice = 'y', field = 'mean_velocity' }");
    for (int o = 0; o < 3; o++) {
        cr_expect(spec->outputs[o].slice_axis == 1);
        cr_expect(spec->outputs[o].slice_at == (o < 2 ? 0.25 : 0.5));
    }
    cr_expect(spec->average.wanted && spec->outputs[2].field == WH_MEAN_SPEED);
}

Test(language, a_shape_has_bounds_before_the_domain_exists) {
    load("local low, high = polygon { points = { { 0, 0 }, { 1, 0 }, { 0, 1 } }, scale = 2,"
         "rotate = 90, translate = { 5, 0 } }:bounds()"
         "assert(math.abs(low[1] - 3) < 1e-12 and math.abs(high[2] - 2) < 1e-12)" PERIODIC);
}

/* Ranks run the same script, but visit different cells. */
Test(language, random_numbers_and_pairs_are_repeatable) {
    static const char lua[] =
        PERIODIC "local order = '' for k in pairs { d = 1, b = 1, 7, a = 1, c = 1 } do "
                 "order = order .. k end assert(order == '1abcd')"
                 "initial { velocity = { math.random(), 0 }, pressure = function() "
                 "return math.random() end }";
    const wh_case *spec = load(lua);
    const double drawn = spec->initial_velocity.constant[0];
    const double first = value_at(&spec->initial_pressure, 1, 0, 0, 0);
    spec = load(lua);
    cr_expect(spec->initial_velocity.constant[0] == drawn);
    cr_expect(value_at(&spec->initial_pressure, 2, 0, 0, 0) != first);
    cr_expect(value_at(&spec->initial_pressure, 1, 0, 0, 0) == first);
}

/* A flow with ux = x, for x > 0, in two cells of volume 1. */
static void sample_ramp(void *context, wh_sample *sample) {
    (void)context;
    sample->found = sample->position[0] > 0;
    sample->value[WH_UX] = sample->position[0];
}

static wh_status integrate_ramp(void *context, wh_integrand *integrand, double *sums, int *count,
                                wh_error *err) {
    for (int x = 1; x <= 2; x++) {
        wh_sample cell = {.position = {x}};
        double values[WH_MAX_INTEGRANDS];
        sample_ramp(context, &cell);
        WH_TRY(wh_integrand_evaluate(integrand, &cell, values, count, err));
        for (int k = 0; k < *count; k++) sums[k] += values[k];
    }
    return WH_OK;
}

static wh_status measure(const char *body, wh_named_number **numbers, size_t *count,
                         wh_error *err) {
    const wh_case *spec = load(test_format(PERIODIC "measure { function(run) %s end }", body));
    const wh_run_view run = {.time = 4, .sample = sample_ramp, .integrate = integrate_ramp};
    return wh_script_measure(&spec->measures[0], &run, numbers, count, err);
}

Test(language, a_scripted_measure_samples_and_integrates) {
    g_autofree wh_named_number *numbers = NULL;
    size_t count = 0;
    wh_error err = {0};
    cr_assert(measure("local a, b = run:integrate(function(c) return 1, c.ux ^ 2 end)"
                      "return { d = run:sample(-1, 0).ux, c = run:sample(3, 0).ux * run.time,"
                      "b = { b }, a = a, note = 'text' }",
                      &numbers, &count, &err) == WH_OK,
              "%s", err.message);
    cr_assert(count == 4);
    cr_expect_str_eq(numbers[1].name, "b.1");
    cr_expect(numbers[0].value == 2 && numbers[1].value == 5 && numbers[2].value == 12);
    cr_expect(isnan(numbers[3].value), "there is no fluid there");
}

Test(language, a_scripted_measure_fails_with_its_line) {
    static const char *const wrong[][2] = {
        {"return { run:sample(1, 0).presure }", "did you mean 'pressure'"},
        {"return { run.sample(1, 0) }", "with a colon"},
        {"return { run:integrate(function(c) return c.uxx end) }", "did you mean"},
        {"return { run:integrate(function() end) }", "not nil"},
        {"return { run:integrate(function() return run:sample(1, 0).ux end) }", "outside run:int"},
        {"return 'done'", "must return a table"},
    };
    for (size_t w = 0; w < WH_COUNT(wrong); w++) {
        wh_named_number *numbers = NULL;
        size_t count = 0;
        wh_error err = {0};
        cr_expect(measure(wrong[w][0], &numbers, &count, &err) == WH_BAD_INPUT);
        test_expect_contains(err.message, "case.lua:2:");
        test_expect_contains(err.message, wrong[w][1]);
    }
}
