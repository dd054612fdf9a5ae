/* Cells as conserved moments, their gradients, and the departure from equilibrium; and back. */
#pragma once

#include "vectors.h"

/* One array per quantity.
 *
 * `slope[b][k]` is a quantity whose difference along b, summed over b, is the Laplacian of
 * `value[k]`. The cell knows it without looking at its neighbours:
 *     density      3 F_b      (hydrostatic balance)
 *     velocity a   2 S_ab     (with no divergence)
 *     temperature  dT / dx_b  (from the heat flux) */
enum { DENSITY, VELOCITY, TEMPERATURE = VELOCITY + 3, VALUES };

typedef struct moments {
    double *value[VALUES], *slope[3][VALUES];
    double *departure[WH_MAX_POPULATIONS];
} moments;

static inline moments take_moments(const wh_model *model, double **scratch, size_t count) {
    moments m;
    take_arrays(scratch, count, VALUES, m.value);
    for (int b = 0; b < model->dimension; b++) take_arrays(scratch, count, VALUES, m.slope[b]);
    take_arrays(scratch, count, model->populations, m.departure);
    return m;
}

INLINE void find_values(const wh_lattice *flow, const wh_model *model, const wh_cell_arrays *cells,
                        const moments *m) {
    for (size_t k = 0; k < cells->count; k += LANES) {
        lanes density = AT(cells->f[0], k), u[3] = {{0}};
        UNROLLED for (int q = 1; q < flow->q; q += 2) {
            const lanes forth = AT(cells->f[q], k), back = AT(cells->f[q + 1], k);
            density += forth + back;
            UNROLLED for (int a = 0; a < 3; a++) {
                if (flow->c[q][a]) u[a] += (double)flow->c[q][a] * (forth - back);
            }
        }
        AT(m->value[DENSITY], k) = density;
        if (model->equilibrium_kind == WH_COMPRESSIBLE) {
            UNROLLED for (int a = 0; a < flow->dimension; a++) u[a] /= 1 + density;
        }
        UNROLLED for (int a = 0; a < 3; a++) AT(m->value[VELOCITY + a], k) = u[a];
    }
}

/* `departure` holds the equilibrium on the way in. S = -3 sum c c (f - feq) / (2 rho tau), less its
 * trace, which relaxes at another rate. */
INLINE void find_flow_slopes(const wh_lattice *flow, const wh_model *model,
                             const wh_cell_arrays *cells, double tau, const moments *m) {
    const int dimension = flow->dimension;
    for (size_t k = 0; k < cells->count; k += LANES) {
        lanes stress[3][3] = {{{0}}}, trace = {0}, inertia = (lanes){0} + 1;
        UNROLLED for (int q = 0; q < flow->q; q++) {
            const lanes departure = AT(cells->f[q], k) - AT(m->departure[q], k);
            AT(m->departure[q], k) = departure;
            UNROLLED for (int ab = 0; ab < 9; ab++) {
                const int a = ab / 3, b = ab % 3, weight = flow->c[q][a] * flow->c[q][b];
                if (a <= b && weight) stress[a][b] += (double)weight * departure;
            }
        }
        lanes scale = (lanes){0} - 3 / tau;
        if (model->equilibrium_kind == WH_COMPRESSIBLE) {
            inertia += AT(m->value[DENSITY], k);
            scale /= inertia;
        }
        UNROLLED for (int a = 0; a < dimension; a++) trace += stress[a][a] * (1.0 / dimension);
        UNROLLED for (int b = 0; b < dimension; b++) {
            lanes force = {0};
            if (cells->acceleration[0]) force = inertia * AT(cells->acceleration[b], k);
            AT(m->slope[b][DENSITY], k) = 3 * force;
            stress[b][b] -= trace;
            UNROLLED for (int a = 0; a < dimension; a++) {
                AT(m->slope[b][VELOCITY + a], k) = scale * stress[a < b ? a : b][a < b ? b : a];
            }
        }
    }
}

INLINE void heat_equilibrium(const wh_lattice *heat, const moments *m, size_t k, int dimension,
                             lanes *g) {
    const lanes temperature = AT(m->value[TEMPERATURE], k);
    g[0] = heat->w[0] * temperature;
    UNROLLED for (int a = 0; a < dimension; a++) {
        const lanes even = heat->w[1] * temperature;
        const lanes odd = even * AT(m->value[VELOCITY + a], k) * (1 / heat->cs2);
        g[2 * a + 1] = even + odd;
        g[2 * a + 2] = even - odd;
    }
}

/* grad T = -sum c (g - geq) / (cs^2 tau) */
INLINE void find_heat(const wh_lattice *flow, const wh_lattice *heat, const wh_cell_arrays *cells,
                      double tau, const moments *m) {
    const int count = 2 * flow->dimension + 1;
    for (size_t k = 0; k < cells->count; k += LANES) {
        lanes temperature = {0}, g[WH_MAX_HEAT_Q];
        UNROLLED for (int q = 0; q < count; q++) temperature += AT(cells->f[flow->q + q], k);
        AT(m->value[TEMPERATURE], k) = temperature;
        heat_equilibrium(heat, m, k, flow->dimension, g);
        UNROLLED for (int q = 0; q < count; q++) {
            AT(m->departure[flow->q + q], k) = g[q] = AT(cells->f[flow->q + q], k) - g[q];
        }
        UNROLLED for (int b = 0; b < flow->dimension; b++) {
            AT(m->slope[b][TEMPERATURE], k) =
                (g[2 * b + 2] - g[2 * b + 1]) * (1 / (heat->cs2 * tau));
        }
    }
}

