#include "mesh/triangle_mesh.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TRIANGLES_AT_NODE = 1000 };
static const double flatness = 1e-6;        /* of z, relative to the mesh's extent */
static const double least_altitude = 1e-12; /* likewise; below it an area is rounding */

static double extent_of(const wh_box *box) {
    return fmax(box->max[0] - box->min[0], box->max[1] - box->min[1]);
}

/* ---- Nodes ---- */

typedef struct ranked_node {
    uint64_t rank;
    int32_t index;
} ranked_node;

static uint64_t hilbert_rank(uint32_t x, uint32_t y) {
    uint64_t rank = 0;
    for (int bit = 31; bit >= 0; bit--) {
        const uint32_t right = (x >> bit) & 1U, up = (y >> bit) & 1U;
        rank = rank << 2 | ((3 * right) ^ up);
        if (up) continue;
        const uint32_t old_x = x; /* the curve is mirrored in the lower quadrants */
        x = right ? ~y : y;
        y = right ? ~old_x : old_x;
    }
    return rank;
}

static int compare_ranks(const void *a, const void *b) {
    const ranked_node *x = a, *y = b;
    return x->rank != y->rank ? (x->rank > y->rank) - (x->rank < y->rank) : x->index - y->index;
}

/* Keeps the nodes that are corners of faces. `renumbered` gets their new indices, and else -1. */
static wh_status take_nodes(wh_triangle_mesh *mesh, const wh_mesh_elements *elements,
                            int32_t *renumbered, wh_error *err) {
    const double(*nodes)[3] = (const double(*)[3])elements->nodes->data;
    const int32_t *corners = (const int32_t *)elements->faces->data;
    g_autofree ranked_node *used = g_new(ranked_node, elements->nodes->len);
    wh_box box = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
    size_t count = 0;
    for (size_t n = 0; n < elements->nodes->len; n++) renumbered[n] = -1;
    for (size_t k = 0; k < 4 * (size_t)elements->faces->len; k++) {
        const int32_t node = corners[k];
        if (node < 0 || renumbered[node] == 0) continue;
        renumbered[node] = 0;
        used[count++].index = node;
        for (int a = 0; a < 3; a++) {
            box.min[a] = fmin(box.min[a], nodes[node][a]);
            box.max[a] = fmax(box.max[a], nodes[node][a]);
        }
    }
    const double extent = extent_of(&box);
    if (box.max[2] - box.min[2] > flatness * extent) {
        return wh_fail(
            err, WH_BAD_INPUT,
            "%s: z runs from %g to %g, but a mesh must be flat; draw it in the x-y plane",
            mesh->path, box.min[2], box.max[2]);
    }
    for (size_t n = 0; n < count; n++) {
        const double *p = nodes[used[n].index], whole = extent > 0 ? extent : 1;
        used[n].rank = hilbert_rank((uint32_t)((p[0] - box.min[0]) / whole * UINT32_MAX),
                                    (uint32_t)((p[1] - box.min[1]) / whole * UINT32_MAX));
    }
    qsort(used, count, sizeof *used, compare_ranks);
    box.min[2] = box.max[2] = 0;
    mesh->bounds = box;
    mesh->node_count = mesh->site_count = count;
    mesh->position = g_malloc0_n(count, sizeof *mesh->position);
    mesh->site = g_new(int32_t, count);
    for (size_t n = 0; n < count; n++) {
        renumbered[used[n].index] = mesh->site[n] = (int32_t)n;
        memcpy(mesh->position[n], nodes[used[n].index], sizeof(double[2]));
    }
    return WH_OK;
}

/* ---- Triangles ---- */

/* Negative if the corners run clockwise. */
static double signed_altitude(const wh_triangle_mesh *mesh, int32_t i, int32_t j, int32_t k) {
    const double *a = mesh->position[i], *b = mesh->position[j], *c = mesh->position[k];
    const double ux = b[0] - a[0], uy = b[1] - a[1], vx = c[0] - a[0], vy = c[1] - a[1];
    const double wx = c[0] - b[0], wy = c[1] - b[1];
    const double longest = fmax(ux * ux + uy * uy, fmax(vx * vx + vy * vy, wx * wx + wy * wy));
    return longest > 0 ? (ux * vy - uy * vx) / sqrt(longest) : 0;
}

