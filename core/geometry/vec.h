/* Vectors and boxes by value, for this folder. */
#pragma once

#include "geometry/shape.h"

#include <math.h>

typedef struct vec {
    double at[3];
} vec;

/* Unlike fmin() and fmax(), these compile to one instruction. */
static inline double lesser(double a, double b) { return a < b ? a : b; }
static inline double greater(double a, double b) { return a > b ? a : b; }
static inline double clamped(double x, double low, double high) {
    return lesser(greater(x, low), high);
}

static inline vec vec_of(double x, double y, double z) { return (vec){{x, y, z}}; }

static inline vec vec_load(int dimension, const double *p) {
    return vec_of(p[0], p[1], dimension == 3 ? p[2] : 0);
}

static inline void vec_store(vec v, double *p) {
    for (int a = 0; a < 3; a++) p[a] = v.at[a];
}

static inline vec vec_unit_axis(int axis) { return vec_of(axis == 0, axis == 1, axis == 2); }

/** a + s b */
static inline vec vec_along(vec a, double s, vec b) {
    return vec_of(a.at[0] + s * b.at[0], a.at[1] + s * b.at[1], a.at[2] + s * b.at[2]);
}

static inline vec vec_add(vec a, vec b) { return vec_along(a, 1, b); }
static inline vec vec_sub(vec a, vec b) { return vec_along(a, -1, b); }
static inline vec vec_scaled(double s, vec a) {
    return vec_of(s * a.at[0], s * a.at[1], s * a.at[2]);
}

static inline vec vec_between(vec a, vec b, double t) { return vec_along(a, t, vec_sub(b, a)); }

static inline double vec_dot(vec a, vec b) {
    return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}

static inline vec vec_cross(vec a, vec b) {
    return vec_of(a.at[1] * b.at[2] - a.at[2] * b.at[1], a.at[2] * b.at[0] - a.at[0] * b.at[2],
                  a.at[0] * b.at[1] - a.at[1] * b.at[0]);
}

static inline double vec_length(vec a) { return sqrt(vec_dot(a, a)); }
static inline double vec_distance(vec a, vec b) { return vec_length(vec_sub(a, b)); }

/** Zero stays zero. */
static inline vec vec_unit(vec a) {
    const double length = vec_length(a);
    return length > 0 ? vec_scaled(1 / length, a) : a;
}

/** The part of `a` at right angles to the unit vector `axis`. */
static inline vec vec_across(vec a, vec axis) { return vec_along(a, -vec_dot(a, axis), axis); }

static inline double vec_largest(vec a) {
    return greater(fabs(a.at[0]), greater(fabs(a.at[1]), fabs(a.at[2])));
}

static inline bool vec_is_finite(vec a) {
    return isfinite(a.at[0]) && isfinite(a.at[1]) && isfinite(a.at[2]);
}

static inline bool vec_equal(vec a, vec b) {
    return a.at[0] == b.at[0] && a.at[1] == b.at[1] && a.at[2] == b.at[2];
}

/** Twice the triangle's area, along its normal. */
static inline vec triangle_normal(vec a, vec b, vec c) {
    return vec_cross(vec_sub(b, a), vec_sub(c, a));
}

static inline wh_box box_empty(void) {
    return (wh_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline wh_box box_at(vec p) {
    return (wh_box){{p.at[0], p.at[1], p.at[2]}, {p.at[0], p.at[1], p.at[2]}};
}

static inline wh_box box_load(int dimension, const wh_box *box) {
    wh_box loaded = *box;
    if (dimension == 2) loaded.min[2] = loaded.max[2] = 0;
    return loaded;
}

static inline wh_box box_hull(wh_box box, wh_box other) {
    for (int a = 0; a < 3; a++) {
        box.min[a] = lesser(box.min[a], other.min[a]);
        box.max[a] = greater(box.max[a], other.max[a]);
    }
    return box;
}

static inline wh_box box_with(wh_box box, vec p) { return box_hull(box, box_at(p)); }

static inline wh_box box_common(wh_box box, wh_box other) {
    for (int a = 0; a < 3; a++) {
        box.min[a] = greater(box.min[a], other.min[a]);
        box.max[a] = lesser(box.max[a], other.max[a]);
    }
    return box;
}

static inline wh_box box_grown(wh_box box, int dimension, double margin) {
    for (int a = 0; a < dimension; a++) {
        box.min[a] -= margin;
        box.max[a] += margin;
    }
    return box;
}

static inline wh_box box_everywhere(int dimension) {
    return box_grown(box_at(vec_of(0, 0, 0)), dimension, INFINITY);
}

static inline bool boxes_meet(const wh_box *p, const wh_box *q) {
    return p->min[0] <= q->max[0] && q->min[0] <= p->max[0] && p->min[1] <= q->max[1] &&
           q->min[1] <= p->max[1] && p->min[2] <= q->max[2] && q->min[2] <= p->max[2];
}

/** Zero inside. */
static inline double box_distance(const wh_box *box, vec p) {
    vec nearest;
    for (int a = 0; a < 3; a++) nearest.at[a] = clamped(p.at[a], box->min[a], box->max[a]);
    return vec_distance(p, nearest);
}

static inline bool box_holds(const wh_box *outer, const wh_box *inner) {
    for (int a = 0; a < 3; a++) {
        if (inner->min[a] < outer->min[a] || inner->max[a] > outer->max[a]) return false;
    }
    return true;
}

/** Bit `a` of `corner` chooses the upper end of axis `a`. */
static inline vec box_corner(const wh_box *box, int corner) {
    vec p;
    for (int a = 0; a < 3; a++) p.at[a] = corner >> a & 1 ? box->max[a] : box->min[a];
    return p;
}

static inline vec box_size(const wh_box *box) {
    return vec_sub(box_corner(box, 7), box_corner(box, 0));
}

static inline vec box_middle(const wh_box *box) {
    return vec_scaled(0.5, vec_add(box_corner(box, 0), box_corner(box, 7)));
}

static inline int box_widest_axis(const wh_box *box) {
    const vec size = box_size(box);
    const int wider = size.at[1] > size.at[0];
    return size.at[2] > size.at[wider] ? 2 : wider;
}

/** The quarter or eighth of the box at that corner. */
static inline wh_box box_child(const wh_box *box, int corner) {
    return box_with(box_at(box_middle(box)), box_corner(box, corner));
}

/** The largest finite coordinate, in magnitude. */
static inline double box_magnitude(const wh_box *box) {
    double largest = 0;
    for (int a = 0; a < 3; a++) {
        if (isfinite(box->min[a])) largest = greater(largest, fabs(box->min[a]));
        if (isfinite(box->max[a])) largest = greater(largest, fabs(box->max[a]));
    }
    return largest;
}

/** With each infinite side taken from `finite`. */
static inline wh_box box_ended(wh_box box, const wh_box *finite) {
    for (int a = 0; a < 3; a++) {
        if (isinf(box.min[a])) box.min[a] = lesser(finite->min[a], box.max[a]);
        if (isinf(box.max[a])) box.max[a] = greater(finite->max[a], box.min[a]);
    }
    return box;
}
