/* Circles, spheres and cylinders. */
#include "geometry/kind.h"

#include <glib.h>

/* Facets are no wider than this share of the radius, however coarse the resolution. */
static const double widest_facet = 0.2;

/* Axes that differ by this share of the radius are the same axis. */
static const double axis_rounding = 1e-9;

/* The two t in [0, 1] at which |start + t step| is nearest to the radius. Working from the point of
 * closest approach avoids the cancellation in the usual formula for a quadratic's roots. */
static void radius_crossings(vec start, vec step, double radius, double fraction[2]) {
    const double speed2 = vec_dot(step, step);
    const double closest = speed2 > 0 ? -vec_dot(start, step) / speed2 : 0;
    const double miss = vec_length(vec_along(start, closest, step));
    const double half_chord2 = (radius - miss) * (radius + miss);
    const double half = speed2 > 0 && half_chord2 > 0 ? sqrt(half_chord2 / speed2) : 0;
    fraction[0] = clamped(closest - half, 0, 1);
    fraction[1] = clamped(closest + half, 0, 1);
}

/* ---- Circle and sphere ---- */

typedef struct ball {
    wh_shape shape;
    vec center;
    double radius;
} ball;

static double beyond_ball(const wh_shape *shape, vec point) {
    const ball *self = (const ball *)shape;
    return vec_distance(point, self->center) - self->radius;
}

static wh_side ball_side(const wh_shape *shape, const wh_probe *probe) {
    return wh_side_at(beyond_ball(shape, probe->point), probe->tolerance);
}

static void ball_sweep(const wh_shape *shape, wh_sweep *sweep) {
    const ball *self = (const ball *)shape;
    const vec start = vec_sub(sweep->from, self->center);
    double fraction[2];
    radius_crossings(start, sweep->step, self->radius, fraction);
    for (int i = 0; i < 2; i++) {
        const vec radial = vec_along(start, fraction[i], sweep->step);
        if (fabs(vec_length(radial) - self->radius) <= sweep->tolerance) {
            wh_sweep_offer(sweep, fraction[i], vec_unit(radial));
        }
    }
}

static double ball_clearance(const wh_shape *shape, vec point, double limit) {
    (void)limit;
    return fabs(beyond_ball(shape, point));
}

static wh_overlap ball_overlap(const wh_shape *shape, const wh_box *box, double resolution) {
    (void)resolution;
    const ball *self = (const ball *)shape;
    if (box_distance(box, self->center) > self->radius) return WH_APART;
    vec farthest;
    for (int a = 0; a < 3; a++) {
        farthest.at[a] =
            greater(self->center.at[a] - box->min[a], box->max[a] - self->center.at[a]);
    }
    return vec_length(farthest) < self->radius ? WH_ENCLOSED : WH_PARTLY;
}

/* Divides the arc or spherical triangle between these unit vectors until it is small enough. */
static void tile_sector(const ball *self, const wh_tiler *tiler, vec a, vec b, vec c) {
    const int dimension = self->shape.dimension;
    const wh_piece piece = {dimension,
                            {vec_along(self->center, self->radius, a),
                             vec_along(self->center, self->radius, b),
                             vec_along(self->center, self->radius, c)}};
    double width = vec_distance(a, b);
    if (dimension == 3) width = greater(width, greater(vec_distance(b, c), vec_distance(c, a)));
    const double gap = self->radius * width * width / 4;
    const wh_box reach = box_grown(wh_piece_bounds(&piece), dimension, gap);
    if (!boxes_meet(&reach, &tiler->window)) return;
    if (width <= lesser(widest_facet, 1.4 * tiler->resolution / self->radius)) {
        wh_tiler_add(tiler, &piece, gap);
        return;
    }
    const vec ab = vec_unit(vec_add(a, b)), bc = vec_unit(vec_add(b, c));
    const vec ca = vec_unit(vec_add(c, a));
    tile_sector(self, tiler, a, ab, ca);
    tile_sector(self, tiler, ab, b, bc);
    if (dimension == 2) return;
    tile_sector(self, tiler, ca, bc, c);
    tile_sector(self, tiler, ab, bc, ca);
}

static void ball_tile(const wh_shape *shape, const wh_tiler *tiler) {
    for (int k = 0; k < 1 << shape->dimension; k++) {
        tile_sector((const ball *)shape, tiler, vec_of(k & 1 ? 1 : -1, 0, 0),
                    vec_of(0, k & 2 ? 1 : -1, 0), vec_of(0, 0, k & 4 ? 1 : -1));
    }
}

