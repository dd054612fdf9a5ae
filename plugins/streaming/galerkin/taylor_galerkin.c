/* Explicit Taylor-Galerkin streaming. Over one step, a collided population g passes each point with
 * the mean value H = g - c . grad g / 2, so it changes by d, where
 *     M d = r,    r_a = int (c . grad phi_a) H - int_rim (c . n) phi_a F.
 * M is the mass matrix, and F is H, or the boundary's answer where c points inwards. With the row
 * sums m and N = 1 - M / m, one Jacobi sweep gives d = (1 + N) r / m, which keeps the mass exactly.
 *
 * With each triangle's own gradient in H, that is one stage. It damps short waves as a viscosity of
 * 1/6 would, which swamps the real one as tau nears 1/2. A first stage that finds -c . grad g at
 * the nodes, as the change that H = g gives, damps nothing, and is slightly unstable. So H takes
 * the share theta of the first kind:
 *     H = halfway - theta c . grad g / 2,    halfway = g + (1 - theta) d(H = g) / 2.
 * With theta = 2 tau - 1, short waves feel just the fluid's viscosity.
 *
 * Below, C and D are the first- and second-order parts of r. Every sum is over differences from the
 * site's own value, so that a uniform state stays so to the bit. */
#include "galerkin.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOVING = WH_TRIANGLE_Q - 1 };
enum { USUAL_NEIGHBOURS = 6 }; /* shorter rows are filled up with the site itself */
enum { LOOK_AHEAD = 96 };      /* entries; the hardware cannot foresee a mesh's neighbours */

/* Directions 1 to 8 of one site: one cache line. Heat has no use for the last four. */
typedef struct moving {
    _Alignas(64) double lane[MOVING];
} moving;

typedef struct directions {
    double *lane[MOVING];
} directions;

static const moving cx = {{1, -1, 0, 0, 1, -1, 1, -1}}, cy = {{0, 0, 1, -1, 1, -1, -1, 1}};

typedef struct rim_triangle {
    int32_t corner[3], end[2]; /* sites */
    double gradient[3][2];
    double outwards[2][2]; /* per end: n length / (6 m) */
    double slope[MOVING];  /* c . grad g in this step */
} rim_triangle;

typedef struct streamer streamer;

typedef struct kernels {
    void (*first_residual)(const streamer *s, wh_span sites);
    void (*second_residual)(const streamer *s, wh_span sites);
    void (*advance)(const streamer *s, wh_span sites, const moving *from, double share, moving *to);
    void (*pack)(size_t count, directions from, moving *to);
    void (*unpack)(size_t count, const moving *from, directions to);
} kernels;

struct streamer {
    size_t site_count, edge_count;
    int q;
    double theta;
    kernels run;
    uint32_t *first; /* per site, into the next four */
    int32_t *neighbour;
    double (*advection)[2]; /* C_ab / m_a, as the factors of cx and cy */
    double (*diffusion)[3]; /* theta D_ab / m_a, of cx cx, cx cy and cy cy */
    double *mass;           /* M_ab / m_a */
    rim_triangle *rim;
    double *resting;
    moving *collided, *corrector; /* g, and r / m */
    moving *predictor, *halfway;  /* r / m for H = g; both NULL if theta is 1 */
};

#define WIDTH 2
#define TARGET
#define NAMED(name) name##_plain
#include "taylor_galerkin_kernels.h"

#ifdef __x86_64__
#define WIDTH 4
#define TARGET __attribute__((target("avx2,fma")))
#define NAMED(name) name##_avx2
#include "taylor_galerkin_kernels.h"

#define WIDTH 8
#define TARGET __attribute__((target("avx512f")))
#define NAMED(name) name##_avx512
#include "taylor_galerkin_kernels.h"
#endif

static kernels kernels_for(wh_isa isa) {
    switch (isa) {
#ifdef __x86_64__
    case WH_ISA_AVX512: return kernels_avx512;
    case WH_ISA_AVX2: return kernels_avx2;
#endif
    default: return kernels_plain;
    }
}

static void describe(const void *config, wh_triangle_scheme *scheme) {
    scheme->courant = ((const galerkin_config *)config)->courant;
    scheme->bytes_per_site = 4 * sizeof(moving) + USUAL_NEIGHBOURS * (6 * sizeof(double) + 4) + 12;
}

