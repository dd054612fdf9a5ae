/* Flows on triangles against exact solutions. */
#include "mesh_files.h"

#include <math.h>

/* `exact(x, y, t)` gives the velocity; results.m.error is the relative L2 error. */
#define MEASURE_ERROR                                                                              \
    "measure { name = 'm', function(run)\n"                                                        \
    "  local function norm(share) return run:integrate(function(c)\n"                              \
    "    local u, v = exact(c.x, c.y, run.time)\n"                                                 \
    "    return (share * c.ux - u)^2 + (share * c.uy - v)^2 end) end\n"                            \
    "  return { error = math.sqrt(norm(1) / norm(0)) } end }\n"

static double error_of(const test_run *run) {
    test_assert_done(run);
    return test_number(run, "results.m.error");
}

static void expect_near(const test_run *run, const char *result, double exact, double share) {
    test_assert_done(run);
    const double value = test_number(run, "results.%s", result);
    cr_expect(fabs(value / exact - 1) < share, "%s is %.8g, not %.8g", result, value, exact);
}

static const char taylor_green[] =
    "domain { mesh = 'm.msh', periodic = { 'x', 'y' } }\n"
    "local nu = param('nu', 0.02)\n"
    "fluid { viscosity = nu }\n"
    "time { stop = param('stop', 0.3), speed = 1 }\n"
    "collision { param('collision', 'bgk') }\n"
    "local k, sin, cos = 2 * math.pi, math.sin, math.cos\n"
    "local function exact(x, y, t) local decay = math.exp(-2 * nu * k * k * t)\n"
    "  return -decay * cos(k * x) * sin(k * y), decay * sin(k * x) * cos(k * y) end\n"
    "initial { velocity = function(x, y) return exact(x, y, 0) end,\n"
    "  pressure = function(x, y) return -(cos(2 * k * x) + cos(2 * k * y)) / 4 end }\n"
    "measure { 'probe', name = 'p', at = { 0.5, 0.5 } }\n"
    "measure { 'probe', name = 'saddle', at = { 0.25, 0.25 } }\n" MEASURE_ERROR;

Test(triangle_flow, taylor_green_converges_at_second_order_with_any_collision) {
    const char *const collisions[] = {"bgk", "mrt", "trt", "regularized"};
    for (size_t c = 0; c < G_N_ELEMENTS(collisions); c++) {
        double error[2];
        for (int i = 0; i < 2; i++) {
            test_write_mesh("m.msh", (test_grid){.nx = 14 << i, .ny = 14 << i, .jitter = 0.1});
            error[i] = error_of(test_case(taylor_green, "collision=%s", collisions[c]));
        }
        cr_expect(log2(error[0] / error[1]) > 1.9 && error[1] < 0.02, "%s: %g, then %g",
                  collisions[c], error[0], error[1]);
    }
}

/* The one-stage scheme's viscosity, 0.014 (k h)^2 in lattice units, would cost 3% here. */
Test(triangle_flow, a_nearly_inviscid_vortex_is_hardly_damped) {
    test_write_mesh("m.msh", (test_grid){.nx = 24, .ny = 24});
    const double error = error_of(test_case(taylor_green, "nu=1e-5"));
    cr_expect(error < 0.01, "error %g", error);
}

Test(triangle_flow, every_instruction_set_gives_the_same_flow) {
    test_write_mesh("m.msh", (test_grid){.nx = 11, .ny = 13, .jitter = 0.2});
    const double best = error_of(test_case(taylor_green, "stop=0.05"));
    const char *const sets[] = {"plain", "avx2"};
    for (size_t i = 0; i < G_N_ELEMENTS(sets); i++) {
        g_setenv("WHORL_ISA", sets[i], TRUE);
        const test_run *run = test_case(taylor_green, "stop=0.05");
        if (i > 0 && run->status != 0) cr_skip_test("this processor has no %s", sets[i]);
        expect_near(run, "m.error", best, 1e-10);
    }
}

