/* The Lua cases beside these tests, and the couplings that they are run under. */
#pragma once

#include "case/load.h"
#include "solver/blocks/state.h"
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

/** Opens a case in this process, for a test that looks inside. `params` ends with NULL. */
static inline wh_blocks *open_blocks(const char *path, const char *const *params) {
    const char *const paths[] = {test_built("plugins"), NULL};
    const wh_load_options options = {.params = params, .plugin_paths = paths};
    wh_case *spec = NULL;
    wh_engine *engine = NULL;
    wh_error err;
    cr_assert(wh_case_load(path, &options, &spec, &err) == WH_OK, "%s", err.message);
    cr_assert(wh_engine_open(spec, &(wh_engine_options){0}, &engine, &err) == WH_OK);
    return (wh_blocks *)engine;
}

static inline void close_blocks(wh_blocks *solver) {
    wh_case *spec = (wh_case *)solver->spec;
    solver->engine.ops->destroy(&solver->engine);
    wh_case_free(spec);
}

static inline double result(const test_run *run, const char *name) {
    return test_number(run, "results.check.%s", name);
}
