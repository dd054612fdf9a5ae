/* A flat mesh of triangles, in the user's units. Nodes follow a Hilbert curve and triangles their
 * lowest node, so neighbours are close in memory, and the numbering in the file leaves no trace. */
#pragma once

#include "base/error.h"
#include "geometry/shape.h"

#include <glib.h>
#include <whorl/triangles.h>

typedef struct wh_mesh_line {
    int32_t node[2];
    int32_t group;
} wh_mesh_line;

/** A mesh as a file lists it: in any order and orientation, with repeats and unused nodes. */
typedef struct wh_mesh_elements {
    GArray *nodes; /* of double[3] */
    GArray *faces; /* of int32_t[4]; a triangle ends in -1 */
    GArray *lines; /* of wh_mesh_line */
    GTree *names;  /* a group's number -> its name, if it has one */
} wh_mesh_elements;

/** A physical group of lines. */
typedef struct wh_mesh_group {
    int32_t number;
    char *name; /* the number, if the file gives none */
    size_t line_count;
    int32_t (*lines)[2]; /* nodes; they need not be on the rim */
} wh_mesh_group;

/** The fields that <whorl/triangles.h> also has mean the same there. */
typedef struct wh_triangle_mesh {
    char *path;
    size_t node_count, site_count, triangle_count, edge_count, group_count;
    double (*position)[3];
    int32_t (*triangles)[3];
    int32_t *site;
    int32_t *first_around, *around;
    wh_mesh_edge *edges; /* sorted by their nodes */
    wh_mesh_group *groups;
    wh_box bounds;
    double area;
    double min_altitude; /* twice the area over the longest edge, in triangle `thinnest` */
    size_t thinnest;
} wh_triangle_mesh;

/** Splits quadrilaterals and finds the rim. Refuses a mesh that is empty, bent or folded. */
wh_status wh_triangle_mesh_build(const wh_mesh_elements *elements, const char *path,
                                 wh_triangle_mesh **built, wh_error *err);
void wh_triangle_mesh_free(wh_triangle_mesh *mesh);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(wh_triangle_mesh, wh_triangle_mesh_free)

/** Lists the corners around each site anew. */
void wh_triangle_mesh_link(wh_triangle_mesh *mesh);

wh_mesh_edge wh_rim_edge_of(const wh_triangle_mesh *mesh, int32_t triangle, int32_t from,
                            int32_t to);

/** The rim edge between two nodes, in either order, or NULL. */
const wh_mesh_edge *wh_rim_edge_between(const wh_triangle_mesh *mesh, const int32_t node[2]);

/** True if the edge lies on that side of the bounding box; 2 * axis + 1 is the upper one. */
bool wh_rim_edge_on_side(const wh_triangle_mesh *mesh, const wh_mesh_edge *edge, int side);

/** Gives the nodes on opposite sides of each periodic axis one site, and takes those sides from the
 *  rim. `where` is the place in the case that asks for it. */
wh_status wh_triangle_mesh_join(wh_triangle_mesh *mesh, const bool periodic[2], const char *where,
                                wh_error *err);

static inline const double (*wh_positions(const wh_triangle_mesh *mesh))[3] {
    return (const double(*)[3])mesh->position;
}
