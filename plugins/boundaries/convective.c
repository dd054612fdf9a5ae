/* The convective outlet of Fakhari & Lee (2014), eq. 23: du/dt + U du/dn = 0, with U the side's
 * mean outflow speed. Upwind and implicit, for the population beyond the side, f_j(t + 1) = (f_j(t)
 * + U f_inner) / (1 + U). f_inner is the copy that holds the pressure, so a steady flow is that of
 * `outlet`. */
#include "outflow.h"

#include <math.h>

/* With no outflow yet, the side must still follow its pressure. */
static const double least_speed = 0.005;

static void apply(const void *config, const wh_model *model, const wh_links *links) {
    (void)config;
    const double speed = fmax(links->outflow_speed, least_speed);
    for (size_t k = 0; k < links->count; k++) {
        links->incoming[k] =
            outflow_toward(model, links, k, outflow_held(model, links, k), speed / (1 + speed));
    }
}

static const wh_boundary_vtable vtable = {
    .struct_size = sizeof(wh_boundary_vtable),
    .kind = WH_BOUNDARY_OPEN,
    .accepts = WH_GIVEN_PRESSURE | WH_GIVEN_HEAT,
    .sides_only = true,
    .needs_outflow_speed = true,
    .flow = {outflow_plan, apply},
    .heat = WH_HEAT_OPEN,
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_BOUNDARY,
    .name = "convective",
    .summary =
        "Outlet that carries the flow out at its mean speed, and holds its pressure on average",
    .vtable = &vtable,
};
