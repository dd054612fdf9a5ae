/* Curved walls that turn or travel. */
#include "cases.h"

/* Circular Couette flow between radii 1 and 2, off the grid's lines of symmetry. The inner wall
 * turns at 1 and is hot. The speed falls with the cell, so that every error is of second order. */
static const char rings[] =
    "local n = param('resolution', 6)\n"
    "local function disc(radius)\n"
    "  if dimension == 2 then return circle { center = { 0, 0 }, radius = radius } end\n"
    "  return cylinder { from = { 0, 0, -9 }, to = { 0, 0, 9 }, radius = radius }\n"
    "end\n"
    "local function turn(x, y) return (4 / (x * x + y * y) - 1) / 3 end\n"
    "local function warmth(x, y) return 1 - math.log(x * x + y * y) / math.log(4) end\n"
    "domain { origin = vector(-2.513, -2.471, 0), size = vector(5, 5, 4 / n), cell = 1 / n, "
    "periodic = periodic('x', 'y') }\n"
    "fluid { viscosity = 1 }\n"
    "heat { diffusivity = 1 }\n"
    "time { stop = 0.8, tau = 0.8 }\n"
    "boundary { wall, on = disc(1), name = 'inner', temperature = 1,\n"
    "  angular_velocity = dimension == 2 and 1 or { 0, 0, 1 }, center = vector(0, 0, 0) }\n"
    "boundary { wall, on = outside(disc(2)), name = 'outer', temperature = 0, center = vector(0, "
    "0, 0) }\n"
    "initial { temperature = 0.4 }\n"
    "measure { 'force', on = 'inner' }\n"
    "measure { 'force', on = 'outer' }\n"
    "measure { 'heat', on = 'inner' }\n"
    "measure { name = 'error', function(run)\n"
    "  return { velocity = error(run, 'uy', function(x, y) return x * turn(x, y) end),\n"
    "    temperature = error(run, 'temperature', warmth) }\n"
    "end }\n";

static const double torque = 16 * M_PI / 3, heat_flow = 2 * M_PI / M_LN2;

/* Cut cells fall differently on each grid, which scatters the order by 0.3 at these sizes. */
Test(bodies, circular_couette_flow_converges_at_second_order) {
    EACH(wall, curved_walls) {
        const solved coarse = solve(rings, "wall=%s", *wall),
                     fine = solve(rings, "wall=%s resolution=12", *wall);
        expect_order(coarse, fine, "error.velocity", 1.7);
        expect_order(coarse, fine, "error.temperature", 1.7);
        expect_near(fine, "inner.torque", -torque, 0.01 * torque);
        expect_near(fine, "outer.torque", torque, 0.01 * torque);
        expect_near(fine, "inner.flow", heat_flow, 0.003 * heat_flow);
    }
}

Test(bodies, circular_couette_flow_has_its_torque_in_3d) {
    const double depth = 4. / 6;
    EACH(wall, curved_walls) {
        const solved s = solve(rings, "wall=%s dimension=3", *wall);
        expect_near(s, "inner.torque.2", -torque * depth, 0.03 * torque * depth);
        expect_near(s, "inner.flow", heat_flow * depth, 0.01 * heat_flow * depth);
    }
}

Test(bodies, stepped_walls_come_within_half_a_cell) {
    static const char *const stepped[] = {"bounce_back", "equilibrium", NULL};
    EACH(wall, stepped) {
        const solved s = solve(rings, "wall=%s resolution=12", *wall);
        expect_near(s, "error.velocity", 0, 0.5 / 12);
        expect_near(s, "inner.torque", -torque, 0.05 * torque);
    }
}

/* The same body and fluid, seen from the body or from the fluid. The fluid is 2 degrees above the
 * reference, and the body is adiabatic. */
static const char towing[] =
    "local towed = param('towed', false)\n"
    "domain { size = vector(64, 32, 32), cell = dimension - 1, levels = param('levels', 1), "
    "periodic = periodic('x', 'y') }\n"
    "fluid { viscosity = 0.05 }\n"
    "heat { diffusivity = 0.05, reference = 0 }\n"
    "time { stop = 600 - 150 * dimension, speed = 0.04, mach = 0.07 }\n"
    "boundary { wall, name = 'body', displacement = towed and function(t) return vector(-0.04 * t, "
    "0, 0) end or nil,\n"
    "  on = (dimension == 2 and circle or sphere) { center = vector(44.2, 16.1, 16), radius = 3 * "
    "dimension } }\n"
    "initial { velocity = vector(towed and 0 or 0.04, 0, 0), temperature = 2 }\n"
    "refine { near = 'body', distance = 2 }\n"
    "measure { 'force', on = 'body', speed = 0.04, area = 1, from = 50 }\n"
    "measure { name = 'error', function(run)\n"
    "  return { temperature = error(run, 'temperature', function() return 2 end) }\n"
    "end }\n";

/* The sudden start compresses the cells on the wall by up to the Mach number, 7%, and their
 * temperature keeps a trace of that. They are up to 3% of the fluid, so the rms is near 1%. */
