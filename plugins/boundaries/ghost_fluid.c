/* The ghost-fluid wall of Feldhusen, Deiterding & Wagner (2016), section 2.4. The ghost at x + c_i
 * is mirrored across the wall, the fluid is interpolated at that image, and the ghost gets its
 * pressure and the velocity 2 u_wall - u_image.
 *
 * The paper sends the equilibrium, which is first order. Here the ghost also keeps the image's
 * non-equilibrium part: Tiwari & Vanka, Int. J. Numer. Meth. Fluids 69, 481 (2012).
 * Sides get Guo's extrapolation, as in the paper. */
#include "ghost.h"

#include <math.h>

/* A link's geometry, in cells from x. The wall is taken as flat. */
typedef struct mirror {
    double wall[3], image[3];
    double depth;  /* of the ghost behind the wall */
    int corner[3]; /* the lowest of the cells around the image */
} mirror;

static mirror mirror_of(const wh_lattice *flow, int i, double distance, const double normal[3]) {
    mirror m = {.depth = (1 - distance) * fmax(-wh_along(flow, i, normal), 0)};
    for (int a = 0; a < 3; a++) {
        m.wall[a] = distance * flow->c[i][a];
        m.image[a] = flow->c[i][a] + 2 * m.depth * normal[a];
        m.corner[a] = (int)floor(m.image[a] + 1e-9);
    }
    return m;
}

/* Taps 0 to 2^d - 1 are the cells around the image; the next one is x. */
static void plan(const void *config, const wh_model *model, const wh_link *link, wh_taps *taps) {
    if (link->on_side) {
        extrapolation_plan(config, model, link, taps);
        return;
    }
    const mirror m = mirror_of(model->flow, link->direction, link->distance, link->normal);
    for (int tap = 0; tap < 1 << model->dimension; tap++) {
        int offset[3];
        for (int a = 0; a < 3; a++) offset[a] = m.corner[a] + (tap >> a & 1);
        tap_source(link, 1, offset, taps);
    }
    tap_source(link, 0, m.corner, taps);
}

/* Interpolates among the cells that are fluid, and gives the place that the result stands for. */
static blend sample(const wh_model *model, const wh_links *links, size_t k, const mirror *m,
                    double place[3]) {
    const int corners = 1 << model->dimension;
    double weight[8], total = 0;
    for (int tap = 0; tap < corners; tap++) {
        weight[tap] = !wh_cell_missing(links, k, tap);
        for (int a = 0; a < model->dimension; a++) {
            const double upper = fmax(m->image[a] - m->corner[a], 0);
            weight[tap] *= tap >> a & 1 ? upper : 1 - upper;
        }
        total += weight[tap];
    }
    blend fluid = {0};
    if (total < 1e-6) {
        add_source(model, links, k, corners, 1, &fluid);
        return fluid;
    }
    for (int tap = 0; tap < corners; tap++) {
        if (weight[tap] == 0) continue;
        add_source(model, links, k, tap, weight[tap] / total, &fluid);
        for (int a = 0; a < 3; a++)
            place[a] += weight[tap] / total * (m->corner[a] + (tap >> a & 1));
    }
    return fluid;
}

/* The body's velocity along `axis` at `arm` from where the link meets it. */
static double body_velocity(const wh_links *links, size_t k, const double arm[3], int axis) {
    const int b = (axis + 1) % 3, c = (axis + 2) % 3;
    return links->velocity[axis][k] + links->spin[b] * arm[c] - links->spin[c] * arm[b];
}

static double reflect(const wh_model *model, const wh_links *links, size_t k) {
    const int i = links->direction[k], *c = model->flow->c[i];
    double normal[3], place[3] = {0}, to_sample[3], to_ghost[3];
    wh_vector_at(links->normal, k, normal);
    const mirror m = mirror_of(model->flow, i, links->distance[k], normal);
    blend ghost = sample(model, links, k, &m, place);
    for (int a = 0; a < 3; a++) {
        to_sample[a] = place[a] - m.wall[a];
        to_ghost[a] = c[a] - m.wall[a];
    }
    /* Solid corners push the sample away from the wall, so its velocity counts for less. */
    const double height = wh_dot(to_sample, normal);
    const double ratio = height > m.depth ? m.depth / height : 1;
    const size_t here = links->cell[1 << model->dimension][k];
    for (int a = 0; a < model->dimension; a++) {
        ghost.density += (c[a] - place[a]) * wh_hydrostatic_step(model, links, here, 2 * a + 1);
        ghost.velocity[a] = body_velocity(links, k, to_ghost, a) -
                            ratio * (ghost.velocity[a] - body_velocity(links, k, to_sample, a));
    }
    return ghost_population(model, links, k, &ghost);
}

static void apply(const void *config, const wh_model *model, const wh_links *links) {
    (void)config;
    for (size_t k = 0; k < links->count; k++) {
        links->incoming[k] =
            links->on_side ? extrapolated(model, links, k) : reflect(model, links, k);
    }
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
    .name = "ghost_fluid",
    .summary = "No-slip wall that mirrors the fluid into ghost cells along its normal",
    .vtable = &vtable,
};
