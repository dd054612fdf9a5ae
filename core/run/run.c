#include "run/run.h"

#include "base/comm.h"
#include "base/files.h"
#include "case/script.h"
#include "run/loop.h"
#include "run/signals.h"
#include "run/summary.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <sys/file.h>
#include <unistd.h>

enum { DEFAULT_KEEP = 2 };

/* About the time that the flow takes to cross a coarsest cell at Mach 0.1. An odd number, so that
 * modes that change sign from step to step cancel. */
enum { STEPS_BETWEEN_AVERAGES = 17 };

/* The ranks of a killed launcher take a moment to follow it. */
enum { LOCK_ATTEMPTS = 50, LOCK_PAUSE_MICROSECONDS = 100000 };

/* Keeps other runs out until `*lock` is closed. A file system without locks goes without. */
static wh_status claim_folder(const char *folder, int attempts, int *lock, wh_error *err) {
    WH_TRY(wh_make_folder(folder, err));
    *lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    while (*lock >= 0 && flock(*lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        if (--attempts == 0) {
            return wh_fail(err, WH_FAILED,
                           "%s: another run is writing here; wait for it, or choose another "
                           "folder with --out",
                           folder);
        }
        g_usleep(LOCK_PAUSE_MICROSECONDS);
    }
    return WH_OK;
}

static wh_status open_outputs(wh_run *run, const wh_archive *restart, wh_error *err) {
    const wh_case *spec = run->spec;
    run->outputs = g_new0(wh_scheduled_output, spec->output_count);
    for (size_t k = 0; k < spec->output_count; k++) {
        const wh_output *output = &spec->outputs[k];
        const bool is_checkpoint = output->kind == WH_OUTPUT_CHECKPOINT;
        run->outputs[k].ticker =
            wh_ticker_new(run->engine, spec->time.start, output->every, restart || is_checkpoint);
        if (is_checkpoint) {
            run->checkpoints.keep = MAX(run->checkpoints.keep, output->keep);
        } else {
            WH_TRY(wh_writer_open(run->engine, k, run->options.folder, restart,
                                  &run->outputs[k].writer, err));
        }
    }
    if (run->checkpoints.keep == 0) run->checkpoints.keep = DEFAULT_KEEP;
    return WH_OK;
}

static wh_ticker average_ticker(const wh_engine *engine, bool resumed) {
    const wh_case *spec = engine->spec;
    const double every = spec->average.every > 0
                             ? spec->average.every
                             : STEPS_BETWEEN_AVERAGES * wh_coarsest_step(engine);
    return wh_ticker_new(engine, fmax(spec->average.from, spec->time.start),
                         spec->average.wanted ? every : 0, resumed);
}

/* An earlier run's summary must not pass for this one's, should this one be killed. */
static wh_status take_over_files(wh_run *run, const wh_archive *restart, wh_error *err) {
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(files, g_strdup(WH_SUMMARY_FILE));
    wh_measures_list_files(run->measures, files);
    WH_TRY(wh_checkpoints_set_aside(&run->checkpoints, files, err));
    g_autofree char *summary = g_build_filename(run->options.folder, WH_SUMMARY_FILE, NULL);
    if (wh_rank() == 0) unlink(summary);
    return wh_measures_start(run->measures, run->options.folder, restart, err);
}

/* Whatever may refuse the case comes before the first file is touched. */
static wh_status set_up_from(wh_run *run, const wh_archive *restart, wh_error *err) {
    wh_engine *engine = NULL;
    WH_TRY(wh_engine_open(run->spec, &(wh_engine_options){.restart = restart}, &engine, err));
    run->engine = engine;
    WH_TRY(wh_agree(wh_case_script_error(run->spec, err), err));
    if (restart) {
        run->resumed_at = engine->time;
        wh_note("going on from %s at t = %g", wh_archive_path(restart), engine->time);
    }
    run->measures = wh_measures_new(engine);
    run->average = average_ticker(engine, restart != NULL);
    WH_TRY(wh_steady_open(engine, restart, &run->steady, err));
    WH_TRY(open_outputs(run, restart, err));
    return take_over_files(run, restart, err);
}

static wh_status set_up(wh_run *run, wh_error *err) {
    const double began = wh_wall_time();
    wh_archive *restart = NULL;
    if (run->options.restart) {
        WH_TRY(wh_checkpoints_open_newest(&run->checkpoints, &restart, err));
        if (!restart) {
            wh_warn("%s has no checkpoint to restart from, so this run starts at the beginning",
                    run->options.folder);
        }
    }
    const wh_status status = set_up_from(run, restart, err);
    wh_archive_close(restart);
    run->chore_seconds[WH_CHORE_SETUP] = wh_wall_time() - began;
    return status;
}

static wh_status compute(wh_run *run, wh_error *err) {
    WH_TRY(set_up(run, err));
    wh_status status = wh_run_loop(run, err);
    if (status == WH_OK) status = wh_run_conclude(run, err);
    /* The rows that lead up to a failure may explain it. */
    wh_error later;
    wh_error *flush_err = status == WH_OK ? err : &later;
    const wh_status flushed =
        wh_agree(wh_measures_flush(run->measures, false, flush_err), flush_err);
    return status == WH_OK ? flushed : status;
}

static wh_status settle_ending(wh_run *run, wh_status status, wh_error *err) {
    if (status != WH_OK) {
        run->ending = status == WH_DIVERGED ? WH_ENDED_DIVERGED : WH_ENDED_FAILED;
    } else if (run->ending == WH_ENDED_INTERRUPTED) {
        g_autofree char *file = wh_checkpoints_newest_file(&run->checkpoints);
        return wh_fail(err, WH_FAILED,
                       "stopped by signal %d at t = %g, which %s/%s holds; go on with --restart",
                       run->signal, run->engine->time, run->options.folder, file);
    } else if (run->ending == WH_ENDED_FINISHED && run->spec->time.steady > 0) {
        wh_note("the run ended before the flow was steady to %g", run->spec->time.steady);
    }
    return status;
}

/* A failure to write the summary does not hide an earlier one. */
static wh_status report(const wh_run *run, wh_status status, wh_error *err) {
    json_auto_t *summary = wh_summarize(run, status == WH_OK ? NULL : err);
    if (wh_rank() != 0) return status;
    wh_error later;
    const wh_status written =
        wh_write_summary(summary, run->options.folder, status == WH_OK ? err : &later);
    if (status != WH_OK && written != WH_OK) wh_warn("%s", later.message);
    const bool has_results = status == WH_OK || run->ending == WH_ENDED_INTERRUPTED;
    if (has_results && !run->options.quiet) wh_print_summary(run, summary);
    return status == WH_OK ? written : status;
}

static void tear_down(wh_run *run) {
    for (size_t k = 0; run->outputs && k < run->spec->output_count; k++) {
        wh_writer_close(run->outputs[k].writer);
    }
    g_free(run->outputs);
    g_free(run->steady);
    wh_measures_free(run->measures);
    if (run->engine) run->engine->ops->destroy(run->engine);
    json_decref(run->results);
}

static wh_status run_in_own_folder(const wh_case *spec, const wh_run_options *options,
                                   wh_error *err) {
    wh_run run = {.case_path = spec->path,
                  .spec = spec,
                  .options = *options,
                  .checkpoints.folder = options->folder,
                  .checkpoint_steps = -1,
                  .resumed_at = NAN,
                  .results = json_object()};
    wh_status status = settle_ending(&run, compute(&run, err), err);
    status = wh_agree(report(&run, status, err), err);
    tear_down(&run);
    return status;
}

wh_status wh_run_case(const wh_case *spec, const wh_run_options *options, wh_error *err) {
    wh_catch_signals();
    int lock = -1;
    wh_status status = wh_agree(
        wh_rank() == 0 ? claim_folder(options->folder, LOCK_ATTEMPTS, &lock, err) : WH_OK, err);
    if (status == WH_OK) status = run_in_own_folder(spec, options, err);
    if (lock >= 0) close(lock);
    return status;
}

void wh_report_unloaded_case(const char *case_path, const char *folder, const wh_error *cause) {
    if (wh_rank() != 0) return;
    const wh_run run = {.case_path = case_path, .ending = WH_ENDED_FAILED};
    json_auto_t *summary = wh_summarize(&run, cause);
    wh_error err;
    int lock = -1;
    if (claim_folder(folder, 1, &lock, &err) != WH_OK ||
        wh_write_summary(summary, folder, &err) != WH_OK) {
        wh_warn("%s", err.message);
    }
    if (lock >= 0) close(lock);
}