static void expect_galilean(const char *arguments) {
    const solved fixed = solve(towing, "%s", arguments),
                 towed = solve(towing, "towed=true %s", arguments);
    const double drag = result(fixed, "body.cd_mean");
    expect_near(towed, "body.cd_mean", drag, 0.03 * drag);
    expect_near(towed, "error.temperature", 0, 0.015);
    expect_near(fixed, "error.temperature", 0, 0.015);
}

Test(bodies, a_towed_body_feels_the_drag_of_a_fixed_one) {
    EACH(wall, curved_walls) expect_galilean(test_format("wall=%s", *wall));
    expect_galilean("wall=bouzidi levels=2 quads=1");
    expect_galilean("wall=bouzidi dimension=3");
}

/* A hook that is towed across a periodic side, starting `shift` further on. */
static const char hook[] =
    "local x = param('shift', 0)\n"
    "domain { size = { 64, 32 }, cell = 1, periodic = { 'x', 'y' } }\n"
    "fluid { viscosity = 0.05 } time { steps = 200, step = 1 }\n"
    "boundary { wall, name = 'body', center = { x + param('x', 0), param('y', 0) },\n"
    "  displacement = function(t) return -0.04 * t, 0 end,\n"
    "  on = polygon { points = { { x + 3.1, 9.2 }, { x + 41.3, 12.4 }, { x + 6.2, 22.3 } } } }\n"
    "measure { 'force', on = 'body' }\n";

/* The torque about another point gains the moment of the force. */
Test(bodies, a_towed_body_is_whole_wherever_its_centre_lies) {
    const solved central = solve(hook, "wall=bouzidi x=20 y=16");
    const double fx = result(central, "body.fx"), fy = result(central, "body.fy");
    cr_assert_gt(fx, 1e-3);
    static const int places[][3] = {{0, 3, 9}, {0, 0, 0}, {17, 41, 12}, {40, -70, 50}};
    for (size_t k = 0; k < G_N_ELEMENTS(places); k++) {
        const int shift = places[k][0], x = places[k][1], y = places[k][2];
        const solved s = solve(hook, "wall=bouzidi shift=%d x=%d y=%d", shift, x, y);
        expect_near(s, "body.fx", fx, 1e-9);
        expect_near(s, "body.fy", fy, 1e-9);
        const double moment = result(central, "body.torque") + (20 - x) * fy - (16 - y) * fx;
        expect_near(s, "body.torque", moment, 1e-8);
    }
}

/* Couette flow on both sides of a plate that slides along itself, with gaps of 6.5 and 3.5. */
static const char sliding_plate[] =
    "local extra = param('extra', 0)\n"
    "domain { size = { 32, 16 }, cell = 1, periodic = { 'x', 'y' } }\n"
    "fluid { viscosity = 0.1 } time { steps = 1500, step = 1 }\n"
    "boundary { wall, name = 'body', displacement = function(t) return 0.013 * t, 0 end,\n"
    "  on = box { min = { -extra, 2.2 }, max = { 32 + extra, 5.7 } } }\n"
    "boundary { wall, on = box { min = { -9, 12.2 }, max = { 50, 14.7 } } }\n"
    "measure { 'force', on = 'body' }\n";

Test(bodies, a_plate_that_spans_the_period_has_no_seam) {
    for (int extra = 0; extra <= 40; extra += 20) {
        const solved s = solve(sliding_plate, "wall=bouzidi extra=%d", extra);
        expect_near(s, "body.fx", -32 * 0.1 * 0.013 * (1 / 6.5 + 1 / 3.5), 1e-9);
    }
}

/* Water at rest under gravity, with its hydrostatic pressure. */
static const char tank[] =
    "domain { size = vector(16, 16, 16), cell = 1 }\n"
    "fluid { viscosity = 0.05, acceleration = vector(0, -1e-4, 0) }\n"
    "time { steps = 100, step = 1 }\n"
    "boundary { wall, on = { table.unpack({ 'xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax' }, 1, 2 "
    "* dimension) } }\n"
    "boundary { wall, name = 'body', on = (dimension == 2 and circle or sphere) { center = "
    "vector(8.1, 7.7, 8.3), radius = 4.2 } }\n"
    "initial { pressure = function(_, y) return 1e-4 * (8 - y) end }\n"
    "measure { 'force', on = 'body' }\n"
    "measure { name = 'speed', function(run)\n"
    "  return { total = run:integrate(function(c) return math.abs(c.ux) + math.abs(c.uy) end) }\n"
    "end }\n";

static void expect_rest(const char *wall) {
    for (int dimension = 2; dimension <= 3; dimension++) {
        const solved s = solve(tank, "wall=%s dimension=%d", wall, dimension);
        const double buoyancy = 1e-4 * M_PI * 4.2 * 4.2 * (dimension == 2 ? 1 : 4 * 4.2 / 3);
        expect_near(s, "speed.total", 0, 1e-12);
        expect_near(s, "body.fy", buoyancy, 0.06 * buoyancy); /* that of the solid cells */
    }
}

Test(bodies, fluid_at_rest_under_gravity_stays_at_rest) {
    EACH(wall, walls) expect_rest(*wall);
    expect_rest("slip");
}
