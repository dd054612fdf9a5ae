/* Setting up: what is refused, the step, the memory, and the table of operations. */
#include "base/comm.h"
#include "mesh/gmsh.h"
#include "solver/memory.h"
#include "solver/triangles/state.h"

#include <string.h>

static wh_status refuse_boundary(const wh_boundary *boundary, wh_error *err) {
    const wh_scheme *scheme = &boundary->scheme;
    if (!wh_rules_of(boundary)->rim.apply) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: boundary '%s' needs a lattice, and does not work on a mesh; choose one "
                       "that the manual's page on triangles lists",
                       scheme->where, scheme->plugin->name);
    }
    return WH_OK;
}

static wh_status refuse_what_needs_blocks(const wh_case *spec, wh_error *err) {
    const char *where = spec->domain.where;
    if (wh_ranks() > 1) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: a mesh runs on one MPI rank, not on %d ranks; start whorl without "
                       "mpirun, and use --threads",
                       where, wh_ranks());
    }
    if (spec->model.precision != WH_DOUBLE) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: precision \"single\" is not offered on a mesh; leave it out", where);
    }
    for (size_t b = 0; b < spec->boundary_count; b++) {
        WH_TRY(refuse_boundary(&spec->boundaries[b], err));
    }
    return WH_OK;
}

/* With a fixed tau, nu = cs^2 (tau - 1/2 + added_tau) length^2 / step ties the length to the step.
 */
static wh_status choose_scales(wh_triangle_solver *solver, wh_error *err) {
    const wh_case *spec = solver->engine.spec;
    const wh_triangle_scheme *scheme = &solver->scheme;
    double length = scheme->courant * solver->mesh->min_altitude;
    if (scheme->tau > 0) {
        if (spec->time.tau > 0) {
            return wh_fail(
                err, WH_BAD_INPUT,
                "%s: this scheme of streaming '%s' fixes tau at %g; give 'speed' instead",
                spec->time.where, spec->streaming.plugin->name, scheme->tau);
        }
        const double diffusion =
            spec->viscosity / (wh_d2q9.cs2 * (scheme->tau - 0.5 + scheme->added_tau));
        length = spec->time.step > 0 ? sqrt(diffusion * spec->time.step)
                                     : diffusion * wh_finest_step(spec, 1, 1);
    }
    wh_scales *scales = &solver->engine.scales[0];
    *scales = wh_scales_of(spec, length, wh_finest_step(spec, length, 1));
    scales->relaxation.tau -= scheme->added_tau;
    scales->relaxation.tau_heat -= spec->model.heat ? scheme->added_tau : 0;
    return WH_OK;
}

static double bytes_needed(const wh_triangle_solver *solver) {
    enum { MESH_BYTES_PER_NODE = 150 };
    const double per_site = MESH_BYTES_PER_NODE +
                            (double)sizeof(double) * solver->engine.spec->model.populations +
                            solver->lattice_count * solver->scheme.bytes_per_site;
    return per_site * (double)solver->mesh->site_count;
}

static wh_status open_mesh(wh_triangle_solver *solver, wh_error *err) {
    const wh_domain *domain = &solver->engine.spec->domain;
    WH_TRY(wh_gmsh_read(domain->mesh_path, &solver->mesh, err));
    wh_triangle_mesh *mesh = solver->mesh;
    WH_TRY(wh_triangle_mesh_join(mesh, domain->periodic, domain->where, err));
    WH_TRY(
        wh_check_memory(solver->engine.spec, (double)mesh->site_count, bytes_needed(solver), err));
    const double *thinnest = mesh->position[mesh->triangles[mesh->thinnest][0]];
    wh_note("%s: %zu nodes, %zu triangles, area %.7g; the thinnest is %.3g across, at (%g, %g)",
            mesh->path, mesh->node_count, mesh->triangle_count, mesh->area, mesh->min_altitude,
            thinnest[0], thinnest[1]);
    solver->engine.bounds = mesh->bounds;
    return WH_OK;
}

