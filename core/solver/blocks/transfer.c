#include "solver/blocks/transfer.h"

#include "solver/blocks/block.h"
#include "solver/blocks/cell_arrays.h"
#include "solver/blocks/region.h"

#include <string.h>

/* One new block, and the old cells that it is made from. */
typedef struct job {
    const wh_blocks *solver;
    const wh_node *node;
    wh_block *block;
    const wh_region *region;
    double *old; /* as read: populations, acceleration field, averages */
    uint8_t *old_fluid;
    size_t old_stride;
    /* The parents are these cells of the coarser level. */
    int first_parent[3], parents[3], children;
    size_t pitch;
} job;

static wh_region source_region(const wh_forest *forest, const wh_node *node) {
    wh_region region = wh_region_around(forest, node, 0);
    if (node->previous >= 0 && wh_is_leaf(&forest->nodes[node->previous])) return region;
    const bool merged = node->previous >= 0;
    region.level += merged ? 1 : -1;
    for (int a = 0; a < forest->dimension; a++) {
        /* A block of odd size shares some parents with its sibling. */
        const int end = (node->start[a] + node->size[a] + 1) / 2 + 1;
        region.start[a] = merged ? 2 * node->start[a] : node->start[a] / 2 - 1;
        region.size[a] = merged ? 2 * node->size[a] : end - region.start[a];
    }
    return region;
}

static const double *old_mean(const job *work, int m) {
    return work->old +
           (work->solver->model->populations + work->solver->field_axes + m) * work->old_stride;
}

static void copy_block(const job *work) {
    const size_t cells = work->block->layout->cells;
    for (size_t cell = 0; cell < cells; cell++) {
        double f[WH_MAX_POPULATIONS];
        for (int q = 0; q < work->solver->model->populations; q++) {
            f[q] = work->old[q * work->old_stride + cell];
        }
        wh_block_write(work->solver, work->block, cell, f);
    }
    for (int m = 0; work->block->mean && m < WH_MEAN_COUNT; m++) {
        memcpy(work->block->mean + m * cells, old_mean(work, m), cells * sizeof(double));
    }
}

/* The old cells with half their force added, and nothing in the solid ones. */
static wh_cell_arrays old_state(const job *work, double *acceleration) {
    const wh_model *model = work->solver->model;
    wh_cell_arrays cells =
        wh_arrays_at(model, work->old, wh_cells_in(work->region->size), work->old_stride);
    for (size_t k = 0; k < wh_padded(cells.count); k++) {
        if (k < cells.count && work->old_fluid[k]) continue;
        for (int q = 0; q < model->populations; q++) cells.f[q][k] = 0;
    }
    memset(acceleration, 0, 3 * work->old_stride * sizeof(double));
    wh_add_half_force(work->solver, work->region->level, &cells,
                      work->old + model->populations * work->old_stride, work->old_stride, 1,
                      acceleration);
    return cells;
}

/* Makes the mean of a whole family's density, and of its temperature, equal the parent's, by
 * correcting the new cells. `scale` takes a lattice density from the old level to the new. */
static void conserve(const job *work, const wh_families *families, size_t p, size_t parent,
                     bool splitting) {
    const wh_model *model = work->solver->model;
    const double speeds = wh_level_scales(work->solver, work->region->level)->velocity /
                          wh_level_scales(work->solver, work->node->level)->velocity;
    for (int heat = 0; heat <= (model->heat != NULL); heat++) {
        const wh_lattice *lattice = heat ? model->heat : model->flow;
        double *const *coarse = families->coarse->f + heat * model->flow->q;
        double *const *fine = families->fine->f + heat * model->flow->q;
        double of_parent = 0, of_children = 0;
        for (int q = 0; q < lattice->q; q++) {
            of_parent += coarse[q][parent];
            for (int k = 0; k < work->children; k++) of_children += fine[q][k * work->pitch + p];
        }
        of_children /= work->children;
        const double scale = heat ? 1 : speeds * speeds;
        const double lack =
            splitting ? scale * of_parent - of_children : scale * of_children - of_parent;
        for (int q = 0; q < lattice->q; q++) {
            if (!splitting) coarse[q][parent] += lattice->w[q] * lack;
            for (int k = 0; splitting && k < work->children; k++) {
                fine[q][k * work->pitch + p] += lattice->w[q] * lack;
            }
        }
    }
}

