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
