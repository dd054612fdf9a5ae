/* A boundary for whorl. A link leads from a fluid cell x along c_i to the wall; the plugin says
 * what comes back along the opposite direction j. It starts as bounce-back from a moving wall:
 *     f_j(x, t + 1) = f*_i(x, t) - 6 w_i rho c_i . u_wall
 * <whorl/boundary.h> lists what else a link knows, such as its distance to the wall. */
#include <whorl/heat_walls.h>

/* Asks for the cells and populations that apply() reads besides f*_i(x). */
static void plan(const void *config, const wh_model *model, const wh_link *link, wh_taps *taps) {
    (void)config;
    if (wh_push_needs_cell(model, link->given)) wh_tap_cell(taps, 0, model->flow->c[0]);
}

/* Runs on worker threads: no allocation, no I/O, no state. */
static void apply(const void *config, const wh_model *model, const wh_links *links) {
    (void)config;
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
};

/* For parameters, add .params, .param_count and .config_size: see <whorl/plugin.h>. */
WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,       .role = WH_ROLE_BOUNDARY,
    .name = "my_plugin", .summary = "Bounce-back, until you change it",
    .vtable = &vtable,
};
