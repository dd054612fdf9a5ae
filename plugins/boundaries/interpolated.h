/* Linearly interpolated bounce-back: Bouzidi, Firdaouss & Lallemand, Phys. Fluids 13, 3452 (2001).
 * With the wall at the share q of the link, and the wall's push P = -6 w_i rho c_i . u_wall,
 *     q <  1/2:  f_j = 2q f*_i(x) + (1 - 2q) f*_i(x - c_i) + P
 *     q >= 1/2:  f_j = (f*_i(x) + P + (2q - 1) f*_j(x)) / 2q
 * Under a force, the second population of each line lies 3 w_i c_i . F below the first in fluid
 * at rest. Adding that back keeps such fluid at rest. */
#pragma once

#include <whorl/heat_walls.h>

/** Asks for the second population as value tap 0. A forced case also needs x as cell tap 0. */
static inline void interpolated_plan(const wh_model *model, const wh_link *link, wh_taps *taps) {
    const int i = link->direction;
    if (link->distance < 0.5) {
        wh_tap_value(taps, i, -1, model->flow->c[i]);
    } else {
        wh_tap_value(taps, wh_opposite(i), 0, model->flow->c[i]);
    }
}

/** `bounced` is f*_i(x) + P, which is also the answer in a gap too narrow to interpolate in. */
static inline double interpolated(const wh_model *model, const wh_links *links, size_t k,
                                  double bounced) {
    if (wh_value_missing(links, k, 0)) return bounced;
    const int i = links->direction[k];
    const double q = links->distance[k];
    double second = links->value[0][k];
    if (links->forced) {
        second += model->flow->w[i] * wh_hydrostatic_step(model, links, links->cell[0][k], i);
    }
    return q < 0.5 ? bounced + (1 - 2 * q) * (second - links->outgoing[k])
                   : (bounced + (2 * q - 1) * second) / (2 * q);
}
