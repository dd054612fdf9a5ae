#include "case/names.h"

#include <string.h>

enum { LONGEST_COMPARED = 48, LONGEST_LIST = 32 };

static int same(char a, char b) { return g_ascii_tolower(a) == g_ascii_tolower(b); }

/* Insertions, deletions, changes and swaps of neighbours that turn one into the other. */
static int edit_distance(const char *a, const char *b) {
    const int m = (int)strnlen(a, LONGEST_COMPARED), n = (int)strnlen(b, LONGEST_COMPARED);
    int d[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    for (int i = 0; i <= m; i++) d[i][0] = i;
    for (int j = 0; j <= n; j++) d[0][j] = j;
    for (int i = 1; i <= m; i++) {
        for (int j = 1; j <= n; j++) {
            const int changed = d[i - 1][j - 1] + !same(a[i - 1], b[j - 1]);
            d[i][j] = MIN(changed, MIN(d[i - 1][j], d[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1])) {
                d[i][j] = MIN(d[i][j], d[i - 2][j - 2] + 1);
            }
        }
    }
    return d[m][n];
}

static const char *nearest(const char *wrong, const GPtrArray *valid) {
    const char *best = NULL;
    int least = G_MAXINT;
    for (guint i = 0; i < valid->len; i++) {
        const char *name = valid->pdata[i];
        const int distance = edit_distance(wrong, name);
        const int longer = (int)MAX(strlen(wrong), strlen(name));
        const gboolean part =
            strlen(wrong) > 2 && strlen(name) > 2 && (strstr(name, wrong) || strstr(wrong, name));
        if (!part && 2 * distance > longer) continue;
        if (distance < least || (distance == least && g_strcmp0(name, best) < 0)) {
            least = distance;
            best = name;
        }
    }
    return best;
}

char *wh_suggest(const char *wrong, const GPtrArray *valid) {
    if (valid->len == 0) return g_strdup("there are none");
    const char *guess = nearest(wrong, valid);
    GString *text = g_string_new(NULL);
    if (guess) g_string_printf(text, "did you mean '%s'?", guess);
    if (valid->len <= LONGEST_LIST) {
        g_string_append(text, guess ? " Known: " : "known: ");
        for (guint i = 0; i < valid->len; i++) {
            g_string_append_printf(text, "%s%s", i ? ", " : "", (const char *)valid->pdata[i]);
        }
    }
    if (text->len == 0) g_string_append(text, "no known name is like it");
    return g_string_free(text, FALSE);
}

static int by_text(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void wh_sort_names(GPtrArray *names) { g_ptr_array_sort(names, by_text); }
