/* A libFuzzer target is a file fuzz_NAME.c, named in meson.build, that defines the two functions
 * below. `./dev fuzz SECONDS NAME` runs it. */
#pragma once

#include <glib.h>
#include <stddef.h>
#include <stdint.h>

/** Generates valid inputs to start from, and passes each to fuzz_add_seed(). */
void fuzz_make_seeds(void);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void fuzz_add_seed(const void *bytes, size_t size);

/** The path of a scratch file that holds the bytes until the next call. */
const char *fuzz_file(const void *bytes, size_t size);
