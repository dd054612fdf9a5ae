#include "output/vtk.h"
#include "output/vtu.h"

#include <glib.h>

enum { UNUSED = -1, ZERO = -1 };

typedef struct volume {
    int dimension;
    wh_vtu_layout layout;
    wh_quantities wanted;
    int column_count;
    int columns[WH_QUANTITY_COUNT]; /* the quantity behind each component of each field, or ZERO */
    wh_vtu *file;                   /* NULL while counting */
} volume;

static void add_field(volume *v, const char *name, int first, int components) {
    v->layout.fields[v->layout.field_count++] = (wh_vtu_field){name, components};
    for (int k = 0; k < components; k++) {
        v->columns[v->column_count++] = k < v->dimension ? first + k : ZERO;
        if (k < v->dimension) v->wanted |= WH_BIT(first + k);
    }
}

/* A whole velocity becomes one vector, of three components as ParaView's filters need. */
static void choose_fields(volume *v, wh_quantities fields) {
    const wh_quantities vector = v->dimension == 3 ? 7 : 3;
    for (int q = 0; q < WH_QUANTITY_COUNT; q++) {
        if ((q == WH_UX || q == WH_MEAN_UX) && (fields >> q & vector) == vector) {
            add_field(v, q == WH_UX ? "velocity" : "mean_velocity", q, 3);
            q += 2;
        } else if (fields & WH_BIT(q)) {
            add_field(v, wh_quantity_name((wh_quantity)q), q, 1);
        }
    }
}

static void add_values(const volume *v, const wh_piece *piece, size_t index) {
    double values[WH_QUANTITY_COUNT];
    for (int c = 0; c < v->column_count; c++)
        values[c] = v->columns[c] == ZERO ? 0 : piece->value[v->columns[c]][index];
    wh_vtu_add_values(v->file, values);
}

static void add_triangles(volume *v, const wh_piece *mesh) {
    if (!v->file) {
        v->layout.points = (int64_t)mesh->count;
        v->layout.cells = (int64_t)mesh->triangle_count;
        return;
    }
    for (size_t n = 0; n < mesh->count; n++) {
        wh_vtu_add_point(v->file, mesh->nodes[n]);
        add_values(v, mesh, n);
    }
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        const int32_t *nodes = mesh->triangles[t];
        wh_vtu_add_cell(v->file, (int64_t[]){nodes[0], nodes[1], nodes[2]});
    }
}

/* Cells of one block share their corners; `points` holds those that are in the file already. */
static int64_t point_at(volume *v, const wh_piece *block, const int at[3], int64_t *points) {
    int64_t *point =
        &points[((size_t)at[2] * (block->size[1] + 1) + at[1]) * (block->size[0] + 1) + at[0]];
    if (*point != UNUSED) return *point;
    double position[3];
    for (int a = 0; a < 3; a++) position[a] = block->corner[a] + at[a] * block->cell;
    return *point = v->file ? wh_vtu_add_point(v->file, position) : v->layout.points++;
}

static void add_cell(volume *v, const wh_piece *block, size_t index, int64_t *points) {
    static const int order[8][3] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                    {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};
    const int row = (int)index / block->size[0];
    const int x = (int)index % block->size[0], y = row % block->size[1], z = row / block->size[1];
    int64_t corners[8];
    for (int c = 0; c < 1 << v->dimension; c++)
        corners[c] =
            point_at(v, block, (int[]){x + order[c][0], y + order[c][1], z + order[c][2]}, points);
    if (!v->file) {
        v->layout.cells++;
        return;
    }
    wh_vtu_add_cell(v->file, corners);
    add_values(v, block, index);
}

static void add_block(volume *v, const wh_piece *block) {
    const size_t count = (size_t)(block->size[0] + 1) * (block->size[1] + 1) * (block->size[2] + 1);
    int64_t *points = g_new(int64_t, count);
    for (size_t p = 0; p < count; p++) points[p] = UNUSED;
    for (size_t index = 0; index < block->count; index++) {
        if (block->fluid[index]) add_cell(v, block, index, points);
    }
    g_free(points);
}

static wh_status add_piece(void *context, const wh_piece *piece, wh_error *err) {
    (void)err;
    (piece->triangle_count ? add_triangles : add_block)(context, piece);
    return WH_OK;
}

/* The same walk runs twice: to count, so that each rank knows its place, and then to write. */
wh_status wh_write_volume(wh_engine *engine, const wh_output *output, const char *path,
                          wh_error *err) {
    const wh_model *model = &engine->spec->model;
    const wh_vtu_cell box = model->dimension == 3 ? WH_VTU_HEXAHEDRON : WH_VTU_QUAD;
    volume v = {.dimension = model->dimension,
                .layout = {.time = engine->time,
                           .cell = model->on_triangles ? WH_VTU_TRIANGLE : box,
                           .on_points = model->on_triangles}};
    choose_fields(&v, output->fields);
    WH_TRY(engine->ops->visit(engine, 0, NULL, add_piece, &v, err));
    WH_TRY(wh_vtu_open(path, &v.layout, &v.file, err));
    const wh_status status = engine->ops->visit(engine, v.wanted, NULL, add_piece, &v, err);
    return wh_vtu_finish(v.file, status, err);
}
