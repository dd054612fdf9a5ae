/* From one cell's populations to the quantities that users see. */
#pragma once

#include "solver/scales.h"

#include <math.h>

/* For loops over a constant lattice. Given a count, clang would unroll them before it is known. */
#ifdef __clang__
#define WH_UNROLLED
#define WH_INDEPENDENT
#else
#define WH_UNROLLED _Pragma("GCC unroll 27")
#define WH_INDEPENDENT _Pragma("GCC ivdep") /* no turn of the loop writes where another does */
#endif

/** Rows of a symmetric tensor, in the order of WH_SXX ... WH_SYZ. */
static const int wh_tensor_axes[6][2] = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}};

/** In lattice units, as deviations (see <whorl/plugin.h>). */
typedef struct wh_moments {
    double density, velocity[3], temperature;
    double strain[6]; /* without trace */
} wh_moments;

/* Pi_ab = sum c_a c_b (f - feq) + (u_a F_b + F_a u_b) / 2 = -2 rho cs^2 tau S_ab
 * (Guo, Zheng & Shi 2002). The trace relaxes at a rate of the collision's own, and is dropped. */
static inline __attribute__((always_inline)) void
wh_find_strain(const wh_lattice *flow, const wh_relaxation *relaxation, const double *f,
               const double acceleration[3], double inertia, wh_moments *m) {
    const double *u = m->velocity;
    double stress[6] = {0}, norm = 0;
    WH_UNROLLED for (int k = 0; k < 6; k++) {
        const int a = wh_tensor_axes[k][0], b = wh_tensor_axes[k][1];
        if (b >= flow->dimension) continue;
        stress[k] = inertia * ((u[a] * acceleration[b] + u[b] * acceleration[a]) / 2 - u[a] * u[b]);
        stress[k] -= a == b ? flow->cs2 * m->density : 0;
        WH_UNROLLED for (int q = 1; q < flow->q; q++) {
            if (flow->c[q][a] * flow->c[q][b] > 0) stress[k] += f[q];
            if (flow->c[q][a] * flow->c[q][b] < 0) stress[k] -= f[q];
        }
        norm += (a == b ? 1 : 2) * stress[k] * stress[k];
    }
    double tau = relaxation->tau;
    if (relaxation->smagorinsky > 0) {
        const double cs = relaxation->smagorinsky;
        tau = (tau + sqrt(tau * tau + 18 * cs * cs * sqrt(2 * norm) / inertia)) / 2;
    }
    const double mean = (stress[0] + stress[1] + stress[2]) / flow->dimension;
    for (int k = 0; k < 6; k++) {
        const double deviator = stress[k] - (k < flow->dimension ? mean : 0);
        m->strain[k] = -deviator / (2 * inertia * flow->cs2 * tau);
    }
}

/** The moments of a cell before its collision. `flow` is the model's lattice: pass a constant to
 *  have the loops unrolled. `field` is the cell's share of an acceleration field, or zeros. */
static inline __attribute__((always_inline)) wh_moments
wh_moments_of(const wh_lattice *flow, const wh_model *model, const wh_relaxation *relaxation,
              const double *f, const double field[3], bool with_strain) {
    wh_moments m = {0};
    double acceleration[3] = {0};
    WH_UNROLLED for (int q = 0; q < flow->q; q++) {
        m.density += f[q];
        WH_UNROLLED for (int a = 0; a < 3; a++) {
            if (flow->c[q][a] > 0) m.velocity[a] += f[q];
            if (flow->c[q][a] < 0) m.velocity[a] -= f[q];
        }
    }
    if (model->heat) {
        for (int q = 0; q <= 2 * flow->dimension; q++) m.temperature += f[flow->q + q];
    }
    const double inertia = wh_inertia(model, m.density);
    for (int a = 0; a < flow->dimension; a++) {
        acceleration[a] =
            relaxation->acceleration[a] + field[a] + relaxation->buoyancy[a] * m.temperature;
        if (model->equilibrium_kind == WH_COMPRESSIBLE) m.velocity[a] /= inertia;
        m.velocity[a] += acceleration[a] / 2;
    }
    if (with_strain) wh_find_strain(flow, relaxation, f, acceleration, inertia, &m);
    return m;
}

/** Sets value[WH_UX ... WH_SYZ], in the user's units. */
static inline void wh_measure_moments(const wh_case *spec, const wh_scales *scales,
                                      const wh_moments *m, double *value) {
    for (int a = 0; a < 3; a++) value[WH_UX + a] = m->velocity[a] * scales->velocity;
    value[WH_PRESSURE] = spec->reference_pressure + m->density * scales->pressure;
    value[WH_TEMPERATURE] = spec->heat.reference + m->temperature; /* both zero without heat */
    for (int k = 0; k < 6; k++) value[WH_SXX + k] = m->strain[k] / scales->time;
}

/** g[a][b] = d u_a / d x_b */
static inline double wh_vorticity(int dimension, double g[3][3]) {
    const double x = g[2][1] - g[1][2], y = g[0][2] - g[2][0], z = g[1][0] - g[0][1];
    return dimension == 2 ? z : sqrt(x * x + y * y + z * z);
}

/** (|rotation|^2 - |strain|^2) / 2 = -g_ab g_ba / 2 */
static inline double wh_q_invariant(double g[3][3]) {
    return -(g[0][0] * g[0][0] + g[1][1] * g[1][1] + g[2][2] * g[2][2]) / 2 - g[0][1] * g[1][0] -
           g[0][2] * g[2][0] - g[1][2] * g[2][1];
}

static inline double wh_magnitude(double x, double y, double z) {
    return sqrt(x * x + y * y + z * z);
}

/** sqrt(2 S:S), from WH_SXX ... WH_SYZ */
static inline double wh_strain_rate(const double s[6]) {
    return sqrt(2 * (s[0] * s[0] + s[1] * s[1] + s[2] * s[2]) +
                4 * (s[3] * s[3] + s[4] * s[4] + s[5] * s[5]));
}

/** Completes value[] from its velocity, strain and mean velocity, and the velocity gradient. */
static inline void wh_derive_quantities(int dimension, double gradient[3][3], double *value) {
    value[WH_VORTICITY] = wh_vorticity(dimension, gradient);
    value[WH_Q] = wh_q_invariant(gradient);
    value[WH_SPEED] = wh_magnitude(value[WH_UX], value[WH_UY], value[WH_UZ]);
    value[WH_STRAIN_RATE] = wh_strain_rate(value + WH_SXX);
    value[WH_MEAN_SPEED] = wh_magnitude(value[WH_MEAN_UX], value[WH_MEAN_UY], value[WH_MEAN_UZ]);
}
