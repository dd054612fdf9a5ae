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

static void add_force(const wh_blocks *solver, const wh_link_batch *batch, size_t link,
                      const double force[3], double *tally) {
    double point[3], arm[3];
    memcpy(point, batch->points[link], sizeof point);
    if (solver->spec->boundaries[batch->boundary].side >= 0) join_periodic_ends(solver, point);
    wh_body_arm(solver, batch->boundary, point, arm);
    for (int a = 0; a < 3; a++) {
        const int b = (a + 1) % 3, c = (a + 2) % 3;
        tally[WH_TALLY_FORCE + a] += force[a];
        tally[WH_TALLY_TORQUE + a] += arm[b] * force[c] - arm[c] * force[b];
    }
}

/* Momentum exchange relative to the wall, which makes it Galilean invariant (Wen et al. 2014):
 *     F = (c - u_w) f_out - (-c - u_w) f_in
 * A mirrored batch holds the downwind ends of the same two fluxes. */
void wh_tally_links(const wh_blocks *solver, wh_link_batch *batch) {
    const wh_links *links = &batch->links;
    const double weight = solver->levels[batch->level].flux_weights[batch->mirrored];
    const double sense = batch->mirrored ? -1 : 1;
    double sums[WH_TALLY_COUNT] = {0};
    for (size_t k = 0; k < links->count; k++) {
        const double out = links->outgoing[k], in = links->incoming[k];
        if (batch->heat) {
            sums[WH_TALLY_HEAT] += sense * (in - out);
            continue;
        }
        const int *c = solver->model->flow->c[links->direction[k]];
        double force[3];
        for (int a = 0; a < 3; a++) {
            force[a] = c[a] * (out + in) - links->velocity[a][k] * (out - in);
        }
        add_force(solver, batch, k, force, sums);
        sums[WH_TALLY_PRESSURE] += out + in;
        sums[WH_TALLY_OUTFLOW] += sense * (out - in);
    }
    for (int k = 0; k < WH_TALLY_COUNT; k++) batch->tally[k] += weight * sums[k];
}

/* Each link along an axis stands for a cell face. Those give the wetted area, and the force of the
 * reference pressure, which the populations leave out. */
static void tally_faces(const wh_blocks *solver, const wh_link_batch *batch, double face,
                        double *sums) {
    const wh_links *links = &batch->links;
    const double pressure = solver->spec->reference_pressure;
    const bool pressed = pressure != 0 && !solver->bodies[batch->boundary].closed;
    for (size_t k = 0; k < links->count; k++) {
        const int direction = links->direction[k], axis = (direction - 1) / 2;
        if (axis >= solver->model->dimension) continue;
        sums[WH_TALLY_AREA] += face * fabs(links->normal[axis][k]);
        double force[3] = {0};
        force[axis] = solver->model->flow->c[direction][axis] * pressure * face;
        if (pressed) add_force(solver, batch, k, force, sums);
    }
}

/* What a unit of pressure adds to the links' sum of f_out + f_in, and to their force and torque. */
static void tally_unit_pressure(const wh_blocks *solver, const wh_link_batch *batch, double face,
                                double *sums) {
    const wh_lattice *flow = solver->model->flow;
    for (size_t k = 0; k < batch->links.count; k++) {
        const int *c = flow->c[batch->links.direction[k]];
        const double share = 2 * flow->w[batch->links.direction[k]] / flow->cs2 * face;
        sums[WH_TALLY_UNIT_PRESSURE] += share;
        add_force(solver, batch, k, (double[]){share * c[0], share * c[1], share * c[2]},
                  sums + WH_TALLY_UNIT_FORCE);
    }
}

void wh_loads_collect(wh_blocks *solver, wh_link_set *set, int64_t ticks) {
    for (wh_link_batch *batch = set->batches; batch < set->batches + set->batch_count; batch++) {
        if (!batch->tallied) continue;
        const wh_level *level = &solver->levels[batch->level];
        const wh_scales *scales = wh_level_scales(solver, batch->level);
        const double edge = wh_cell_edge(solver->forest, batch->level);
        const double face = solver->model->dimension == 2 ? edge : edge * edge;
        double sums[WH_TALLY_COUNT] = {0};
        if (!batch->heat && !batch->mirrored) {
            const double faces = face * (double)ticks / (double)level->ticks;
            tally_faces(solver, batch, faces, sums);
            if (solver->bodies[batch->boundary].closed && solver->engine.levels > 1) {
                tally_unit_pressure(solver, batch, faces, sums);
            }
        }
        /* The flux weights add up to the Courant number. */
        const double flow = face * scales->velocity / level->courant;
        for (int k = 0; k < WH_TALLY_HEAT; k++) {
            sums[k] += batch->tally[k] * flow * solver->spec->density * scales->velocity;
        }
        sums[WH_TALLY_HEAT] = batch->tally[WH_TALLY_HEAT] * flow * solver->spec->density *
                              solver->spec->heat.capacity;
        sums[WH_TALLY_OUTFLOW] = batch->tally[WH_TALLY_OUTFLOW] * flow;
        memset(batch->tally, 0, sizeof batch->tally);
        wh_sum *total =
            solver->tallies + (size_t)solver->bodies[batch->boundary].tally * WH_TALLY_COUNT;
        const double share = (double)level->ticks / (double)solver->engine.substeps;
        for (int k = 0; k < WH_TALLY_COUNT; k++) wh_sum_add(&total[k], sums[k] * share);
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
