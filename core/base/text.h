/* The one place that reads users' files. */
#pragma once

#include "base/error.h"

#include <stddef.h>

/** A whole regular file, with a NUL after it, for the caller to g_free(). Refuses at once a file
 *  over `max_bytes`. `kind` names it in messages, as in "airfoil file". */
wh_status wh_read_file(const char *path, const char *kind, size_t max_bytes, char **bytes,
                       size_t *size, wh_error *err);

/** UTF-8 with LF line ends and no byte-order mark, for the caller to g_free(): from UTF-8, UTF-16
 *  or UTF-32 (marked or not) or else Windows-1252, with LF, CRLF or CR. Refuses binary data.
 *  `path` is for messages. */
wh_status wh_decode_text(const char *bytes, size_t size, const char *path, char **text,
                         wh_error *err);
