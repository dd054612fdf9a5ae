/* A few cells in double precision, and a collision plugin's kernel called on them. */
#pragma once

#include "cli/verify/audit.h"

#include <whorl/collision.h>

enum { WH_BATCH = 33 }; /* two of the widest vectors, and one cell */

typedef struct wh_test_cell {
    double f[WH_MAX_POPULATIONS];
    double acceleration[3];
} wh_test_cell;

typedef struct wh_collider {
    wh_subject subject;
    wh_collide_fn *kernel;
    wh_relaxation relaxation;
    bool force_field; /* the cells' own accelerations are passed on */
} wh_collider;

/** False if the plugin refuses the model, or fails to give its kernels. Close with
 *  wh_subject_close(). */
bool wh_collider_open(wh_collider *collider, wh_audit *audit, wh_model model);

/** Collides at most WH_BATCH cells as the solver does: in place, with opposite directions swapped,
 *  and unaligned. Returns false if the kernel wrote outside them. */
bool wh_collide_batch(const wh_collider *collider, size_t count, const wh_test_cell *before,
                      wh_test_cell *after);

wh_test_cell wh_collide_one(const wh_collider *collider, const wh_test_cell *cell);

/** The sum of c_a c_b f over a lattice; an axis of -1 leaves its factor out. */
double wh_moment(const wh_lattice *lattice, const double *f, int a, int b);

/** The largest, over all populations; NaN if any is. */
double wh_cell_difference(const wh_test_cell *one, const wh_test_cell *other);
