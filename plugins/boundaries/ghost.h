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
