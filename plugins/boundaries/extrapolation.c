/* Non-equilibrium extrapolation: Guo, Zheng & Shi, Phys. Fluids 14, 2007 (2002). The ghost at
 * x + c_i gets the velocity of a line through the wall, at the share q of the link:
 *     through x:        u_1 = (u_wall + (q - 1) u(x)) / q
 *     through x - c_i:  u_2 = (2 u_wall + (q - 1) u(x - c_i)) / (1 + q)
 * It is u_1 for q >= 3/4, and q u_1 + (1 - q) u_2 below. The non-equilibrium part is blended
 * likewise. The density is that of x, plus the weight of the fluid in between. */
#include "ghost.h"

enum { HERE, BEHIND };

static void plan(const void *config, const wh_model *model, const wh_link *link, wh_taps *taps) {
    (void)config;
    tap_source(link, 0, model->flow->c[link->direction], taps);
    tap_source(link, -1, model->flow->c[link->direction], taps);
}

static double extrapolate(const wh_model *model, const wh_links *links, size_t k) {
    const wh_tapped_cells *cells = links->cells;
    const size_t here = links->cell[HERE][k], behind = links->cell[BEHIND][k];
    const bool alone = wh_cell_missing(links, k, BEHIND);
    const double q = alone && links->distance[k] < 0.5 ? 0.5 : links->distance[k];
    const bool near = q < 0.75 && !alone;
    const double first = near ? 1 : 1 / q, second = near ? (1 - q) / (1 + q) : 0;

    blend ghost = {0};
    add_source(model, links, k, HERE, near ? q : 1, &ghost);
    if (near) add_source(model, links, k, BEHIND, 1 - q, &ghost);
    ghost.density =
        cells->density[here] + wh_hydrostatic_step(model, links, here, links->direction[k]);
    for (int a = 0; a < 3; a++) {
        const double wall = links->velocity[a][k], *u = cells->velocity[a];
        ghost.velocity[a] =
            wall + (q - 1) * (first * (u[here] - wall) + second * (u[behind] - wall));
    }
    return ghost_population(model, links, k, &ghost);
}

static void apply(const void *config, const wh_model *model, const wh_links *links) {
    (void)config;
    for (size_t k = 0; k < links->count; k++) links->incoming[k] = extrapolate(model, links, k);
}

static const wh_boundary_vtable vtable = {
    .struct_size = sizeof(wh_boundary_vtable),
    .kind = WH_BOUNDARY_WALL,
    .accepts = WH_GIVEN_VELOCITY | WH_GIVEN_HEAT,
    .moves = true,
    .flow = {plan, apply},
    .heat = WH_HEAT_CURVED_WALL,
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_BOUNDARY,
    .name = "extrapolation",
    .summary = "No-slip wall or velocity inlet by Guo's non-equilibrium extrapolation",
    .vtable = &vtable,
};
