/* Sends in the equilibrium of the given velocity, the given pressure or both. What is not given
 * comes from the fluid, and with neither it is a wall at rest. Little of what arrives is sent back,
 * which makes this the most forgiving inlet and far field.
 *
 * The equilibrium alone would put the boundary tau cells from x. Adding (1 - 1 / (2 tau)) of the
 * cell's viscous stress moves it to the middle of the link; that term vanishes with the viscosity.
 */
#include <whorl/heat_walls.h>

enum { HERE, BESIDE }; /* cell taps */
enum { BATCH = 32 };   /* the collision computes equilibria for many cells at once */

typedef struct states {
    double density[2 * BATCH], velocity[3][2 * BATCH];
    double equilibrium[WH_MAX_FLOW_Q][2 * BATCH];
} states;

static bool pressure_only(unsigned given) {
    return (given & WH_GIVEN_PRESSURE) && !(given & WH_GIVEN_VELOCITY);
}

static void plan(const void *config, const wh_model *model, const wh_link *link, wh_taps *taps) {
    (void)config;
    int along[3], inward[3];
    wh_split_link(model->flow, link, along, inward);
    wh_tap_cell(taps, 0, along);
    if (pressure_only(link->given)) wh_tap_cell(taps, link->on_side ? 1 : 0, along);
}

/* Puts the boundary's state in `slot`, and that of the cell x in the next. */
static void gather(const wh_model *model, const wh_links *links, size_t k, states *s, size_t slot) {
    const wh_tapped_cells *cells = links->cells;
    const size_t here = links->cell[HERE][k];
    const double rise = wh_hydrostatic_step(model, links, here, links->direction[k]) / 2;
    s->density[slot] =
        links->given & WH_GIVEN_PRESSURE ? links->density[k] : cells->density[here] + rise;
    s->density[slot + 1] = cells->density[here];
    for (int a = 0; a < 3; a++) {
        const double *u = cells->velocity[a];
        s->velocity[a][slot] = pressure_only(links->given)
                                   ? (u[here] + u[links->cell[BESIDE][k]]) / 2
                                   : links->velocity[a][k];
        s->velocity[a][slot + 1] = u[here];
    }
}

static void apply(const void *config, const wh_model *model, const wh_links *links) {
    (void)config;
    states s;
    const double *const velocity[3] = {s.velocity[0], s.velocity[1], s.velocity[2]};
    double *equilibrium[WH_MAX_FLOW_Q];
    for (int q = 0; q < model->flow->q; q++) equilibrium[q] = s.equilibrium[q];

    for (size_t first = 0; first < links->count; first += BATCH) {
        const size_t count = links->count - first < BATCH ? links->count - first : BATCH;
        for (size_t n = 0; n < count; n++) gather(model, links, first + n, &s, 2 * n);
        model->equilibrium(model->collision_config, 2 * count, s.density, velocity, equilibrium);
        for (size_t n = 0; n < count; n++) {
            const size_t k = first + n, here = links->cell[HERE][k];
            const int i = links->direction[k], j = wh_opposite(i);
            const double stress = (links->cells->f[i][here] - equilibrium[i][2 * n + 1] +
                                   links->cells->f[j][here] - equilibrium[j][2 * n + 1]) /
                                  2;
            links->incoming[k] = equilibrium[j][2 * n] + (1 - 0.5 / links->tau) * stress;
        }
    }
}

/* A given pressure lets the flow decide how much crosses the boundary. */
static const wh_link_rule *heat_rule(unsigned given) {
    static const wh_link_rule wall = WH_HEAT_WALL, open = WH_HEAT_OPEN;
    return given & WH_GIVEN_PRESSURE ? &open : &wall;
}

static void plan_heat(const void *config, const wh_model *model, const wh_link *link,
                      wh_taps *taps) {
    heat_rule(link->given)->plan(config, model, link, taps);
}

static void apply_heat(const void *config, const wh_model *model, const wh_links *links) {
    heat_rule(links->given)->apply(config, model, links);
}

static const wh_boundary_vtable vtable = {
    .struct_size = sizeof(wh_boundary_vtable),
    .kind = WH_BOUNDARY_WALL,
    .accepts = WH_GIVEN_VELOCITY | WH_GIVEN_PRESSURE | WH_GIVEN_HEAT,
    .moves = true,
    .flow = {plan, apply},
    .rim = {plan, apply},
    .heat = {plan_heat, apply_heat},
    .stepped = true,
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_BOUNDARY,
    .name = "equilibrium",
    .summary = "Inlet, outlet or far field at the equilibrium of a velocity, a pressure or both",
    .vtable = &vtable,
};
