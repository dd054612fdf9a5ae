#include "solver/blocks/motion.h"

#include "solver/blocks/block.h"
#include "solver/blocks/loads.h"
#include "solver/blocks/mask.h"
#include "solver/blocks/plan.h"
#include "solver/blocks/sweep.h"
#include "solver/cell.h"

/* Rodrigues: R = cos(t) I + sin(t) [n]x + (1 - cos(t)) n n^T */
static void rotation_by(const double angular_velocity[3], double time, double rotation[3][3]) {
    const double rate = wh_magnitude(angular_velocity[0], angular_velocity[1], angular_velocity[2]);
    const double cosine = cos(rate * time), sine = sin(rate * time);
    double n[3] = {0};
    for (int a = 0; a < 3 && rate > 0; a++) n[a] = angular_velocity[a] / rate;
    for (int a = 0; a < 3; a++) {
        const int b = (a + 1) % 3, c = (a + 2) % 3;
        rotation[a][a] = cosine + (1 - cosine) * n[a] * n[a];
        rotation[a][b] = (1 - cosine) * n[a] * n[b] - sine * n[c];
        rotation[b][a] = (1 - cosine) * n[a] * n[b] + sine * n[c];
    }
}

static void displace(wh_blocks *solver, const wh_field *field, double time, wh_pose *pose) {
    wh_error err;
    const double point[1][3] = {{0}};
    double displacement[3] = {0};
    const wh_status status = wh_field_evaluate(field, 1, point, time, displacement, &err);
    wh_keep_error(solver, status, &err);
    for (int a = 0; a < 3 && status == WH_OK; a++) pose->displacement[a] = displacement[a];
}

/* The centre of the turning may lie anywhere, so it does not tell which image is the nearest.
 * It only picks the part that is kept of a body longer than the period. */
static void place_images(const wh_domain *domain, const wh_shape *shape, wh_pose *pose) {
    const wh_box bounds = wh_shape_bounds(shape);
    double middle[3];
    for (int a = 0; a < 3; a++) {
        const double period = pose->period[a] = domain->periodic[a] ? domain->size[a] : 0;
        const double low = bounds.min[a], high = bounds.max[a];
        const bool spans = isinf(high - low) || (period > 0 && high - low > period);
        middle[a] =
            spans ? CLAMP(pose->center[a], low + period / 2, high - period / 2) : (low + high) / 2;
    }
    wh_pose_apply(pose, middle, pose->middle);
}

wh_pose wh_pose_at(wh_blocks *solver, size_t index, double time) {
    const wh_boundary *boundary = &solver->spec->boundaries[index];
    const bool travels = solver->bodies[index].travels;
    wh_pose pose = {.center = {boundary->center[0], boundary->center[1], boundary->center[2]}};
    rotation_by(boundary->angular_velocity, travels ? time - solver->spec->time.start : 0,
                pose.rotation);
    if (boundary->displacement.given) displace(solver, &boundary->displacement, time, &pose);
    if (travels) place_images(&solver->spec->domain, boundary->shape, &pose);
    return pose;
}

static void pose_body(wh_blocks *solver, size_t index) {
    wh_body *body = &solver->bodies[index];
    const double tick = (double)solver->tick,
                 step = solver->engine.scales[solver->engine.levels - 1].time;
    body->pose = wh_pose_at(solver, index, wh_time_at(solver, tick));
    const wh_pose next = wh_pose_at(solver, index, wh_time_at(solver, tick + 1));
    for (int a = 0; a < 3; a++) {
        body->velocity[a] = (next.displacement[a] - body->pose.displacement[a]) / step;
    }
}

void wh_find_travelling_bodies(wh_blocks *solver) {
    for (size_t b = 0; b < solver->spec->boundary_count; b++) {
        const wh_boundary *boundary = &solver->spec->boundaries[b];
        const bool sweeps_round =
            boundary->shape && wh_turns(boundary) &&
            !wh_shape_is_round_about(boundary->shape, boundary->center, boundary->angular_velocity);
        solver->bodies[b].travels =
            boundary->shape && (boundary->displacement.given || sweeps_round);
        solver->moving_bodies |= solver->bodies[b].travels;
    }
}

void wh_motion_start(wh_blocks *solver) {
    for (size_t b = 0; b < solver->spec->boundary_count; b++) pose_body(solver, b);
}

void wh_body_velocity(const wh_blocks *solver, size_t boundary, const double point[3],
                      double velocity[3]) {
    const double *turn = solver->spec->boundaries[boundary].angular_velocity;
    double arm[3];
    wh_body_arm(solver, boundary, point, arm);
    for (int a = 0; a < 3; a++) {
        const int b = (a + 1) % 3, c = (a + 2) % 3;
        velocity[a] = solver->bodies[boundary].velocity[a] + turn[b] * arm[c] - turn[c] * arm[b];
    }
}

/* Completes one lattice's populations of an uncovered cell. Those in `known` streamed in from the
 * fluid; they set the density (or temperature) unless `value` gives it. `shape` is the equilibrium
 * per unit of that, and `base` the rest. The others borrow their opposites' departure. */
