/* Making shapes. A constructor hands one reference to the caller, in `*shape`, which is untouched
 * on failure. Messages give cause and remedy, and name a data file, but not the place in the case.
 * `dimension` is 2 or 3; in 2D every z that is passed in is ignored. Main thread only. */
#pragma once

#include "base/error.h"
#include "geometry/shape.h"

enum {
    WH_MAX_NESTING = 256,        /* of unions, differences and outsides within one another */
    WH_MAX_PARTS = 10000000,     /* of one shape, counting a part as often as it is used */
    WH_MAX_POINTS = 10000000,    /* of a polygon */
    WH_MAX_TRIANGLES = 50000000, /* of an STL file */
};

/** Scale about the origin, then rotate about it, then translate. */
typedef struct wh_placement {
    double scale[3]; /* none zero; a negative one mirrors */
    double axis[3];  /* of any length; polygons turn about z whatever it is */
    double degrees;  /* counter-clockwise */
    double translate[3];
} wh_placement;

#define WH_IN_PLACE ((wh_placement){.scale = {1, 1, 1}, .axis = {0, 0, 1}})

/** A function that is negative inside the solid. It need not be a distance. */
typedef struct wh_level_set {
    double (*value)(void *context, const double point[3]); /* NaN counts as outside */
    void (*release)(void *context);                        /* with the shape; may be NULL */
    void *context;
    wh_box window; /* finite: where to look for the solid's bounds and centroid, as the domain */
} wh_level_set;

/** A circle or a sphere. */
wh_status wh_shape_ball(int dimension, const double center[3], double radius, wh_shape **shape,
                        wh_error *err);

/** Sides may be infinite. With `min` equal to `max` on one axis, it is a sheet. */
wh_status wh_shape_box(int dimension, const wh_box *box, wh_shape **shape, wh_error *err);

/** With flat ends. In 2D, its section: a bar of width 2 `radius`. */
wh_status wh_shape_cylinder(int dimension, const double from[3], const double to[3], double radius,
                            wh_shape **shape, wh_error *err);

/** From x, y pairs in either order of travel, closed or not. In 3D it is endless along z. */
wh_status wh_shape_polygon(int dimension, const double *xy, size_t point_count,
                           const wh_placement *placement, wh_shape **shape, wh_error *err);

/** A polygon from a file of coordinates, in Selig's or Lednicer's layout. */
wh_status wh_shape_airfoil(int dimension, const char *path, const wh_placement *placement,
                           wh_shape **shape, wh_error *err);

/** Says through wh_note() or wh_warn() what it mended. In 2D, the section at z = 0. */
wh_status wh_shape_stl(int dimension, const char *path, const wh_placement *placement,
                       wh_shape **shape, wh_error *err);

/** The shape is scripted. It owns the context from here on, even on failure. */
wh_status wh_shape_level_set(int dimension, const wh_level_set *function, wh_shape **shape,
                             wh_error *err);

/* These three take references of their own to their parts, which must share one dimension. */
wh_status wh_shape_union(wh_shape *const *parts, size_t count, wh_shape **shape, wh_error *err);
wh_status wh_shape_difference(wh_shape *kept, wh_shape *removed, wh_shape **shape, wh_error *err);
wh_status wh_shape_outside(wh_shape *part, wh_shape **shape, wh_error *err);

/** Adds a reference, and returns `shape`. */
wh_shape *wh_shape_ref(wh_shape *shape);

/** Drops a reference, and frees the shape with its last. Accepts NULL. */
void wh_shape_unref(wh_shape *shape);
