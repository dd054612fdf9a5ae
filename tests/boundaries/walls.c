/* Flat walls, inlets and slip, against exact solutions. */
#include "cases.h"

/* Water in a gap of 1 mm, under a wall at 0.01 m/s: the shear is 0.01 Pa. With `inset`, the lower
 * wall is a shape, that many cells inside the domain. */
static const char couette[] =
    "local h, inset = 1e-3 / 8, param('inset', 0.0)\n"
    "local gap = 1e-3 - inset * h\n"
    "domain { size = vector(4 * h, 1e-3, 4 * h), cell = h, periodic = periodic('x') }\n"
    "fluid { viscosity = 1e-6, density = 1000 }\n"
    "time { stop = 1.2, tau = 0.7 }\n"
    "boundary { wall, on = 'ymax', velocity = vector(10 * gap, 0, 0) }\n"
    "boundary { param('floor', wall), name = 'floor', on = inset == 0 and 'ymin' or\n"
    "  { 'ymin', box { min = vector(-1, -1, -1), max = vector(1, inset * h, 1) } } }\n"
    "initial { velocity = vector(param('start', 0.0), 0, 0) }\n"
    "measure { 'force', on = 'floor' }\n"
    "measure { 'probe', name = 'middle', at = vector(0, 1e-3 - gap / 2, 0) }\n";

static double floor_area(int dimension) { return pow(0.5e-3, dimension - 1); }

Test(walls, couette_flow_has_the_exact_shear) {
    EACH(wall, walls) {
        for (int dimension = 2; dimension <= 3; dimension++) {
            const solved s = solve(couette, "wall=%s dimension=%d", *wall, dimension);
            expect_near(s, "floor.fx", 0.01 * floor_area(dimension), 1e-5 * floor_area(dimension));
            expect_near(s, "middle.ux", 0.005, 5e-6);
        }
    }
}

Test(walls, curved_rules_find_a_wall_at_any_distance) {
    EACH(wall, curved_walls) {
        for (int k = 0; k < 3; k++) {
            const double inset = 0.7 + 0.35 * k;
            const solved s = solve(couette, "wall=%s inset=%g equilibrium=%s", *wall, inset,
                                   k == 1 ? "compressible" : "incompressible");
            expect_near(s, "floor.fx", 0.01 * floor_area(2), 1e-5 * floor_area(2));
        }
    }
}

/* The fluid starts at half the speed of the lid, and ends as a plug that moves with it. */
Test(walls, slip_exerts_no_shear) {
    static const char *const choices[] = {"dimension=2", "dimension=3", "dimension=3 lattice=D3Q27",
                                          NULL};
    EACH(choice, choices) {
        const solved s = solve(couette, "floor=slip start=0.005 %s", *choice);
        expect_near(s, "floor.fx", 0, 1e-18);
        expect_near(s, "middle.ux", 0.01, 3e-4);
    }
    const solved s = solve(couette, "floor=slip start=0.00875 inset=1.2");
    expect_near(s, "floor.fx", 0, 1e-5 * floor_area(2));
    expect_near(s, "middle.ux", 0.0085, 1e-5);
}

/* A force that drives a Taylor-Green vortex. One cell of that fits in a box of slip sides. */
static const char mirrored[] =
    "local sides = { table.unpack({ 'xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax' }, 1, 2 * "
    "dimension) }\n"
    "local boxed = param('boxed', false)\n"
    "local L = boxed and math.pi or 2 * math.pi\n"
    "domain { size = vector(L, L, L), cell = math.pi / 6, periodic = boxed and {} or periodic('x', "
    "'y') }\n"
    "time { steps = 40, speed = 1 }\n"
    "if boxed then boundary { 'slip', on = sides } end\n"
    "fluid { viscosity = 0.02, acceleration = function(x, y, z)\n"
    "  local depth = dimension == 3 and math.cos(z) or 1\n"
    "  return vector(math.sin(x) * math.cos(y) * depth, -math.cos(x) * math.sin(y) * depth, 0)\n"
    "end }\n"
    "measure { name = 'mean', function(run)\n"
    "  return { energy = run:integrate(function(c) return c.ux ^ 2 + c.uy ^ 2 end) / L ^ "
    "dimension,\n"
    "    pressure = run:integrate(function(c) return c.pressure end) }\n"
    "end }\n";

