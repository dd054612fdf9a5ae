/* Where no formula gives a centroid, it is integrated: exactly along lines parallel to x, and
 * across them over a golden-ratio lattice. The lines come in mirror pairs, so the centroid of a
 * symmetric solid is on its planes of symmetry, to rounding. */
#include "geometry/kind.h"

enum { LINE_COUNT = 4096 };

typedef struct moments {
    double mass;
    vec first;
} moments;

static void add_line(const wh_shape *shape, vec from, vec to, moments *sum) {
    const double tolerance = wh_shape_tolerance(shape, box_magnitude(&shape->body));
    wh_sweep sweep;
    wh_sweep_start(&sweep, from, to, tolerance);
    for (double start = 0; start < 1;) {
        const double end = wh_sweep_advance(&sweep, shape) ? sweep.fraction : 1;
        const wh_probe middle = {wh_sweep_point(&sweep, (start + end) / 2), tolerance, false};
        if (wh_part_side(shape, &middle) == WH_IN) {
            sum->mass += end - start;
            sum->first = vec_along(sum->first, end - start, middle.point);
        }
        start = end;
    }
}

static vec integrated_centroid(const wh_shape *shape) {
    const double golden = (sqrt(5) - 1) / 2;
    const vec middle = box_middle(&shape->body), half = vec_scaled(0.5, box_size(&shape->body));
    const int mirrors = 1 << (shape->dimension - 1), count = LINE_COUNT / mirrors;
    moments sum = {0};
    for (int i = 0; i < count && half.at[0] > 0; i++) {
        const double y = half.at[1] * (i + 0.5) / count;
        const double z = half.at[2] * fmod((i + 0.5) * golden, 1);
        for (int m = 0; m < mirrors; m++) {
            const vec on_line = vec_add(middle, vec_of(0, m & 1 ? y : -y, m & 2 ? z : -z));
            const vec reach = vec_of(half.at[0], 0, 0);
            add_line(shape, vec_sub(on_line, reach), vec_add(on_line, reach), &sum);
        }
    }
    return sum.mass > 0 ? vec_scaled(1 / sum.mass, sum.first) : middle;
}

void wh_shape_centroid(const wh_shape *shape, double centroid[3]) {
    vec_store(shape->has_centroid ? shape->centroid : integrated_centroid(shape), centroid);
}
