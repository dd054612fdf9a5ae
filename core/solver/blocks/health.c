/* Finding a run that has blown up. */
#include "solver/blocks/block.h"
#include "solver/blocks/observe.h"
#include "solver/blocks/sweep.h"
#include "solver/cell.h"
#include "solver/stability.h"

/* The rest populations do not stream, so they can be read unsettled, at a fraction of the cost:
 * f_0 = w_0 (density - 3 u^2 / 2) is small in any healthy cell. */
static bool looks_healthy(const wh_blocks *solver, const wh_block *block) {
    const wh_model *model = solver->model;
    const wh_layout *layout = block->layout;
    const double limit[2] = {0.2 * model->flow->w[0], 1e9};
    for (int set = 0; set <= (model->heat != NULL); set++) {
        const char *rest =
            block->data + layout->before[0][set * model->flow->q] * layout->value_bytes;
        size_t doubtful = 0;
        for (size_t k = 0; k < layout->cells; k++) {
            doubtful += !(fabs(wh_load(rest, layout->value_bytes, (ptrdiff_t)k)) < limit[set]);
        }
        for (size_t k = 0; doubtful && k < layout->cells; k++) {
            if (fabs(wh_load(rest, layout->value_bytes, (ptrdiff_t)k)) < limit[set]) continue;
            int cell[3];
            wh_cell_at(layout->size, k, cell);
            if (!wh_is_solid(solver, block, cell)) return false;
        }
    }
    return true;
}

static bool is_ruined(const wh_blocks *solver, const wh_block *block, size_t cell) {
    const wh_model *model = solver->model;
    double f[WH_MAX_POPULATIONS], field[3];
    wh_block_read(solver, block, cell, f);
    wh_block_field(solver, block, cell, field);
    const wh_moments m = wh_moments_of(
        model->flow, model, &wh_level_scales(solver, block->level)->relaxation, f, field, false);
    const double speed = wh_magnitude(m.velocity[0], m.velocity[1], m.velocity[2]);
    return !(speed < 1 && fabs(m.density) < 1e3 && wh_inertia(model, m.density) > 0 &&
             fabs(m.temperature) < 1e12);
}

/* Per level, the ruined cells and the sums of their coordinates. */
typedef int64_t damage[WH_MAX_LEVELS][4];

static void survey_damage(const wh_blocks *solver, wh_block *block, damage found) {
    const wh_node *node = wh_node_of(solver, block);
    wh_settle(solver, block);
    WH_EACH_IN_BOX (cell, wh_zero_cell, node->size) {
        if (wh_is_solid(solver, block, cell)) continue;
        if (!is_ruined(solver, block, wh_cell_index(node->size, cell))) continue;
        found[node->level][3]++;
        for (int a = 0; a < 3; a++) found[node->level][a] += node->start[a] + cell[a];
    }
}

wh_status wh_blocks_check_health(wh_engine *engine, wh_error *err) {
    const wh_blocks *solver = (wh_blocks *)engine;
    damage found = {{0}};
#pragma omp parallel for schedule(static) reduction(+ : found[:WH_MAX_LEVELS][:4])
    for (int b = 0; b < solver->block_count; b++) {
        if (!looks_healthy(solver, solver->blocks[b]))
            survey_damage(solver, solver->blocks[b], found);
    }
    wh_all_add(&found[0][0], sizeof found / sizeof(int64_t));
    int worst = 0;
    for (int l = 1; l < engine->levels; l++) {
        if (found[l][3] > found[worst][3]) worst = l;
    }
    if (found[worst][3] == 0) return WH_OK;
    int cell[3];
    double place[3];
    for (int a = 0; a < 3; a++) cell[a] = (int)(found[worst][a] / found[worst][3]);
    wh_cell_center(solver->forest, worst, cell, place);
    return wh_fail_diverged(engine, place, worst, err);
}
