/* Finds the triangle at a point, in a tree of boxes over runs of triangles. */
#pragma once

#include "mesh/triangle_mesh.h"

typedef struct wh_triangle_search wh_triangle_search;

typedef struct wh_mesh_point {
    size_t triangle;
    double weight[3]; /* of its corners; one is negative just outside the mesh */
} wh_mesh_point;

/** Borrows the mesh. The caller frees the result with g_free(). */
wh_triangle_search *wh_triangle_search_new(const wh_triangle_mesh *mesh);

/** Also finds points a little outside, where a curved wall bulges beyond its edges. */
bool wh_triangle_search_find(const wh_triangle_search *search, const double point[2],
                             wh_mesh_point *found);
