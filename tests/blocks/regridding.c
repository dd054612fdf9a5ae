#include "case/load.h"
#include "cases.h"
#include "solver/blocks/remesh.h"

Test(regridding, keeps_a_symmetric_flow_and_its_mesh_symmetric) {
    for (int k = 0; k < COUPLINGS; k++) {
        const test_run *run = run_case("box", "streaming=%s sample=10", couplings[k]);
        cr_expect(test_number(run, "cells_per_level.2") > 0 &&
                  test_number(run, "cells_per_level.1") > 0);
        cr_expect(fabs(result(run, "skew")) < 1e-14, "%s: mesh %g", couplings[k],
                  result(run, "skew"));
        cr_expect(fabs(result(run, "lean")) < 1e-11, "%s: flow %g", couplings[k],
                  result(run, "lean"));
    }
}

static wh_status add_piece(void *context, const wh_piece *piece, G_GNUC_UNUSED wh_error *err) {
    double *totals = context;
    for (size_t k = 0; k < piece->count; k++) {
        totals[0] += piece->value[WH_PRESSURE][k] * piece->cell * piece->cell;
        totals[1] += piece->value[WH_TEMPERATURE][k] * piece->cell * piece->cell;
    }
    return WH_OK;
}

static void find_totals(wh_engine *engine, double totals[2]) {
    wh_error err;
    totals[0] = totals[1] = 0;
    const wh_quantities wanted = WH_BIT(WH_PRESSURE) | WH_BIT(WH_TEMPERATURE);
    cr_assert(engine->ops->visit(engine, wanted, NULL, add_piece, totals, &err) == WH_OK);
}

/* With no step in between, since only the volumetric coupling conserves during steps. */
static void expect_regrids_conserve(const char *coupling) {
    const char *const params[] = {test_format("streaming=%s", coupling), "every=1e3", NULL};
    const char *const paths[] = {test_built("plugins"), NULL};
    wh_case *spec = NULL;
    wh_engine *engine = NULL;
    wh_error err;
    cr_assert(wh_case_load(test_source("tests/blocks/box.lua"),
                           &(wh_load_options){.params = params, .plugin_paths = paths}, &spec,
                           &err) == WH_OK,
              "%s", err.message);
    cr_assert(wh_engine_open(spec, &(wh_engine_options){0}, &engine, &err) == WH_OK);
    cr_assert(engine->ops->advance(engine, 600 / engine->substeps, &err) == WH_OK);
    wh_refine *rule = (wh_refine *)spec->refines;
    int changes = 0;
    for (int round = 0; round < 4; round++) {
        double before[2], after[2];
        bool changed = false;
        rule->above = rule->below = round < 2 ? 0.5 : 1e3; /* refine twice, then coarsen twice */
        find_totals(engine, before);
        cr_assert(wh_regrid((wh_blocks *)engine, WH_BY_FLOW, &changed, &err) == WH_OK);
        find_totals(engine, after);
        changes += changed;
        cr_expect(fabs(after[0] - before[0]) < 1e-13, "%s: mass %g", coupling,
                  after[0] - before[0]);
        cr_expect(fabs(after[1] - before[1]) < 1e-14, "%s: heat %g", coupling,
                  after[1] - before[1]);
    }
    cr_expect(changes >= 2);
    engine->ops->destroy(engine);
    wh_case_free(spec);
}

Test(regridding, conserves_mass_and_heat) {
    omp_set_num_threads(1);
    for (int k = 0; k < COUPLINGS; k++) expect_regrids_conserve(couplings[k]);
}

/* 8 x 8 roots of 4 cells, and a box that overlaps 2 x 1 of them and touches more. */
Test(regridding, inside_refines_exactly_the_blocks_that_overlap) {
    const test_run *run =
        test_case("domain { size = { 32, 32 }, cell = 0.5, levels = 2, periodic = { 'x', 'y' } }\n"
                  "lattice { block = 4 } fluid { viscosity = 1 } time { steps = 2, tau = 1 }\n"
                  "refine { inside = box { min = { 8, 8 }, max = { 13, 12 } } }",
                  "--quiet");
    test_assert_done(run);
    cr_expect(test_number(run, "cells_per_level.0") == 62 * 16);
    cr_expect(test_number(run, "cells_per_level.1") == 8 * 16);
}

Test(regridding, a_mesh_beyond_the_memory_is_refused_with_the_estimate) {
    const char *lua =
        "domain { size = { 1, 1, 1 }, cell = 1 / param('n', 1), periodic = { 'x', 'y', 'z' } }\n"
        "fluid { viscosity = 1 } time { steps = 2, tau = 1 }";
    for (int n = 4000; n <= 10000; n += 6000) {
        const test_run *run = test_case(lua, "n=%d", n);
        test_assert_status(run, 2);
        test_expect_contains(run->errors, "case.lua:1");
        test_expect_contains(run->errors, "GB");
    }
}
