/* What the open sides share. The place beyond the side, x + c_i, copies the cell that faces it,
 * y = x + along, and shifts its density so that the side itself has the given pressure:
 *     f_j(x, t + 1) = f*_j(y, t) + w_j (2 rho_side - rho(x) - rho(y))
 * The copy carries the shear stress with it, so this is exact for Poiseuille flow under any
 * collision, whichever way the fluid crosses. */
#pragma once

#include <whorl/heat_walls.h>

/* Taps, each as a cell and as the value f*_j: y, x, and x - along, which stands in for a missing y.
 */
enum { FACING, HERE, OPPOSITE, OUTFLOW_TAPS };

static inline void outflow_plan(const void *config, const wh_model *model, const wh_link *link,
                                wh_taps *taps) {
    (void)config;
    int along[3], inward[3];
    wh_split_link(model->flow, link, along, inward);
    for (int steps = 1; steps >= -1; steps--) {
        wh_tap_value(taps, wh_opposite(link->direction), steps, along);
        wh_tap_cell(taps, steps, along);
    }
}

/** f*_j(y) */
static inline double outflow_copy(const wh_links *links, size_t k) {
    if (!wh_value_missing(links, k, FACING)) return links->value[FACING][k];
    return 2 * links->value[HERE][k] - links->value[OPPOSITE][k];
}

/** What the copy lacks to hold the pressure. */
static inline double outflow_shift(const wh_model *model, const wh_links *links, size_t k) {
    const double *density = links->cells->density, here = density[links->cell[HERE][k]];
    const double facing = wh_value_missing(links, k, FACING)
                              ? 2 * here - density[links->cell[OPPOSITE][k]]
                              : density[links->cell[FACING][k]];
    return model->flow->w[links->direction[k]] * (2 * links->density[k] - here - facing);
}

static inline double outflow_held(const wh_model *model, const wh_links *links, size_t k) {
    return outflow_copy(links, k) + outflow_shift(model, links, k);
}

/** Population q of a tapped cell as it was streamed in: without the half force. */
static inline double outflow_arrived(const wh_model *model, const wh_links *links, size_t cell,
                                     int q) {
    return links->cells->f[q][cell] -
           model->flow->w[q] * wh_hydrostatic_step(model, links, cell, q) / 2;
}

/** Moves from the value last sent, f_j(x, t), by `share` of the way to `target`. That value is
 *  known only where streaming is the exact shift; elsewhere it goes all the way. */
static inline double outflow_toward(const wh_model *model, const wh_links *links, size_t k,
                                    double target, double share) {
    if (links->courant < 1 || model->on_triangles) return target;
    const double last =
        outflow_arrived(model, links, links->cell[HERE][k], wh_opposite(links->direction[k]));
    return last + share * (target - last);
}
