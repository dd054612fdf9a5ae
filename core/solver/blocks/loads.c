#include "solver/blocks/loads.h"

#include "solver/blocks/motion.h"

#include <math.h>
#include <string.h>

/* True if the fluid wets all of a body's surface. */
static bool is_closed(const wh_blocks *solver, size_t index) {
    const wh_case *spec = solver->spec;
    if (!spec->boundaries[index].shape) return false;
    wh_box bounds = wh_shape_bounds(spec->boundaries[index].shape);
    const wh_box *domain = &solver->engine.bounds;
    for (int a = 0; a < solver->model->dimension; a++) {
        const bool inside = bounds.min[a] > domain->min[a] && bounds.max[a] < domain->max[a];
        if (!inside && !spec->domain.periodic[a]) return false;
        bounds.min[a] = fmax(bounds.min[a], domain->min[a]) - spec->domain.cell;
        bounds.max[a] = fmin(bounds.max[a], domain->max[a]) + spec->domain.cell;
    }
    for (size_t b = 0; b < spec->boundary_count; b++) {
        const wh_shape *other = b == index ? NULL : spec->boundaries[b].shape;
        if (other && wh_shape_overlap(other, &bounds, spec->domain.cell) != WH_APART) return false;
    }
    return true;
}

void wh_loads_start(wh_blocks *solver) {
    const wh_case *spec = solver->spec;
    for (size_t b = 0; b < spec->boundary_count; b++) {
        const wh_boundary_vtable *vtable = spec->boundaries[b].scheme.vtable;
        solver->bodies[b].tally = vtable->needs_outflow_speed ? solver->tally_count++ : -1;
    }
    for (const wh_measure *m = spec->measures; m < spec->measures + spec->measure_count; m++) {
        for (size_t k = 0; k < m->on.count; k++) {
            wh_body *body = &solver->bodies[m->on.index[k]];
            if (body->tally < 0) body->tally = solver->tally_count++;
            body->closed = is_closed(solver, m->on.index[k]);
        }
    }
    solver->tallies =
        WH_TAKE(&solver->memory, wh_sum, (size_t)solver->tally_count * WH_TALLY_COUNT);
}

/* The two ends of a periodic side wall are one place. Its links there carry opposite forces across
 * the wall, which would pass for a couple; so both act in the middle. */
static void join_periodic_ends(const wh_blocks *solver, double point[3]) {
    const wh_domain *domain = &solver->spec->domain;
    for (int a = 0; a < solver->model->dimension; a++) {
        const double half = domain->size[a] / 2, middle = domain->origin[a] + half;
        const bool at_an_end = fabs(point[a] - middle) > half - domain->cell / 4;
        if (domain->periodic[a] && at_an_end) point[a] = middle;
    }
}

static inline void add_force(const double arm[3], const double force[3], double *restrict sums) {
    for (int a = 0; a < 3; a++) {
        const int b = (a + 1) % 3, c = (a + 2) % 3;
        sums[WH_TALLY_FORCE + a] += force[a];
        sums[WH_TALLY_TORQUE + a] += arm[b] * force[c] - arm[c] * force[b];
    }
}

static double face_of(const wh_blocks *solver, int level) {
    const double edge = wh_cell_edge(solver->forest, level);
    return solver->model->dimension == 2 ? edge : edge * edge;
}

/* Each link along an axis stands for a cell face. Those give the wetted area, and the force of the
 * reference pressure, which the populations leave out. For a closed body, finds instead what a unit
 * of pressure adds to the links' sum of f_out + f_in, and to their force and torque. */
static void add_fixed_share(const wh_blocks *solver, wh_link_batch *batch, size_t link) {
    const wh_lattice *flow = solver->model->flow;
    const int direction = batch->links.direction[link], axis = (direction - 1) / 2;
    const double face = face_of(solver, batch->level);
    const bool closed = solver->bodies[batch->boundary].closed, on_axis = axis < flow->dimension;
    if (on_axis) batch->fixed[WH_TALLY_AREA] += face * fabs(batch->links.normal[axis][link]);
    const double share = closed ? 2 * flow->w[direction] / flow->cs2 * face
                                : on_axis * solver->spec->reference_pressure * face;
    const int *c = flow->c[direction];
    if (closed) batch->fixed[WH_TALLY_UNIT_PRESSURE] += share;
    add_force(batch->arms[link], (double[]){share * c[0], share * c[1], share * c[2]},
              batch->fixed + (closed ? WH_TALLY_UNIT_FORCE : WH_TALLY_FORCE));
}

void wh_loads_plan(const wh_blocks *solver, wh_link_batch *batch, wh_arena *arena) {
    if (batch->heat) return;
    batch->arms = wh_arena_take(arena, batch->links.count * sizeof *batch->arms);
    for (size_t k = 0; k < batch->links.count; k++) {
        double point[3];
        memcpy(point, batch->points[k], sizeof point);
        if (batch->links.on_side) join_periodic_ends(solver, point);
        wh_body_arm(solver, batch->boundary, point, batch->arms[k]);
        if (!batch->mirrored) add_fixed_share(solver, batch, k);
    }
}

