/* How the cells are stored and ordered must not show in the result. */
#include "cases.h"
#include "solver/blocks/wavefront.h"

static const char *const cavity =
    "local flat, block = param('dimension', 2) == 2, param('block', 0)\n"
    "local function point(x, y, z) return flat and { x, y } or { x, y, z } end\n"
    "local n = param('n', 1)\n"
    "domain { size = point(n, param('height', n - 4), 11), cell = 1, periodic = { 'x' } }\n"
    "lattice { block = block > 0 and block or nil, precision = param('precision', 'double') }\n"
    "fluid { viscosity = 1, acceleration = point(0.01, 0, 0) } time { steps = 47, tau = 0.8 }\n"
    "boundary { 'bounce_back', on = 'ymax', velocity = point(0.3, 0, 0.1) }\n"
    "boundary { 'slip', on = flat and 'ymin' or { 'ymin', 'zmin', 'zmax' } }\n"
    "boundary { 'bouzidi', on = (flat and circle or sphere) { center = point(9, 8, 5), radius = "
    "3.3 } }\n"
    "measure { name = 'check', function(run) return { energy = run:integrate(function(c)\n"
    "    return c.ux ^ 2 + c.uy ^ 2 end) } end }";

static const test_run *run_cavity(const char *settings) {
    const test_run *run = test_case(cavity, "--quiet %s", settings);
    test_assert_done(run);
    return run;
}

Test(layouts, the_block_size_changes_nothing) {
    for (int dimension = 2; dimension <= 3; dimension++) {
        const double whole =
            result(run_cavity(test_format("dimension=%d n=23 block=32", dimension)), "energy");
        for (int block = 4; block <= 10; block += 6) {
            const test_run *run =
                run_cavity(test_format("dimension=%d n=23 block=%d", dimension, block));
            cr_expect(fabs(result(run, "energy") / whole - 1) < 1e-13, "%dD, block %d", dimension,
                      block);
        }
    }
}

/* Waves run only within a call of several steps. */
static uint64_t checksum_after_waves(int threads, int steps_per_call) {
    omp_set_num_threads(threads);
    const char *const params[] = {"n=1100", "height=300", NULL}; /* two strips */
    wh_blocks *solver = open_blocks(test_write("case.lua", cavity), params);
    cr_assert(wh_wavefront_plan(solver), "the case is too small for waves");
    wh_engine *engine = &solver->engine;
    wh_error err;
    for (int step = 0; step < 14; step += steps_per_call) {
        cr_assert(engine->ops->advance(engine, steps_per_call, &err) == WH_OK);
    }
    const uint64_t checksum = engine->ops->checksum(engine);
    close_blocks(solver);
    return checksum;
}

Test(layouts, several_steps_per_visit_give_the_same_bits) {
    const uint64_t stepwise = checksum_after_waves(1, 1);
    cr_expect_eq(checksum_after_waves(1, 7), stepwise);
    cr_expect_eq(checksum_after_waves(3, 14), stepwise);
}

Test(layouts, single_precision_follows_double) {
    const double ratio = result(run_cavity("n=23 precision=single"), "energy") /
                         result(run_cavity("n=23"), "energy");
    cr_expect(ratio != 1 && fabs(ratio - 1) < 1e-5, "%g", ratio - 1);
    for (int k = 0; k < COUPLINGS; k++) {
        const test_run *run = run_case("stream", "streaming=%s precision=single", couplings[k]);
        cr_expect(result(run, "departure") < 2e-5, "%s: %g", couplings[k],
                  result(run, "departure"));
    }
}

Test(layouts, every_instruction_set_couples_alike) {
    for (int k = 0; k < 2 * COUPLINGS; k++) {
        const char *settings =
            test_format("streaming=%s dimension=%d stop=3", couplings[k / 2], 2 + k % 2);
        g_unsetenv("WHORL_ISA");
        const test_run *best = run_case("vortex", "%s", settings);
        for (int isa = 0; isa < 1 + (strcmp(test_text(best, "isa"), "avx512") == 0); isa++) {
            g_setenv("WHORL_ISA", isa ? "avx2" : "plain", TRUE);
            const double error = result(run_case("vortex", "%s", settings), "velocity");
            cr_expect(fabs(error / result(best, "velocity") - 1) < 1e-9, "%s, set %d", settings,
                      isa);
        }
    }
}
