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

/** Runs the statement that follows once per fluid cell inside the block, with its index. */
#define WH_EACH_FLUID_CELL(block, at)                                                              \
    for (ptrdiff_t wh_z = 0; wh_z < (block)->size[2]; wh_z++)                                      \
        for (ptrdiff_t wh_y = 0; wh_y < (block)->size[1]; wh_y++)                                  \
            for (ptrdiff_t wh_row = wh_y * (block)->stride[1] + wh_z * (block)->stride[2],         \
                           (at) = wh_row;                                                          \
                 (at) < wh_row + (block)->size[0]; (at)++)                                         \
                if ((block)->fluid[at])

#endif
