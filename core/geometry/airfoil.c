#include "geometry/airfoil.h"

#include "base/text.h"
#include "geometry/build.h"
#include "geometry/number.h"

#include <glib.h>
#include <math.h>
#include <string.h>

/* ---- One line ---- */

typedef struct row {
    int numbers, words;
    int leading_numbers; /* before the first word */
    bool has_blank;      /* dots or dashes, where a printed table has no entry */
    double value[3];
} row;

static const char separators[] = " \t\f\v;|\"'()[]{},";

static bool is_separator(char c) { return c != '\0' && strchr(separators, c); }

/* Ends the line at a comment, and makes every kind of space a plain one. */
static void tidy(char *line) {
    line[strcspn(line, "#!\x1a")] = '\0';
    for (char *c = line; *c; c = g_utf8_next_char(c)) {
        const gunichar character = g_utf8_get_char(c);
        if (character > 127 && (g_unichar_isspace(character) || g_unichar_iszerowidth(character))) {
            memset(c, ' ', (size_t)(g_utf8_next_char(c) - c));
        }
    }
}

/* Commas are decimal marks if something else parts the numbers, and the line has no point. */
static bool has_decimal_commas(const char *line) {
    if (strchr(line, '.')) return false;
    for (const char *c = line + strcspn(line, "0123456789"); *c; c++) {
        if (*c != ',' && is_separator(*c)) return strpbrk(c, "0123456789") != NULL;
    }
    return false;
}

static row read_row(const char *line) {
    const bool decimal_comma = has_decimal_commas(line);
    row read = {0};
    for (const char *c = line; *(c += strspn(c, separators));) {
        const char *end = c;
        double value;
        /* In columns of fixed width, a minus sign may follow the last digit directly. */
        if (wh_scan_number(&end, decimal_comma || (c > line && c[-1] == '"'), &value) &&
            (*end == '\0' || *end == '-' || is_separator(*end))) {
            read.leading_numbers += read.words == 0;
            if (read.numbers < 3) read.value[read.numbers] = value;
            read.numbers++;
        } else {
            end = c + strcspn(c, separators);
            const bool is_blank = end - c >= 2 && c + strspn(c, ".-") >= end;
            read.has_blank |= is_blank;
            read.words += !is_blank;
        }
        c = end;
    }
    return read;
}

/* ---- The table ---- */

typedef struct point {
    double x, y;
} point;

typedef struct table {
    const char *path;
    GArray *points;
    size_t first_line; /* of the first point */
    size_t stray_line; /* text with a number in it: a closing note, unless points follow */
    const char *stray_text;
    size_t doubtful_title; /* a line that could be a mistyped first point */
    bool y_first, has_labels, has_z;
    double z;
} table;

static wh_status refuse_line(const table *t, size_t number, const char *line, wh_error *err) {
    const g_autofree char *start = g_utf8_substring(line, 0, MIN(g_utf8_strlen(line, -1), 60));
    return wh_fail(err, WH_BAD_INPUT,
                   "%s:%zu: expected the two numbers x and y, but found '%s'; correct the line, or "
                   "start it with # to skip it",
                   t->path, number, start);
}

static wh_status add_point(table *t, const row *read, size_t number, wh_error *err) {
    if (read->leading_numbers == 3) {
        if (t->has_z && read->value[2] != t->z) {
            return wh_fail(err, WH_BAD_INPUT,
                           "%s:%zu: the third column changes from %g to %g; give only x and y, "
                           "one point to a line, going round the section",
                           t->path, number, t->z, read->value[2]);
        }
        t->has_z = true;
        t->z = read->value[2];
    }
    const point p = {read->value[t->y_first], read->value[!t->y_first]};
    if (!isfinite(p.x) || !isfinite(p.y)) {
        return wh_fail(err, WH_BAD_INPUT, "%s:%zu: a coordinate is too large", t->path, number);
    }
    if (p.x == 999 && p.y == 999) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s:%zu: '999 999' starts a second element; put each in a file of its own, "
                       "and make a union of the polygons",
                       t->path, number);
    }
    if (t->points->len == WH_MAX_POINTS) {
        return wh_fail(err, WH_BAD_INPUT, "%s: more than %d points, which is the limit", t->path,
                       WH_MAX_POINTS);
    }
    if (t->points->len == 0) t->first_line = number;
    g_array_append_val(t->points, p);
    return WH_OK;
}

static void note_title(table *t, const row *read, const char *line, size_t number) {
    if (read->words >= 2 && read->numbers == 0) {
        t->y_first = g_regex_match_simple("^\\W*y(/c)?\\W+x\\b", line, G_REGEX_CASELESS, 0);
    }
    if (read->words <= 1 && read->numbers > 0 && !read->has_blank && fabs(read->value[0]) <= 1) {
        t->doubtful_title = number;
    }
}

