#include "base/text.h"
#include "geometry/airfoil.h"
#include "geometry/kind.h"
#include "geometry/surface.h"

#include <glib.h>

enum { MAX_AIRFOIL_BYTES = 512 << 20 };

/* False if every point is on one straight line, to rounding. */
static bool has_breadth(const wh_surface *outline) {
    const vec first = outline->vertices[0];
    vec span = vec_of(0, 0, 0);
    for (size_t v = 0; v < outline->vertex_count; v++) {
        const vec reach = vec_sub(outline->vertices[v], first);
        if (vec_length(reach) > vec_length(span)) span = reach;
    }
    for (size_t v = 0; v < outline->vertex_count; v++) {
        const vec area = vec_cross(span, vec_sub(outline->vertices[v], first));
        if (vec_length(area) > 1e-14 * vec_dot(span, span)) return true;
    }
    return false;
}

wh_status wh_shape_polygon(int dimension, const double *xy, size_t point_count,
                           const wh_placement *placement, wh_shape **shape, wh_error *err) {
    if (point_count < 3 || point_count > WH_MAX_POINTS) {
        return wh_fail(err, WH_BAD_INPUT, "a polygon needs from 3 to %d points, but has %zu",
                       WH_MAX_POINTS, point_count);
    }
    wh_surface outline = {2, point_count, point_count, g_new(vec, point_count),
                          g_new(wh_facet, point_count)};
    for (size_t i = 0; i < point_count; i++) {
        outline.vertices[i] = vec_load(2, &xy[2 * i]);
        outline.facets[i] =
            (wh_facet){.corner = {(uint32_t)i, (uint32_t)((i + 1) % point_count)}, .winding = 1};
    }
    wh_status status = wh_surface_place(&outline, placement, err);
    if (status == WH_OK && !has_breadth(&outline)) {
        status = wh_fail(err, WH_BAD_INPUT,
                         "the polygon has no inside: its points lie on one line. Give it a "
                         "thickness, which may be far less than a cell");
    }
    if (status != WH_OK) {
        wh_surface_free(&outline);
        return status;
    }
    *shape = wh_shape_from_surface(dimension, outline, 0, true);
    return WH_OK;
}

wh_status wh_shape_airfoil(int dimension, const char *path, const wh_placement *placement,
                           wh_shape **shape, wh_error *err) {
    g_autofree char *bytes = NULL;
    g_autofree double *xy = NULL;
    size_t size, count;
    WH_TRY(wh_read_file(path, "airfoil file", MAX_AIRFOIL_BYTES, &bytes, &size, err));
    WH_TRY(wh_airfoil_parse(bytes, size, path, &xy, &count, err));
    wh_error cause;
    if (wh_shape_polygon(dimension, xy, count, placement, shape, &cause) == WH_OK) return WH_OK;
    return wh_fail(err, cause.status, "%s: %s", path, cause.message);
}
