#include "run/progress.h"
#include "run/summary.h"

#include <stdio.h>

enum { NAME_WIDTH = 16, WIDEST_LINE = 80 };

/* A name may hold anything, and must not steer the terminal. */
static void append_printable(GString *line, const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        g_string_append_unichar(line, g_unichar_iscntrl(c) ? '?' : c);
    }
}

static void append_scalar(GString *line, const json_t *value) {
    if (json_is_number(value)) {
        g_string_append_printf(line, "%.6g", json_number_value(value));
    } else {
        append_printable(line, json_is_string(value) ? json_string_value(value) : "-");
    }
}

static void append_result(GString *line, const char *key, const json_t *value) {
    g_string_append(line, "  ");
    append_printable(line, key);
    for (glong n = g_utf8_strlen(key, -1); n < NAME_WIDTH; n++) g_string_append_c(line, ' ');
    if (!json_is_array(value)) append_scalar(g_string_append_c(line, ' '), value);
    for (size_t k = 0; k < json_array_size(value); k++) {
        append_scalar(g_string_append_c(line, ' '), json_array_get(value, k));
    }
}

/* Two to a line, where they fit. */
static void append_measure(GString *table, const char *name, json_t *results) {
    append_printable(g_string_append_c(table, '\n'), name);
    const char *key = NULL;
    json_t *value = NULL;
    glong room = 0;
    json_object_foreach(results, key, value) {
        g_autoptr(GString) entry = g_string_new(NULL);
        append_result(entry, key, value);
        const glong width = g_utf8_strlen(entry->str, -1);
        if (room > 0 && width <= WIDEST_LINE / 2) {
            g_string_append_printf(table, "%*s%s", (int)room, "", entry->str);
            room = 0;
        } else {
            g_string_append_printf(table, "\n%s", entry->str);
            room = WIDEST_LINE / 2 - width;
        }
    }
    g_string_append_c(table, '\n');
}

static void append_files(GString *table, const wh_run *run) {
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(files, g_strdup(WH_SUMMARY_FILE));
    wh_measures_list_files(run->measures, files);
    for (size_t k = 0; k < run->spec->output_count; k++) {
        if (run->outputs[k].writer) g_ptr_array_add(files, wh_writer_files(run->outputs[k].writer));
    }
    g_ptr_array_add(files, wh_checkpoints_newest_file(&run->checkpoints));
    g_string_append_printf(table, "\nin %s\n", run->options.folder);
    for (size_t k = 0; k < files->len; k++) {
        if (files->pdata[k]) g_string_append_printf(table, "  %s\n", (char *)files->pdata[k]);
    }
}

static double number_at(const json_t *summary, const char *key) {
    return json_number_value(json_object_get(summary, key));
}

void wh_print_summary(const wh_run *run, json_t *summary) {
    g_autoptr(GString) table = g_string_new(NULL);
    g_autofree char *duration = wh_duration_text(run->loop_seconds);
    append_printable(table, run->spec->name);
    g_string_append_printf(table, ": %s at t = %g after %.0f steps; %.0f cells, %s, %.1f MLUPS\n",
                           json_string_value(json_object_get(summary, "status")),
                           number_at(summary, "time"), number_at(summary, "steps"),
                           number_at(summary, "cells"), duration, number_at(summary, "mlups"));
    const char *name = NULL;
    json_t *results = NULL;
    json_object_foreach(run->results, name, results) { append_measure(table, name, results); }
    append_files(table, run);
    fputs(table->str, stdout);
    fflush(stdout);
}
