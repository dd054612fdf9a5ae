/* Ready-made heat rules. A boundary gets temperature, heat flux and the adiabatic default with
 *     .heat = WH_HEAT_WALL          for walls half-way along their links
 *     .heat = WH_HEAT_CURVED_WALL   for walls at their true distance; second order
 *     .heat = WH_HEAT_OPEN          where the flow decides the velocity
 * and by accepting WH_GIVEN_HEAT.
 *
 * The heat that crosses a link into the fluid is g_j(x, t + 1) - g*_i(x, t). A curved wall
 * holds its temperature after Li, Mei & Klausner, J. Comput. Phys. 237, 366 (2013). */
#ifndef WHORL_HEAT_WALLS_H
#define WHORL_HEAT_WALLS_H

#include <math.h>
#include <whorl/taps.h>

enum { WH_GIVEN_HEAT = WH_GIVEN_TEMPERATURE | WH_GIVEN_HEAT_FLUX };

/** Anti-bounce-back: what a wall at the given temperature, half-way along the link, sends back. */
static inline double wh_heat_held(const wh_model *model, const wh_links *links, size_t k) {
    return 2 * model->heat->w[links->direction[k]] * links->temperature[k] - links->outgoing[k];
}

/** The heat that fluid carries in over link k, if it moves along c_i at `speed`. Cell tap 0 is x.
 *  The second term damps the populations that would otherwise feed on this at a low diffusivity. */
static inline double wh_heat_carried(const wh_model *model, const wh_links *links, size_t k,
                                     double speed) {
    const int i = links->direction[k];
    const size_t here = links->cell[0][k];
    const double temperature = links->cells->temperature[here];
    double u[3];
    wh_vector_at(links->cells->velocity, here, u);
    const double excess = links->outgoing[k] - wh_heat_equilibrium(model->heat, i, temperature, u);
    return -2 * (speed * model->heat->w[i] * temperature + fabs(speed) * excess) / model->heat->cs2;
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
                model, links, k, wh_along_at(model->heat, links->direction[k], links->velocity, k));
        }
    }
}

/** Asks for x and its neighbours, so that cell tap q is x + c_q. */
static inline void wh_heat_open_plan(const void *config, const wh_model *model, const wh_link *link,
                                     wh_taps *taps) {
    (void)config;
    if (link->given & WH_GIVEN_TEMPERATURE) return;
    for (int q = 0; q < model->heat->q; q++) wh_tap_cell(taps, 1, model->heat->c[q]);
}

/** The velocity along c_q half-way to the neighbour q; that of x if there is none. */
static inline double wh_heat_face_speed(const wh_model *model, const wh_links *links, size_t k,
                                        int q) {
    return (wh_along_at(model->heat, q, links->cells->velocity, links->cell[0][k]) +
            wh_along_at(model->heat, q, links->cells->velocity, links->cell[q][k])) /
           2;
}

/** The heat that the flow carries over link k. The cut faces of x share whatever its other faces
 *  leave over, so a uniform temperature stays uniform however coarse the flow is. */
static inline double wh_heat_balanced(const wh_model *model, const wh_links *links, size_t k) {
    const int i = links->direction[k];
    const uint32_t walled = (links->missing[k] & ~links->other_level[k]) >> 16 | 1U << i;
    double divergence = 0;
    int cut = 0;
    for (int q = 1; q < model->heat->q; q++) {
        divergence += wh_heat_face_speed(model, links, k, q);
        cut += (int)(walled >> q & 1U);
    }
    return wh_heat_carried(model, links, k,
                           wh_heat_face_speed(model, links, k, i) - divergence / cut);
}

static inline void wh_heat_open_apply(const void *config, const wh_model *model,
                                      const wh_links *links) {
    if (links->given & WH_GIVEN_TEMPERATURE) {
        wh_heat_wall_apply(config, model, links);
        return;
    }
    for (size_t k = 0; k < links->count; k++) {
        links->incoming[k] = links->outgoing[k] + wh_heat_supplied(model, links, k) +
                             wh_heat_balanced(model, links, k);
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

/* On the wall, the normal part of the conducted flux is given, and the rest is extrapolated from x
 * and x - c_i. The flux half-way along the link lies on the line from x - c_i to there. */
static inline double wh_heat_curved_flux(const wh_model *model, const wh_links *links, size_t k) {
    const int i = links->direction[k];
    const double q = links->distance[k];
    double flux[3], behind[3], normal[3];
    wh_heat_conducted(model, links, links->cell[0][k], flux);
    wh_heat_conducted(model, links, links->cell[wh_opposite(i)][k], behind);
    wh_vector_at(links->normal, k, normal);
    for (int a = 0; a < 3; a++) flux[a] += q * (flux[a] - behind[a]);
    const double along_wall =
        wh_along(model->heat, i, flux) - wh_dot(flux, normal) * wh_along(model->heat, i, normal);
    const double on_wall = wh_heat_supplied(model, links, k) - along_wall;
    const double half_way =
        (1.5 * on_wall - (q - 0.5) * wh_along(model->heat, i, behind)) / (q + 1);
    return links->outgoing[k] + half_way + wh_heat_balanced(model, links, k);
}

/* Bouzidi's interpolation, around anti-bounce-back. */
static inline double wh_heat_curved_held(const wh_model *model, const wh_links *links, size_t k) {
    const double q = links->distance[k], held = wh_heat_held(model, links, k);
    if (q >= 0.5) return (held + (2 * q - 1) * links->value[0][k]) / (2 * q);
    return held + (1 - 2 * q) * (links->outgoing[k] - links->value[0][k]);
}

static inline void wh_heat_curved_plan(const void *config, const wh_model *model,
                                       const wh_link *link, wh_taps *taps) {
    if (link->on_side) {
        wh_heat_wall_plan(config, model, link, taps);
        return;
    }
    const int i = link->direction, *c = model->heat->c[i];
    if (!(link->given & WH_GIVEN_TEMPERATURE)) {
        wh_heat_open_plan(config, model, link, taps);
    } else if (link->distance < 0.5) {
        wh_tap_value(taps, model->flow->q + i, -1, c);
    } else {
        wh_tap_value(taps, model->flow->q + wh_opposite(i), 0, c);
    }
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
