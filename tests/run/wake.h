/* Runs of wake.lua, and their comparison. */
#pragma once

#include "support.h"

/** "run wake.lua", to which the arguments are added. */
const char *run_wake(void);

/** Expects the same checksum, results, CSV files and list of frames, to the bit. */
void expect_same_run(const test_run *found, const test_run *wanted, const char *how);
