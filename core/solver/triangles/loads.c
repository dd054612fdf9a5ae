/* Force and heat flow, from the very fluxes that the last step sent through the rim. */
#include "solver/triangles/state.h"

#include <string.h>

/* The momentum flux sum (c . n) c f, less what the fluid carries through, in lattice units. */
static void find_traction(const wh_triangle_solver *solver, const wh_boundary *boundary, size_t e,
                          int end, double traction[2]) {
    const wh_case *spec = solver->engine.spec;
    const wh_mesh_edge *edge = &solver->edges[e];
    const double *f = solver->transport[0].rim[e].at[end], *n = edge->normal;
    const double pressure =
        spec->reference_pressure / solver->engine.scales[0].pressure * wh_d2q9.cs2;
    double u[2] = {solver->wall[2 * e + (size_t)end].velocity[0],
                   solver->wall[2 * e + (size_t)end].velocity[1]};
    double flux[2] = {0}, momentum[2] = {0};
#pragma GCC unroll 8
    for (int q = 1; q < WH_TRIANGLE_Q; q++) {
        for (int a = 0; a < 2; a++) {
            flux[a] += wh_crossing(&wh_d2q9, q, edge) * wh_d2q9.c[q][a] * f[q];
            momentum[a] += wh_d2q9.c[q][a] * f[q];
        }
    }
    if (!(boundary->given & WH_GIVEN_VELOCITY)) memcpy(u, momentum, sizeof u);
    const double through = momentum[0] * n[0] + momentum[1] * n[1];
    for (int a = 0; a < 2; a++) traction[a] = flux[a] - through * u[a] + pressure * n[a];
}

static double heat_leaving(const wh_triangle_solver *solver, size_t e, int end) {
    const wh_transport *heat = &solver->transport[1];
    double flux = 0;
    for (int q = 1; q < heat->lattice->q; q++) {
        flux += wh_crossing(heat->lattice, q, &solver->edges[e]) * heat->rim[e].at[end][q];
    }
    return flux;
}

static wh_loads loads_on(const wh_triangle_solver *solver, size_t index) {
    const wh_scales *scales = &solver->engine.scales[0];
    const wh_rim_part *part = &solver->parts[index];
    wh_loads loads = {0};
    memcpy(loads.center, part->center, sizeof loads.center);
    for (size_t e = part->edges.first; e < part->edges.end; e++) {
        const wh_mesh_edge *edge = &solver->edges[e];
        loads.area += edge->length * scales->length;
        for (int end = 0; end < 2; end++) {
            /* An end's share of a linear load acts a third of the way along the edge. */
            const double *near = solver->mesh->position[edge->node[end]];
            const double *far = solver->mesh->position[edge->node[1 - end]];
            double force[2], arm[2];
            find_traction(solver, &solver->engine.spec->boundaries[index], e, end, force);
            for (int a = 0; a < 2; a++) {
                force[a] *= edge->length / 2 * scales->force;
                arm[a] = near[a] + (far[a] - near[a]) / 3 - part->center[a];
                loads.force[a] += force[a];
            }
            loads.torque[2] += arm[0] * force[1] - arm[1] * force[0];
            if (solver->lattice_count == 1) continue;
            loads.heat_flow -= heat_leaving(solver, e, end) * edge->length / 2 * scales->heat_flow;
        }
    }
    return loads;
}

void wh_sum_rim_loads(wh_triangle_solver *solver) {
    for (size_t b = 0; b < solver->engine.spec->boundary_count; b++) {
        if (solver->parts[b].measured) solver->loads[b] = loads_on(solver, b);
    }
}
