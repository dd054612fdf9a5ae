/* The queries that the solver makes, for every kind of shape. */
#include "geometry/kind.h"

#include <glib.h>

void *wh_shape_new(size_t size, const wh_kind *kind, int dimension, wh_box bounds) {
    const wh_box origin = box_at(vec_of(0, 0, 0));
    const wh_box body = box_ended(bounds, &origin);
    wh_shape *shape = g_malloc0(size);
    *shape = (wh_shape){.kind = kind,
                        .dimension = dimension,
                        .bounds = bounds,
                        .reach = bounds,
                        .body = body,
                        .tolerance = WH_ROUNDING * box_magnitude(&bounds),
                        .has_centroid = true,
                        .centroid = box_middle(&body),
                        .part_count = 1,
                        .references = 1};
    return shape;
}

wh_shape *wh_shape_ref(wh_shape *shape) {
    shape->references++;
    return shape;
}

void wh_shape_unref(wh_shape *shape) {
    if (!shape || --shape->references > 0) return;
    if (shape->kind->release) shape->kind->release(shape);
    g_free(shape);
}

wh_box wh_shape_bounds(const wh_shape *shape) { return shape->bounds; }

bool wh_shape_is_scripted(const wh_shape *shape) { return shape->is_scripted; }

bool wh_shape_is_round_about(const wh_shape *shape, const double center[3], const double axis[3]) {
    const vec unit = shape->dimension == 2 ? vec_unit_axis(2) : vec_unit(vec_load(3, axis));
    return shape->kind->is_round_about &&
           shape->kind->is_round_about(shape, vec_load(shape->dimension, center), unit);
}

double wh_shape_tolerance(const wh_shape *shape, double magnitude) {
    return shape->tolerance + WH_ROUNDING * magnitude;
}

/* ---- Points ---- */

static vec diagonal(int dimension, int corner) {
    const wh_box cube = box_grown(box_at(vec_of(0, 0, 0)), dimension, 1);
    return box_corner(&cube, corner);
}

wh_probe wh_probe_nudged(const wh_probe *probe, int dimension, int corner) {
    const vec point = vec_along(probe->point, 4 * probe->tolerance, diagonal(dimension, corner));
    return (wh_probe){point, probe->tolerance, true};
}

wh_side wh_part_side(const wh_shape *shape, const wh_probe *probe) {
    const wh_box around = box_grown(box_at(probe->point), 3, probe->tolerance);
    return boxes_meet(&around, &shape->reach) ? shape->kind->side(shape, probe) : WH_OUT;
}

static bool is_solid(const wh_shape *shape, vec point, double tolerance) {
    return wh_part_side(shape, &(wh_probe){.point = point, .tolerance = tolerance}) != WH_OUT;
}

static bool contains(const wh_shape *shape, vec point) {
    return is_solid(shape, point, wh_shape_tolerance(shape, vec_largest(point)));
}

bool wh_shape_contains(const wh_shape *shape, const double point[3]) {
    return contains(shape, vec_load(shape->dimension, point));
}

double wh_part_clearance(const wh_shape *shape, vec point, double limit) {
    const wh_box around = box_grown(box_at(point), shape->dimension, limit);
    if (!boxes_meet(&around, &shape->reach)) return limit;
    return shape->kind->clearance ? lesser(shape->kind->clearance(shape, point, limit), limit) : 0;
}

double wh_shape_clearance(const wh_shape *shape, const double point[3], double limit) {
    const vec at = vec_load(shape->dimension, point);
    /* A segment meets what it passes within the tolerance of, along each axis. */
    const double margin = 4 * wh_shape_tolerance(shape, vec_largest(at) + 2 * limit);
    return greater(wh_part_clearance(shape, at, limit) - margin, 0);
}

/* ---- Segments ---- */

/* Most sweeps meet nothing, and clearing the normals would be much of their cost. */
void wh_sweep_start(wh_sweep *sweep, vec from, vec to, double tolerance) {
    sweep->from = from;
    sweep->step = vec_sub(to, from);
    sweep->tolerance = tolerance;
    sweep->slack = lesser(4 * tolerance / vec_distance(from, to), 1);
    sweep->after = 0;
    sweep->fraction = -2;
    sweep->normal_count = 0;
}

