/* What a level interface must leave as it is. */
#include "cases.h"

Test(interfaces, uniform_flow_and_temperature_pass_to_rounding) {
    for (int k = 0; k < COUPLINGS; k++) {
        for (int dimension = 2; dimension <= 3; dimension++) {
            const test_run *run =
                run_case("stream", "streaming=%s dimension=%d steps=12", couplings[k], dimension);
            cr_expect(result(run, "departure") < 1e-12, "%s, %dD: %g", couplings[k], dimension,
                      result(run, "departure"));
        }
    }
}

Test(interfaces, also_with_equilibria_of_higher_order) {
    cr_expect(result(run_case("stream", "collision=regularized"), "departure") < 1e-12);
    cr_expect(result(run_case("stream", "collision=cumulant dimension=3 levels=2 steps=8"),
                     "departure") < 1e-12);
}

/* Noise of 1e-3 per cell starts as a vorticity of that size. Viscosity must remove it. */
Test(interfaces, an_l_shaped_patch_is_stable_at_tau_0_51) {
    for (int k = 0; k < COUPLINGS; k++) {
        const test_run *run = run_case(
            "stream", "streaming=%s levels=2 tau=0.51 ripple=1e-3 steps=6000", couplings[k]);
        cr_expect(result(run, "vorticity") < 1e-4, "%s: %g", couplings[k],
                  result(run, "vorticity"));
    }
}

/* The wall shear is 2 walls x length 2 x nu u'(0) = 1.6. */
Test(interfaces, may_meet_walls_inlets_outlets_and_periodic_sides) {
    for (int k = 0; k < COUPLINGS; k++) {
        for (int driven = 0; driven < 2; driven++) {
            const char *settings =
                test_format("streaming=%s driven=%s", couplings[k], driven ? "true" : "false");
            const test_run *coarse = run_case("channel", "n=8 %s", settings);
            const test_run *fine = run_case("channel", "n=16 %s", settings);
            const double error = result(fine, "error");
            cr_expect(error < 5e-3, "%s: error %g", settings, error);
            /* Lax-Wendroff refines the walls, which leaves the coarser mesh no interface. */
            const bool compared = strcmp(couplings[k], "lax_wendroff") != 0;
            cr_expect(!compared || result(coarse, "error") > 3.5 * error, "%s: %g after %g",
                      settings, error, result(coarse, "error"));
            cr_expect(!driven || fabs(result(fine, "fx") / 1.6 - 1) < 0.01, "%s: force %g",
                      settings, result(fine, "fx"));
        }
    }
}

Test(interfaces, may_cross_a_body) {
    const double resistance = 1 / result(run_case("array", "levels=1"), "flow");
    for (int k = 0; k < COUPLINGS; k++) {
        const test_run *run = run_case("array", "streaming=%s", couplings[k]);
        const double balance = result(run, "fx") / result(run, "volume"),
                     ratio = resistance * result(run, "flow");
        cr_expect(fabs(balance - 1) < 0.02, "%s: drag is %g of the driving force", couplings[k],
                  balance);
        cr_expect(fabs(ratio - 1) < 0.02, "%s: flow is %g of the uniform grid's", couplings[k],
                  ratio);
    }
}

/* Here the interface meets the cylinder where the steps of the two levels differ by a cell. */
Test(interfaces, leave_every_wall_its_drag) {
    static const char *const walls[] = {"bounce_back", "equilibrium", "bouzidi", "extrapolation",
                                        "ghost_fluid"};
    for (size_t k = 0; k < sizeof walls / sizeof *walls; k++) {
        const test_run *run = run_case("array", "wall=%s x=0.5 y=0.5", walls[k]);
        const double balance = result(run, "fx") / result(run, "volume");
        cr_expect(fabs(balance - 1) < 0.02, "%s: drag is %g of the driving force", walls[k],
                  balance);
    }
}

/* Mass drifts through interpolated walls, and with it the pressure, most of all at low tau. */
Test(interfaces, a_drifting_pressure_does_not_push_a_body_across_levels) {
    const test_run *run = run_case("array", "tau=0.6");
    cr_expect(fabs(result(run, "fx") / result(run, "volume") - 1) < 0.02, "%g", result(run, "fx"));
}
