#include "cases.h"
#include "solver/blocks/inspect.h"
#include "solver/blocks/reach.h"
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
    wh_blocks *solver = open_blocks(test_source("tests/blocks/box.lua"), params);
    wh_engine *engine = &solver->engine;
    wh_error err;
    cr_assert(engine->ops->advance(engine, 600 / engine->substeps, &err) == WH_OK);
    wh_refine *rule = (wh_refine *)solver->spec->refines;
    int changes = 0;
    for (int round = 0; round < 4; round++) {
        double before[2], after[2];
        bool changed = false;
        rule->above = rule->below = round < 2 ? 0.5 : 1e3; /* refine twice, then coarsen twice */
        find_totals(engine, before);
        cr_assert(wh_regrid(solver, WH_BY_FLOW, &changed, &err) == WH_OK);
        find_totals(engine, after);
        changes += changed;
        cr_expect(fabs(after[0] - before[0]) < 1e-13, "%s: mass %g", coupling,
                  after[0] - before[0]);
        cr_expect(fabs(after[1] - before[1]) < 1e-14, "%s: heat %g", coupling,
                  after[1] - before[1]);
    }
    cr_expect(changes >= 2);
    close_blocks(solver);
}

Test(regridding, conserves_mass_and_heat) {
    omp_set_num_threads(1);
    for (int k = 0; k < COUPLINGS; k++) expect_regrids_conserve(couplings[k]);
}

typedef struct shear_check {
    int64_t cells, wrong;
} shear_check;

static void check_shear(const wh_blocks *solver, const wh_node *node, wh_view *view,
                        void *context) {
    shear_check *check = context;
    int low[3], high[3];
    wh_halo_bounds(2, node->size, low, high);
    WH_EACH_IN_BOX (cell, low, high) {
        const double y = node->start[1] + cell[1] + 0.5;
        const double exact = sin(2 * G_PI * y / solver->spec->domain.size[1]);
        const ptrdiff_t at = wh_view_index(view, cell);
        check->wrong += !(fabs(view->fields.velocity[0][at] - exact) < 1e-12);
    }
    check->cells += (int64_t)wh_cells_in(node->size);
}

/* The mesh is too large for one batch, so some halos lie in another. */
Test(regridding, indicators_see_every_cell_of_a_large_mesh_and_its_halo) {
    omp_set_num_threads(1);
    const char *path = test_write(
        "case.lua",
        "domain { size = { 650, 450 }, cell = 1, periodic = { 'x', 'y' } }\n"
        "lattice { block = 16 } fluid { viscosity = 1 } time { steps = 1, speed = 1 }\n"
        "initial { velocity = function(_, y) return math.sin(math.pi * y / 225), 0 end }");
    wh_blocks *solver = open_blocks(path, (const char *[]){NULL});
    shear_check check = {0};
    wh_inspect(solver, 0, check_shear, &check);
    cr_expect_eq(check.cells, (int64_t)650 * 450);
    cr_expect_eq(check.wrong, 0);
    close_blocks(solver);
}

typedef struct gradient_check {
    int64_t one_sided, wrong;
} gradient_check;

/* Differences of second order are exact for u_a = (a + 1) |x|^2, one-sided ones too. */
static void check_gradients(const wh_blocks *solver, const wh_node *node, wh_view *view,
                            void *context) {
    gradient_check *check = context;
    const wh_block_fields *fields = &view->fields;
    wh_view_differentiate(view);
    WH_EACH_IN_BOX (cell, wh_zero_cell, node->size) {
        const int *start = node->start;
        const ptrdiff_t at = wh_view_index(view, cell);
        double point[3];
        wh_cell_center(solver->forest, node->level,
                       (int[]){start[0] + cell[0], start[1] + cell[1], start[2] + cell[2]}, point);
        for (int b = 0; b < fields->dimension && fields->fluid[at]; b++) {
            const ptrdiff_t step = fields->stride[b];
            check->one_sided += !fields->fluid[at - step] || !fields->fluid[at + step];
            for (int a = 0; a < fields->dimension; a++) {
                check->wrong += !(fabs(fields->gradient[a][b][at] - 2 * (a + 1) * point[b]) < 1e-9);
            }
        }
    }
}