/* Counter-clockwise, from the lowest node. */
static void add_triangle(wh_triangle_mesh *mesh, int32_t a, int32_t b, int32_t c) {
    const bool clockwise = signed_altitude(mesh, a, b, c) < 0;
    const int32_t corner[3] = {a, clockwise ? c : b, clockwise ? b : c};
    int first = 0;
    for (int k = 1; k < 3; k++) first = corner[k] < corner[first] ? k : first;
    int32_t *triangle = mesh->triangles[mesh->triangle_count++];
    for (int k = 0; k < 3; k++) triangle[k] = corner[(first + k) % 3];
}

/* The thinner half's altitude if the cut runs from corner k; negative if it runs outside. */
static double cut_quality(const wh_triangle_mesh *mesh, const int32_t quad[4], int k) {
    const double one = signed_altitude(mesh, quad[k], quad[(k + 1) % 4], quad[(k + 2) % 4]);
    const double other = signed_altitude(mesh, quad[(k + 2) % 4], quad[(k + 3) % 4], quad[k]);
    return copysign(fmin(fabs(one), fabs(other)), one * other);
}

/* Cuts so as to allow the longer step; on a tie, as in a rectangle, from the lowest node. */
static void add_quadrilateral(wh_triangle_mesh *mesh, const int32_t quad[4]) {
    int k = 0;
    for (int other = 1; other < 4; other++) k = quad[other] < quad[k] ? other : k;
    if (cut_quality(mesh, quad, (k + 1) % 4) > (1 + 1e-6) * cut_quality(mesh, quad, k)) k++;
    for (int half = k; half <= k + 2; half += 2) {
        const int32_t a = quad[half % 4], b = quad[(half + 1) % 4], c = quad[(half + 2) % 4];
        if (a != b && b != c && c != a) add_triangle(mesh, a, b, c); /* it may be a wedge */
    }
}

static int compare_triangles(const void *a, const void *b) {
    const int32_t *x = a, *y = b;
    return x[0] != y[0] ? x[0] - y[0] : x[1] != y[1] ? x[1] - y[1] : x[2] - y[2];
}

static void take_triangles(wh_triangle_mesh *mesh, const GArray *faces, const int32_t *renumbered) {
    mesh->triangles = g_malloc_n(2 * (size_t)faces->len, sizeof *mesh->triangles);
    for (size_t i = 0; i < faces->len; i++) {
        const int32_t *face = (const int32_t *)faces->data + 4 * i;
        int32_t corner[4];
        for (int k = 0; k < 4; k++) corner[k] = face[k] < 0 ? -1 : renumbered[face[k]];
        if (corner[3] < 0) {
            add_triangle(mesh, corner[0], corner[1], corner[2]);
        } else {
            add_quadrilateral(mesh, corner);
        }
    }
    /* Version 2 of Gmsh's format repeats a face for each group that it is in. */
    qsort(mesh->triangles, mesh->triangle_count, sizeof *mesh->triangles, compare_triangles);
    size_t kept = 0;
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        if (kept > 0 && compare_triangles(mesh->triangles[t], mesh->triangles[kept - 1]) == 0) {
            continue;
        }
        memmove(mesh->triangles[kept++], mesh->triangles[t], sizeof *mesh->triangles);
    }
    mesh->triangle_count = kept;
    mesh->triangles = g_realloc_n(mesh->triangles, kept, sizeof *mesh->triangles);
}

static wh_status fail_at(const wh_triangle_mesh *mesh, size_t node, const char *cause,
                         wh_error *err) {
    return wh_fail(err, WH_BAD_INPUT, "%s: at (%g, %g), %s; mend the geometry and mesh it again",
                   mesh->path, mesh->position[node][0], mesh->position[node][1], cause);
}

