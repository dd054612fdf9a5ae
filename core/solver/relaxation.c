#include "solver/relaxation.h"

#include "solver/linear.h"

#include <math.h>
#include <whorl/collision.h>

enum { Q = WH_MAX_FLOW_Q };

/* K in f* = f - K f near rest, by central differences: cells j and q + j have f_j = +-nudge. */
static void measure_rates(const wh_case *spec, bool heat, double tau, double *rates) {
    static const double nudge = 0x1p-24;
    const wh_collision_vtable *collision = spec->collision.vtable;
    wh_model model = spec->model;
    if (model.equilibrium_kind == WH_GUO) model.equilibrium_kind = WH_INCOMPRESSIBLE;
    const int q = heat ? model.heat->q : model.flow->q, first = heat ? model.flow->q : 0;
    double f[WH_MAX_POPULATIONS][2 * Q] = {{0}};
    void *arrays[WH_MAX_POPULATIONS];
    for (int k = 0; k < model.populations; k++) arrays[k] = f[k];
    for (int j = 0; j < q; j++) {
        f[first + j][j] = nudge;
        f[first + j][q + j] = -nudge;
    }
    const wh_relaxation relaxation = {
        .struct_size = sizeof relaxation, .tau = tau, .tau_heat = tau};
    const wh_cells cells = {
        .struct_size = sizeof cells, .count = (size_t)2 * q, .in = arrays, .out = arrays};
    collision->kernel(spec->collision.config, &model, WH_DOUBLE)(spec->collision.config, &model,
                                                                 &relaxation, &cells);
    for (int i = 0; i < q; i++) {
        for (int j = 0; j < q; j++) {
            rates[i * q + j] = (i == j) - (f[first + i][j] - f[first + i][q + j]) / (2 * nudge);
        }
    }
}

/* The conserved moments get the rate 1 / tau, which makes the matrix regular, and acts on nothing:
 * a departure from equilibrium has none of them. */
static int find_rates(const wh_case *spec, bool heat, double tau, double *rates) {
    const wh_collision_vtable *collision = spec->collision.vtable;
    const wh_lattice *lattice = heat ? spec->model.heat : spec->model.flow;
    if (!heat && collision->rates) {
        collision->rates(spec->collision.config, &spec->model, tau, rates);
    } else {
        measure_rates(spec, heat, tau, rates);
    }
    for (int i = 0; i < lattice->q; i++) {
        const double c[3] = {lattice->c[i][0], lattice->c[i][1], lattice->c[i][2]};
        for (int j = 0; j < lattice->q; j++) {
            const double momentum = heat ? 0 : wh_along(lattice, j, c) / lattice->cs2;
            rates[i * lattice->q + j] += lattice->w[i] * (1 + momentum) / tau;
        }
    }
    return lattice->q;
}

void wh_times_relaxation_time(const wh_case *spec, bool heat, double tau, int columns,
                              double *matrix) {
    double rates[Q * Q];
    const int q = find_rates(spec, heat, tau, rates);
    wh_solve(q, rates, columns, matrix);
}

bool wh_relaxation_ratio(const wh_case *spec, bool heat, double from, double to, double *matrix) {
    const int q = find_rates(spec, heat, from, matrix);
    wh_times_relaxation_time(spec, heat, to, q, matrix);
    for (int k = 0; k < q * q; k++) {
        if (fabs(matrix[k] - (k % (q + 1) == 0 ? to / from : 0)) > 1e-8) return true;
    }
    return false;
}
