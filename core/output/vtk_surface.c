#include "base/comm.h"
#include "output/vtk.h"
#include "output/vtu.h"

#include <glib.h>
#include <math.h>
#include <string.h>

enum { BATCH = 4096, MOST_TILES = 512 /* along a side of the domain */ };

typedef struct facet {
    double corners[3][3]; /* as many as there are dimensions */
    struct {
        double normal[3]; /* into the fluid */
        double pressure, shear[3];
    } values;
} facet;

typedef struct surface {
    wh_engine *engine;
    const wh_output *output;
    int dimension;
    GArray *facets;
} surface;

static bool is_chosen(const surface *s, size_t boundary) {
    const wh_selection on = s->output->on;
    for (size_t i = 0; i < on.count; i++) {
        if (on.index[i] == boundary) return true;
    }
    return false;
}

static wh_status add_rim(void *context, const wh_piece *mesh, wh_error *err) {
    (void)err;
    surface *s = context;
    for (const wh_rim_edge *edge = mesh->rim; edge != mesh->rim + mesh->rim_count; edge++) {
        if (!is_chosen(s, (size_t)edge->boundary)) continue;
        const double *a = mesh->nodes[edge->nodes[0]], *b = mesh->nodes[edge->nodes[1]];
        const double length = hypot(b[0] - a[0], b[1] - a[1]);
        const facet f = {.corners = {{a[0], a[1]}, {b[0], b[1]}},
                         .values.normal = {(a[1] - b[1]) / length, (b[0] - a[0]) / length}};
        g_array_append_val(s->facets, f);
    }
    return WH_OK;
}

/* What is in the domain now may have been given anywhere, so a moving body is taken whole. */
static wh_box window_for(const surface *s, const wh_boundary *body) {
    const double *spin = body->angular_velocity, cell = s->engine->spec->domain.cell;
    const wh_box bounds = wh_shape_bounds(body->shape);
    wh_box window = s->engine->bounds;
    if (!body->displacement.given && spin[0] == 0 && spin[1] == 0 && spin[2] == 0) return window;
    for (int a = 0; a < s->dimension; a++) {
        if (isfinite(bounds.min[a])) window.min[a] = bounds.min[a] - cell;
        if (isfinite(bounds.max[a])) window.max[a] = bounds.max[a] + cell;
    }
    return window;
}

static void add_body(surface *s, size_t boundary) {
    const wh_boundary *body = &s->engine->spec->boundaries[boundary];
    const wh_pose pose = s->engine->ops->pose(s->engine, boundary);
    const wh_box window = window_for(s, body);
    const wh_facets given = wh_shape_facets(body->shape, &window, s->engine->spec->domain.cell);
    for (size_t i = 0; i < given.count; i++) {
        facet f = {0};
        for (int c = 0; c < s->dimension; c++)
            wh_pose_apply(&pose, given.corners[i * s->dimension + c], f.corners[c]);
        wh_pose_turn(&pose, given.normals[i], f.values.normal);
        g_array_append_val(s->facets, f);
    }
    g_free(given.corners);
    g_free(given.normals);
}

/* A segment for each tile in 2D, and two triangles in 3D. */
static void add_side(surface *s, int side) {
    static const int halves[2][3][2] = {{{0, 0}, {1, 0}, {1, 1}}, {{0, 0}, {1, 1}, {0, 1}}};
    const wh_box *box = &s->engine->bounds;
    const int normal = side / 2, upper = side % 2, d = s->dimension == 3 ? 3 : 2;
    const int along[2] = {(normal + 1) % d, d == 3 ? (normal + 2) % 3 : 2};
    int tiles[2];
    for (int k = 0; k < 2; k++) {
        const double cells =
            (box->max[along[k]] - box->min[along[k]]) / s->engine->spec->domain.cell;
        tiles[k] = (int)CLAMP(round(cells), 1, d == 3 ? MOST_TILES : MOST_TILES * MOST_TILES);
    }
    for (int n = 0; n < tiles[0] * tiles[1] * (d - 1); n++) {
        const int tile[2] = {n / (d - 1) % tiles[0], n / (d - 1) / tiles[0]};
        facet f = {0};
        f.values.normal[normal] = upper ? -1 : 1;
        for (int c = 0; c < d; c++) {
            double *corner = f.corners[upper ? d - 1 - c : c];
            corner[normal] = upper ? box->max[normal] : box->min[normal];
            for (int k = 0; k < d - 1; k++) {
                const double share = (double)(tile[k] + halves[n % (d - 1)][c][k]) / tiles[k];
                corner[along[k]] = (1 - share) * box->min[along[k]] + share * box->max[along[k]];
            }
        }
        g_array_append_val(s->facets, f);
    }
}

