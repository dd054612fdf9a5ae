#include "geometry/facet_index.h"

#include <glib.h>

/* Cutting adds about this many fragments, or one for each facet if that is more. */
enum { SPARE_FRAGMENTS = 150000 };

/* The size of the piece's box, if that is much larger than the piece; else zero. */
static double loose_size(const wh_piece *piece) {
    const wh_box box = wh_piece_bounds(piece);
    const vec size = box_size(&box);
    const double *edge = size.at;
    const double box_area = edge[0] * edge[1] + edge[1] * edge[2] + edge[2] * edge[0];
    const vec *corner = piece->corner;
    double area = 0;
    for (int i = 2; i < piece->count; i++) {
        area += vec_length(triangle_normal(corner[0], corner[i - 1], corner[i])) / 2;
    }
    return box_area > 24 * area ? sqrt(box_area) : 0;
}

typedef struct cutter {
    GArray *fragments;
    double size;   /* to which loose pieces are cut */
    double margin; /* for the rounding of the cuts */
} cutter;

static void add_fragments(const cutter *c, const wh_piece *piece, size_t facet) {
    if (loose_size(piece) <= c->size) {
        const wh_fragment fragment = {box_grown(wh_piece_bounds(piece), 3, c->margin), facet};
        g_array_append_val(c->fragments, fragment);
        return;
    }
    for (int side = -1; side <= 1; side += 2) {
        wh_piece half = *piece;
        if (wh_piece_halve(&half, side)) add_fragments(c, &half, facet);
    }
}

static wh_box facet_box(const void *surface, size_t facet) {
    return wh_facet_bounds(surface, facet);
}

static wh_box fragment_box(const void *fragments, size_t i) {
    return ((const wh_fragment *)fragments)[i].box;
}

wh_facet_index wh_facet_index_build(const wh_surface *surface) {
    const size_t count = surface->facet_count;
    wh_piece piece;
    double total = 0, largest = 0;
    for (size_t f = 0; f < count && surface->corners == 3; f++) {
        wh_facet_piece(surface, f, &piece);
        const double size = loose_size(&piece);
        total += size;
        largest = greater(largest, size);
    }
    const wh_box bounds = wh_surface_bounds(surface);
    cutter c = {.margin = 1e-13 * box_magnitude(&bounds)};
    c.size = greater(1.5 * total / (double)MAX(count, SPARE_FRAGMENTS),
                     vec_largest(box_size(&bounds)) / 100 + c.margin);
    if (largest <= c.size) return (wh_facet_index){wh_bvh_build(count, facet_box, surface), NULL};

    c.fragments = g_array_new(FALSE, FALSE, sizeof(wh_fragment));
    for (size_t f = 0; f < count; f++) {
        wh_facet_piece(surface, f, &piece);
        add_fragments(&c, &piece, f);
    }
    const wh_bvh bvh = wh_bvh_build(c.fragments->len, fragment_box, c.fragments->data);
    return (wh_facet_index){bvh, (void *)g_array_free(c.fragments, FALSE)};
}

void wh_facet_index_free(wh_facet_index *index) {
    wh_bvh_free(&index->bvh);
    g_free(index->fragments);
}

/* A facet comes with the first of its fragments that meets the box. */
bool wh_next_distinct_facet(const wh_facet_index *index, wh_bvh_walk *walk, const wh_box *box,
                            size_t *facet) {
    const wh_fragment *fragments = index->fragments;
    if (!fragments) return wh_bvh_next(walk, box, facet);
    for (size_t i; wh_bvh_next(walk, box, &i);) {
        *facet = fragments[i].facet;
        bool is_first = boxes_meet(&fragments[i].box, box);
        while (is_first && i > 0 && fragments[--i].facet == *facet) {
            is_first = !boxes_meet(&fragments[i].box, box);
        }
        if (is_first) return true;
    }
    return false;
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

int wh_surface_winding(const wh_surface *surface, const wh_facet_index *index, vec point) {
    wh_box ray = box_at(point);
    ray.max[0] = INFINITY;
    wh_bvh_walk walk = wh_bvh_start(&index->bvh);
    int winding = 0;
    for (size_t f; wh_next_distinct_facet(index, &walk, &ray, &f);) {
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
