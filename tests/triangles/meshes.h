/* Gmsh files made to order. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/** A grid of cells, with the physical curves "left", "right", "bottom" and "top". */
typedef struct test_grid {
    int nx, ny;
    double width, height; /* zero: 1 */
    double jitter;        /* how far inner nodes are moved at random, in cells */
    bool ring;            /* bent into radii 0.5 ("bottom") to 1 ("top"); nx cells go round */
    bool quadrilaterals;
    /* How it is saved. */
    bool version_4, binary, swapped;
    bool scrambled; /* sparse tags, mixed orientation, second order and an unused node */
} test_grid;

/** The file's bytes, for the caller to g_free(). */
char *test_mesh_file(test_grid grid, size_t *size);