static wh_status measure_triangles(wh_triangle_mesh *mesh, wh_error *err) {
    mesh->min_altitude = INFINITY;
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        const int32_t *corner = mesh->triangles[t];
        const double altitude = signed_altitude(mesh, corner[0], corner[1], corner[2]);
        if (!(altitude > least_altitude * extent_of(&mesh->bounds))) {
            return fail_at(mesh, (size_t)corner[0], "a triangle has no area", err);
        }
        if (altitude < mesh->min_altitude) {
            mesh->min_altitude = altitude;
            mesh->thinnest = t;
        }
        double gradient[3][2];
        mesh->area += wh_triangle_gradients(wh_positions(mesh), corner, gradient);
    }
    return WH_OK;
}

void wh_triangle_mesh_link(wh_triangle_mesh *mesh) {
    const size_t corners = 3 * mesh->triangle_count;
    g_free(mesh->first_around);
    g_free(mesh->around);
    int32_t *first = mesh->first_around = g_new0(int32_t, mesh->site_count + 1);
    mesh->around = g_new(int32_t, corners);
    for (size_t k = 0; k < corners; k++) first[mesh->site[mesh->triangles[k / 3][k % 3]]]++;
    for (size_t s = 0; s < mesh->site_count; s++) first[s + 1] += first[s];
    for (size_t k = corners; k-- > 0;) {
        mesh->around[--first[mesh->site[mesh->triangles[k / 3][k % 3]]]] = (int32_t)k;
    }
}

/* ---- The rim ---- */

static int32_t node_after(const wh_triangle_mesh *mesh, int32_t corner, int steps) {
    return mesh->triangles[corner / 3][(corner % 3 + steps) % 3];
}

wh_mesh_edge wh_rim_edge_of(const wh_triangle_mesh *mesh, int32_t triangle, int32_t from,
                            int32_t to) {
    const double dx = mesh->position[to][0] - mesh->position[from][0];
    const double dy = mesh->position[to][1] - mesh->position[from][1], length = hypot(dx, dy);
    return (wh_mesh_edge){{from, to}, triangle, {dy / length, -dx / length}, length};
}

/* An edge that leaves the node is on the rim unless another triangle comes back along it. */
static wh_status add_rim_at(const wh_triangle_mesh *mesh, size_t node, GArray *edges,
                            wh_error *err) {
    const int32_t *around = mesh->around + mesh->first_around[node];
    const int count = mesh->first_around[node + 1] - mesh->first_around[node];
    if (count == 0) return fail_at(mesh, node, "a quadrilateral has no area", err);
    if (count > MAX_TRIANGLES_AT_NODE) {
        return fail_at(mesh, node, "more than 1000 triangles share a node", err);
    }
    for (int i = 0; i < count; i++) {
        const int32_t to = node_after(mesh, around[i], 1);
        bool inner = false;
        for (int j = 0; j < count; j++) {
            if (j != i && node_after(mesh, around[j], 1) == to) {
                return fail_at(mesh, node, "triangles overlap", err);
            }
            inner |= node_after(mesh, around[j], 2) == to;
        }
        if (inner) continue;
        const wh_mesh_edge edge = wh_rim_edge_of(mesh, around[i] / 3, (int32_t)node, to);
        g_array_append_val(edges, edge);
    }
    return WH_OK;
}

static int compare_edges(const void *a, const void *b) {
    const int32_t *x = ((const wh_mesh_edge *)a)->node, *y = ((const wh_mesh_edge *)b)->node;
    return x[0] != y[0] ? x[0] - y[0] : x[1] - y[1];
}

static wh_status find_rim(wh_triangle_mesh *mesh, wh_error *err) {
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(wh_mesh_edge));
    for (size_t n = 0; n < mesh->node_count; n++) WH_TRY(add_rim_at(mesh, n, edges, err));
    g_array_sort(edges, compare_edges);
    mesh->edges = g_array_steal(edges, &mesh->edge_count);
    return WH_OK;
}

