/* The block engine's records in a checkpoint; docs/checkpoints.md has their format. */
#pragma once

#include "solver/blocks/state.h"

void wh_blocks_save(wh_engine *engine, wh_archive_writer *writer);
uint64_t wh_blocks_checksum(wh_engine *engine);

/** Sets the clock, forest and blocks. `altered` tells whether the levels differ from the saved
 *  ones. Collective. */
wh_status wh_blocks_restore(wh_blocks *solver, const wh_archive *archive, bool *altered,
                            wh_error *err);
