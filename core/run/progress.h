/* The progress line, on standard error. A terminal has one that is redrawn; a log gets ever fewer.
 */
#pragma once

#include "run/state.h"

typedef struct wh_progress {
    bool on_terminal, drawn;
    double began, next; /* wall time */
    int64_t first_steps;
} wh_progress;

wh_progress wh_progress_start(const wh_run *run);

/** Only ever true on the first rank. */
bool wh_progress_is_due(const wh_progress *progress);

/** Collective. */
void wh_progress_show(wh_progress *progress, const wh_run *run);

void wh_progress_clear(wh_progress *progress);

/** Such as "8.2 s" or "3 h 20 min", for the caller to g_free(). */
char *wh_duration_text(double seconds);
