/* What the walls share that build a ghost cell at x + c_i from fluid cells. Each source is a cell
 * tap and the value tap f*_j of the same number. The ghost takes their weighted non-equilibrium
 * part as the collision left it, so no rule needs to know the collision. */
#pragma once

#include <whorl/heat_walls.h>

typedef struct blend {
    double density, velocity[3];
    double non_equilibrium; /* of f*_j */
} blend;

static inline void tap_source(const wh_link *link, int steps, const int step[3], wh_taps *taps) {
    wh_tap_cell(taps, steps, step);
    wh_tap_value(taps, wh_opposite(link->direction), steps, step);
}

static inline void add_source(const wh_model *model, const wh_links *links, size_t k, int tap,
                              double weight, blend *sum) {
    const size_t cell = links->cell[tap][k];
    const double density = links->cells->density[cell];
    double u[3];
    wh_vector_at(links->cells->velocity, cell, u);
    sum->density += weight * density;
    for (int a = 0; a < 3; a++) sum->velocity[a] += weight * u[a];
    sum->non_equilibrium +=
        weight * (links->value[tap][k] -
                  wh_quadratic_equilibrium(model, wh_opposite(links->direction[k]), density, u));
}

/** The population that the ghost sends over link k. */
static inline double ghost_population(const wh_model *model, const wh_links *links, size_t k,
                                      const blend *ghost) {
    return ghost->non_equilibrium + wh_quadratic_equilibrium(model,
                                                             wh_opposite(links->direction[k]),
                                                             ghost->density, ghost->velocity);
}

enum { HERE, BEHIND };

/* Non-equilibrium extrapolation: Guo, Zheng & Shi, Phys. Fluids 14, 2007 (2002). The ghost at
 * x + c_i gets the velocity of a line through the wall, at the share q of the link:
 *     through x:        u_1 = (u_wall + (q - 1) u(x)) / q
 *     through x - c_i:  u_2 = (2 u_wall + (q - 1) u(x - c_i)) / (1 + q)
 * It is u_1 for q >= 3/4, and q u_1 + (1 - q) u_2 below. The non-equilibrium part is blended
 * likewise. The density is that of x, plus the weight of the fluid in between. */
static inline void extrapolation_plan(const void *config, const wh_model *model,
                                      const wh_link *link, wh_taps *taps) {
    (void)config;
    tap_source(link, 0, model->flow->c[link->direction], taps);
    tap_source(link, -1, model->flow->c[link->direction], taps);
}

static inline double extrapolated(const wh_model *model, const wh_links *links, size_t k) {
    const wh_tapped_cells *cells = links->cells;
    const size_t here = links->cell[HERE][k], behind = links->cell[BEHIND][k];
    const bool alone = wh_cell_missing(links, k, BEHIND);
    const double q = alone && links->distance[k] < 0.5 ? 0.5 : links->distance[k];
    const bool near = q < 0.75 && !alone;
    const double first = near ? 1 : 1 / q, second = near ? (1 - q) / (1 + q) : 0;

    blend ghost = {0};
    add_source(model, links, k, HERE, near ? q : 1, &ghost);
    if (near) add_source(model, links, k, BEHIND, 1 - q, &ghost);
    ghost.density =
        cells->density[here] + wh_hydrostatic_step(model, links, here, links->direction[k]);
    for (int a = 0; a < 3; a++) {
        const double wall = links->velocity[a][k], *u = cells->velocity[a];
        ghost.velocity[a] =
            wall + (q - 1) * (first * (u[here] - wall) + second * (u[behind] - wall));
    }
    return ghost_population(model, links, k, &ghost);
}
