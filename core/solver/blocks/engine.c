#include "solver/blocks/engine.h"

#include "case/script.h"
#include "solver/blocks/block.h"
#include "solver/blocks/catalogue.h"
#include "solver/blocks/initial.h"
#include "solver/blocks/levels.h"
#include "solver/blocks/loads.h"
#include "solver/blocks/motion.h"
#include "solver/blocks/observe.h"
#include "solver/blocks/plan.h"
#include "solver/blocks/prescribed.h"
#include "solver/blocks/remesh.h"
#include "solver/blocks/schedule.h"
#include "solver/blocks/store.h"
#include "solver/blocks/sweep.h"
#include "solver/memory.h"

static wh_status agree_on_error(wh_blocks *solver, wh_error *err) {
    if (solver->scripted_shapes)
        wh_keep_error(solver, wh_case_script_error(solver->spec, err), err);
    if (solver->error.status != WH_OK) *err = solver->error;
    return wh_agree(solver->error.status, err);
}

static void read_clock(wh_blocks *solver) {
    solver->engine.steps = solver->first_step + solver->tick;
    solver->engine.time = wh_time_at(solver, (double)solver->tick);
}

/* A body needs its level at once, where the flow can wait for the next regrid. */
static wh_status regrid(wh_blocks *solver, wh_error *err) {
    const double start = omp_get_wtime();
    bool changed = false;
    WH_TRY(wh_regrid(solver, WH_BY_FLOW, &changed, err));
    for (bool again = changed && solver->moving_bodies; again;) {
        again = false;
        WH_TRY(wh_regrid(solver, WH_BY_PLACE, &again, err));
    }
    if (changed) wh_plan(solver);
    solver->engine.seconds[WH_PHASE_REGRID] += omp_get_wtime() - start;
    return agree_on_error(solver, err);
}

static void count_updates(wh_blocks *solver, int64_t ticks) {
    if (solver->counted_revision != solver->revision) {
        solver->counted_revision = solver->revision;
        solver->cells_per_tick = 0;
        for (int b = 0; b < solver->block_count; b++) {
            const wh_block *block = solver->blocks[b];
            solver->cells_per_tick +=
                (double)block->fluid_cells / (double)solver->levels[block->level].ticks;
        }
    }
    solver->updates += llround(solver->cells_per_tick * (double)ticks);
}

/* Up to `end`, on one mesh. Scripts and moving bodies need the main thread after every step. */
static void take_steps(wh_blocks *solver, int64_t end) {
    count_updates(solver, end - solver->tick);
    if (!solver->unsteady_fields && !solver->moving_bodies) wh_schedule_run(solver, end);
    while (solver->tick < end) {
        wh_schedule_run(solver, solver->tick + 1);
        const double start = omp_get_wtime();
        if (solver->unsteady_fields) wh_prescribe_after(solver, solver->tick - 1);
        const double middle = omp_get_wtime();
        if (solver->moving_bodies) wh_motion_step(solver);
        solver->engine.seconds[WH_PHASE_SCRIPTS] += middle - start;
        solver->engine.seconds[WH_PHASE_REGRID] += omp_get_wtime() - middle;
    }
    read_clock(solver);
}

static wh_status advance(wh_engine *engine, int64_t count, wh_error *err) {
    wh_blocks *solver = (wh_blocks *)engine;
    const int64_t last = solver->tick + count * engine->substeps, every = solver->regrid_ticks;
    while (solver->tick < last) {
        if (every && solver->tick > 0 && solver->tick % every == 0) WH_TRY(regrid(solver, err));
        int64_t end =
            solver->tally_count || solver->moving_bodies ? solver->tick + engine->substeps : last;
        if (every) end = MIN(end, (solver->tick / every + 1) * every);
        take_steps(solver, end);
        wh_settle_all(solver, (wh_block **)solver->tallied_blocks->pdata,
                      (int)solver->tallied_blocks->len);
        wh_loads_close(solver);
    }
    return solver->unsteady_fields || solver->moving_bodies ? agree_on_error(solver, err) : WH_OK;
}

static wh_loads loads(const wh_engine *engine, size_t boundary) {
    return ((const wh_blocks *)engine)->bodies[boundary].loads;
}

static wh_pose pose(const wh_engine *engine, size_t boundary) {
    return ((const wh_blocks *)engine)->bodies[boundary].pose;
}

