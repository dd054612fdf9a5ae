/* An outlet that lets sound out. With u along the outward normal n, the pressure on the side obeys
 *     d rho/dt = Z (du/dt + u du/dn) - K (rho - rho_side).
 * A plane wave that leaves satisfies the first part, given the impedance Z, and so does a vortex
 * that drifts out at constant pressure. K pulls the pressure back within a few crossings of the
 * domain: Poinsot & Lele, J. Comput. Phys. 101, 104 (1992). A steady flow is that of `outlet`.
 *
 * The law is solved for the population that enters the facing cell y along the normal. All links
 * then copy y, with the density shift that this implies. */
#include "outflow.h"

#include <math.h>

enum { INNER = OUTFLOW_TAPS };              /* the cell y + inward */
enum { ARRIVING = OUTFLOW_TAPS, ENTERING }; /* f*_out(y + inward) and f*_in(y) */

static const double pull_per_crossing = 0.25;

static void plan(const void *config, const wh_model *model, const wh_link *link, wh_taps *taps) {
    outflow_plan(config, model, link, taps);
    int along[3], inward[3], inner[3];
    wh_split_link(model->flow, link, along, inward);
    for (int a = 0; a < 3; a++) inner[a] = along[a] + inward[a];
    const int in = wh_direction(model->flow, inward);
    wh_tap_cell(taps, 1, inner);
    wh_tap_value(taps, wh_opposite(in), 1, inner);
    wh_tap_value(taps, in, 1, along);
}

static int inward_direction(const wh_links *links, size_t k) {
    const int axis = links->normal[0][k] != 0 ? 0 : links->normal[1][k] != 0 ? 1 : 2;
    return 2 * axis + (links->normal[axis][k] > 0 ? 1 : 2);
}

/* How far below the one that holds the pressure the density beyond y lies. Over one step, the
 * populations along the normal change by w (d rho + 6 u du +- 3 du). */
static double density_shift(const wh_model *model, const wh_links *links, size_t k) {
    const wh_tapped_cells *cells = links->cells;
    const int in = inward_direction(links, k), out = wh_opposite(in);
    const size_t y = links->cell[FACING][k];
    const double w = model->flow->w[in], cs2 = model->flow->cs2;
    const double u = wh_along_at(model->flow, out, cells->velocity, y);
    const double slope = u - wh_along_at(model->flow, out, cells->velocity, links->cell[INNER][k]);
    const double impedance = 1 / sqrt(cs2), pull = pull_per_crossing * sqrt(cs2) / links->extent;

    const double last = (outflow_arrived(model, links, y, in) - links->value[ENTERING][k]) / w;
    const double held = 2 * (links->density[k] - cells->density[y]);
    const double leaving = (links->value[ARRIVING][k] - outflow_arrived(model, links, y, out)) / w;
    const double source = impedance * fmax(u, 0) * slope + pull * (held - last) / 2;
    const double z = impedance + 6 * u;
    return last + ((z - 3) * leaving + 6 * source) / (z + 3) - held;
}

static void apply(const void *config, const wh_model *model, const wh_links *links) {
    (void)config;
    for (size_t k = 0; k < links->count; k++) {
        links->incoming[k] = outflow_held(model, links, k);
        if (wh_value_missing(links, k, ARRIVING) || wh_value_missing(links, k, ENTERING)) continue;
        links->incoming[k] += model->flow->w[links->direction[k]] * density_shift(model, links, k);
    }
}

static const wh_boundary_vtable vtable = {
    .struct_size = sizeof(wh_boundary_vtable),
    .kind = WH_BOUNDARY_OPEN,
    .accepts = WH_GIVEN_PRESSURE | WH_GIVEN_HEAT,
    .sides_only = true,
    .needs_exact_shift = true,
    .flow = {plan, apply},
    .heat = WH_HEAT_OPEN,
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_BOUNDARY,
    .name = "absorbing",
    .summary = "Outlet that lets sound out, and holds its pressure in the long run",
    .vtable = &vtable,
};