const wh_mesh_edge *wh_rim_edge_between(const wh_triangle_mesh *mesh, const int32_t node[2]) {
    const wh_mesh_edge *found = NULL;
    for (int k = 0; k < 2 && !found && mesh->edge_count > 0; k++) {
        const wh_mesh_edge key = {.node = {node[k], node[1 - k]}};
        found = bsearch(&key, mesh->edges, mesh->edge_count, sizeof key, compare_edges);
    }
    return found;
}

bool wh_rim_edge_on_side(const wh_triangle_mesh *mesh, const wh_mesh_edge *edge, int side) {
    const int axis = side / 2;
    const double plane = side % 2 ? mesh->bounds.max[axis] : mesh->bounds.min[axis];
    const double tolerance = 1e-4 * edge->length;
    return fabs(mesh->position[edge->node[0]][axis] - plane) <= tolerance &&
           fabs(mesh->position[edge->node[1]][axis] - plane) <= tolerance;
}

/* ---- Groups ---- */

static int compare_groups(const void *a, const void *b) {
    return ((const wh_mesh_line *)a)->group - ((const wh_mesh_line *)b)->group;
}

static void take_groups(wh_triangle_mesh *mesh, const wh_mesh_elements *elements,
                        const int32_t *renumbered) {
    g_autoptr(GArray) sorted = g_array_copy(elements->lines);
    g_autoptr(GArray) groups = g_array_new(FALSE, FALSE, sizeof(wh_mesh_group));
    g_array_sort(sorted, compare_groups);
    const wh_mesh_line *lines = (const wh_mesh_line *)sorted->data;
    for (size_t first = 0, end = 0; first < sorted->len; first = end) {
        wh_mesh_group group = {.number = lines[first].group};
        while (end < sorted->len && lines[end].group == group.number) end++;
        const char *name = g_tree_lookup(elements->names, GINT_TO_POINTER(group.number));
        group.name = name ? g_strdup(name) : g_strdup_printf("%d", group.number);
        group.line_count = end - first;
        group.lines = g_malloc_n(group.line_count, sizeof *group.lines);
        for (size_t i = first; i < end; i++) {
            for (int k = 0; k < 2; k++) group.lines[i - first][k] = renumbered[lines[i].node[k]];
        }
        g_array_append_val(groups, group);
    }
    mesh->groups = g_array_steal(groups, &mesh->group_count);
}

wh_status wh_triangle_mesh_build(const wh_mesh_elements *elements, const char *path,
                                 wh_triangle_mesh **built, wh_error *err) {
    if (elements->faces->len == 0) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: the mesh has no triangles or quadrilaterals. Mesh it with 'gmsh -2', "
                       "and if it has physical groups, put the fluid in a Physical Surface",
                       path);
    }
    g_autoptr(wh_triangle_mesh) mesh = g_new0(wh_triangle_mesh, 1);
    g_autofree int32_t *renumbered = g_new(int32_t, elements->nodes->len);
    mesh->path = g_strdup(path);
    WH_TRY(take_nodes(mesh, elements, renumbered, err));
    take_triangles(mesh, elements->faces, renumbered);
    WH_TRY(measure_triangles(mesh, err));
    wh_triangle_mesh_link(mesh);
    WH_TRY(find_rim(mesh, err));
    take_groups(mesh, elements, renumbered);
    *built = g_steal_pointer(&mesh);
    return WH_OK;
}

void wh_triangle_mesh_free(wh_triangle_mesh *mesh) {
    if (!mesh) return;
    for (size_t g = 0; g < mesh->group_count; g++) {
        g_free(mesh->groups[g].name);
        g_free(mesh->groups[g].lines);
    }
    g_free(mesh->groups);
    g_free(mesh->edges);
    g_free(mesh->around);
    g_free(mesh->first_around);
    g_free(mesh->site);
    g_free(mesh->triangles);
    g_free(mesh->position);
    g_free(mesh->path);
    g_free(mesh);
}
