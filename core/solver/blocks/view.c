#include "solver/blocks/view.h"

#include "solver/blocks/cell_arrays.h"
#include "solver/blocks/obstacles.h"

#include <math.h>
#include <string.h>

enum { GRADIENTS = 9 };

static wh_view empty_view(const wh_blocks *solver, const wh_node *node, int width) {
    const wh_model *model = solver->model;
    const int *size = node->size, arrays = width + GRADIENTS + WH_VIEW_SPARES + 1;
    wh_view view = {.stride = wh_stride(wh_halo_cells(model->dimension, size)),
                    .corner = -(ptrdiff_t)wh_halo_index(model->dimension, size, wh_zero_cell)};
    double *next = wh_scratch(solver, WH_SCRATCH_VIEW, arrays * view.stride * sizeof(double));
    wh_block_fields *fields = &view.fields;
    *fields = (wh_block_fields){
        .struct_size = sizeof *fields,
        .dimension = model->dimension,
        .level = node->level,
        .size = {size[0], size[1], size[2]},
        .stride = {1, size[0] + 2, (ptrdiff_t)(size[0] + 2) * (size[1] + 2)},
        .cell = wh_cell_edge(solver->forest, node->level),
        .speed = solver->speed,
        .length = INFINITY,
        .fluid = (uint8_t *)next - view.corner,
    };
    next -= view.corner;
    for (int v = 0; v < width; v++) view.value[v] = next += view.stride;
    for (int k = 0; k < GRADIENTS; k++) fields->gradient[k / 3][k % 3] = next += view.stride;
    for (int k = 0; k < WH_VIEW_SPARES; k++) view.spare[k] = next += view.stride;
    for (int a = 0; a < 3; a++) fields->velocity[a] = view.value[WH_UX + a];
    fields->pressure = view.value[WH_PRESSURE];
    fields->temperature = model->heat ? view.value[WH_TEMPERATURE] : NULL;
    for (int a = 0; a < model->dimension; a++) {
        fields->length = fmin(fields->length, solver->spec->domain.size[a]);
    }
    return view;
}

wh_view wh_view_read(const wh_blocks *solver, const wh_node *node, const wh_reader *reader,
                     size_t region) {
    wh_view view = empty_view(solver, node, wh_reader_width(reader));
    view.has_no_solid = wh_reader_read(reader, region, view.value[0] + view.corner, view.stride,
                                       (uint8_t *)view.fields.fluid + view.corner);
    return view;
}

static void fill_initial(wh_blocks *solver, const wh_field *field, double fallback, int components,
                         const GArray *points, const GArray *places, double *const *arrays) {
    g_autofree double *values = g_new0(double, (size_t)points->len *components);
    if (field->given) {
        wh_error err;
        const wh_status status =
            wh_field_evaluate(field, points->len, (const double(*)[3])(void *)points->data,
                              solver->spec->time.start, values, &err);
        wh_keep_error(solver, status, &err);
        if (status != WH_OK) return;
    }
    for (guint k = 0; k < points->len; k++) {
        for (int c = 0; c < components; c++) {
            arrays[c][g_array_index(places, ptrdiff_t, k)] =
                field->given ? values[k * components + c] : fallback;
        }
    }
}

wh_view wh_view_initial(wh_blocks *solver, const wh_node *node) {
    const wh_case *spec = solver->spec;
    const int dimension = spec->model.dimension;
    wh_view view = empty_view(solver, node, WH_READ_FLOW);
    uint8_t *fluid = (uint8_t *)view.fields.fluid;
    memset(fluid + view.corner, 0, (1 + WH_READ_FLOW) * view.stride * sizeof(double));
    wh_obstacles near = {0};
    wh_obstacles_find(solver, WH_FIXED, NULL, node->level, node->start, node->size, &near);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(double[3]));
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(ptrdiff_t));
    int low[3], high[3];
    wh_halo_bounds(dimension, node->size, low, high);
    WH_EACH_IN_BOX (cell, low, high) {
        int at[3] = {node->start[0] + cell[0], node->start[1] + cell[1], node->start[2] + cell[2]};
        if (!wh_forest_wrap(solver->forest, node->level, at)) continue;
        if (wh_cell_in_obstacle(solver, &near, node->level, at)) continue;
        double point[3];
        const ptrdiff_t place = wh_view_index(&view, cell);
        wh_cell_center(solver->forest, node->level, at, point);
        g_array_append_val(points, point);
        g_array_append_val(places, place);
        fluid[place] = 1;
    }
    wh_obstacles_clear(&near);
    fill_initial(solver, &spec->initial_velocity, 0, dimension, points, places, view.value + WH_UX);
    fill_initial(solver, &spec->initial_pressure, spec->reference_pressure, 1, points, places,
                 view.value + WH_PRESSURE);
    if (spec->model.heat) {
        fill_initial(solver, &spec->initial_temperature, spec->heat.reference, 1, points, places,
                     view.value + WH_TEMPERATURE);
    }
    return view;
}

/* Of second order, from the values at 0, `step` and twice that, which lie to one `side`. */
static inline double one_sided(const double *value, ptrdiff_t step, double side, double cell) {
    return side * (4 * (value[step] - value[0]) - (value[2 * step] - value[0])) / (2 * cell);
}

