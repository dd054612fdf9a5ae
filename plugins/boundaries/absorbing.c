/* An outlet that lets sound out. With u along the outward normal n, and U its mean over the side,
 *     d rho/dt = Z (du/dt + U du/dn) - K (rho - rho_side),    Z = 1 / c_s.
 * A plane wave that leaves satisfies the first part, and so does a vortex that drifts out at
 * constant pressure. K pulls the pressure back within a few crossings of the domain: Poinsot &
 * Lele, J. Comput. Phys. 101, 104 (1992). A developed flow leaves as it does through `outlet`.
 *
 * The two populations of a link change by w (d rho + 6 U du +- 3 du). With z = Z + 6 U, the law is
 *     (3 + z) df_j = -(3 - z) df_i + 6 w (Z U du/dn - K (rho - rho_side)). */
#include "outflow.h"

#include <math.h>

enum { INNER = OUTFLOW_TAPS };    /* the cell x + inward */
enum { ARRIVING = OUTFLOW_TAPS }; /* the value f*_i(x - c_i), which is f_i(x, t + 1) */

static const double pull_per_crossing = 0.25;

static void plan(const void *config, const wh_model *model, const wh_link *link, wh_taps *taps) {
    outflow_plan(config, model, link, taps);
    int along[3], inward[3];
    wh_split_link(model->flow, link, along, inward);
    wh_tap_cell(taps, 1, inward);
    wh_tap_value(taps, link->direction, -1, model->flow->c[link->direction]);
}

static void apply(const void *config, const wh_model *model, const wh_links *links) {
    (void)config;
    const double sound = sqrt(model->flow->cs2), speed = fmax(links->outflow_speed, 0);
    const double z = 1 / sound + 6 * speed, pull = pull_per_crossing * sound / links->extent;
    const double *density = links->cells->density;
    for (size_t k = 0; k < links->count; k++) {
        const int i = links->direction[k];
        const size_t here = links->cell[HERE][k];
        const double last = outflow_arrived(model, links, here, wh_opposite(i));
        const double leaving =
            wh_value_missing(links, k, ARRIVING)
                ? 0
                : links->value[ARRIVING][k] - outflow_arrived(model, links, here, i);
        /* These are 3 w du/dn and -2 w (rho - rho_side). */
        const double stretch = outflow_copy(links, k) - last +
                               model->flow->w[i] * (density[here] - density[links->cell[INNER][k]]);
        const double deficit = outflow_held(model, links, k) - last;
        links->incoming[k] =
            last + ((z - 3) * leaving + 2 * speed / sound * stretch + 3 * pull * deficit) / (z + 3);
    }
}

static const wh_boundary_vtable vtable = {
    .struct_size = sizeof(wh_boundary_vtable),
    .kind = WH_BOUNDARY_OPEN,
    .accepts = WH_GIVEN_PRESSURE | WH_GIVEN_HEAT,
    .sides_only = true,
    .needs_outflow_speed = true,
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
