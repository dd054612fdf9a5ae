/* The boundary plugins on the rim. Each direction that leaves through an end of an edge is a link,
 * and the rule's answer becomes the value of the opposite direction there. */
#include "solver/triangles/state.h"

#include <string.h>

enum { EDGES = 16, ENDS = 2 * EDGES, LINKS = ENDS * (WH_TRIANGLE_Q - 1) / 2 }; /* per batch */

/* Links of one boundary, end by end. Ends count from the batch's first. */
struct wh_link_batch {
    const wh_boundary *boundary;
    const wh_link_rule *rule;
    wh_span edges;
    size_t count;
    bool sealed; /* no more mass may cross than the wall's velocity says */
    int value_count, cell_count;
    uint8_t direction[LINKS];
    uint8_t tapped[WH_MAX_TAPS][LINKS]; /* the population of each value tap */
    uint32_t end[LINKS], missing[LINKS];
    double distance[LINKS], normal[2][LINKS], crossing[LINKS];
    double velocity[2][LINKS], density[LINKS], temperature[LINKS], heat_flux[LINKS];
};

static const double zeros[LINKS];
static const uint32_t no_bits[LINKS];

/* ---- Planning ---- */

static bool has_offset(const wh_tap *tap) { return tap->offset[0] || tap->offset[1]; }

static void add_link(const wh_triangle_solver *solver, const wh_link *link, wh_link_batch *batch) {
    const size_t k = batch->count++;
    wh_taps taps = {.struct_size = sizeof taps};
    if (batch->rule->plan) {
        batch->rule->plan(batch->boundary->scheme.config, &solver->engine.spec->model, link, &taps);
    }
    batch->direction[k] = (uint8_t)link->direction;
    batch->distance[k] = link->distance;
    for (int a = 0; a < 2; a++) batch->normal[a][k] = link->normal[a];
    batch->value_count = taps.value_count;
    batch->cell_count = taps.cell_count;
    for (int t = 0; t < taps.value_count; t++) {
        batch->tapped[t][k] = (uint8_t)(taps.values[t].population % WH_TRIANGLE_Q);
        batch->missing[k] |= (uint32_t)has_offset(&taps.values[t]) << t;
    }
    for (int t = 0; t < taps.cell_count; t++) {
        batch->missing[k] |= (uint32_t)has_offset(&taps.cells[t]) << (16 + t);
    }
}

static void plan_batch(const wh_triangle_solver *solver, const wh_lattice *lattice,
                       wh_link_batch *batch) {
    for (uint32_t end = 0; end < 2 * (batch->edges.end - batch->edges.first); end++) {
        const wh_mesh_edge *edge = &solver->edges[batch->edges.first + end / 2];
        for (int q = 1; q < lattice->q; q++) {
            if (wh_crossing(lattice, q, edge) <= 0) continue;
            batch->end[batch->count] = end;
            batch->crossing[batch->count] = wh_crossing(lattice, q, edge);
            const wh_link link = {.struct_size = sizeof link,
                                  .direction = q,
                                  .distance = 0.5,
                                  .normal = {-edge->normal[0], -edge->normal[1], 0},
                                  .given = batch->boundary->given,
                                  .on_side = true,
                                  .forced = solver->engine.scales[0].relaxation.forced};
            add_link(solver, &link, batch);
        }
    }
}

static void plan_transport(const wh_triangle_solver *solver, wh_transport *transport) {
    const wh_case *spec = solver->engine.spec;
    const bool flow = transport->first_population == 0;
    transport->batches =
        g_new0(wh_link_batch, solver->mesh->edge_count / EDGES + spec->boundary_count);
    for (size_t b = 0; b < spec->boundary_count; b++) {
        const wh_boundary *boundary = &spec->boundaries[b];
        const wh_boundary_vtable *rules = wh_rules_of(boundary);
        const wh_span edges = solver->parts[b].edges;
        for (size_t first = edges.first; first < edges.end; first += EDGES) {
            wh_link_batch *batch = &transport->batches[transport->batch_count++];
            batch->boundary = boundary;
            batch->rule = flow ? &rules->rim : &rules->heat;
            batch->edges = (wh_span){first, MIN(first + EDGES, edges.end)};
            batch->sealed =
                flow && rules->kind == WH_BOUNDARY_WALL && !(boundary->given & WH_GIVEN_PRESSURE);
            plan_batch(solver, transport->lattice, batch);
        }
    }
}

