#include "solver/blocks/obstacles.h"

#include <math.h>
#include <string.h>

static void to_body_frame(const wh_pose *pose, const double shift[3], const double point[3],
                          double local[3]) {
    const double shifted[3] = {point[0] + shift[0], point[1] + shift[1], point[2] + shift[2]};
    wh_pose_undo(pose, shifted, local);
}

static wh_box box_in_body_frame(const wh_pose *pose, const wh_images *seen, const int image[3],
                                const wh_box *box) {
    double middle[3], shift[3], local[3];
    for (int a = 0; a < 3; a++) {
        middle[a] = (box->min[a] + box->max[a]) / 2;
        shift[a] = (seen->first[a] + image[a]) * pose->period[a];
    }
    to_body_frame(pose, shift, middle, local);
    wh_box around;
    for (int a = 0; a < 3; a++) {
        double half = 0;
        for (int b = 0; b < 3; b++) half += fabs(pose->rotation[b][a]) * (box->max[b] - middle[b]);
        around.min[a] = local[a] - half;
        around.max[a] = local[a] + half;
    }
    return around;
}

bool wh_body_reaches(const wh_blocks *solver, size_t boundary, const wh_pose *pose,
                     const wh_box *box, double distance) {
    const wh_shape *shape = solver->spec->boundaries[boundary].shape;
    const double resolution = solver->spec->domain.cell;
    const wh_images seen = wh_pose_images(pose, box, distance);
    WH_EACH_IN_BOX (image, wh_zero_cell, seen.count) {
        const wh_box local = box_in_body_frame(pose, &seen, image, box);
        if (wh_shape_overlap(shape, &local, resolution) != WH_APART) return true;
        if (wh_shape_near(shape, &local, distance, resolution)) return true;
    }
    return false;
}

static wh_overlap moving_overlap(const wh_shape *shape, const wh_pose *pose, const wh_box *box,
                                 double cell) {
    const wh_images seen = wh_pose_images(pose, box, 0);
    bool apart = true, enclosed = true;
    WH_EACH_IN_BOX (image, wh_zero_cell, seen.count) {
        const wh_box local = box_in_body_frame(pose, &seen, image, box);
        const wh_overlap overlap = wh_shape_overlap(shape, &local, cell);
        apart &= overlap == WH_APART;
        enclosed &= overlap == WH_ENCLOSED;
    }
    return apart ? WH_APART : enclosed ? WH_ENCLOSED : WH_PARTLY;
}

/* Of a fixed body only the part in the domain counts, and a box may reach across periodic sides. */
static wh_overlap fixed_overlap(const wh_blocks *solver, const wh_shape *shape, const wh_box *box,
                                double cell) {
    const wh_domain *domain = &solver->spec->domain;
    int low[3], high[3];
    for (int a = 0; a < 3; a++) {
        const double lowest = domain->origin[a], highest = lowest + domain->size[a];
        low[a] = -(domain->periodic[a] && box->max[a] > highest + cell / 2);
        high[a] = 1 + (domain->periodic[a] && box->min[a] < lowest - cell / 2);
    }
    bool apart = true, enclosed = true;
    WH_EACH_IN_BOX (image, low, high) {
        wh_box part = {0};
        bool empty = false;
        for (int a = 0; a < MIN(solver->model->dimension, 3); a++) {
            const double shift = image[a] * domain->size[a];
            part.min[a] = fmax(box->min[a] + shift, domain->origin[a]);
            part.max[a] = fmin(box->max[a] + shift, domain->origin[a] + domain->size[a]);
            empty |= part.max[a] - part.min[a] < cell / 2;
        }
        if (empty) continue;
        const wh_overlap overlap = wh_shape_overlap(shape, &part, cell);
        apart &= overlap == WH_APART;
        enclosed &= overlap == WH_ENCLOSED;
    }
    return apart ? WH_APART : enclosed ? WH_ENCLOSED : WH_PARTLY;
}

