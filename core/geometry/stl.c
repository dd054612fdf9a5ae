/* A body from an STL file: read, mended, placed and, in 2D, cut. */
#include "base/text.h"
#include "geometry/repair.h"
#include "geometry/stl_file.h"

#include <float.h>
#include <glib.h>

static const size_t max_stl_bytes = (size_t)4 << 30;

static const char *plural(size_t count) { return count == 1 ? "" : "s"; }

static void report(const char *path, const wh_repairs *r) {
    g_autoptr(GString) list = g_string_new(NULL);
    if (r->joined_vertices) {
        g_string_append_printf(list, "; joined %zu pair%s of vertices across cracks",
                               r->joined_vertices, plural(r->joined_vertices));
    }
    if (r->dropped_facets) {
        g_string_append_printf(list, "; dropped %zu collapsed or repeated facet%s",
                               r->dropped_facets, plural(r->dropped_facets));
    }
    if (r->turned_facets) {
        g_string_append_printf(list, "; turned %zu flipped facet%s", r->turned_facets,
                               plural(r->turned_facets));
    }
    if (r->closed_holes) {
        g_string_append_printf(list,
                               "; closed %zu hole%s in a surface that was not watertight (the "
                               "largest is %.2g%% of the area of its part)",
                               r->closed_holes, plural(r->closed_holes), 100 * r->largest_hole);
    }
    if (list->len) wh_warn("%s: mended: %s", path, list->str + 2);
    if (r->sheet_facets) {
        wh_warn("%s: kept %zu facet%s as a wall without thickness, since the surface there is too "
                "open or too flat to have an inside",
                path, r->sheet_facets, plural(r->sheet_facets));
    }
}

static bool has_area(const wh_surface *s) {
    for (size_t f = 0; f < s->facet_count; f++) {
        const vec a = wh_facet_corner(s, f, 0), b = wh_facet_corner(s, f, 1);
        const vec c = wh_facet_corner(s, f, 2);
        if (vec_length(triangle_normal(a, b, c)) > 1e-7 * vec_distance(a, b) * vec_distance(a, c)) {
            return true;
        }
    }
    return false;
}

/* STL holds single precision, so a face meant for x = 0.15 may be a float's last place off. Far
 * from the origin, the file must be trusted to have more digits than that. */
static double file_rounding(const wh_surface *surface, const wh_placement *placement) {
    wh_box bounds = wh_surface_bounds(surface);
    for (int a = 0; a < 3; a++) {
        bounds.min[a] *= fabs(placement->scale[a]);
        bounds.max[a] *= fabs(placement->scale[a]);
    }
    return lesser(FLT_EPSILON * box_magnitude(&bounds), 1e-5 * vec_largest(box_size(&bounds)));
}

/* From the end below to the end above, so that both facets of an edge get the same point. */
static vec cut_edge(vec below, vec above, double level) {
    const double t = (level - below.at[2]) / (above.at[2] - below.at[2]);
    return vec_load(2, vec_between(below, above, t).at);
}

static wh_surface section(const wh_surface *body, double level) {
    g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(vec));
    g_autoptr(GArray) facets = g_array_new(FALSE, FALSE, sizeof(wh_facet));
    for (size_t f = 0; f < body->facet_count; f++) {
        vec ends[2] = {0}; /* where the facet's rim goes down, and where it comes up */
        for (int i = 0; i < 3; i++) {
            const vec a = wh_facet_corner(body, f, i), b = wh_facet_corner(body, f, (i + 1) % 3);
            if (a.at[2] > level && b.at[2] <= level) ends[0] = cut_edge(b, a, level);
            if (a.at[2] <= level && b.at[2] > level) ends[1] = cut_edge(a, b, level);
        }
        if (vec_equal(ends[0], ends[1])) continue;
        wh_facet segment = body->facets[f];
        segment.corner[0] = vertices->len;
        segment.corner[1] = vertices->len + 1;
        g_array_append_vals(vertices, ends, 2);
        g_array_append_val(facets, segment);
    }
    wh_surface outline = {.corners = 2};
    outline.vertices = g_array_steal(vertices, &outline.vertex_count);
    outline.facets = g_array_steal(facets, &outline.facet_count);
    return outline;
}

/* A body that stands on z = 0, or hangs from it, is cut just inside. */
static wh_status cut_at_zero(wh_surface *surface, double rounding, const char *path,
                             wh_error *err) {
    const wh_box bounds = wh_surface_bounds(surface);
    double level = 0;
    if (fabs(bounds.min[2]) <= rounding) level = bounds.min[2] + rounding;
    if (fabs(bounds.max[2]) <= rounding) level = bounds.max[2] - rounding;
    const wh_surface outline = section(surface, level);
    wh_surface_free(surface);
    *surface = outline;
    if (outline.facet_count > 0) return WH_OK;
    return wh_fail(err, WH_BAD_INPUT,
                   "%s: a 2D case takes the section at z = 0, which is empty: the body spans z = "
                   "%g to %g. Rotate or translate it so that the plane cuts it",
                   path, bounds.min[2], bounds.max[2]);
}

static wh_status read_surface(const char *path, wh_surface *surface, wh_error *err) {
    g_autofree char *bytes = NULL;
    size_t size;
    WH_TRY(wh_read_file(path, "STL file", max_stl_bytes, &bytes, &size, err));
    return wh_stl_parse(bytes, size, path, surface, err);
}

static wh_status make_body(int dimension, const char *path, const wh_placement *placement,
                           wh_surface *surface, wh_shape **shape, wh_error *err) {
    const wh_repairs repairs = wh_surface_repair(surface);
    if (!has_area(surface)) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: the body has no inside, and no surface: every facet is a point or a "
                       "line. Export it again",
                       path);
    }
    report(path, &repairs);
    const double rounding = file_rounding(surface, placement);
    WH_TRY(wh_surface_place(surface, placement, err));
    if (dimension == 2) WH_TRY(cut_at_zero(surface, rounding, path, err));
    *shape = wh_shape_from_surface(dimension, *surface, rounding, repairs.shells == 1);
    return WH_OK;
}

wh_status wh_shape_stl(int dimension, const char *path, const wh_placement *placement,
                       wh_shape **shape, wh_error *err) {
    wh_surface surface;
    WH_TRY(read_surface(path, &surface, err));
    const wh_status status = make_body(dimension, path, placement, &surface, shape, err);
    if (status != WH_OK) wh_surface_free(&surface);
    return status;
}
