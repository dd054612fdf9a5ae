#include "cli/verify/physics.h"

#include <math.h>

/* Populations are of size 0.1 here, and a kernel that adds the weights back works at size 1. */
static const double rounding = 1e-14;

typedef struct state {
    double density, u[3], temperature;
} state;

static state random_state(wh_audit *audit, const wh_model *model) {
    state fluid = {.density = wh_audit_noise(audit, 0.03)};
    for (int a = 0; a < model->dimension; a++) fluid.u[a] = wh_audit_noise(audit, 0.08);
    if (model->heat) fluid.temperature = wh_audit_noise(audit, 0.2);
    return fluid;
}

static wh_test_cell equilibrium_of(const wh_model *model, const state *fluid) {
    wh_test_cell cell = {0};
    wh_equilibrium(model, fluid->density, fluid->u, cell.f);
    for (int q = 0; model->heat && q < model->heat->q; q++) {
        cell.f[model->flow->q + q] =
            wh_heat_equilibrium(model->heat, q, fluid->temperature, fluid->u);
    }
    return cell;
}

wh_test_cell wh_random_cell(wh_audit *audit, const wh_model *model) {
    const state fluid = random_state(audit, model);
    wh_test_cell cell = equilibrium_of(model, &fluid);
    for (int q = 0; q < model->populations; q++) {
        cell.f[q] += wh_audit_noise(audit, q < model->flow->q ? 0.02 * model->flow->w[q] : 0.002);
    }
    for (int a = 0; a < model->dimension; a++) cell.acceleration[a] = wh_audit_noise(audit, 1e-3);
    return cell;
}

static double temperature_of(const wh_model *model, const wh_test_cell *cell) {
    return model->heat ? wh_moment(model->heat, cell->f + model->flow->q, -1, -1) : 0;
}

static double acceleration_of(const wh_collider *collider, const wh_test_cell *cell, int a) {
    const wh_relaxation *relaxation = &collider->relaxation;
    return relaxation->acceleration[a] + (collider->force_field ? cell->acceleration[a] : 0) +
           relaxation->buoyancy[a] * temperature_of(&collider->subject.model, cell);
}

static void check_equilibrium(wh_audit *audit, const wh_collider *collider) {
    const char *claim = "equilibrium has the given mass, momentum and stress";
    const wh_model *model = &collider->subject.model;
    const state fluid = random_state(audit, model);
    const wh_test_cell cell = equilibrium_of(model, &fluid);
    const double inertia = wh_inertia(model, fluid.density);
    wh_expect_small(audit, claim, wh_moment(model->flow, cell.f, -1, -1) - fluid.density, rounding);
    for (int a = 0; a < model->dimension; a++) {
        const double momentum = inertia * fluid.u[a];
        wh_expect_small(audit, claim, wh_moment(model->flow, cell.f, a, -1) - momentum, rounding);
        for (int b = 0; b <= a; b++) {
            /* An entropic equilibrium differs at the order u^4. */
            const double stress = momentum * fluid.u[b] + (a == b) * fluid.density / 3;
            wh_expect_small(audit, claim, wh_moment(model->flow, cell.f, a, b) - stress, 5e-5);
        }
    }
    if (collider->relaxation.forced) return;
    const wh_test_cell after = wh_collide_one(collider, &cell);
    wh_expect_small(audit, "leaves its equilibrium unchanged", wh_cell_difference(&cell, &after),
                    rounding);
    const wh_test_cell rest = {0}, still = wh_collide_one(collider, &rest);
    wh_expect_small(audit, "leaves fluid at rest unchanged", wh_cell_difference(&rest, &still),
                    rounding);
}

