/* Interpolation from the 3^d cells around a parent to its children, one axis after another. The
 * values of a cell lie together in a record, so the arithmetic is vectorised with no gathers. */
#pragma once

#include "vectors.h"

enum { MOST_QUADS = 12 };

/* Writes the `width` quads at a quarter cell towards `near`. Any of the three may be NULL; returns
 * `out`, or NULL if that leaves nothing to go on. `side` is 1 if `near` is the upper one, else -1.
 */
typedef const quad *line_rule(int axis, double side, const quad *near, const quad *middle,
                              const quad *far, int width, quad *out);

/* A record has `width` quads that are wanted in the end, then `per_axis` more for each axis, which
 * are used up as the axes are, from the last. */
typedef struct record_shape {
    int dimension, width, per_axis;
} record_shape;

/* cells[low + 3^axis (k + 3 high)] become out[low + 3^axis (side + 2 high)]. */
INLINE void spread_axis(record_shape shape, int axis, bool complete, line_rule *rule,
                        const quad **cells, quad (*room)[MOST_QUADS], const quad **out) {
    const int lows = axis == 0 ? 1 : axis == 1 ? 3 : 9, highs = 1 << (shape.dimension - 1 - axis);
    const int width = shape.width + axis * shape.per_axis;
    for (int high = 0; high < highs; high++) {
        for (int low = 0; low < lows; low++) {
            const quad *const *line = cells + low + lows * 3 * high;
            const quad *below = line[0], *middle = line[lows], *above = line[2 * lows];
            if (complete && !(below && middle && above)) __builtin_unreachable();
            const int lower = low + lows * 2 * high, upper = lower + lows;
            out[lower] = rule(axis, -1, below, middle, above, width, room[lower]);
            out[upper] = rule(axis, 1, above, middle, below, width, room[upper]);
        }
    }
}

INLINE void spread_family(record_shape shape, bool complete, line_rule *rule, const quad *records,
                          const int32_t *around, quad (*children)[MOST_QUADS]) {
    const int neighbours = shape.dimension == 3 ? 27 : 9;
    const size_t length = shape.width + shape.dimension * shape.per_axis;
    const quad *cells[27], *sheets[18], *lines[12], *found[8], *any = NULL;
    quad sheet_room[18][MOST_QUADS], line_room[12][MOST_QUADS];
    for (int k = 0; k < neighbours; k++) {
        cells[k] = complete || around[k] >= 0 ? records + around[k] * length : NULL;
        if (cells[k]) any = cells[k];
    }
    if (shape.dimension == 3) spread_axis(shape, 2, complete, rule, cells, sheet_room, sheets);
    spread_axis(shape, 1, complete, rule, shape.dimension == 3 ? sheets : cells, line_room, lines);
    spread_axis(shape, 0, complete, rule, lines, children, found);
    for (int k = 0; !complete && k < 1 << shape.dimension; k++) {
        for (int w = 0; !found[k] && w < shape.width; w++)
            children[k][w] = any ? any[w] : (quad){0};
    }
}

/* Families beside walls are few, and share this one copy of the code. */
static __attribute__((noinline)) void spread_partial(record_shape shape, line_rule *rule,
                                                     const quad *records, const int32_t *around,
                                                     quad (*children)[MOST_QUADS]) {
    spread_family(shape, false, rule, records, around, children);
}

/* Takes the place of the line rule for families that lack no source. */
typedef void family_rule(record_shape shape, const quad *records, const int32_t *around,
                         quad (*children)[MOST_QUADS]);

INLINE bool is_complete(int neighbours, const int32_t *around) {
    int32_t signs = 0;
    UNROLLED for (int k = 0; k < neighbours; k++) signs |= around[k];
    return signs >= 0;
}

/* Interpolates every family, from records to 4 * shape.width arrays of children. */
INLINE void spread_families(record_shape shape, line_rule *rule, family_rule *instead,
                            const wh_families *families, const quad *records,
                            double *const *arrays) {
    const int neighbours = shape.dimension == 3 ? 27 : 9, count = 1 << shape.dimension;
    for (size_t first = 0; first < families->pitch; first += 4) {
        quad children[4][8][MOST_QUADS];
        for (size_t p = first; p < first + 4; p++) {
            const int32_t *around = families->around + p * neighbours;
            if (p >= families->count) {
                for (int k = 0; k < count; k++) {
                    SHORT_LOOP for (int w = 0; w < shape.width; w++) {
                        children[p - first][k][w] = (quad){0};
                    }
                }
            } else if (!is_complete(neighbours, around)) {
                spread_partial(shape, rule, records, around, children[p - first]);
            } else if (instead) {
                instead(shape, records, around, children[p - first]);
            } else {
                spread_family(shape, true, rule, records, around, children[p - first]);
            }
        }
        for (int k = 0; k < count; k++) {
            const size_t at = k * families->pitch + first;
            for (int w = 0; w < shape.width; w++) {
                quad v[4] = {children[0][k][w], children[1][k][w], children[2][k][w],
                             children[3][k][w]};
                transpose_quads(v);
                UNROLLED for (int i = 0; i < 4; i++) * (quad *)(arrays[4 * w + i] + at) = v[i];
            }
        }
    }
}