/* Words may follow the numbers if they do from the first point on, and that is no title. */
static bool is_point(const table *t, const row *read) {
    if (read->leading_numbers != 2 && read->leading_numbers != 3) return false;
    if (read->words == 0) return true;
    return t->points->len > 0 ? t->has_labels
                              : fmin(fabs(read->value[0]), fabs(read->value[1])) < 1;
}

static wh_status add_line(table *t, char *line, size_t number, wh_error *err) {
    tidy(line);
    const row read = read_row(line);
    if (is_point(t, &read)) {
        if (t->stray_line) return refuse_line(t, t->stray_line, t->stray_text, err);
        t->has_labels |= read.words > 0;
        return add_point(t, &read, number, err);
    }
    if (t->points->len == 0) {
        note_title(t, &read, line, number);
        return WH_OK;
    }
    if (read.numbers == 0 || (read.has_blank && read.words == 0)) return WH_OK;
    if (read.leading_numbers > 0) return refuse_line(t, number, line, err);
    if (!t->stray_line) {
        t->stray_line = number;
        t->stray_text = line;
    }
    return WH_OK;
}

/* ---- The layout ---- */

/* Where the second side starts, if both sides run the whole chord in one direction; else zero. */
static size_t second_side(const point *p, size_t count) {
    if (count < 6) return 0;
    const double chord = p[count - 1].x - p[0].x;
    size_t start = 0;
    for (size_t i = 1; i < count && chord != 0; i++) {
        const double advance = (p[i].x - p[i - 1].x) / chord;
        if (advance < -0.8 && start == 0) {
            start = i;
        } else if (advance < -0.05) { /* a cambered nose may bulge forward a little */
            return 0;
        }
    }
    return start >= 3 && count - start >= 3 ? start : 0;
}

static bool is_count(double x) { return x >= 2 && x == floor(x); }

/* True if the first point is far above all others, as no point of a section is. */
static bool first_is_aloof(const point *p, size_t count) {
    double largest = 0;
    for (size_t i = 1; i < count; i++) largest = fmax(largest, fmax(fabs(p[i].x), fabs(p[i].y)));
    return p[0].y > 2 * largest;
}

/* Drops Lednicer's counts, and reverses his first side so that the points form one loop. */
static wh_status make_loop(table *t, wh_error *err) {
    point *p = (point *)(void *)t->points->data;
    size_t count = t->points->len, split = second_side(p, count);
    if (is_count(p[0].x) && is_count(p[0].y)) {
        const point counts = p[0];
        const size_t seen = second_side(p + 1, count - 1);
        const bool add_up = counts.x + counts.y == (double)(count - 1);
        if (seen || (add_up && (first_is_aloof(p, count) || p[1].x == p[1 + (size_t)counts.x].x))) {
            split = seen ? seen : (size_t)counts.x;
            g_array_remove_index(t->points, 0);
            count--;
            if (fabs(p[split].x - p[0].x) > fabs(p[split].x - p[split - 1].x)) split = 0;
            if (!add_up) {
                wh_warn("%s:%zu: the counts are %g and %g, but the sides have %zu and %zu points; "
                        "using the points",
                        t->path, t->first_line, counts.x, counts.y, seen, count - seen);
            }
        } else if (first_is_aloof(p, count)) {
            return wh_fail(err, WH_BAD_INPUT,
                           "%s:%zu: this line announces %g and %g points, but %zu follow; is the "
                           "file cut short?",
                           t->path, t->first_line, counts.x, counts.y, count - 1);
        }
    }
    for (size_t i = 0; i < split / 2; i++) {
        const point swapped = p[i];
        p[i] = p[split - 1 - i];
        p[split - 1 - i] = swapped;
    }
    return WH_OK;
}

wh_status wh_airfoil_parse(const char *bytes, size_t size, const char *path, double **xy,
                           size_t *point_count, wh_error *err) {
    g_autofree char *text = NULL;
    WH_TRY(wh_decode_text(bytes, size, path, &text, err));
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(point));
    table t = {.path = path, .points = points};
    char *rest = text;
    for (size_t number = 1; rest; number++) WH_TRY(add_line(&t, strsep(&rest, "\n"), number, err));
    if (points->len < 3) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: found %u points, and a section needs at least 3; give x and y, one "
                       "point to a line",
                       path, points->len);
    }
    WH_TRY(make_loop(&t, err));
    if (t.doubtful_title)
        wh_warn("%s:%zu: took this line for a title, since it is not two numbers", path,
                t.doubtful_title);
    *xy = g_array_steal(points, point_count);
    return WH_OK;
}
