#include "support.h"

#include <math.h>

static json_t *find(const test_run *run, const char *path) {
    cr_assert(run->summary != NULL, "no summary.json; exit status %d:\n%s", run->status,
              run->errors);
    g_auto(GStrv) keys = g_strsplit(path, ".", -1);
    json_t *value = run->summary;
    for (char **key = keys; *key && value; key++) {
        value = json_is_array(value) ? json_array_get(value, g_ascii_strtoull(*key, NULL, 10))
                                     : json_object_get(value, *key);
    }
    return value;
}

json_t *test_json(const test_run *run, const char *path, ...) {
    return find(run, TEST_FORMATTED(path));
}

double test_number(const test_run *run, const char *path, ...) {
    const char *place = TEST_FORMATTED(path);
    const json_t *value = find(run, place);
    cr_assert(json_is_number(value), "no number at %s; exit status %d:\n%s", place, run->status,
              run->errors);
    return json_number_value(value);
}

const char *test_text(const test_run *run, const char *path, ...) {
    const char *place = TEST_FORMATTED(path);
    const json_t *value = find(run, place);
    cr_assert(json_is_string(value), "no text at %s; exit status %d:\n%s", place, run->status,
              run->errors);
    return json_string_value(value);
}

const double *test_column(const test_run *run, const char *file, const char *heading,
                          size_t *rows) {
    const char *text = test_read(test_format("%s/%s", run->folder, file), NULL);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    cr_assert(lines[0] != NULL, "%s is empty", file);
    g_auto(GStrv) headings = g_strsplit(lines[0], ",", -1);
    size_t column = 0;
    while (headings[column] && !g_str_equal(headings[column], heading)) column++;
    cr_assert(headings[column] != NULL, "%s has no '%s' in: %s", file, heading, lines[0]);

    double *values = test_keep(g_new(double, g_strv_length(lines)));
    *rows = 0;
    for (char **line = lines + 1; *line && **line; line++) {
        g_auto(GStrv) cells = g_strsplit(*line, ",", -1);
        cr_assert(g_strv_length(cells) == g_strv_length(headings), "%s: bad row %s", file, *line);
        values[(*rows)++] = *cells[column] ? g_ascii_strtod(cells[column], NULL) : NAN;
    }
    return values;
}
