#include "still_life.h"

#include "support.h"

#include <math.h>

static wh_status visit_block(const still_life *life, wh_piece piece, wh_visitor *visitor,
                             void *context, wh_error *err) {
    const int d = life->spec.model.dimension == 3 ? 3 : 2, n = life->spec.domain.block;
    piece.size[0] = piece.size[1] = n;
    piece.size[2] = d == 3 ? n : 1;
    piece.count = (size_t)n * n * piece.size[2];
    piece.cell = ldexp(1.0 / n, -piece.level);
    g_autofree double *values = g_new(double, piece.count), *levels = g_new(double, piece.count);
    g_autofree uint8_t *fluid = g_new(uint8_t, piece.count);
    for (int i = 0; i < (int)piece.count; i++) {
        const int index[3] = {i % n, i / n % n, i / n / n};
        double point[3] = {0};
        for (int a = 0; a < d; a++) point[a] = piece.corner[a] + (index[a] + 0.5) * piece.cell;
        fluid[i] = !life->body.shape || !wh_shape_contains(life->body.shape, point);
        values[i] = fluid[i] ? life->field(point, life->engine.time) : 1e9;
        levels[i] = piece.level;
    }
    for (int q = 0; q < WH_QUANTITY_COUNT; q++) piece.value[q] = q == WH_LEVEL ? levels : values;
    piece.fluid = fluid;
    return visitor(context, &piece, err);
}

static wh_status visit_blocks(const still_life *life, wh_visitor *visitor, void *context,
                              wh_error *err) {
    const int d = life->spec.model.dimension;
    for (int root = 0; root < (d == 3 ? 16 : 8); root++) {
        const int at[3] = {root % 4, root / 4 % 2, root / 8};
        wh_piece piece = {.level = (at[0] == 1 || at[0] == 2) && at[1] == 0};
        for (int child = 0; child < 1 << (d * piece.level); child++) {
            for (int a = 0; a < 3; a++) piece.corner[a] = at[a] + 0.5 * (child >> a & 1);
            WH_TRY(visit_block(life, piece, visitor, context, err));
        }
    }
    return WH_OK;
}

static wh_status visit_fan(const still_life *life, wh_visitor *visitor, void *context,
                           wh_error *err) {
    enum { SPOKES = 90 };
    double nodes[SPOKES + 1][3] = {{0}}, values[SPOKES + 1];
    int32_t triangles[SPOKES][3];
    for (int s = 0; s < SPOKES; s++) {
        nodes[s][0] = cos(2 * G_PI * s / SPOKES);
        nodes[s][1] = sin(2 * G_PI * s / SPOKES);
        triangles[s][0] = SPOKES;
        triangles[s][1] = s;
        triangles[s][2] = (s + 1) % SPOKES;
    }
    for (int n = 0; n <= SPOKES; n++) values[n] = life->field(nodes[n], life->engine.time);
    wh_piece piece = {.count = SPOKES + 1,
                      .triangle_count = SPOKES,
                      .nodes = (const double(*)[3])nodes,
                      .triangles = (const int32_t(*)[3])triangles};
    for (int q = 0; q < WH_QUANTITY_COUNT; q++) piece.value[q] = values;
    return visitor(context, &piece, err);
}

static wh_status visit(wh_engine *engine, wh_quantities wanted, const wh_box *within,
                       wh_visitor *visitor, void *context, wh_error *err) {
    (void)wanted, (void)within;
    const still_life *life = (still_life *)engine;
    return (life->spec.model.on_triangles ? visit_fan : visit_blocks)(life, visitor, context, err);
}

static wh_pose pose(const wh_engine *engine, size_t boundary) {
    (void)boundary;
    return ((const still_life *)engine)->pose;
}

still_life *still_blocks(int dimension, int cells, still_field *field, wh_output output) {
    static const wh_engine_ops ops = {.visit = visit, .pose = pose};
    still_life *life = test_keep(g_new(still_life, 1));
    output.where = "case.lua:7";
    *life = (still_life){
        .engine = {.ops = &ops,
                   .spec = &life->spec,
                   .bounds.max = {4, 2, dimension == 3 ? 2 : 0},
                   .levels = 2},
        .spec = {.model.dimension = dimension,
                 .domain = {.cell = 0.5 / cells, .levels = 2, .block = cells},
                 .boundaries = &life->body,
                 .output_count = 1,
                 .outputs = life->outputs},
        .pose.rotation = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
        .outputs = {output},
        .field = field,
    };
    return life;
}

still_life *still_triangles(still_field *field, wh_output output) {
    still_life *life = still_blocks(2, 1, field, output);
    life->spec.model.on_triangles = true;
    life->engine.bounds = (wh_box){{-1, -1, 0}, {1, 1, 0}};
    life->engine.levels = 1;
    return life;
}

void still_add_body(still_life *life, const wh_shape *shape) {
    life->body = (wh_boundary){.shape = shape, .side = -1};
    life->spec.boundary_count = 1;
}
