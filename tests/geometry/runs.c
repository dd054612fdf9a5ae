/* STL bodies as users bring them, through the whole program. */
#include "audit.h"
#include "soup.h"

static void save(const GArray *soup) {
    g_autoptr(GString) bytes = soup_binary(soup);
    test_write_bytes("body.stl", bytes->str, bytes->len);
}

/* A plate spans exactly the periodic section of a closed duct. Sound and swirl on its left must
 * leave the right at rest. */
static const char divided_duct[] =
    "domain { size = { 1, 0.4, 0.4 }, cell = 0.1, periodic = { 'y', 'z' } }\n"
    "fluid { viscosity = 0.05 }\n"
    "time { steps = 40, speed = 1 }\n"
    "initial { velocity = function(x) return x < 0.3 and 1 or 0, x < 0.3 and 0.5 or 0, 0 end }\n"
    "boundary { 'bounce_back', on = { 'xmin', 'xmax' } }\n"
    "boundary { param('wall', ''), on = stl { file = 'body.stl' } }\n"
    "local function stir(c) return math.abs(c.ux) + math.abs(c.uy) + math.abs(c.pressure) end\n"
    "measure { function(run) return {\n"
    "  left = run:integrate(function(c) return c.x < 0.4 and stir(c) or 0 end),\n"
    "  right = run:integrate(function(c) return c.x > 0.7 and stir(c) or 0 end) }\n"
    "end, name = 'stir' }\n";

Test(runs, a_flawed_plate_thinner_than_a_cell_lets_nothing_through) {
    static const struct {
        double from, to;
        guint facets, flipped;
        int solid_cells;
        const char *message;
    } plates[] = {
        {0.5, 0.51, 12, 3, 0, "turned 3 flipped facets"},
        {0.55, 0.56, 11, 0, 16, "closed 1 hole"},
        {0.5, 0.5, 2, 0, 0, "without thickness"},
    };
    static const char *const walls[] = {"bounce_back", "bouzidi",     "extrapolation",
                                        "ghost_fluid", "equilibrium", "slip"};
    for (size_t p = 0; p < G_N_ELEMENTS(plates); p++) {
        g_autoptr(GArray) soup = soup_new();
        soup_add_box(soup, (wh_box){{plates[p].from, 0, 0}, {plates[p].to, 0.4, 0.4}});
        g_array_set_size(soup, plates[p].facets);
        soup_flip(soup, 0, plates[p].flipped);
        save(soup);
        for (size_t w = 0; w < G_N_ELEMENTS(walls); w++) {
            const test_run *run = test_case(divided_duct, "wall=%s", walls[w]);
            test_assert_done(run);
            test_expect_contains(run->errors, plates[p].message);
            cr_expect(test_number(run, "cells") == 160 - plates[p].solid_cells);
            const double left = test_number(run, "results.stir.left");
            const double right = test_number(run, "results.stir.right");
            cr_expect(left > 1e-3 && right < 1e-12,
                      "plate %zu, %s: %g on the left, %g on the right", p, walls[w], left, right);
        }
    }
}

Test(runs, a_body_in_millimetres_is_refused_with_both_boxes) {
    static const char in_metres[] =
        "domain { size = { 0.1, 0.08, 0.06 }, cell = 0.01, periodic = { 'x', 'y', 'z' } }\n"
        "fluid { viscosity = 1e-3 }\n"
        "time { steps = 1, speed = 1 }\n"
        "boundary { 'bouzidi', on = stl { file = 'body.stl', scale = param('scale', 1.0) } }\n";
    for (int around_origin = 0; around_origin < 2; around_origin++) {
        const double low = around_origin ? -10 : 10;
        g_autoptr(GArray) soup = soup_new();
        soup_add_box(soup, (wh_box){{low, low, low}, {30, 40, 50}});
        save(soup);
        const test_run *run = test_case(in_metres, "");
        test_assert_status(run, 2);
        test_expect_contains(run->errors, around_origin ? "fills the whole" : "wholly outside");
        test_expect_contains(run->errors, "30, 40, 50");
        test_expect_contains(run->errors, "0.1, 0.08, 0.06");

        run = test_case(in_metres, "scale=0.001");
        test_assert_done(run);
        cr_expect(test_number(run, "cells") == 480 - (around_origin ? 3 * 4 * 5 : 2 * 3 * 4));
    }
}

/* The same body in other units, elsewhere and turned, has the same coefficients. */
Test(runs, the_wind_tunnel_sizes_itself_from_the_file) {
    const wh_box bodies[] = {{{0, 0, 0}, {1, 0.5, 0.25}}, {{100, -80, 0}, {120, -40, 10}}};
    double drag[2];
    for (int i = 0; i < 2; i++) {
        g_autoptr(GArray) soup = soup_new();
        soup_add_box(soup, bodies[i]);
        save(soup);
        const test_run *run =
            test_whorl("run '%s' file=body.stl resolution=4 levels=2 passes=0.5 %s",
                       test_source("scripts/wind_tunnel.lua"), i ? "yaw=90 pitch=180" : "");
        test_assert_done(run);
        drag[i] = test_number(run, "results.body.cd_mean");
    }
    cr_expect(drag[0] > 0);
    expect_close(drag[1] / drag[0], 1, 1e-4); /* single precision */
}

Test(runs, a_symmetric_section_lifts_only_at_incidence) {
    const char *command = test_format("run '%s' resolution=16 levels=3 stop=0.5 Re=200",
                                      test_source("scripts/airfoil.lua"));
    const test_run *level = test_whorl("%s naca=0012 alpha=0", command);
    test_assert_done(level);
    expect_close(test_number(level, "results.airfoil.cl"), 0, 1e-9);

    test_write("kite.dat", "in percent\n100 0\n30 6\n0 0\n30 -6\n");
    const test_run *raised = test_whorl("%s file=kite.dat alpha=8", command);
    test_assert_done(raised);
    cr_expect(test_number(raised, "results.airfoil.cl") > 0.1);
}
