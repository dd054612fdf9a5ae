/* A shape's surface as small facets. Each part offers all of its own surface; a facet is kept for
 * each side on which the whole shape leaves fluid. */
#include "geometry/kind.h"

#include <glib.h>

struct wh_tiles {
    GArray *corners, *normals;
};

static void append(const wh_tiler *tiler, const vec *corner, vec normal, bool reversed) {
    const int count = tiler->whole->dimension;
    for (int i = 0; i < count; i++) {
        g_array_append_vals(tiler->tiles->corners, &corner[reversed ? count - 1 - i : i], 1);
    }
    const vec outward = vec_scaled(reversed ? -1 : 1, normal);
    g_array_append_vals(tiler->tiles->normals, &outward, 1);
}

static void add_facet(const wh_tiler *tiler, const vec corner[3], double gap) {
    const wh_shape *shape = tiler->whole;
    const vec area = shape->dimension == 3
                         ? triangle_normal(corner[0], corner[1], corner[2])
                         : vec_cross(vec_sub(corner[1], corner[0]), vec_unit_axis(2));
    if (vec_length(area) <= WH_ROUNDING * pow(tiler->resolution, shape->dimension - 1)) return;

    vec middle = vec_of(0, 0, 0);
    for (int i = 0; i < shape->dimension; i++) {
        middle = vec_along(middle, 1.0 / shape->dimension, corner[i]);
    }
    const vec normal = vec_unit(area);
    const double offset = 2 * gap + 4 * wh_shape_tolerance(shape, vec_largest(middle));
    const bool solid_ahead = wh_shape_contains(shape, vec_along(middle, offset, normal).at);
    const bool solid_behind = wh_shape_contains(shape, vec_along(middle, -offset, normal).at);
    if (!solid_ahead && !solid_behind && !wh_shape_contains(shape, middle.at)) return;
    if (!solid_ahead) append(tiler, corner, normal, false);
    if (!solid_behind) append(tiler, corner, normal, true);
}

static void add_halves(const wh_tiler *tiler, const wh_piece *piece, double gap) {
    const wh_box bounds = wh_piece_bounds(piece);
    if (vec_largest(box_size(&bounds)) <= 1.5 * tiler->resolution) {
        const int dimension = tiler->whole->dimension;
        for (int i = 0; i + dimension <= piece->count; i++) {
            add_facet(tiler, (vec[]){piece->corner[0], piece->corner[i + 1], piece->corner[i + 2]},
                      gap);
        }
        return;
    }
    for (int side = -1; side <= 1; side += 2) {
        wh_piece half = *piece;
        if (wh_piece_halve(&half, side)) add_halves(tiler, &half, gap);
    }
}

void wh_tiler_add(const wh_tiler *tiler, const wh_piece *piece, double gap) {
    wh_piece visible = *piece;
    if (wh_piece_clip_to_box(&visible, &tiler->window)) add_halves(tiler, &visible, gap);
}

wh_facets wh_shape_facets(const wh_shape *shape, const wh_box *window, double resolution) {
    struct wh_tiles tiles = {g_array_new(FALSE, FALSE, sizeof(vec)),
                             g_array_new(FALSE, FALSE, sizeof(vec))};
    const wh_box finite = box_ended(box_load(shape->dimension, window), &shape->body);
    shape->kind->tile(shape, &(wh_tiler){shape, finite, resolution, &tiles});

    wh_facets facets = {.count = tiles.normals->len};
    facets.corners = (void *)g_array_free(tiles.corners, FALSE);
    facets.normals = (void *)g_array_free(tiles.normals, FALSE);
    return facets;
}
