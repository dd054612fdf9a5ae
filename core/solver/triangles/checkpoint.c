/* The records of a checkpoint: "triangles/head", one "triangles/f<q>" per population with a double
 * per site, "triangles/loads" and, with averages, "triangles/sums". */
#include "solver/triangles/state.h"

#include <string.h>
#include <xxhash.h>

/* What gives the populations their meaning. If any of it changes, a restart rebuilds them. */
typedef struct units {
    double length, step, tau, tau_heat;
    double fluid_density, reference_pressure, reference_temperature;
    double acceleration[2], buoyancy[2];
    double equilibrium_kind, heat_cs2;
} units;

typedef struct head {
    uint64_t mesh_hash;
    int64_t populations, steps, steps_at_clock_start, sum_count;
    double time, clock_start;
    units units;
} head;

static uint64_t hash_mesh(const wh_triangle_mesh *mesh) {
    uint64_t hash = XXH64(mesh->position, mesh->node_count * sizeof *mesh->position, 0);
    hash = XXH64(mesh->site, mesh->node_count * sizeof *mesh->site, hash);
    return XXH64(mesh->triangles, mesh->triangle_count * sizeof *mesh->triangles, hash);
}

uint64_t wh_triangles_checksum(wh_engine *engine) {
    const wh_triangle_solver *solver = wh_solver_of(engine);
    uint64_t hash = 0;
    for (int q = 0; q < engine->spec->model.populations; q++) {
        hash = XXH64(solver->f[q], solver->mesh->site_count * sizeof(double), hash);
    }
    return hash;
}

static units units_of(const wh_engine *engine) {
    const wh_case *spec = engine->spec;
    const wh_scales *scales = &engine->scales[0];
    const wh_relaxation *r = &scales->relaxation;
    return (units){.length = scales->length,
                   .step = scales->time,
                   .tau = r->tau,
                   .tau_heat = r->tau_heat,
                   .fluid_density = spec->density,
                   .reference_pressure = spec->reference_pressure,
                   .reference_temperature = spec->heat.reference,
                   .acceleration = {r->acceleration[0], r->acceleration[1]},
                   .buoyancy = {r->buoyancy[0], r->buoyancy[1]},
                   .equilibrium_kind = spec->model.equilibrium_kind,
                   .heat_cs2 = spec->model.heat ? spec->model.heat->cs2 : 0};
}

enum { NAME_SIZE = 32 };

static const char *population_record(int q, char name[NAME_SIZE]) {
    g_snprintf(name, NAME_SIZE, "triangles/f%d", q);
    return name;
}

static void copy_population(void *context, size_t q, void *bytes) {
    const wh_triangle_solver *solver = context;
    memcpy(bytes, solver->f[q], solver->mesh->site_count * sizeof(double));
}

void wh_triangles_save(wh_engine *engine, wh_archive_writer *writer) {
    wh_triangle_solver *solver = wh_solver_of(engine);
    const size_t sites = solver->mesh->site_count;
    const head saved = {.mesh_hash = hash_mesh(solver->mesh),
                        .populations = engine->spec->model.populations,
                        .steps = engine->steps,
                        .steps_at_clock_start = solver->steps_at_clock_start,
                        .sum_count = solver->sum_count,
                        .time = engine->time,
                        .clock_start = solver->clock_start,
                        .units = units_of(engine)};
    wh_archive_add(writer, "triangles/head", &saved, sizeof saved);
    wh_archive_add(writer, "triangles/loads", solver->loads,
                   engine->spec->boundary_count * sizeof(wh_loads));
    for (int q = 0; q < saved.populations; q++) {
        char name[NAME_SIZE];
        wh_archive_add_later(writer, population_record(q, name), sites * sizeof(double),
                             copy_population, solver, (size_t)q);
    }
    if (saved.sum_count > 0) {
        wh_archive_add(writer, "triangles/sums", solver->sums, sites * sizeof *solver->sums);
    }
}

static wh_status refuse(const wh_archive *archive, const char *cause, wh_error *err) {
    return wh_fail(err, WH_BAD_INPUT,
                   "%s: cannot restart, since %s; undo that change, or start afresh in another "
                   "--out folder",
                   wh_archive_path(archive), cause);
}

static wh_status read_record(const wh_archive *archive, const char *name, void *to, size_t size,
                             wh_error *err) {
    g_autofree void *bytes = NULL;
    size_t found = 0;
    WH_TRY(wh_archive_read(archive, name, &bytes, &found, err));
    if (found != size) {
        return wh_fail(err, WH_BAD_INPUT, "%s: record '%s' has %zu bytes where this case needs %zu",
                       wh_archive_path(archive), name, found, size);
    }
    if (size > 0) memcpy(to, bytes, size);
    return WH_OK;
}

