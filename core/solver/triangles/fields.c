/* The fields as users see them: at nodes, between them, and averaged over time. */
#include "solver/triangles/state.h"

#include <string.h>

static const wh_quantity basic_quantity[WH_BASIC_COUNT] = {WH_UX, WH_UY, WH_PRESSURE,
                                                           WH_TEMPERATURE};
static const wh_quantity mean_quantity[WH_BASIC_COUNT] = {WH_MEAN_UX, WH_MEAN_UY, WH_MEAN_PRESSURE,
                                                          WH_MEAN_TEMPERATURE};

void wh_basic_fields(const wh_case *spec, const wh_scales *scales, const wh_moments *moments,
                     double fields[WH_BASIC_COUNT]) {
    double value[WH_QUANTITY_COUNT];
    wh_measure_moments(spec, scales, moments, value);
    for (int k = 0; k < WH_BASIC_COUNT; k++) fields[k] = value[basic_quantity[k]];
}

static void present_fields(const void *context, size_t site, double fields[WH_BASIC_COUNT]) {
    const wh_triangle_solver *solver = context;
    const wh_moments moments = wh_site_moments(solver, site, false);
    wh_basic_fields(solver->engine.spec, &solver->engine.scales[0], &moments, fields);
}

/* The mean over the triangles around the site, weighted by their areas. */
void wh_site_slopes(const wh_triangle_mesh *mesh, size_t site, wh_site_fields_fn *fields_at,
                    const void *context, double slope[WH_BASIC_COUNT][2]) {
    double own[WH_BASIC_COUNT], sum[WH_BASIC_COUNT][2] = {{0}}, total_area = 0;
    fields_at(context, site, own);
    for (int32_t i = mesh->first_around[site]; i < mesh->first_around[site + 1]; i++) {
        const int32_t *corner = mesh->triangles[mesh->around[i] / 3];
        double gradient[3][2], other[WH_BASIC_COUNT];
        const double area = wh_triangle_gradients(wh_positions(mesh), corner, gradient);
        total_area += area;
        for (int steps = 1; steps < 3; steps++) {
            const int c = (mesh->around[i] + steps) % 3;
            fields_at(context, (size_t)mesh->site[corner[c]], other);
            for (int k = 0; k < WH_BASIC_COUNT; k++) {
                for (int a = 0; a < 2; a++)
                    sum[k][a] += area * gradient[c][a] * (other[k] - own[k]);
            }
        }
    }
    for (int k = 0; k < WH_BASIC_COUNT; k++) {
        for (int a = 0; a < 2; a++) slope[k][a] = sum[k][a] / total_area;
    }
}

/* Adds a site's share to the quantities that are linear between nodes, and to the velocity's
 * gradient unless that is NULL. */
static void add_site(const wh_triangle_solver *solver, size_t site, double weight, double *value,
                     double (*gradient)[3]) {
    double own[WH_QUANTITY_COUNT] = {0};
    const wh_moments moments = wh_site_moments(solver, site, true);
    wh_measure_moments(solver->engine.spec, &solver->engine.scales[0], &moments, own);
    for (int k = 0; solver->sums && k < WH_BASIC_COUNT; k++) {
        own[mean_quantity[k]] = solver->sum_count > 0
                                    ? solver->sums[site][k] / (double)solver->sum_count
                                    : own[basic_quantity[k]];
    }
    for (int k = 0; k < WH_QUANTITY_COUNT; k++) value[k] += weight * own[k];
    if (!gradient) return;
    double slope[WH_BASIC_COUNT][2];
    wh_site_slopes(solver->mesh, site, present_fields, solver, slope);
    for (int a = 0; a < 2; a++) {
        for (int b = 0; b < 2; b++) gradient[a][b] += weight * slope[a][b];
    }
}

void wh_triangles_sample(wh_engine *engine, size_t count, wh_sample *samples) {
    const wh_triangle_solver *solver = wh_solver_of(engine);
    const wh_triangle_mesh *mesh = solver->mesh;
    for (wh_sample *sample = samples; sample < samples + count; sample++) {
        wh_mesh_point point;
        memset(sample->value, 0, sizeof sample->value);
        sample->found = wh_triangle_search_find(solver->search, sample->position, &point);
        if (!sample->found) continue;
        double gradient[3][3] = {{0}};
        for (int k = 0; k < 3; k++) {
            const size_t site = (size_t)mesh->site[mesh->triangles[point.triangle][k]];
            add_site(solver, site, point.weight[k], sample->value, gradient);
        }
        wh_derive_quantities(2, gradient, sample->value);
    }
}