/* Fields are evaluated at an edge's two Gauss points, and extended in a line to its ends. That
 * gives a parabolic inflow its exact flux, and never asks for the value in a corner. */
static const double gauss = 0.21132486540518713; /* 1/2 - 1/sqrt(12) */

void wh_plan_rim(wh_triangle_solver *solver) {
    const wh_triangle_mesh *mesh = solver->mesh;
    solver->wall = g_new0(wh_wall_values, 2 * mesh->edge_count);
    solver->wall_points = g_malloc_n(2 * mesh->edge_count, sizeof *solver->wall_points);
    for (size_t end = 0; end < 2 * mesh->edge_count; end++) {
        const int32_t *node = solver->edges[end / 2].node;
        const double *near = mesh->position[node[end % 2]],
                     *far = mesh->position[node[1 - end % 2]];
        for (int a = 0; a < 3; a++)
            solver->wall_points[end][a] = near[a] + gauss * (far[a] - near[a]);
    }
    for (int l = 0; l < solver->lattice_count; l++) plan_transport(solver, &solver->transport[l]);
}

/* ---- What the case prescribes ---- */

/* Leaves field_values[end * components + k] for the ends of these edges, at mid-step. */
static wh_status evaluate(const wh_triangle_solver *solver, const wh_field *field, wh_span edges,
                          wh_error *err) {
    const size_t count = edges.end - edges.first, components = (size_t)field->components;
    const double time = solver->engine.time + solver->engine.scales[0].time / 2;
    WH_TRY(wh_field_evaluate(field, 2 * count,
                             (const double(*)[3])solver->wall_points + 2 * edges.first, time,
                             solver->field_values, err));
    for (size_t e = 0; e < count; e++) {
        for (size_t k = 0; k < components; k++) {
            double *one = solver->field_values + 2 * e * components + k, *other = one + components;
            const double beyond = (*other - *one) * gauss / (1 - 2 * gauss);
            *one -= beyond;
            *other += beyond;
        }
    }
    return WH_OK;
}

static wh_status prescribe_velocity(wh_triangle_solver *solver, size_t index, wh_error *err) {
    const wh_boundary *boundary = &solver->engine.spec->boundaries[index];
    const wh_rim_part *part = &solver->parts[index];
    const double spin = boundary->angular_velocity[2], unit = solver->engine.scales[0].velocity;
    const double *given = solver->field_values;
    if (boundary->velocity.given) WH_TRY(evaluate(solver, &boundary->velocity, part->edges, err));
    for (size_t end = 2 * part->edges.first; end < 2 * part->edges.end; end++, given += 2) {
        const double *p = solver->mesh->position[solver->edges[end / 2].node[end % 2]];
        const double turning[2] = {spin * (part->center[1] - p[1]),
                                   spin * (p[0] - part->center[0])};
        for (int a = 0; a < 2; a++) {
            solver->wall[end].velocity[a] =
                (turning[a] + (boundary->velocity.given ? given[a] : 0)) / unit;
        }
        const double *u = solver->wall[end].velocity;
        solver->engine.fastest_given =
            MAX(solver->engine.fastest_given, MAX(fabs(u[0]), fabs(u[1])) * unit);
    }
    return WH_OK;
}

static wh_status prescribe_part(wh_triangle_solver *solver, size_t index, wh_error *err) {
    const wh_case *spec = solver->engine.spec;
    const wh_boundary *boundary = &spec->boundaries[index];
    const wh_scales *scales = &solver->engine.scales[0];
    const wh_span edges = solver->parts[index].edges;
    const struct {
        bool wanted;
        const wh_field *field;
        size_t member;
        double zero, unit;
    } scalars[] = {
        {boundary->pressure.given || wh_rules_of(boundary)->kind == WH_BOUNDARY_OPEN,
         &boundary->pressure, offsetof(wh_wall_values, density), spec->reference_pressure,
         scales->pressure},
        {boundary->temperature.given, &boundary->temperature, offsetof(wh_wall_values, temperature),
         spec->heat.reference, 1},
        {boundary->heat_flux.given, &boundary->heat_flux, offsetof(wh_wall_values, heat_flux), 0,
         scales->heat_flux},
    };
    for (size_t s = 0; s < WH_COUNT(scalars); s++) {
        if (!scalars[s].wanted) continue;
        WH_TRY(evaluate(solver, scalars[s].field, edges, err));
        for (size_t i = 0; i < 2 * (edges.end - edges.first); i++) {
            const double value = (solver->field_values[i] - scalars[s].zero) / scalars[s].unit;
            memcpy((char *)&solver->wall[2 * edges.first + i] + scalars[s].member, &value,
                   sizeof value);
        }
    }
    return prescribe_velocity(solver, index, err);
}

