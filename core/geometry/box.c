/* A box along the axes. Its bounds are all there is to it. */
#include "geometry/kind.h"

/* Negative inside. */
static double beyond_faces(const wh_shape *shape, vec point) {
    double beyond = -INFINITY;
    for (int a = 0; a < shape->dimension; a++) {
        const double x = point.at[a];
        beyond = greater(beyond, greater(shape->bounds.min[a] - x, x - shape->bounds.max[a]));
    }
    return beyond;
}

static wh_side box_side(const wh_shape *shape, const wh_probe *probe) {
    return wh_side_at(beyond_faces(shape, probe->point), probe->tolerance);
}

static double box_clearance(const wh_shape *shape, vec point, double limit) {
    (void)limit;
    return fabs(beyond_faces(shape, point));
}

static void box_sweep(const wh_shape *shape, wh_sweep *sweep) {
    for (int face = 0; face < 2 * shape->dimension; face++) {
        const int axis = face / 2;
        const double level = face % 2 ? shape->bounds.max[axis] : shape->bounds.min[axis];
        const double rate = sweep->step.at[axis];
        if (rate == 0) continue;
        const double fraction = clamped((level - sweep->from.at[axis]) / rate, 0, 1);
        const wh_probe probe = {wh_sweep_point(sweep, fraction), sweep->tolerance, false};
        if (fabs(probe.point.at[axis] - level) <= probe.tolerance &&
            box_side(shape, &probe) == WH_ON) {
            wh_sweep_offer(sweep, fraction, vec_unit_axis(axis));
        }
    }
}

/* Whatever is within its reach is solid. */
static wh_overlap box_overlap(const wh_shape *shape, const wh_box *box, double resolution) {
    (void)shape, (void)box, (void)resolution;
    return WH_ENCLOSED;
}

static void box_tile(const wh_shape *shape, const wh_tiler *tiler) {
    const wh_box margin = box_grown(tiler->window, shape->dimension, tiler->resolution);
    if (!boxes_meet(&margin, &shape->bounds)) return;
    const wh_box finite = box_common(shape->bounds, margin);
    for (int face = 0; face < 2 * shape->dimension; face++) {
        if (face % 2 && finite.min[face / 2] == finite.max[face / 2]) continue; /* a sheet */
        const wh_piece piece = wh_box_face(&finite, shape->dimension, face);
        wh_tiler_add(tiler, &piece, 0);
    }
}

static wh_status check_box(int dimension, const wh_box *box, wh_error *err) {
    int flat_axes = 0;
    for (int a = 0; a < dimension; a++) {
        const double low = box->min[a], high = box->max[a];
        if (!(low <= high) || low > WH_MAX_LENGTH || high < -WH_MAX_LENGTH) {
            return wh_fail(err, WH_BAD_INPUT,
                           "along %c, the box goes from min = %g to max = %g; min must be the "
                           "lower corner and max the upper",
                           "xyz"[a], low, high);
        }
        flat_axes += low == high;
    }
    if (flat_axes > 1) {
        return wh_fail(err, WH_BAD_INPUT,
                       "the box is a line or a point; min may equal max on one axis at most");
    }
    return WH_OK;
}

/* Far sides stand for "endless", and must not blur the near ones. */
static double nearest_side(const wh_box *box) {
    double nearest = 1;
    for (int a = 0; a < 3; a++) {
        if (box->min[a] != 0) nearest = lesser(nearest, fabs(box->min[a]));
        if (box->max[a] != 0) nearest = lesser(nearest, fabs(box->max[a]));
    }
    return nearest;
}

wh_status wh_shape_box(int dimension, const wh_box *box, wh_shape **shape, wh_error *err) {
    static const wh_kind kind = {box_side, box_sweep, box_clearance, box_overlap,
                                 box_tile, NULL,      NULL};
    const wh_box bounds = box_load(dimension, box);
    WH_TRY(check_box(dimension, &bounds, err));
    *shape = wh_shape_new(sizeof **shape, &kind, dimension, bounds);
    (*shape)->tolerance = WH_ROUNDING * nearest_side(&bounds);
    return WH_OK;
}
