/* Solids, in the user's units. In 2D every z is zero. Shapes are immutable; queries may run on any
 * number of threads unless wh_shape_is_scripted(). Constructors are in geometry/build.h. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct wh_shape wh_shape;

typedef struct wh_box {
    double min[3], max[3]; /* may be infinite */
} wh_box;

typedef enum wh_overlap {
    WH_APART,   /* no part of the solid, however thin, is in the box */
    WH_PARTLY,  /* the surface passes through the box */
    WH_ENCLOSED /* the box is all solid */
} wh_overlap;

typedef struct wh_hit {
    double fraction;  /* of the way from `from` to `to`, in [0, 1] */
    double normal[3]; /* of unit length, towards the side of `from` */
} wh_hit;

/** Segments in 2D, triangles in 3D: `dimension` corners each. */
typedef struct wh_facets {
    size_t count;
    double (*corners)[3]; /* the caller's to g_free(), as is `normals` */
    double (*normals)[3]; /* one per facet, out of the solid */
} wh_facets;

wh_box wh_shape_bounds(const wh_shape *shape);
void wh_shape_centroid(const wh_shape *shape, double centroid[3]);

/** True if it calls a script, and so may be queried from the main thread only. */
bool wh_shape_is_scripted(const wh_shape *shape);

/** True if turning about this axis through `center` leaves the shape as it is. */
bool wh_shape_is_round_about(const wh_shape *shape, const double center[3], const double axis[3]);

/** A point on the surface, to rounding, is inside; so mirror images of a shape agree. */
bool wh_shape_contains(const wh_shape *shape, const double point[3]);

/** Where the segment first meets the surface, coming from a point outside. It always hits if `to`
 *  is inside, and also finds parts thinner than the segment and sheets with no thickness. */
bool wh_shape_hit(const wh_shape *shape, const double from[3], const double to[3], wh_hit *hit);

/** No segment meets the surface within this distance of the point. It is at most `limit`, and may
 *  fall short of the true distance: down to zero, for a level set. Far quicker than a hit. */
double wh_shape_clearance(const wh_shape *shape, const double point[3], double limit);

/** Quick for a box far from the surface. Touching has no volume, and is not overlapping. Where no
 *  exact test exists (level sets, differences), features down to `resolution` are found. */
wh_overlap wh_shape_overlap(const wh_shape *shape, const wh_box *box, double resolution);

/** True if the solid's surface comes within `distance` of the box. */
bool wh_shape_near(const wh_shape *shape, const wh_box *box, double distance, double resolution);

/** The surface within `window`, in facets about `resolution` wide. */
wh_facets wh_shape_facets(const wh_shape *shape, const wh_box *window, double resolution);
