/* What the parts of the solver on triangles share. Its lattice length is the distance that a
 * population travels along an axis in one step, so every plugin works in its usual units. */
#pragma once

#include "mesh/triangle_search.h"
#include "solver/cell.h"
#include "solver/triangles/engine.h"

#include <whorl/boundary.h>

enum { WH_MAX_LATTICES = 2 };                     /* flow, and heat */
enum { WH_SITE_POPULATIONS = WH_TRIANGLE_Q + 5 }; /* at most */

/** The fields that start a run, and that are averaged. */
enum { WH_BASIC_UX, WH_BASIC_UY, WH_BASIC_PRESSURE, WH_BASIC_TEMPERATURE, WH_BASIC_COUNT };

/** What a case prescribes at one end of a rim edge, in lattice units. */
typedef struct wh_wall_values {
    double velocity[3], density, temperature, heat_flux;
} wh_wall_values;

/** The edges that one of the case's boundaries has. */
typedef struct wh_rim_part {
    wh_span edges;
    double center[3];
    bool measured;
} wh_rim_part;

typedef struct wh_link_batch wh_link_batch;

/** One lattice's way from collision to collision. */
typedef struct wh_transport {
    const wh_lattice *lattice;
    int first_population;
    void *state;        /* the streaming plugin's */
    wh_rim_values *rim; /* per edge, of the last step */
    wh_link_batch *batches;
    size_t batch_count;
} wh_transport;

typedef struct wh_triangle_solver {
    wh_engine engine;
    wh_triangle_mesh *mesh;
    wh_triangle_search *search;
    double (*site_position)[3];

    wh_rim_part *parts;       /* per boundary */
    wh_mesh_edge *edges;      /* the mesh's, part by part, with their lengths in lattice units */
    wh_wall_values *wall;     /* per end: 2 * edge + end */
    double (*wall_points)[3]; /* where those are evaluated */
    wh_loads *loads;          /* per boundary */

    const wh_triangle_streaming *streaming;
    wh_triangle_scheme scheme;
    wh_collide_fn *collide;
    int lattice_count;
    wh_transport transport[WH_MAX_LATTICES];
    double *f[WH_SITE_POPULATIONS]; /* before the collision; f[0] owns them all */
    double *acceleration[3];        /* NULL unless it is a function; likewise */
    double *field_values;           /* room to evaluate that, or any boundary's field */

    /* The time is counted from the last change of the step. */
    double clock_start;
    int64_t steps_at_clock_start, steps_at_open;

    double (*sums)[WH_BASIC_COUNT]; /* per site, for the averages; NULL if none are wanted */
    int64_t sum_count;
} wh_triangle_solver;

static inline wh_triangle_solver *wh_solver_of(const wh_engine *engine) {
    return (wh_triangle_solver *)engine;
}

static inline const wh_boundary_vtable *wh_rules_of(const wh_boundary *boundary) {
    return boundary->scheme.vtable;
}

/** A site's populations, and its share of the acceleration field. */
static inline void wh_read_site(const wh_triangle_solver *solver, size_t site,
                                double f[WH_SITE_POPULATIONS], double field[3]) {
    for (int q = 0; q < WH_TRIANGLE_Q; q++) f[q] = solver->f[q][site];
    for (int q = WH_TRIANGLE_Q; q < WH_SITE_POPULATIONS; q++) {
        f[q] = solver->f[q] ? solver->f[q][site] : 0;
    }
    for (int a = 0; a < 3; a++)
        field[a] = solver->acceleration[a] ? solver->acceleration[a][site] : 0;
}

static inline wh_moments wh_site_moments(const wh_triangle_solver *solver, size_t site,
                                         bool with_strain) {
    double f[WH_SITE_POPULATIONS], field[3];
    wh_read_site(solver, site, f, field);
    return wh_moments_of(&wh_d2q9, &solver->engine.spec->model,
                         &solver->engine.scales[0].relaxation, f, field, with_strain);
}

/** All that accelerates a site. */
static inline void wh_total_acceleration(const wh_triangle_solver *solver, size_t site,
                                         double temperature, double total[3]) {
    const wh_relaxation *relaxation = &solver->engine.scales[0].relaxation;
    for (int a = 0; a < 3; a++) {
        total[a] = relaxation->acceleration[a] + relaxation->buoyancy[a] * temperature +
                   (solver->acceleration[a] ? solver->acceleration[a][site] : 0);
    }
}

/* rim_choice.c: gives each rim edge to one boundary, and so sets `parts` and `edges`. */
wh_status wh_divide_rim(wh_triangle_solver *solver, wh_error *err);

/* rim_links.c */
void wh_plan_rim(wh_triangle_solver *solver);
/** Evaluates the boundaries' fields for the coming step; unless `all`, only those that change. */
wh_status wh_prescribe_rim(wh_triangle_solver *solver, bool all, wh_error *err);
/** Completes the rim values of one batch. Worker threads. */
void wh_apply_rim(const wh_triangle_solver *solver, const wh_transport *transport, size_t batch);

/* loads.c: sets `loads` from the last step. */
void wh_sum_rim_loads(wh_triangle_solver *solver);

/* step.c */
wh_status wh_evaluate_acceleration(wh_triangle_solver *solver, wh_error *err);
wh_status wh_triangles_advance(wh_engine *engine, int64_t count, wh_error *err);
wh_status wh_triangles_check_health(wh_engine *engine, wh_error *err);

/* start.c */
wh_status wh_start_from_case(wh_triangle_solver *solver, wh_error *err);
/** Sets the populations from fields in the user's units, with the fluxes that their slopes imply.
 */
void wh_start_from_fields(wh_triangle_solver *solver, const double (*fields)[WH_BASIC_COUNT]);

/* fields.c */
typedef void wh_site_fields_fn(const void *context, size_t site, double fields[WH_BASIC_COUNT]);
/** The slope of each field at a site, per unit of the user's length. */
void wh_site_slopes(const wh_triangle_mesh *mesh, size_t site, wh_site_fields_fn *fields_at,
                    const void *context, double slope[WH_BASIC_COUNT][2]);
void wh_basic_fields(const wh_case *spec, const wh_scales *scales, const wh_moments *moments,
                     double fields[WH_BASIC_COUNT]);
void wh_triangles_sample(wh_engine *engine, size_t count, wh_sample *samples);
wh_status wh_triangles_visit(wh_engine *engine, wh_quantities wanted, const wh_box *within,
                             wh_visitor *visitor, void *context, wh_error *err);
void wh_triangles_add_to_average(wh_engine *engine);

/* checkpoint.c */
uint64_t wh_triangles_checksum(wh_engine *engine);
void wh_triangles_save(wh_engine *engine, wh_archive_writer *writer);
wh_status wh_start_from_checkpoint(wh_triangle_solver *solver, const wh_archive *archive,
                                   wh_error *err);