static bool ball_is_round_about(const wh_shape *shape, vec center, vec axis) {
    const ball *self = (const ball *)shape;
    const double off_axis = vec_length(vec_across(vec_sub(self->center, center), axis));
    return off_axis <= axis_rounding * self->radius + shape->tolerance;
}

static wh_status check_round(vec center, double radius, wh_error *err) {
    if (!wh_is_length(radius)) {
        return wh_fail(err, WH_BAD_INPUT, "the radius is %g; it must be positive, from %g to %g",
                       radius, 1 / WH_MAX_LENGTH, WH_MAX_LENGTH);
    }
    if (!wh_is_position(center)) {
        return wh_fail(err, WH_BAD_INPUT, "coordinates must be finite, and within %g of zero",
                       WH_MAX_LENGTH);
    }
    return WH_OK;
}

wh_status wh_shape_ball(int dimension, const double center[3], double radius, wh_shape **shape,
                        wh_error *err) {
    static const wh_kind kind = {
        ball_side, ball_sweep, ball_clearance, ball_overlap, ball_tile, ball_is_round_about, NULL};
    const vec middle = vec_load(dimension, center);
    WH_TRY(check_round(middle, radius, err));
    ball *self =
        wh_shape_new(sizeof *self, &kind, dimension, box_grown(box_at(middle), dimension, radius));
    self->center = self->shape.centroid = middle;
    self->radius = radius;
    *shape = &self->shape;
    return WH_OK;
}

/* ---- Cylinder ---- */

typedef struct cylinder {
    wh_shape shape;
    vec center, axis;
    double radius, half_length;
} cylinder;

/* How far a point, taken from the centre, is outside the mantle, and outside the nearer end. */
static double beyond_mantle(const cylinder *self, vec p) {
    return vec_length(vec_across(p, self->axis)) - self->radius;
}

static double beyond_end(const cylinder *self, vec p) {
    return fabs(vec_dot(p, self->axis)) - self->half_length;
}

static double beyond_cylinder(const wh_shape *shape, vec point) {
    const cylinder *self = (const cylinder *)shape;
    const vec p = vec_sub(point, self->center);
    return greater(beyond_mantle(self, p), beyond_end(self, p));
}

static wh_side cylinder_side(const wh_shape *shape, const wh_probe *probe) {
    return wh_side_at(beyond_cylinder(shape, probe->point), probe->tolerance);
}

static void cylinder_sweep(const wh_shape *shape, wh_sweep *sweep) {
    const cylinder *self = (const cylinder *)shape;
    const vec start = vec_sub(sweep->from, self->center);
    const double tolerance = sweep->tolerance, rate = vec_dot(sweep->step, self->axis);
    double fraction[2];
    radius_crossings(vec_across(start, self->axis), vec_across(sweep->step, self->axis),
                     self->radius, fraction);
    for (int i = 0; i < 2; i++) {
        const vec p = vec_along(start, fraction[i], sweep->step);
        if (fabs(beyond_mantle(self, p)) <= tolerance && beyond_end(self, p) <= tolerance) {
            wh_sweep_offer(sweep, fraction[i], vec_unit(vec_across(p, self->axis)));
        }
    }
    for (int end = -1; end <= 1 && rate != 0; end += 2) {
        const double t =
            clamped((end * self->half_length - vec_dot(start, self->axis)) / rate, 0, 1);
        const vec p = vec_along(start, t, sweep->step);
        if (fabs(beyond_end(self, p)) <= tolerance && beyond_mantle(self, p) <= tolerance) {
            wh_sweep_offer(sweep, t, self->axis);
        }
    }
}

static double cylinder_clearance(const wh_shape *shape, vec point, double limit) {
    (void)limit;
    return fabs(beyond_cylinder(shape, point));
}

/* True if an edge of the piece, cut off at the cylinder's ends, comes within the radius. */
static bool rim_enters(const cylinder *self, wh_piece piece) {
    const double level = vec_dot(self->center, self->axis);
    if (!wh_piece_clip(&piece, self->axis, self->half_length + level) ||
        !wh_piece_clip(&piece, vec_scaled(-1, self->axis), self->half_length - level)) {
        return false;
    }
    for (int i = 0; i < piece.count; i++) {
        const vec from = piece.corner[i], to = piece.corner[(i + 1) % piece.count];
        const vec start = vec_across(vec_sub(from, self->center), self->axis);
        const vec step = vec_across(vec_sub(to, from), self->axis);
        double closest[2];
        radius_crossings(start, step, 0, closest);
        if (vec_length(vec_along(start, closest[0], step)) <= self->radius) return true;
    }
    return false;
}

