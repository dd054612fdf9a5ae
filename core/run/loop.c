/* Wall time decides only how often the loop looks up from its work. Whatever reaches a result or a
 * file happens at a step that the case alone decides. */
#include "run/loop.h"

#include "base/comm.h"
#include "case/script.h"
#include "run/progress.h"
#include "run/signals.h"

#include <math.h>

enum { HEALTH_STEPS = 96 }; /* coarsest steps between checks; every stride below divides it */
static const int strides[] = {1, 2, 4, 8, 16, 32, 48, HEALTH_STEPS};

/* Open MPI's launcher kills its ranks a second after it has passed on a signal. */
static const double poll_seconds = 0.25, flush_seconds = 1;

/* When the ranks next compare notes on signals and errors, and the user hears of progress. */
typedef struct pace {
    int64_t next_poll, polled_steps; /* in coarsest steps */
    double polled_at, flushed_at;
    wh_progress progress;
} pace;

static wh_status timed(wh_run *run, wh_chore chore, wh_status (*work)(wh_run *, wh_error *),
                       wh_error *err) {
    const double began = wh_wall_time();
    const wh_status status = work(run, err);
    run->chore_seconds[chore] += wh_wall_time() - began;
    return status;
}

static wh_status check_health(wh_run *run, wh_error *err) {
    return run->engine->ops->check_health(run->engine, err);
}

/* A script that trips over a NaN is not at fault. */
static wh_status take_measures(wh_run *run, wh_error *err) {
    const wh_status status = wh_measures_take(run->measures, run->engine->steps > 0, err);
    if (status != WH_OK) WH_TRY(check_health(run, err));
    return status;
}

/* Frames that a checkpoint counts are written before it, and rows are on the disk before it. */
static wh_status write_checkpoint(wh_run *run, wh_error *err) {
    if (run->checkpoint_steps == run->engine->steps) return WH_OK;
    WH_TRY(wh_agree(wh_measures_flush(run->measures, true, err), err));
    wh_archive_writer *writer = wh_archive_writer_new();
    run->engine->ops->save(run->engine, writer);
    wh_measures_save(run->measures, writer);
    wh_steady_save(run->steady, writer);
    for (size_t k = 0; k < run->spec->output_count; k++) {
        if (run->outputs[k].writer) wh_writer_save(run->outputs[k].writer, writer);
    }
    const wh_status status = wh_checkpoints_write(&run->checkpoints, writer, err);
    wh_archive_writer_free(writer);
    if (status == WH_OK) run->checkpoint_steps = run->engine->steps;
    return status;
}

static wh_status write_due_frames(wh_run *run, wh_error *err) {
    for (size_t k = 0; k < run->spec->output_count; k++) {
        wh_scheduled_output *output = &run->outputs[k];
        if (output->writer && wh_ticker_fires(&output->ticker, run->engine)) {
            WH_TRY(wh_writer_write(output->writer, err));
        }
    }
    return WH_OK;
}

static wh_status write_due_checkpoint(wh_run *run, wh_error *err) {
    for (size_t k = 0; k < run->spec->output_count; k++) {
        wh_scheduled_output *output = &run->outputs[k];
        if (!output->writer && wh_ticker_fires(&output->ticker, run->engine)) {
            WH_TRY(write_checkpoint(run, err));
        }
    }
    return WH_OK;
}

static double next_output(const wh_run *run) {
    double next = INFINITY;
    for (size_t k = 0; k < run->spec->output_count; k++) {
        next = MIN(next, run->outputs[k].ticker.next);
    }
    return next;
}

static wh_status do_what_is_due(wh_run *run, wh_error *err) {
    wh_engine *engine = run->engine;
    if (wh_ticker_fires(&run->average, engine)) engine->ops->add_to_average(engine);
    if (wh_reached(engine, wh_measures_next(run->measures))) {
        WH_TRY(timed(run, WH_CHORE_MEASURES, take_measures, err));
    }
    wh_steady_look(run->steady);
    if (!wh_reached(engine, next_output(run))) return WH_OK;
    WH_TRY(check_health(run, err));
    WH_TRY(timed(run, WH_CHORE_OUTPUT, write_due_frames, err));
    return timed(run, WH_CHORE_CHECKPOINTS, write_due_checkpoint, err);
}

static int64_t steps_to_next_event(const wh_run *run, int64_t limit) {
    const wh_engine *engine = run->engine;
    const double measure = wh_measures_next(run->measures);
    if (measure <= engine->time) return 1;
    const wh_timing *time = &run->spec->time;
    if (time->steps > 0)
        limit = MIN(limit, 1 + (time->steps - engine->steps - 1) / engine->substeps);
    const double events[] = {measure, time->stop, run->average.next, next_output(run),
                             wh_steady_next(run->steady)};
    for (size_t k = 0; k < G_N_ELEMENTS(events); k++) {
        limit = wh_steps_until(engine, events[k], limit);
    }
    return limit;
}

