/* The survey of a block skips most links. It must find what testing each of them would. */
#include "cases.h"
#include "solver/blocks/obstacles.h"

static size_t count_cuts_of_cell(const wh_blocks *solver, const wh_node *node,
                                 const wh_obstacles *near, const int cell[3]) {
    const wh_lattice *flow = solver->model->flow;
    const int *start = node->start;
    const int global[3] = {start[0] + cell[0], start[1] + cell[1], start[2] + cell[2]};
    if (wh_cell_in_obstacle(solver, near, node->level, global)) return 0;
    size_t count = 0;
    for (int q = 1; q < flow->q; q++) {
        count += wh_obstacle_towards(solver, near, node->level, global, flow->c[q], &(wh_cut){0});
    }
    return count;
}

static size_t expect_all_cuts(const wh_blocks *solver, wh_walls kind, int seed) {
    size_t total = 0;
    for (int b = 0; b < solver->block_count; b++) {
        const wh_node *node = wh_node_of(solver, solver->blocks[b]);
        wh_obstacles near = {0};
        wh_obstacles_find(solver, kind, NULL, node->level, node->start, node->size, &near);
        size_t count = 0;
        WH_EACH_IN_BOX (cell, wh_zero_cell, node->size) {
            count += count_cuts_of_cell(solver, node, &near, cell);
        }
        wh_obstacles_clear(&near);
        const size_t found = solver->blocks[b]->mask[kind].cut_count;
        if (found != count) {
            cr_assert_fail("seed %d, kind %d, block %d: %zu of %zu", seed, kind, b, found, count);
        }
        total += count;
    }
    return total;
}

static void survey_seeded_bodies(int dimension, int seeds) {
    for (int seed = 0; seed < seeds; seed++) {
        const char *const params[] = {test_format("dimension=%d", dimension),
                                      test_format("seed=%d", seed), NULL};
        wh_blocks *solver = open_blocks(test_source("tests/blocks/bodies.lua"), params);
        cr_expect_gt(expect_all_cuts(solver, WH_FIXED, seed), 500);
        cr_expect_gt(expect_all_cuts(solver, WH_MOVING, seed), 500);
        wh_error err;
        cr_assert(solver->engine.ops->advance(&solver->engine, 3, &err) == WH_OK);
        expect_all_cuts(solver, WH_MOVING, seed);
        close_blocks(solver);
    }
}

Test(masks, miss_no_link_in_2d) { survey_seeded_bodies(2, 40); }

Test(masks, miss_no_link_in_3d) { survey_seeded_bodies(3, 8); }
