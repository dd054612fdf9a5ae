/* Krivovichev, Appl. Math. Sci. 8 (2014), eq. (12). With q = dt / lambda, and the incoming
 * populations F imposed weakly through E = int_rim max(-c . n, 0) phi_a phi_b, it reads
 *     ((1 + q) M + dt (B + E)) f_new = M (f + q feq) + dt E F.
 * Divided by 1 + q, that is a collision with tau = 1 + 1 / q, and then a backward Euler step of
 * dt / (1 + q), which is how far the flow really advances. We take that as the step:
 *     (M + B + E) f_new = M g + E F.
 * By parts, the opposite direction's matrix is the transpose, so four factorisations serve. */
#include "galerkin.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <suitesparse/klu.h>

enum { PAIRS = (WH_TRIANGLE_Q - 1) / 2 };

typedef struct factors {
    klu_common common;
    klu_symbolic *symbolic;
    klu_numeric *numeric;
} factors;

typedef struct solver {
    size_t site_count, edge_count;
    int *first, *column; /* the rows of every matrix */
    double *mass;
    wh_mesh_edge *edges; /* with sites for nodes */
    double *collided;    /* by direction, then site */
    factors pair[PAIRS]; /* of the directions 2 p + 1 and 2 p + 2 */
} solver;

static void describe(const void *config, wh_triangle_scheme *scheme) {
    scheme->tau = 1 + 1 / ((const galerkin_config *)config)->q;
    scheme->added_tau = 0.5;
    scheme->bytes_per_site = 5000; /* the factors of a mesh of 1e5 nodes */
    scheme->warning = "\"semi_implicit\" is for steady flows: only its steady state means "
                      "anything. For a flow that changes, choose scheme = \"taylor_galerkin\"";
}

static void add_entry(const solver *s, double *matrix, int row, int column, double value) {
    int k = s->first[row];
    while (s->column[k] != column) k++;
    matrix[k] += value;
}

/* B + E = int_rim max(c . n, 0) phi_a phi_b - int (c . grad phi_a) phi_b */
static void assemble(solver *s, const wh_triangles *mesh, int q, integrals *row, double *matrix) {
    const int *c = wh_d2q9.c[q];
    int entry = 0;
    for (size_t site = 0; site < s->site_count; site++) {
        const size_t length = integrate_row(mesh, site, row);
        for (size_t k = 0; k < length; k++, entry++) {
            s->column[entry] = row[k].site;
            s->mass[entry] = row[k].mass;
            matrix[entry] = row[k].mass - c[0] * row[k].advection[0] - c[1] * row[k].advection[1];
        }
        s->first[site + 1] = entry;
    }
    for (const wh_mesh_edge *edge = s->edges; edge < s->edges + s->edge_count; edge++) {
        const double weight = fmax(wh_crossing(&wh_d2q9, q, edge), 0) * edge->length / 6;
        for (int end = 0; end < 2; end++) {
            add_entry(s, matrix, edge->node[end], edge->node[end], 2 * weight);
            add_entry(s, matrix, edge->node[end], edge->node[1 - end], weight);
        }
    }
}

/* KLU takes our rows for columns, and so factorises the transpose. The symmetric part is positive
 * definite, so the diagonal makes good pivots, and keeps the factors sparse. */
static bool factorise(const solver *s, double *matrix, factors *lu) {
    klu_defaults(&lu->common);
    lu->common.btf = 0;
    lu->common.scale = 0;
    lu->symbolic = klu_analyze((int)s->site_count, s->first, s->column, &lu->common);
    if (!lu->symbolic) return false;
    lu->numeric = klu_factor(s->first, s->column, matrix, lu->symbolic, &lu->common);
    return lu->numeric != NULL;
}

static bool set_up(solver *s, const wh_triangles *mesh, integrals *row) {
    const size_t entries = count_entries(mesh, row, 1);
    s->first = calloc(s->site_count + 1, sizeof *s->first);
    s->column = calloc(entries, sizeof *s->column);
    s->mass = calloc(entries, sizeof *s->mass);
    s->edges = calloc(s->edge_count + 1, sizeof *s->edges);
    s->collided = calloc(WH_TRIANGLE_Q * s->site_count, sizeof *s->collided);
    double *matrix = calloc(entries, sizeof *matrix);
    bool good = s->first && s->column && s->mass && s->edges && s->collided && matrix;
    for (size_t e = 0; good && e < s->edge_count; e++) {
        s->edges[e] = mesh->edges[e];
        for (int end = 0; end < 2; end++) s->edges[e].node[end] = mesh->site[s->edges[e].node[end]];
    }
    for (int p = 0; good && p < PAIRS; p++) {
        assemble(s, mesh, 2 * p + 1, row, matrix);
        good = factorise(s, matrix, &s->pair[p]);
    }
    free(matrix);
    return good;
}

