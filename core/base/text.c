#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <stdbool.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static wh_status cannot_read(const char *path, const char *kind, const char *cause, wh_error *err) {
    return wh_fail(err, WH_BAD_INPUT, "%s: cannot read the %s: %s", path, kind, cause);
}

static wh_status read_open_file(int file, const char *path, const char *kind, size_t max_bytes,
                                char **bytes, size_t *size, wh_error *err) {
    struct stat about;
    if (fstat(file, &about) != 0) return cannot_read(path, kind, g_strerror(errno), err);
    if (S_ISDIR(about.st_mode)) return cannot_read(path, kind, "it is a folder", err);
    if (!S_ISREG(about.st_mode)) return cannot_read(path, kind, "it is not a regular file", err);
    const size_t length = (size_t)about.st_size;
    if (length > max_bytes) {
        return wh_fail(err, WH_BAD_INPUT, "%s: the %s has %.1f MB, over the limit of %.1f MB", path,
                       kind, (double)length / 1e6, (double)max_bytes / 1e6);
    }
    g_autofree char *buffer = g_try_malloc(length + 1);
    if (!buffer) return wh_fail(err, WH_FAILED, "%s: no memory to read the %s", path, kind);
    size_t filled = 0;
    while (filled < length) {
        const ssize_t got = read(file, buffer + filled, length - filled);
        if (got == 0) break;
        if (got < 0 && errno != EINTR) return cannot_read(path, kind, g_strerror(errno), err);
        if (got > 0) filled += (size_t)got;
    }
    buffer[filled] = '\0';
    *bytes = g_steal_pointer(&buffer);
    *size = filled;
    return WH_OK;
}

wh_status wh_read_file(const char *path, const char *kind, size_t max_bytes, char **bytes,
                       size_t *size, wh_error *err) {
    const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC); // a pipe must not hang us
    if (file < 0) return cannot_read(path, kind, g_strerror(errno), err);
    const wh_status status = read_open_file(file, path, kind, max_bytes, bytes, size, err);
    close(file);
    return status;
}

typedef struct wide_encoding {
    const char *name, *mark;
    size_t unit;     /* bytes per code unit, and in the mark */
    size_t low_byte; /* the one that holds an ASCII character */
} wide_encoding;

/* UTF-32 comes first, since its little-endian mark begins with that of UTF-16. */
static const wide_encoding wide_encodings[] = {
    {"UTF-32LE", "\xff\xfe\0\0", 4, 0},
    {"UTF-32BE", "\0\0\xfe\xff", 4, 3},
    {"UTF-16LE", "\xff\xfe", 2, 0},
    {"UTF-16BE", "\xfe\xff", 2, 1},
};

/* Unmarked text gives itself away by the zero bytes of its ASCII characters. */
static bool looks_like(const wide_encoding *encoding, const char *bytes, size_t size) {
    const size_t units = MIN(size / encoding->unit, 2048);
    size_t ascii = 0;
    for (size_t u = 0; u < units; u++) {
        bool matches = true;
        for (size_t b = 0; b < encoding->unit; b++) {
            matches &= (bytes[u * encoding->unit + b] != 0) == (b == encoding->low_byte);
        }
        ascii += matches;
    }
    return 3 * ascii > units;
}

static const wide_encoding *wide_encoding_of(const char *bytes, size_t size) {
    for (size_t e = 0; e < G_N_ELEMENTS(wide_encodings); e++) {
        const wide_encoding *encoding = &wide_encodings[e];
        if (size >= encoding->unit && !memcmp(bytes, encoding->mark, encoding->unit)) {
            return encoding;
        }
    }
    for (size_t e = 0; e < G_N_ELEMENTS(wide_encodings); e++) {
        if (looks_like(&wide_encodings[e], bytes, size)) return &wide_encodings[e];
    }
    return NULL;
}

/* Old tools pad a file with zeros, or end it with Ctrl-Z. */
static size_t without_padding(const char *bytes, size_t size) {
    while (size > 0 && (bytes[size - 1] == '\0' || bytes[size - 1] == '\x1a')) size--;
    return size;
}

static const char utf8_mark[] = "\xef\xbb\xbf";

static size_t mark_length(const char *bytes, size_t size) {
    const size_t length = sizeof utf8_mark - 1;
    return size >= length && !memcmp(bytes, utf8_mark, length) ? length : 0;
}

/* Returns NULL if the bytes are not text. */
static char *to_utf8(const char *bytes, size_t size, size_t *length) {
    const wide_encoding *wide = wide_encoding_of(bytes, size);
    if (wide) {
        const size_t whole = size - size % wide->unit;
        return g_convert(bytes, (gssize)whole, "UTF-8", wide->name, NULL, length, NULL);
    }
    const size_t mark = mark_length(bytes, size);
    bytes += mark;
    size = without_padding(bytes, size - mark);
    if (memchr(bytes, '\0', size)) return NULL;
    if (g_utf8_validate_len(bytes, size, NULL)) {
        *length = size;
        return g_strndup(bytes, size);
    }
    char *text = g_convert(bytes, (gssize)size, "UTF-8", "WINDOWS-1252", NULL, length, NULL);
    // Other code pages use the five bytes that Windows-1252 leaves undefined.
    return text ? text : g_convert(bytes, (gssize)size, "UTF-8", "ISO-8859-1", NULL, length, NULL);
}

/* Works in place. Returns false at a control code that no text holds. */
static bool unify_line_ends(char *text, size_t length) {
    length = without_padding(text, length);
    size_t kept = 0;
    for (size_t at = mark_length(text, length); at < length; at++) {
        const char c = text[at];
        if ((unsigned char)c < '\a') return false;
        // CR CR LF is a CRLF that was converted twice.
        const bool before_lf =
            c == '\r' && (text[at + 1] == '\n' || (text[at + 1] == '\r' && text[at + 2] == '\n'));
        if (!before_lf) text[kept++] = (char)(c == '\r' ? '\n' : c);
    }
    text[kept] = '\0';
    return true;
}

wh_status wh_decode_text(const char *bytes, size_t size, const char *path, char **text,
                         wh_error *err) {
    size_t length = 0;
    g_autofree char *decoded = to_utf8(bytes, size, &length);
    if (!decoded || !unify_line_ends(decoded, length)) {
        return wh_fail(err, WH_BAD_INPUT, "%s: this is binary data, not text; save it as UTF-8",
                       path);
    }
    *text = g_steal_pointer(&decoded);
    return WH_OK;
}
