#include "geometry/number.h"

#include <glib.h>
#include <string.h>

enum { LONGEST_NUMBER = 400 }; /* %f of the largest double, with room to spare */

static const char *past_digits(const char *text) {
    while (g_ascii_isdigit(*text)) text++;
    return text;
}

static const char *past_sign(const char *text, bool *negative) {
    const bool is_typographic = !strncmp(text, "\u2212", 3) || !strncmp(text, "\u2013", 3);
    *negative = is_typographic || *text == '-';
    return text + (is_typographic ? 3 : *text == '-' || *text == '+');
}

bool wh_scan_number(const char **cursor, bool decimal_comma, double *value) {
    bool negative;
    const char *start = past_sign(*cursor, &negative), *point = past_digits(start), *end = point;
    const bool has_point =
        *point == '.' || (decimal_comma && *point == ',' && g_ascii_isdigit(point[1]));
    if (has_point) end = past_digits(point + 1);
    if (end - start == has_point) return false; /* no digit */

    const char *mark = end;
    if (g_ascii_tolower(*mark) == 'e' || g_ascii_tolower(*mark) == 'd') {
        const char *digits = mark + 1 + (mark[1] == '+' || mark[1] == '-');
        if (g_ascii_isdigit(*digits)) end = past_digits(digits);
    }
    if (end - start >= LONGEST_NUMBER) return false;

    char plain[LONGEST_NUMBER];
    memcpy(plain, start, (size_t)(end - start));
    plain[end - start] = '\0';
    if (has_point) plain[point - start] = '.';
    if (mark < end) plain[mark - start] = 'e';
    *value = (negative ? -1 : 1) * g_ascii_strtod(plain, NULL);
    *cursor = end;
    return true;
}