static double row_sum(const integrals *row, size_t length) {
    double sum = 0;
    for (size_t k = 0; k < length; k++) sum += row[k].mass;
    return sum;
}

static void assemble_sites(streamer *s, const wh_triangles *mesh, integrals *row) {
    uint32_t entry = 0;
    for (size_t site = 0; site < mesh->site_count; site++) {
        const size_t length = integrate_row(mesh, site, row);
        const double m = row_sum(row, length);
        s->first[site] = entry;
        for (size_t k = 1; k < length; k++, entry++) {
            const double *a = row[k].advection, *d = row[k].diffusion;
            s->neighbour[entry] = row[k].site;
            s->mass[entry] = row[k].mass / m;
            for (int i = 0; i < 2; i++) s->advection[entry][i] = a[i] / m;
            for (int i = 0; i < 3; i++) s->diffusion[entry][i] = -s->theta * d[i] / (2 * m);
        }
        while (entry < s->first[site] + USUAL_NEIGHBOURS) s->neighbour[entry++] = (int32_t)site;
    }
    s->first[mesh->site_count] = entry;
}

static void assemble_rim(streamer *s, const wh_triangles *mesh, integrals *row) {
    for (size_t e = 0; e < mesh->edge_count; e++) {
        const wh_mesh_edge *edge = &mesh->edges[e];
        const int32_t *corner = mesh->triangles[edge->triangle];
        rim_triangle *rim = &s->rim[e];
        wh_triangle_gradients(mesh->position, corner, rim->gradient);
        for (int k = 0; k < 3; k++) rim->corner[k] = mesh->site[corner[k]];
        for (int end = 0; end < 2; end++) {
            rim->end[end] = mesh->site[edge->node[end]];
            const double m = row_sum(row, integrate_row(mesh, (size_t)rim->end[end], row));
            for (int a = 0; a < 2; a++) {
                rim->outwards[end][a] = edge->normal[a] * edge->length / (6 * m);
            }
        }
    }
}

static void close_streamer(void *state) {
    streamer *s = state;
    free(s->first);
    free(s->neighbour);
    free(s->advection);
    free(s->diffusion);
    free(s->mass);
    free(s->rim);
    free(s->resting);
    free(s->collided);
    free(s);
}

static bool allocate(streamer *s, size_t neighbours) {
    const size_t sites = s->site_count;
    s->first = calloc(sites + 1, sizeof *s->first);
    s->neighbour = calloc(neighbours + LOOK_AHEAD, sizeof *s->neighbour);
    s->advection = calloc(neighbours, sizeof *s->advection);
    s->diffusion = calloc(neighbours, sizeof *s->diffusion);
    s->mass = calloc(neighbours, sizeof *s->mass);
    s->rim = calloc(s->edge_count + 1, sizeof *s->rim);
    s->resting = calloc(sites, sizeof *s->resting);
    const size_t bytes = (s->theta < 1 ? 4 : 2) * sites * sizeof(moving);
    s->collided = aligned_alloc(sizeof(moving), bytes);
    if (!s->collided) return false;
    memset(s->collided, 0, bytes);
    s->corrector = s->collided + sites;
    if (s->theta < 1) {
        s->predictor = s->corrector + sites;
        s->halfway = s->predictor + sites;
    }
    return s->first && s->neighbour && s->advection && s->diffusion && s->mass && s->rim &&
           s->resting;
}

static const char *open_streamer(const void *config, const wh_model *model,
                                 const wh_lattice *lattice, double tau, const wh_triangles *mesh,
                                 void **state) {
    streamer *s = malloc(sizeof *s);
    if (!s) return out_of_memory;
    *s = (streamer){.site_count = mesh->site_count,
                    .edge_count = mesh->edge_count,
                    .q = lattice->q,
                    .theta = fmin(fmax(2 * tau - 1, ((const galerkin_config *)config)->damping), 1),
                    .run = kernels_for(model->isa)};
    integrals *row = new_row(mesh);
    const bool allocated =
        row && allocate(s, count_entries(mesh, row, 1 + USUAL_NEIGHBOURS) - mesh->site_count);
    if (allocated) {
        assemble_sites(s, mesh, row);
        assemble_rim(s, mesh, row);
        *state = s;
    } else {
        close_streamer(s);
    }
    free(row);
    return allocated ? NULL : out_of_memory;
}

