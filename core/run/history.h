/* The values that a measure's numbers have had, from which its statistics follow at the end. */
#pragma once

#include "base/archive.h"
#include "run/statistics.h"

typedef struct wh_history wh_history;

/** `id` begins the names of its records in a checkpoint. */
wh_history *wh_history_new(const char *id);
void wh_history_free(wh_history *history); /* accepts NULL */

/** Leaves out a value that is not finite. */
void wh_history_add(wh_history *history, const char *key, double time, double value);

/** Empty for an unknown key. Valid until the next addition. */
wh_series wh_history_of(const wh_history *history, const char *key);

void wh_history_save(const wh_history *history, wh_archive_writer *writer);
/** Finding nothing is no error: the measure may be new. */
wh_status wh_history_load(wh_history *history, const wh_archive *archive, wh_error *err);