Test(regridding, indicators_get_exact_gradients_beside_sides_bodies_and_other_levels) {
    omp_set_num_threads(1);
    const char *path =
        test_write("case.lua",
                   "local dimension = param('dimension', 2)\n"
                   "local function all(x) return { x, x, dimension == 3 and x or nil } end\n"
                   "domain { size = all(1), cell = 1 / 64, levels = 2 } lattice { block = 8 }\n"
                   "fluid { viscosity = 1 } time { steps = 1, speed = 20 }\n"
                   "boundary { 'slip', on = { table.unpack({ 'xmin', 'xmax', 'ymin', 'ymax', "
                   "'zmin', 'zmax' },\n"
                   "  1, 2 * dimension) } }\n"
                   "boundary { 'bounce_back', on = box { min = all(0.6), max = all(0.65) } }\n"
                   "refine { inside = box { min = all(0.3), max = all(0.4) } }\n"
                   "initial { velocity = function(x, y, z) local r = x ^ 2 + y ^ 2 + (z or 0) ^ 2\n"
                   "  return table.unpack({ r, 2 * r, 3 * r }, 1, dimension) end }");
    for (int dimension = 2; dimension <= 3; dimension++) {
        wh_blocks *solver =
            open_blocks(path, (const char *[]){test_format("dimension=%d", dimension), NULL});
        gradient_check check = {0};
        wh_inspect(solver, 1, check_gradients, &check);
        cr_expect_gt(check.one_sided, 200);
        cr_expect_eq(check.wrong, 0);
        close_blocks(solver);
    }
}

/* Only uy varies, so the second rule asks for what the first does not. */
Test(regridding, rules_that_set_one_indicator_differently_get_their_own_values) {
    const test_run *run =
        test_case("domain { size = { 32, 32 }, cell = 0.5, levels = 2, periodic = { 'x', 'y' } }\n"
                  "fluid { viscosity = 1 } time { steps = 2, speed = 1 }\n"
                  "initial { velocity = function(x) return 0, math.sin(math.pi * x / 16) end }\n"
                  "refine { 'scaled_gradient', field = 'ux', above = 0.001 }\n"
                  "refine { 'scaled_gradient', field = 'uy', above = 0.001 }",
                  "--quiet");
    test_assert_done(run);
    cr_expect(test_number(run, "cells_per_level.1") == 64 * 64);
}

static wh_reach reach_cell_by_cell(const wh_view *view, const double *values, int distance) {
    wh_reach reach = {0};
    WH_EACH_IN_BOX (cell, wh_zero_cell, view->fields.size) {
        const ptrdiff_t at = wh_view_index(view, cell);
        if (!view->fields.fluid[at]) continue;
        const uint32_t near = wh_blocks_within(view->fields.size, cell, distance);
        if (values[at] >= 1) reach.of_low |= near;
        if (values[at] > 2) reach.of_high |= near;
    }
    return reach;
}

Test(regridding, a_feature_reaches_the_blocks_near_any_of_its_fluid_cells) {
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int trial = 0; trial < 2000; trial++) {
        const int dimension = 2 + trial % 2, distance = g_rand_int_range(random, 0, 8);
        wh_view view = {.fields = {.dimension = dimension, .size = {1, 1, 1}}};
        int *size = view.fields.size;
        for (int a = 0; a < dimension; a++) size[a] = g_rand_int_range(random, 1, 9);
        view.fields.stride[1] = size[0] + 2;
        view.fields.stride[2] = view.fields.stride[1] * (size[1] + 2);
        view.corner = -(ptrdiff_t)wh_halo_index(dimension, size, wh_zero_cell);
        uint8_t fluid[1000];
        double values[1000];
        for (size_t k = 0; k < WH_COUNT(values); k++) {
            static const double features[] = {1, 2, 3, NAN};
            const size_t draw = g_rand_int_range(random, 0, 3 * (int)wh_cells_in(size));
            values[k] = draw < WH_COUNT(features) ? features[draw] : 0;
            fluid[k] = g_rand_double(random) < 0.8;
        }
        view.fields.fluid = fluid - view.corner;
        const wh_reach expected = reach_cell_by_cell(&view, values - view.corner, distance);
        const wh_reach found = wh_reach_of(&view, values - view.corner, 1, 2, distance);
        cr_assert(found.of_low == expected.of_low && found.of_high == expected.of_high, "trial %d",
                  trial);
    }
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
