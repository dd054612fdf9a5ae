#include "solver/blocks/reach.h"

#include <math.h>

typedef double four __attribute__((vector_size(32), aligned(8), may_alias));
typedef int64_t four_flags __attribute__((vector_size(32)));

enum { LOW = 1, HIGH = 2 };

/* Where the stretch of cells from `first` ends that are within `distance` of the same blocks. */
static int stretch_end(int size, int distance, int first) {
    int end = size;
    if (first < distance) end = MIN(end, distance);
    if (first < size - distance) end = MIN(end, size - distance);
    return end;
}

/* Which thresholds some row passes in each of four columns. A NaN passes none. */
WH_SPECIALISED void test_columns(const wh_view *view, const double *first, int rows, int planes,
                                 double low, double high, int64_t passed[4]) {
    const ptrdiff_t *stride = view->fields.stride;
    four_flags any_low = {0}, any_high = {0};
    for (int z = 0; z < planes; z++) {
        for (int y = 0; y < rows; y++) {
            const four values = *(const four *)(first + y * stride[1] + z * stride[2]);
            any_low |= values >= low;
            any_high |= values > high;
        }
    }
    const four_flags flags = (any_low & LOW) | (any_high & HIGH);
    for (int k = 0; k < 4; k++) passed[k] = flags[k];
}

WH_WIDE_VECTORS static void reach_of_rows(const wh_view *view, const double *values, int y, int z,
                                          double low, double high, int distance, wh_reach *reach) {
    const int *size = view->fields.size;
    const int rows = stretch_end(size[1], distance, y) - y;
    const int planes = stretch_end(size[2], distance, z) - z;
    for (int x = 0; x < size[0]; x += 4) {
        int64_t passed[4];
        test_columns(view, values + wh_view_index(view, (int[]){x, y, z}), rows, planes, low, high,
                     passed);
        if (!(passed[0] | passed[1] | passed[2] | passed[3])) continue;
        for (int k = 0; k < MIN(4, size[0] - x); k++) {
            const uint32_t near = wh_blocks_within(size, (int[]){x + k, y, z}, distance);
            reach->of_low |= passed[k] & LOW ? near : 0;
            reach->of_high |= passed[k] & HIGH ? near : 0;
        }
    }
}

wh_reach wh_reach_of(const wh_view *view, double *values, double low, double high, int distance) {
    const int *size = view->fields.size;
    ptrdiff_t hole = view->has_no_solid ? WH_NO_HOLE : wh_view_hole(view, 0);
    for (; hole != WH_NO_HOLE; hole = wh_view_hole(view, hole + 1)) values[hole] = NAN;
    wh_reach reach = {0};
    for (int z = 0; z < size[2]; z = stretch_end(size[2], distance, z)) {
        for (int y = 0; y < size[1]; y = stretch_end(size[1], distance, y)) {
            reach_of_rows(view, values, y, z, low, high, distance, &reach);
        }
    }
    return reach;
}
