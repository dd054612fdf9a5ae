#include "base/error.h"

#include "base/comm.h"

#include <stdarg.h>
#include <stdio.h>

static bool notes_muted;

wh_status wh_fail(wh_error *err, wh_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(err->message, sizeof err->message, format, arguments);
    va_end(arguments);
    err->status = status;
    return status;
}

static void tell(const char *kind, const char *format, va_list arguments) {
    if (wh_rank() != 0) return;
    fprintf(stderr, "%s: ", kind);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

void wh_warn(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    tell("warning", format, arguments);
    va_end(arguments);
}

void wh_note(const char *format, ...) {
    if (notes_muted) return;
    va_list arguments;
    va_start(arguments, format);
    tell("note", format, arguments);
    va_end(arguments);
}

void wh_mute_notes(void) { notes_muted = true; }