/* Cell k of the block is made of cell `index[k]` of the arrays. */
static void store_cells(const job *work, const wh_cell_arrays *from, const uint32_t *index) {
    const wh_blocks *solver = work->solver;
    const wh_layout *layout = work->block->layout;
    const bool plain = work->block->fluid_cells == (int64_t)layout->cells &&
                       !wh_level_scales(solver, work->node->level)->relaxation.forced;
    for (int q = 0; plain && q < solver->model->populations; q++) {
        const ptrdiff_t first = layout->before[work->block->parity][q];
        for (size_t k = 0; k < layout->cells; k++) {
            wh_store(work->block->data, layout->value_bytes, first + (ptrdiff_t)k,
                     from->f[q][index[k]]);
        }
    }
    if (plain) return;
    WH_EACH_IN_BOX (cell, wh_zero_cell, layout->size) {
        const size_t k = wh_cell_index(layout->size, cell);
        double f[WH_MAX_POPULATIONS] = {0};
        const bool solid = wh_is_solid(solver, work->block, cell);
        for (int q = 0; q < solver->model->populations && !solid; q++) f[q] = from->f[q][index[k]];
        wh_block_write_state(solver, work->block, k, f);
    }
}

static void child_in_block(const job *work, const int parent[3], int k, int cell[3]) {
    for (int a = 0; a < 3; a++) {
        cell[a] = 2 * (work->first_parent[a] + parent[a]) + (k >> a & 1) - work->node->start[a];
    }
}

static void describe_parents(const job *work, int32_t *around, uint8_t *fluid_children) {
    const int dimension = work->solver->model->dimension, span[3] = {3, 3, dimension == 3 ? 3 : 1};
    WH_EACH_IN_BOX (parent, wh_zero_cell, work->parents) {
        WH_EACH_IN_BOX (offset, wh_zero_cell, span) {
            const int at[3] = {parent[0] + offset[0], parent[1] + offset[1], parent[2] + offset[2]};
            const size_t source = wh_cell_index(work->region->size, at);
            *around++ = work->old_fluid[source] ? (int32_t)source : -1;
        }
        for (int k = 0; k < work->children; k++) {
            int cell[3];
            child_in_block(work, parent, k, cell);
            *fluid_children |= !wh_is_solid(work->solver, work->block, cell) << k;
        }
        fluid_children++;
    }
}

/* Averages are taken from the parent, or else from any fluid cell beside it. */
static void inherit_means(const job *work, const int32_t *around, int neighbours, size_t cell) {
    int32_t source = around[neighbours / 2];
    for (int k = 0; k < neighbours && source < 0; k++) source = around[k];
    for (int m = 0; source >= 0 && m < WH_MEAN_COUNT; m++) {
        work->block->mean[m * work->block->layout->cells + cell] = old_mean(work, m)[source];
    }
}

static void split_block(job *work) {
    const wh_blocks *solver = work->solver;
    const int dimension = solver->model->dimension, neighbours = dimension == 3 ? 27 : 9;
    for (int a = 0; a < 3; a++) {
        work->first_parent[a] = work->region->start[a] + (a < dimension);
        work->parents[a] = work->region->size[a] - 2 * (a < dimension);
    }
    const size_t count = wh_cells_in(work->parents), pitch = work->pitch = wh_padded(count);
    const size_t stride = wh_stride(pitch * work->children),
                 values = solver->model->populations * stride;
    double *fresh =
        wh_scratch(solver, WH_SCRATCH_CELLS, (values + 3 * work->old_stride) * sizeof(double));
    g_autofree int32_t *around = g_new0(int32_t, pitch * neighbours);
    g_autofree uint8_t *fluid_children = g_new0(uint8_t, pitch);
    describe_parents(work, around, fluid_children);
    const wh_cell_arrays coarse = old_state(work, fresh + values);
    const wh_cell_arrays fine = wh_arrays_at(solver->model, fresh, pitch * work->children, stride);
    const wh_families families = {.struct_size = sizeof families,
                                  .pitch = pitch,
                                  .count = count,
                                  .change = &solver->levels[work->node->level].from_coarser,
                                  .coarse = &coarse,
                                  .fine = &fine,
                                  .fluid_children = fluid_children,
                                  .around = around,
                                  .scratch = wh_plugin_scratch(solver, &coarse, &fine)};
    solver->streaming->refine(solver->spec->streaming.config, solver->model, &families);
    g_autofree uint32_t *made_of = g_new0(uint32_t, work->block->layout->cells);
    WH_EACH_IN_BOX (parent, wh_zero_cell, work->parents) {
        const size_t p = wh_cell_index(work->parents, parent);
        const int32_t own = around[p * neighbours + neighbours / 2];
        if (own >= 0 && fluid_children[p] + 1 == 1 << work->children) {
            conserve(work, &families, p, own, true);
        }
        for (int k = 0; k < work->children; k++) {
            int cell[3];
            child_in_block(work, parent, k, cell);
            bool inside = true;
            for (int a = 0; a < 3; a++) inside &= cell[a] >= 0 && cell[a] < work->node->size[a];
            if (!inside) continue;
            const size_t at = wh_cell_index(work->node->size, cell);
            made_of[at] = k * pitch + p;
            if (work->block->mean) inherit_means(work, around + p * neighbours, neighbours, at);
        }
    }
    store_cells(work, &fine, made_of);
}

