/* Probes and lines. */
#include "run/gauge.h"
#include "run/json.h"

#include <math.h>

static const char *const axis_names[] = {"x", "y", "z"};

static wh_quantities quantities_of(const wh_case *spec) {
    const wh_quantities in_depth =
        WH_BIT(WH_UZ) | WH_BIT(WH_SZZ) | WH_BIT(WH_SXZ) | WH_BIT(WH_SYZ) | WH_BIT(WH_MEAN_UZ);
    const wh_quantities thermal = WH_BIT(WH_TEMPERATURE) | WH_BIT(WH_MEAN_TEMPERATURE);
    wh_quantities present = WH_BIT(spec->average.wanted ? WH_QUANTITY_COUNT : WH_MEAN_UX) - 1;
    if (spec->model.dimension == 2) present &= ~in_depth;
    return spec->model.heat ? present : present & ~thermal;
}

static void put_fields(wh_gauge *gauge, const wh_sample *sample) {
    const wh_quantities present = quantities_of(gauge->engine->spec);
    for (wh_quantity q = 0; q < WH_QUANTITY_COUNT; q++) {
        if (!(present & WH_BIT(q))) continue;
        wh_gauge_put(gauge, wh_quantity_name(q), sample->found ? sample->value[q] : NAN);
    }
}

static wh_status read_probe(wh_gauge *gauge, wh_error *err) {
    (void)err;
    wh_sample sample = {0};
    memcpy(sample.position, gauge->measure->start, sizeof sample.position);
    gauge->engine->ops->sample(gauge->engine, 1, &sample);
    put_fields(gauge, &sample);
    const wh_model *model = &gauge->engine->spec->model;
    gauge->watched = model->dimension + 1 + (model->heat != NULL); /* velocity, pressure, T */
    return WH_OK;
}

static void report_probe(const wh_gauge *gauge, json_t *results) {
    const int dimension = gauge->engine->spec->model.dimension;
    double velocity[3] = {0};
    for (int a = 0; a < MIN(dimension, 3); a++) {
        wh_json_set_number(results, axis_names[a], gauge->measure->start[a]);
        velocity[a] = g_array_index(gauge->numbers, wh_named_number, WH_UX + a).value;
    }
    wh_json_set(results, "velocity", wh_json_vector(velocity, dimension));
    wh_gauge_report_all(gauge, results);
    if (isnan(velocity[0])) {
        wh_warn("%s: probe '%s' is in a solid or outside the domain, so its results are null; "
                "move `at` into the fluid",
                gauge->measure->where, gauge->measure->name);
    }
}

const wh_gauge_kind wh_probe_gauge = {false, read_probe, wh_gauge_remember_all, report_probe};

static wh_status read_line(wh_gauge *gauge, wh_error *err) {
    (void)err;
    const double *start = gauge->measure->start, *finish = gauge->measure->finish;
    const size_t count = gauge->rows = (size_t)gauge->measure->points;
    const double intervals = fmax(1, (double)count - 1);
    const double length =
        hypot(hypot(finish[0] - start[0], finish[1] - start[1]), finish[2] - start[2]);
    g_autofree wh_sample *samples = g_new0(wh_sample, count);
    for (size_t k = 0; k < count; k++) {
        for (int a = 0; a < 3; a++) {
            const double along = start[a] + (finish[a] - start[a]) * (double)k / intervals;
            samples[k].position[a] = (double)k == intervals ? finish[a] : along;
        }
    }
    gauge->engine->ops->sample(gauge->engine, count, samples);
    for (size_t k = 0; k < count; k++) {
        for (int a = 0; a < MIN(gauge->engine->spec->model.dimension, 3); a++) {
            wh_gauge_put(gauge, axis_names[a], samples[k].position[a]);
        }
        wh_gauge_put(gauge, "distance", length * (double)k / intervals);
        put_fields(gauge, &samples[k]);
    }
    return WH_OK;
}

static void report_line(const wh_gauge *gauge, json_t *results) {
    wh_json_set(results, "points", json_integer(gauge->measure->points));
}

const wh_gauge_kind wh_line_gauge = {false, read_line, NULL, report_line};
