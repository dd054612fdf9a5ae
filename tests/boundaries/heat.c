/* Walls with a temperature, a heat flux or neither. */
#include "cases.h"

/* A flux of 6 into still fluid with the conductivity 3, under a cold lid: T = base + 2 (1 - y). */
static const char slab[] =
    "local base = param('base', 0.0)\n"
    "domain { size = vector(0.5, 1, 0.5), cell = 1 / 8, periodic = periodic() }\n"
    "fluid { viscosity = 0.5, density = 2 }\n"
    "heat { diffusivity = 0.5, capacity = 3, lattice = param('heat', dimension == 2 and 'D2Q5' or "
    "'D3Q7') }\n"
    "time { stop = 16, tau = 1.7 }\n"
    "boundary { wall, on = 'ymin', heat_flux = 6 }\n"
    "boundary { wall, on = 'ymax', temperature = base }\n"
    "boundary { wall, on = { 'xmin', 'xmax' } }\n"
    "measure { 'heat', on = 'ymin' }\n"
    "measure { 'heat', on = 'ymax', length = 1, difference = 2 }\n"
    "measure { name = 'error', function(run)\n"
    "  return { temperature = error(run, 'temperature', function(_, y) return base + 2 * (1 - y) "
    "end) }\n"
    "end }\n";

static void expect_linear_profile(const char *wall) {
    static const char *const choices[] = {"dimension=2", "dimension=3", "heat=D2Q4 base=300", NULL};
    EACH(choice, choices) {
        const solved s = solve(slab, "wall=%s %s", wall, *choice);
        expect_near(s, "error.temperature", 0, 1e-7);
        expect_near(s, "ymin.flow", choice == choices + 1 ? 1.5 : 3, 1e-12);
        expect_near(s, "ymax.nusselt", -1, 1e-6);
    }
}

Test(heat, a_flux_gives_the_exact_linear_profile) {
    EACH(wall, walls) expect_linear_profile(*wall);
    expect_linear_profile("slip");
}

/* Conduction around a cylinder or a sphere of radius 1, which is adiabatic in a uniform gradient,
 * and may give off a flux as well. The exact temperature is held at radius 2. */
static const char obstacle[] =
    "local n, flux = param('resolution', 6), param('flux', 0.0)\n"
    "local function ball(radius) return (dimension == 2 and circle or sphere) { center = vector(0, "
    "0, 0), radius = radius } end\n"
    "local function exact(x, y, z)\n"
    "  local r = math.sqrt(x * x + y * y + (dimension == 3 and z * z or 0))\n"
    "  return x * (1 + r ^ -dimension / (dimension - 1)) + flux * (dimension == 2 and -math.log(r) "
    "or 1 / r)\n"
    "end\n"
    "domain { origin = vector(-2.513, -2.471, -2.49), size = vector(5, 5, 5), cell = 1 / n, "
    "periodic = periodic('x', 'y') }\n"
    "fluid { viscosity = 1 }\n"
    "heat { diffusivity = 1, reference = 0 }\n"
    "time { stop = 2 - 0.5 * dimension, tau = 0.9 }\n"
    "local function steady(x, y, z) return exact(x, y, z) end\n"
    "local field = dimension == 3 and steady or function(x, y) return exact(x, y) end\n"
    "boundary { wall, on = ball(1), name = 'inner', heat_flux = flux ~= 0 and flux or nil }\n"
    "boundary { 'bouzidi', on = outside(ball(2)), temperature = field }\n"
    "initial { temperature = field }\n"
    "measure { 'heat', on = 'inner' }\n"
    "measure { name = 'error', function(run)\n"
    "  return { temperature = math.sqrt(run:integrate(function(c) return (c.temperature - "
    "exact(c.x, c.y, c.z)) ^ 2 end)) }\n"
    "end }\n";

Test(heat, curved_adiabatic_and_flux_walls_converge_at_second_order) {
    for (int flux = 0; flux <= 1; flux++) {
        const solved coarse = solve(obstacle, "wall=bouzidi resolution=8 flux=%d", flux);
        const solved fine = solve(obstacle, "wall=bouzidi resolution=16 flux=%d", flux);
        expect_order(coarse, fine, "error.temperature", 1.7);
        expect_near(fine, "inner.flow", 2 * M_PI * flux, 0.005 * 2 * M_PI);
    }
    const solved coarse = solve(obstacle, "wall=bouzidi dimension=3 resolution=4 flux=1");
    const solved fine = solve(obstacle, "wall=bouzidi dimension=3 resolution=8 flux=1");
    expect_order(coarse, fine, "error.temperature", 1.7);
}

Test(heat, a_stepped_wall_gives_the_flux_of_its_true_area) {
    const solved s = solve(obstacle, "resolution=12 flux=1");
    expect_near(s, "inner.flow", 2 * M_PI, 0.01 * 2 * M_PI);
}

/* A box that is hot above, or hot on the left. */
static const char cavity[] =
    "local base, stable = param('base', 0.0), param('stable', false)\n"
    "domain { size = vector(1, 1, 0.25), cell = 1 / 32, levels = param('levels', 1), periodic = "
    "periodic() }\n"
    "fluid { viscosity = 0.03 }\n"
    "heat { diffusivity = 0.03, gravity = vector(0, -1, 0), expansion = 0.1 }\n"
    "time { stop = param('stop', 5.0), speed = 0.5 }\n"
    "boundary { wall, on = stable and 'ymax' or 'xmin', temperature = base + 10, name = 'hot' }\n"
    "boundary { wall, on = stable and 'ymin' or 'xmax', temperature = base }\n"
    "boundary { wall, on = stable and { 'xmin', 'xmax' } or { 'ymin', 'ymax' } }\n"
    "if stable then\n"
    "  initial { temperature = function(_, y) return 10 * y end, pressure = function(_, y) return "
    "(y - 0.5) ^ 2 / 2 end }\n"
    "end\n"
    "refine { inside = box { min = vector(0.1, 0.3, 0.1), max = vector(0.4, 0.6, 0.2) } }\n"
    "measure { 'heat', on = 'hot', length = 1, difference = 10 }\n"
    "measure { name = 'speed', function(run)\n"
    "  return { rms = math.sqrt(run:integrate(function(c) return c.ux ^ 2 + c.uy ^ 2 end)) }\n"
    "end }\n";

Test(heat, kelvin_changes_nothing_in_single_precision) {
    const solved celsius = solve(cavity, "precision=single"),
                 kelvin = solve(cavity, "precision=single base=300");
    cr_assert(result(celsius, "speed.rms") > 0.05);
    expect_near(kelvin, "speed.rms", result(celsius, "speed.rms"), 1e-7);
    expect_near(kelvin, "hot.nusselt", result(celsius, "hot.nusselt"), 1e-6);
}

/* Speeds are in units of sqrt(g beta dT H). The same box heated from the side reaches 0.1. */
Test(heat, stratified_fluid_stays_at_rest) {
    static const char *const streamings[] = {"compact", "lax_wendroff", "volumetric", NULL};
    EACH(wall, walls) {
        const solved s = solve(cavity, "stable=true wall=%s", *wall);
        expect_near(s, "speed.rms", 0, 1e-4);
    }
    EACH(streaming, streamings) {
        const solved s = solve(cavity, "stable=true levels=2 quads=1 streaming=%s", *streaming);
        expect_near(s, "speed.rms", 0, 1e-4);
        expect_near(s, "hot.nusselt", 1, 1e-3);
    }
}