static void take(void *state, wh_span sites, const double *const *collided) {
    const streamer *s = state;
    const size_t count = sites.end - sites.first;
    memcpy(s->resting + sites.first, collided[0], count * sizeof(double));
    directions from;
    for (int l = 0; l < MOVING; l++) from.lane[l] = (double *)collided[l + 1 < s->q ? l + 1 : 0];
    s->run.pack(count, from, s->collided + sites.first);
}

/* H, with the gradient of the edge's own triangle. Without that term the order is below two. */
static void trace(void *state, wh_span edges, const double *const *f, wh_rim_values *values) {
    (void)f;
    const streamer *s = state;
    for (size_t e = edges.first; e < edges.end; e++) {
        rim_triangle *rim = &s->rim[e];
        const double *base = s->collided[rim->corner[0]].lane;
        moving slope = {{0}};
        for (int k = 1; k < 3; k++) {
            const double *g = s->collided[rim->corner[k]].lane, *gradient = rim->gradient[k];
            for (int l = 0; l < MOVING; l++) {
                slope.lane[l] +=
                    (cx.lane[l] * gradient[0] + cy.lane[l] * gradient[1]) * (g[l] - base[l]);
            }
        }
        memcpy(rim->slope, slope.lane, sizeof rim->slope);
        for (int end = 0; end < 2; end++) {
            const moving g = s->collided[rim->end[end]];
            double *value = values[e].at[end];
            value[0] = s->resting[rim->end[end]];
            for (int l = 0; l < MOVING; l++) value[l + 1] = g.lane[l] - slope.lane[l] / 2;
        }
    }
}

/* int phi_a F = length (2 F_a + F_b) / 6, less the site's own value, which the differences left
 * out. The predictor takes F back by half a step. */
static void add_rim(const streamer *s, wh_span sites, const wh_rim_values *values,
                    const moving *own, moving *residual) {
    const double steps_back = residual == s->predictor ? 0.5 : 0;
    for (size_t e = 0; e < s->edge_count; e++) {
        const rim_triangle *rim = &s->rim[e];
        for (int end = 0; end < 2; end++) {
            const size_t site = (size_t)rim->end[end];
            if (site < sites.first || site >= sites.end) continue;
            const double *n = rim->outwards[end], *g = own[site].lane;
            const double *near = values[e].at[end] + 1, *far = values[e].at[1 - end] + 1;
            moving sum = residual[site];
            for (int l = 0; l < MOVING; l++) {
                sum.lane[l] -=
                    (cx.lane[l] * n[0] + cy.lane[l] * n[1]) *
                    (2 * (near[l] - g[l]) + (far[l] - g[l]) + 3 * steps_back * rim->slope[l]);
            }
            residual[site] = sum;
        }
    }
}

static void finish(const streamer *s, wh_span sites, double *const *f) {
    enum { RUN = 64 };
    moving streamed[RUN];
    double unused[MOVING][RUN];
    for (size_t first = sites.first; first < sites.end; first += RUN) {
        const size_t count = sites.end - first < RUN ? sites.end - first : RUN;
        s->run.advance(s, (wh_span){first, first + count}, s->corrector, 1, streamed);
        memcpy(f[0] + first, s->resting + first, count * sizeof(double));
        directions to;
        for (int l = 0; l < MOVING; l++) to.lane[l] = l + 1 < s->q ? f[l + 1] + first : unused[l];
        s->run.unpack(count, streamed, to);
    }
}

static bool stream(void *state, const wh_triangle_pass *pass) {
    const streamer *s = state;
    const wh_span sites = wh_share(s->site_count, pass->part, pass->parts);
    if (pass->pass == (s->predictor ? 3 : 1)) {
        finish(s, sites, pass->f);
        return false;
    }
    if (pass->pass == 0) {
        s->run.first_residual(s, sites);
        add_rim(s, sites, pass->rim, s->collided, s->predictor ? s->predictor : s->corrector);
    } else if (pass->pass == 1) {
        s->run.advance(s, sites, s->predictor, (1 - s->theta) / 2, s->halfway + sites.first);
    } else {
        s->run.second_residual(s, sites);
        add_rim(s, sites, pass->rim, s->halfway, s->corrector);
    }
    return true;
}

const wh_triangle_streaming taylor_galerkin = {.struct_size = sizeof taylor_galerkin,
                                               .describe = describe,
                                               .open = open_streamer,
                                               .close = close_streamer,
                                               .take = take,
                                               .trace = trace,
                                               .stream = stream};
