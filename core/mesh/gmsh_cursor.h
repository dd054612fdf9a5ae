/* Reads the numbers of a Gmsh file, from text or from binary data alike. After the first failure
 * every read gives zero, so a loop over a count from the file need only test `failed`. */
#pragma once

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct wh_gmsh_cursor {
    const char *start, *at, *end;
    const char *path;
    bool binary_file;
    bool binary;    /* how the next number is stored: a binary file has text parts too */
    bool swapped;   /* the file's byte order is not ours */
    int size_bytes; /* of a size_t in the file */
    bool failed;
    wh_error *err;
} wh_gmsh_cursor;

/** Records the first failure, with the line or byte that the cursor is at. */
__attribute__((format(printf, 2, 3))) void wh_gmsh_fail(wh_gmsh_cursor *in, const char *format,
                                                        ...);

/* `what` completes "expected ..." in a message. */
int32_t wh_gmsh_int(wh_gmsh_cursor *in, const char *what);
uint64_t wh_gmsh_size(wh_gmsh_cursor *in, const char *what); /* a count or a tag */
double wh_gmsh_real(wh_gmsh_cursor *in, const char *what);

/** In text, passes the end of the line, which may hold nothing more. */
void wh_gmsh_end_line(wh_gmsh_cursor *in);

/** The rest of the line without its quotes, as UTF-8, for the caller to g_free(). */
char *wh_gmsh_name(wh_gmsh_cursor *in);

enum { WH_GMSH_WORD = 80 };

/** Goes past the next line that starts with "$" and gives the word after it; false if none does. */
bool wh_gmsh_next_section(wh_gmsh_cursor *in, char name[WH_GMSH_WORD]);

/** Goes past "$End<name>", which must come next unless `skip`. */
void wh_gmsh_end_section(wh_gmsh_cursor *in, const char *name, bool skip);