wh_box wh_sweep_box(const wh_sweep *sweep) {
    const vec first = wh_sweep_point(sweep, greater(sweep->after, 0));
    const vec last = wh_sweep_point(sweep, lesser(sweep->fraction + sweep->slack, 1));
    return box_grown(box_with(box_at(first), last), 3, sweep->tolerance);
}

void wh_part_sweep(const wh_shape *shape, wh_sweep *sweep) {
    const wh_box left = wh_sweep_box(sweep);
    if (boxes_meet(&left, &shape->reach)) shape->kind->sweep(shape, sweep);
}

bool wh_sweep_advance(wh_sweep *sweep, const wh_shape *shape) {
    sweep->after = sweep->fraction + sweep->slack;
    sweep->fraction = INFINITY;
    wh_part_sweep(shape, sweep);
    return sweep->fraction <= 1;
}

void wh_sweep_offer(wh_sweep *sweep, double fraction, vec normal) {
    if (!(fraction > sweep->after && fraction <= sweep->fraction + sweep->slack)) return;
    if (fraction < sweep->fraction - sweep->slack) sweep->normal_count = 0;
    sweep->fraction = lesser(sweep->fraction, fraction);
    for (int i = 0; i < sweep->normal_count; i++) {
        if (fabs(vec_dot(normal, sweep->normals[i])) > 1 - 1e-9) return;
    }
    if (sweep->normal_count < (int)G_N_ELEMENTS(sweep->normals)) {
        sweep->normals[sweep->normal_count++] = normal;
    }
}

/* At an edge, every face counts by how squarely it is met, so that none is favoured. */
static vec contact_normal(const wh_sweep *contact) {
    vec sum = vec_of(0, 0, 0);
    for (int i = 0; i < contact->normal_count; i++) {
        sum = vec_along(sum, -vec_dot(contact->normals[i], contact->step), contact->normals[i]);
    }
    const bool is_edge_on = vec_length(sum) <= contact->tolerance;
    return vec_unit(is_edge_on ? vec_scaled(-1, contact->step) : sum);
}

/* The first meeting with a surface at which, or just behind which, there is solid. */
static bool first_contact(const wh_shape *shape, vec from, vec to, double tolerance,
                          wh_sweep *contact) {
    wh_sweep sweep;
    wh_sweep_start(&sweep, from, to, tolerance);
    for (bool more = wh_sweep_advance(&sweep, shape); more;) {
        *contact = sweep;
        if (is_solid(shape, wh_sweep_point(&sweep, sweep.fraction), 2 * tolerance)) return true;
        more = wh_sweep_advance(&sweep, shape);
        const double behind = (contact->fraction + lesser(sweep.fraction, 1)) / 2;
        if (is_solid(shape, wh_sweep_point(&sweep, behind), tolerance)) return true;
        if (!more) return contains(shape, to);
    }
    return false;
}

/* False on a sheet. */
static bool has_bulk_at(const wh_shape *shape, vec point, double tolerance) {
    for (int corner = 0; corner < 1 << shape->dimension; corner++) {
        const vec beside = vec_along(point, 8 * tolerance, diagonal(shape->dimension, corner));
        if (wh_part_side(shape, &(wh_probe){beside, tolerance, false}) == WH_IN) return true;
    }
    return false;
}

static bool precedes(vec a, vec b) {
    int axis = 0;
    while (axis < 2 && a.at[axis] == b.at[axis]) axis++;
    return a.at[axis] < b.at[axis];
}

/* True if the least sideways shift frees the segment. A diagonal link past the corner of a box is
 * then open, as on any staircase; one through the seam between two solids is not. Nor is one over
 * the rim of a sheet, which may meet a wall or its periodic image there. */
static bool only_grazes(const wh_shape *shape, vec from, vec to, double tolerance) {
    if (precedes(to, from)) return only_grazes(shape, to, from, tolerance); /* one verdict */
    const double shift = 8 * tolerance;
    const vec direction = vec_unit(vec_sub(to, from));
    const vec start = vec_along(from, -2 * shift, direction);
    const vec end = vec_along(to, 2 * shift, direction);
    wh_sweep contact;
    for (int corner = 0; corner < 1 << shape->dimension; corner++) {
        const vec aside = vec_scaled(shift, diagonal(shape->dimension, corner));
        if (first_contact(shape, vec_add(start, aside), vec_add(end, aside), tolerance, &contact)) {
            continue;
        }
        return !first_contact(shape, from, to, tolerance, &contact) ||
               has_bulk_at(shape, wh_sweep_point(&contact, contact.fraction), tolerance);
    }
    return false;
}