static wh_overlap cylinder_overlap(const wh_shape *shape, const wh_box *box, double resolution) {
    (void)resolution;
    const cylinder *self = (const cylinder *)shape;
    int corners_inside = 0;
    for (int k = 0; k < 8; k++) {
        corners_inside += cylinder_side(shape, &(wh_probe){.point = box_corner(box, k)}) == WH_IN;
    }
    if (corners_inside > 0) return corners_inside == 8 ? WH_ENCLOSED : WH_PARTLY;

    wh_span axis = {-self->half_length, self->half_length};
    if (wh_span_clip_to_box(&axis, self->center, self->axis, box, 3)) return WH_PARTLY;
    for (int face = 0; face < 6; face++) {
        if (rim_enters(self, wh_box_face(box, 3, face))) return WH_PARTLY;
    }
    return WH_APART;
}

static void cylinder_tile(const wh_shape *shape, const wh_tiler *tiler) {
    const cylinder *self = (const cylinder *)shape;
    const vec u = vec_unit(vec_across(vec_unit_axis(fabs(self->axis.at[0]) > 0.5), self->axis));
    const vec v = vec_cross(self->axis, u);
    const vec low = vec_along(self->center, -self->half_length, self->axis);
    const vec high = vec_along(self->center, self->half_length, self->axis);
    const double widest = clamped(tiler->resolution / self->radius, 1e-5, widest_facet);
    const int strips = 4 * (int)ceil(G_PI / 2 / widest);
    const double angle = 2 * G_PI / strips, gap = self->radius * (1 - cos(angle / 2));
    vec a = vec_scaled(self->radius, u);
    for (int i = 1; i <= strips; i++) {
        const vec b =
            vec_scaled(self->radius, vec_along(vec_scaled(cos(i * angle), u), sin(i * angle), v));
        const vec low_a = vec_add(low, a), low_b = vec_add(low, b);
        const vec high_a = vec_add(high, a), high_b = vec_add(high, b);
        wh_tiler_add(tiler, &(wh_piece){4, {low_a, low_b, high_b, high_a}}, gap);
        wh_tiler_add(tiler, &(wh_piece){3, {low, low_a, low_b}}, 0);
        wh_tiler_add(tiler, &(wh_piece){3, {high, high_a, high_b}}, 0);
        a = b;
    }
}

static bool cylinder_is_round_about(const wh_shape *shape, vec center, vec axis) {
    const cylinder *self = (const cylinder *)shape;
    const double off_axis = vec_length(vec_across(vec_sub(self->center, center), axis));
    return vec_length(vec_cross(axis, self->axis)) <= axis_rounding &&
           off_axis <= axis_rounding * self->radius + shape->tolerance;
}

static wh_status make_bar(vec from, vec to, vec side, wh_shape **shape, wh_error *err) {
    const vec corner[] = {vec_add(from, side), vec_add(to, side), vec_sub(to, side),
                          vec_sub(from, side)};
    double xy[8];
    for (int i = 0; i < 8; i++) xy[i] = corner[i / 2].at[i % 2];
    return wh_shape_polygon(2, xy, 4, &WH_IN_PLACE, shape, err);
}

wh_status wh_shape_cylinder(int dimension, const double from[3], const double to[3], double radius,
                            wh_shape **shape, wh_error *err) {
    static const wh_kind kind = {cylinder_side,
                                 cylinder_sweep,
                                 cylinder_clearance,
                                 cylinder_overlap,
                                 cylinder_tile,
                                 cylinder_is_round_about,
                                 NULL};
    const vec start = vec_load(dimension, from), end = vec_load(dimension, to);
    WH_TRY(check_round(start, radius, err));
    WH_TRY(check_round(end, radius, err));
    if (!wh_is_length(vec_distance(start, end))) {
        return wh_fail(err, WH_BAD_INPUT,
                       "a cylinder's 'from' and 'to' are the centres of its ends, and must differ");
    }
    const vec axis = vec_unit(vec_sub(end, start));
    if (dimension == 2) {
        return make_bar(start, end, vec_cross(axis, vec_of(0, 0, radius)), shape, err);
    }
    wh_box bounds = box_with(box_at(start), end);
    for (int a = 0; a < 3; a++) {
        const double reach = radius * vec_length(vec_cross(axis, vec_unit_axis(a)));
        bounds.min[a] -= reach;
        bounds.max[a] += reach;
    }
    cylinder *self = wh_shape_new(sizeof *self, &kind, 3, bounds);
    self->center = self->shape.centroid = vec_between(start, end, 0.5);
    self->axis = axis;
    self->radius = radius;
    self->half_length = vec_distance(start, end) / 2;
    *shape = &self->shape;
    return WH_OK;
}
