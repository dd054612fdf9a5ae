/* The Lua cases beside these tests, and the couplings that they are run under. */
#pragma once

#include "support.h"

#include <math.h>

static const char *const couplings[] = {"compact", "lax_wendroff", "volumetric"};
enum { COUPLINGS = G_N_ELEMENTS(couplings) };

/** Runs tests/blocks/NAME.lua to its end. */
TEST_PRINTF(2) static inline const test_run *run_case(const char *name, const char *format, ...) {
    const char *path = test_source(test_format("tests/blocks/%s.lua", name));
    const test_run *run = test_whorl("run '%s' --quiet %s", path, TEST_FORMATTED(format));
    test_assert_done(run);
    return run;
}

static inline double result(const test_run *run, const char *name) {
    return test_number(run, "results.check.%s", name);
}
