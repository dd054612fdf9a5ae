/* Measures and the ends of a run, on flows with exact solutions. */
#include "support.h"

#include <math.h>

#define expect_near(found, wanted, tolerance)                                                      \
    cr_expect(fabs((found) - (wanted)) <= (tolerance), "%s is %.12g, not %.12g", #found, found,    \
              (double)(wanted))

/* Water between plates 1 mm apart; the upper one moves at 1 cm/s, and is 10 K warmer. */
static const char couette[] =
    "domain { size = { 2e-3, 1e-3 }, cell = 1e-3 / 8, periodic = { 'x' } }\n"
    "fluid { viscosity = 1e-6, density = 1000 } heat { diffusivity = 2e-6, capacity = 4000 }\n"
    "time { steady = 1e-10, speed = 0.01, stop = 100 }\n"
    "boundary { 'bounce_back', on = 'ymin', temperature = 300 }\n"
    "boundary { 'bounce_back', on = 'ymax', velocity = { 0.01, 0 }, temperature = 310 }\n"
    "measure { 'force', on = 'ymin', speed = 0.01, area = 2e-3, length = 1e-3, from = 2 }\n"
    "measure { 'heat', on = 'ymin', length = 1e-3, difference = 10 }\n"
    "measure { 'force', on = { 'ymin', 'ymax' }, name = 'both', center = { 5, 7 }, from = 1e3 }\n"
    "measure { 'probe', name = 'inside', at = { 1e-3, 3e-4 } }\n"
    "measure { 'line', name = 'gap', start = { 1e-3, 0 }, finish = { 1e-3, 1e-3 }, points = 6 }\n"
    "measure { function(run) return { flux = run:integrate(function(c) return c.ux end),\n"
    "  moment = run:integrate(function(c) return c.x * c.y end) } end, name = 'sums' }\n";

Test(measures, of_couette_flow_with_conduction) {
    const test_run *run = test_case(couette, "--quiet");
    test_assert_done(run);
    cr_expect_str_eq(test_text(run, "status"), "steady");
    cr_expect_str_empty(run->output);
    const double force = 0.01 * 2e-3; /* 0.01 Pa */
    expect_near(test_number(run, "results.ymin.fx"), force, 1e-6 * force);
    expect_near(test_number(run, "results.ymin.cd"), 0.2, 1e-6); /* 2 / Re */
    expect_near(test_number(run, "results.ymin.cd_mean"), 0.2, 1e-6);
    cr_expect(json_is_null(test_json(run, "results.ymin.strouhal")));
    expect_near(test_number(run, "results.ymin.flow"), -8 * 1e4 * 2e-3, 1e-3); /* k = 8 */
    expect_near(test_number(run, "results.ymin.nusselt"), -1, 1e-5);
    /* A couple is the same about any centre. */
    expect_near(test_number(run, "results.both.torque"), force * 1e-3, 1e-4 * force * 1e-3);
    cr_expect(json_is_null(test_json(run, "results.both.cd_mean")));
    expect_near(test_number(run, "results.inside.ux"), 0.003, 1e-8);
    expect_near(test_number(run, "results.inside.temperature"), 303, 1e-4);
    expect_near(test_number(run, "results.sums.flux"), 0.005 * 2e-6, 1e-14);
    expect_near(test_number(run, "results.sums.moment"), 1e-12, 1e-24);

    size_t rows = 0;
    const double *ux = test_column(run, "gap.csv", "ux", &rows);
    cr_assert_eq(rows, 6);
    for (size_t k = 0; k < rows; k++) expect_near(ux[k], 0.002 * (double)k, 1e-8);
    const double *nusselt = test_column(run, "ymin.csv", "nusselt", &rows);
    cr_assert_eq(rows, test_number(run, "steps"));
    expect_near(nusselt[rows - 1], -1, 1e-5);
}

Test(measures, strouhal_number_of_a_shaken_channel) {
    const test_run *run =
        test_case("domain { size = { 1, 1 }, cell = 1 / 8, periodic = { 'y' } } time { stop = 40, "
                  "tau = 0.8 }\n"
                  "fluid { viscosity = 0.1,\n"
                  "  acceleration = function(_, _, t) return 0, 0.1 * math.sin(2 * math.pi * 0.37 "
                  "* t) end }\n"
                  "boundary { 'bounce_back', on = { 'xmin', 'xmax' }, name = 'walls' }\n"
                  "measure { 'force', on = 'walls', speed = 2, area = 1, length = 3, from = 20 }\n",
                  "");
    test_assert_done(run);
    expect_near(test_number(run, "results.walls.strouhal"), 0.37 * 3 / 2, 1e-5);
    const double peak = test_number(run, "results.walls.cl_max");
    expect_near(test_number(run, "results.walls.cl_rms"), peak / sqrt(2), 0.02 * peak);
    test_expect_contains(run->output, "strouhal");
    test_expect_contains(run->output, "walls.csv");
}