static wh_ending ending_now(const wh_run *run) {
    const wh_timing *time = &run->spec->time;
    if (wh_steady_reached(run->steady)) return WH_ENDED_STEADY;
    const bool out_of_steps = time->steps > 0 && run->engine->steps >= time->steps;
    if (out_of_steps || wh_reached(run->engine, time->stop)) return WH_ENDED_FINISHED;
    return run->signal ? WH_ENDED_INTERRUPTED : WH_UNDER_WAY;
}

static int stride_for(double seconds_per_step) {
    size_t k = G_N_ELEMENTS(strides) - 1;
    while (k > 0 && strides[k] * seconds_per_step > poll_seconds) k--;
    return strides[k];
}

static wh_status look_up(wh_run *run, pace *pacing, wh_error *err) {
    const int64_t steps = wh_coarsest_steps_taken(run->engine);
    if (steps % HEALTH_STEPS == 0) WH_TRY(check_health(run, err));
    const double now = wh_wall_time();
    wh_status status = wh_case_script_error(run->spec, err);
    if (status == WH_OK && now - pacing->flushed_at >= flush_seconds) {
        status = wh_measures_flush(run->measures, false, err);
        pacing->flushed_at = now;
    }
    enum { STEP_SECONDS, SIGNAL, FAILED, REPORT, NOTES };
    double notes[NOTES] = {
        [STEP_SECONDS] = (now - pacing->polled_at) / (double)(steps - pacing->polled_steps),
        [SIGNAL] = wh_caught_signal(),
        [FAILED] = status != WH_OK,
        [REPORT] = wh_progress_is_due(&pacing->progress),
    };
    wh_all_max(notes, NOTES);
    if (notes[FAILED] != 0) return wh_agree(status, err);
    if (notes[REPORT] != 0) wh_progress_show(&pacing->progress, run);
    run->signal = (int)notes[SIGNAL];
    const int stride = stride_for(notes[STEP_SECONDS]);
    pacing->next_poll = (steps / stride + 1) * stride;
    pacing->polled_steps = steps;
    pacing->polled_at = now;
    return WH_OK;
}

static wh_status step_to_the_end(wh_run *run, pace *pacing, wh_error *err) {
    wh_engine *engine = run->engine;
    while ((run->ending = ending_now(run)) == WH_UNDER_WAY) {
        const int64_t to_poll = pacing->next_poll - wh_coarsest_steps_taken(engine);
        const int64_t count = steps_to_next_event(run, to_poll);
        WH_TRY(engine->ops->advance(engine, count, err));
        WH_TRY(do_what_is_due(run, err));
        if (count == to_poll) WH_TRY(look_up(run, pacing, err));
    }
    return WH_OK;
}

wh_status wh_run_loop(wh_run *run, wh_error *err) {
    if (isnan(run->resumed_at)) WH_TRY(do_what_is_due(run, err));
    const int64_t steps = wh_coarsest_steps_taken(run->engine);
    pace pacing = {steps + 1, steps, .progress = wh_progress_start(run)};
    const double began = pacing.polled_at = pacing.flushed_at = wh_wall_time();
    const wh_status status = step_to_the_end(run, &pacing, err);
    run->loop_seconds = wh_wall_time() - began;
    wh_progress_clear(&pacing.progress);
    WH_TRY(status);
    WH_TRY(wh_agree(wh_case_script_error(run->spec, err), err));
    return check_health(run, err);
}

static wh_status write_last_checkpoint(wh_run *run, wh_error *err) {
    bool wanted = run->ending == WH_ENDED_INTERRUPTED;
    for (size_t k = 0; k < run->spec->output_count; k++) wanted |= !run->outputs[k].writer;
    return wanted ? write_checkpoint(run, err) : WH_OK;
}

/* Whoever interrupts a run may not wait for long. */
static wh_status write_last_frames(wh_run *run, wh_error *err) {
    if (run->ending == WH_ENDED_INTERRUPTED) return WH_OK;
    if (run->spec->average.wanted && !wh_reached(run->engine, run->spec->average.from)) {
        wh_warn("the run ended at t = %g, before the averages begin at %g, so they have no data",
                run->engine->time, run->spec->average.from);
    }
    for (size_t k = 0; k < run->spec->output_count; k++) {
        if (run->outputs[k].writer) WH_TRY(wh_writer_write(run->outputs[k].writer, err));
    }
    return WH_OK;
}

static wh_status take_results(wh_run *run, wh_error *err) {
    return wh_measures_finish(run->measures, run->results, err);
}

/* The checkpoint comes first, so that a run that goes on from it has no trace of this ending. */
wh_status wh_run_conclude(wh_run *run, wh_error *err) {
    static const struct {
        wh_chore chore;
        wh_status (*work)(wh_run *, wh_error *);
    } stages[] = {{WH_CHORE_CHECKPOINTS, write_last_checkpoint},
                  {WH_CHORE_OUTPUT, write_last_frames},
                  {WH_CHORE_MEASURES, take_results}};
    wh_status first = WH_OK;
    for (size_t k = 0; k < G_N_ELEMENTS(stages); k++) {
        wh_error later;
        const wh_status own = timed(run, stages[k].chore, stages[k].work, first ? &later : err);
        if (first == WH_OK) first = own;
    }
    return first;
}