static wh_census census(wh_engine *engine) {
    const wh_blocks *solver = (wh_blocks *)engine;
    int64_t counts[WH_MAX_LEVELS + 2] = {[WH_MAX_LEVELS] = solver->updates};
    for (int b = 0; b < solver->block_count; b++) {
        const wh_block *block = solver->blocks[b];
        counts[block->level] += block->fluid_cells;
        counts[WH_MAX_LEVELS + 1] +=
            (int64_t)wh_node_bytes(solver, solver->forest, wh_node_of(solver, block));
    }
    wh_all_add(counts, WH_COUNT(counts));
    wh_census all = {.updates = counts[WH_MAX_LEVELS],
                     .bytes = (double)counts[WH_MAX_LEVELS + 1],
                     .revision = solver->revision};
    for (int l = 0; l < engine->levels; l++) all.cells += all.cells_per_level[l] = counts[l];
    return all;
}

static void destroy(wh_engine *engine) {
    wh_blocks *solver = (wh_blocks *)engine;
    wh_drop_blocks(solver);
    wh_forget_patterns(solver);
    for (int t = 0; t < solver->threads; t++) {
        for (int k = 0; k < WH_SCRATCH_COUNT; k++) wh_buffer_free(&solver->workers[t].scratch[k]);
        for (int k = 0; k < WH_WALL_KINDS; k++) wh_arena_free(&solver->workers[t].arena[k]);
        for (int k = 0; k < WH_POST_COUNT; k++) g_free(solver->workers[t].requests[k].items);
    }
    for (int k = 0; k < WH_POST_COUNT; k++) wh_post_free(&solver->posts[k]);
    for (guint k = 0; k < solver->layouts->len; k++) wh_layout_free(solver->layouts->pdata[k]);
    g_ptr_array_unref(solver->layouts);
    g_ptr_array_unref(solver->tallied_blocks);
    g_hash_table_unref(solver->constant_columns);
    wh_courier_free(solver->courier);
    wh_parcels_free(&solver->mail_parcels);
    wh_buffer_free(&solver->mail_memory);
    wh_buffer_free(&solver->flow_memory);
    wh_arena_free(&solver->plan_memory);
    wh_arena_free(&solver->memory);
    wh_forest_free(solver->forest);
    g_free(solver->finer_sides);
    g_free(solver);
}

static const wh_engine_ops operations = {
    .advance = advance,
    .check_health = wh_blocks_check_health,
    .loads = loads,
    .pose = pose,
    .sample = wh_blocks_sample,
    .visit = wh_blocks_visit,
    .add_to_average = wh_blocks_add_to_average,
    .census = census,
    .checksum = wh_blocks_checksum,
    .save = wh_blocks_save,
    .destroy = destroy,
};

static void note_case(wh_blocks *solver) {
    const wh_case *spec = solver->spec;
    solver->field_axes = spec->acceleration.function ? spec->model.dimension : 0;
    solver->unsteady_fields = spec->acceleration.unsteady;
    for (size_t b = 0; b < spec->boundary_count; b++) {
        const wh_boundary *boundary = &spec->boundaries[b];
        solver->unsteady_fields |= wh_is_unsteady(boundary);
        solver->scripted_shapes |= boundary->shape && wh_shape_is_scripted(boundary->shape);
        if (boundary->side >= 0) solver->side_boundary[boundary->side] = b;
    }
    for (const wh_refine *rule = spec->refines; rule < spec->refines + spec->refine_count; rule++) {
        solver->scripted_shapes |= rule->inside && wh_shape_is_scripted(rule->inside);
    }
    for (int a = 0; a < spec->model.dimension; a++) {
        solver->engine.bounds.min[a] = spec->domain.origin[a];
        solver->engine.bounds.max[a] = spec->domain.origin[a] + spec->domain.size[a];
    }
}

static wh_blocks *new_solver(const wh_case *spec, bool mesh_only) {
    const wh_collision_vtable *collision = spec->collision.vtable;
    wh_blocks *solver = g_new(wh_blocks, 1);
    *solver = (wh_blocks){
        .engine = {.ops = &operations, .spec = spec, .levels = spec->domain.levels},
        .spec = spec,
        .model = &spec->model,
        .streaming = spec->streaming.vtable,
        .collide = collision->kernel(spec->collision.config, &spec->model, spec->model.precision),
        .collide_ghosts = collision->kernel(spec->collision.config, &spec->model, WH_DOUBLE),
        .mesh_only = mesh_only,
        .first_time = spec->time.start,
        .tallied_blocks = g_ptr_array_new(),
        .layouts = g_ptr_array_new(),
        .constant_columns = g_hash_table_new_full(g_double_hash, g_double_equal, g_free, NULL),
        .threads = omp_get_max_threads(),
        .courier = wh_courier_new(),
    };
    solver->workers = WH_TAKE(&solver->memory, wh_worker, solver->threads);
    solver->bodies = WH_TAKE(&solver->memory, wh_body, spec->boundary_count);
    wh_courier_serve(solver->courier, &solver->mail_parcels);
    for (int k = 0; k < WH_POST_COUNT; k++)
        wh_courier_serve(solver->courier, &solver->posts[k].parcels);
    note_case(solver);
    wh_find_travelling_bodies(solver);
    wh_loads_start(solver);
    return solver;
}