static void check_conservation(wh_audit *audit, const wh_collider *collider) {
    const wh_model *model = &collider->subject.model;
    const wh_test_cell cell = wh_random_cell(audit, model), after = wh_collide_one(collider, &cell);
    const double density = wh_moment(model->flow, cell.f, -1, -1);
    if (model->equilibrium_kind != WH_GUO) {
        wh_expect_small(audit, "conserves mass", wh_moment(model->flow, after.f, -1, -1) - density,
                        rounding);
    } else {
        wh_test_cell altered = cell;
        altered.f[0] += 0.01;
        altered = wh_collide_one(collider, &altered);
        wh_expect_small(audit, "ignores f_0 under Guo's equilibrium",
                        wh_cell_difference(&after, &altered), rounding);
    }
    for (int a = 0; a < model->dimension; a++) {
        const double gain =
            wh_moment(model->flow, after.f, a, -1) - wh_moment(model->flow, cell.f, a, -1);
        wh_expect_small(audit, "changes the momentum by the force alone",
                        gain - wh_inertia(model, density) * acceleration_of(collider, &cell, a),
                        rounding);
    }
    if (!model->heat) return;
    wh_expect_small(audit, "conserves heat",
                    temperature_of(model, &after) - temperature_of(model, &cell), rounding);
}

/* Mirrors x if `axis` is 0, and else swaps that axis with the one before it. Together these make
 * every symmetry of the lattice. */
static void turn_vector(int axis, double v[3]) {
    const double old = v[axis];
    v[axis] = axis == 0 ? -old : v[axis - 1];
    if (axis > 0) v[axis - 1] = old;
}

static void turn_populations(int axis, const wh_lattice *lattice, const double *f, double *turned) {
    for (int q = 0; q < lattice->q; q++) {
        double c[3] = {lattice->c[q][0], lattice->c[q][1], lattice->c[q][2]};
        turn_vector(axis, c);
        turned[wh_direction(lattice, (int[]){(int)c[0], (int)c[1], (int)c[2]})] = f[q];
    }
}

static wh_test_cell turn_cell(int axis, const wh_model *model, const wh_test_cell *cell) {
    wh_test_cell turned = *cell;
    const int heat = model->flow->q;
    turn_vector(axis, turned.acceleration);
    turn_populations(axis, model->flow, cell->f, turned.f);
    if (model->heat) turn_populations(axis, model->heat, cell->f + heat, turned.f + heat);
    return turned;
}

static void check_symmetry(wh_audit *audit, const wh_collider *collider) {
    const wh_model *model = &collider->subject.model;
    const wh_test_cell cell = wh_random_cell(audit, model), after = wh_collide_one(collider, &cell);
    for (int axis = 0; axis < model->dimension; axis++) {
        wh_collider turned = *collider;
        turn_vector(axis, turned.relaxation.acceleration);
        turn_vector(axis, turned.relaxation.buoyancy);
        const wh_test_cell image = turn_cell(axis, model, &cell);
        const wh_test_cell got = wh_collide_one(&turned, &image);
        const wh_test_cell wanted = turn_cell(axis, model, &after);
        wh_expect_small(audit, "has the symmetries of the lattice",
                        wh_cell_difference(&got, &wanted), rounding);
    }
}

/* A shear stress on fluid at rest shrinks by 1 - 1 / tau, along the axes and between them. */
static void check_viscosity(wh_audit *audit, const wh_collider *collider) {
    const wh_lattice *flow = collider->subject.model.flow;
    const double tau = collider->relaxation.tau, cs = collider->relaxation.smagorinsky;
    const double stress = cs > 0 ? 1e-3 : 1e-6;
    const double effective = (tau + sqrt(tau * tau + 18 * cs * cs * 2 * stress)) / 2;
    for (int b = 0; b < 2; b++) {
        wh_test_cell cell = {0};
        for (int q = 0; q < flow->q; q++) {
            const int x = flow->c[q][0], y = flow->c[q][1];
            cell.f[q] = 4.5 * flow->w[q] * stress * (b == 0 ? x * x - y * y : 2 * x * y);
        }
        const wh_test_cell after = wh_collide_one(collider, &cell);
        wh_expect_small(
            audit, cs > 0 ? "adds Smagorinsky's viscosity" : "relaxes the shear stress with tau",
            wh_moment(flow, after.f, 0, b) / stress - (1 - 1 / effective), 2e-5);
    }
}

