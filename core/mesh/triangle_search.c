#include "mesh/triangle_search.h"

#include <math.h>

enum { RUN = 8 }; /* triangles per leaf */

/* How far outside a triangle a point may be, over its longest edge. A circle of eight edges bulges
 * by a tenth of an edge. */
static const double reach = 0.1;

typedef struct rectangle {
    double min[2], max[2];
} rectangle;

/* Box 1 is the root, box k holds boxes 2k and 2k + 1, and box `leaves` + r holds run r. */
struct wh_triangle_search {
    const wh_triangle_mesh *mesh;
    size_t leaves;
    rectangle boxes[];
};

static void include(rectangle *box, const rectangle *part) {
    for (int a = 0; a < 2; a++) {
        box->min[a] = fmin(box->min[a], part->min[a]);
        box->max[a] = fmax(box->max[a], part->max[a]);
    }
}

static double longest_edge(const wh_triangle_mesh *mesh, size_t triangle) {
    double longest = 0;
    for (int k = 0; k < 3; k++) {
        const double *a = mesh->position[mesh->triangles[triangle][k]];
        const double *b = mesh->position[mesh->triangles[triangle][(k + 1) % 3]];
        longest = fmax(longest, (b[0] - a[0]) * (b[0] - a[0]) + (b[1] - a[1]) * (b[1] - a[1]));
    }
    return sqrt(longest);
}

wh_triangle_search *wh_triangle_search_new(const wh_triangle_mesh *mesh) {
    size_t leaves = 1;
    while (leaves * RUN < mesh->triangle_count) leaves *= 2;
    wh_triangle_search *search = g_malloc(sizeof *search + 2 * leaves * sizeof(rectangle));
    search->mesh = mesh;
    search->leaves = leaves;
    for (size_t k = 0; k < 2 * leaves; k++) {
        search->boxes[k] = (rectangle){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    }
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        const double margin = reach * longest_edge(mesh, t);
        for (int k = 0; k < 3; k++) {
            const double *p = mesh->position[mesh->triangles[t][k]];
            const rectangle near = {{p[0] - margin, p[1] - margin}, {p[0] + margin, p[1] + margin}};
            include(&search->boxes[leaves + t / RUN], &near);
        }
    }
    for (size_t k = 2 * leaves - 1; k > 1; k--) include(&search->boxes[k / 2], &search->boxes[k]);
    return search;
}

static double distance_to_segment(const double *p, const double *a, const double *b) {
    const double ex = b[0] - a[0], ey = b[1] - a[1], px = p[0] - a[0], py = p[1] - a[1];
    const double share = fmin(fmax((px * ex + py * ey) / (ex * ex + ey * ey), 0), 1);
    return hypot(px - share * ex, py - share * ey);
}

static void try_triangle(const wh_triangle_mesh *mesh, size_t triangle, const double point[2],
                         double *nearest, wh_mesh_point *found) {
    const int32_t *corner = mesh->triangles[triangle];
    wh_mesh_point here = {.triangle = triangle};
    double gradient[3][2], distance = INFINITY;
    wh_triangle_gradients(wh_positions(mesh), corner, gradient);
    for (int k = 0; k < 3; k++) {
        const double *a = mesh->position[corner[(k + 1) % 3]];
        const double *b = mesh->position[corner[(k + 2) % 3]];
        here.weight[k] = gradient[k][0] * (point[0] - a[0]) + gradient[k][1] * (point[1] - a[1]);
        if (here.weight[k] < 0) distance = fmin(distance, distance_to_segment(point, a, b));
    }
    if (isinf(distance)) distance = 0;
    if (distance >= *nearest || distance > reach * longest_edge(mesh, triangle)) return;
    *nearest = distance;
    *found = here;
}

bool wh_triangle_search_find(const wh_triangle_search *search, const double point[2],
                             wh_mesh_point *found) {
    double nearest = INFINITY;
    size_t pending[64] = {1}, count = 1;
    while (count > 0 && nearest > 0) {
        const size_t k = pending[--count];
        const rectangle *box = &search->boxes[k];
        if (!(point[0] >= box->min[0] && point[0] <= box->max[0] && point[1] >= box->min[1] &&
              point[1] <= box->max[1])) {
            continue;
        }
        if (k < search->leaves) {
            pending[count++] = 2 * k + 1;
            pending[count++] = 2 * k;
            continue;
        }
        const size_t first = (k - search->leaves) * RUN;
        for (size_t t = first; t < MIN(first + RUN, search->mesh->triangle_count); t++) {
            try_triangle(search->mesh, t, point, &nearest, found);
        }
    }
    return isfinite(nearest);
}