void wh_obstacles_find(const wh_blocks *solver, wh_walls kind, const wh_obstacles *candidates,
                       int level, const int start[3], const int size[3], wh_obstacles *near) {
    wh_obstacles_clear(near);
    if (candidates && !wh_any_obstacle(candidates)) return;
    const wh_box box = wh_cells_box(solver->forest, level, start, size, 1);
    const double cell = wh_cell_edge(solver->forest, level);
    const size_t count = candidates ? candidates->count : solver->spec->boundary_count;
    for (size_t k = 0; k < count; k++) {
        const uint32_t index = candidates ? wh_obstacle_list(candidates)[k] : k;
        const wh_shape *shape = solver->spec->boundaries[index].shape;
        const wh_body *body = &solver->bodies[index];
        if (!shape || body->travels != (kind == WH_MOVING)) continue;
        const wh_overlap overlap = body->travels ? moving_overlap(shape, &body->pose, &box, cell)
                                                 : fixed_overlap(solver, shape, &box, cell);
        if (overlap == WH_APART) continue;
        if (near->count == WH_COUNT(near->few)) {
            near->many = memcpy(g_new(uint32_t, count), near->few, sizeof near->few);
        }
        (near->many ? near->many : near->few)[near->count++] = index;
        near->enclosed |= overlap == WH_ENCLOSED;
    }
}

void wh_obstacles_clear(wh_obstacles *near) {
    g_free(near->many);
    *near = (wh_obstacles){0};
}

/* Where a point lies against a body's shape as it was given: the point itself, or else `local`. */
static const double *place_against(const wh_body *body, const double point[3], double local[3]) {
    if (!body->travels) return point;
    double shift[3];
    wh_pose_shift(&body->pose, point, shift);
    to_body_frame(&body->pose, shift, point, local);
    return local;
}

bool wh_point_in_obstacle(const wh_blocks *solver, const wh_obstacles *near,
                          const double point[3]) {
    for (uint32_t k = 0; k < near->count; k++) {
        const uint32_t index = wh_obstacle_list(near)[k];
        double local[3];
        const double *place = place_against(&solver->bodies[index], point, local);
        if (wh_shape_contains(solver->spec->boundaries[index].shape, place)) return true;
    }
    return false;
}

/* Whether a point within `reach` of this one may see another image of the body. */
static bool is_between_images(const wh_pose *pose, const double point[3], double reach) {
    for (int a = 0; a < 3; a++) {
        const double below = wh_pose_laps(pose, a, point[a] - reach);
        if (below != wh_pose_laps(pose, a, point[a] + reach)) return true;
    }
    return false;
}

double wh_obstacle_clearance(const wh_blocks *solver, const wh_obstacles *near,
                             const double point[3], double limit) {
    double least = limit;
    for (uint32_t k = 0; k < near->count; k++) {
        const uint32_t index = wh_obstacle_list(near)[k];
        const wh_body *body = &solver->bodies[index];
        if (is_between_images(&body->pose, point, limit)) return -INFINITY;
        double local[3];
        const double clearance = wh_shape_clearance(solver->spec->boundaries[index].shape,
                                                    place_against(body, point, local), limit);
        least = MIN(least, clearance);
    }
    return least;
}

bool wh_cell_in_obstacle(const wh_blocks *solver, const wh_obstacles *near, int level,
                         const int cell[3]) {
    if (!wh_any_obstacle(near)) return false;
    int wrapped[3] = {cell[0], cell[1], cell[2]};
    if (!wh_forest_wrap(solver->forest, level, wrapped)) return false;
    double point[3];
    wh_cell_center(solver->forest, level, wrapped, point);
    return near->enclosed || wh_point_in_obstacle(solver, near, point);
}

static bool hit_image(const wh_shape *shape, const wh_pose *pose, const double shift[3],
                      const double from[3], const double to[3], wh_hit *hit) {
    double local_from[3], local_to[3];
    wh_hit local;
    to_body_frame(pose, shift, from, local_from);
    to_body_frame(pose, shift, to, local_to);
    if (!wh_shape_hit(shape, local_from, local_to, &local)) return false;
    hit->fraction = local.fraction;
    wh_pose_turn(pose, local.normal, hit->normal);
    return true;
}

/* Where the images of a body join, a link may leave one and end on the next. */
static bool hit_body(const wh_blocks *solver, uint32_t index, const double from[3],
                     const double to[3], wh_hit *hit) {
    const wh_shape *shape = solver->spec->boundaries[index].shape;
    const wh_pose *pose = &solver->bodies[index].pose;
    if (!solver->bodies[index].travels) return wh_shape_hit(shape, from, to, hit);
    double first[3], last[3];
    wh_pose_shift(pose, from, first);
    wh_pose_shift(pose, to, last);
    const bool one_image = first[0] == last[0] && first[1] == last[1] && first[2] == last[2];
    return hit_image(shape, pose, first, from, to, hit) ||
           (!one_image && hit_image(shape, pose, last, from, to, hit));
}

