/* The ghosts between a leaf and the finer leaves beside it (see <whorl/streaming.h>). The coarse
 * leaf looks after both kinds: the coarse ghosts in its halo, and the children of its own cells. */
#pragma once

#include "solver/blocks/links.h"

struct wh_shell {
    /* Parents of fine ghosts, by cell. Ghost k * pitch + p is child k of parent p. */
    size_t families, pitch, ghost_stride;
    uint32_t *parent;
    int32_t *family_at; /* per cell of the block; -1 if none */
    uint8_t *fluid_children;
    int32_t *around;
    uint64_t numbering; /* a hash of where the fine ghosts lie in their arrays */

    /* What they are split from, as arrays on the sources' board: leaves, and then coarse ghosts. */
    int32_t *source_at; /* per cell with a halo; -1 if none */
    size_t leaf_sources, first_covered, covered, source_stride;

    /* The coarse ghosts from this one on come child by child, on the children's board. */
    size_t first_unmerged;
    uint8_t *covered_children;

    /* The fine ghosts that are streamed into, on the stream's board. */
    int32_t *streamed_at; /* per ghost; -1 if it is not one of them */
    size_t streamed, streamed_stride;
    uint32_t streamed_slot;
    wh_link_set links;
    /* What streams into them from this shell's own fresh ghosts needs no order. */
    wh_run *own_runs;
    size_t own_run_count;

    /* Only if ghosts are handed back. */
    uint8_t *entry;
    uint32_t *cut;
};

/** Plans a block's shell, given the bits of each cell's cut links (NULL if none is cut). */
void wh_shell_plan(wh_blocks *solver, wh_block *block, const uint32_t *cut_links);

/** Gives a block that has a shell its wh_ghost_state, for the present mesh. Main thread. */
void wh_shell_furnish(wh_blocks *solver, wh_block *block);

/** The index of a fine ghost among the fresh ones. */
static inline size_t wh_ghost_index(const wh_shell *shell, size_t parent_cell, size_t child) {
    return child * shell->pitch + shell->family_at[parent_cell];
}

/** Evaluates the acceleration field at the ghosts. Main thread. */
void wh_shell_prescribe(wh_blocks *solver, const wh_block *block, int64_t tick);

/** Fills, collides and posts all ghosts, after both levels' sweeps at `tick`. */
void wh_shell_couple(const wh_blocks *solver, const wh_block *block, int64_t tick);

/** A step of the fine ghosts alone. */
void wh_shell_stream(const wh_blocks *solver, const wh_block *block, int64_t tick);

/** What the fine ghosts give back to their parents: two arrays of populations * pitch values in
 *  scratch memory, the addends and then the shares to keep. */
const double *wh_shell_coalesce(const wh_blocks *solver, const wh_block *block, int64_t tick);

/** The bucket of a block's ghosts. */
static inline size_t wh_ghost_bucket(const wh_block *block, wh_producer producer) {
    return block->duties.bucket + block->layout->slabs + producer - WH_COARSE_GHOST;
}
