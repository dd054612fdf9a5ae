#include "solver/blocks/remesh.h"

#include "mesh/partition.h"
#include "solver/blocks/block.h"
#include "solver/blocks/obstacles.h"
#include "solver/blocks/prescribed.h"
#include "solver/blocks/sweep.h"
#include "solver/blocks/transfer.h"
#include "solver/memory.h"

/* Each rank tests its share of the new nodes. */
static void find_solid_nodes(const wh_blocks *solver, wh_forest *forest) {
    g_autofree uint8_t *solid = g_new0(uint8_t, forest->count);
#pragma omp parallel for schedule(dynamic, 16) if (!solver->scripted_shapes)
    for (int n = wh_rank(); n < forest->count; n += wh_ranks()) {
        const wh_node *node = &forest->nodes[n];
        if (node->previous >= 0) continue;
        wh_obstacles near = {0};
        wh_obstacles_find(solver, WH_FIXED, NULL, node->level, node->start, node->size, &near);
        solid[n] = near.enclosed;
        wh_obstacles_clear(&near);
    }
    wh_all_merge(solid, forest->count);
    for (int n = 0; n < forest->count; n++) forest->nodes[n].solid |= solid[n];
}

static wh_status share_forest(const wh_blocks *solver, wh_forest *forest, wh_error *err) {
    find_solid_nodes(solver, forest);
    wh_partition(forest, wh_ranks());
    double cells = 0, bytes = 2.0 * forest->count * sizeof(wh_node);
    for (const wh_node *node = forest->nodes; node < forest->nodes + forest->count; node++) {
        if (!wh_is_stored(node)) continue;
        cells += (double)wh_cells_in(node->size);
        if (node->rank != wh_rank()) continue;
        bytes += solver->mesh_only ? sizeof(wh_block) : wh_node_bytes(solver, forest, node);
    }
    return wh_agree(wh_check_memory(solver->spec, cells, bytes, err), err);
}

wh_status wh_set_forest(wh_blocks *solver, wh_forest *forest, wh_error *err) {
    if (solver->forest != forest) wh_forest_free(solver->forest);
    solver->forest = forest;
    return share_forest(solver, forest, err);
}

/* Takes over the blocks that stay on this rank, and lists the nodes of those that it makes. */
static wh_block **gather_blocks(wh_blocks *solver, const wh_forest *forest, GArray *made) {
    wh_block **block_at = g_new0(wh_block *, forest->count);
    for (int n = 0; n < forest->count; n++) {
        const wh_node *node = &forest->nodes[n];
        if (!wh_is_stored(node) || node->rank != wh_rank()) continue;
        if (solver->block_at && node->previous >= 0) block_at[n] = solver->block_at[node->previous];
        if (block_at[n]) continue;
        block_at[n] = wh_block_new(solver, node);
        g_array_append_val(made, n);
    }
    const int *nodes = (const void *)made->data;
#pragma omp parallel for schedule(dynamic) if (!solver->scripted_shapes)
    for (guint k = 0; k < made->len; k++) {
        wh_block_survey(solver, &forest->nodes[nodes[k]], block_at[nodes[k]]);
    }
    for (guint k = 0; k < made->len && !solver->mesh_only; k++) {
        wh_prescribe_acceleration(solver, &forest->nodes[nodes[k]], block_at[nodes[k]],
                                  solver->tick);
    }
    return block_at;
}

static void list_blocks(wh_blocks *solver, wh_block **block_at) {
    const wh_forest *forest = solver->forest;
    solver->block_at = block_at;
    solver->blocks = g_new(wh_block *, forest->count);
    for (int l = 0; l < solver->engine.levels; l++) {
        solver->levels[l].first_block = solver->block_count;
        for (int n = forest->first[l]; n < forest->first[l + 1]; n++) {
            if (!block_at[n]) continue;
            block_at[n]->node = n;
            solver->blocks[solver->block_count++] = block_at[n];
        }
        solver->levels[l].end_block = solver->block_count;
    }
    solver->revision++;
}

void wh_make_blocks(wh_blocks *solver) {
    g_autoptr(GArray) made = g_array_new(FALSE, FALSE, sizeof(int));
    list_blocks(solver, gather_blocks(solver, solver->forest, made));
}

void wh_drop_blocks(wh_blocks *solver) {
    for (int b = 0; b < solver->block_count; b++) {
        if (solver->block_at[solver->blocks[b]->node]) wh_block_free(solver->blocks[b]);
    }
    g_clear_pointer(&solver->blocks, g_free);
    g_clear_pointer(&solver->block_at, g_free);
    solver->block_count = 0;
    solver->schedule = NULL; /* it points to blocks */
}

wh_status wh_regrid(wh_blocks *solver, wh_demand_source source, bool *changed, wh_error *err) {
    wh_forest *next = wh_demand_forest(solver, source);
    if (!next) return WH_OK;
    const wh_status status = share_forest(solver, next, err);
    if (status != WH_OK) {
        wh_forest_free(next);
        return status;
    }
    wh_settle_all(solver, solver->blocks, solver->block_count);
    g_autoptr(GArray) made = g_array_new(FALSE, FALSE, sizeof(int));
    wh_block **block_at = gather_blocks(solver, next, made);
    wh_transfer(solver, next, block_at, (const void *)made->data, made->len);
    for (int n = 0; n < next->count; n++) {
        if (block_at[n] && next->nodes[n].previous >= 0 &&
            block_at[n] == solver->block_at[next->nodes[n].previous]) {
            solver->block_at[next->nodes[n].previous] = NULL; /* kept */
        }
    }
    wh_drop_blocks(solver);
    wh_forest_free(solver->forest);
    solver->forest = next;
    list_blocks(solver, block_at);
    *changed = true;
    return WH_OK;
}
