/* Which boundary has which rim edge. A place is a physical group, or else a side of the bounding
 * box, or a shape. Where places overlap, the one with the fewest edges wins, so a lid can be cut
 * out of "walls" whatever the order of the statements. */
#include "case/script.h"
#include "solver/triangles/state.h"

#include <string.h>

enum { NOBODY = -1, MOST_NAMES_LISTED = 20 };

static const char *const side_names[] = {"xmin", "xmax", "ymin", "ymax"};

static int side_called(const char *name) {
    for (int side = 0; name && side < (int)WH_COUNT(side_names); side++) {
        if (strcmp(name, side_names[side]) == 0) return side;
    }
    return -1;
}

static bool is_called(const wh_mesh_group *group, const char *name) {
    g_autofree char *number = g_strdup_printf("%d", group->number);
    return strcmp(group->name, name) == 0 || strcmp(number, name) == 0;
}

static char *list_groups(const wh_triangle_mesh *mesh) {
    GString *list = g_string_new(mesh->group_count ? NULL : "none");
    for (size_t g = 0; g < MIN(mesh->group_count, MOST_NAMES_LISTED); g++) {
        g_string_append_printf(list, "%s'%s'", g ? ", " : "", mesh->groups[g].name);
    }
    if (mesh->group_count > MOST_NAMES_LISTED) g_string_append(list, ", ...");
    return g_string_free(list, FALSE);
}

/* False if no group has that name. */
static bool mark_group(const wh_triangle_mesh *mesh, const wh_boundary *boundary, bool *marked) {
    size_t on_rim = 0, lines = 0;
    for (const wh_mesh_group *g = mesh->groups; g < mesh->groups + mesh->group_count; g++) {
        if (!is_called(g, boundary->place_name)) continue;
        for (size_t i = 0; i < g->line_count; i++, lines++) {
            const wh_mesh_edge *edge = wh_rim_edge_between(mesh, g->lines[i]);
            if (edge) marked[edge - mesh->edges] = true;
            on_rim += edge != NULL;
        }
    }
    if (on_rim > 0 && on_rim < lines) {
        wh_warn("%s: %zu of the %zu lines of '%s' lie inside the mesh or on a periodic side, and "
                "get no condition",
                boundary->scheme.where, lines - on_rim, lines, boundary->place_name);
    }
    return lines > 0;
}

/* In the solid, or on its surface as nearly as a file's digits allow. */
static bool touches(const wh_shape *shape, const double point[3], double edge_length) {
    const double tolerance = 0.01 * edge_length;
    const wh_box box = {{point[0], point[1], 0}, {point[0], point[1], 0}};
    return wh_shape_contains(shape, point) || wh_shape_near(shape, &box, tolerance, tolerance);
}

static wh_status mark_place(const wh_triangle_mesh *mesh, const wh_boundary *boundary, bool *marked,
                            wh_error *err) {
    if (boundary->place_name && mark_group(mesh, boundary, marked)) return WH_OK;
    const int side = side_called(boundary->place_name);
    if (!boundary->shape && side < 0) {
        g_autofree char *names = list_groups(mesh);
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: %s has no boundary '%s'; its physical curves are: %s. A side such as "
                       "\"xmin\", or a shape, also chooses edges",
                       boundary->scheme.where, mesh->path, boundary->place_name, names);
    }
    for (size_t e = 0; e < mesh->edge_count; e++) {
        const wh_mesh_edge *edge = &mesh->edges[e];
        const double *from = mesh->position[edge->node[0]], *to = mesh->position[edge->node[1]];
        marked[e] = boundary->shape ? touches(boundary->shape, from, edge->length) &&
                                          touches(boundary->shape, to, edge->length)
                                    : wh_rim_edge_on_side(mesh, edge, side);
    }
    return WH_OK;
}

static wh_status fail_empty(const wh_triangle_mesh *mesh, const wh_boundary *boundary,
                            wh_error *err) {
    const wh_box *box = &mesh->bounds;
    g_autofree char *place = boundary->shape ? g_strdup("in or on this shape")
                                             : g_strdup_printf("on '%s'", boundary->place_name);
    return wh_fail(err, WH_BAD_INPUT,
                   "%s: no edge of the rim of %s lies %s. The mesh spans (%g, %g) to (%g, %g); "
                   "lines inside it, and periodic sides, take no condition",
                   boundary->scheme.where, mesh->path, place, box->min[0], box->min[1], box->max[0],
                   box->max[1]);
}