static bool is_unsteady(const wh_boundary *boundary) {
    return boundary->velocity.unsteady || boundary->pressure.unsteady ||
           boundary->temperature.unsteady || boundary->heat_flux.unsteady;
}

static void copy_to_links(const wh_triangle_solver *solver, wh_link_batch *batch) {
    for (size_t k = 0; k < batch->count; k++) {
        const wh_wall_values *wall = &solver->wall[2 * batch->edges.first + batch->end[k]];
        for (int a = 0; a < 2; a++) batch->velocity[a][k] = wall->velocity[a];
        batch->density[k] = wall->density;
        batch->temperature[k] = wall->temperature;
        batch->heat_flux[k] = wall->heat_flux;
    }
}

wh_status wh_prescribe_rim(wh_triangle_solver *solver, bool all, wh_error *err) {
    const wh_case *spec = solver->engine.spec;
    for (size_t b = 0; b < spec->boundary_count; b++) {
        if (all || is_unsteady(&spec->boundaries[b])) WH_TRY(prescribe_part(solver, b, err));
    }
    for (int l = 0; l < solver->lattice_count; l++) {
        for (size_t i = 0; i < solver->transport[l].batch_count; i++) {
            wh_link_batch *batch = &solver->transport[l].batches[i];
            if (all || is_unsteady(batch->boundary)) copy_to_links(solver, batch);
        }
    }
    return WH_OK;
}

/* ---- Each step ---- */

typedef struct end_cells {
    double f[WH_SITE_POPULATIONS][ENDS];
    double density[ENDS], velocity[2][ENDS], temperature[ENDS], acceleration[2][ENDS];
} end_cells;

static void tap_cell(const wh_triangle_solver *solver, size_t site, size_t end, end_cells *cells) {
    const wh_model *model = &solver->engine.spec->model;
    double f[WH_SITE_POPULATIONS], field[3], acceleration[3];
    wh_read_site(solver, site, f, field);
    const wh_moments m =
        wh_moments_of(&wh_d2q9, model, &solver->engine.scales[0].relaxation, f, field, false);
    wh_total_acceleration(solver, site, m.temperature, acceleration);
    for (int q = 0; q < WH_SITE_POPULATIONS; q++) cells->f[q][end] = f[q];
    for (int q = 1; solver->engine.scales[0].relaxation.forced && q < WH_TRIANGLE_Q; q++) {
        cells->f[q][end] += wh_d2q9.w[q] / (2 * wh_d2q9.cs2) * wh_inertia(model, m.density) *
                            wh_along(&wh_d2q9, q, acceleration);
    }
    cells->density[end] = m.density;
    cells->temperature[end] = m.temperature;
    for (int a = 0; a < 2; a++) {
        cells->velocity[a][end] = m.velocity[a];
        cells->acceleration[a][end] = acceleration[a];
    }
}

static wh_tapped_cells tap_cells(const wh_triangle_solver *solver, const wh_link_batch *batch,
                                 end_cells *cells) {
    wh_tapped_cells tapped = {
        .struct_size = sizeof tapped,
        .count = batch->cell_count > 0 ? 2 * (batch->edges.end - batch->edges.first) : 0,
        .density = cells->density,
        .velocity = {cells->velocity[0], cells->velocity[1], zeros},
        .temperature = cells->temperature,
        .acceleration = {cells->acceleration[0], cells->acceleration[1], zeros}};
    for (int q = 0; q < WH_SITE_POPULATIONS; q++) tapped.f[q] = cells->f[q];
    for (size_t end = 0; end < tapped.count; end++) {
        const int32_t node = solver->edges[batch->edges.first + end / 2].node[end % 2];
        tap_cell(solver, (size_t)solver->mesh->site[node], end, cells);
    }
    return tapped;
}

