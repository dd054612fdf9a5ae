/* Open sides: channel flow, sound, vortices and back-flow. */
#include "cases.h"

/* Water in a channel 1 mm high, at a mean speed of 0.01 m/s: the pressure falls by 120 Pa/m. It
 * starts from rest. With `driven`, the inlet is given its pressure instead of its velocity. */
static const char channel[] =
    "local H, L, p0 = 1e-3, 2e-3, param('pressure', 0.0)\n"
    "local outlet, scheme = param('outlet', 'outlet'), param('scheme', '')\n"
    "local function profile(_, y) return 0.06 * y * (H - y) / H ^ 2 end\n"
    "domain { size = vector(L, H, H / 4), cell = H / 16, periodic = periodic() }\n"
    "fluid { viscosity = 1e-6, density = 1000 }\n"
    "time { stop = param('stop', 1.5), tau = param('tau', 0.7) }\n"
    "if param('driven', false) then boundary { outlet, on = 'xmin', pressure = p0 + 120 * L } "
    "else\n"
    "  boundary { wall, on = 'xmin', velocity = function(x, y) return vector(profile(x, y), 0, 0) "
    "end }\n"
    "end\n"
    "boundary { outlet, on = 'xmax', pressure = p0, scheme = scheme ~= '' and scheme or nil }\n"
    "boundary { 'bounce_back', on = { 'ymin', 'ymax' } }\n"
    "measure { name = 'flow', function(run)\n"
    "  local function p(x) return run:sample(table.unpack(vector(x, H / 2, 0))).pressure - p0 end\n"
    "  return { error = error(run, 'ux', profile), gradient = (p(L / 2) - p(L)) / (L / 2), outlet "
    "= p(L) }\n"
    "end }\n";

static const double drop_per_cell = 120 * 1e-3 / 16;

static void expect_channel_flow(solved s, double cells_off) {
    expect_near(s, "flow.gradient", 120, 1.2);
    expect_near(s, "flow.error", 0, 5e-3);
    expect_near(s, "flow.outlet", 0, cells_off * drop_per_cell);
}

Test(outlets, every_inlet_gives_the_pressure_drop_of_a_channel) {
    EACH(wall, walls) expect_channel_flow(solve(channel, "wall=%s", *wall), 0.01);
    expect_channel_flow(solve(channel, "dimension=3"), 0.01);
}

Test(outlets, every_outlet_holds_its_pressure_behind_a_channel) {
    expect_channel_flow(solve(channel, "outlet=convective"), 0.01);
    expect_channel_flow(solve(channel, "outlet=absorbing stop=3"), 0.01);
    expect_channel_flow(solve(channel, "outlet=equilibrium"), 1);
    expect_channel_flow(solve(channel, "scheme=extrapolate"), 1);
    expect_channel_flow(solve(channel, "scheme=zero_gradient"), 4.6);
}

/* With trt the walls are exact too, so only rounding and the last of the start are left. */
Test(outlets, pressure_driven_flow_is_exact) {
    const solved s = solve(channel, "driven=true collision=trt stop=2.5");
    expect_near(s, "flow.error", 0, 1e-8);
    expect_near(s, "flow.gradient", 120, 1e-6);
}

Test(outlets, an_absolute_pressure_changes_nothing_in_single_precision) {
    const solved gauge = solve(channel, "precision=single");
    const solved absolute = solve(channel, "precision=single pressure=101325");
    expect_near(absolute, "flow.gradient", result(gauge, "flow.gradient"), 1e-4);
    expect_near(absolute, "flow.error", result(gauge, "flow.error"), 1e-7);
}

/* A plane pulse of height 1 runs to the outlet; then the wave that runs back is measured. */
static const char pulse[] =
    "local U, c, height = param('speed', 0.0), math.sqrt(1 / 3), 1e-4\n"
    "local function bump(x) return height * math.exp(-(x - 120) ^ 2 / 128) end\n"
    "domain { size = vector(200, 8, 8), cell = 1, levels = param('levels', 1), periodic = "
    "periodic('y') }\n"
    "fluid { viscosity = 1e-3 }\n"
    "time { steps = 260, step = 1 }\n"
    "boundary { 'bounce_back', on = 'xmin', velocity = vector(U, 0, 0) }\n"
    "boundary { param('outlet', 'absorbing'), on = 'xmax' }\n"
    "initial { pressure = bump, velocity = function(x) return vector(U + bump(x) / c, 0, 0) end }\n"
    "measure { name = 'echo', function(run)\n"
    "  local most = 0\n"
    "  for x = 1, 199 do\n"
    "    local s = run:sample(table.unpack(vector(x, 1, 1)))\n"
    "    most = math.max(most, math.abs(s.pressure - c * (s.ux - U)) / 2)\n"
    "  end\n"
    "  return { height = most / height }\n"
    "end }\n";

Test(outlets, absorbing_reflects_under_five_percent) {
    static const char *const choices[] = {
        "speed=0",  "speed=0.05 collision=bgk",        "dimension=3",
        "levels=2", "levels=2 streaming=lax_wendroff", NULL};
    EACH(choice, choices) {
        const solved s = solve(pulse, "%s", *choice);
        expect_near(s, "echo.height", 0, 0.05);
    }
    cr_expect(result(solve(pulse, "outlet=outlet"), "echo.height") > 0.6, "the test hears no echo");
}

/* At tau = 0.505, a vortex that turns twice as fast as the stream, and so draws fluid back in. */
static const char vortex[] =
    "local U, scheme = 0.05, param('scheme', '')\n"
    "domain { size = vector(48, 24, 4), cell = 1, levels = param('levels', 1), periodic = "
    "periodic() }\n"
    "fluid { viscosity = 0.005 / 3 }\n"
    "time { steps = 2000, step = 1 }\n"
    "boundary { wall, on = 'xmin', velocity = vector(U, 0, 0) }\n"
    "boundary { param('outlet', 'outlet'), on = 'xmax', pressure = 0, scheme = scheme ~= '' and "
    "scheme or nil }\n"
    "boundary { 'slip', on = { 'ymin', 'ymax' } }\n"
    "initial { velocity = function(x, y)\n"
    "  x, y = (x - 28) / 4, (y - 13) / 4\n"
    "  local turn = 2 * U * math.exp((1 - x * x - y * y) / 2)\n"
    "  return vector(U - turn * y, turn * x, 0)\n"
    "end }\n"
    "measure { name = 'left', function(run) return { over = error(run, 'ux', function() return U "
    "end) } end }\n";

Test(outlets, vortices_leave_at_a_low_viscosity) {
    static const char *const outlets[] = {"outlet=outlet",        "outlet=convective",
                                          "outlet=absorbing",     "outlet=equilibrium",
                                          "scheme=zero_gradient", NULL};
    static const char *const schemes[] = {"collision=mrt", "collision=bgk",
                                          "levels=2 streaming=lax_wendroff", NULL};
    EACH(outlet, outlets) {
        EACH(scheme, schemes) {
            const solved s = solve(vortex, "%s %s", *outlet, *scheme);
            expect_near(s, "left.over", 0, 0.03);
        }
    }
}
