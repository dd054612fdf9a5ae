/* The indicator role: a number per cell, which the core compares with `above` and `below`. */
#ifndef WHORL_INDICATOR_H
#define WHORL_INDICATOR_H

#include <whorl/plugin.h>

/** One block's fields in the user's units, with a halo one cell deep (none along z in 2D). Every
 *  array is indexed by x + y * stride[1] + z * stride[2], each from -1 to size[axis]. */
typedef struct wh_block_fields {
    size_t struct_size;
    int dimension, level;
    int size[3];
    ptrdiff_t stride[3];
    double cell;   /* edge length */
    double speed;  /* the case's largest expected speed */
    double length; /* the domain's shortest side */
    /* Zero in solids, and in the halo where no block of this level lies. Fields are zero there. */
    const uint8_t *fluid;
    const double *velocity[3], *pressure;
    const double *temperature;    /* NULL without heat */
    const double *gradient[3][3]; /* d u_a / d x_b at [a][b]; not in the halo */
} wh_block_fields;

typedef struct wh_indicator_vtable {
    size_t struct_size;
    /* Required; worker threads. Sets values[cell] for the fluid cells inside the block. `values`
     * and `scratch` (three arrays, the plugin's to use) are indexed like the fields. */
    void (*evaluate)(const void *config, const wh_block_fields *block, double *values,
                     double *const scratch[3]);
} wh_indicator_vtable;

// clang-format off
#define WH_EACH_CELL_WITHIN(block, at, rim, rim_z)                                                 \
    for (ptrdiff_t wh_z = -(rim_z); wh_z < (block)->size[2] + (rim_z); wh_z++)                     \
        for (ptrdiff_t wh_y = -(rim); wh_y < (block)->size[1] + (rim); wh_y++)                     \
            for (ptrdiff_t wh_row = wh_y * (block)->stride[1] + wh_z * (block)->stride[2],         \
                           wh_end = wh_row + (block)->size[0] + (rim), (at) = wh_row - (rim);      \
                 (at) < wh_end; (at)++)

/** These run the statement that follows once per cell of the block, with its index. The core reads
 *  no value of a solid cell, so a loop that is to be vectorised need not skip them. */
#define WH_EACH_CELL(block, at) WH_EACH_CELL_WITHIN(block, at, 0, 0)
#define WH_EACH_CELL_WITH_HALO(block, at) WH_EACH_CELL_WITHIN(block, at, 1, (block)->dimension - 2)
#define WH_EACH_FLUID_CELL(block, at) WH_EACH_CELL(block, at) if ((block)->fluid[at])
// clang-format on

/** d u_b / d x_a - d u_a / d x_b: in 2D, (a, b) = (0, 1) gives the signed vorticity. */
static inline double wh_curl(const wh_block_fields *block, int a, int b, ptrdiff_t at) {
    return block->gradient[b][a][at] - block->gradient[a][b][at];
}

/** The square of the vorticity: 2 R:R, with R the rate of rotation. */
static inline double wh_vorticity_squared(const wh_block_fields *block, ptrdiff_t at) {
    const double z = wh_curl(block, 0, 1, at);
    if (block->dimension == 2) return z * z;
    const double x = wh_curl(block, 1, 2, at), y = wh_curl(block, 2, 0, at);
    return x * x + y * y + z * z;
}

/** The square of the strain rate: 2 S:S. */
static inline double wh_strain_rate_squared(const wh_block_fields *block, ptrdiff_t at) {
    const double *const(*du)[3] = block->gradient;
    const double xx = du[0][0][at], yy = du[1][1][at], xy = du[0][1][at] + du[1][0][at];
    const double planar = 2 * (xx * xx + yy * yy) + xy * xy;
    if (block->dimension == 2) return planar;
    const double zz = du[2][2][at], xz = du[0][2][at] + du[2][0][at];
    const double yz = du[1][2][at] + du[2][1][at];
    return planar + 2 * zz * zz + (xz * xz + yz * yz);
}

/** Q = (R:R - S:S) / 2 */
static inline double wh_q_criterion(const wh_block_fields *block, ptrdiff_t at) {
    return (wh_vorticity_squared(block, at) - wh_strain_rate_squared(block, at)) / 4;
}

#endif
