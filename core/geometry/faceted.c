/* The solid within a surface of facets: a polygon, or an STL body.
 *
 * Each facet is thickened by the tolerance into a convex plate, which overlaps its neighbours'.
 * Points and segments are tested against the same plates, so nothing slips through an edge. */
#include "geometry/facet_index.h"
#include "geometry/kind.h"

#include <glib.h>

typedef struct faceted {
    wh_shape shape;
    wh_surface surface;
    wh_facet_index index;
} faceted;

/* Segments ignore z. */
static vec flattened(const faceted *self, vec p) { return vec_load(self->surface.corners, p.at); }

/* The corners once round, and the normal. Rounding decides a needle's normal, so it has none; its
 * neighbours' plates cover it. */
static inline bool find_plane(const wh_surface *surface, size_t facet, vec corner[4], vec *normal) {
    const vec a = wh_facet_corner(surface, facet, 0), b = wh_facet_corner(surface, facet, 1);
    const bool is_triangle = surface->corners == 3;
    const vec c = is_triangle ? wh_facet_corner(surface, facet, 2) : vec_add(a, vec_unit_axis(2));
    corner[0] = corner[3] = a;
    corner[1] = b;
    corner[2] = c;
    const vec area = triangle_normal(a, b, c);
    *normal = vec_unit(area);
    return vec_length(area) > (is_triangle ? 1e-9 * vec_distance(a, b) * vec_distance(a, c) : 0);
}

/* Where from + t step, with t in [0, 1], meets the facet's plate. */
static bool meets_plate(const wh_surface *surface, size_t facet, vec from, vec step,
                        double tolerance, double *fraction, vec *normal) {
    const wh_box bounds = box_grown(wh_facet_bounds(surface, facet), 3, tolerance);
    const wh_box path = box_with(box_at(from), vec_add(from, step));
    if (!boxes_meet(&bounds, &path)) return false;

    vec corner[4];
    if (!find_plane(surface, facet, corner, normal)) return false;

    const double height = vec_dot(*normal, vec_sub(from, corner[0])), rate = vec_dot(*normal, step);
    wh_span span = {0, 1};
    if (!wh_span_clip(&span, height - tolerance, rate) ||
        !wh_span_clip(&span, -height - tolerance, -rate) ||
        !wh_span_clip_to_box(&span, from, step, &bounds, surface->corners)) {
        return false;
    }
    for (int i = 0; surface->corners == 3 && i < 3; i++) {
        const vec outward = vec_unit(vec_cross(vec_sub(corner[i + 1], corner[i]), *normal));
        const double beyond = vec_dot(outward, vec_sub(from, corner[i])) - tolerance;
        if (!wh_span_clip(&span, beyond, vec_dot(outward, step))) return false;
    }
    *fraction =
        fabs(rate) > tolerance ? clamped(-height / rate, span.first, span.last) : span.first;
    return true;
}

static bool is_enclosed(const faceted *self, vec point) {
    return wh_surface_winding(&self->surface, &self->index, flattened(self, point)) != 0;
}

static wh_side faceted_side(const wh_shape *shape, const wh_probe *probe) {
    const faceted *self = (const faceted *)shape;
    const vec point = flattened(self, probe->point);
    const wh_box around = box_grown(box_at(point), 3, probe->tolerance);
    wh_bvh_walk walk = wh_bvh_start(&self->index.bvh);
    bool on_patch = false;
    for (size_t f; wh_next_facet(&self->index, &walk, &around, &f);) {
        double fraction;
        vec normal;
        if (meets_plate(&self->surface, f, point, vec_of(0, 0, 0), probe->tolerance, &fraction,
                        &normal)) {
            if (!self->surface.facets[f].is_patch) return WH_ON;
            on_patch = true;
        }
    }
    if (!on_patch) return is_enclosed(self, point) ? WH_IN : WH_OUT;

    /* The patch over a crooked hole may fold out over the fluid, and is no wall there. */
    for (int corner = 0; corner < 1 << shape->dimension; corner++) {
        if (is_enclosed(self, wh_probe_nudged(probe, shape->dimension, corner).point)) return WH_ON;
    }
    return WH_OUT;
}

static wh_box left_to_sweep(const faceted *self, const wh_sweep *sweep) {
    const wh_box left = wh_sweep_box(sweep);
    return box_load(self->surface.corners, &left);
}

static void faceted_sweep(const wh_shape *shape, wh_sweep *sweep) {
    const faceted *self = (const faceted *)shape;
    const vec from = flattened(self, sweep->from), step = flattened(self, sweep->step);
    wh_box left = left_to_sweep(self, sweep);
    wh_bvh_walk walk = wh_bvh_start(&self->index.bvh);
    for (size_t f; wh_next_facet(&self->index, &walk, &left, &f);) {
        double fraction;
        vec normal;
        if (meets_plate(&self->surface, f, from, step, sweep->tolerance, &fraction, &normal)) {
            wh_sweep_offer(sweep, fraction, normal);
            left = left_to_sweep(self, sweep);
        }
    }
}

