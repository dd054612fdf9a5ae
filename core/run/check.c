/* `whorl check`: what a case would take, from its start mesh alone. */
#include "base/comm.h"
#include "base/files.h"
#include "case/script.h"
#include "output/output.h"
#include "run/run.h"
#include "run/schedule.h"
#include "solver/forecast.h"

#include <glib.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

static void append_bytes(GString *text, int width, double bytes) {
    static const char *const units[] = {"B", "kB", "MB", "GB", "TB", "PB"};
    size_t unit = 0;
    for (; bytes >= 999.5 && unit + 1 < G_N_ELEMENTS(units); unit++) bytes /= 1000;
    g_autofree char *size = g_strdup_printf("%.3g %s", bytes, units[unit]);
    g_string_append_printf(text, "%*s", width, size);
}

static void append_model(GString *text, const wh_case *spec) {
    const wh_model *model = &spec->model;
    g_string_append_printf(text, "%s: %s", spec->name, model->flow->name);
    if (model->heat) g_string_append_printf(text, " with %s for heat", model->heat->name);
    g_string_append_printf(text, ", %s precision, collision %s, streaming %s\n",
                           model->precision == WH_SINGLE ? "single" : "double",
                           spec->collision.plugin->name, spec->streaming.plugin->name);
}

static void append_levels(GString *text, const wh_engine *engine, const wh_census *census) {
    const wh_case *spec = engine->spec;
    g_string_append_printf(text, "\nlevel %12s %12s %10s%s %8s %14s\n", "cell", "dt", "tau",
                           spec->model.heat ? "   tau_heat" : "", "Mach",
                           spec->model.on_triangles ? "nodes" : "cells");
    for (int level = 0; level < engine->levels; level++) {
        const wh_scales *scales = &engine->scales[level];
        g_string_append_printf(text, "%5d %12.6g %12.6g %10.6g", level, scales->length,
                               scales->time, scales->relaxation.tau);
        if (spec->model.heat) g_string_append_printf(text, " %10.6g", scales->relaxation.tau_heat);
        if (spec->time.speed > 0) {
            const double sound = sqrt(spec->model.flow->cs2) * scales->velocity;
            g_string_append_printf(text, " %8.3g", spec->time.speed / sound);
        } else {
            g_string_append_printf(text, " %8s", "-");
        }
        g_string_append_printf(text, " %14" PRId64 "\n", census->cells_per_level[level]);
    }
    if (spec->time.speed == 0) g_string_append(text, "The Mach number needs `speed` in `time`.\n");
}

static void append_totals(GString *text, const wh_engine *engine, const wh_census *census) {
    const wh_timing *time = &engine->spec->time;
    const double step = wh_coarsest_step(engine), substeps = (double)engine->substeps;
    const double coarsest_steps =
        fmin(ceil((wh_earliest(engine, time->stop) - time->start) / step),
             time->steps > 0 ? ceil((double)time->steps / substeps) : INFINITY);
    g_string_append_printf(text, "\ncells   %" PRId64 " at the start\nmemory  ", census->cells);
    append_bytes(text, 0, census->bytes);
    if (isfinite(coarsest_steps)) {
        g_string_append_printf(text, "\nsteps   %s%.0f, to t = %g\n",
                               time->steady > 0 ? "at most " : "", coarsest_steps * substeps,
                               time->start + coarsest_steps * step);
    } else {
        g_string_append_printf(text, "\nsteps   until steady to %g\n", time->steady);
    }
}

static void append_forecast(GString *text, const wh_forecast *forecast, int ranks) {
    g_string_append_printf(text,
                           "\nOn %d rank%s, with the bytes that a rank sends in one step of "
                           "the level:\n",
                           ranks, ranks == 1 ? "" : "s");
    g_string_append_printf(text, "level %10s %12s %10s %12s %12s\n", "blocks", "blocks/rank",
                           "imbalance", "sent, mean", "sent, most");
    for (int k = 0; k < forecast->levels; k++) {
        const wh_level_forecast *level = &forecast->level[k];
        g_string_append_printf(text, "%5d %10" PRId64 " %12.1f %10.3f", k, level->blocks,
                               (double)level->blocks / ranks, level->imbalance);
        append_bytes(text, 13, level->bytes_sent_mean);
        append_bytes(text, 13, level->bytes_sent_max);
        g_string_append_c(text, '\n');
    }
    append_bytes(g_string_append(text, "memory per rank: mean "), 0, forecast->memory_mean);
    append_bytes(g_string_append(text, ", most "), 0, forecast->memory_max);
    append_bytes(g_string_append(text, ", of which the block table is "), 0, forecast->table_bytes);
    g_string_append_c(text, '\n');
}

static void print_and_clear(GString *text) {
    if (wh_rank() == 0) {
        fputs(text->str, stdout);
        fflush(stdout);
    }
    g_string_truncate(text, 0);
}

/* Opening a writer checks its output against the engine, and writes nothing. */
static wh_status check_outputs(wh_engine *engine, const char *folder, wh_error *err) {
    for (size_t k = 0; k < engine->spec->output_count; k++) {
        if (engine->spec->outputs[k].kind == WH_OUTPUT_CHECKPOINT) continue;
        wh_writer *writer = NULL;
        WH_TRY(wh_writer_open(engine, k, folder, NULL, &writer, err));
        wh_writer_close(writer);
    }
    return WH_OK;
}

static wh_status check_engine(wh_engine *engine, const char *folder, int ranks, wh_error *err) {
    WH_TRY(check_outputs(engine, folder, err));
    const wh_census census = engine->ops->census(engine);
    WH_TRY(wh_agree(wh_case_script_error(engine->spec, err), err));
    g_autoptr(GString) text = g_string_new(NULL);
    append_model(text, engine->spec);
    append_levels(text, engine, &census);
    append_totals(text, engine, &census);
    if (ranks > 0) {
        wh_forecast forecast;
        WH_TRY(wh_engine_forecast(engine, ranks, &forecast, err));
        append_forecast(text, &forecast, ranks);
    }
    print_and_clear(text);

    g_autofree char *picture = g_build_filename(folder, "mesh.png", NULL);
    WH_TRY(wh_agree(wh_rank() == 0 ? wh_make_folder(folder, err) : WH_OK, err));
    WH_TRY(wh_draw_mesh(engine, picture, err));
    g_string_append_printf(text, "\nThe start mesh is drawn in %s\n", picture);
    print_and_clear(text);
    return WH_OK;
}

wh_status wh_check_case(const wh_case *spec, const char *folder, int ranks, wh_error *err) {
    wh_engine *engine = NULL;
    WH_TRY(wh_engine_open(spec, &(wh_engine_options){.mesh_only = true}, &engine, err));
    const wh_status status = check_engine(engine, folder, ranks, err);
    engine->ops->destroy(engine);
    return status;
}
