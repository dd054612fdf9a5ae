/* Half-way bounce-back, with Ladd's term for a moving wall or an inlet:
 *     f_j(x, t + 1) = f*_i(x, t) - 6 w_i rho c_i . u_wall
 * It conserves mass exactly, and turns a curved wall into steps. */
#include <string.h>
#include <whorl/heat_walls.h>

static void plan(const void *config, const wh_model *model, const wh_link *link, wh_taps *taps) {
    (void)config;
    if (wh_push_needs_cell(model, link->given)) wh_tap_cell(taps, 0, model->flow->c[0]);
}

static void apply(const void *config, const wh_model *model, const wh_links *links) {
    (void)config;
    if (!(links->given & WH_GIVEN_VELOCITY)) {
        memcpy(links->incoming, links->outgoing, links->count * sizeof(double));
        return;
    }
    for (size_t k = 0; k < links->count; k++) {
        links->incoming[k] = links->outgoing[k] + wh_wall_push(model, links, k);
    }
}

static const wh_boundary_vtable vtable = {
    .struct_size = sizeof(wh_boundary_vtable),
    .kind = WH_BOUNDARY_WALL,
    .accepts = WH_GIVEN_VELOCITY | WH_GIVEN_HEAT,
    .moves = true,
    .flow = {plan, apply},
    .rim = {plan, apply},
    .heat = WH_HEAT_WALL,
    .stepped = true,
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_BOUNDARY,
    .name = "bounce_back",
    .summary = "No-slip wall or velocity inlet, half-way between cells; conserves mass exactly",
    .vtable = &vtable,
};