/* The coarsest step is 0.1, which no double holds. */
static const char clock_case[] =
    "domain { size = { 8, 8 }, cell = 0.5, levels = 2, periodic = { 'x', 'y' } }\n"
    "fluid { viscosity = 0.5 } local steps = param('steps', 0)\n"
    "time { step = 0.05, start = 2, stop = param('stop', 99.0), steps = steps > 0 and steps or nil "
    "}\n"
    "measure { function(run) return { ['=t, \"s\"'] = run.time } end, name = '../<t>', every = "
    "0.25 }\n";

Test(schedule, ends_at_the_first_coarsest_step_that_is_late_enough) {
    static const struct {
        const char *params;
        int steps;
    } ends[] = {
        {"stop=2.3", 6}, {"stop=2.7", 14}, {"stop=2.7001", 16}, {"steps=7", 8}, {"steps=400", 400}};
    for (size_t k = 0; k < G_N_ELEMENTS(ends); k++) {
        const test_run *run = test_case(clock_case, "%s", ends[k].params);
        cr_expect_eq(test_number(run, "steps"), ends[k].steps, "%s", ends[k].params);
        expect_near(test_number(run, "time"), 2 + 0.05 * ends[k].steps, 1e-12);
    }
}

Test(schedule, rows_do_not_drift_and_names_stay_text) {
    const test_run *run = test_case(clock_case, "stop=3");
    test_assert_done(run);
    cr_expect_str_eq(test_read(test_format("%s/_.__t_.csv", run->folder), NULL),
                     "time,\"'=t, \"\"s\"\"\"\n2,2\n2.3,2.3\n2.5,2.5\n2.8,2.8\n3,3\n");
    const json_t *results = json_object_get(test_json(run, "results"), "../<t>");
    cr_expect_eq(json_number_value(json_object_get(results, "=t, \"s\"")), 3);
}

Test(endings, a_diverging_run_stops_soon_and_keeps_its_last_checkpoint) {
    const test_run *run = test_case(
        "domain { size = { 8, 8 }, cell = 1, periodic = { 'x', 'y' } } time { step = 1, stop = 1e4 "
        "}\n"
        "fluid { viscosity = 0.1,\n"
        "  acceleration = function(x, _, t) return t > 205 and 10 * math.sin(x) or 0, 0 end }\n"
        "output { 'checkpoint', every = param('every', 200) }\n",
        "--out blown");
    test_assert_status(run, 3);
    cr_expect_str_eq(test_text(run, "status"), "diverged");
    cr_expect(test_number(run, "time") <= 305);
    cr_expect_eq(test_number(test_whorl("run case.lua --restart --out blown"), "restarted_at"),
                 200);
}

Test(endings, a_failing_script_costs_no_other_result) {
    const char *failing =
        "measure { function(run) return { x = run.time + nil } end, name = 'bad' }";
    const test_run *run = test_case(test_format("%s\n%s", failing, clock_case), "stop=3");
    test_assert_status(run, 2);
    test_expect_contains(run->errors, "case.lua:1");
    cr_expect_str_eq(test_text(run, "status"), "failed");
    cr_expect(json_object_get(test_json(run, "results"), "../<t>") != NULL);
}

Test(endings, a_case_that_does_not_load_has_a_summary) {
    const test_run *run = test_case("domian {}", "");
    test_assert_status(run, 2);
    cr_expect_str_eq(test_text(run, "status"), "failed");
    test_expect_contains(test_text(run, "message"), "domian");
}

Test(check, prints_steps_and_the_share_of_each_rank) {
    test_write("case.lua", couette);
    const test_run *run = test_whorl("check case.lua --ranks 4");
    test_assert_done(run);
    /* dt = 0.1 cs dx / speed, and tau = 1/2 + 3 nu dt / dx^2. */
    test_expect_contains(run->output, "0.000721688   0.638564");
    test_expect_contains(run->output, "imbalance");
    cr_expect(test_exists(test_format("%s/mesh.png", run->folder)));
}
