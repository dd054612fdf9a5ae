/* Loose triangles, and STL files made of them. */
#pragma once

#include "geometry/vec.h"

#include <glib.h>

typedef struct triangle {
    vec corner[3];
} triangle;

/** An empty array of triangles. */
GArray *soup_new(void);

/** Twelve triangles that face outward: two for each of xmin, xmax, ymin, and so on. */
void soup_add_box(GArray *soup, wh_box box);

/** 4 `rings` (`rings` - 1) triangles that face outward, from the south pole to the north. */
void soup_add_sphere(GArray *soup, vec center, double radius, int rings);

void soup_flip(GArray *soup, size_t first, size_t count);

GString *soup_ascii(const GArray *soup);
GString *soup_binary(const GArray *soup);
