#include "solver/forecast.h"

#include "mesh/partition.h"
#include "solver/blocks/block.h"

#include <math.h>

typedef struct share {
    double work, sent;
} share;

/* Letters exactly; at a level interface, the coarse ghosts and the ghosts' answers. */
static double bytes_sent(const wh_blocks *solver, const wh_forest *forest, const wh_node *node) {
    const wh_model *model = solver->model;
    const int channels = model->populations * (wh_shifts(solver, node->level) ? 1 : 2);
    double bytes = 0;
    for (int d = 0; d < WH_NEIGHBOURS; d++) {
        const double letter = (double)wh_letter_values(model, node->size, channels, d);
        int other = node->neighbour[d];
        if (other == WH_OUTSIDE || d == WH_SELF) continue;
        if (other == WH_COARSER) {
            other = wh_forest_beside(forest, node, d);
            const int steps_and_children = solver->coupling.time_ratio << model->dimension;
            const double cells = 2.0 * (double)wh_face_cells(node, d) / steps_and_children;
            if (forest->nodes[other].rank == node->rank) continue;
            bytes += (cells * model->populations + 2 * letter) * sizeof(double);
        } else if (wh_is_stored(&forest->nodes[other]) && forest->nodes[other].rank != node->rank) {
            bytes += letter * (model->precision == WH_SINGLE ? sizeof(float) : sizeof(double));
        }
    }
    return bytes;
}

static wh_level_forecast forecast_level(const wh_blocks *solver, const wh_forest *forest, int level,
                                        int ranks, double *memory) {
    g_autofree share *shares = g_new0(share, ranks);
    wh_level_forecast all = {0};
    double work = 0, most_work = 0;
    for (int n = forest->first[level]; n < forest->first[level + 1]; n++) {
        const wh_node *node = &forest->nodes[n];
        if (!wh_is_stored(node)) continue;
        all.blocks++;
        all.cells += (int64_t)wh_cells_in(node->size);
        shares[node->rank].work += wh_node_work(forest, node);
        shares[node->rank].sent += bytes_sent(solver, forest, node);
        memory[node->rank] += wh_node_bytes(solver, forest, node);
    }
    for (int r = 0; r < ranks; r++) {
        work += shares[r].work;
        most_work = fmax(most_work, shares[r].work);
        all.bytes_sent_max = fmax(all.bytes_sent_max, shares[r].sent);
        all.bytes_sent_mean += shares[r].sent / ranks;
    }
    all.imbalance = work > 0 ? most_work * ranks / work : 1;
    return all;
}

wh_status wh_engine_forecast(const wh_engine *engine, int ranks, wh_forecast *forecast,
                             wh_error *err) {
    if (engine->spec->model.on_triangles) {
        return wh_fail(err, WH_BAD_INPUT, "%s: a mesh of triangles runs on one rank; use --threads",
                       engine->spec->domain.where);
    }
    const wh_blocks *solver = (const wh_blocks *)engine;
    wh_forest forest = *solver->forest;
    g_autofree wh_node *nodes = forest.nodes =
        g_memdup2(forest.nodes, forest.count * sizeof(wh_node));
    wh_partition(&forest, ranks);
    /* A regrid holds two forests, and each has a few words per node beside it. */
    *forecast =
        (wh_forecast){.levels = engine->levels,
                      .table_bytes = 2.0 * forest.count * (sizeof *nodes + 3 * sizeof(void *))};
    g_autofree double *memory = g_new0(double, ranks);
    for (int l = 0; l < engine->levels; l++) {
        forecast->level[l] = forecast_level(solver, &forest, l, ranks, memory);
    }
    for (int r = 0; r < ranks; r++) {
        forecast->memory_max = fmax(forecast->memory_max, memory[r] + forecast->table_bytes);
        forecast->memory_mean += (memory[r] + forecast->table_bytes) / ranks;
    }
    return WH_OK;
}
