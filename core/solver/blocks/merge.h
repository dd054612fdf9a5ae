/* Merging fine cells into their parents, in batches of a few families that stay in the cache. */
#pragma once

#include "solver/blocks/state.h"

/** Between the arrays of a batch of children. */
enum { WH_BATCH_STRIDE = 136 };

/** The memory that the batches of so many families take, and a child's place in it. */
size_t wh_batched_values(const wh_blocks *solver, size_t families);
size_t wh_batched_child(const wh_blocks *solver, size_t families, size_t family, size_t child);

/** Writes the parents' populations to arrays `stride` apart. */
void wh_merge_batches(const wh_blocks *solver, int fine_level, double *batches, size_t families,
                      const uint8_t *fluid_children, double *parents, size_t stride);
