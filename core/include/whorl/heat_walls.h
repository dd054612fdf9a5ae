/* Ready-made heat rules. A boundary gets temperature, heat flux and the adiabatic default with
 *     .heat = WH_HEAT_WALL          for walls half-way along their links
 *     .heat = WH_HEAT_CURVED_WALL   for walls at their true distance; second order
 *     .heat = WH_HEAT_OPEN          where the flow decides the velocity
 * and by accepting WH_GIVEN_HEAT.
 *
 * The heat that crosses a link into the fluid is g_j(x, t + 1) - g*_i(x, t). The curved rules
 * follow Li, Mei & Klausner, J. Comput. Phys. 237, 366 (2013). */
#ifndef WHORL_HEAT_WALLS_H
#define WHORL_HEAT_WALLS_H

#include <whorl/taps.h>

enum { WH_GIVEN_HEAT = WH_GIVEN_TEMPERATURE | WH_GIVEN_HEAT_FLUX };

/* As cells, x and x - c_i; as values, g*_j(x) and g*_i(x - c_i). */
enum { WH_HEAT_HERE, WH_HEAT_BEHIND };

/** Anti-bounce-back: what a wall at the given temperature, half-way along the link, sends back. */
static inline double wh_heat_held(const wh_model *model, const wh_links *links, size_t k) {
    return 2 * model->heat->w[links->direction[k]] * links->temperature[k] - links->outgoing[k];
}

/** The heat that fluid carries in over link k, if it moves along c_i at `speed`. */
static inline double wh_heat_carried(const wh_model *model, const wh_links *links, size_t k,
                                     double temperature, double speed) {
    return -2 * model->heat->w[links->direction[k]] / model->heat->cs2 * temperature * speed;
}

/** The given flux's share for link k. Over all links the shares add up to the wall's true area. */
static inline double wh_heat_supplied(const wh_model *model, const wh_links *links, size_t k) {
    return -links->heat_flux[k] * wh_along_at(model->heat, links->direction[k], links->normal, k);
}

static inline void wh_heat_wall_plan(const void *config, const wh_model *model, const wh_link *link,
                                     wh_taps *taps) {
    (void)config;
    if ((link->given & WH_GIVEN_VELOCITY) && !(link->given & WH_GIVEN_TEMPERATURE)) {
        wh_tap_cell(taps, 0, model->heat->c[link->direction]);
    }
}

static inline void wh_heat_wall_apply(const void *config, const wh_model *model,
                                      const wh_links *links) {
    (void)config;
    for (size_t k = 0; k < links->count; k++) {
        if (links->given & WH_GIVEN_TEMPERATURE) {
            links->incoming[k] = wh_heat_held(model, links, k);
            continue;
        }
        links->incoming[k] = links->outgoing[k] + wh_heat_supplied(model, links, k);
        if (links->given & WH_GIVEN_VELOCITY) {
            links->incoming[k] += wh_heat_carried(
                model, links, k, links->cells->temperature[links->cell[WH_HEAT_HERE][k]],
                wh_along_at(model->heat, links->direction[k], links->velocity, k));
        }
    }
}

static inline void wh_heat_open_plan(const void *config, const wh_model *model, const wh_link *link,
                                     wh_taps *taps) {
    (void)config;
    if (link->given & WH_GIVEN_TEMPERATURE) return;
    wh_tap_cell(taps, 0, model->heat->c[link->direction]);
    wh_tap_cell(taps, -1, model->heat->c[link->direction]);
}

/* The fluid leaves at its own temperature, with its velocity extrapolated to the side. */
static inline void wh_heat_open_apply(const void *config, const wh_model *model,
                                      const wh_links *links) {
    if (links->given & WH_GIVEN_TEMPERATURE) {
        wh_heat_wall_apply(config, model, links);
        return;
    }
    const wh_tapped_cells *cells = links->cells;
    for (size_t k = 0; k < links->count; k++) {
        const int i = links->direction[k];
        const size_t here = links->cell[WH_HEAT_HERE][k], behind = links->cell[WH_HEAT_BEHIND][k];
        const double speed = 1.5 * wh_along_at(model->heat, i, cells->velocity, here) -
                             0.5 * wh_along_at(model->heat, i, cells->velocity, behind);
        links->incoming[k] = links->outgoing[k] + wh_heat_supplied(model, links, k) +
                             wh_heat_carried(model, links, k, cells->temperature[here], speed);
    }
}

