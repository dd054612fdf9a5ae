/* Linearly interpolated bounce-back: Bouzidi, Firdaouss & Lallemand, Phys. Fluids 13, 3452 (2001).
 * With the wall at the share q of the link, and the wall's push P = -6 w_i rho c_i . u_wall,
 *     q <  1/2:  f_j = 2q f*_i(x) + (1 - 2q) f*_i(x - c_i) + P
 *     q >= 1/2:  f_j = (f*_i(x) + P + (2q - 1) f*_j(x)) / 2q
 * Under a force, the second population of each line lies 3 w_i c_i . F below the first in fluid
 * at rest. Adding that back keeps such fluid at rest. */
#include <whorl/heat_walls.h>

static void plan(const void *config, const wh_model *model, const wh_link *link, wh_taps *taps) {
    (void)config;
    const int i = link->direction, *c = model->flow->c[i];
    if (wh_push_needs_cell(model, link->given) || (link->forced && !link->on_side)) {
        wh_tap_cell(taps, 0, c);
    }
    if (link->on_side) return;
    if (link->distance < 0.5) {
        wh_tap_value(taps, i, -1, c);
    } else {
        wh_tap_value(taps, wh_opposite(i), 0, c);
    }
}

static double interpolate(const wh_model *model, const wh_links *links, size_t k, double bounced) {
    const int i = links->direction[k];
    const double q = links->distance[k];
    double second = links->value[0][k];
    if (links->forced) {
        second += model->flow->w[i] * wh_hydrostatic_step(model, links, links->cell[0][k], i);
    }
    return q < 0.5 ? bounced + (1 - 2 * q) * (second - links->outgoing[k])
                   : (bounced + (2 * q - 1) * second) / (2 * q);
}

static void apply(const void *config, const wh_model *model, const wh_links *links) {
    (void)config;
    for (size_t k = 0; k < links->count; k++) {
        const double bounced = links->outgoing[k] + wh_wall_push(model, links, k);
        const bool half_way = links->on_side || wh_value_missing(links, k, 0);
        links->incoming[k] = half_way ? bounced : interpolate(model, links, k, bounced);
    }
}

static const wh_boundary_vtable vtable = {
    .struct_size = sizeof(wh_boundary_vtable),
    .kind = WH_BOUNDARY_WALL,
    .accepts = WH_GIVEN_VELOCITY | WH_GIVEN_HEAT,
    .moves = true,
    .flow = {plan, apply},
    .rim = {plan, apply},
    .heat = WH_HEAT_CURVED_WALL,
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_BOUNDARY,
    .name = "bouzidi",
    .summary = "No-slip wall at its true distance, by interpolated bounce-back; second order",
    .vtable = &vtable,
};
