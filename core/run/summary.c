#include "run/summary.h"

#include "base/comm.h"
#include "base/files.h"
#include "case/isa.h"
#include "config.h"
#include "run/json.h"

#include <inttypes.h>
#include <math.h>
#include <omp.h>
#include <string.h>

static const char *const ending_names[] = {
    [WH_ENDED_FINISHED] = "finished",       [WH_ENDED_STEADY] = "steady",
    [WH_ENDED_INTERRUPTED] = "interrupted", [WH_ENDED_DIVERGED] = "diverged",
    [WH_ENDED_FAILED] = "failed",
};
static const char *const phase_names[WH_PHASE_COUNT] = {
    [WH_PHASE_SWEEP] = "sweep",       [WH_PHASE_COUPLING] = "coupling",
    [WH_PHASE_EXCHANGE] = "exchange", [WH_PHASE_REGRID] = "regrid",
    [WH_PHASE_SCRIPTS] = "scripts",
};
static const char *const chore_names[WH_CHORE_COUNT] = {
    [WH_CHORE_SETUP] = "setup",
    [WH_CHORE_MEASURES] = "measures",
    [WH_CHORE_OUTPUT] = "output",
    [WH_CHORE_CHECKPOINTS] = "checkpoints",
};

static json_t *param_value(const wh_param *param, const void *config) {
    const void *stored = (const char *)config + param->offset;
    switch (param->type) {
    case WH_PARAM_REAL: return wh_json_number(*(const double *)stored);
    case WH_PARAM_BOOLEAN: return json_boolean(*(const bool *)stored);
    case WH_PARAM_INTEGER: return json_integer(*(const int *)stored);
    case WH_PARAM_CHOICE: break;
    }
    for (int k = 0; param->choices[k]; k++) {
        if (k == *(const int *)stored) return wh_json_text(param->choices[k]);
    }
    return json_null();
}

static json_t *describe_scheme(const wh_scheme *scheme) {
    json_t *params = json_object();
    for (size_t k = 0; k < scheme->plugin->param_count; k++) {
        const wh_param *param = &scheme->plugin->params[k];
        wh_json_set(params, param->name, param_value(param, scheme->config));
    }
    return json_pack("{so so}", "name", wh_json_text(scheme->plugin->name), "parameters", params);
}

static json_t *describe_plugins(const wh_case *spec) {
    json_t *boundaries = json_array(), *indicators = json_array();
    for (size_t k = 0; k < spec->boundary_count; k++) {
        const wh_boundary *boundary = &spec->boundaries[k];
        json_t *described = describe_scheme(&boundary->scheme);
        wh_json_set(described, "on",
                    wh_json_text(boundary->place_name ? boundary->place_name : boundary->name));
        json_array_append_new(boundaries, described);
    }
    for (size_t k = 0; k < spec->refine_count; k++) {
        if (spec->refines[k].kind != WH_REFINE_INDICATOR) continue;
        json_array_append_new(indicators, describe_scheme(&spec->refines[k].indicator));
    }
    return json_pack("{so so so so}", "collision", describe_scheme(&spec->collision), "streaming",
                     describe_scheme(&spec->streaming), "boundaries", boundaries, "indicators",
                     indicators);
}

static void add_case(json_t *summary, const wh_case *spec) {
    json_t *params = json_array();
    for (const char *const *word = spec->params; word && *word; word++) {
        json_array_append_new(params, wh_json_text(*word));
    }
    wh_json_set(summary, "params", params);
    if (spec->domain.mesh_path) wh_json_set(summary, "mesh", wh_json_text(spec->domain.mesh_path));
    wh_json_set(summary, "plugins", describe_plugins(spec));
    wh_json_set(summary, "lattice", wh_json_text(spec->model.flow->name));
    wh_json_set(summary, "precision",
                json_string(spec->model.precision == WH_SINGLE ? "single" : "double"));
    wh_json_set(summary, "isa", json_string(wh_isa_name(spec->model.isa)));
}

