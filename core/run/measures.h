/* All of a case's measures: when each is read, and where its numbers go. Calls are collective
 * unless they say otherwise. */
#pragma once

#include "solver/engine.h"

#include <glib.h>
#include <jansson.h>

typedef struct wh_measures wh_measures;

/** Touches no file. */
wh_measures *wh_measures_new(wh_engine *engine);
void wh_measures_free(wh_measures *measures); /* accepts NULL; not collective */

/** Adds the names of the CSV files, as new strings. Not collective. */
void wh_measures_list_files(const wh_measures *measures, GPtrArray *names);

/** Starts the CSV files anew, or with `restart` takes them and the statistics back to it. */
wh_status wh_measures_start(wh_measures *measures, const char *folder, const wh_archive *restart,
                            wh_error *err);

/** When wh_measures_take() is next needed; a time that has passed means after every step.
 *  Not collective. */
double wh_measures_next(const wh_measures *measures);

/** Takes the readings that are due. `stepped` is false before the first step. */
wh_status wh_measures_take(wh_measures *measures, bool stepped, wh_error *err);

/** Brings the CSV files up to date. Fails on the first rank alone; not collective. */
wh_status wh_measures_flush(wh_measures *measures, bool durable, wh_error *err);

/** Not collective. Flush first, or the checkpoint will count rows that the files lack. */
void wh_measures_save(const wh_measures *measures, wh_archive_writer *writer);

/** Reads what is not yet read at this time, and on the first rank fills `results`. One measure's
 *  failure is returned, and does not cost the results of the others. */
wh_status wh_measures_finish(wh_measures *measures, json_t *results, wh_error *err);
