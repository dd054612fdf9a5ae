/* Streaming on a mesh of triangles. Populations live on the nodes and collide there as on a
 * lattice; the plugin moves each by its velocity for one step. A step is:
 *     take     the collided populations, a run of sites at a time
 *     trace    their values on the rim, where the core then applies the boundaries
 *     stream   in one or more passes
 * All threads finish each of these, and each pass, before the next begins. They allocate nothing,
 * and their result may not depend on how the work is divided. */
#ifndef WHORL_TRIANGLES_H
#define WHORL_TRIANGLES_H

#include <whorl/streaming.h>

enum { WH_TRIANGLE_Q = 9 }; /* the most directions that a flat lattice has */

/** An edge with fluid on its left side only. */
typedef struct wh_mesh_edge {
    int32_t node[2];
    int32_t triangle;
    double normal[2]; /* of unit length, out of the fluid */
    double length;
} wh_mesh_edge;

/** A mesh, in lattice lengths. Populations are stored per site: a node, together with its images
 *  on periodic sides. */
typedef struct wh_triangles {
    size_t struct_size;
    size_t node_count, site_count, triangle_count, edge_count;
    const double (*position)[3];   /* per node; z is zero */
    const int32_t *site;           /* per node */
    const int32_t (*triangles)[3]; /* nodes, counter-clockwise */
    /* The corners at site s, each as 3 * triangle + corner, are around[first_around[s]] up to, and
     * without, around[first_around[s + 1]]. */
    const int32_t *first_around, *around;
    const wh_mesh_edge *edges;
} wh_triangles;

/** The populations that cross a rim edge in one step, at its two ends; linear in between. */
typedef struct wh_rim_values {
    double at[2][WH_TRIANGLE_Q];
} wh_rim_values;

/** What fixes the step: either `courant` or `tau`. */
typedef struct wh_triangle_scheme {
    size_t struct_size;
    double courant; /* the lattice length over the smallest altitude of any triangle */
    double tau;
    double added_tau;      /* the streaming's own diffusion: nu = cs^2 (tau - 1/2 + added_tau) */
    double bytes_per_site; /* an estimate */
    const char *warning;   /* for the user, or NULL */
} wh_triangle_scheme;

/** Items first <= i < end. */
typedef struct wh_span {
    size_t first, end;
} wh_span;

/** One thread's part in a pass. */
typedef struct wh_triangle_pass {
    size_t struct_size;
    int pass; /* from zero */
    int part, parts;
    const wh_rim_values *rim; /* per edge */
    double *const *f;         /* per direction and site; after the last pass, the next step's */
} wh_triangle_pass;

/** All slots are required. The flow and the heat lattice each get a state of their own. */
typedef struct wh_triangle_streaming {
    size_t struct_size;
    void (*describe)(const void *config, wh_triangle_scheme *scheme);
    /* Main thread. `mesh` is valid during the call only. Returns NULL, or a static sentence. The
     * state may carry nothing from one step to the next: checkpoints do not hold it. */
    const char *(*open)(const void *config, const wh_model *model, const wh_lattice *lattice,
                        double tau, const wh_triangles *mesh, void **state);
    void (*close)(void *state);
    /* collided[direction][0] belongs to sites.first. */
    void (*take)(void *state, wh_span sites, const double *const *collided);
    /* Sets rim[edge] in every direction. `f` is still the state before the collision. */
    void (*trace)(void *state, wh_span edges, const double *const *f, wh_rim_values *rim);
    /* Returns whether another pass follows. */
    bool (*stream)(void *state, const wh_triangle_pass *pass);
} wh_triangle_streaming;

/** One part of `count` sites. The core divides them so too, which keeps them in a core's cache. */
static inline wh_span wh_share(size_t count, int part, int parts) {
    const size_t size = (count / (size_t)parts / WH_PAD + 1) * WH_PAD;
    const size_t first = size * (size_t)part, end = first + size;
    const wh_span span = {first < count ? first : count, end < count ? end : count};
    return span;
}

/** Returns the area, and the gradient of the linear function that is 1 at each corner alone. */
static inline double wh_triangle_gradients(const double (*position)[3], const int32_t corner[3],
                                           double gradient[3][2]) {
    const double *a = position[corner[0]], *b = position[corner[1]], *c = position[corner[2]];
    const double twice_area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    for (int k = 0; k < 3; k++) {
        const double *from = position[corner[(k + 1) % 3]], *to = position[corner[(k + 2) % 3]];
        gradient[k][0] = (from[1] - to[1]) / twice_area;
        gradient[k][1] = (to[0] - from[0]) / twice_area;
    }
    return twice_area / 2;
}

/** c_q . n: positive for a direction that leaves the fluid through this edge. */
static inline double wh_crossing(const wh_lattice *lattice, int q, const wh_mesh_edge *edge) {
    return lattice->c[q][0] * edge->normal[0] + lattice->c[q][1] * edge->normal[1];
}

#endif