typedef struct claim {
    int boundary, rival; /* the rival is another statement's place of the same size */
    size_t size;         /* of the boundary's place, in edges */
} claim;

static wh_status stake_claims(const wh_case *spec, const wh_triangle_mesh *mesh, size_t index,
                              claim *claims, wh_error *err) {
    const wh_boundary *boundary = &spec->boundaries[index];
    g_autofree bool *marked = g_new0(bool, mesh->edge_count + 1);
    WH_TRY(mark_place(mesh, boundary, marked, err));
    WH_TRY(wh_case_script_error(spec, err));
    size_t size = 0;
    for (size_t e = 0; e < mesh->edge_count; e++) size += marked[e];
    if (size == 0) return fail_empty(mesh, boundary, err);
    for (size_t e = 0; e < mesh->edge_count; e++) {
        claim *held = &claims[e];
        if (!marked[e] || size > held->size) continue;
        if (size < held->size) {
            *held = (claim){(int)index, NOBODY, size};
        } else if (spec->boundaries[held->boundary].scheme.config != boundary->scheme.config ||
                   spec->boundaries[held->boundary].scheme.where != boundary->scheme.where) {
            held->rival = (int)index;
        }
    }
    return WH_OK;
}

/* A way to choose this edge. */
static char *name_for(const wh_triangle_mesh *mesh, const wh_mesh_edge *edge) {
    for (const wh_mesh_group *g = mesh->groups; g < mesh->groups + mesh->group_count; g++) {
        for (size_t i = 0; i < g->line_count; i++) {
            if (wh_rim_edge_between(mesh, g->lines[i]) != edge) continue;
            return g_strdup_printf("\"%s\"", g->name);
        }
    }
    for (int side = 0; side < 4; side++) {
        if (wh_rim_edge_on_side(mesh, edge, side))
            return g_strdup_printf("\"%s\"", side_names[side]);
    }
    return g_strdup("a shape that covers it");
}

static wh_status check_claims(const wh_case *spec, const wh_triangle_mesh *mesh,
                              const claim *claims, wh_error *err) {
    size_t unclaimed = 0;
    for (size_t e = 0; e < mesh->edge_count; e++) unclaimed += claims[e].boundary == NOBODY;
    for (size_t e = 0; e < mesh->edge_count; e++) {
        const wh_mesh_edge *edge = &mesh->edges[e];
        const double *a = mesh->position[edge->node[0]], *b = mesh->position[edge->node[1]];
        if (claims[e].boundary == NOBODY) {
            g_autofree char *name = name_for(mesh, edge);
            return wh_fail(err, WH_BAD_INPUT,
                           "%s: %zu rim edges of %s have no boundary condition, such as the one "
                           "from (%g, %g) to (%g, %g); add a boundary with on = %s",
                           spec->domain.where, unclaimed, mesh->path, a[0], a[1], b[0], b[1], name);
        }
        if (claims[e].rival == NOBODY) continue;
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: this boundary and the one at %s are both on the edge from (%g, %g) to "
                       "(%g, %g); take it from one of them",
                       spec->boundaries[claims[e].rival].scheme.where,
                       spec->boundaries[claims[e].boundary].scheme.where, a[0], a[1], b[0], b[1]);
    }
    return WH_OK;
}

/* The point nearest to all the edges' perpendicular bisectors: the centre, if they lie on a circle.
 * False if they are in line. */
static bool fit_circle(const wh_triangle_solver *solver, wh_span edges, double center[2]) {
    double xx = 0, xy = 0, yy = 0, x = 0, y = 0;
    for (size_t e = edges.first; e < edges.end; e++) {
        const wh_mesh_edge *edge = &solver->edges[e];
        const double *a = solver->mesh->position[edge->node[0]];
        const double *b = solver->mesh->position[edge->node[1]];
        const double tx = -edge->normal[1], ty = edge->normal[0];
        const double along = (tx * (a[0] + b[0]) + ty * (a[1] + b[1])) / 2;
        xx += tx * tx, xy += tx * ty, yy += ty * ty;
        x += tx * along, y += ty * along;
    }
    const double determinant = xx * yy - xy * xy;
    if (!(determinant > 1e-9 * (xx + yy) * (xx + yy))) return false;
    center[0] = (yy * x - xy * y) / determinant;
    center[1] = (xx * y - xy * x) / determinant;
    return true;
}

