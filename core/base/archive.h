/* The checkpoint container: named, checksummed records in one file that all ranks write at once.
 * Its bytes do not depend on which rank wrote which record. docs/checkpoints.md has the layout. */
#pragma once

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct wh_archive_writer wh_archive_writer;
typedef struct wh_archive wh_archive;

/** Produces a record's bytes when the file is written, so that only one is in memory at a time. */
typedef void wh_record_fill(void *context, size_t index, void *bytes);

wh_archive_writer *wh_archive_writer_new(void);
void wh_archive_writer_free(wh_archive_writer *writer);

/* Each name (ASCII, under 64 bytes) is added by exactly one rank. Not collective. */
void wh_archive_add(wh_archive_writer *writer, const char *name, const void *bytes, size_t size);
void wh_archive_add_later(wh_archive_writer *writer, const char *name, size_t size,
                          wh_record_fill *fill, void *context, size_t index);

/** Writes, syncs, and renames into place. On failure `path` is as it was. Collective. */
wh_status wh_archive_commit(wh_archive_writer *writer, const char *path, wh_error *err);

/** Opens the file and verifies every record; WH_BAD_INPUT says that it is not whole. Collective. */
wh_status wh_archive_open(const char *path, wh_archive **archive, wh_error *err);
void wh_archive_close(wh_archive *archive);
const char *wh_archive_path(const wh_archive *archive);

/** Whether a stored count of steps or samples is one that a run can reach, and go on from. */
static inline bool wh_is_stored_count(int64_t count) { return count >= 0 && count < 1LL << 53; }

/** The error for a record that has the right hash and impossible contents. */
wh_status wh_archive_senseless(const wh_archive *archive, const char *name, wh_error *err);

/** Not collective. */
bool wh_archive_has(const wh_archive *archive, const char *name);

/** Reads a record that must be `size` bytes long. Not collective. */
wh_status wh_archive_read_into(const wh_archive *archive, const char *name, void *bytes,
                               size_t size, wh_error *err);

/** A record's bytes, for the caller to g_free(). Fails if there is none. Not collective. */
wh_status wh_archive_read(const wh_archive *archive, const char *name, void **bytes, size_t *size,
                          wh_error *err);
