/* A block beside coarser leaves merges the families on its rim as it is swept, and posts their
 * parents. A family that a body cuts, or that lies in several blocks, is posted child by child
 * instead, and merged by the shell that wants it. */
#pragma once

#include "solver/blocks/home.h"

struct wh_rim {
    size_t families;
    int32_t *family_at;      /* per cell that is a family's first child */
    uint64_t numbering;      /* a hash of that */
    uint8_t *fluid_children; /* all of them */
    wh_patches children;     /* from the block to wh_rim_children() */
};

/** NULL unless the block lies beside coarser leaves that have coarse ghosts. */
wh_rim *wh_rim_plan(const wh_home *home);

/** Where the rim's children are gathered, in scratch memory. */
double *wh_rim_children(const wh_blocks *solver, const wh_rim *rim);

/** Merges those, and posts the parents. */
void wh_rim_merge(const wh_blocks *solver, const wh_block *block);
