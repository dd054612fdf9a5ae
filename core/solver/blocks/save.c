#include "solver/blocks/record.h"
#include "solver/blocks/store.h"
#include "solver/blocks/sweep.h"

#include <stdio.h>
#include <string.h>
#include <xxhash.h>

void wh_leaf_record_name(const wh_node *node, char name[WH_RECORD_NAME]) {
    snprintf(name, WH_RECORD_NAME, "leaf/%d/%d/%d/%d", node->level, node->start[2], node->start[1],
             node->start[0]);
}

static bool is_fixed_solid(const wh_blocks *solver, const wh_block *block, const int cell[3]) {
    const uint8_t *solid = block->mask[WH_FIXED].solid;
    return solid && solid[wh_halo_index(solver->model->dimension, block->layout->size, cell)];
}

wh_leaf_header wh_hash_of_solids(const wh_blocks *solver, const wh_block *block) {
    uint64_t hash = 0;
    if (!block->mask[WH_FIXED].solid) return hash;
    WH_EACH_IN_BOX (cell, wh_zero_cell, block->layout->size) {
        const uint64_t index = wh_cell_index(block->layout->size, cell);
        if (is_fixed_solid(solver, block, cell)) hash += XXH3_64bits(&index, sizeof index);
    }
    return hash;
}

wh_state_record wh_describe_state(const wh_blocks *solver) {
    const wh_case *spec = solver->spec;
    const wh_model *model = solver->model;
    wh_state_record state = {
        .dimension = model->dimension,
        .flow_q = model->flow->q,
        .heat_q = model->heat ? model->heat->q : 0,
        .heat_rests = model->heat && model->heat->w[0] > 0,
        .equilibrium_kind = model->equilibrium_kind,
        .value_bytes = model->precision == WH_SINGLE ? sizeof(float) : sizeof(double),
        .has_means = spec->average.wanted,
        .levels = spec->domain.levels,
        .coarse_cell = wh_cell_edge(solver->forest, 0),
        .density = spec->density,
        .reference_pressure = spec->reference_pressure,
        .reference_temperature = model->heat ? spec->heat.reference : 0,
        .tick = solver->tick,
        .first_step = solver->first_step,
        .samples_in_mean = solver->samples_in_mean,
        .first_time = solver->first_time,
    };
    for (int a = 0; a < 3; a++) {
        state.coarse_cells[a] = spec->domain.coarse_cells[a];
        state.periodic[a] = spec->domain.periodic[a];
        state.block[a] = solver->forest->block[a];
        state.origin[a] = spec->domain.origin[a];
    }
    for (int l = 0; l < spec->domain.levels; l++) {
        const wh_scales *scales = wh_level_scales(solver, l);
        state.level[l] = (wh_level_record){scales->length, scales->time, scales->relaxation.tau,
                                           scales->relaxation.tau_heat};
    }
    return state;
}

/* One population of a settled block. What fixed bodies hide is left over from anywhere: zero. */
static void copy_population(const wh_blocks *solver, const wh_block *block, int q, char *to) {
    const wh_layout *layout = block->layout;
    const size_t bytes = layout->value_bytes;
    memcpy(to, block->data + layout->before[block->parity][q] * bytes, layout->cells * bytes);
    if (!block->mask[WH_FIXED].solid) return;
    WH_EACH_IN_BOX (cell, wh_zero_cell, layout->size) {
        if (is_fixed_solid(solver, block, cell)) memset(to, 0, bytes);
        to += bytes;
    }
}

static size_t mean_bytes(const wh_block *block) {
    return block->mean ? WH_MEAN_COUNT * block->layout->cells * sizeof(double) : 0;
}

static void fill_leaf_record(void *context, size_t index, void *bytes) {
    const wh_blocks *solver = context;
    const wh_block *block = solver->blocks[index];
    const wh_leaf_header header = wh_hash_of_solids(solver, block);
    char *to = (char *)memcpy(bytes, &header, sizeof header) + sizeof header;
    for (int q = 0; q < solver->model->populations; q++) {
        copy_population(solver, block, q, to);
        to += block->layout->cells * block->layout->value_bytes;
    }
    if (block->mean) memcpy(to, block->mean, mean_bytes(block));
}

static void save_shared(const wh_blocks *solver, wh_archive_writer *writer) {
    const wh_state_record state = wh_describe_state(solver);
    wh_archive_add(writer, "blocks", &state, sizeof state);
    const wh_forest *forest = solver->forest;
    g_autofree uint8_t *refined = g_new(uint8_t, forest->count);
    for (int n = 0; n < forest->count; n++) refined[n] = !wh_is_leaf(&forest->nodes[n]);
    wh_archive_add(writer, "blocks/forest", refined, forest->count);
    const size_t count = solver->spec->boundary_count;
    g_autofree wh_body_record *bodies = g_new(wh_body_record, count + 1);
    for (size_t b = 0; b < count; b++) {
        const wh_loads *loads = &solver->bodies[b].loads;
        bodies[b] = (wh_body_record){.heat_flow = loads->heat_flow,
                                     .area = loads->area,
                                     .outflow_speed = solver->bodies[b].outflow_speed};
        memcpy(bodies[b].force, loads->force, sizeof loads->force);
        memcpy(bodies[b].torque, loads->torque, sizeof loads->torque);
        memcpy(bodies[b].center, loads->center, sizeof loads->center);
    }
    wh_archive_add(writer, "blocks/bodies", bodies, count * sizeof *bodies);
}

void wh_blocks_save(wh_engine *engine, wh_archive_writer *writer) {
    wh_blocks *solver = (wh_blocks *)engine;
    wh_settle_all(solver, solver->blocks, solver->block_count);
    if (wh_rank() == 0) save_shared(solver, writer);
    for (int b = 0; b < solver->block_count; b++) {
        const wh_block *block = solver->blocks[b];
        const size_t values = solver->model->populations * block->layout->cells;
        char name[WH_RECORD_NAME];
        wh_leaf_record_name(wh_node_of(solver, block), name);
        wh_archive_add_later(writer, name,
                             sizeof(wh_leaf_header) + values * block->layout->value_bytes +
                                 mean_bytes(block),
                             fill_leaf_record, solver, b);
    }
}

uint64_t wh_blocks_checksum(wh_engine *engine) {
    const wh_blocks *solver = (wh_blocks *)engine;
    uint64_t sum = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : sum)
    for (int b = 0; b < solver->block_count; b++) {
        wh_block *block = solver->blocks[b];
        const size_t bytes = block->layout->cells * block->layout->value_bytes;
        char name[WH_RECORD_NAME];
        wh_settle(solver, block);
        wh_leaf_record_name(wh_node_of(solver, block), name);
        uint64_t hash = XXH3_64bits(name, strlen(name));
        char *population = wh_scratch(solver, WH_SCRATCH_CELLS, bytes);
        for (int q = 0; q < solver->model->populations; q++) {
            copy_population(solver, block, q, population);
            hash = XXH3_64bits_withSeed(population, bytes, hash);
        }
        sum += hash;
    }
    int64_t total = (int64_t)sum;
    wh_all_add(&total, 1);
    return (uint64_t)total;
}
