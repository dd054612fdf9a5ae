#include "cli/verify/trial.h"

#include "run/measures.h"

#include <math.h>
#include <omp.h>

const char *wh_channel_kind(wh_boundary_kind kind) {
    return kind == WH_BOUNDARY_OPEN ? "open" : kind == WH_BOUNDARY_SLIP ? "slip" : "wall";
}

static double result(const json_t *results, const char *key) {
    const json_t *number = json_object_get(json_object_get(results, "check"), key);
    return json_is_number(number) ? json_number_value(number) : NAN;
}

static wh_status run_and_measure(wh_engine *engine, wh_trial *trial, wh_error *err) {
    const double steps = ceil((engine->spec->time.stop - engine->time) / engine->scales[0].time);
    const gint64 start = g_get_monotonic_time();
    WH_TRY(engine->ops->advance(engine, (int64_t)steps, err));
    const gint64 microseconds = g_get_monotonic_time() - start + 1;
    WH_TRY(engine->ops->check_health(engine, err));

    const wh_census census = engine->ops->census(engine);
    memcpy(trial->cells_per_level, census.cells_per_level, sizeof trial->cells_per_level);
    trial->mlups = (double)census.updates / (double)microseconds;
    trial->checksum = engine->ops->checksum(engine);

    wh_measures *measures = wh_measures_new(engine);
    json_t *results = json_object();
    const wh_status status = wh_measures_finish(measures, results, err);
    trial->error = result(results, "error");
    trial->heat_error = result(results, "heat_error");
    json_decref(results);
    wh_measures_free(measures);
    return status;
}

wh_status wh_try_case(const wh_case *spec, int threads, wh_trial *trial, wh_error *err) {
    const int usual_threads = omp_get_max_threads();
    omp_set_num_threads(threads);
    wh_engine *engine = NULL;
    wh_status status = wh_engine_open(spec, &(wh_engine_options){0}, &engine, err);
    if (status == WH_OK) {
        status = run_and_measure(engine, trial, err);
        engine->ops->destroy(engine);
    }
    omp_set_num_threads(usual_threads);
    return status;
}
