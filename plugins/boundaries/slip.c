/* A wall that lets nothing through and exerts no shear.
 *
 * A side is a mirror. The place beyond it is the image of the cell y = x + along, so
 * f_j(x, t + 1) is the population of y whose image is c_j. That is exact, and conserves mass.
 *
 * On a shape, the link bounces back from a wall that glides with the fluid at x. The velocity
 * along the wall then has no normal gradient. A flat wall exerts no shear, and one with the radius
 * of curvature R exerts mu u / R. */
#include "interpolated.h"

/* D3Q27's corner directions can cross two mirrors at once, and run along their common edge. */
static int mirror_taps(const wh_model *model) { return model->flow->q == 27 ? 3 : 1; }

/* The image of c_j keeps -along, and is c_i on the mirrored axes. */
static void tap_image(const wh_lattice *flow, int i, const int along[3], wh_taps *taps) {
    int image[3];
    for (int a = 0; a < 3; a++) image[a] = along[a] ? -along[a] : flow->c[i][a];
    wh_tap_value(taps, wh_direction(flow, image), 1, along);
}

static void plan(const void *config, const wh_model *model, const wh_link *link, wh_taps *taps) {
    (void)config;
    const int i = link->direction;
    if (!link->on_side) {
        wh_tap_cell(taps, 0, model->flow->c[i]);
        interpolated_plan(model, link, taps);
        return;
    }
    int along[3], inward[3];
    wh_split_link(model->flow, link, along, inward);
    tap_image(model->flow, i, along, taps);
    for (int a = 0; a < 3 && taps->value_count < mirror_taps(model); a++) {
        if (inward[a]) continue;
        int edge[3] = {along[0], along[1], along[2]};
        edge[a] = 0;
        tap_image(model->flow, i, edge, taps);
    }
}

/* Where y is on another level, x stands in for it. Where it is solid or beyond a second mirror,
 * the population comes straight back. */
static double reflect(const wh_model *model, const wh_links *links, size_t k) {
    for (int tap = 0; tap < mirror_taps(model); tap++) {
        if (!wh_value_missing(links, k, tap) || (links->other_level[k] >> tap & 1U)) {
            return links->value[tap][k];
        }
    }
    return links->outgoing[k];
}

static double glide(const wh_model *model, const wh_links *links, size_t k) {
    const wh_tapped_cells *cells = links->cells;
    const int i = links->direction[k];
    const size_t here = links->cell[0][k];
    double u[3], normal[3];
    wh_vector_at(cells->velocity, here, u);
    wh_vector_at(links->normal, k, normal);
    const double speed =
        wh_along(model->flow, i, u) - wh_dot(u, normal) * wh_along(model->flow, i, normal);
    const double push = -6 * model->flow->w[i] * wh_inertia(model, cells->density[here]) * speed;
    return interpolated(model, links, k, links->outgoing[k] + push);
}

static void apply(const void *config, const wh_model *model, const wh_links *links) {
    (void)config;
    for (size_t k = 0; k < links->count; k++) {
        links->incoming[k] = links->on_side ? reflect(model, links, k) : glide(model, links, k);
    }
}

static void plan_rim(const void *config, const wh_model *model, const wh_link *link,
                     wh_taps *taps) {
    (void)config, (void)link;
    for (int q = 1; q < model->flow->q; q++) wh_tap_value(taps, q, 0, model->flow->c[0]);
}

/* On triangles the wall glides at the speed U that leaves it without shear. With the tangent t,
 * and summed over the directions that leave: sum (c . n) (c . t) (2 f - 6 w U c . t) = 0. */
static void apply_rim(const void *config, const wh_model *model, const wh_links *links) {
    (void)config;
    const wh_lattice *flow = model->flow;
    for (size_t k = 0; k < links->count; k++) {
        const double tangent[3] = {-links->normal[1][k], links->normal[0][k], 0};
        double shear = 0, friction = 0;
        for (int q = 1; q < flow->q; q++) {
            const double leaving = -wh_along_at(flow, q, links->normal, k);
            const double along = wh_along(flow, q, tangent);
            if (leaving <= 0) continue;
            shear += 2 * leaving * along * links->value[q - 1][k];
            friction += leaving * along * along * flow->w[q];
        }
        const int i = links->direction[k];
        links->incoming[k] =
            links->outgoing[k] - flow->w[i] * wh_along(flow, i, tangent) * shear / friction;
    }
}

static const wh_boundary_vtable vtable = {
    .struct_size = sizeof(wh_boundary_vtable),
    .kind = WH_BOUNDARY_SLIP,
    .accepts = WH_GIVEN_HEAT,
    .flow = {plan, apply},
    .rim = {plan_rim, apply_rim},
    .heat = WH_HEAT_CURVED_WALL,
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,     .role = WH_ROLE_BOUNDARY,
    .name = "slip",    .summary = "Wall without friction, or a plane of symmetry",
    .vtable = &vtable,
};