static void fill_nodes(const wh_triangle_solver *solver, wh_quantities wanted,
                       double *const columns[WH_QUANTITY_COUNT]) {
    const bool with_gradient = wanted & (WH_BIT(WH_VORTICITY) | WH_BIT(WH_Q));
#pragma omp parallel for
    for (size_t node = 0; node < solver->mesh->node_count; node++) {
        double value[WH_QUANTITY_COUNT] = {0}, gradient[3][3] = {{0}};
        add_site(solver, (size_t)solver->mesh->site[node], 1, value,
                 with_gradient ? gradient : NULL);
        wh_derive_quantities(2, gradient, value);
        for (int k = 0; k < WH_QUANTITY_COUNT; k++) {
            if (columns[k]) columns[k][node] = value[k];
        }
    }
}

static double *node_volumes(const wh_triangle_mesh *mesh) {
    double *volume = g_new0(double, mesh->node_count);
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        double gradient[3][2];
        const double area = wh_triangle_gradients(wh_positions(mesh), mesh->triangles[t], gradient);
        for (int k = 0; k < 3; k++) volume[mesh->triangles[t][k]] += area / 3;
    }
    return volume;
}

static wh_rim_edge *labelled_rim(const wh_triangle_solver *solver) {
    wh_rim_edge *rim = g_new(wh_rim_edge, solver->mesh->edge_count);
    for (size_t b = 0; b < solver->engine.spec->boundary_count; b++) {
        for (size_t e = solver->parts[b].edges.first; e < solver->parts[b].edges.end; e++) {
            rim[e] =
                (wh_rim_edge){{solver->edges[e].node[0], solver->edges[e].node[1]}, (int32_t)b};
        }
    }
    return rim;
}

wh_status wh_triangles_visit(wh_engine *engine, wh_quantities wanted, const wh_box *within,
                             wh_visitor *visitor, void *context, wh_error *err) {
    const wh_triangle_solver *solver = wh_solver_of(engine);
    const wh_triangle_mesh *mesh = solver->mesh;
    for (int a = 0; within && a < 2; a++) {
        if (within->min[a] > mesh->bounds.max[a] || within->max[a] < mesh->bounds.min[a])
            return WH_OK;
    }
    g_autofree uint8_t *fluid = memset(g_malloc(mesh->node_count), 1, mesh->node_count);
    g_autofree double *volume = node_volumes(mesh);
    g_autofree wh_rim_edge *rim = labelled_rim(solver);
    wh_piece piece = {.count = mesh->node_count,
                      .fluid = fluid,
                      .triangle_count = mesh->triangle_count,
                      .nodes = wh_positions(mesh),
                      .triangles = (const int32_t(*)[3])mesh->triangles,
                      .node_volume = volume,
                      .rim_count = mesh->edge_count,
                      .rim = rim};
    double *columns[WH_QUANTITY_COUNT];
    for (int k = 0; k < WH_QUANTITY_COUNT; k++) {
        piece.value[k] = columns[k] = wanted & WH_BIT(k) ? g_new0(double, mesh->node_count) : NULL;
    }
    if (wanted & ~WH_BIT(WH_LEVEL)) fill_nodes(solver, wanted, columns);
    const wh_status status = visitor(context, &piece, err);
    for (int k = 0; k < WH_QUANTITY_COUNT; k++) g_free(columns[k]);
    return status;
}

void wh_triangles_add_to_average(wh_engine *engine) {
    wh_triangle_solver *solver = wh_solver_of(engine);
#pragma omp parallel for
    for (size_t site = 0; site < solver->mesh->site_count; site++) {
        double fields[WH_BASIC_COUNT];
        present_fields(solver, site, fields);
        for (int k = 0; k < WH_BASIC_COUNT; k++) solver->sums[site][k] += fields[k];
    }
    solver->sum_count++;
}