Test(walls, slip_sides_are_mirrors) {
    static const char *const choices[] = {"dimension=2", "dimension=3", "dimension=3 lattice=D3Q27",
                                          NULL};
    EACH(choice, choices) {
        const solved whole = solve(mirrored, "%s", *choice),
                     part = solve(mirrored, "boxed=true %s", *choice);
        cr_assert(result(whole, "mean.energy") > 0.1);
        expect_near(part, "mean.energy", result(whole, "mean.energy"), 1e-12);
        expect_near(part, "mean.pressure", 0, 1e-9);
    }
}

/* A plug of fluid between slip sides, with a refined patch on every edge of the domain. */
static const char plug[] =
    "domain { size = vector(32, 16, 8), cell = 1, levels = 2, periodic = periodic() }\n"
    "fluid { viscosity = 0.01 }\n"
    "heat { diffusivity = 0.01, reference = 0 }\n"
    "time { steps = 60, step = 1 }\n"
    "boundary { wall, on = 'xmin', velocity = vector(0.05, 0, 0) }\n"
    "boundary { param('outlet', 'outlet'), on = 'xmax' }\n"
    "boundary { 'slip', on = { 'ymin', 'ymax' } }\n"
    "initial { velocity = vector(0.05, 0, 0), temperature = 3 }\n"
    "refine { inside = box { min = vector(1, 1, 1), max = vector(2, 2, 7) } }\n"
    "refine { inside = box { min = vector(30, 14, 1), max = vector(31, 15, 7) } }\n"
    "measure { name = 'error', function(run)\n"
    "  return { velocity = error(run, 'ux', function() return 0.05 end),\n"
    "    temperature = error(run, 'temperature', function() return 3 end) }\n"
    "end }\n";

Test(walls, uniform_flow_and_temperature_pass_every_inlet_and_outlet) {
    static const char *const outlets[] = {"outlet", "convective", "absorbing", "outlet",
                                          "convective"};
    static const char *const streamings[] = {"compact", "lax_wendroff", "volumetric", NULL};
    EACH(streaming, streamings) {
        for (int k = 0; walls[k]; k++) {
            const solved s = solve(plug, "quads=1 wall=%s outlet=%s streaming=%s dimension=%d",
                                   walls[k], outlets[k], *streaming, 2 + k % 2);
            expect_near(s, "error.velocity", 0, 1e-12);
            expect_near(s, "error.temperature", 0, 1e-12);
        }
    }
}

/* Creeping flow through a lattice of cylinders. With its magic number fixed, trt puts a bounce-back
 * wall in the same place at any tau. */
static const char porous[] =
    "local tau = param('tau', 1.0)\n"
    "local viscosity = (tau - 0.5) / 3\n"
    "domain { size = vector(12, 12, 12), cell = 1, periodic = periodic('x', 'y') }\n"
    "fluid { viscosity = viscosity, acceleration = vector(1e-5 * viscosity, 0, 0) }\n"
    "time { stop = 250 / math.min(viscosity, 0.2), step = 1 }\n"
    "boundary { 'bounce_back', on = (dimension == 2 and circle or sphere) { center = vector(6.2, "
    "6.1, 6), radius = dimension + 2 } }\n"
    "measure { name = 'medium', function(run)\n"
    "  return { permeability = run:integrate(function(c) return c.ux end) / 12 ^ dimension / 1e-5 "
    "}\n"
    "end }\n";

Test(walls, permeability_does_not_depend_on_tau) {
    for (int dimension = 2; dimension <= 3; dimension++) {
        const double wanted =
            result(solve(porous, "collision=trt dimension=%d", dimension), "medium.permeability");
        for (int k = 0; k < 2; k++) {
            const solved s =
                solve(porous, "collision=trt dimension=%d tau=%g", dimension, k ? 2 : 0.6);
            expect_near(s, "medium.permeability", wanted, 1e-3 * wanted);
        }
    }
}
