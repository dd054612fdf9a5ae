/* What each kind of shape provides. shape.c builds the public queries from these few, so that the
 * rules for rounding, grazing and thin parts are written once. */
#pragma once

#include "geometry/build.h"
#include "geometry/clip.h"

/** Positions that differ by this share of their size are the same position. */
#define WH_ROUNDING 1e-11

/** Squares and cubes of lengths between this and its inverse stay finite. */
#define WH_MAX_LENGTH 1e30

typedef enum wh_side { WH_OUT, WH_ON, WH_IN } wh_side;

typedef struct wh_probe {
    vec point;
    double tolerance; /* as near as this to the surface is on it */
    bool is_nudged;   /* made by wh_probe_nudged(), and not to be nudged again */
} wh_probe;

/** A search along a segment for the next place where it meets a surface, from either side. */
typedef struct wh_sweep {
    vec from, step; /* the segment is from + t step, for t in [0, 1] */
    double tolerance;
    double slack;    /* meetings this close in t are one */
    double after;    /* only a greater t counts */
    double fraction; /* the least t so far, or infinity */
    vec normals[8];  /* of the different faces that meet there */
    int normal_count;
} wh_sweep;

/** Collects the facets of a surface. */
typedef struct wh_tiler {
    const wh_shape *whole;
    wh_box window; /* finite */
    double resolution;
    struct wh_tiles *tiles;
} wh_tiler;

/* A surface that `sweep` and `tile` report need not bound the whole solid: it may lie within
 * another part, or be cut away. Their callers ask `side`. */
typedef struct wh_kind {
    wh_side (*side)(const wh_shape *shape, const wh_probe *probe);
    void (*sweep)(const wh_shape *shape, wh_sweep *sweep);
    /** At most the distance to any surface that `sweep` reports, or else `limit`. NULL: zero. */
    double (*clearance)(const wh_shape *shape, vec point, double limit);
    /** The box is finite, and what touches it counts. */
    wh_overlap (*overlap)(const wh_shape *shape, const wh_box *box, double resolution);
    void (*tile)(const wh_shape *shape, const wh_tiler *tiler);
    bool (*is_round_about)(const wh_shape *shape, vec center, vec unit_axis); /* NULL: never */
    void (*release)(wh_shape *shape);                                         /* may be NULL */
} wh_kind;

/** The first member of each kind's own struct. */
struct wh_shape {
    const wh_kind *kind;
    int dimension;
    wh_box bounds; /* as reported; an estimate for a level set */
    wh_box reach;  /* certain to hold the solid */
    wh_box body;   /* finite: the part that has a centroid */
    double tolerance;
    bool is_scripted, has_centroid;
    vec centroid;
    int nesting;
    size_t part_count, references;
};

/** A zeroed struct of `size` bytes, its wh_shape filled in for a simple solid. */
void *wh_shape_new(size_t size, const wh_kind *kind, int dimension, wh_box bounds);

/** How near to the surface a point is on it, for coordinates of this magnitude. */
double wh_shape_tolerance(const wh_shape *shape, double magnitude);

/* The kind's own answers, asked only within the shape's reach. */
wh_side wh_part_side(const wh_shape *shape, const wh_probe *probe);
void wh_part_sweep(const wh_shape *shape, wh_sweep *sweep);
double wh_part_clearance(const wh_shape *shape, vec point, double limit);
wh_overlap wh_part_overlap(const wh_shape *shape, const wh_box *box, double resolution);

/** One of 2^dimension points around the probe, each just beyond its tolerance. */
wh_probe wh_probe_nudged(const wh_probe *probe, int dimension, int corner);

void wh_sweep_start(wh_sweep *sweep, vec from, vec to, double tolerance);

/** Moves on to the next meeting with the shape's surface, if there is one. */
bool wh_sweep_advance(wh_sweep *sweep, const wh_shape *shape);

/** Reports a meeting. The unit normal may point either way. */
void wh_sweep_offer(wh_sweep *sweep, double fraction, vec normal);

/** Holds what is left to search. */
wh_box wh_sweep_box(const wh_sweep *sweep);

static inline vec wh_sweep_point(const wh_sweep *sweep, double fraction) {
    return vec_along(sweep->from, fraction, sweep->step);
}

/** Takes a flat piece of surface, of any size, that is at most `gap` from the true one. */
void wh_tiler_add(const wh_tiler *tiler, const wh_piece *piece, double gap);

/** The side for a signed distance that is negative inside. */
static inline wh_side wh_side_at(double distance, double tolerance) {
    return distance > tolerance ? WH_OUT : distance < -tolerance ? WH_IN : WH_ON;
}

static inline bool wh_is_position(vec p) {
    return vec_is_finite(p) && vec_largest(p) <= WH_MAX_LENGTH;
}

static inline bool wh_is_length(double x) { return x >= 1 / WH_MAX_LENGTH && x <= WH_MAX_LENGTH; }