/* Differences over 32 cells a wave lose up to (k h)^2 / 3 = 1.3%. */
Test(triangle_flow, the_start_has_the_stress_and_vorticity_of_its_velocity) {
    test_write_mesh("m.msh", (test_grid){.nx = 32, .ny = 32});
    const test_run *run = test_case(taylor_green, "stop=1e-9");
    expect_near(run, "p.vorticity", 4 * G_PI, 0.015);
    expect_near(run, "saddle.sxx", 2 * G_PI, 0.015);
}

static const char couette[] =
    "domain { mesh = 'm.msh' }\n"
    "fluid { viscosity = 0.1, density = 3 }\n"
    "time { stop = 2.5, speed = 1, mach = 0.05 }\n"
    "boundary { param('wall', 'bounce_back'), on = 'bottom', angular_velocity = 2 }\n"
    "boundary { 'bounce_back', on = outside(circle { center = { 0, 0 }, radius = 1 }) }\n"
    "measure { 'force', on = 'bottom', speed = 1, area = 1, length = 1 }\n"
    "local function exact(x, y) local rate = 2 / 3 * (1 / (x * x + y * y) - 1)\n"
    "  return -rate * y, rate * x end\n" MEASURE_ERROR;

Test(triangle_flow, a_turning_wall_converges_and_feels_the_exact_torque) {
    double error[2];
    for (int i = 0; i < 2; i++) {
        test_write_mesh("m.msh", (test_grid){.nx = 32 << i, .ny = 4 << i, .ring = true});
        const test_run *run = test_case(couette, "");
        error[i] = error_of(run);
        if (i == 1) expect_near(run, "bottom.torque", -4 * G_PI * 0.3 * 2 / 3, 0.01);
    }
    cr_expect(log2(error[0] / error[1]) > 1.9, "%g, then %g", error[0], error[1]);
}

/* Water in a gap of 1 mm, at a mean speed of 0.01 m/s, loses 120 Pa/m and drags on each wall with
 * 0.06 Pa. */
static const char channel[] =
    "domain { mesh = 'm.msh' }\n"
    "fluid { viscosity = 1e-6, density = 1000 }\n"
    "time { stop = 0.7, speed = 0.015 }\n"
    "streaming { 'galerkin', scheme = param('scheme', 'taylor_galerkin') }\n"
    "local function exact(_, y) return 6e4 * y * (1e-3 - y), 0 end\n"
    "local inlet = param('inlet', 'bounce_back')\n"
    "boundary(inlet == 'outlet' and { inlet, on = 'left', pressure = 101325.24 }\n"
    "  or { inlet, on = 'left', velocity = exact })\n"
    "boundary { 'outlet', on = 'xmax', pressure = 101325 }\n"
    "boundary { param('wall', 'bounce_back'), on = { 'top', 'bottom' }, name = 'walls' }\n"
    "initial { velocity = exact }\n"
    "measure { 'force', on = 'walls', speed = 1, area = 1, length = 1 }\n"
    "measure { name = 'm', function(run) return {\n"
    "  drop = run:sample(5e-4, 5e-4).pressure - 101325 } end }\n" MEASURE_ERROR;

static void expect_poiseuille(const char *arguments, double tolerance) {
    test_write_mesh("m.msh",
                    (test_grid){.nx = 12, .ny = 10, .width = 2e-3, .height = 1e-3, .jitter = 0.1});
    const test_run *run = test_case(channel, "%s", arguments);
    cr_expect(error_of(run) < tolerance, "%s: error %g", arguments, error_of(run));
    expect_near(run, "m.drop", 0.18, tolerance);
    expect_near(run, "walls.fx", 2 * 0.06 * 2e-3, tolerance);
}

/* Ten linear elements across a parabola are 1% off. */
Test(triangle_flow, a_channel_has_poiseuilles_profile_drop_and_drag) {
    expect_poiseuille("", 0.02);
    expect_poiseuille("inlet=equilibrium wall=bouzidi", 0.02);
    expect_poiseuille("inlet=outlet wall=equilibrium", 0.02);
}

