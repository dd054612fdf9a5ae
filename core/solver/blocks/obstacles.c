#include "solver/blocks/obstacles.h"

#include <math.h>

enum { TILE = 4 };

/* A travelling body crosses periodic sides: the shift that takes a point to its nearest image. */
static void image_shift(const wh_blocks *solver, const wh_pose *pose, const double point[3],
                        double shift[3]) {
    const wh_domain *domain = &solver->spec->domain;
    for (int a = 0; a < 3; a++) {
        const double apart = pose->center[a] + pose->displacement[a] - point[a];
        shift[a] = domain->periodic[a] ? round(apart / domain->size[a]) * domain->size[a] : 0;
    }
}

static void to_body_frame(const wh_pose *pose, const double shift[3], const double point[3],
                          double local[3]) {
    for (int a = 0; a < 3; a++) {
        local[a] = pose->center[a];
        for (int b = 0; b < 3; b++) {
            local[a] += pose->rotation[b][a] *
                        (point[b] + shift[b] - pose->center[b] - pose->displacement[b]);
        }
    }
}

static wh_box box_in_body_frame(const wh_blocks *solver, const wh_pose *pose, const wh_box *box) {
    double middle[3], shift[3], local[3];
    for (int a = 0; a < 3; a++) middle[a] = (box->min[a] + box->max[a]) / 2;
    image_shift(solver, pose, middle, shift);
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
    const wh_box local = box_in_body_frame(solver, pose, box);
    const double resolution = solver->spec->domain.cell;
    return wh_shape_overlap(shape, &local, resolution) != WH_APART ||
           wh_shape_near(shape, &local, distance, resolution);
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
        for (int a = 0; a < solver->model->dimension; a++) {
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
    if (near->index) g_array_set_size(near->index, 0);
    near->enclosed = false;
    if (candidates && !wh_any_obstacle(candidates)) return;
    const wh_box box = wh_cells_box(solver->forest, level, start, size, 1);
    const double cell = wh_cell_edge(solver->forest, level);
    const size_t count = candidates ? candidates->index->len : solver->spec->boundary_count;
    for (size_t k = 0; k < count; k++) {
        const uint32_t index = candidates ? g_array_index(candidates->index, uint32_t, k) : k;
        const wh_shape *shape = solver->spec->boundaries[index].shape;
        const wh_body *body = &solver->bodies[index];
        if (!shape || body->travels != (kind == WH_MOVING)) continue;
        const wh_box local = body->travels ? box_in_body_frame(solver, &body->pose, &box) : box;
        const wh_overlap overlap = body->travels ? wh_shape_overlap(shape, &local, cell)
                                                 : fixed_overlap(solver, shape, &box, cell);
        if (overlap == WH_APART) continue;
        if (!near->index) near->index = g_array_new(FALSE, FALSE, sizeof index);
        g_array_append_val(near->index, index);
        near->enclosed |= overlap == WH_ENCLOSED;
    }
}

void wh_obstacles_clear(wh_obstacles *near) { g_clear_pointer(&near->index, g_array_unref); }

bool wh_point_in_obstacle(const wh_blocks *solver, const wh_obstacles *near,
                          const double point[3]) {
    for (guint k = 0; near->index && k < near->index->len; k++) {
        const uint32_t index = g_array_index(near->index, uint32_t, k);
        const wh_body *body = &solver->bodies[index];
        double shift[3], local[3];
        if (body->travels) {
            image_shift(solver, &body->pose, point, shift);
            to_body_frame(&body->pose, shift, point, local);
        }
        const wh_shape *shape = solver->spec->boundaries[index].shape;
        if (wh_shape_contains(shape, body->travels ? local : point)) return true;
    }
    return false;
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

static bool hit_body(const wh_blocks *solver, uint32_t index, const double from[3],
                     const double to[3], wh_hit *hit) {
    const wh_shape *shape = solver->spec->boundaries[index].shape;
    const wh_body *body = &solver->bodies[index];
    if (!body->travels) return wh_shape_hit(shape, from, to, hit);
    double shift[3], local_from[3], local_to[3];
    wh_hit local;
    image_shift(solver, &body->pose, from, shift);
    to_body_frame(&body->pose, shift, from, local_from);
    to_body_frame(&body->pose, shift, to, local_to);
    if (!wh_shape_hit(shape, local_from, local_to, &local)) return false;
    hit->fraction = local.fraction;
    for (int a = 0; a < 3; a++) {
        const double *row = body->pose.rotation[a];
        hit->normal[a] =
            row[0] * local.normal[0] + row[1] * local.normal[1] + row[2] * local.normal[2];
    }
    return true;
}

bool wh_obstacle_between(const wh_blocks *solver, const wh_obstacles *near, const double from[3],
                         const double to[3], wh_cut *cut) {
    bool found = false;
    for (guint k = 0; near->index && k < near->index->len; k++) {
        const uint32_t index = g_array_index(near->index, uint32_t, k);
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
    for (guint k = 0; k < near->index->len; k++) {
        uint32_t index = g_array_index(near->index, uint32_t, k);
        GArray one = {(char *)&index, 1};
        if (!wh_point_in_obstacle(solver, &(wh_obstacles){.index = &one}, entry)) continue;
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

static void survey_cell(const wh_blocks *solver, const wh_node *node, const wh_obstacles *near,
                        const int cell[3], wh_mask *mask, GArray *cuts) {
    const wh_model *model = solver->model;
    int global[3];
    bool in_block = true;
    for (int a = 0; a < 3; a++) {
        global[a] = node->start[a] + cell[a];
        in_block &= cell[a] >= 0 && cell[a] < node->size[a];
    }
    const bool solid = wh_cell_in_obstacle(solver, near, node->level, global);
    mask->solid[wh_halo_index(model->dimension, node->size, cell)] = solid;
    for (int q = 1; q < model->flow->q && in_block && !solid; q++) {
        wh_cut cut = {.cell = {cell[0], cell[1], cell[2]}, .direction = q};
        if (wh_obstacle_towards(solver, near, node->level, global, model->flow->c[q], &cut)) {
            g_array_append_val(cuts, cut);
        }
    }
}

/* Halves the cells from `low` until no body is near them, or they are few. */
static void survey(const wh_blocks *solver, const wh_node *node, wh_walls kind,
                   const wh_obstacles *candidates, const int low[3], const int high[3],
                   wh_mask *mask, GArray *cuts) {
    int start[3], size[3], longest = 0;
    for (int a = 0; a < 3; a++) {
        start[a] = node->start[a] + low[a];
        size[a] = high[a] - low[a];
        if (size[a] > size[longest]) longest = a;
    }
    wh_obstacles near = {0};
    wh_obstacles_find(solver, kind, candidates, node->level, start, size, &near);
    if (wh_any_obstacle(&near) && !mask->solid) mask->solid = g_malloc0(wh_cells_in(size));
    if (wh_any_obstacle(&near) && (near.enclosed || size[longest] <= TILE)) {
        WH_EACH_IN_BOX (cell, low, high) survey_cell(solver, node, &near, cell, mask, cuts);
    } else if (wh_any_obstacle(&near)) {
        int lower_end[3] = {high[0], high[1], high[2]}, upper_start[3] = {low[0], low[1], low[2]};
        lower_end[longest] = upper_start[longest] = low[longest] + size[longest] / 2;
        survey(solver, node, kind, &near, low, lower_end, mask, cuts);
        survey(solver, node, kind, &near, upper_start, high, mask, cuts);
    }
    wh_obstacles_clear(&near);
}

wh_mask wh_mask_of(const wh_blocks *solver, const wh_node *node, wh_walls kind) {
    wh_mask mask = {0};
    int low[3], high[3];
    wh_halo_bounds(solver->model->dimension, node->size, low, high);
    GArray *cuts = g_array_new(FALSE, FALSE, sizeof(wh_cut));
    survey(solver, node, kind, NULL, low, high, &mask, cuts);
    mask.cut_count = cuts->len;
    mask.cuts = (void *)g_array_free(cuts, FALSE);
    return mask;
}

void wh_mask_clear(wh_mask *mask) {
    g_free(mask->solid);
    g_free(mask->cuts);
    *mask = (wh_mask){0};
}
