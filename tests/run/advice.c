/* A setting that cannot work gets a warning, and the value that it offers mends it. */
#include "support.h"

#include <string.h>

static const char stream[] =
    "local cell = param('cell', 0.125)\n"
    "domain { size = { 8 * cell, 8 * cell }, cell = cell, periodic = { 'x', 'y' } }\n"
    "fluid { viscosity = param('viscosity', 0.1) } initial { velocity = { 1, 0 } }\n"
    "local step = param('step', 0.0)\n"
    "time { steps = 2, speed = 1, step = step > 0 and step or nil }\n";

static void expect_mended(const char *mistake, const char *before_value, const char *key) {
    const test_run *run = test_case(stream, "--quiet %s", mistake);
    test_expect_contains(run->errors, "warning: case.lua:5");
    const char *offer = strstr(run->errors, before_value);
    cr_assert(offer != NULL, "%s", run->errors);
    const double value = g_ascii_strtod(offer + strlen(before_value), NULL);
    const char *kept = g_str_has_prefix(mistake, key) ? "" : mistake;
    run = test_case(stream, "--quiet %s %s=%g", kept, key, value);
    test_assert_done(run);
    cr_expect_str_eq(run->errors, "", "%s: %s", mistake, run->errors);
}

Test(advice, on_a_high_mach_number) { expect_mended("step=0.05", "or step = ", "step"); }
Test(advice, on_a_large_tau) { expect_mended("viscosity=10", "step = ", "step"); }

Test(advice, on_a_tau_near_one_half) {
    expect_mended("viscosity=1e-4", "a `cell` of ", "cell");
    expect_mended("viscosity=1e-4", "a viscosity of ", "viscosity");
}
