#include "cli/study/convergence.h"
#include "cli/study/sheet.h"
#include "cli/study/study.h"
#include "output/plot.h"

#include <glib/gstdio.h>
#include <math.h>
#include <stdio.h>

enum { MAX_PANELS = 18 };

/* Adds the axes that vary, without `except`: their names, or else their values in `run`. */
static void add_keys(const wh_study *study, wh_sheet *sheet, const size_t *run, int except) {
    for (size_t a = 0; a < study->axis_count; a++) {
        if (study->axes[a].count == 1 || (int)a == except) continue;
        wh_sheet_text(sheet, run ? wh_study_value(study, *run, a) : study->axes[a].name);
    }
}

static size_t count_keys(const wh_study *study) {
    size_t count = 0;
    for (size_t a = 0; a < study->axis_count; a++) count += study->axes[a].count > 1;
    return count;
}

static wh_sheet *tabulate_runs(const wh_study *study) {
    static const char *const costs[] = {"cells", "steps", "seconds", "mlups"};
    const GPtrArray *names = study->result_names;
    wh_sheet *sheet = wh_sheet_new(count_keys(study));
    add_keys(study, sheet, NULL, -1);
    wh_sheet_text(sheet, "status");
    for (size_t c = 0; c < WH_COUNT(costs); c++) wh_sheet_text(sheet, costs[c]);
    for (guint n = 0; n < names->len; n++) wh_sheet_text(sheet, names->pdata[n]);
    wh_sheet_end_headings(sheet);
    for (size_t r = 0; r < study->run_count; r++) {
        const wh_study_run *run = &study->runs[r];
        add_keys(study, sheet, &r, -1);
        wh_sheet_text(sheet, wh_study_status(run));
        for (size_t c = 0; c < WH_COUNT(costs); c++) {
            wh_sheet_number(sheet, wh_study_cost(run, costs[c]));
        }
        for (guint n = 0; n < names->len; n++) {
            wh_sheet_number(sheet, wh_study_result(run, names->pdata[n]));
        }
    }
    return sheet;
}

static bool varies(const wh_study *study, const char *name) {
    double low = INFINITY, high = -INFINITY;
    for (size_t r = 0; r < study->run_count; r++) {
        low = fmin(low, wh_study_result(&study->runs[r], name));
        high = fmax(high, wh_study_result(&study->runs[r], name));
    }
    return high > low;
}

/* Finest first. Returns false if fewer than three grids of the series give the result. */
static bool finest_three(const wh_study *study, size_t series, const char *name, double cell[3],
                         double value[3]) {
    for (int k = 0; k < 3; k++) {
        cell[k] = INFINITY;
        for (size_t p = 0; p < wh_study_series_length(study); p++) {
            const wh_study_run *run = &study->runs[wh_study_run_in_series(study, series, p)];
            const double size = wh_study_cell(run), result = wh_study_result(run, name);
            if (isfinite(result) && size < cell[k] && (k == 0 || size > cell[k - 1] * (1 + 1e-6))) {
                cell[k] = size;
                value[k] = result;
            }
        }
        if (isinf(cell[k])) return false;
    }
    return true;
}

static void add_convergence(const wh_study *study, wh_sheet *sheet, size_t series,
                            const char *name) {
    static const char *const verdicts[] = {[WH_CONVERGES] = "converges",
                                           [WH_UNCHANGED] = "unchanged",
                                           [WH_OSCILLATES] = "does not converge: it oscillates",
                                           [WH_DRIFTS] =
                                               "does not converge: its changes hardly shrink"};
    double cell[3], value[3] = {NAN, NAN, NAN};
    const bool enough = finest_three(study, series, name, cell, value);
    if (isnan(value[0])) return;
    const wh_convergence fit =
        enough ? wh_extrapolate(cell, value) : (wh_convergence){WH_DRIFTS, NAN, NAN, NAN};
    const size_t run = wh_study_run_in_series(study, series, 0);
    add_keys(study, sheet, &run, study->resolution);
    wh_sheet_text(sheet, name);
    wh_sheet_number(sheet, value[0]);
    wh_sheet_number(sheet, round(100 * fit.order) / 100);
    wh_sheet_number(sheet, fit.limit);
    wh_sheet_number(sheet, fit.error);
    wh_sheet_text(sheet, enough ? verdicts[fit.verdict] : "needs three resolutions");
}

