#include "cli/study/convergence.h"
#include "support.h"

#include <math.h>

Test(study, extrapolation_recovers_order_and_limit_on_uneven_grids) {
    const double cell[3] = {0.1, 0.15, 0.4};
    for (int halves = 2; halves <= 8; halves++) {
        double value[3];
        for (int k = 0; k < 3; k++) value[k] = 7 - 3 * pow(cell[k], halves / 2.0);
        const wh_convergence fit = wh_extrapolate(cell, value);
        cr_expect(fit.verdict == WH_CONVERGES && fabs(fit.order - halves / 2.0) < 1e-8);
        cr_expect(fabs(fit.limit - 7) < 1e-9 && fit.error > fabs(value[0] - 7));
    }
}

Test(study, a_lucky_order_does_not_shrink_the_error) {
    const wh_convergence fit = wh_extrapolate((double[]){1, 2, 4}, (double[]){0, 3, 300});
    cr_expect(fit.order > 6 && fabs(fit.error - 1.25) < 1e-12);
}

Test(study, what_does_not_converge_gets_no_limit) {
    const double cell[3] = {1, 2, 4};
    cr_expect(wh_extrapolate(cell, (double[]){1, 2, 1.5}).verdict == WH_OSCILLATES);
    cr_expect(wh_extrapolate(cell, (double[]){1, 2, 3}).verdict == WH_DRIFTS);
    cr_expect(isnan(wh_extrapolate(cell, (double[]){4, 2, 1}).limit));
    cr_expect(wh_extrapolate(cell, (double[]){1, 1, 1}).verdict == WH_UNCHANGED);
}

/* The midpoint rule gives the integral of x^2 as 1/3 - h^2 / 12. */
static const char midpoint[] =
    "print('computing') collision(param('scheme', 'bgk'))"
    "domain { size = { 1, 1 }, cell = 1 / param('n', 4), periodic = { 'x', 'y' } }"
    "fluid { viscosity = 0.1 } time { steps = 1, tau = 0.8 }"
    "measure { function(run) return { x2 = run:integrate(function(c) return c.x ^ 2 end) } end,"
    "name = '=sum' }";

Test(study, goes_past_failures_and_repeats_no_finished_run) {
    test_write("case.lua", midpoint);
    const test_run *run = test_whorl("study case.lua scheme=absent,bgk n=8,4,12 --out s");
    test_assert_done(run);
    test_expect_contains(test_read("s/study.csv", NULL), "absent,4,failed");
    test_expect_contains(test_read("s/study.csv", NULL), "bgk,12,finished,144,");
    cr_expect(!strstr(test_read("s/study.csv", NULL), ",=sum"), "a spreadsheet would run that");
    test_expect_contains(test_read("s/convergence.csv", NULL), ",2,0.33333333333");
    cr_expect(test_exists("s/study.png"));

    run = test_whorl("study case.lua scheme=bgk n=4,8 --out s");
    test_assert_done(run);
    cr_expect(!strstr(run->output, "computing"), "%s", run->output);
    test_expect_contains(run->output, "needs three resolutions");

    test_write("case.lua", test_format("%s -- edited", midpoint));
    test_expect_contains(test_whorl("study case.lua scheme=bgk n=4 --out s")->output, "computing");
    test_assert_status(test_whorl("study case.lua typo=1,2 --out s"), 2);
}
