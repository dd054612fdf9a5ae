#include "solver/blocks/reach.h"

#include <math.h>

/* Where the stretch of cells from `first` ends that are within `distance` of the same blocks. */
static int stretch_end(int size, int distance, int first) {
    int end = size;
    if (first < distance) end = MIN(end, distance);
    if (first < size - distance) end = MIN(end, size - distance);
    return end;
}

/* Leaves each column's largest value in the first of some rows. A NaN counts as none. */
static const double *fold_rows(const wh_view *view, double *values, const int low[3],
                               const int high[3]) {
    double *restrict largest = values + wh_view_index(view, low);
    const int length = view->fields.size[0];
    for (int x = 0; x < length; x++) largest[x] = largest[x] > -INFINITY ? largest[x] : -INFINITY;
    WH_EACH_IN_BOX (first, low, high) {
        const double *restrict row = values + wh_view_index(view, first);
        if (row == largest) continue;
        for (int x = 0; x < length; x++) largest[x] = row[x] > largest[x] ? row[x] : largest[x];
    }
    return largest;
}

wh_reach wh_reach_of(const wh_view *view, double *values, double low, double high, int distance) {
    const int *size = view->fields.size;
    for (ptrdiff_t at = wh_view_hole(view, 0); at != WH_NO_HOLE; at = wh_view_hole(view, at + 1)) {
        values[at] = -INFINITY;
    }
    wh_reach reach = {0};
    for (int z = 0; z < size[2]; z = stretch_end(size[2], distance, z)) {
        for (int y = 0; y < size[1]; y = stretch_end(size[1], distance, y)) {
            const int end[3] = {1, stretch_end(size[1], distance, y),
                                stretch_end(size[2], distance, z)};
            const double *largest = fold_rows(view, values, (int[]){0, y, z}, end);
            for (int x = 0; x < size[0];) {
                const uint32_t near = wh_blocks_within(size, (int[]){x, y, z}, distance);
                double most = -INFINITY;
                for (const int last = stretch_end(size[0], distance, x); x < last; x++) {
                    most = largest[x] > most ? largest[x] : most;
                }
                reach.of_low |= most >= low ? near : 0;
                reach.of_high |= most > high ? near : 0;
            }
        }
    }
    return reach;
}