/* Of the area that the edges enclose, if they are closed; otherwise of the edges themselves. */
static void find_centroid(const wh_triangle_solver *solver, wh_span edges, double center[2]) {
    const double *origin = solver->mesh->position[solver->edges[edges.first].node[0]];
    double length = 0, area = 0, gap[2] = {0}, by_length[2] = {0}, by_area[2] = {0};
    for (size_t e = edges.first; e < edges.end; e++) {
        const wh_mesh_edge *edge = &solver->edges[e];
        const double *from = solver->mesh->position[edge->node[0]];
        const double *to = solver->mesh->position[edge->node[1]];
        const double a[2] = {from[0] - origin[0], from[1] - origin[1]};
        const double b[2] = {to[0] - origin[0], to[1] - origin[1]};
        const double wedge = (a[0] * b[1] - a[1] * b[0]) / 2;
        length += edge->length;
        area += wedge;
        for (int k = 0; k < 2; k++) {
            gap[k] += b[k] - a[k];
            by_length[k] += edge->length * (a[k] + b[k]) / 2;
            by_area[k] += wedge * (a[k] + b[k]) / 3;
        }
    }
    int64_t loose_ends = 0; /* every node of a loop begins one edge and ends another */
    for (size_t e = edges.first; e < edges.end; e++) {
        loose_ends ^= solver->edges[e].node[0] ^ solver->edges[e].node[1];
    }
    const bool closed = loose_ends == 0 && hypot(gap[0], gap[1]) < 1e-9 * length &&
                        fabs(area) > 1e-9 * length * length;
    for (int k = 0; k < 2; k++) {
        center[k] = origin[k] + (closed ? by_area[k] / area : by_length[k] / length);
    }
}

static wh_status check_round(const wh_triangle_solver *solver, const wh_boundary *boundary,
                             const wh_rim_part *part, wh_error *err) {
    const double *center = part->center;
    for (size_t e = part->edges.first; e < part->edges.end; e++) {
        const wh_mesh_edge *edge = &solver->edges[e];
        const double *a = solver->mesh->position[edge->node[0]];
        const double *b = solver->mesh->position[edge->node[1]];
        const double rise =
            hypot(a[0] - center[0], a[1] - center[1]) - hypot(b[0] - center[0], b[1] - center[1]);
        if (fabs(rise) <= 0.01 * edge->length) continue;
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: a mesh cannot follow a body, so 'angular_velocity' needs a circular "
                       "wall, and at (%g, %g) this one is no circle about (%g, %g); check 'center'",
                       boundary->scheme.where, a[0], a[1], center[0], center[1]);
    }
    return WH_OK;
}

static wh_status place_center(const wh_triangle_solver *solver, const wh_boundary *boundary,
                              wh_rim_part *part, wh_error *err) {
    const bool turns = boundary->angular_velocity[2] != 0;
    if (boundary->has_center) {
        memcpy(part->center, boundary->center, sizeof part->center);
    } else if (part->edges.end > part->edges.first &&
               !(turns && fit_circle(solver, part->edges, part->center))) {
        find_centroid(solver, part->edges, part->center);
    }
    return turns ? check_round(solver, boundary, part, err) : WH_OK;
}

wh_status wh_divide_rim(wh_triangle_solver *solver, wh_error *err) {
    const wh_case *spec = solver->engine.spec;
    const wh_triangle_mesh *mesh = solver->mesh;
    g_autofree claim *claims = g_new(claim, mesh->edge_count);
    for (size_t e = 0; e < mesh->edge_count; e++) claims[e] = (claim){NOBODY, NOBODY, SIZE_MAX};
    for (size_t b = 0; b < spec->boundary_count; b++)
        WH_TRY(stake_claims(spec, mesh, b, claims, err));
    WH_TRY(check_claims(spec, mesh, claims, err));

    solver->edges = g_new(wh_mesh_edge, mesh->edge_count + 1);
    solver->parts = g_new0(wh_rim_part, spec->boundary_count);
    solver->loads = g_new0(wh_loads, spec->boundary_count);
    for (size_t b = 0, count = 0; b < spec->boundary_count; b++) {
        wh_rim_part *part = &solver->parts[b];
        part->edges.first = count;
        for (size_t e = 0; e < mesh->edge_count; e++) {
            if (claims[e].boundary == (int)b) solver->edges[count++] = mesh->edges[e];
        }
        part->edges.end = count;
        WH_TRY(place_center(solver, &spec->boundaries[b], part, err));
    }
    for (const wh_measure *m = spec->measures; m < spec->measures + spec->measure_count; m++) {
        for (size_t i = 0; i < m->on.count; i++) solver->parts[m->on.index[i]].measured = true;
    }
    return WH_OK;
}