/* After a failure, the engine may be in the middle of a step. */
static json_t *checksum_of(const wh_run *run) {
    if (run->ending == WH_ENDED_FAILED) return json_null();
    return json_sprintf("%016" PRIx64, run->engine->ops->checksum(run->engine));
}

static void add_work(json_t *summary, const wh_run *run) {
    wh_engine *engine = run->engine;
    const wh_census census = engine ? engine->ops->census(engine) : (wh_census){0};
    json_t *per_level = json_array();
    for (int level = 0; engine && level < engine->levels; level++) {
        json_array_append_new(per_level, json_integer(census.cells_per_level[level]));
    }
    wh_json_set_number(summary, "time", engine ? engine->time : 0);
    wh_json_set(summary, "steps", json_integer(engine ? engine->steps : 0));
    wh_json_set(summary, "cells", json_integer(census.cells));
    wh_json_set(summary, "cells_per_level", per_level);
    wh_json_set(summary, "updates", json_integer(census.updates));
    wh_json_set_number(summary, "seconds", run->loop_seconds);
    wh_json_set_number(summary, "mlups", 1e-6 * (double)census.updates / run->loop_seconds);
    wh_json_set(summary, "checksum", engine ? checksum_of(run) : json_null());
}

static json_t *describe_levels(const wh_engine *engine) {
    json_t *levels = json_array();
    for (const wh_scales *scales = engine->scales; scales < engine->scales + engine->levels;
         scales++) {
        json_t *level = json_object();
        wh_json_set_number(level, "cell", scales->length);
        wh_json_set_number(level, "dt", scales->time);
        wh_json_set_number(level, "tau", scales->relaxation.tau);
        json_array_append_new(levels, level);
    }
    return levels;
}

/* getrusage() would also count the program that started this one. */
static int64_t peak_memory(void) {
    g_autofree char *status = NULL;
    if (!g_file_get_contents("/proc/self/status", &status, NULL, NULL)) return 0;
    const char *line = strstr(status, "VmHWM:");
    return line ? 1024 * g_ascii_strtoll(line + strlen("VmHWM:"), NULL, 10) : 0;
}

static void add_costs(json_t *summary, const wh_run *run) {
    int64_t peak_bytes = peak_memory();
    wh_all_add(&peak_bytes, 1);
    wh_json_set(summary, "peak_memory", json_integer(peak_bytes));
    json_t *phases = json_object();
    for (int k = 0; k < WH_PHASE_COUNT; k++) {
        wh_json_set_number(phases, phase_names[k], run->engine->seconds[k]);
    }
    for (int k = 0; k < WH_CHORE_COUNT; k++) {
        wh_json_set_number(phases, chore_names[k], run->chore_seconds[k]);
    }
    wh_json_set(summary, "phases", phases);
}

json_t *wh_summarize(const wh_run *run, const wh_error *cause) {
    json_t *summary = json_pack("{ss}", "status", ending_names[run->ending]);
    if (cause) wh_json_set(summary, "message", wh_json_text(cause->message));
    add_work(summary, run);
    wh_json_set(summary, "results", run->results ? json_incref(run->results) : json_object());
    wh_json_set(summary, "version", json_string(WH_VERSION));
    wh_json_set(summary, "case", wh_json_text(run->case_path));
    if (run->spec) add_case(summary, run->spec);
    wh_json_set(summary, "threads", json_integer(omp_get_max_threads()));
    wh_json_set(summary, "ranks", json_integer(wh_ranks()));
    if (!run->engine) return summary;
    wh_json_set_number(summary, "restarted_at", run->resumed_at);
    wh_json_set_number(summary, "change", run->steady ? wh_steady_change(run->steady) : NAN);
    wh_json_set(summary, "levels", describe_levels(run->engine));
    add_costs(summary, run);
    return summary;
}

wh_status wh_write_summary(const json_t *summary, const char *folder, wh_error *err) {
    char *json = json_dumps(summary, JSON_INDENT(2));
    g_autofree char *text = g_strconcat(json, "\n", NULL);
    free(json);
    g_autofree char *path = g_build_filename(folder, WH_SUMMARY_FILE, NULL);
    return wh_replace_file(path, text, strlen(text), err);
}