static wh_status plant_roots(wh_blocks *solver, wh_error *err) {
    const wh_case *spec = solver->spec;
    int block[3];
    wh_choose_block(solver, block);
    double cells = 1, roots = 1, block_cells = 1;
    for (int a = 0; a < 3; a++) {
        cells *= (double)spec->domain.coarse_cells[a];
        roots *= ceil((double)spec->domain.coarse_cells[a] / block[a]);
        block_cells *= (double)MIN(block[a], spec->domain.coarse_cells[a]);
    }
    if (block_cells * (spec->domain.levels > 1 ? 1 << spec->model.dimension : 1) >
        1 << (WH_CELL_BITS - 1)) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: block = %d is too large; leave `block` out, or use 64 or less",
                       spec->domain.where, spec->domain.block);
    }
    /* Bodies may yet drop most of the roots, so this only keeps the table itself in bounds. */
    const double table = roots * (sizeof(wh_node) + (double)sizeof(wh_block) / wh_ranks());
    const double leaves = cells * spec->model.populations * sizeof(float) / wh_ranks();
    wh_status status = wh_check_memory(spec, cells, 8 * table, err);
    if (status != WH_OK)
        wh_check_memory(spec, cells,
                        8 * table + leaves * (spec->model.precision == WH_SINGLE ? 1 : 2), err);
    WH_TRY(wh_agree(status, err));
    solver->forest = wh_forest_new(&spec->domain, spec->model.dimension, block);
    return WH_OK;
}

static wh_status start_afresh(wh_blocks *solver, wh_error *err) {
    wh_motion_start(solver);
    wh_demand_start(solver);
    read_clock(solver);
    for (wh_forest *forest = solver->forest; forest;
         forest = wh_demand_forest(solver, WH_BY_INITIAL)) {
        WH_TRY(wh_set_forest(solver, forest, err));
    }
    wh_make_blocks(solver);
    if (!solver->mesh_only) wh_fill_initial(solver);
    return WH_OK;
}

/* An unchanged case finds its mesh as it wants it, and goes on to the bit. */
static wh_status resume(wh_blocks *solver, const wh_archive *archive, wh_error *err) {
    bool altered = false;
    WH_TRY(wh_blocks_restore(solver, archive, &altered, err));
    wh_demand_start(solver);
    read_clock(solver);
    if (altered) WH_TRY(wh_regrid(solver, WH_BY_FLOW, &(bool){false}, err));
    for (bool again = altered || !solver->moving_bodies; again;) {
        again = false;
        WH_TRY(wh_regrid(solver, WH_BY_PLACE, &again, err));
    }
    return WH_OK;
}

static wh_status start(wh_blocks *solver, const wh_engine_options *options, wh_error *err) {
    WH_TRY(wh_levels_start(solver, err));
    WH_TRY(plant_roots(solver, err));
    WH_TRY(options->restart ? resume(solver, options->restart, err) : start_afresh(solver, err));
    if (!solver->mesh_only) wh_plan(solver);
    WH_TRY(agree_on_error(solver, err));
    if (census(&solver->engine).cells == 0) {
        return wh_fail(
            err, WH_BAD_INPUT,
            "%s: the bodies leave no fluid cell; a shape's inside is solid, and outside(shape) "
            "turns that round",
            solver->spec->domain.where);
    }
    wh_tell_of_finest_walls(solver);
    return WH_OK;
}

wh_status wh_blocks_open(const wh_case *spec, const wh_engine_options *options, wh_engine **engine,
                         wh_error *err) {
    wh_blocks *solver = new_solver(spec, options->mesh_only);
    const wh_status status = start(solver, options, err);
    if (status != WH_OK) destroy(&solver->engine);
    *engine = status == WH_OK ? &solver->engine : NULL;
    return status;
}
