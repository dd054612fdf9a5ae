#include "cases.h"

static double order_of(const char *quantity, const test_run *coarse, const test_run *fine) {
    return log2(result(coarse, quantity) / result(fine, quantity));
}

/* The start rings with sound, whose phase differs from grid to grid; so short runs are slow ones.
 * The margins allow for higher-order terms, and still reject any first-order transfer. */
static void expect_second_order(int n, double strain_order, const char *settings) {
    const test_run *coarse = run_case("vortex", "n=%d %s", n, settings);
    const test_run *fine = run_case("vortex", "n=%d %s", 2 * n, settings);
    const double velocity = order_of("velocity", coarse, fine),
                 strain = order_of("strain", coarse, fine);
    cr_expect(test_number(fine, "cells_per_level.0") > 0 &&
              test_number(fine, "cells_per_level.1") > 0);
    cr_expect(velocity >= 1.8, "%s: velocity has order %.2f", settings, velocity);
    cr_expect(strain >= strain_order, "%s: strain rate has order %.2f", settings, strain);
}

Test(convergence, every_coupling_is_second_order) {
    for (int k = 0; k < COUPLINGS; k++)
        expect_second_order(32, 1.7, test_format("streaming=%s", couplings[k]));
}

Test(convergence, on_three_levels) {
    expect_second_order(32, 1.7, "levels=3 roots=8 tau=0.98");
    expect_second_order(32, 1.7, "levels=3 roots=8 tau=0.98 streaming=lax_wendroff");
}

Test(convergence, with_every_collision_and_equilibrium) {
    expect_second_order(16, 1.7, "collision=bgk equilibrium=compressible");
    expect_second_order(32, 1.7, "collision=trt");
    expect_second_order(16, 1.7, "collision=regularized");
    expect_second_order(16, 1.7, "collision=bgk equilibrium=guo");
}

/* After the collision, tau = 1 has erased the stress that the coupling needs. */
Test(convergence, where_a_level_has_tau_one) {
    expect_second_order(32, 1.7, "speed=0.002 collision=bgk tau=1");
    expect_second_order(32, 1.7, "speed=0.002 collision=bgk tau=1.5");
}

Test(convergence, with_diffusive_scaling) {
    expect_second_order(32, 1.7, "scaling=diffusive tau=0.62");
}

Test(convergence, in_3d) {
    expect_second_order(16, 1.7, "dimension=3 stop=10");
    expect_second_order(16, 1.7, "dimension=3 stop=10 lattice=D3Q27 stencil=four");
    expect_second_order(16, 1.7, "dimension=3 stop=10 streaming=lax_wendroff");
    /* Its strain rate is first order on the interface itself, and so of order 3/2 in the mean. */
    expect_second_order(16, 1.3, "dimension=3 stop=10 streaming=volumetric");
}

Test(convergence, blocks_of_odd_size_share_parents) { expect_second_order(36, 1.7, "roots=4"); }

Test(convergence, the_plain_forms_are_first_order) {
    const char *const settings[] = {"streaming=lax_wendroff interpolation=bilinear",
                                    "streaming=volumetric explosion=uniform"};
    for (int k = 0; k < 2; k++) {
        const double order = order_of("velocity", run_case("vortex", "n=32 %s", settings[k]),
                                      run_case("vortex", "n=64 %s", settings[k]));
        cr_expect(fabs(order - 1) < 0.25, "%s: order %.2f", settings[k], order);
    }
}

/* Botella & Peyret (1998). A lid that slides on into its corners is 6% off at this size. */
Test(convergence, a_lid_stops_at_the_walls) {
    const char *const settings[] = {"", "explicit=true", "wall=bouzidi"};
    for (size_t k = 0; k < G_N_ELEMENTS(settings); k++) {
        const double found = result(run_case("cavity", "n=32 %s", settings[k]), "u_min");
        cr_expect(fabs(found / -0.2140424 - 1) < 0.01, "%s: %g", settings[k], found);
    }
}
