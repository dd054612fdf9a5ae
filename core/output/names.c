#include "output/names.h"

#include "base/files.h"

#include <glib.h>

static char *preferred_stem(const wh_output *output) {
    const char *field = wh_quantity_name(output->field);
    const char *fallback = output->kind == WH_OUTPUT_VTK       ? "fields"
                           : output->kind == WH_OUTPUT_SURFACE ? "surface"
                                                               : field;
    g_autofree char *stem = wh_safe_name(output->name ? output->name : fallback);
    /* An animation has no frame number, so it could take the name of another picture. */
    const bool marked =
        output->kind == WH_OUTPUT_ANIMATION &&
        (!output->name || g_regex_match_simple("^mesh$|_[0-9]{4,}$", stem, G_REGEX_CASELESS, 0));
    return g_strconcat(stem, marked ? "_animation" : "", NULL);
}

static bool claim(GHashTable *taken, const char *stem, wh_output_kind kind) {
    g_autofree char *file = wh_frame_name(stem, kind, 1);
    g_autofree char *folded = g_utf8_casefold(file, -1);
    return g_hash_table_add(taken, g_utf8_normalize(folded, -1, G_NORMALIZE_DEFAULT));
}

char *wh_output_stem(const wh_case *spec, size_t index) {
    g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GString *stem = g_string_new(NULL);
    for (const wh_output *output = spec->outputs; output <= spec->outputs + index; output++) {
        if (output->kind == WH_OUTPUT_CHECKPOINT) continue;
        g_autofree char *preferred = preferred_stem(output);
        g_string_assign(stem, preferred);
        for (int copy = 2; !claim(taken, stem->str, output->kind); copy++)
            g_string_printf(stem, "%s-%d", preferred, copy);
    }
    return g_string_free(stem, FALSE);
}

char *wh_frame_name(const char *stem, wh_output_kind kind, size_t number) {
    if (kind == WH_OUTPUT_ANIMATION) return g_strconcat(stem, ".png", NULL);
    return g_strdup_printf("%s_%04zu.%s", stem, number, kind == WH_OUTPUT_PNG ? "png" : "vtu");
}
