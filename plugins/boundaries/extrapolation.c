/* Guo's wall, on sides and on shapes. ghost.h has the rule. */
#include "ghost.h"

static void apply(const void *config, const wh_model *model, const wh_links *links) {
    (void)config;
    for (size_t k = 0; k < links->count; k++) links->incoming[k] = extrapolated(model, links, k);
}

static const wh_boundary_vtable vtable = {
    .struct_size = sizeof(wh_boundary_vtable),
    .kind = WH_BOUNDARY_WALL,
    .accepts = WH_GIVEN_VELOCITY | WH_GIVEN_HEAT,
    .moves = true,
    .flow = {extrapolation_plan, apply},
    .heat = WH_HEAT_CURVED_WALL,
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_BOUNDARY,
    .name = "extrapolation",
    .summary = "No-slip wall or velocity inlet by Guo's non-equilibrium extrapolation",
    .vtable = &vtable,
};