static void allocate_fields(wh_triangle_solver *solver) {
    const wh_case *spec = solver->engine.spec;
    const wh_triangle_mesh *mesh = solver->mesh;
    const size_t sites = mesh->site_count;
    /* An odd number of cache lines apart, so that the arrays do not compete for the same sets. */
    const size_t pitch = (sites / WH_PAD + 1) / 2 * 2 * WH_PAD + WH_PAD;
    solver->f[0] = g_new0(double, pitch *(size_t)spec->model.populations);
    for (int q = 1; q < spec->model.populations; q++) solver->f[q] = solver->f[q - 1] + pitch;
    if (spec->acceleration.function) {
        solver->acceleration[0] = g_new0(double, 3 * pitch);
        for (int a = 1; a < 3; a++) solver->acceleration[a] = solver->acceleration[a - 1] + pitch;
    }
    const size_t points = MAX(2 * mesh->edge_count, spec->acceleration.function ? sites : 0);
    solver->field_values = g_new(double, 2 * points);
    if (spec->average.wanted) solver->sums = g_malloc0_n(sites, sizeof *solver->sums);
    solver->site_position = g_malloc_n(sites, sizeof *solver->site_position);
    for (size_t n = mesh->node_count; n-- > 0;) {
        memcpy(solver->site_position[mesh->site[n]], mesh->position[n], sizeof *mesh->position);
    }
    solver->search = wh_triangle_search_new(mesh);
}

static wh_status open_transports(wh_triangle_solver *solver, wh_error *err) {
    const wh_case *spec = solver->engine.spec;
    const wh_triangle_mesh *mesh = solver->mesh;
    g_autofree double *position = g_new(double, 3 * mesh->node_count);
    for (size_t k = 0; k < 3 * mesh->node_count; k++) {
        position[k] = (mesh->position[k / 3][k % 3] - mesh->bounds.min[k % 3]) /
                      solver->engine.scales[0].length;
    }
    wh_triangle_mesh scaled = {.position = (double(*)[3])position};
    for (wh_mesh_edge *edge = solver->edges; edge < solver->edges + mesh->edge_count; edge++) {
        *edge = wh_rim_edge_of(&scaled, edge->triangle, edge->node[0], edge->node[1]);
    }
    const wh_triangles view = {.struct_size = sizeof view,
                               .node_count = mesh->node_count,
                               .site_count = mesh->site_count,
                               .triangle_count = mesh->triangle_count,
                               .edge_count = mesh->edge_count,
                               .position = wh_positions(&scaled),
                               .site = mesh->site,
                               .triangles = (const int32_t(*)[3])mesh->triangles,
                               .first_around = mesh->first_around,
                               .around = mesh->around,
                               .edges = solver->edges};
    for (int l = 0; l < solver->lattice_count; l++) {
        wh_transport *transport = &solver->transport[l];
        transport->lattice = l == 0 ? spec->model.flow : spec->model.heat;
        transport->first_population = l * WH_TRIANGLE_Q;
        transport->rim = g_new0(wh_rim_values, mesh->edge_count);
        const wh_relaxation *relaxation = &solver->engine.scales[0].relaxation;
        const char *refusal = solver->streaming->open(
            spec->streaming.config, &spec->model, transport->lattice,
            l == 0 ? relaxation->tau : relaxation->tau_heat, &view, &transport->state);
        if (refusal) {
            return wh_fail(err, WH_BAD_INPUT, "%s: streaming '%s' refuses %s: %s",
                           spec->streaming.where, spec->streaming.plugin->name, mesh->path,
                           refusal);
        }
    }
    return WH_OK;
}

static wh_status find_scheme(wh_triangle_solver *solver, wh_error *err) {
    const wh_scheme *chosen = &solver->engine.spec->streaming;
    const wh_triangle_streaming *slots =
        ((const wh_streaming_vtable *)chosen->vtable)->triangles(chosen->config);
    if (slots && slots->struct_size >= sizeof *slots && slots->describe && slots->open &&
        slots->close && slots->take && slots->trace && slots->stream) {
        slots->describe(chosen->config, &solver->scheme);
    }
    if (!(solver->scheme.courant > 0 || solver->scheme.tau > 0)) {
        return wh_fail(
            err, WH_BAD_INPUT,
            "%s: streaming '%s' lacks a slot that <whorl/triangles.h> requires, or sets no step",
            chosen->where, chosen->plugin->name);
    }
    solver->streaming = slots;
    return WH_OK;
}

