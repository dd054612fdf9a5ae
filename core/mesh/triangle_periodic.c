/* Periodic sides: each rim edge on an upper side is the image of one on the lower side. */
#include "mesh/triangle_mesh.h"

#include <math.h>

typedef struct side_edge {
    double along;    /* where it begins */
    int32_t node[2]; /* in the order of `along` */
    size_t index;
} side_edge;

static int compare_along(const void *a, const void *b) {
    const double x = ((const side_edge *)a)->along, y = ((const side_edge *)b)->along;
    return (x > y) - (x < y);
}

static GArray *edges_on_side(const wh_triangle_mesh *mesh, int side) {
    GArray *found = g_array_new(FALSE, FALSE, sizeof(side_edge));
    const int along = 1 - side / 2;
    for (size_t e = 0; e < mesh->edge_count; e++) {
        const int32_t *node = mesh->edges[e].node;
        if (!wh_rim_edge_on_side(mesh, &mesh->edges[e], side)) continue;
        const int low = mesh->position[node[1]][along] < mesh->position[node[0]][along];
        const side_edge edge = {mesh->position[node[low]][along], {node[low], node[1 - low]}, e};
        g_array_append_val(found, edge);
    }
    g_array_sort(found, compare_along);
    return found;
}

/* While sides are joined, site[] leads from each node towards the lowest of its images. */
static int32_t lowest_image(const wh_triangle_mesh *mesh, int32_t node) {
    while (mesh->site[node] != node) node = mesh->site[node];
    return node;
}

/* Also moves the two exactly opposite each other, without which mass would leak. */
static void join_nodes(wh_triangle_mesh *mesh, int axis, int32_t lower, int32_t upper) {
    mesh->position[lower][axis] = mesh->bounds.min[axis];
    mesh->position[upper][axis] = mesh->bounds.max[axis];
    mesh->position[upper][1 - axis] = mesh->position[lower][1 - axis];
    const int32_t a = lowest_image(mesh, lower), b = lowest_image(mesh, upper);
    mesh->site[MAX(a, b)] = MIN(a, b);
}

static wh_status join_axis(wh_triangle_mesh *mesh, int axis, bool *joined, const char *where,
                           wh_error *err) {
    static const char remedy[] = "tie the two sides together with Gmsh's 'Periodic Curve'";
    g_autoptr(GArray) lower = edges_on_side(mesh, 2 * axis);
    g_autoptr(GArray) upper = edges_on_side(mesh, 2 * axis + 1);
    const char name = "xy"[axis];
    if (lower->len != upper->len || lower->len == 0) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: %s cannot be periodic in %c: it has %u edges on %cmin and %u on "
                       "%cmax; %s",
                       where, mesh->path, name, lower->len, name, upper->len, name, remedy);
    }
    for (size_t i = 0; i < lower->len; i++) {
        const side_edge *a = &g_array_index(lower, side_edge, i);
        const side_edge *b = &g_array_index(upper, side_edge, i);
        for (int k = 0; k < 2; k++) {
            const double *p = mesh->position[a->node[k]], *q = mesh->position[b->node[k]];
            if (fabs(p[1 - axis] - q[1 - axis]) > 1e-3 * mesh->edges[a->index].length) {
                return wh_fail(err, WH_BAD_INPUT,
                               "%s: %s cannot be periodic in %c: its node at (%g, %g) faces one "
                               "at (%g, %g); %s",
                               where, mesh->path, name, p[0], p[1], q[0], q[1], remedy);
            }
            join_nodes(mesh, axis, a->node[k], b->node[k]);
        }
        joined[a->index] = joined[b->index] = true;
    }
    return WH_OK;
}

wh_status wh_triangle_mesh_join(wh_triangle_mesh *mesh, const bool periodic[2], const char *where,
                                wh_error *err) {
    if (!periodic[0] && !periodic[1]) return WH_OK;
    g_autofree bool *joined = g_new0(bool, mesh->edge_count);
    for (int axis = 0; axis < 2; axis++) {
        if (periodic[axis]) WH_TRY(join_axis(mesh, axis, joined, where, err));
    }
    int32_t sites = 0;
    for (size_t n = 0; n < mesh->node_count; n++) {
        mesh->site[n] = (size_t)mesh->site[n] == n ? sites++ : mesh->site[mesh->site[n]];
    }
    mesh->site_count = (size_t)sites;
    wh_triangle_mesh_link(mesh);
    size_t kept = 0;
    for (size_t e = 0; e < mesh->edge_count; e++) {
        if (joined[e]) continue;
        const wh_mesh_edge old = mesh->edges[e]; /* its ends may have moved */
        mesh->edges[kept++] = wh_rim_edge_of(mesh, old.triangle, old.node[0], old.node[1]);
    }
    mesh->edge_count = kept;
    return WH_OK;
}