Test(triangle_flow, the_semi_implicit_scheme_finds_the_same_steady_state) {
#ifndef HAVE_SUITESPARSE
    cr_skip_test("this build has no SuiteSparse");
#endif
    expect_poiseuille("scheme=semi_implicit", 0.02);
}

Test(triangle_flow, a_body_force_is_balanced_by_the_wall_and_not_by_a_slip_wall) {
    test_write_mesh("m.msh", (test_grid){.nx = 3, .ny = 12, .width = 0.25, .jitter = 0.1});
    const char *lua =
        "domain { mesh = 'm.msh', periodic = { 'x' } }\n"
        "local ramp = function(_, _, t) return math.min(10 * t, 1), 0 end\n"
        "fluid { viscosity = 0.5, acceleration = param('ramp', false) and ramp or { 1, 0 } }\n"
        "time { stop = 8, speed = 1 }\n"
        "boundary { 'bounce_back', on = 'bottom' }\n"
        "boundary { 'slip', on = 'top' }\n"
        "measure { 'force', on = 'bottom', speed = 1, area = 1, length = 1 }\n"
        "local function exact(_, y) return y * (2 - y), 0 end\n" MEASURE_ERROR;
    for (int ramp = 0; ramp < 2; ramp++) {
        const test_run *run = test_case(lua, "ramp=%s", ramp ? "true" : "false");
        cr_expect(error_of(run) < 0.005, "error %g", error_of(run));
        expect_near(run, "bottom.fx", 0.25, 1e-3); /* what is left of the start */
    }
}

/* Right triangles are the least stable shape, and bgk without viscosity damps nothing. */
Test(triangle_flow, noise_in_an_inviscid_stream_dies_at_every_kind_of_boundary) {
    test_write_mesh("m.msh", (test_grid){.nx = 8, .ny = 8});
    const char *lua =
        "domain { mesh = 'm.msh' }\n"
        "fluid { viscosity = 1e-7 }\n"
        "time { steps = 5000, speed = 1 }\n"
        "collision 'bgk'\n"
        "local function exact() return 1, 0 end\n"
        "initial { velocity = function(x, y) return 1 + 1e-3 * math.sin(1e4 * x * y + x), 0 end }\n"
        "boundary { param('inlet', ''), on = { 'left', 'top' }, velocity = exact }\n"
        "boundary { 'slip', on = 'bottom' }\n"
        "boundary { param('outlet', ''), on = 'right', pressure = 0 }\n" MEASURE_ERROR;
    cr_expect(error_of(test_case(lua, "inlet=bounce_back outlet=outlet")) < 5e-4);
    cr_expect(error_of(test_case(lua, "inlet=equilibrium outlet=equilibrium")) < 5e-4);
}

Test(triangle_flow, fluid_under_gravity_stays_at_rest) {
    test_write_mesh("m.msh", (test_grid){.nx = 24, .ny = 3, .ring = true, .jitter = 0.2});
    const test_run *run = test_case(
        "domain { mesh = 'm.msh' }\n"
        "fluid { viscosity = 1e-3, acceleration = { 0, -2 } }\n"
        "time { steps = 200, speed = 1 }\n"
        "initial { pressure = function(_, y) return -2 * y end }\n"
        "boundary { 'bounce_back', on = 'bottom' }\n"
        "boundary { 'slip', on = 'top' }\n"
        "measure { 'force', on = 'bottom', speed = 1, area = 1, length = 1 }\n"
        "measure { name = 'm', function(run) return {\n"
        "  error = run:integrate(function(c) return math.abs(c.ux) + math.abs(c.uy) end) } end }\n",
        "");
    cr_expect(error_of(run) < 1e-12, "%g", error_of(run));
    expect_near(run, "bottom.fy", 2 * 3 * sin(G_PI / 12), 1e-12); /* Archimedes, for a 24-gon */
}

