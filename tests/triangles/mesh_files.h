/* Meshes for Criterion tests. */
#pragma once

#include "meshes.h"
#include "support.h"

/** Lives until the test ends. */
static inline const char *test_mesh_bytes(test_grid grid, size_t *size) {
    return test_keep(test_mesh_file(grid, size));
}

/** Writes the file into the test's folder. */
static inline void test_write_mesh(const char *path, test_grid grid) {
    size_t size = 0;
    const char *bytes = test_mesh_bytes(grid, &size);
    test_write_bytes(path, bytes, size);
}