bool wh_obstacle_between(const wh_blocks *solver, const wh_obstacles *near, const double from[3],
                         const double to[3], wh_cut *cut) {
    bool found = false;
    for (uint32_t k = 0; k < near->count; k++) {
        const uint32_t index = wh_obstacle_list(near)[k];
        wh_hit hit;
        if (!hit_body(solver, index, from, to, &hit)) continue;
        if (found && hit.fraction >= cut->distance) continue;
        found = true;
        cut->boundary = index;
        cut->distance = hit.fraction;
        for (int a = 0; a < 3; a++) cut->normal[a] = hit.normal[a];
    }
    return found;
}

/* The far half of a link that crosses a periodic side, and ends at `end`. */
static bool obstacle_beyond_side(const wh_blocks *solver, const wh_obstacles *near,
                                 const double half[3], const double end[3], wh_cut *cut) {
    const double entry[3] = {end[0] - half[0], end[1] - half[1], end[2] - half[2]};
    for (uint32_t k = 0; k < near->count; k++) {
        const uint32_t index = wh_obstacle_list(near)[k];
        if (!wh_point_in_obstacle(solver, &(wh_obstacles){.count = 1, .few = {index}}, entry))
            continue;
        /* The side itself cuts the body open. */
        const double length = sqrt(half[0] * half[0] + half[1] * half[1] + half[2] * half[2]);
        cut->boundary = index;
        cut->distance = 0.5;
        for (int a = 0; a < 3; a++) cut->normal[a] = -half[a] / length;
        return true;
    }
    if (!wh_obstacle_between(solver, near, entry, end, cut)) return false;
    cut->distance = (1 + cut->distance) / 2;
    return true;
}

bool wh_obstacle_towards(const wh_blocks *solver, const wh_obstacles *near, int level,
                         const int cell[3], const int offset[3], wh_cut *cut) {
    if (!wh_any_obstacle(near)) return false;
    int target[3] = {cell[0] + offset[0], cell[1] + offset[1], cell[2] + offset[2]};
    const bool inside = wh_forest_wrap(solver->forest, level, target);
    double from[3], to[3], half[3], middle[3];
    wh_cell_center(solver->forest, level, cell, from);
    wh_cell_center(solver->forest, level, target, to);
    bool straight = inside;
    for (int a = 0; a < 3; a++) {
        straight &= target[a] == cell[a] + offset[a];
        half[a] = offset[a] * wh_cell_edge(solver->forest, level) / 2;
        middle[a] = from[a] + half[a];
    }
    if (straight) return wh_obstacle_between(solver, near, from, to, cut);
    if (wh_obstacle_between(solver, near, from, middle, cut)) {
        cut->distance /= 2;
        return true;
    }
    return inside && obstacle_beyond_side(solver, near, half, to, cut);
}

/* Where sides meet, the lowest takes the link. A wall with a velocity goes first, since only with
 * all of a cell's links does an inlet move exactly the mass that it should. */
static int precedence(const wh_boundary *boundary) {
    const wh_boundary_vtable *vtable = boundary->scheme.vtable;
    const bool moves = boundary->given & WH_GIVEN_VELOCITY;
    return 2 * (int)(wh_is_open(boundary) ? WH_BOUNDARY_OPEN : vtable->kind) + !moves;
}

bool wh_side_towards(const wh_blocks *solver, int level, const int cell[3], const int c[3],
                     wh_cut *cut) {
    const wh_boundary *best = NULL;
    for (int a = 0; a < solver->model->dimension; a++) {
        const int end = cell[a] + c[a];
        if (solver->spec->domain.periodic[a]) continue;
        if (end >= 0 && end < wh_extent(solver->forest, level, a)) continue;
        const wh_boundary *side =
            &solver->spec->boundaries[solver->side_boundary[2 * a + (end > 0)]];
        /* Of equals, the one that the case names last wins. */
        if (best && (precedence(side) > precedence(best) ||
                     (precedence(side) == precedence(best) && side < best))) {
            continue;
        }
        best = side;
    }
    if (!best) return false;
    cut->boundary = (uint32_t)(best - solver->spec->boundaries);
    cut->distance = 0.5;
    for (int a = 0; a < 3; a++) cut->normal[a] = a == best->side / 2 ? -c[a] : 0;
    return true;
}