/* Momentum exchange relative to the wall, which makes it Galilean invariant (Wen et al. 2014):
 *     F = (c - u_w) f_out - (-c - u_w) f_in
 * A mirrored batch holds the downwind ends of the same two fluxes. */
void wh_tally_links(const wh_blocks *solver, wh_link_batch *batch) {
    const wh_links *links = &batch->links;
    double sums[WH_TALLY_HEAT] = {0}, leaving = 0;
    for (size_t k = 0; k < links->count; k++) {
        const double out = links->outgoing[k], in = links->incoming[k];
        leaving += out - in;
        if (batch->heat) continue;
        const int *c = solver->model->flow->c[links->direction[k]];
        double force[3];
        for (int a = 0; a < 3; a++)
            force[a] = c[a] * (out + in) - links->velocity[a][k] * (out - in);
        add_force(batch->arms[k], force, sums);
        sums[WH_TALLY_PRESSURE] += out + in;
    }
    const double weight = solver->levels[batch->level].flux_weights[batch->mirrored];
    for (int k = 0; k < WH_TALLY_HEAT; k++) batch->tally[k] += weight * sums[k];
    if (batch->mirrored) leaving = -leaving;
    if (batch->heat) batch->tally[WH_TALLY_HEAT] -= weight * leaving;
    if (!batch->heat) batch->tally[WH_TALLY_OUTFLOW] += weight * leaving;
}

void wh_loads_collect(wh_blocks *solver, wh_link_set *set, int64_t ticks) {
    const wh_case *spec = solver->spec;
    const double substeps = (double)solver->engine.substeps;
    for (wh_link_batch *batch = set->batches; batch < set->batches + set->batch_count; batch++) {
        if (!batch->tallied) continue;
        const wh_level *level = &solver->levels[batch->level];
        const double speed = wh_level_scales(solver, batch->level)->velocity;
        /* Volume per time; the flux weights add up to the Courant number. */
        const double flow = face_of(solver, batch->level) * speed / level->courant *
                            (double)level->ticks / substeps;
        wh_sum *total =
            solver->tallies + (size_t)solver->bodies[batch->boundary].tally * WH_TALLY_COUNT;
        for (int k = 0; k < WH_TALLY_COUNT; k++) {
            const double carried = k < WH_TALLY_HEAT    ? spec->density * speed
                                   : k == WH_TALLY_HEAT ? spec->density * spec->heat.capacity
                                                        : 1;
            const double term =
                batch->tally[k] * flow * carried + batch->fixed[k] * (double)ticks / substeps;
            if (term != 0) wh_sum_add(&total[k], term);
            batch->tally[k] = 0;
        }
    }
}

/* Where a body crosses levels, their staircases do not quite meet, and a uniform pressure would
 * push it. A closed surface feels none, so its mean pressure is taken out. */
static void set_loads(wh_body *body, const wh_sum *sums) {
    wh_loads *loads = &body->loads;
    const double unit = wh_sum_value(&sums[WH_TALLY_UNIT_PRESSURE]);
    const double mean_pressure = unit > 0 ? wh_sum_value(&sums[WH_TALLY_PRESSURE]) / unit : 0;
    double load[6];
    for (int k = 0; k < 6; k++) {
        load[k] =
            wh_sum_value(&sums[k]) - mean_pressure * wh_sum_value(&sums[WH_TALLY_UNIT_FORCE + k]);
    }
    for (int a = 0; a < 3; a++) {
        loads->force[a] = load[WH_TALLY_FORCE + a];
        loads->torque[a] = load[WH_TALLY_TORQUE + a];
        loads->center[a] = body->pose.center[a] + body->pose.displacement[a];
    }
    loads->heat_flow = wh_sum_value(&sums[WH_TALLY_HEAT]);
    loads->area = wh_sum_value(&sums[WH_TALLY_AREA]);
    body->outflow_speed = loads->area > 0 ? wh_sum_value(&sums[WH_TALLY_OUTFLOW]) / loads->area : 0;
}

void wh_loads_close(wh_blocks *solver) {
    if (solver->tally_count == 0) return;
    for (guint k = 0; k < solver->tallied_blocks->len; k++) {
        wh_block *block = solver->tallied_blocks->pdata[k];
        wh_loads_collect(solver, &block->duties.links[WH_FIXED], solver->engine.substeps);
    }
    const size_t count = (size_t)solver->tally_count * WH_TALLY_COUNT;
    wh_sum_over_ranks(solver->tallies, count);
    for (size_t b = 0; b < solver->spec->boundary_count; b++) {
        wh_body *body = &solver->bodies[b];
        if (body->tally >= 0)
            set_loads(body, solver->tallies + (size_t)body->tally * WH_TALLY_COUNT);
    }
    memset(solver->tallies, 0, count * sizeof(wh_sum));
}
