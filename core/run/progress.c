#include "run/progress.h"

#include "base/comm.h"

#include <math.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const double terminal_gap = 0.25, least_log_gap = 5, most_log_gap = 600; /* seconds */
static const char clear_rest_of_line[] = "\033[K";

char *wh_duration_text(double seconds) {
    if (seconds < 59.95) return g_strdup_printf("%.*f s", seconds < 1 ? 2 : 1, seconds);
    const int64_t whole = llround(fmin(seconds, 1e11));
    const int minutes = (int)(whole / 60 % 60), hours = (int)(whole / 3600);
    if (hours == 0) return g_strdup_printf("%d min %02d s", minutes, (int)(whole % 60));
    if (hours < 48) return g_strdup_printf("%d h %02d min", hours, minutes);
    return g_strdup_printf("%d days %d h", hours / 24, hours % 24);
}

static void plan_next(wh_progress *progress) {
    const double now = wh_wall_time(), elapsed = now - progress->began;
    progress->next =
        now +
        (progress->on_terminal ? terminal_gap : CLAMP(elapsed / 2, least_log_gap, most_log_gap));
}

wh_progress wh_progress_start(const wh_run *run) {
    wh_progress progress = {
        .on_terminal = isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0,
        .began = wh_wall_time(),
        .next = INFINITY,
        .first_steps = run->engine->steps,
    };
    if (!run->options.quiet && wh_rank() == 0) plan_next(&progress);
    return progress;
}

bool wh_progress_is_due(const wh_progress *progress) { return wh_wall_time() >= progress->next; }

/* In finest steps; infinite if only a steady state ends the run. */
static double steps_left(const wh_engine *engine) {
    const wh_timing *time = &engine->spec->time;
    const double to_stop =
        (time->stop - engine->time) / wh_coarsest_step(engine) * (double)engine->substeps;
    return fmax(0,
                fmin(to_stop, time->steps > 0 ? (double)(time->steps - engine->steps) : INFINITY));
}

static GString *describe(const wh_progress *progress, const wh_run *run, const wh_census *census) {
    const wh_engine *engine = run->engine;
    const double elapsed = wh_wall_time() - progress->began, left = steps_left(engine);
    const double taken = (double)engine->steps, change = wh_steady_change(run->steady);
    GString *line = g_string_new(NULL);
    g_string_append_printf(line, "t = %-9.5g", engine->time);
    if (isfinite(left)) {
        g_autofree char *wait =
            wh_duration_text(left * elapsed / (taken - (double)progress->first_steps));
        g_string_append_printf(line, " %3.0f%%, %s%s left,", floor(100 * taken / (taken + left)),
                               run->spec->time.steady > 0 ? "at most " : "", wait);
    }
    if (!isnan(change)) g_string_append_printf(line, " change %.1e,", change);
    g_string_append_printf(line, " %" G_GINT64_FORMAT " cells, %.1f MLUPS", census->cells,
                           1e-6 * (double)census->updates / elapsed);
    return line;
}

void wh_progress_show(wh_progress *progress, const wh_run *run) {
    const wh_census census = run->engine->ops->census(run->engine);
    if (wh_rank() != 0) return;
    g_autoptr(GString) line = describe(progress, run, &census);
    if (progress->on_terminal) {
        /* A line that wraps cannot be redrawn. */
        struct winsize window = {0};
        if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0) {
            g_string_truncate(line, window.ws_col - 1);
        }
        fprintf(stderr, "%s%s\r", line->str, clear_rest_of_line);
        progress->drawn = true;
    } else {
        fprintf(stderr, "%s\n", line->str);
    }
    plan_next(progress);
}

void wh_progress_clear(wh_progress *progress) {
    if (progress->drawn) fputs(clear_rest_of_line, stderr);
    progress->drawn = false;
}