static void complete(const wh_lattice *lattice, uint32_t known, const double *base,
                     const double *shape, const double *value, double *f) {
    double excess = 0, weight = 0;
    for (int q = 1; q < lattice->q; q++) {
        if (!(known >> q & 1)) continue;
        excess += f[q] - base[q];
        weight += shape[q];
    }
    const double amount = value ? *value : weight > 0 ? excess / weight : 0;
    for (int q = 0; q < lattice->q; q++) {
        if (known >> q & 1) continue;
        const int back = wh_opposite(q);
        const double departure =
            known >> back & 1 ? f[back] - base[back] - shape[back] * amount : 0;
        f[q] = base[q] + shape[q] * amount + (lattice->q > WH_MAX_HEAT_Q ? departure : 0);
    }
}

static size_t nearest_body(const wh_blocks *solver, const wh_mask *mask, const int cell[3]) {
    size_t body = 0;
    while (!solver->bodies[body].travels) body++;
    int nearest = G_MAXINT;
    for (const wh_cut *cut = mask->cuts; cut < mask->cuts + mask->cut_count; cut++) {
        int apart = 0;
        for (int a = 0; a < 3; a++) apart += ABS(cut->cell[a] - cell[a]);
        if (apart < nearest) body = cut->boundary;
        nearest = MIN(nearest, apart);
    }
    return body;
}

/* The block still has its old mask. */
static void refill(const wh_blocks *solver, wh_block *block, const wh_mask *mask,
                   const int cell[3]) {
    const wh_model *model = solver->model;
    const wh_node *node = wh_node_of(solver, block);
    uint32_t known = 0;
    for (int q = 1; q < model->flow->q; q++) {
        int upwind[3], global[3];
        for (int a = 0; a < 3; a++) {
            upwind[a] = cell[a] - model->flow->c[q][a];
            global[a] = node->start[a] + upwind[a];
        }
        const bool fluid = wh_forest_wrap(solver->forest, node->level, global) &&
                           !wh_is_solid(solver, block, upwind);
        known |= (uint32_t)fluid << q;
    }
    const size_t body = nearest_body(solver, mask, cell), index = wh_cell_index(node->size, cell);
    const int *start = node->start;
    double point[3], u[3], f[WH_MAX_POPULATIONS], base[WH_MAX_FLOW_Q], shape[WH_MAX_FLOW_Q];
    wh_cell_center(solver->forest, node->level,
                   (int[]){start[0] + cell[0], start[1] + cell[1], start[2] + cell[2]}, point);
    wh_body_velocity(solver, body, point, u);
    for (int a = 0; a < 3; a++) u[a] /= wh_level_scales(solver, node->level)->velocity;
    wh_block_read(solver, block, index, f);
    wh_equilibrium(model, 0, u, base);
    wh_equilibrium(model, 1, u, shape);
    for (int q = 0; q < model->flow->q; q++) shape[q] -= base[q];
    complete(model->flow, known, base, shape, NULL, f);
    if (model->heat) {
        const wh_field *wall = &solver->spec->boundaries[body].temperature;
        const double temperature = wall->constant[0] - solver->spec->heat.reference;
        for (int q = 0; q < model->heat->q; q++) {
            base[q] = 0;
            shape[q] = wh_heat_equilibrium(model->heat, q, 1, u);
        }
        complete(model->heat, known, base, shape,
                 wall->given && !wall->function ? &temperature : NULL, f + model->flow->q);
    }
    wh_block_write(solver, block, index, f);
}

static void move_in_block(const wh_blocks *solver, wh_block *block) {
    const wh_node *node = wh_node_of(solver, block);
    const wh_mask mask = wh_mask_of(solver, node, WH_MOVING);
    const uint8_t *before = block->mask[WH_MOVING].solid, *fixed = block->mask[WH_FIXED].solid;
    if (!mask.solid && !before) return;
    wh_settle(solver, block);
    WH_EACH_IN_BOX (cell, wh_zero_cell, node->size) {
        const size_t at = wh_halo_index(solver->model->dimension, node->size, cell);
        if (before && before[at] && !(mask.solid && mask.solid[at]) && !(fixed && fixed[at])) {
            refill(solver, block, &mask, cell);
        }
    }
    wh_mask_clear(&block->mask[WH_MOVING]);
    block->mask[WH_MOVING] = mask;
    wh_block_count_fluid(solver, block);
}

void wh_motion_step(wh_blocks *solver) {
    const wh_level *finest = &solver->levels[solver->engine.levels - 1];
    for (int b = finest->first_block; b < finest->end_block; b++) {
        wh_block *block = solver->blocks[b];
        if (block->duties.links[WH_MOVING].batch_count == 0) continue;
        wh_settle(solver, block);
        wh_loads_collect(solver, &block->duties.links[WH_MOVING], 1);
    }
    for (size_t b = 0; b < solver->spec->boundary_count; b++) {
        if (solver->bodies[b].travels) pose_body(solver, b);
    }
#pragma omp parallel for schedule(dynamic, 4) if (!solver->scripted_shapes)
    for (int b = finest->first_block; b < finest->end_block; b++) {
        move_in_block(solver, solver->blocks[b]);
    }
    wh_plan_moving_links(solver);
    solver->revision++;
}
