/* The numbered checkpoint files of an out folder. Calls are collective unless they say otherwise.
 */
#pragma once

#include "base/archive.h"

#include <glib.h>

typedef struct wh_checkpoints {
    const char *folder;
    int keep;
    int newest; /* the number of the last one written or restarted from; zero if there is none */
} wh_checkpoints;

/** Opens the newest whole checkpoint, and names those that it passes over. Gives NULL if the folder
 *  has none, and fails if it has some but none is whole. */
wh_status wh_checkpoints_open_newest(wh_checkpoints *checkpoints, wh_archive **archive,
                                     wh_error *err);

/** Moves the checkpoints after `newest` into a new subfolder, and says so. For a fresh run that is
 *  all of them, and then the files named in `companions` go along. */
wh_status wh_checkpoints_set_aside(const wh_checkpoints *checkpoints, const GPtrArray *companions,
                                   wh_error *err);

/** Writes the next one, and only then removes those beyond `keep`. */
wh_status wh_checkpoints_write(wh_checkpoints *checkpoints, wh_archive_writer *writer,
                               wh_error *err);

/** The newest one's file name, for the caller to g_free(), or NULL. Not collective. */
char *wh_checkpoints_newest_file(const wh_checkpoints *checkpoints);
