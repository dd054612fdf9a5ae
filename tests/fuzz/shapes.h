/* What the targets that read shapes demand of any shape that is accepted. */
#pragma once

#include "fuzz.h"
#include "geometry/build.h"
#include "geometry/vec.h"

typedef wh_status shape_reader(int dimension, const char *path, const wh_placement *placement,
                               wh_shape **shape, wh_error *err);

/* No link may reach the inside without a hit. */
static inline void fuzz_shape(shape_reader *read, int dimension, const uint8_t *data, size_t size) {
    wh_shape *shape;
    wh_error err;
    if (read(dimension, fuzz_file(data, size), &WH_IN_PLACE, &shape, &err) != WH_OK) return;
    const wh_box bounds = wh_shape_bounds(shape);
    const vec middle = box_middle(&bounds);
    const wh_box around = box_grown(bounds, dimension, vec_largest(box_size(&bounds)));
    for (int corner = 0; corner < 1 << dimension; corner++) {
        const vec from = box_corner(&around, corner);
        const vec to = vec_between(middle, box_corner(&bounds, corner), corner / 8.0);
        wh_hit hit;
        const bool is_hit = wh_shape_hit(shape, from.at, to.at, &hit);
        g_assert(is_hit || wh_shape_contains(shape, from.at) || !wh_shape_contains(shape, to.at));
        g_assert(!is_hit || (hit.fraction >= 0 && hit.fraction <= 1));
    }
    wh_shape_unref(shape);
}