/* Reads the fields off the populations as the old case would have, and starts from those. */
static void change_units(wh_triangle_solver *solver, const units *old) {
    wh_case spec = *solver->engine.spec;
    spec.density = old->fluid_density;
    spec.reference_pressure = old->reference_pressure;
    spec.heat.reference = old->reference_temperature;
    spec.model.equilibrium_kind =
        old->equilibrium_kind == WH_COMPRESSIBLE ? WH_COMPRESSIBLE : WH_INCOMPRESSIBLE;
    wh_scales scales = wh_scales_of(&spec, old->length, old->step);
    memcpy(scales.relaxation.acceleration, old->acceleration, sizeof old->acceleration);
    memcpy(scales.relaxation.buoyancy, old->buoyancy, sizeof old->buoyancy);
    g_autofree double *fields = g_new(double, WH_BASIC_COUNT * solver->mesh->site_count);
    for (size_t site = 0; site < solver->mesh->site_count; site++) {
        double f[WH_SITE_POPULATIONS], field[3];
        wh_read_site(solver, site, f, field);
        for (int a = 0; a < 2; a++)
            field[a] *= solver->engine.scales[0].acceleration / scales.acceleration;
        const wh_moments m =
            wh_moments_of(&wh_d2q9, &spec.model, &scales.relaxation, f, field, false);
        wh_basic_fields(&spec, &scales, &m, fields + WH_BASIC_COUNT * site);
    }
    wh_start_from_fields(solver, (const double(*)[WH_BASIC_COUNT])fields);
}

static wh_status restore_clock(wh_triangle_solver *solver, const head *saved,
                               const wh_archive *archive, wh_error *err) {
    wh_engine *engine = &solver->engine;
    const bool same_step = saved->units.step == engine->scales[0].time;
    const double steps = (double)saved->steps * (saved->units.step / engine->scales[0].time);
    const bool sensible = steps >= 0 && steps < 0x1p53 && isfinite(saved->time) &&
                          isfinite(saved->clock_start) && wh_is_stored_count(saved->sum_count) &&
                          wh_is_stored_count(saved->steps_at_clock_start);
    if (!sensible) return wh_archive_senseless(archive, "triangles/head", err);
    engine->time = saved->time;
    engine->steps = same_step ? saved->steps : llround(steps);
    solver->clock_start = same_step ? saved->clock_start : saved->time;
    solver->steps_at_clock_start = same_step ? saved->steps_at_clock_start : engine->steps;
    return WH_OK;
}

wh_status wh_start_from_checkpoint(wh_triangle_solver *solver, const wh_archive *archive,
                                   wh_error *err) {
    const wh_case *spec = solver->engine.spec;
    const size_t sites = solver->mesh->site_count;
    head saved = {0};
    wh_error ignored;
    if (read_record(archive, "triangles/head", &saved, sizeof saved, &ignored) != WH_OK) {
        return refuse(archive, "the domain is now a 'mesh', and was not", err);
    }
    if (saved.mesh_hash != hash_mesh(solver->mesh)) {
        return refuse(archive, "the 'mesh' or its 'periodic' axes have changed", err);
    }
    if (saved.populations != spec->model.populations) {
        return refuse(archive, "'heat' was added or removed", err);
    }
    WH_TRY(restore_clock(solver, &saved, archive, err));
    for (int q = 0; q < spec->model.populations; q++) {
        char name[NAME_SIZE];
        WH_TRY(read_record(archive, population_record(q, name), solver->f[q],
                           sites * sizeof(double), err));
    }
    if (solver->sums && saved.sum_count > 0) {
        WH_TRY(read_record(archive, "triangles/sums", solver->sums, sites * sizeof *solver->sums,
                           err));
        solver->sum_count = saved.sum_count;
    }
    /* If boundaries were added or removed, the loads are known again after the next step. */
    read_record(archive, "triangles/loads", solver->loads, spec->boundary_count * sizeof(wh_loads),
                &ignored);
    WH_TRY(wh_evaluate_acceleration(solver, err));
    const units now = units_of(&solver->engine);
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): all doubles, and their bits matter
    if (memcmp(&now, &saved.units, sizeof now) != 0) change_units(solver, &saved.units);
    return WH_OK;
}