/* Sorts the old cells into families, and averages their averages. */
static void gather_children(const job *work, const wh_cell_arrays *old, const wh_cell_arrays *fine,
                            uint8_t *fluid_children) {
    const wh_blocks *solver = work->solver;
    WH_EACH_IN_BOX (cell, wh_zero_cell, work->region->size) {
        const size_t from = wh_cell_index(work->region->size, cell);
        const size_t p =
            wh_cell_index(work->node->size, (int[]){cell[0] / 2, cell[1] / 2, cell[2] / 2});
        const int k = cell[0] % 2 | cell[1] % 2 << 1 | cell[2] % 2 << 2;
        if (!work->old_fluid[from]) continue;
        fluid_children[p] |= 1 << k;
        const size_t to = k * work->pitch + p;
        for (int q = 0; q < solver->model->populations; q++) fine->f[q][to] = old->f[q][from];
        for (int a = 0; a < 3 && old->acceleration[a]; a++) {
            fine->acceleration[a][to] = old->acceleration[a][from];
        }
        for (int m = 0; work->block->mean && m < WH_MEAN_COUNT; m++) {
            double *mean = &work->block->mean[m * work->block->layout->cells + p];
            *mean += (old_mean(work, m)[from] - *mean) / __builtin_popcount(fluid_children[p]);
        }
    }
}

static void merge_block(job *work) {
    const wh_blocks *solver = work->solver;
    const size_t count = work->block->layout->cells, pitch = work->pitch = wh_padded(count);
    const size_t stride = wh_stride(pitch * work->children),
                 populations = solver->model->populations;
    const size_t values = (populations + 3) * stride + populations * pitch;
    double *room =
        wh_scratch(solver, WH_SCRATCH_CELLS, (values + 3 * work->old_stride) * sizeof(double));
    memset(room, 0, values * sizeof(double));
    const wh_cell_arrays old = old_state(work, room + values);
    wh_cell_arrays fine = wh_arrays_at(solver->model, room, pitch * work->children, stride);
    for (int a = 0; a < 3 && old.acceleration[a]; a++) {
        fine.acceleration[a] = room + (populations + a) * stride;
    }
    const wh_cell_arrays coarse =
        wh_arrays_at(solver->model, room + (populations + 3) * stride, count, pitch);
    g_autofree uint8_t *fluid_children = g_new0(uint8_t, pitch);
    gather_children(work, &old, &fine, fluid_children);
    const wh_families families = {.struct_size = sizeof families,
                                  .pitch = pitch,
                                  .count = count,
                                  .change = &solver->levels[work->region->level].to_coarser,
                                  .coarse = &coarse,
                                  .fine = &fine,
                                  .fluid_children = fluid_children,
                                  .scratch = wh_plugin_scratch(solver, &coarse, &fine)};
    solver->streaming->coarsen(solver->spec->streaming.config, solver->model, &families);
    g_autofree uint32_t *made_of = g_new0(uint32_t, count);
    for (size_t p = 0; p < count; p++) {
        if (fluid_children[p] + 1 == 1 << work->children) conserve(work, &families, p, p, false);
        made_of[p] = p;
    }
    store_cells(work, &coarse, made_of);
}

void wh_transfer(wh_blocks *solver, const wh_forest *next, wh_block *const *block_at,
                 const int *nodes, size_t count) {
    g_autofree wh_region *regions = g_new(wh_region, count + 1);
    for (size_t k = 0; k < count; k++)
        regions[k] = source_region(solver->forest, &next->nodes[nodes[k]]);
    g_autoptr(wh_reader) reader = wh_reader_open(solver, WH_READ_STATE, regions, count);
#pragma omp parallel for schedule(dynamic)
    for (size_t k = 0; k < count; k++) {
        job work = {.solver = solver,
                    .node = &next->nodes[nodes[k]],
                    .block = block_at[nodes[k]],
                    .region = &regions[k],
                    .old_stride = wh_stride(wh_cells_in(regions[k].size)),
                    .children = 1 << solver->model->dimension};
        const size_t values = wh_reader_width(reader) * work.old_stride;
        work.old = wh_scratch(solver, WH_SCRATCH_VIEW, values * sizeof(double) + work.old_stride);
        work.old_fluid = (uint8_t *)(work.old + values);
        wh_reader_read(reader, k, work.old, work.old_stride, work.old_fluid);
        if (regions[k].level == work.node->level) copy_block(&work);
        if (regions[k].level < work.node->level) split_block(&work);
        if (regions[k].level > work.node->level) merge_block(&work);
    }
}
