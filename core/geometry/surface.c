#include "geometry/surface.h"

#include "geometry/kind.h"

#include <glib.h>

void wh_surface_free(wh_surface *surface) {
    g_free(surface->vertices);
    g_free(surface->facets);
    *surface = (wh_surface){0};
}

wh_box wh_surface_bounds(const wh_surface *surface) {
    wh_box bounds = box_empty();
    for (size_t f = 0; f < surface->facet_count; f++) {
        bounds = box_hull(bounds, wh_facet_bounds(surface, f));
    }
    return bounds;
}

static wh_box facet_bounds(const void *surface, size_t facet) {
    return wh_facet_bounds(surface, facet);
}

wh_bvh wh_surface_index(const wh_surface *surface) {
    return wh_bvh_build(surface->facet_count, facet_bounds, surface);
}

double wh_facet_cone(const wh_surface *surface, size_t facet, vec apex) {
    const vec a = wh_facet_corner(surface, facet, 0), b = wh_facet_corner(surface, facet, 1);
    if (surface->corners == 2) return triangle_normal(apex, a, b).at[2] / 2;
    return vec_dot(vec_sub(a, apex), triangle_normal(a, b, wh_facet_corner(surface, facet, 2))) / 6;
}

wh_status wh_surface_place(wh_surface *surface, const wh_placement *placement, wh_error *err) {
    const int axes = surface->corners;
    for (int a = 0; a < axes; a++) {
        if (!wh_is_length(fabs(placement->scale[a]))) {
            return wh_fail(err, WH_BAD_INPUT, "scale is %g; it must be finite, and not zero",
                           placement->scale[a]);
        }
    }
    const vec axis = axes == 2 ? vec_unit_axis(2) : vec_unit(vec_load(3, placement->axis));
    if (placement->degrees != 0 && !(vec_length(axis) > 0.5)) {
        return wh_fail(err, WH_BAD_INPUT, "the axis of a rotation must be finite, and not zero");
    }
    const double angle = fmod(placement->degrees, 360) * G_PI / 180;
    const double sine = sin(angle), versine = 1 - cos(angle);
    for (size_t v = 0; v < surface->vertex_count; v++) {
        vec p = surface->vertices[v];
        for (int a = 0; a < axes; a++) p.at[a] *= placement->scale[a];
        if (angle != 0) { /* Rodrigues' formula */
            p = vec_along(vec_along(p, sine, vec_cross(axis, p)), -versine, vec_across(p, axis));
        }
        surface->vertices[v] = vec_add(p, vec_load(axes, placement->translate));
        if (!wh_is_position(surface->vertices[v])) {
            return wh_fail(err, WH_BAD_INPUT,
                           "point %zu is not finite, or is over %g from zero; check the "
                           "coordinates, scale, rotate and translate",
                           v + 1, WH_MAX_LENGTH);
        }
    }
    return WH_OK;
}

/* ---- The winding number: signed crossings of a ray along +x ----
 * A ray through an edge or a vertex must count once. So each sign is exact, and where it is zero
 * the ray is taken to lie at (y + e, z + e^2) for a vanishing e. */

/* a b - c d by Kahan's method: the sign is right, and the value to two units in the last place. */
static double determinant(double a, double b, double c, double d) {
    const double product = c * d;
    return fma(a, b, -product) - fma(c, d, -product);
}

static int sign_of(double x) { return (x > 0) - (x < 0); }

static int segment_crossing(vec a, vec b) {
    if ((a.at[1] > 0) == (b.at[1] > 0)) return 0;
    const int upward = b.at[1] > 0 ? 1 : -1;
    return sign_of(determinant(a.at[0], b.at[1], a.at[1], b.at[0])) == upward ? upward : 0;
}

static int triangle_crossing(const vec corner[3]) {
    int turn = 0;
    double ahead = 0; /* the crossing's x, times the triangle's signed area as the ray sees it */
    for (int i = 0; i < 3; i++) {
        const vec a = corner[(i + 1) % 3], b = corner[(i + 2) % 3];
        const double weight = determinant(a.at[1], b.at[2], a.at[2], b.at[1]);
        int side = sign_of(weight);
        if (side == 0) side = sign_of(a.at[2] - b.at[2]);
        if (side == 0) side = sign_of(b.at[1] - a.at[1]);
        if (side == 0 || side == -turn) return 0;
        turn = side;
        ahead += weight * corner[i].at[0];
    }
    return sign_of(ahead) == turn ? turn : 0;
}

int wh_surface_winding(const wh_surface *surface, const wh_bvh *index, vec point) {
    wh_box ray = box_at(point);
    ray.max[0] = INFINITY;
    wh_bvh_walk walk = wh_bvh_start(index);
    int winding = 0;
    for (size_t f; wh_bvh_next(&walk, &ray, &f);) {
        vec corner[3] = {0};
        for (int i = 0; i < surface->corners; i++) {
            corner[i] = vec_sub(wh_facet_corner(surface, f, i), point);
        }
        const int crossing = surface->corners == 2 ? segment_crossing(corner[0], corner[1])
                                                   : triangle_crossing(corner);
        winding += crossing * surface->facets[f].winding;
    }
    return winding;
}