static void find_rim_shear(const wh_triangle_solver *solver, const wh_link_batch *batch,
                           const end_cells *cells, double *shear) {
    const wh_scales *scales = &solver->engine.scales[0];
    const double viscosity = solver->engine.spec->viscosity / (scales->velocity * scales->length);
    for (size_t k = 0; k < batch->count; k++) {
        const size_t from = batch->end[k] & ~1U;
        const wh_mesh_edge *edge = &solver->edges[batch->edges.first + from / 2];
        double rise = 0; /* both s and the links' normal run against the edge's */
        for (int a = 0; a < 2; a++)
            rise += edge->normal[a] * (cells->velocity[a][from + 1] - cells->velocity[a][from]);
        shear[k] = viscosity * rise / edge->length;
    }
}

/* Shifts the density of what each end sends in, until sum (c . n) f = u_wall . n. A wall that sends
 * an equilibrium has no other way to find its density, and a closed box would not keep its mass. */
static void seal(const wh_link_batch *batch, const double *outgoing, double *incoming) {
    for (size_t first = 0, k = 0; first < batch->count; first = k) {
        double leak = batch->velocity[0][first] * batch->normal[0][first] +
                      batch->velocity[1][first] * batch->normal[1][first];
        double weight = 0;
        for (; k < batch->count && batch->end[k] == batch->end[first]; k++) {
            leak += batch->crossing[k] * (outgoing[k] - incoming[k]);
            weight += batch->crossing[k] * wh_d2q9.w[batch->direction[k]];
        }
        const double shift = leak / weight;
        for (size_t i = first; i < k; i++) incoming[i] += wh_d2q9.w[batch->direction[i]] * shift;
    }
}

static wh_links links_of(const wh_triangle_solver *solver, const wh_link_batch *batch) {
    const wh_scales *scales = &solver->engine.scales[0];
    const wh_box *box = &solver->engine.bounds;
    wh_links links = {.struct_size = sizeof links,
                      .count = batch->count,
                      .direction = batch->direction,
                      .distance = batch->distance,
                      .normal = {batch->normal[0], batch->normal[1], zeros},
                      .missing = batch->missing,
                      .other_level = no_bits,
                      .given = batch->boundary->given,
                      .on_side = true,
                      .velocity = {batch->velocity[0], batch->velocity[1], zeros},
                      .density = batch->density,
                      .temperature = batch->temperature,
                      .heat_flux = batch->heat_flux,
                      .tau = scales->relaxation.tau,
                      .tau_heat = scales->relaxation.tau_heat,
                      .courant = 1,
                      .forced = scales->relaxation.forced,
                      .spin = {0, 0, batch->boundary->angular_velocity[2] * scales->time},
                      .extent = MAX(box->max[0] - box->min[0], box->max[1] - box->min[1]) /
                                scales->length};
    for (int t = 0; t < WH_MAX_TAPS; t++) links.cell[t] = batch->end;
    return links;
}

void wh_apply_rim(const wh_triangle_solver *solver, const wh_transport *transport, size_t index) {
    const wh_link_batch *batch = &transport->batches[index];
    solver->streaming->trace(transport->state, batch->edges,
                             (const double *const *)solver->f + transport->first_population,
                             transport->rim);
    double(*at)[WH_TRIANGLE_Q] = (double(*)[WH_TRIANGLE_Q])(transport->rim + batch->edges.first);
    double outgoing[LINKS], incoming[LINKS], shear[LINKS], values[WH_MAX_TAPS][LINKS];
    end_cells cells;
    const wh_tapped_cells tapped = tap_cells(solver, batch, &cells);
    wh_links links = links_of(solver, batch);
    if (tapped.count > 0) find_rim_shear(solver, batch, &cells, shear);
    links.rim_shear = tapped.count > 0 ? shear : zeros;
    links.cells = &tapped;
    links.outgoing = outgoing;
    links.incoming = incoming;
    for (size_t k = 0; k < batch->count; k++) outgoing[k] = at[batch->end[k]][batch->direction[k]];
    for (int t = 0; t < WH_MAX_TAPS; t++)
        links.value[t] = t < batch->value_count ? values[t] : zeros;
    for (int t = 0; t < batch->value_count; t++) {
        for (size_t k = 0; k < batch->count; k++)
            values[t][k] = at[batch->end[k]][batch->tapped[t][k]];
    }
    batch->rule->apply(batch->boundary->scheme.config, &solver->engine.spec->model, &links);
    if (batch->sealed) seal(batch, outgoing, incoming);
    for (size_t k = 0; k < batch->count; k++) {
        at[batch->end[k]][wh_opposite(batch->direction[k])] = incoming[k];
    }
}
