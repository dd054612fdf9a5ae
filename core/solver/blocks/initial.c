#include "solver/blocks/initial.h"

#include "solver/blocks/block.h"
#include "solver/blocks/view.h"
#include "solver/cell.h"
#include "solver/relaxation.h"

/* To first order f - feq = -(relaxation times) w (c c - cs^2) : grad u / cs^2, and
 * g - geq = -(relaxation times) w c . grad T. These are the departures per unit of each gradient.
 */
typedef struct departures {
    double flow[WH_MAX_FLOW_Q][9], heat[WH_MAX_HEAT_Q][3];
} departures;

static departures departures_on(const wh_blocks *solver, int level) {
    const wh_model *model = solver->model;
    const wh_scales *scales = wh_level_scales(solver, level);
    departures per = {0};
    for (int q = 0; q < model->flow->q; q++) {
        const int *c = model->flow->c[q];
        for (int k = 0; k < 9; k++) {
            const int a = k / 3, b = k % 3;
            if (a >= model->dimension || b >= model->dimension) continue;
            const double hermite = c[a] * c[b] / model->flow->cs2 - (a == b);
            per.flow[q][k] = -model->flow->w[q] * hermite * scales->time;
        }
    }
    wh_times_relaxation_time(solver->spec, false, scales->relaxation.tau, 9, &per.flow[0][0]);
    if (!model->heat) return per;
    for (int q = 0; q < model->heat->q; q++) {
        for (int a = 0; a < 3; a++) {
            per.heat[q][a] = -model->heat->w[q] * model->heat->c[q][a] * scales->length;
        }
    }
    wh_times_relaxation_time(solver->spec, true, scales->relaxation.tau_heat, 3, &per.heat[0][0]);
    return per;
}

/* `value` is WH_UX to WH_TEMPERATURE. Returns the speed. */
static double equilibrium_of(const wh_blocks *solver, int level, const double *value, double *f) {
    const wh_case *spec = solver->spec;
    const wh_scales *scales = wh_level_scales(solver, level);
    double u[3];
    for (int a = 0; a < 3; a++) u[a] = value[WH_UX + a] / scales->velocity;
    wh_equilibrium(solver->model,
                   (value[WH_PRESSURE] - spec->reference_pressure) / scales->pressure, u, f);
    for (int q = 0; spec->model.heat && q < spec->model.heat->q; q++) {
        f[spec->model.flow->q + q] = wh_heat_equilibrium(
            spec->model.heat, q, value[WH_TEMPERATURE] - spec->heat.reference, u);
    }
    return wh_magnitude(value[WH_UX], value[WH_UY], value[WH_UZ]);
}

static double state_of(const wh_blocks *solver, const wh_view *view, const departures *per,
                       const int cell[3], double *f) {
    const wh_model *model = solver->model;
    const ptrdiff_t at = wh_view_index(view, cell);
    double value[WH_READ_FLOW], gradient[3][3];
    for (int v = 0; v < WH_READ_FLOW; v++) value[v] = view->value[v][at];
    const double speed = equilibrium_of(solver, view->fields.level, value, f);
    wh_view_gradient(view, at, gradient);
    for (int q = 0; q < model->flow->q; q++) {
        for (int k = 0; k < 9; k++) f[q] += per->flow[q][k] * gradient[k / 3][k % 3];
    }
    for (int a = 0; model->heat && a < model->dimension; a++) {
        const double slope = wh_view_derivative(view, view->fields.temperature, cell, a);
        for (int q = 0; q < model->heat->q; q++) f[model->flow->q + q] += per->heat[q][a] * slope;
    }
    return speed;
}

static void fill_varying(wh_blocks *solver, const wh_block *block, const departures *per) {
    const wh_node *node = wh_node_of(solver, block);
    wh_view view = wh_view_initial(solver, node);
    wh_view_differentiate(&view);
    double fastest = solver->engine.fastest_given;
#pragma omp parallel for reduction(max : fastest) if (block->layout->cells > 2048)
    for (size_t index = 0; index < block->layout->cells; index++) {
        int cell[3];
        double f[WH_MAX_POPULATIONS] = {0};
        wh_cell_at(node->size, index, cell);
        if (view.fields.fluid[wh_view_index(&view, cell)]) {
            fastest = fmax(fastest, state_of(solver, &view, per, cell, f));
        }
        wh_block_write_state(solver, block, index, f);
    }
    solver->engine.fastest_given = fastest;
}

static void fill_uniform(wh_blocks *solver, int level) {
    const wh_case *spec = solver->spec;
    double value[WH_READ_FLOW], state[WH_MAX_POPULATIONS] = {0};
    for (int a = 0; a < 3; a++) value[WH_UX + a] = spec->initial_velocity.constant[a];
    value[WH_PRESSURE] = spec->initial_pressure.given ? spec->initial_pressure.constant[0]
                                                      : spec->reference_pressure;
    value[WH_TEMPERATURE] = spec->initial_temperature.given ? spec->initial_temperature.constant[0]
                                                            : spec->heat.reference;
    solver->engine.fastest_given = equilibrium_of(solver, level, value, state);
#pragma omp parallel for schedule(static)
    for (int b = solver->levels[level].first_block; b < solver->levels[level].end_block; b++) {
        for (size_t cell = 0; cell < solver->blocks[b]->layout->cells; cell++) {
            double f[WH_MAX_POPULATIONS];
            for (int q = 0; q < solver->model->populations; q++) f[q] = state[q];
            wh_block_write_state(solver, solver->blocks[b], cell, f);
        }
    }
}

void wh_fill_initial(wh_blocks *solver) {
    for (int l = 0; l < solver->engine.levels; l++) {
        if (!wh_initial_varies(solver->spec)) {
            fill_uniform(solver, l);
            continue;
        }
        const departures per = departures_on(solver, l);
        for (int b = solver->levels[l].first_block; b < solver->levels[l].end_block; b++) {
            fill_varying(solver, solver->blocks[b], &per);
        }
    }
}
