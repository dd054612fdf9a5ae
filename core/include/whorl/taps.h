/* Helpers for boundary rules: asking for taps, and reading links and tapped cells as vectors. */
#ifndef WHORL_TAPS_H
#define WHORL_TAPS_H

#include <whorl/boundary.h>

/** Asks for f*_population at x + steps * step. Taps are numbered in the order of asking. */
static inline void wh_tap_value(wh_taps *taps, int population, int steps, const int step[3]) {
    wh_tap *tap = &taps->values[taps->value_count++];
    for (int a = 0; a < 3; a++) tap->offset[a] = steps * step[a];
    tap->population = population;
}

/** Asks for the cell at x + steps * step. */
static inline void wh_tap_cell(wh_taps *taps, int steps, const int step[3]) {
    wh_tap *tap = &taps->cells[taps->cell_count++];
    for (int a = 0; a < 3; a++) tap->offset[a] = steps * step[a];
}

/** Entry `index` of three arrays, such as a link's normal or a cell's velocity. */
static inline void wh_vector_at(const double *const arrays[3], size_t index, double vector[3]) {
    for (int a = 0; a < 3; a++) vector[a] = arrays[a][index];
}

/** c_q . (entry `index` of three arrays) */
static inline double wh_along_at(const wh_lattice *lattice, int q, const double *const arrays[3],
                                 size_t index) {
    double vector[3];
    wh_vector_at(arrays, index, vector);
    return wh_along(lattice, q, vector);
}

static inline double wh_dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** Splits a link that ends on a side: c_i = along - inward. The cell at x + along faces the same
 *  place beyond the side as the link does. */
static inline void wh_split_link(const wh_lattice *lattice, const wh_link *link, int along[3],
                                 int inward[3]) {
    for (int a = 0; a < 3; a++) {
        inward[a] = (link->normal[a] > 0.5) - (link->normal[a] < -0.5);
        along[a] = lattice->c[link->direction][a] + inward[a];
    }
}

/** The flow equilibrium of one direction to second order in u. Differences of it move a population
 *  to another state and keep its non-equilibrium part, whatever the collision. */
static inline double wh_quadratic_equilibrium(const wh_model *model, int q, double density,
                                              const double u[3]) {
    const double cu = wh_along(model->flow, q, u);
    return model->flow->w[q] *
           (density + wh_inertia(model, density) * (3 * cu + 4.5 * cu * cu - 1.5 * wh_dot(u, u)));
}

/** How much the density of fluid at rest grows from a tapped cell to its neighbour along c_q. */
static inline double wh_hydrostatic_step(const wh_model *model, const wh_links *links, size_t cell,
                                         int q) {
    const wh_tapped_cells *cells = links->cells;
    return 3 * wh_inertia(model, cells->density[cell]) *
           wh_along_at(model->flow, q, cells->acceleration, cell) / links->courant;
}

/** Whether wh_wall_push needs the cell x as cell tap 0. */
static inline bool wh_push_needs_cell(const wh_model *model, unsigned given) {
    return model->equilibrium_kind == WH_COMPRESSIBLE && (given & WH_GIVEN_VELOCITY);
}

/** What a moving wall adds to the population that it reflects: -6 w_i rho c_i . u_wall. */
static inline double wh_wall_push(const wh_model *model, const wh_links *links, size_t link) {
    const int i = links->direction[link];
    const double inertia = wh_push_needs_cell(model, links->given)
                               ? wh_inertia(model, links->cells->density[links->cell[0][link]])
                               : 1;
    return -6 * model->flow->w[i] * inertia * wh_along_at(model->flow, i, links->velocity, link);
}

#endif
