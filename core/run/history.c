#include "run/history.h"

#include <glib.h>
#include <math.h>
#include <string.h>

typedef struct track {
    char *key;
    GArray *data;
} track;

struct wh_history {
    char *id;
    GPtrArray *tracks;
    GHashTable *by_key;
};

static void free_track(void *pointer) {
    track *freed = pointer;
    g_free(freed->key);
    g_array_unref(freed->data);
    g_free(freed);
}

wh_history *wh_history_new(const char *id) {
    wh_history *history = g_new(wh_history, 1);
    *history = (wh_history){g_strdup(id), g_ptr_array_new_with_free_func(free_track),
                            g_hash_table_new(g_str_hash, g_str_equal)};
    return history;
}

void wh_history_free(wh_history *history) {
    if (!history) return;
    g_free(history->id);
    g_hash_table_unref(history->by_key);
    g_ptr_array_unref(history->tracks);
    g_free(history);
}

static GArray *data_of(wh_history *history, const char *key) {
    track *found = g_hash_table_lookup(history->by_key, key);
    if (!found) {
        found = g_new(track, 1);
        *found = (track){g_strdup(key), g_array_new(FALSE, FALSE, sizeof(wh_datum))};
        g_ptr_array_add(history->tracks, found);
        g_hash_table_insert(history->by_key, found->key, found);
    }
    return found->data;
}

void wh_history_add(wh_history *history, const char *key, double time, double value) {
    const wh_datum datum = {time, value};
    if (isfinite(value)) g_array_append_val(data_of(history, key), datum);
}

wh_series wh_history_of(const wh_history *history, const char *key) {
    const track *found = g_hash_table_lookup(history->by_key, key);
    if (!found) return (wh_series){0};
    return (wh_series){found->data->len, (const wh_datum *)found->data->data};
}

static char *record_name(const wh_history *history, size_t index) {
    return g_strdup_printf("%s/series/%zu", history->id, index);
}

/* A record is the key, a zero byte, and the data. */
static void fill_record(void *tracks, size_t index, void *bytes) {
    const track *saved = ((GPtrArray *)tracks)->pdata[index];
    char *after_key = g_stpcpy(bytes, saved->key) + 1;
    if (saved->data->len) memcpy(after_key, saved->data->data, saved->data->len * sizeof(wh_datum));
}

void wh_history_save(const wh_history *history, wh_archive_writer *writer) {
    for (size_t k = 0; k < history->tracks->len; k++) {
        const track *saved = history->tracks->pdata[k];
        g_autofree char *name = record_name(history, k);
        const size_t size = strlen(saved->key) + 1 + saved->data->len * sizeof(wh_datum);
        wh_archive_add_later(writer, name, size, fill_record, history->tracks, k);
    }
}

wh_status wh_history_load(wh_history *history, const wh_archive *archive, wh_error *err) {
    for (size_t k = 0;; k++) {
        g_autofree char *name = record_name(history, k);
        if (!wh_archive_has(archive, name)) return WH_OK;
        g_autofree void *record = NULL;
        size_t size = 0;
        WH_TRY(wh_archive_read(archive, name, &record, &size, err));
        const size_t key_size = size ? strnlen(record, size) + 1 : 1;
        if (key_size > size || (size - key_size) % sizeof(wh_datum) != 0) {
            return wh_archive_senseless(archive, name, err);
        }
        g_array_append_vals(data_of(history, record), (char *)record + key_size,
                            (size - key_size) / sizeof(wh_datum));
    }
}
