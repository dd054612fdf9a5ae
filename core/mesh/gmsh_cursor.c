#include "mesh/gmsh_cursor.h"

#include <glib.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

void wh_gmsh_fail(wh_gmsh_cursor *in, const char *format, ...) {
    if (in->failed) return;
    in->failed = true;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (in->binary_file) {
        wh_fail(in->err, WH_BAD_INPUT, "%s: at byte %td: %s", in->path, in->at - in->start, cause);
        return;
    }
    size_t line = 1;
    for (const char *c = in->start; c < in->at; c++) line += *c == '\n';
    wh_fail(in->err, WH_BAD_INPUT, "%s:%zu: %s", in->path, line, cause);
}

static bool is_gap(char c) { return c == ' ' || c == '\t' || c == '\r' || c == ',' || c == ';'; }

static void skip_gaps(wh_gmsh_cursor *in) {
    while (in->at < in->end && is_gap(*in->at)) in->at++;
}

static void skip_line(wh_gmsh_cursor *in) {
    const char *end = memchr(in->at, '\n', (size_t)(in->end - in->at));
    in->at = end ? end + 1 : in->end;
}

/* Empty at the end of the file. What cannot be part of a number or a keyword becomes "?". */
static void read_word(wh_gmsh_cursor *in, char word[WH_GMSH_WORD]) {
    while (in->at < in->end && (is_gap(*in->at) || *in->at == '\n')) in->at++;
    size_t length = 0;
    for (; in->at < in->end && !is_gap(*in->at) && *in->at != '\n'; in->at++) {
        if (length == WH_GMSH_WORD - 1) {
            word[length - 1] = '?';
        } else {
            word[length++] = g_ascii_isgraph(*in->at) ? *in->at : '?';
        }
    }
    word[length] = '\0';
}

static void fail_expecting(wh_gmsh_cursor *in, const char *what, const char *word) {
    if (*word) {
        wh_gmsh_fail(in, "expected %s, but found '%s'; save the mesh from Gmsh again", what, word);
    } else {
        wh_gmsh_fail(in, "expected %s, but the file ends; was it cut short?", what);
    }
}

static void read_bytes(wh_gmsh_cursor *in, void *value, size_t size, const char *what) {
    if ((size_t)(in->end - in->at) < size) fail_expecting(in, what, "");
    if (in->failed) return;
    for (size_t i = 0; i < size; i++) ((char *)value)[i] = in->at[in->swapped ? size - 1 - i : i];
    in->at += size;
}

static int64_t read_whole_number(wh_gmsh_cursor *in, int64_t min, int64_t max, const char *what) {
    if (in->failed) return 0;
    char word[WH_GMSH_WORD];
    read_word(in, word);
    const char *digits = word + (*word == '-' || *word == '+');
    int64_t value = 0;
    int count = 0;
    for (; count < 18 && g_ascii_isdigit(digits[count]); count++) {
        value = 10 * value + (digits[count] - '0');
    }
    if (*word == '-') value = -value;
    if (count > 0 && !digits[count] && value >= min && value <= max) return value;
    fail_expecting(in, what, word);
    return 0;
}

int32_t wh_gmsh_int(wh_gmsh_cursor *in, const char *what) {
    if (!in->binary) return (int32_t)read_whole_number(in, INT32_MIN, INT32_MAX, what);
    int32_t value = 0;
    read_bytes(in, &value, sizeof value, what);
    return value;
}

uint64_t wh_gmsh_size(wh_gmsh_cursor *in, const char *what) {
    if (!in->binary) return (uint64_t)read_whole_number(in, 0, INT64_MAX, what);
    if (in->size_bytes == 4) return (uint32_t)wh_gmsh_int(in, what);
    uint64_t value = 0;
    read_bytes(in, &value, sizeof value, what);
    return value;
}

double wh_gmsh_real(wh_gmsh_cursor *in, const char *what) {
    double value = 0;
    if (in->binary || in->failed) {
        read_bytes(in, &value, sizeof value, what);
        return value;
    }
    char word[WH_GMSH_WORD], *end = NULL;
    read_word(in, word);
    value = g_ascii_strtod(word, &end);
    if (end > word && (*end == 'D' || *end == 'd')) { /* Fortran's exponent */
        *end = 'e';
        value = g_ascii_strtod(word, &end);
    }
    if (end > word && !*end) return value;
    fail_expecting(in, what, word);
    return 0;
}

void wh_gmsh_end_line(wh_gmsh_cursor *in) {
    if (in->binary || in->failed) return;
    skip_gaps(in);
    if (in->at < in->end && *in->at != '\n') {
        wh_gmsh_fail(in, "this line holds more than the format allows; if its numbers have "
                         "decimal commas, write them with points");
    }
    skip_line(in);
}

char *wh_gmsh_name(wh_gmsh_cursor *in) {
    skip_gaps(in);
    const char *start = in->at;
    skip_line(in);
    g_autofree char *line = g_strndup(start, (size_t)(in->at - start));
    char *name = g_strstrip(line);
    if (*name == '"') {
        char *closing = strrchr(++name, '"');
        if (closing) *closing = '\0';
    }
    char *converted = NULL;
    if (!g_utf8_validate(name, -1, NULL)) { /* only binary files arrive undecoded */
        converted = g_convert(name, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    }
    return converted ? converted : g_utf8_make_valid(name, -1);
}

bool wh_gmsh_next_section(wh_gmsh_cursor *in, char name[WH_GMSH_WORD]) {
    while (!in->failed && in->at < in->end) {
        skip_gaps(in);
        const bool found = in->at < in->end && *in->at == '$';
        if (found) {
            read_word(in, name);
            memmove(name, name + 1, strlen(name));
        }
        skip_line(in);
        if (found) return true;
    }
    return false;
}

void wh_gmsh_end_section(wh_gmsh_cursor *in, const char *name, bool skip) {
    g_autofree char *closing = g_strconcat("$End", name, NULL);
    char word[WH_GMSH_WORD] = "";
    while (!in->failed) {
        read_word(in, word);
        if (g_ascii_strcasecmp(word, closing) == 0) break;
        if (!skip || !*word) fail_expecting(in, closing, word);
    }
    skip_line(in);
}