double wh_view_derivative(const wh_view *view, const double *value, const int cell[3], int axis) {
    const wh_block_fields *fields = &view->fields;
    const ptrdiff_t at = wh_view_index(view, cell), step = fields->stride[axis];
    const bool below = fields->fluid[at - step], above = fields->fluid[at + step];
    if (below && above) return (value[at + step] - value[at - step]) / (2 * fields->cell);
    if (!below && !above) return 0;
    const int side = above ? 1 : -1, far = cell[axis] + 2 * side;
    if (far < -1 || far > fields->size[axis] || !fields->fluid[at + 2 * step * side]) {
        return side * (value[at + side * step] - value[at]) / fields->cell;
    }
    return one_sided(value + at, side * step, side, fields->cell);
}

/* Central differences in one run, from the block's first cell to its last. */
WH_WIDE_VECTORS static void differentiate_along(const wh_view *view, int axis) {
    const wh_block_fields *fields = &view->fields;
    const int *size = fields->size;
    const ptrdiff_t last = wh_view_index(view, (int[]){size[0] - 1, size[1] - 1, size[2] - 1});
    const ptrdiff_t step = fields->stride[axis];
    const double scale = 0.5 / fields->cell;
    for (int a = 0; a < fields->dimension; a++) {
        const double *u = fields->velocity[a];
        double *restrict slope = (double *)fields->gradient[a][axis];
#pragma GCC unroll 4
        for (ptrdiff_t at = 0; at <= last; at++) slope[at] = (u[at + step] - u[at - step]) * scale;
    }
}

static void differentiate_cell(const wh_view *view, const int cell[3], int axis) {
    const wh_block_fields *fields = &view->fields;
    const ptrdiff_t at = wh_view_index(view, cell);
    for (int a = 0; a < fields->dimension; a++) {
        ((double *)fields->gradient[a][axis])[at] =
            fields->fluid[at] ? wh_view_derivative(view, fields->velocity[a], cell, axis) : 0;
    }
}

/* Mends the differences that reached a cell with no fluid, in the block or its halo. */
static void differentiate_around(const wh_view *view, const int hole[3]) {
    const int *size = view->fields.size;
    unsigned outside = 0; /* a bit per axis */
    for (int a = 0; a < 3; a++) outside |= (unsigned)(hole[a] < 0 || hole[a] >= size[a]) << a;
    for (int axis = 0; axis < view->fields.dimension; axis++) {
        if (outside & ~(1U << axis)) continue;
        int cell[3] = {hole[0], hole[1], hole[2]};
        const int end = MIN(hole[axis] + 2, size[axis]);
        for (cell[axis] = MAX(hole[axis] - 1, 0); cell[axis] < end; cell[axis]++) {
            differentiate_cell(view, cell, axis);
        }
    }
}

/* What wh_view_derivative() gives beside a face with no fluid beyond it, and two cells behind. */
static void differentiate_face(const wh_view *view, int axis, int upper) {
    const wh_block_fields *fields = &view->fields;
    const ptrdiff_t *stride = fields->stride, side = upper ? -1 : 1, step = side * stride[axis];
    const ptrdiff_t first = upper * (fields->size[axis] - 1) * stride[axis];
    if (fields->fluid[first - step]) return;
    const int inner = axis == 0, outer = axis == 2 ? 1 : 2;
    for (int a = 0; a < fields->dimension; a++) {
        const double *u = fields->velocity[a], cell = fields->cell;
        double *restrict slope = (double *)fields->gradient[a][axis];
        for (ptrdiff_t j = 0; j < fields->size[outer]; j++) {
            for (ptrdiff_t i = 0; i < fields->size[inner]; i++) {
                const ptrdiff_t at = first + i * stride[inner] + j * stride[outer];
                slope[at] = one_sided(u + at, step, (double)side, cell);
            }
        }
    }
}

ptrdiff_t wh_view_hole(const wh_view *view, ptrdiff_t at) {
    const wh_block_fields *fields = &view->fields;
    const ptrdiff_t end = view->corner + (ptrdiff_t)wh_halo_cells(fields->dimension, fields->size);
    if (at < end && !fields->fluid[at]) return at;
    const uint8_t *hole = memchr(fields->fluid + at, 0, end - at);
    return hole ? hole - fields->fluid : WH_NO_HOLE;
}

void wh_view_differentiate(wh_view *view) {
    wh_block_fields *fields = &view->fields;
    for (int k = 0; k < 3 && fields->dimension == 2; k++) {
        fields->gradient[k][2] = fields->gradient[2][k] = fields->velocity[2]; /* zeros */
    }
    bool by_faces = view->has_no_solid;
    for (int axis = 0; axis < fields->dimension; axis++) {
        differentiate_along(view, axis);
        by_faces &= fields->size[axis] >= 3;
    }
    for (int face = 0; by_faces && face < 2 * fields->dimension; face++) {
        differentiate_face(view, face / 2, face % 2);
    }
    if (by_faces) return;
    for (ptrdiff_t at = wh_view_hole(view, view->corner); at != WH_NO_HOLE;
         at = wh_view_hole(view, at + 1)) {
        const int padded[3] = {fields->size[0] + 2, fields->size[1] + 2};
        int cell[3];
        wh_cell_at(padded, at - view->corner, cell);
        for (int a = 0; a < fields->dimension; a++) cell[a]--;
        differentiate_around(view, cell);
    }
}
