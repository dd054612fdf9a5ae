/* An open side at a given pressure, for fluid that leaves or enters. */
#include "outflow.h"

enum { PRESSURE, EXTRAPOLATE, ZERO_GRADIENT };
enum { FURTHER_IN = OUTFLOW_TAPS }; /* the value tap f*_j(y + inward) */

typedef struct outlet {
    int scheme;
} outlet;

/* A plain copy fixes no pressure: friction in a channel would raise it for ever. This share of the
 * shift stops that, and leaves the side off by the pressure drop over 4.5 cells. */
static const double zero_gradient_hold = 0.1;

/* Following a third of a step late damps the ripple that changes sign with every step, which bgk
 * does not damp near tau = 1/2. It changes no steady flow. */
static const double promptness = 0.75;

static void plan(const void *config, const wh_model *model, const wh_link *link, wh_taps *taps) {
    outflow_plan(config, model, link, taps);
    if (((const outlet *)config)->scheme != EXTRAPOLATE) return;
    int along[3], further[3];
    wh_split_link(model->flow, link, along, further);
    for (int a = 0; a < 3; a++) further[a] += along[a];
    wh_tap_value(taps, wh_opposite(link->direction), 1, further);
}

/* Qi, Klimach & Roller (2016), eq. 14. The link along the normal gets feq_j(rho_side, u) + fneq_i,
 * and the others 2 f_j(x + inward) - f_j(x + 2 inward). */
static double extrapolate(const wh_model *model, const wh_links *links, size_t k) {
    const int i = links->direction[k];
    if (i > 2 * model->dimension) {
        if (wh_value_missing(links, k, FACING) || wh_value_missing(links, k, FURTHER_IN)) {
            return outflow_held(model, links, k);
        }
        return 2 * links->value[FACING][k] - links->value[FURTHER_IN][k];
    }
    const wh_tapped_cells *cells = links->cells;
    const size_t here = links->cell[HERE][k];
    double u[3];
    wh_vector_at(cells->velocity, here, u);
    return wh_quadratic_equilibrium(model, wh_opposite(i), links->density[k], u) +
           cells->f[i][here] - wh_quadratic_equilibrium(model, i, cells->density[here], u);
}

static void apply(const void *config, const wh_model *model, const wh_links *links) {
    const int scheme = ((const outlet *)config)->scheme;
    const double hold = scheme == ZERO_GRADIENT ? zero_gradient_hold : 1;
    for (size_t k = 0; k < links->count; k++) {
        const double target = scheme == EXTRAPOLATE
                                  ? extrapolate(model, links, k)
                                  : outflow_copy(links, k) + hold * outflow_shift(model, links, k);
        links->incoming[k] = outflow_toward(model, links, k, target, promptness);
    }
}

static void plan_rim(const void *config, const wh_model *model, const wh_link *link,
                     wh_taps *taps) {
    (void)config, (void)link;
    wh_tap_cell(taps, 0, model->flow->c[0]);
}

/* On triangles there is no cell to copy. Anti-bounce-back sets the traction instead: the pressure,
 * and the shear of a flow that no longer changes along the normal. */
static void apply_rim(const void *config, const wh_model *model, const wh_links *links) {
    (void)config;
    const wh_lattice *flow = model->flow;
    for (size_t k = 0; k < links->count; k++) {
        const int i = links->direction[k];
        double normal[3], u[3];
        wh_vector_at(links->normal, k, normal);
        wh_vector_at(links->cells->velocity, links->cell[0][k], u);
        const double tangent[3] = {-normal[1], normal[0], 0}, density = links->density[k];
        const double stress = -9 * flow->w[i] * wh_along(flow, i, normal) *
                              wh_along(flow, i, tangent) * links->rim_shear[k];
        links->incoming[k] = wh_quadratic_equilibrium(model, i, density, u) +
                             wh_quadratic_equilibrium(model, wh_opposite(i), density, u) +
                             2 * stress - links->outgoing[k];
    }
}

static const char *create(void *config, const wh_model *model) {
    if (!model->on_triangles || ((const outlet *)config)->scheme == PRESSURE) return NULL;
    return "that scheme copies cells of a lattice, which a mesh lacks; leave 'scheme' out";
}

static const char *const schemes[] = {"pressure", "extrapolate", "zero_gradient", NULL};

static const wh_param params[] = {
    {.name = "scheme",
     .type = WH_PARAM_CHOICE,
     .offset = offsetof(outlet, scheme),
     .initial = PRESSURE,
     .choices = schemes,
     .help = "pressure: exact for channel flow; extrapolate: Qi et al.; zero_gradient: Feldhusen "
             "et al."},
};

static const wh_boundary_vtable vtable = {
    .struct_size = sizeof(wh_boundary_vtable),
    .kind = WH_BOUNDARY_OPEN,
    .accepts = WH_GIVEN_PRESSURE | WH_GIVEN_HEAT,
    .sides_only = true,
    .flow = {plan, apply},
    .rim = {plan_rim, apply_rim},
    .heat = WH_HEAT_OPEN,
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_BOUNDARY,
    .name = "outlet",
    .summary = "Open side at a given pressure; also a pressure inlet",
    .vtable = &vtable,
    .params = params,
    .param_count = WH_COUNT(params),
    .config_size = sizeof(outlet),
    .create = create,
};