/* Fluid that is half the force short of its equilibrium ends half the force beyond it. */
static void check_force(wh_audit *audit, const wh_collider *collider) {
    const wh_model *model = &collider->subject.model;
    const wh_lattice *flow = model->flow;
    const state fluid = random_state(audit, model);
    const wh_test_cell balanced = equilibrium_of(model, &fluid);
    wh_test_cell short_of = balanced, beyond = balanced;
    double force[3] = {0}, work = 0;
    for (int a = 0; a < model->dimension; a++) {
        force[a] = wh_inertia(model, fluid.density) * acceleration_of(collider, &balanced, a);
        work += force[a] * fluid.u[a];
    }
    for (int q = 0; q < flow->q; q++) {
        const double along = wh_along(flow, q, force);
        const double term =
            flow->w[q] * (3 * (along - work) + 9 * along * wh_along(flow, q, fluid.u));
        short_of.f[q] -= term / 2;
        beyond.f[q] += term / 2;
    }
    const wh_test_cell after = wh_collide_one(collider, &short_of);
    for (int a = 0; a < model->dimension; a++) {
        for (int b = 0; b <= a; b++) {
            wh_expect_small(audit, "gives the stress its share of the force",
                            wh_moment(flow, after.f, a, b) - wh_moment(flow, beyond.f, a, b), 1e-6);
        }
    }
}

static void check_diffusivity(wh_audit *audit, const wh_collider *collider) {
    const wh_model *model = &collider->subject.model;
    const wh_test_cell cell = wh_random_cell(audit, model), after = wh_collide_one(collider, &cell);
    const double inertia = wh_inertia(model, wh_moment(model->flow, cell.f, -1, -1));
    for (int a = 0; a < model->dimension; a++) {
        const double u = wh_moment(model->flow, cell.f, a, -1) / inertia +
                         acceleration_of(collider, &cell, a) / 2;
        const double carried = temperature_of(model, &cell) * u;
        const double flux = wh_moment(model->heat, cell.f + model->flow->q, a, -1) - carried;
        const double left = wh_moment(model->heat, after.f + model->flow->q, a, -1) - carried;
        wh_expect_small(audit, "relaxes the heat flux with tau_heat",
                        left - (1 - 1 / collider->relaxation.tau_heat) * flux, rounding);
    }
}

static void check_declared_rates(wh_audit *audit, const wh_collider *collider) {
    const wh_subject *subject = &collider->subject;
    const wh_collision_vtable *vtable = subject->plugin->vtable;
    if (!vtable->rates || collider->relaxation.smagorinsky > 0) return;
    const wh_lattice *flow = subject->model.flow;
    const double size = 1e-7;
    double matrix[WH_MAX_FLOW_Q * WH_MAX_FLOW_Q];
    vtable->rates(subject->config, &subject->model, collider->relaxation.tau, matrix);
    wh_test_cell cell = {0};
    state fluid = {0};
    for (int q = 0; q < flow->q; q++) cell.f[q] = wh_audit_noise(audit, size);
    fluid.density = wh_moment(flow, cell.f, -1, -1);
    for (int a = 0; a < 3; a++) fluid.u[a] = wh_moment(flow, cell.f, a, -1);
    const wh_test_cell balanced = equilibrium_of(&subject->model, &fluid);
    wh_test_cell wanted = cell;
    for (int k = 0; k < flow->q * flow->q; k++) {
        wanted.f[k / flow->q] -= matrix[k] * (cell.f[k % flow->q] - balanced.f[k % flow->q]);
    }
    const wh_test_cell after = wh_collide_one(collider, &cell);
    wh_expect_small(audit, "relaxes at the rates that it declares",
                    wh_cell_difference(&after, &wanted) / size, 1e-4);
}

void wh_audit_physics(wh_audit *audit, const wh_collider *collider) {
    const wh_model *model = &collider->subject.model;
    check_equilibrium(audit, collider);
    check_conservation(audit, collider);
    check_symmetry(audit, collider);
    if (collider->relaxation.forced) {
        check_force(audit, collider);
    } else {
        check_viscosity(audit, collider);
        if (model->equilibrium_kind != WH_GUO) check_declared_rates(audit, collider);
    }
    if (model->heat) check_diffusivity(audit, collider);
}