static wh_status set_up(wh_triangle_solver *solver, const wh_engine_options *options,
                        wh_error *err) {
    const wh_case *spec = solver->engine.spec;
    const wh_collision_vtable *collision = spec->collision.vtable;
    WH_TRY(find_scheme(solver, err));
    solver->collide = collision->kernel(spec->collision.config, &spec->model, WH_DOUBLE);
    WH_TRY(open_mesh(solver, err));
    WH_TRY(choose_scales(solver, err));
    WH_TRY(wh_divide_rim(solver, err));
    if (solver->scheme.warning) wh_warn("%s: %s", spec->streaming.where, solver->scheme.warning);
    if (options->mesh_only) return WH_OK;

    allocate_fields(solver);
    WH_TRY(open_transports(solver, err));
    wh_plan_rim(solver);
    wh_sum_rim_loads(solver);
    WH_TRY(options->restart ? wh_start_from_checkpoint(solver, options->restart, err)
                            : wh_start_from_case(solver, err));
    solver->steps_at_open = solver->engine.steps;
    return wh_prescribe_rim(solver, true, err);
}

static wh_loads loads(const wh_engine *engine, size_t boundary) {
    return wh_solver_of(engine)->loads[boundary];
}

/* A wall that turns is round, and so stays where it is. */
static wh_pose pose(const wh_engine *engine, size_t boundary) {
    wh_pose still = {.rotation = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    memcpy(still.center, wh_solver_of(engine)->parts[boundary].center, sizeof still.center);
    return still;
}

static wh_census census(wh_engine *engine) {
    const wh_triangle_solver *solver = wh_solver_of(engine);
    const int64_t sites = (int64_t)solver->mesh->site_count;
    return (wh_census){.cells = sites,
                       .cells_per_level = {sites},
                       .updates = sites * (engine->steps - solver->steps_at_open),
                       .bytes = bytes_needed(solver)};
}

static void destroy(wh_engine *engine) {
    wh_triangle_solver *solver = wh_solver_of(engine);
    for (int l = 0; l < solver->lattice_count; l++) {
        if (solver->transport[l].state) solver->streaming->close(solver->transport[l].state);
        g_free(solver->transport[l].rim);
        g_free(solver->transport[l].batches);
    }
    g_free(solver->sums);
    g_free(solver->field_values);
    g_free(solver->acceleration[0]);
    g_free(solver->f[0]);
    g_free(solver->loads);
    g_free(solver->wall_points);
    g_free(solver->wall);
    g_free(solver->edges);
    g_free(solver->parts);
    g_free(solver->site_position);
    g_free(solver->search);
    wh_triangle_mesh_free(solver->mesh);
    g_free(solver);
}

static const wh_engine_ops operations = {
    .advance = wh_triangles_advance,
    .check_health = wh_triangles_check_health,
    .loads = loads,
    .pose = pose,
    .sample = wh_triangles_sample,
    .visit = wh_triangles_visit,
    .add_to_average = wh_triangles_add_to_average,
    .census = census,
    .checksum = wh_triangles_checksum,
    .save = wh_triangles_save,
    .destroy = destroy,
};

wh_status wh_triangles_open(const wh_case *spec, const wh_engine_options *options,
                            wh_engine **engine, wh_error *err) {
    WH_TRY(refuse_what_needs_blocks(spec, err));
    wh_triangle_solver *solver = g_new(wh_triangle_solver, 1);
    *solver = (wh_triangle_solver){
        .engine = {.ops = &operations,
                   .spec = spec,
                   .levels = 1,
                   .substeps = 1,
                   .time = spec->time.start},
        .scheme = {.struct_size = sizeof solver->scheme},
        .lattice_count = spec->model.heat ? 2 : 1,
        .clock_start = spec->time.start,
    };
    const wh_status status = set_up(solver, options, err);
    if (status == WH_OK) {
        *engine = &solver->engine;
    } else {
        destroy(&solver->engine);
    }
    return status;
}
