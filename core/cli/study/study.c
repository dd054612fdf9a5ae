#include "cli/study/study.h"

#include "cli/commands.h"

#include <math.h>
#include <string.h>

enum { MAX_RUNS = 10000 };

const char *wh_study_value(const wh_study *study, size_t run, size_t axis) {
    const wh_study_axis *along = &study->axes[axis];
    return along->values[run / along->stride % along->count];
}

char *wh_study_label(const wh_study *study, size_t run, int except) {
    GString *label = g_string_new(NULL);
    for (size_t a = 0; a < study->axis_count; a++) {
        if (study->axes[a].count == 1 || (int)a == except) continue;
        g_string_append_printf(label, "%s%s=%s", label->len ? " " : "", study->axes[a].name,
                               wh_study_value(study, run, a));
    }
    return g_string_free(label, FALSE);
}

const char *wh_study_status(const wh_study_run *run) {
    const char *status = json_string_value(json_object_get(run->summary, "status"));
    return status ? status : "failed";
}

bool wh_study_finished(const wh_study_run *run) {
    const char *status = wh_study_status(run);
    return g_str_equal(status, "finished") || g_str_equal(status, "steady");
}

static double number_in(const json_t *object, const char *name) {
    const json_t *value = json_object_get(object, name);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

double wh_study_result(const wh_study_run *run, const char *name) {
    return number_in(run->results, name);
}

double wh_study_cost(const wh_study_run *run, const char *name) {
    return wh_study_finished(run) ? number_in(run->summary, name) : NAN;
}

double wh_study_cell(const wh_study_run *run) {
    if (!wh_study_finished(run)) return NAN;
    // A mesh's lattice length follows its worst triangle, which says little of the rest.
    if (json_object_get(run->summary, "mesh")) return 1 / sqrt(number_in(run->summary, "cells"));
    const json_t *levels = json_object_get(run->summary, "levels");
    return number_in(json_array_get(levels, json_array_size(levels) - 1), "cell");
}

size_t wh_study_series_length(const wh_study *study) {
    return study->resolution < 0 ? 1 : study->axes[study->resolution].count;
}

size_t wh_study_series_count(const wh_study *study) {
    return study->run_count / wh_study_series_length(study);
}

size_t wh_study_run_in_series(const wh_study *study, size_t series, size_t position) {
    if (study->resolution < 0) return series;
    const wh_study_axis *axis = &study->axes[study->resolution];
    return (series / axis->stride * axis->count + position) * axis->stride + series % axis->stride;
}

/* A case that is merely scaled changes its cell, but keeps the number of them. */
static bool differ_in_resolution(const wh_study_run *a, const wh_study_run *b) {
    return fabs(wh_study_cell(a) / wh_study_cell(b) - 1) > 1e-6 &&
           wh_study_cost(a, "cells") != wh_study_cost(b, "cells");
}

static bool changes_the_cell(const wh_study *study, const wh_study_axis *axis) {
    for (size_t run = 0; run < study->run_count; run++) {
        for (size_t back = 1; back <= run / axis->stride % axis->count; back++) {
            if (differ_in_resolution(&study->runs[run], &study->runs[run - back * axis->stride])) {
                return true;
            }
        }
    }
    return false;
}

static int find_resolution(const wh_study *study) {
    int found = -1;
    for (size_t a = 0; a < study->axis_count; a++) {
        const bool longer = found < 0 || study->axes[a].count > study->axes[found].count;
        if (longer && changes_the_cell(study, &study->axes[a])) found = (int)a;
    }
    return found;
}

/* A comma within braces belongs to a list, as in size={1,2},{2,4}. */
static char **split_values(const char *text) {
    GPtrArray *values = g_ptr_array_new();
    int depth = 0;
    for (const char *at = text;; at++) {
        depth += (*at == '{') - (*at == '}');
        if (*at != '\0' && (*at != ',' || depth > 0)) continue;
        g_ptr_array_add(values, g_strndup(text, (size_t)(at - text)));
        text = at + 1;
        if (*at == '\0') break;
    }
    g_ptr_array_add(values, NULL);
    return (char **)g_ptr_array_free(values, FALSE);
}

static wh_status lay_out(wh_study *study, wh_error *err) {
    size_t runs = 1;
    for (size_t a = study->axis_count; a-- > 0;) {
        const char *word = study->arguments->words[a + 1], *equals = strchr(word, '=');
        wh_study_axis *axis = &study->axes[a];
        axis->name = g_strndup(word, (size_t)(equals - word));
        axis->values = split_values(equals + 1);
        axis->count = g_strv_length(axis->values);
        axis->stride = runs;
        runs *= axis->count;
        if (runs > MAX_RUNS) return wh_fail(err, WH_FAILED, "a study may have %d runs", MAX_RUNS);
        for (size_t later = a + 1; later < study->axis_count; later++) {
            if (!g_str_equal(axis->name, study->axes[later].name)) continue;
            return wh_fail(err, WH_FAILED, "'%s' is given twice; list its values with commas",
                           axis->name);
        }
    }
    study->run_count = runs;
    study->runs = g_new0(wh_study_run, runs);
    return WH_OK;
}

static wh_status conduct(wh_study *study, wh_error *err) {
    WH_TRY(lay_out(study, err));
    WH_TRY(wh_study_perform(study, err));
    study->resolution = find_resolution(study);
    WH_TRY(wh_study_report(study, err));
    size_t failed = 0;
    for (size_t r = 0; r < study->run_count; r++) failed += !wh_study_finished(&study->runs[r]);
    if (failed == study->run_count) {
        const int status = study->runs[0].exit_status;
        const bool telling = status == WH_BAD_INPUT || status == WH_DIVERGED;
        return wh_fail(err, telling ? (wh_status)status : WH_FAILED, "no run finished");
    }
    if (failed > 0) wh_warn("%zu of %zu runs did not finish", failed, study->run_count);
    return WH_OK;
}

wh_status wh_study_command(const wh_arguments *arguments, wh_error *err) {
    g_autofree char *folder = NULL;
    WH_TRY(wh_case_folder(arguments, &folder, err));
    wh_study study = {.arguments = arguments,
                      .folder = folder,
                      .axis_count = arguments->word_count - 1,
                      .axes = g_new0(wh_study_axis, arguments->word_count),
                      .result_names = g_ptr_array_new()};
    const wh_status status = conduct(&study, err);
    for (size_t r = 0; r < study.run_count; r++) {
        json_decref(study.runs[r].summary);
        json_decref(study.runs[r].results);
    }
    for (size_t a = 0; a < study.axis_count; a++) {
        g_free(study.axes[a].name);
        g_strfreev(study.axes[a].values);
    }
    g_ptr_array_unref(study.result_names);
    g_free(study.runs);
    g_free(study.axes);
    return status;
}
