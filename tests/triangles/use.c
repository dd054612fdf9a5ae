/* Running on triangles: threads, restarts, choosing boundaries, and what is refused. */
#include "mesh_files.h"

#include <math.h>

static const char heated_cavity[] =
    "domain { mesh = 'm.msh' }\n"
    "fluid { viscosity = 0.02 }\n"
    "local scheme = param('scheme', 'taylor_galerkin')\n"
    "local hot = scheme == 'taylor_galerkin' and 1 or nil\n"
    "if hot then heat { diffusivity = 0.02, gravity = { 0, -1 }, expansion = 1, reference = 0 } "
    "end\n"
    "time { stop = param('stop', 0.06), speed = 1, mach = param('mach', 0.1) }\n"
    "streaming { 'galerkin', scheme = scheme }\n"
    "boundary { 'bounce_back', on = 'top', velocity = function(_, _, t) return math.sin(t), 0 end "
    "}\n"
    "boundary { 'equilibrium', on = { 'left', 'right', 'bottom' }, temperature = hot }\n"
    "measure { 'force', on = 'top', speed = 1, area = 1, length = 1 }\n"
    "measure { 'probe', name = 'p', at = { 0.5, 0.9 } }\n"
    "output { 'checkpoint' }\n";

static void expect_one_result(const char *scheme) {
    test_write_mesh("m.msh", (test_grid){.nx = 36, .ny = 32, .jitter = 0.1});
    const test_run *whole = test_case(heated_cavity, "scheme=%s", scheme);
    test_assert_done(whole);
    test_assert_done(
        test_case(heated_cavity, "scheme=%s stop=0.025 --threads 2 --out %s", scheme, scheme));
    const test_run *resumed =
        test_case(heated_cavity, "scheme=%s --threads 3 --restart --out %s", scheme, scheme);
    test_assert_done(resumed);
    cr_expect_str_eq(test_text(whole, "checksum"), test_text(resumed, "checksum"));
    cr_expect(json_equal(test_json(whole, "results"), test_json(resumed, "results")));
}

Test(triangle_use, threads_and_restarts_change_no_bit) {
    expect_one_result("taylor_galerkin");
#ifdef HAVE_SUITESPARSE
    expect_one_result("semi_implicit");
#endif
}

Test(triangle_use, a_restart_may_change_the_step_but_not_the_mesh) {
    test_write_mesh("m.msh", (test_grid){.nx = 12, .ny = 12});
    const test_run *whole = test_case(heated_cavity, "stop=1.5 mach=0.05");
    test_assert_done(whole);
    test_assert_done(test_case(heated_cavity, "stop=1.2 --out o"));
    const test_run *resumed = test_case(heated_cavity, "stop=1.5 mach=0.05 --restart --out o");
    test_assert_done(resumed);
    /* The first part ran at twice the Mach number, and so with half the numerical viscosity. */
    cr_expect(fabs(test_number(resumed, "results.p.ux") / test_number(whole, "results.p.ux") - 1) <
              0.02);
    cr_expect(fabs(test_number(resumed, "time") - 1.5) < 1e-3);
    test_write_mesh("m.msh", (test_grid){.nx = 12, .ny = 12, .jitter = 0.1});
    const test_run *refused = test_case(heated_cavity, "stop=2 --restart --out o");
    test_assert_status(refused, 2);
    test_expect_contains(refused->errors, "'mesh'");
}

static const test_run *run_square(const char *statements) {
    test_write_mesh("m.msh", (test_grid){.nx = 4, .ny = 4, .version_4 = true});
    return test_case(test_format("domain { mesh = 'm.msh' }\nfluid { viscosity = 0.1 }\n"
                                 "time { steps = 20, speed = 1 }\n"
                                 "measure { 'probe', name = 'p', at = { 0.5, 0.95 } }\n%s",
                                 statements),
                     "");
}

#define ALL "box { min = { 0, 0 }, max = { 1, 1 } }"
#define WALLS "boundary { 'bounce_back', on = " ALL " }\n"

Test(triangle_use, a_name_a_number_a_side_and_a_shape_choose_alike) {
    const char *const places[] = {"'top'", "'4'", "'ymax'", "{ 'top', 'ymax' }",
                                  "box { min = { 0, 1 }, max = { 1, 2 } }"};
    double first = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
        const char *lid =
            test_format("boundary { 'bounce_back', on = %s, velocity = { 1, 0 } }\n", places[i]);
        const test_run *run =
            run_square(test_format("%s%s", i % 2 ? lid : WALLS, i % 2 ? WALLS : lid));
        test_assert_done(run);
        const double speed = test_number(run, "results.p.ux");
        if (i == 0) first = speed;
        cr_expect(speed > 0.1 && fabs(speed - first) < 1e-12, "%s: %.15g", places[i], speed);
    }
}

Test(triangle_use, what_cannot_work_is_refused_by_name) {
    const char *const cases[][2] = {
        {"boundary { 'bounce_back', on = { 'left', 'right', 'top' } }", "4 rim edges"},
        {"boundary { 'bounce_back', on = { 'left', 'right', 'top' } }", "on = \"bottom\""},
        {WALLS "boundary { 'bounce_back', on = 'lid' }", "'left', 'right', 'bottom', 'top'"},
        {WALLS "boundary { 'slip', on = 'top' }\nboundary { 'outlet', on = 'ymax' }",
         "are both on"},
        {WALLS "boundary { 'bounce_back', on = circle { center = { 0.5, 0.5 }, radius = 0.2 } }",
         "no edge"},
        {WALLS "boundary { 'outlet', on = 'top', scheme = 'extrapolate' }", "'scheme'"},
        {WALLS "boundary { 'absorbing', on = 'top' }", "'absorbing'"},
        {WALLS "boundary { 'bounce_back', on = 'top', angular_velocity = 1 }", "circular"},
        {"boundary { 'bounce_back', on = " ALL ", displacement = function(t) return t, 0 end }",
         "displacement"},
        {WALLS "refine { 'vorticity', above = 1 }", "refine"},
        {WALLS "lattice { 'D2Q9', precision = 'single' }", "single"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const test_run *run = run_square(cases[i][0]);
        test_assert_status(run, 2);
        test_expect_contains(run->errors, cases[i][1]);
        test_expect_contains(run->errors, "case.lua:");
    }
}

Test(triangle_use, several_ranks_are_refused) {
    test_assert_done(run_square(WALLS));
    const test_run *run = test_mpi(2, "run case.lua");
    test_assert_status(run, 2);
    test_expect_contains(run->errors, "one MPI rank");
}

Test(triangle_use, a_blow_up_is_reported_with_its_place) {
    const test_run *run = run_square(WALLS "initial { velocity = { 100, 0 } }");
    test_assert_status(run, 3);
    test_expect_contains(run->errors, "near (");
}
