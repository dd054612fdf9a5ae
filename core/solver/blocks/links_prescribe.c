/* The case's values on the walls, in each level's lattice units. */
#include "solver/blocks/links.h"
#include "solver/blocks/motion.h"

#include <string.h>

const double *wh_link_column(wh_blocks *solver, wh_arena *arena, const double *values, size_t count,
                             bool shared) {
    static const double zeros[WH_BATCH_LINKS];
    bool equal = true;
    for (size_t k = 1; k < count; k++) equal &= values[k] == values[0];
    if (equal && values[0] == 0) return zeros;
    if (!equal || !shared) return wh_arena_copy(arena, values, count * sizeof *values);
    double *column = NULL;
#pragma omp critical(constant_columns)
    {
        column = g_hash_table_lookup(solver->constant_columns, values);
        if (!column) {
            column = g_new(double, WH_BATCH_LINKS);
            for (int k = 0; k < WH_BATCH_LINKS; k++) column[k] = values[0];
            g_hash_table_add(solver->constant_columns, column);
        }
    }
    return column;
}

typedef struct prescription {
    wh_blocks *solver;
    wh_link_batch *batch;
    wh_arena *arena;
    double time;
    bool first_time;
    double values[3 * WH_BATCH_LINKS]; /* in the user's units, by link and component */
} prescription;

static void evaluate(prescription *job, const wh_field *field, double fallback) {
    const size_t count = job->batch->links.count;
    if (field->function) {
        wh_error err;
        const wh_status status =
            wh_field_evaluate(field, count, job->batch->points, job->time, job->values, &err);
        wh_keep_error(job->solver, status, &err);
        if (status == WH_OK) return;
    }
    const int components = MAX(field->components, 1);
    for (size_t k = 0; k < count * components; k++) {
        job->values[k] = field->given ? field->constant[k % components] : fallback;
    }
}

static void set_column(prescription *job, const wh_field *field, int component, double zero,
                       double unit, const double **column) {
    const wh_links *links = &job->batch->links;
    const int components = MAX(field->components, 1);
    double scaled[WH_BATCH_LINKS];
    if (links->count == 0) return;
    for (size_t k = 0; k < links->count; k++) {
        scaled[k] = (job->values[k * components + component] - zero) / unit;
    }
    if (!field->unsteady) {
        const bool shared = links->on_side && !field->function && !job->batch->edge_count;
        *column = wh_link_column(job->solver, job->arena, scaled, links->count, shared);
        return;
    }
    if (job->first_time) *column = WH_TAKE(job->arena, double, links->count);
    memcpy((double *)*column, scaled, links->count * sizeof *scaled);
}

static void prescribe_scalar(prescription *job, const wh_field *field, double zero, double unit,
                             const double **column) {
    if (!job->first_time && !field->unsteady) return;
    evaluate(job, field, zero);
    set_column(job, field, 0, zero, unit, column);
}

/* On an edge, the velocity across each side is that side's own. A lid that slid on into the wall
 * would carry a sixth of a cell's flux through it, and make the whole cavity first order. */
static void join_sides(prescription *job, const wh_edge_link *edge) {
    wh_blocks *solver = job->solver;
    const wh_boundary *other = edge->other;
    const int axis = other->side / 2;
    const double(*point)[3] = &job->batch->points[edge->link];
    double given[3] = {0}, rigid[3];
    if (other->velocity.given) {
        wh_error err;
        wh_keep_error(solver, wh_field_evaluate(&other->velocity, 1, point, job->time, given, &err),
                      &err);
    }
    wh_body_velocity(solver, other - solver->spec->boundaries, *point, rigid);
    job->values[edge->link * solver->model->dimension + axis] = given[axis] + rigid[axis];
}

static void prescribe_velocity(prescription *job, const wh_boundary *boundary, double unit) {
    wh_link_batch *batch = job->batch;
    const int dimension = job->solver->model->dimension;
    wh_engine *engine = &job->solver->engine;
    wh_field field = boundary->velocity;
    field.components = dimension;
    for (size_t k = 0; k < batch->edge_count; k++) {
        field.unsteady |= batch->edges[k].other->velocity.unsteady;
    }
    if (!job->first_time && !field.unsteady) return;
    evaluate(job, &field, 0);
    for (size_t k = 0; batch->points && k < batch->links.count; k++) {
        double rigid[3];
        wh_body_velocity(job->solver, batch->boundary, batch->points[k], rigid);
        for (int a = 0; a < dimension; a++) job->values[k * dimension + a] += rigid[a];
    }
    for (size_t k = 0; k < batch->edge_count; k++) join_sides(job, &batch->edges[k]);
    for (size_t k = 0; k < batch->links.count * dimension; k++) {
        engine->fastest_given = MAX(engine->fastest_given, ABS(job->values[k]));
    }
    for (int a = 0; a < dimension; a++) {
        set_column(job, &field, a, 0, batch->mirrored ? -unit : unit, &batch->links.velocity[a]);
    }
    if (dimension == 2) {
        batch->links.velocity[2] = wh_link_column(job->solver, NULL, &(double){0}, 1, true);
    }
}

void wh_links_prescribe(wh_blocks *solver, wh_link_set *set, wh_walls kind, int64_t tick,
                        bool first_time) {
    const wh_case *spec = solver->spec;
    prescription job;
    job.solver = solver;
    job.arena = &solver->workers[0].arena[kind];
    job.first_time = first_time;
    for (size_t b = 0; b < set->batch_count; b++) {
        wh_link_batch *batch = job.batch = &set->batches[b];
        if (!first_time && !batch->unsteady) continue;
        const wh_boundary *boundary = &spec->boundaries[batch->boundary];
        const wh_scales *scales = wh_level_scales(solver, batch->level);
        wh_links *links = &batch->links;
        job.time =
            wh_time_at(solver, (double)tick + (double)solver->levels[batch->level].ticks / 2);
        prescribe_velocity(&job, boundary, scales->velocity);
        const wh_boundary_vtable *vtable = boundary->scheme.vtable;
        wh_field pressure = boundary->pressure;
        pressure.given |= vtable->kind == WH_BOUNDARY_OPEN; /* zero, not the reference */
        prescribe_scalar(&job, &pressure, spec->reference_pressure, scales->pressure,
                         &links->density);
        prescribe_scalar(&job, &boundary->temperature, spec->heat.reference, 1,
                         &links->temperature);
        /* Mirroring reverses every flux. */
        const double flux_unit = spec->model.heat ? scales->heat_flux : 1;
        prescribe_scalar(&job, &boundary->heat_flux, 0, batch->mirrored ? -flux_unit : flux_unit,
                         &links->heat_flux);
    }
}
