/* One step: collide at every site, apply the boundaries on the rim, and stream. */
#include "solver/triangles/state.h"

#include <omp.h>

enum { RUN = 128 };              /* sites collided at once; their populations stay in the cache */
enum { SITES_PER_THREAD = 512 }; /* with fewer, a thread waits longer than it works */
static const double runaway_speed = 0.57735; /* that of sound */

static void collide(const wh_triangle_solver *solver, wh_span sites) {
    const wh_case *spec = solver->engine.spec;
    _Alignas(64) double collided[WH_SITE_POPULATIONS][RUN];
    void *in[WH_SITE_POPULATIONS], *out[WH_SITE_POPULATIONS];
    const double *result[WH_SITE_POPULATIONS];
    for (int q = 0; q < WH_SITE_POPULATIONS; q++) result[q] = out[q] = collided[q];
    for (size_t first = sites.first; first < sites.end; first += RUN) {
        const wh_span run = {first, MIN(first + RUN, sites.end)};
        wh_cells cells = {
            .struct_size = sizeof cells, .count = run.end - first, .in = in, .out = out};
        for (int q = 0; q < spec->model.populations; q++) in[q] = solver->f[q] + first;
        for (int a = 0; a < 3 && solver->acceleration[a]; a++) {
            cells.acceleration_field[a] = solver->acceleration[a] + first;
        }
        solver->collide(spec->collision.config, &spec->model, &solver->engine.scales[0].relaxation,
                        &cells);
        for (int l = 0; l < solver->lattice_count; l++) {
            const wh_transport *transport = &solver->transport[l];
            solver->streaming->take(transport->state, run, result + transport->first_population);
        }
    }
}

static void apply_boundaries(const wh_triangle_solver *solver, int part, int parts) {
    for (int l = 0; l < solver->lattice_count; l++) {
        const wh_transport *transport = &solver->transport[l];
        for (size_t b = (size_t)part; b < transport->batch_count; b += (size_t)parts) {
            wh_apply_rim(solver, transport, b);
        }
    }
}

static int threads_for(const wh_triangle_solver *solver) {
    return MIN(omp_get_max_threads(), (int)(solver->mesh->site_count / SITES_PER_THREAD) + 1);
}

/* OpenMP's barrier makes a system call even for a thread that is alone. */
static void meet(int parts) {
    if (parts == 1) return;
#pragma omp barrier
}

static void stream(const wh_triangle_solver *solver, const wh_transport *transport, int part,
                   int parts) {
    wh_triangle_pass share = {.struct_size = sizeof share,
                              .part = part,
                              .parts = parts,
                              .rim = transport->rim,
                              .f = solver->f + transport->first_population};
    for (; solver->streaming->stream(transport->state, &share); share.pass++) meet(parts);
}

static void step_part(const wh_triangle_solver *solver, int part, int parts) {
    collide(solver, wh_share(solver->mesh->site_count, part, parts));
    meet(parts);
    apply_boundaries(solver, part, parts);
    meet(parts);
    for (int l = 0; l < solver->lattice_count; l++)
        stream(solver, &solver->transport[l], part, parts);
}

static void step(const wh_triangle_solver *solver) {
    if (threads_for(solver) == 1) {
        step_part(solver, 0, 1);
        return;
    }
#pragma omp parallel num_threads(threads_for(solver))
    step_part(solver, omp_get_thread_num(), omp_get_num_threads());
}

wh_status wh_evaluate_acceleration(wh_triangle_solver *solver, wh_error *err) {
    const wh_field *field = &solver->engine.spec->acceleration;
    if (!field->function) return WH_OK;
    const size_t sites = solver->mesh->site_count;
    WH_TRY(wh_field_evaluate(field, sites, (const double(*)[3])solver->site_position,
                             solver->engine.time, solver->field_values, err));
    for (size_t k = 0; k < 2 * sites; k++) {
        solver->acceleration[k % 2][k / 2] =
            solver->field_values[k] / solver->engine.scales[0].acceleration;
    }
    return WH_OK;
}

wh_status wh_triangles_advance(wh_engine *engine, int64_t count, wh_error *err) {
    wh_triangle_solver *solver = wh_solver_of(engine);
    for (int64_t i = 0; i < count; i++) {
        const double start = omp_get_wtime();
        step(solver);
        if (i == count - 1) wh_sum_rim_loads(solver);
        engine->steps++;
        engine->time =
            solver->clock_start +
            (double)(engine->steps - solver->steps_at_clock_start) * engine->scales[0].time;
        const double stepped = omp_get_wtime();
        if (engine->spec->acceleration.unsteady) WH_TRY(wh_evaluate_acceleration(solver, err));
        WH_TRY(wh_prescribe_rim(solver, false, err));
        engine->seconds[WH_PHASE_SWEEP] += stepped - start;
        engine->seconds[WH_PHASE_SCRIPTS] += omp_get_wtime() - stepped;
    }
    return WH_OK;
}

/* Above one in a flow that has run away; infinite where it is no longer a number. */
static double distress_at(const wh_triangle_solver *solver, size_t site) {
    const wh_moments m = wh_site_moments(solver, site, false);
    const double speed = wh_magnitude(m.velocity[0], m.velocity[1], 0);
    return isfinite(speed + m.density + m.temperature) ? speed / runaway_speed : INFINITY;
}

wh_status wh_triangles_check_health(wh_engine *engine, wh_error *err) {
    const wh_triangle_solver *solver = wh_solver_of(engine);
    double worst = 0;
#pragma omp parallel for num_threads(threads_for(solver)) reduction(max : worst)
    for (size_t site = 0; site < solver->mesh->site_count; site++) {
        const double distress = distress_at(solver, site);
        if (distress > worst) worst = distress;
    }
    if (worst <= 1) return WH_OK;
    size_t site = 0;
    while (site + 1 < solver->mesh->site_count && distress_at(solver, site) < 0.999 * worst) site++;
    const wh_scales *scales = &engine->scales[0];
    return wh_fail(err, WH_DIVERGED,
                   "the run diverged at time %g, near (%g, %g) on level 0: %s. Likely, the "
                   "triangles there are too large for the viscosity (tau is %.4f), or the flow is "
                   "faster than the %g that the step allows for. Make the mesh finer there, raise "
                   "'speed' in 'time', or add 'smagorinsky' to the collision",
                   engine->time, solver->site_position[site][0], solver->site_position[site][1],
                   isinf(worst) ? "the fields are not finite"
                                : "the flow is faster than the lattice's sound",
                   scales->relaxation.tau, wh_expected_speed(engine->spec, scales));
}