static void close_solver(void *state) {
    solver *s = state;
    for (int p = 0; p < PAIRS; p++) {
        klu_free_numeric(&s->pair[p].numeric, &s->pair[p].common);
        klu_free_symbolic(&s->pair[p].symbolic, &s->pair[p].common);
    }
    free(s->first);
    free(s->column);
    free(s->mass);
    free(s->edges);
    free(s->collided);
    free(s);
}

static const char *open_solver(const void *config, const wh_model *model, const wh_lattice *lattice,
                               double tau, const wh_triangles *mesh, void **state) {
    (void)config, (void)model, (void)lattice, (void)tau;
    solver *s = malloc(sizeof *s);
    if (!s) return out_of_memory;
    *s = (solver){.site_count = mesh->site_count, .edge_count = mesh->edge_count};
    integrals *row = new_row(mesh);
    const bool good = row && set_up(s, mesh, row);
    free(row);
    if (good) {
        *state = s;
        return NULL;
    }
    close_solver(s);
    return out_of_memory;
}

static void take(void *state, wh_span sites, const double *const *collided) {
    const solver *s = state;
    for (size_t q = 0; q < WH_TRIANGLE_Q; q++) {
        memcpy(s->collided + q * s->site_count + sites.first, collided[q],
               (sites.end - sites.first) * sizeof(double));
    }
}

/* What leaves is f_new, which is not known yet: the boundaries lag by one step, as feq does. */
static void trace(void *state, wh_span edges, const double *const *f, wh_rim_values *values) {
    const solver *s = state;
    for (size_t e = edges.first; e < edges.end; e++) {
        for (int end = 0; end < 2; end++) {
            for (int q = 0; q < WH_TRIANGLE_Q; q++)
                values[e].at[end][q] = f[q][s->edges[e].node[end]];
        }
    }
}

/* M g + E F */
static void right_side(const solver *s, int q, const wh_rim_values *values, double *result) {
    const double *g = s->collided + (size_t)q * s->site_count;
    for (size_t site = 0; site < s->site_count; site++) {
        double sum = 0;
        for (int k = s->first[site]; k < s->first[site + 1]; k++)
            sum += s->mass[k] * g[s->column[k]];
        result[site] = sum;
    }
    for (size_t e = 0; e < s->edge_count; e++) {
        const wh_mesh_edge *edge = &s->edges[e];
        const double weight = fmax(-wh_crossing(&wh_d2q9, q, edge), 0) * edge->length / 6;
        for (int end = 0; end < 2; end++) {
            result[edge->node[end]] +=
                weight * (2 * values[e].at[end][q] + values[e].at[1 - end][q]);
        }
    }
}

/* KLU keeps its working memory in the factors, so each pair goes to one thread. */
static bool stream(void *state, const wh_triangle_pass *pass) {
    solver *s = state;
    const int size = (int)s->site_count;
    if (pass->part == 0) memcpy(pass->f[0], s->collided, s->site_count * sizeof(double));
    for (int p = pass->part; p < PAIRS; p += pass->parts) {
        factors *lu = &s->pair[p];
        const int q = 2 * p + 1, opposite = wh_opposite(q);
        right_side(s, q, pass->rim, pass->f[q]);
        right_side(s, opposite, pass->rim, pass->f[opposite]);
        klu_tsolve(lu->symbolic, lu->numeric, size, 1, pass->f[q], &lu->common);
        klu_solve(lu->symbolic, lu->numeric, size, 1, pass->f[opposite], &lu->common);
    }
    return false;
}

const wh_triangle_streaming semi_implicit = {.struct_size = sizeof semi_implicit,
                                             .describe = describe,
                                             .open = open_solver,
                                             .close = close_solver,
                                             .take = take,
                                             .trace = trace,
                                             .stream = stream};
