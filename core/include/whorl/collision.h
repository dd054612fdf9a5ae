/* The collision role. <whorl/kernel.h> builds this vtable from one function. */
#ifndef WHORL_COLLISION_H
#define WHORL_COLLISION_H

#include <whorl/plugin.h>

/** What acts on the cells of one level. The acceleration of a cell is
 *      acceleration + acceleration_field[cell] + buoyancy * temperature,
 *  applied after Guo et al. (2002): its velocity is momentum / inertia + acceleration / 2. */
typedef struct wh_relaxation {
    size_t struct_size;
    double tau, tau_heat;
    double smagorinsky; /* C_s, or zero */
    double acceleration[3];
    double buoyancy[3];
    bool forced; /* false if all three terms are zero in every cell */
} wh_relaxation;

/** A run of cells. The arrays hold doubles or floats, as the kernel was asked for, and need no
 *  alignment. `out` may be any permutation of `in`, so read a whole cell before writing to it.
 *  Nothing past `count` may be written, and a cell's result may not depend on its place. */
typedef struct wh_cells {
    size_t struct_size;
    size_t count;
    void *const *in;                   /* one array per population */
    void *const *out;                  /* likewise */
    const void *acceleration_field[3]; /* all NULL, or one array per axis */
    ptrdiff_t prefetch; /* bytes from `in` to the cells that come next; zero: do not prefetch */
    /* Since ABI 1.1. Memory that a later call needs, at most a third as much as these cells take.
     * A kernel may prefetch it evenly as it goes. */
    const void *later;
    size_t later_bytes;
} wh_cells;

/** Relaxes flow and heat together. Worker threads: no allocation, no I/O. */
typedef void wh_collide_fn(const void *config, const wh_model *model,
                           const wh_relaxation *relaxation, const wh_cells *cells);

typedef struct wh_collision_vtable {
    size_t struct_size;
    /* Required. The kernel for the model's lattice and instruction set. Blocks ask for the model's
     * precision, and ghost cells for double. */
    wh_collide_fn *(*kernel)(const void *config, const wh_model *model, wh_precision precision);
    /* Required. The state that the kernel leaves unchanged. */
    wh_equilibrium_fn *(*equilibrium)(const void *config, const wh_model *model);
    /* Optional. Writes the q x q matrix K, row by row, with f* = f - K (f - feq) near rest. It
     * gives each moment's rescaling between levels. By default the core measures it on the
     * kernel, which is right for any collision that is differentiable at rest. */
    void (*rates)(const void *config, const wh_model *model, double tau, double *matrix);
} wh_collision_vtable;

#endif
