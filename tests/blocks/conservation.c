#include "cases.h"

static double drift(const test_run *run, const char *column) {
    size_t rows = 0;
    const double *values = test_column(run, "check.csv", column, &rows);
    double most = 0;
    for (size_t k = 0; k < rows; k++) most = fmax(most, fabs(values[k] - values[0]));
    return most;
}

/* The pressure's integral stands for the mass; rho cs^2 is 25 here, and the heat is 0.03. */
Test(conservation, volumetric_keeps_mass_and_heat_with_walls_and_regridding) {
    const char *const settings[] = {"", "dimension=3 n=16 levels=2 steps=240 above=1.3"};
    for (int k = 0; k < 2; k++) {
        const test_run *run = run_case("box", "streaming=volumetric sample=0.1 %s", settings[k]);
        cr_expect(drift(run, "cells") > 0, "the mesh never changed");
        cr_expect(drift(run, "mass") < 1e-12, "%s: mass drifts by %g", settings[k],
                  drift(run, "mass"));
        cr_expect(drift(run, "heat") < 1e-14, "%s: heat drifts by %g", settings[k],
                  drift(run, "heat"));
    }
}

Test(conservation, a_lid_adds_no_mass_though_its_ends_are_on_two_levels) {
    const test_run *run = run_case("cavity", "streaming=volumetric n=32 levels=2 stop=3");
    cr_expect(drift(run, "mass") < 1e-11, "mass drifts by %g", drift(run, "mass"));
}