static wh_sheet *tabulate_convergence(const wh_study *study) {
    static const char *const headings[] = {"result",       "finest", "order",
                                           "extrapolated", "error",  "verdict"};
    wh_sheet *sheet = wh_sheet_new(count_keys(study));
    add_keys(study, sheet, NULL, study->resolution);
    for (size_t h = 0; h < WH_COUNT(headings); h++) wh_sheet_text(sheet, headings[h]);
    wh_sheet_end_headings(sheet);
    for (size_t s = 0; s < wh_study_series_count(study); s++) {
        for (guint n = 0; n < study->result_names->len; n++) {
            const char *name = study->result_names->pdata[n];
            if (varies(study, name)) add_convergence(study, sheet, s, name);
        }
    }
    return sheet;
}

static void *kept(GPtrArray *memory, void *block) {
    g_ptr_array_add(memory, block);
    return block;
}

/* `name` is a result's, or NULL for the speed. */
static wh_plot panel_of(const wh_study *study, const char *name, GPtrArray *memory) {
    const size_t count = wh_study_series_count(study), length = wh_study_series_length(study);
    wh_plot_series *series = kept(memory, g_new(wh_plot_series, count));
    for (size_t s = 0; s < count; s++) {
        double *x = kept(memory, g_new(double, 2 * length)), *y = x + length;
        for (size_t p = 0; p < length; p++) {
            const wh_study_run *run = &study->runs[wh_study_run_in_series(study, s, p)];
            x[p] = wh_study_cost(run, "seconds");
            y[p] = name ? wh_study_result(run, name) : wh_study_cost(run, "mlups");
        }
        const size_t first = wh_study_run_in_series(study, s, 0);
        const char *label = kept(memory, wh_study_label(study, first, study->resolution));
        series[s] = (wh_plot_series){*label ? label : NULL, length, x, y, .joined = length > 1};
    }
    return (wh_plot){.x_label = "seconds",
                     .y_label = name ? name : "million updates per second",
                     .log_x = length > 1,
                     .series_count = count,
                     .series = series};
}

static wh_status plot(const wh_study *study, const char *path, wh_error *err) {
    g_autoptr(GPtrArray) memory = g_ptr_array_new_with_free_func(g_free);
    wh_plot panels[MAX_PANELS];
    size_t count = 0;
    for (guint n = 0; n < study->result_names->len && count < MAX_PANELS; n++) {
        const char *name = study->result_names->pdata[n];
        if (varies(study, name)) panels[count++] = panel_of(study, name, memory);
    }
    if (count == 0) panels[count++] = panel_of(study, NULL, memory);
    const char *title = kept(memory, wh_case_name(study->arguments->words[0]));
    return wh_write_plots(path, title, panels, count, err);
}

wh_status wh_study_report(const wh_study *study, wh_error *err) {
    g_autofree char *table_path = g_build_filename(study->folder, "study.csv", NULL);
    g_autofree char *plot_path = g_build_filename(study->folder, "study.png", NULL);
    g_autofree char *orders_path = g_build_filename(study->folder, "convergence.csv", NULL);
    const bool loud = !(study->arguments->given & WH_OPTION_QUIET);
    const bool has_orders = study->resolution >= 0 && study->result_names->len > 0;
    g_autoptr(wh_sheet) runs = tabulate_runs(study);
    if (loud) wh_sheet_print(runs);
    WH_TRY(wh_sheet_write(runs, table_path, err));
    g_unlink(orders_path); // an earlier study's
    if (has_orders) {
        g_autoptr(wh_sheet) orders = tabulate_convergence(study);
        if (loud) wh_sheet_print(orders);
        WH_TRY(wh_sheet_write(orders, orders_path, err));
    }
    WH_TRY(plot(study, plot_path, err));
    if (loud) {
        printf("\nWritten to %s: study.csv, %sstudy.png\n", study->folder,
               has_orders ? "convergence.csv, " : "");
    }
    return WH_OK;
}
