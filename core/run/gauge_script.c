/* Measures written in Lua. */
#include "base/comm.h"
#include "base/sum.h"
#include "run/gauge.h"

#include <math.h>

typedef struct integral {
    wh_integrand *integrand;
    int dimension, count;
    wh_sum sums[WH_MAX_INTEGRANDS];
} integral;

static void sample(void *context, wh_sample *point) {
    wh_engine *engine = context;
    engine->ops->sample(engine, 1, point);
}

static wh_sample cell_of(const wh_piece *piece, size_t index, int dimension) {
    wh_sample cell = {.found = 1};
    for (wh_quantity q = 0; q < WH_QUANTITY_COUNT; q++) {
        if (piece->value[q]) cell.value[q] = piece->value[q][index];
    }
    if (piece->triangle_count) {
        memcpy(cell.position, piece->nodes[index], sizeof cell.position);
        return cell;
    }
    for (int a = 0; a < dimension; a++) {
        cell.position[a] =
            piece->corner[a] + ((double)(index % piece->size[a]) + 0.5) * piece->cell;
        index /= piece->size[a];
    }
    return cell;
}

static wh_status add_piece(void *context, const wh_piece *piece, wh_error *err) {
    integral *total = context;
    const double cell_volume = pow(piece->cell, total->dimension);
    for (size_t k = 0; k < piece->count; k++) {
        if (!piece->fluid[k]) continue;
        const wh_sample cell = cell_of(piece, k, total->dimension);
        const double volume = piece->triangle_count ? piece->node_volume[k] : cell_volume;
        double values[WH_MAX_INTEGRANDS];
        int count = 0;
        WH_TRY(wh_integrand_evaluate(total->integrand, &cell, values, &count, err));
        for (int n = 0; n < count; n++) wh_sum_add(&total->sums[n], values[n] * volume);
        total->count = MAX(total->count, count);
    }
    return WH_OK;
}

static wh_status integrate(void *context, wh_integrand *integrand, double sums[WH_MAX_INTEGRANDS],
                           int *count, wh_error *err) {
    wh_engine *engine = context;
    const wh_case *spec = engine->spec;
    const wh_quantities wanted = WH_BIT(spec->average.wanted ? WH_QUANTITY_COUNT : WH_MEAN_UX) - 1;
    integral total = {.integrand = integrand, .dimension = spec->model.dimension, .count = 1};
    WH_TRY(engine->ops->visit(engine, wanted, NULL, add_piece, &total, err));
    double most = total.count;
    wh_all_max(&most, 1);
    *count = (int)most;
    wh_sum_over_ranks(total.sums, (size_t)*count);
    for (int n = 0; n < WH_MAX_INTEGRANDS; n++) sums[n] = wh_sum_value(&total.sums[n]);
    return WH_OK;
}

static wh_status read_script(wh_gauge *gauge, wh_error *err) {
    const wh_run_view view = {gauge->engine->time, gauge->engine, sample, integrate};
    g_autofree wh_named_number *numbers = NULL;
    size_t count = 0;
    WH_TRY(wh_agree(wh_script_measure(gauge->measure, &view, &numbers, &count, err), err));
    g_array_append_vals(gauge->numbers, numbers, count);
    gauge->watched = count;
    return WH_OK;
}

const wh_gauge_kind wh_script_gauge = {false, read_script, wh_gauge_remember_all,
                                       wh_gauge_report_all};