static wh_status find_facets(surface *s, wh_error *err) {
    const wh_case *spec = s->engine->spec;
    if (spec->model.on_triangles) return s->engine->ops->visit(s->engine, 0, NULL, add_rim, s, err);
    for (size_t b = 0; b < spec->boundary_count; b++) {
        if (!is_chosen(s, b)) continue;
        if (spec->boundaries[b].shape) add_body(s, b);
        if (spec->boundaries[b].side >= 0) add_side(s, spec->boundaries[b].side);
    }
    return WH_OK;
}

/* The middle, a hair into the fluid, so that there is no doubt about the side of a sheet. */
static wh_sample probe_of(const surface *s, const facet *f) {
    wh_sample sample = {0};
    for (int a = 0; a < s->dimension; a++) {
        for (int c = 0; c < s->dimension; c++)
            sample.position[a] += f->corners[c][a] / s->dimension;
        sample.position[a] += 1e-4 * s->engine->spec->domain.cell * f->values.normal[a];
    }
    return sample;
}

/* The viscous traction is t = 2 rho nu S n; the shear is its tangential part, t - (t . n) n. */
static void take_loads(const wh_case *spec, const wh_sample *sample, facet *f) {
    static const wh_quantity strain[3][3] = {
        {WH_SXX, WH_SXY, WH_SXZ}, {WH_SXY, WH_SYY, WH_SYZ}, {WH_SXZ, WH_SYZ, WH_SZZ}};
    const double *n = f->values.normal;
    double traction[3] = {0}, pull = 0;
    for (int a = 0; a < 3; a++) {
        for (int b = 0; b < 3; b++)
            traction[a] += 2 * spec->density * spec->viscosity * sample->value[strain[a][b]] * n[b];
        pull += traction[a] * n[a];
    }
    for (int a = 0; a < 3; a++) f->values.shear[a] = traction[a] - pull * n[a];
    f->values.pressure = sample->value[WH_PRESSURE];
}

/* Drops the facets that no fluid touches. */
static void sample_facets(surface *s) {
    facet *facets = (facet *)s->facets->data;
    wh_sample *samples = g_new(wh_sample, BATCH);
    guint wetted = 0;
    for (guint first = 0; first < s->facets->len; first += BATCH) {
        const guint count = MIN(BATCH, s->facets->len - first);
        for (guint i = 0; i < count; i++) samples[i] = probe_of(s, &facets[first + i]);
        s->engine->ops->sample(s->engine, count, samples);
        for (guint i = 0; i < count; i++) {
            if (!samples[i].found) continue;
            facets[wetted] = facets[first + i];
            take_loads(s->engine->spec, &samples[i], &facets[wetted++]);
        }
    }
    g_free(samples);
    g_array_set_size(s->facets, wetted);
}

wh_status wh_write_surface(wh_engine *engine, const wh_output *output, const char *path,
                           wh_error *err) {
    g_autoptr(GArray) facets = g_array_new(FALSE, FALSE, sizeof(facet));
    surface s = {engine, output, engine->spec->model.dimension, facets};
    WH_TRY(find_facets(&s, err));
    sample_facets(&s);

    const int64_t count = wh_rank() == 0 ? facets->len : 0; /* every rank has them all */
    const wh_vtu_layout layout = {.time = engine->time,
                                  .points = count * s.dimension,
                                  .cells = count,
                                  .cell = s.dimension == 3 ? WH_VTU_TRIANGLE : WH_VTU_LINE,
                                  .field_count = 3,
                                  .fields = {{"normal", 3}, {"pressure", 1}, {"wall_shear", 3}}};
    wh_vtu *file;
    WH_TRY(wh_vtu_open(path, &layout, &file, err));
    for (int64_t i = 0; i < count; i++) {
        const facet *f = &g_array_index(facets, facet, i);
        int64_t corners[3];
        for (int c = 0; c < s.dimension; c++) corners[c] = wh_vtu_add_point(file, f->corners[c]);
        wh_vtu_add_cell(file, corners);
        double values[sizeof f->values / sizeof(double)];
        memcpy(values, &f->values, sizeof values);
        wh_vtu_add_values(file, values);
    }
    return wh_vtu_finish(file, WH_OK, err);
}
