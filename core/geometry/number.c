#include "geometry/number.h"

#include <glib.h>
#include <stdint.h>
#include <stdlib.h>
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

/* Up to 15 digits and a power of ten up to 22 are exact as doubles, so that one operation rounds
 * correctly (Clinger 1990). That covers most files, at a fraction of the cost of strtod(). */
static double value_of(const char *plain) {
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const char *c = plain, *point = NULL;
    uint64_t digits = 0;
    for (; *c && *c != 'e'; c++) {
        if (*c == '.') {
            point = c;
        } else {
            digits = 10 * digits + (uint64_t)(*c - '0');
        }
    }
    const long written = *c ? strtol(c + 1, NULL, 10) : 0;
    const long exponent = CLAMP(written, -999, 999) - (point ? c - point - 1 : 0);
    if (c - plain > 15 || exponent < -22 || exponent > 22) return g_ascii_strtod(plain, NULL);
    const double power = powers[labs(exponent)];
    return exponent < 0 ? (double)digits / power : (double)digits * power;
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
    *value = (negative ? -1 : 1) * value_of(plain);
    *cursor = end;
    return true;
}
