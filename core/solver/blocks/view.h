/* A block's fields with a halo, and their gradients, in the user's units. */
#pragma once

#include "solver/blocks/region.h"

#include <whorl/indicator.h>

/* Without fused multiply-add, so that every processor gives the same bits. */
#ifdef __x86_64__
#define WH_WIDE_VECTORS __attribute__((target_clones("avx2", "default")))
#else
#define WH_WIDE_VECTORS
#endif

enum { WH_VIEW_SPARES = 4 };

/** Lives in the thread's scratch memory, until that thread makes another view. */
typedef struct wh_view {
    wh_block_fields fields;
    /* Indexed like the fields. The values are in the order of wh_content. */
    double *value[WH_READ_MEANS], *spare[WH_VIEW_SPARES];
    size_t stride;    /* between those arrays */
    ptrdiff_t corner; /* the index of the halo's first cell; negative */
    /* If no cell is solid, fluid lacks only where no block of this level lies beside it. */
    bool has_no_solid;
} wh_view;

/** Of a reader's region, which is the node with a margin of one cell. Any thread. */
wh_view wh_view_read(const wh_blocks *solver, const wh_node *node, const wh_reader *reader,
                     size_t region);

/** Of the initial fields, outside the fixed bodies. Main thread. */
wh_view wh_view_initial(wh_blocks *solver, const wh_node *node);

void wh_view_differentiate(wh_view *view);

/** d value / d x_axis at a cell inside the block: central, or else one-sided. */
double wh_view_derivative(const wh_view *view, const double *value, const int cell[3], int axis);

/** The first cell from `at` on that has no fluid, in the block or its halo. */
ptrdiff_t wh_view_hole(const wh_view *view, ptrdiff_t at);
enum { WH_NO_HOLE = G_MAXINT };

static inline ptrdiff_t wh_view_index(const wh_view *view, const int cell[3]) {
    return cell[0] + cell[1] * view->fields.stride[1] + cell[2] * view->fields.stride[2];
}

static inline void wh_view_gradient(const wh_view *view, ptrdiff_t at, double gradient[3][3]) {
    for (int a = 0; a < 3; a++) {
        for (int b = 0; b < 3; b++) gradient[a][b] = view->fields.gradient[a][b][at];
    }
}

static inline bool wh_initial_varies(const wh_case *spec) {
    return spec->initial_velocity.function || spec->initial_pressure.function ||
           spec->initial_temperature.function;
}