/* Stokes' second problem: the wall's oscillation travels into the fluid and dies. */
Test(triangle_flow, an_oscillating_wall_makes_a_stokes_layer) {
    test_write_mesh("m.msh", (test_grid){.nx = 2, .ny = 100, .width = 0.02});
    const test_run *run = test_case(
        "domain { mesh = 'm.msh', periodic = { 'x' } }\n"
        "fluid { viscosity = 0.02 }\n"
        "time { start = 1, stop = 2, speed = 1 }\n"
        "local function exact(_, y, t) return math.exp(-8 * y) * math.cos(2.56 * t - 8 * y), 0 "
        "end\n"
        "initial { velocity = exact }\n"
        "boundary { 'bounce_back', on = { 'top', 'bottom' }, velocity = exact }\n" MEASURE_ERROR,
        "");
    cr_expect(error_of(run) < 0.005, "error %g", error_of(run));
}

/* The mean lattice density is the mean pressure over (speed / mach)^2. */
Test(triangle_flow, a_closed_box_keeps_its_mass) {
    test_write_mesh("m.msh", (test_grid){.nx = 10, .ny = 10, .jitter = 0.2});
    const char *lua =
        "domain { mesh = 'm.msh' }\n"
        "fluid { viscosity = 0.02 }\n"
        "time { steps = 3000, speed = 1 }\n"
        "lattice { 'D2Q9', equilibrium = param('equilibrium', 'incompressible') }\n"
        "boundary { param('wall', 'bounce_back'), on = 'top', velocity = { 1, 0 } }\n"
        "boundary { param('wall', 'bounce_back'), on = box { min = { 0, 0 }, max = { 1, 1 } } }\n"
        "measure { 'probe', name = 'p', at = { 0.5, 0.9 } }\n"
        "measure { name = 'm', function(run) return {\n"
        "  gain = run:integrate(function(c) return c.pressure / 100 end) } end }\n";
    const char *const variants[] = {"", "wall=equilibrium", "equilibrium=compressible"};
    for (size_t i = 0; i < G_N_ELEMENTS(variants); i++) {
        const test_run *run = test_case(lua, "%s", variants[i]);
        test_assert_done(run);
        cr_expect(test_number(run, "results.p.ux") > 0.2, "the lid does not move the fluid");
        const double gain = test_number(run, "results.m.gain");
        cr_expect(fabs(gain) < 1e-13, "%s: %g", variants[i], gain);
    }
}

/* Between radii 0.5 and 1, T = T_outer + Q ln(1 / r) / (2 pi k), with k = 0.2 * 2 * 5. */
Test(triangle_flow, heat_is_conducted_from_a_held_or_a_heated_wall) {
    test_write_mesh("m.msh", (test_grid){.nx = 48, .ny = 6, .ring = true});
    const char *lua =
        "domain { mesh = 'm.msh' }\n"
        "fluid { viscosity = 0.1, density = 2 }\n"
        "heat { diffusivity = 0.2, capacity = 5, lattice = param('lattice', 'D2Q5') }\n"
        "time { stop = 4, speed = 1, mach = 0.07 }\n"
        "local held = param('held', true)\n"
        "boundary { 'bounce_back', on = 'bottom', temperature = held and 310 or nil,\n"
        "  heat_flux = not held and 40 / math.log(2) or nil }\n"
        "boundary { 'bounce_back', on = 'top', temperature = 300 }\n"
        "measure { 'heat', on = 'top', length = 1, difference = 10 }\n"
        "measure { name = 'm', function(run) return {\n"
        "  rise = run:sample(0, 0.75).temperature - 300 } end }\n";
    const char *const variants[] = {"", "held=false lattice=D2Q4"};
    for (size_t i = 0; i < G_N_ELEMENTS(variants); i++) {
        const test_run *run = test_case(lua, "%s", variants[i]);
        expect_near(run, "top.flow", -40 * G_PI / log(2), 0.01);
        expect_near(run, "m.rise", 10 * log(1 / 0.75) / log(2), 0.01);
    }
}
