/* Bounce-back from the wall's true place. On a side, that is plain bounce-back. */
#include "interpolated.h"

static void plan(const void *config, const wh_model *model, const wh_link *link, wh_taps *taps) {
    (void)config;
    if (wh_push_needs_cell(model, link->given) || (link->forced && !link->on_side)) {
        wh_tap_cell(taps, 0, model->flow->c[0]);
    }
    if (!link->on_side) interpolated_plan(model, link, taps);
}

static void apply(const void *config, const wh_model *model, const wh_links *links) {
    (void)config;
    for (size_t k = 0; k < links->count; k++) {
        const double bounced = links->outgoing[k] + wh_wall_push(model, links, k);
        links->incoming[k] = links->on_side ? bounced : interpolated(model, links, k, bounced);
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