/* A plate is no nearer than its box, or than its plane. Where facets are much smaller than the
 * limit, searching them all would cost more than the sweeps that it saves. */
static double faceted_clearance(const wh_shape *shape, vec point, double limit) {
    enum { MOST_FACETS = 24 };
    const faceted *self = (const faceted *)shape;
    const vec flat = flattened(self, point);
    limit *= 0.51; /* two such still span the limit, and have a quarter of the facets to search */
    wh_box around = box_grown(box_at(flat), self->surface.corners, limit);
    wh_bvh_walk walk = wh_bvh_start(&self->index.bvh);
    int facets = 0;
    for (size_t f; wh_next_facet(&self->index, &walk, &around, &f);) {
        if (++facets > MOST_FACETS) return 0;
        const wh_box bounds = wh_facet_bounds(&self->surface, f);
        const double to_box = box_distance(&bounds, flat);
        vec corner[4], normal;
        if (to_box >= limit || !find_plane(&self->surface, f, corner, &normal)) continue;
        limit = lesser(limit, greater(to_box, fabs(vec_dot(normal, vec_sub(flat, corner[0])))));
        around = box_grown(box_at(flat), self->surface.corners, limit);
    }
    return limit;
}

static wh_overlap faceted_overlap(const wh_shape *shape, const wh_box *box, double resolution) {
    (void)resolution;
    const faceted *self = (const faceted *)shape;
    const wh_box flat = box_load(self->surface.corners, box);
    wh_bvh_walk walk = wh_bvh_start(&self->index.bvh);
    for (size_t f; wh_next_facet(&self->index, &walk, &flat, &f);) {
        wh_piece piece;
        wh_facet_piece(&self->surface, f, &piece);
        if (wh_piece_clip_to_box(&piece, &flat)) return WH_PARTLY;
    }
    return is_enclosed(self, box_middle(&flat)) ? WH_ENCLOSED : WH_APART;
}

static void faceted_tile(const wh_shape *shape, const wh_tiler *tiler) {
    const faceted *self = (const faceted *)shape;
    const wh_box flat = box_load(self->surface.corners, &tiler->window);
    wh_bvh_walk walk = wh_bvh_start(&self->index.bvh);
    for (size_t f; wh_next_distinct_facet(&self->index, &walk, &flat, &f);) {
        wh_piece piece = {0};
        wh_facet_piece(&self->surface, f, &piece);
        if (piece.count < shape->dimension) { /* a strip across the window */
            piece =
                (wh_piece){4, {piece.corner[0], piece.corner[1], piece.corner[1], piece.corner[0]}};
            for (int i = 0; i < 4; i++) {
                piece.corner[i].at[2] = i < 2 ? tiler->window.min[2] : tiler->window.max[2];
            }
        }
        wh_tiler_add(tiler, &piece, 0);
    }
}

static void faceted_release(wh_shape *shape) {
    faceted *self = (faceted *)shape;
    wh_surface_free(&self->surface);
    wh_facet_index_free(&self->index);
}

/* The mean of the centroids of the cones over the facets; false if they enclose next to nothing. */
static bool find_centroid(const wh_surface *surface, const wh_box *bounds, vec *centroid) {
    const vec apex = box_middle(bounds);
    double volume = 0, unsigned_volume = 0;
    vec moment = vec_of(0, 0, 0);
    for (size_t f = 0; f < surface->facet_count; f++) {
        const double cone = surface->facets[f].winding * wh_facet_cone(surface, f, apex);
        for (int i = 0; i < surface->corners; i++) {
            moment = vec_along(moment, cone, vec_sub(wh_facet_corner(surface, f, i), apex));
        }
        volume += cone;
        unsigned_volume += fabs(cone);
    }
    if (fabs(volume) <= 1e-6 * unsigned_volume) return false;
    *centroid = vec_along(apex, 1 / (volume * (surface->corners + 1)), moment);
    return true;
}

wh_shape *wh_shape_from_surface(int dimension, wh_surface surface, double rounding,
                                bool is_simple) {
    static const wh_kind kind = {faceted_side, faceted_sweep, faceted_clearance, faceted_overlap,
                                 faceted_tile, NULL,          faceted_release};
    const wh_box bounds = wh_surface_bounds(&surface);
    faceted *self = wh_shape_new(sizeof *self, &kind, dimension, bounds);
    wh_shape *shape = &self->shape;
    self->surface = surface;
    self->index = wh_facet_index_build(&surface);
    if (surface.corners < dimension) {
        shape->bounds.min[2] = shape->reach.min[2] = -INFINITY;
        shape->bounds.max[2] = shape->reach.max[2] = INFINITY;
    }
    shape->tolerance += rounding;
    shape->has_centroid = is_simple && find_centroid(&surface, &bounds, &shape->centroid);
    return shape;
}