/** The conducted flux in a tapped cell: (1 - 1 / (2 tau)) sum_q c_q (g_q - geq_q). */
static inline void wh_heat_conducted(const wh_model *model, const wh_links *links, size_t cell,
                                     double flux[3]) {
    const wh_tapped_cells *cells = links->cells;
    const double *const *g = cells->f + model->flow->q;
    flux[2] = 0;
    for (int a = 0; a < model->dimension; a++) {
        const double total = g[2 * a + 1][cell] - g[2 * a + 2][cell];
        flux[a] = (1 - 0.5 / links->tau_heat) *
                  (total - cells->temperature[cell] * cells->velocity[a][cell]);
    }
}

/** The heat flux against c_i on the wall. Its normal part is given; the temperature and the part
 *  along the wall are extrapolated from x and x - c_i. */
static inline double wh_heat_on_wall(const wh_model *model, const wh_links *links, size_t k) {
    const int i = links->direction[k];
    const size_t here = links->cell[WH_HEAT_HERE][k], behind = links->cell[WH_HEAT_BEHIND][k];
    const double q = links->distance[k], *temperature = links->cells->temperature;
    double flux[3], further[3], normal[3];
    wh_heat_conducted(model, links, here, flux);
    wh_heat_conducted(model, links, behind, further);
    wh_vector_at(links->normal, k, normal);
    for (int a = 0; a < 3; a++) flux[a] += q * (flux[a] - further[a]);
    const double along_wall =
        wh_along(model->heat, i, flux) - wh_dot(flux, normal) * wh_along(model->heat, i, normal);
    return wh_heat_supplied(model, links, k) - along_wall +
           wh_heat_carried(model, links, k, (1 + q) * temperature[here] - q * temperature[behind],
                           wh_along_at(model->heat, i, links->velocity, k));
}

/* The fluxes half a cell before and behind x extrapolate to that on the wall. */
static inline double wh_heat_curved_flux(const wh_model *model, const wh_links *links, size_t k) {
    const double q = wh_value_missing(links, k, WH_HEAT_BEHIND) ? 0.5 : links->distance[k];
    const double behind = links->value[WH_HEAT_HERE][k] - links->value[WH_HEAT_BEHIND][k];
    return links->outgoing[k] + (wh_heat_on_wall(model, links, k) + (q - 0.5) * behind) / (q + 0.5);
}

/* Bouzidi's interpolation, around anti-bounce-back. */
static inline double wh_heat_curved_held(const wh_model *model, const wh_links *links, size_t k) {
    const double q = links->distance[k], held = wh_heat_held(model, links, k);
    if (q >= 0.5) return (held + (2 * q - 1) * links->value[WH_HEAT_HERE][k]) / (2 * q);
    return held + (1 - 2 * q) * (links->outgoing[k] - links->value[WH_HEAT_BEHIND][k]);
}

static inline void wh_heat_curved_plan(const void *config, const wh_model *model,
                                       const wh_link *link, wh_taps *taps) {
    if (link->on_side) {
        wh_heat_wall_plan(config, model, link, taps);
        return;
    }
    const int i = link->direction, *c = model->heat->c[i];
    wh_tap_value(taps, model->flow->q + wh_opposite(i), 0, c);
    wh_tap_value(taps, model->flow->q + i, -1, c);
    wh_heat_open_plan(config, model, link, taps);
}

static inline void wh_heat_curved_apply(const void *config, const wh_model *model,
                                        const wh_links *links) {
    if (links->on_side) {
        wh_heat_wall_apply(config, model, links);
        return;
    }
    for (size_t k = 0; k < links->count; k++) {
        links->incoming[k] = links->given & WH_GIVEN_TEMPERATURE
                                 ? wh_heat_curved_held(model, links, k)
                                 : wh_heat_curved_flux(model, links, k);
    }
}

// clang-format off
#define WH_HEAT_WALL {wh_heat_wall_plan, wh_heat_wall_apply}
#define WH_HEAT_CURVED_WALL {wh_heat_curved_plan, wh_heat_curved_apply}
#define WH_HEAT_OPEN {wh_heat_open_plan, wh_heat_open_apply}
// clang-format on

#endif