bool wh_shape_hit(const wh_shape *shape, const double from[3], const double to[3], wh_hit *hit) {
    const vec start = vec_load(shape->dimension, from), end = vec_load(shape->dimension, to);
    const double magnitude = greater(vec_largest(start), vec_largest(end));
    /* A little wider than for points, so that rounding cannot lose an end that is inside. */
    const double tolerance = 1.001 * wh_shape_tolerance(shape, magnitude);
    wh_sweep contact;
    if (vec_equal(start, end) || !first_contact(shape, start, end, tolerance, &contact)) {
        return false;
    }
    if (!contains(shape, end) && only_grazes(shape, start, end, tolerance)) {
        return false;
    }

    hit->fraction = contact.fraction;
    vec_store(contact_normal(&contact), hit->normal);
    return true;
}

/* ---- Boxes ---- */

wh_overlap wh_part_overlap(const wh_shape *shape, const wh_box *box, double resolution) {
    if (!boxes_meet(box, &shape->reach)) return WH_APART;
    const wh_box within = box_common(*box, shape->reach);
    const wh_overlap overlap = shape->kind->overlap(shape, &within, resolution);
    return overlap == WH_ENCLOSED && !box_holds(&shape->reach, box) ? WH_PARTLY : overlap;
}

/* Beyond its body, a shape is the same all the way to infinity. */
static wh_box finite_query(const wh_shape *shape, const wh_box *box, double resolution) {
    const double margin = vec_largest(box_size(&shape->body)) + resolution;
    const wh_box beyond = box_grown(shape->body, shape->dimension, margin);
    return box_ended(box_load(shape->dimension, box), &beyond);
}

wh_overlap wh_shape_overlap(const wh_shape *shape, const wh_box *box, double resolution) {
    wh_box inner = finite_query(shape, box, resolution);
    const double tolerance = wh_shape_tolerance(shape, box_magnitude(&inner));
    for (int a = 0; a < shape->dimension; a++) {
        const double inset = lesser(tolerance, (inner.max[a] - inner.min[a]) / 2);
        inner.min[a] += inset;
        inner.max[a] = greater(inner.max[a] - inset, inner.min[a]);
    }
    return wh_part_overlap(shape, &inner, resolution);
}

typedef struct neighbourhood {
    const wh_shape *shape;
    wh_box box;
    double distance, resolution, tolerance;
} neighbourhood;

/* Halves the region until a part that holds surface lies wholly within the distance. */
static bool surface_within(const neighbourhood *around, const wh_box *region) {
    const int dimension = around->shape->dimension;
    vec nearest, farthest;
    for (int a = 0; a < 3; a++) {
        const double low = around->box.min[a], high = around->box.max[a];
        nearest.at[a] = greater(0, greater(low - region->max[a], region->min[a] - high));
        farthest.at[a] = greater(0, greater(low - region->min[a], region->max[a] - high));
    }
    if (vec_length(nearest) > around->distance) return false;

    const wh_box closed = box_grown(*region, dimension, around->tolerance);
    if (wh_part_overlap(around->shape, &closed, around->resolution) != WH_PARTLY) return false;

    const double precision = greater(around->resolution / 16, around->tolerance);
    if (vec_length(farthest) <= around->distance + precision) return true;
    for (int corner = 0; corner < 1 << dimension; corner++) {
        const wh_box child = box_child(region, corner);
        if (surface_within(around, &child)) return true;
    }
    return false;
}

bool wh_shape_near(const wh_shape *shape, const wh_box *box, double distance, double resolution) {
    neighbourhood around = {shape, finite_query(shape, box, resolution), 0, resolution, 0};
    around.tolerance = wh_shape_tolerance(shape, box_magnitude(&around.box));
    /* A surface at just the distance is out of it, as one that touches a box is out of that. */
    around.distance = clamped(distance - 3 * around.tolerance, 0, WH_MAX_LENGTH);
    const wh_box region = box_grown(around.box, shape->dimension, around.distance);
    return surface_within(&around, &region);
}