INLINE void decompose(const wh_lattice *flow, const wh_model *model, const wh_cell_arrays *cells,
                      const wh_level_change *change, const moments *m) {
    find_values(flow, model, cells, m);
    model->equilibrium(model->collision_config, padded(cells->count), m->value[DENSITY],
                       (const double *const *)m->value + VELOCITY, m->departure);
    find_flow_slopes(flow, model, cells, change->tau_from, m);
    if (model->heat) find_heat(flow, model->heat, cells, change->tau_heat_from, m);
}

/* Rows `first` to `end` of a matrix times some vectors of cells: as many sums as fit the registers.
 */
enum { TILE_ROWS = 5, TILE_VECTORS = (int)LANES < (int)WH_PAD ? 2 : 1 };
INLINE void multiply_tile(int count, const double *matrix, int first, int end,
                          lanes (*old)[TILE_VECTORS], double *const *result, size_t k) {
    lanes sum[TILE_ROWS][TILE_VECTORS] = {{{0}}};
    for (int j = 0; j < count; j++) {
        UNROLLED for (int i = first; i < end; i++) {
            const double factor = matrix[i * count + j];
            UNROLLED for (int v = 0; v < TILE_VECTORS; v++) sum[i - first][v] += factor * old[j][v];
        }
    }
    UNROLLED for (int i = first; i < end; i++) {
        UNROLLED for (size_t v = 0; v < TILE_VECTORS; v++) {
            AT(result[i], k + v * LANES) = sum[i - first][v];
        }
    }
}

/* Multiplies departures by `scale` and by a matrix, or without one by `plain`. The rest population
 * is left as it is, since compose() does not read it. */
INLINE void rescale(int count, const double *matrix, double plain, double scale, size_t cells,
                    double *const *departure) {
    for (size_t k = 0; k < cells && !matrix; k += LANES) {
        UNROLLED for (int q = 1; q < count; q++) AT(departure[q], k) *= plain * scale;
    }
    for (size_t k = 0; k < cells && matrix; k += (size_t)TILE_VECTORS * LANES) {
        lanes old[WH_MAX_FLOW_Q][TILE_VECTORS];
        for (int j = 0; j < count; j++) {
            UNROLLED for (size_t v = 0; v < TILE_VECTORS; v++) {
                old[j][v] = scale * AT(departure[j], k + v * LANES);
            }
        }
        UNROLLED for (int first = 1; first < count; first += TILE_ROWS) {
            const int end = first + TILE_ROWS < count ? first + TILE_ROWS : count;
            multiply_tile(count, matrix, first, end, old, departure, k);
        }
    }
}

/* A departure is a relaxation time times a gradient in lattice units: the strain rate scales with
 * the step, and the temperature gradient with the cell. */
INLINE void rescale_departures(const wh_lattice *flow, const wh_model *model,
                               const wh_level_change *change, double length_scale, size_t cells,
                               const moments *m) {
    rescale(flow->q, change->flow_ratio, change->tau_to / change->tau_from, change->time_scale,
            cells, m->departure);
    if (!model->heat) return;
    rescale(2 * flow->dimension + 1, change->heat_ratio,
            change->tau_heat_to / change->tau_heat_from, length_scale, cells,
            m->departure + flow->q);
}

static void scale_halves(double *const *departure, int count, size_t cells, double even,
                         double odd) {
    for (int q = 1; q < count; q += 2) {
        for (size_t k = 0; k < cells; k += LANES) {
            const lanes shared = even / 2 * (AT(departure[q], k) + AT(departure[q + 1], k));
            const lanes opposed = odd / 2 * (AT(departure[q], k) - AT(departure[q + 1], k));
            AT(departure[q], k) = shared + opposed;
            AT(departure[q + 1], k) = shared - opposed;
        }
    }
}

/* Under diffusive scaling the unit of speed changes. So do the halves of the departures that hold
 * second derivatives; left alone, they would make the coupling first order. */
static void change_speed(const wh_model *model, const moments *m, size_t cells, double scale) {
    for (size_t k = 0; k < cells; k += LANES) {
        AT(m->value[DENSITY], k) *= scale * scale;
        for (int a = 0; a < model->dimension; a++) AT(m->value[VELOCITY + a], k) *= scale;
    }
    const int flow_count = model->flow->q;
    scale_halves(m->departure, flow_count, cells, 1, scale);
    scale_halves(m->departure + flow_count, model->populations - flow_count, cells, scale, 1);
}

/* The departures' rest populations are not read: they follow from the others. */
INLINE void compose(const wh_lattice *flow, const wh_model *model, const moments *m,
                    double speed_scale, const wh_cell_arrays *cells) {
    if (speed_scale != 1) change_speed(model, m, cells->count, speed_scale);
    model->equilibrium(model->collision_config, padded(cells->count), m->value[DENSITY],
                       (const double *const *)m->value + VELOCITY, cells->f);
    for (size_t k = 0; k < cells->count; k += LANES) {
        lanes sum = {0}, g[WH_MAX_HEAT_Q];
        UNROLLED for (int q = 1; q < flow->q; q++) {
            const lanes departure = AT(m->departure[q], k);
            AT(cells->f[q], k) += departure;
            sum += departure;
        }
        AT(cells->f[0], k) -= sum;
        if (!model->heat) continue;
        heat_equilibrium(model->heat, m, k, flow->dimension, g);
        UNROLLED for (int q = 1; q <= 2 * flow->dimension; q++) {
            const lanes departure = AT(m->departure[flow->q + q], k);
            AT(cells->f[flow->q + q], k) = g[q] + departure;
            g[0] -= departure;
        }
        AT(cells->f[flow->q], k) = g[0];
    }
}
