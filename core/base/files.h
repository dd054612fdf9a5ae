/* Writing files so that a crash or a full disk never leaves half of one. Failures are WH_FAILED,
 * and name the file and the cause. Nothing is collective unless it says so. */
#pragma once

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** A user's name as one short, visible component of a path, for the caller to g_free(). Letters
 *  and digits of any script, inner spaces and "_-+.,=()" stay; the rest becomes "_". Two names may
 *  give the same result. */
char *wh_safe_name(const char *name);

/** Makes the folder and its parents, if they are missing. */
wh_status wh_make_folder(const char *path, wh_error *err);

/** Reports that `path` could not be written, for the reason `error_number` (an errno). */
wh_status wh_fail_to_write(wh_error *err, const char *path, int error_number);

/** Writes all the bytes or fails. `path` is for the message. */
wh_status wh_write_at(int descriptor, const char *path, uint64_t offset, const void *bytes,
                      size_t size, wh_error *err);

/** Replaces `path` in one step; on failure it is as it was. Does not wait for the disk. */
wh_status wh_replace_file(const char *path, const void *bytes, size_t size, wh_error *err);

/** The next content of a file, which all ranks write under a hidden name beside it. */
typedef struct wh_draft {
    int descriptor; /* for wh_write_at() */
    char *path, *hidden_path;
} wh_draft;

/** Collective. After a success, wh_draft_finish() must follow. */
wh_status wh_draft_open(wh_draft *draft, const char *path, wh_error *err);

/** Moves the draft into place if every rank's `status` is WH_OK, and else removes it. If `durable`,
 *  the file then outlasts a power cut. Collective; returns the agreed status. */
wh_status wh_draft_finish(wh_draft *draft, wh_status status, bool durable, wh_error *err);
