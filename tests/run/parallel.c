/* Threads, ranks and restarts change no bit of a result. */
#include "wake.h"

static const test_run *alone(const char *params) { return test_whorl("%s %s", run_wake(), params); }

static void expect_same_on_ranks(const test_run *wanted, const char *params, int ranks) {
    const test_run *run = test_mpi(ranks, "%s %s", run_wake(), params);
    expect_same_run(run, wanted, test_format("%s on %d ranks", params, ranks));
    cr_expect_eq(test_number(run, "ranks"), ranks);
    cr_expect_eq(test_number(run, "updates"), test_number(wanted, "updates"));
}

/* The first part runs on ranks and the second on threads, so one comparison covers all three. */
static void expect_same_when_split(const char *params) {
    const char *out = test_format("--out '%s'", params);
    test_assert_done(test_mpi(3, "%s %s stop=0.33 %s", run_wake(), params, out));
    const test_run *rest = test_whorl("%s %s --restart --threads 2 %s", run_wake(), params, out);
    expect_same_run(rest, alone(params), params);
    cr_expect(test_number(rest, "restarted_at") >= 0.33);
}

static void expect_same_everywhere(const char *params) {
    const test_run *wanted = alone(params);
    const double levels = (double)json_array_size(test_json(wanted, "cells_per_level"));
    cr_assert(test_number(wanted, "cells_per_level.0") > 0 &&
              test_number(wanted, "cells_per_level.%g", levels - 1) > 0);
    expect_same_run(alone(test_format("%s --threads 2", params)), wanted, "on 2 threads");
    expect_same_on_ranks(wanted, params, 7);
    test_assert_done(test_mpi(2, "%s %s stop=0.33 --out split", run_wake(), params));
    expect_same_run(test_mpi(3, "%s %s --restart --out split", run_wake(), params), wanted,
                    "from 2 ranks to 3");
}

Test(parallel, in_2d) { expect_same_everywhere("dimension=2"); }
Test(parallel, in_3d) { expect_same_everywhere("dimension=3"); }

Test(parallel, with_more_ranks_than_blocks) {
    const char *params = "levels=1 resolution=16 block=24"; /* two blocks */
    expect_same_on_ranks(alone(params), params, 3);
}

Test(parallel, with_heat_and_a_travelling_body) { expect_same_when_split("heat=true travel=true"); }
Test(parallel, in_single_precision) { expect_same_when_split("precision=single heat=true"); }
Test(parallel, with_lax_wendroff) { expect_same_when_split("streaming=lax_wendroff heat=true"); }
Test(parallel, with_volumetric) { expect_same_when_split("streaming=volumetric heat=true"); }

Test(parallel, an_error_on_one_rank_ends_all_with_one_message) {
    test_write("case.lua", "domain { size = { 4, 1 }, cell = 1 / 8, periodic = { 'x', 'y' } }\n"
                           "lattice { 'D2Q9', block = 8 } time { steps = 50, tau = 0.8 }\n"
                           "fluid { viscosity = 0.1, acceleration = function(x, _, t)\n"
                           "  if x > 3.9 and t > 0.1 then error('only in the last block') end\n"
                           "  return 0, 0 end }\n");
    const test_run *run = test_mpi(3, "run case.lua");
    test_assert_status(run, 2);
    const char *message = strstr(run->errors, "only in the last block");
    cr_assert(message && !strstr(message + 1, "only in the last block"), "%s", run->errors);
    cr_expect_str_eq(test_text(run, "status"), "failed");
}
