/* `whorl plugins --verify`: the conformance checks for each role. */
#pragma once

#include "base/error.h"

/** Checks the plugin in `path` with its default parameters, and prints what it finds. Fails with
 *  WH_BAD_INPUT if the file is no plugin or does not pass. */
wh_status wh_verify_plugin(const char *path, wh_error *err);
