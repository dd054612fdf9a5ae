/* Sharing a pattern between blocks, or keeping it for a later mesh, must not show in the result. */
#include "cases.h"
#include "solver/blocks/plan.h"

typedef enum planning { EVERY_BLOCK, SHARED, FORGETFUL } planning;

typedef struct outcome {
    uint64_t checksum;
    double drag;
    int64_t meshes, reused; /* blocks whose pattern was planned from another, or for another mesh */
} outcome;

static int64_t count_patterned_blocks(const wh_blocks *solver) {
    int64_t count = 0;
    for (int b = 0; b < solver->block_count; b++) count += !!solver->blocks[b]->duties.pattern;
    return count;
}

static outcome run_until(const char *path, const char *const *params, double stop, planning how) {
    omp_set_num_threads(1);
    wh_blocks *solver = open_blocks(path, params);
    wh_engine *engine = &solver->engine;
    solver->plans_every_block = how == EVERY_BLOCK;
    wh_plan(solver);
    outcome found = {0};
    wh_error err;
    for (uint64_t revision = 0; engine->time < stop;) {
        if (how == FORGETFUL && found.meshes % 2) solver->pattern_budget = 0;
        cr_assert(engine->ops->advance(engine, 1, &err) == WH_OK, "%s", err.message);
        if (solver->revision == revision) continue;
        revision = solver->revision;
        found.meshes++;
        found.reused += count_patterned_blocks(solver);
    }
    const guint kept = g_hash_table_size(solver->patterns);
    found.reused = kept ? found.reused - kept : 0;
    found.checksum = engine->ops->checksum(engine);
    if (solver->tally_count)
        found.drag = solver->bodies[solver->spec->boundary_count - 1].loads.force[0];
    close_blocks(solver);
    return found;
}

static outcome run_eddies(int dimension, int seed, planning how) {
    const char *const params[] = {test_format("dimension=%d", dimension),
                                  test_format("seed=%d", seed),
                                  test_format("streaming=%s", couplings[seed % COUPLINGS]), NULL};
    return run_until(test_source("tests/blocks/eddies.lua"), params, dimension == 2 ? 4 : 2, how);
}

static void expect_same_bits(int dimension, int seeds) {
    int64_t regrids = 0;
    for (int seed = 0; seed < seeds; seed++) {
        const outcome alone = run_eddies(dimension, seed, EVERY_BLOCK);
        const planning how = seed % 4 == 3 ? FORGETFUL : SHARED;
        const outcome shared = run_eddies(dimension, seed, how);
        cr_expect(fabs(alone.drag) > 0, "seed %d: drag %g", seed, alone.drag);
        cr_expect(shared.checksum == alone.checksum && shared.drag == alone.drag, "seed %d", seed);
        cr_expect(shared.meshes == 1 || shared.reused > 0, "seed %d reuses nothing", seed);
        regrids += shared.meshes - 1;
    }
    cr_expect(regrids >= seeds, "only %d regrids", (int)regrids);
}

Test(patterns, give_the_bits_of_a_plan_for_every_block_in_2d) { expect_same_bits(2, 24); }

Test(patterns, give_the_bits_of_a_plan_for_every_block_in_3d) { expect_same_bits(3, 6); }

static void expect_same_checksum(const char *path, double stop) {
    const char *const params[] = {NULL};
    cr_expect_eq(run_until(path, params, stop, SHARED).checksum,
                 run_until(path, params, stop, EVERY_BLOCK).checksum);
}

/* Each level has an interface right across the strip. A root there is its own neighbour, above and
 * below; a block of the next level has one block on both sides; those beyond have two. */
Test(patterns, tell_apart_the_levels_of_a_narrow_periodic_strip) {
    const char *path = test_write(
        "case.lua",
        "domain { size = { 64, 8 }, cell = 1 / 8, levels = 4, periodic = { 'x', 'y' } }\n"
        "lattice { block = 8 } fluid { viscosity = 0.1 } time { stop = 1, speed = 1 }\n"
        "initial { velocity = function(_, y) return math.sin(math.pi * y / 4), 0 end }\n"
        "for level = 1, 3 do refine { level = level,\n"
        "  inside = box { min = { 8 * level, 0 }, max = { 64 - 8 * level, 8 } } } end");
    expect_same_checksum(path, 1);
}

/* With one step for all levels, only the finest cuts its blocks into slabs. Odd sizes have the
 * coarser level order single cells from those. */
Test(patterns, tell_apart_levels_whose_finer_neighbours_are_stored_differently) {
    const char *path = test_write(
        "case.lua",
        "domain { size = { 441, 441 }, cell = 1 / 4, levels = 3 } lattice { block = 64 }\n"
        "fluid { viscosity = 0.1 } time { stop = 1, speed = 1 } streaming { 'lax_wendroff' }\n"
        "boundary { 'slip', on = { 'xmin', 'xmax', 'ymin', 'ymax' } }\n"
        "initial { velocity = function(_, y) return math.sin(y / 4), 0 end }\n"
        "for level, low in ipairs { 130, 195 } do refine { level = level,\n"
        "  inside = box { min = { low, low }, max = { 441 - low, 441 - low } } } end");
    expect_same_checksum(path, 0.05);
}
