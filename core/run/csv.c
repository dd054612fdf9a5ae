#include "run/csv.h"

#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

struct wh_csv {
    char *path;
    GPtrArray *headings; /* as the file has them */
    GHashTable *columns; /* from a key's address to its column plus one */
    GArray *row;
    GString *pending; /* rows that the file lacks */
    int64_t rows;
    size_t body_start, file_size; /* in bytes; zero while there is no file */
    size_t columns_in_file;
};

char *wh_csv_cell(const char *text) {
    GString *cell = g_string_new(text);
    if (*text && strchr("=+-@\t\r", *text)) g_string_prepend_c(cell, '\'');
    if (strpbrk(text, ",;\"\r\n")) {
        g_string_replace(cell, "\"", "\"\"", 0);
        g_string_append_c(g_string_prepend_c(cell, '"'), '"');
    }
    return g_string_free(cell, FALSE);
}

static void append_padded_rows(GString *to, const char *rows, size_t size, size_t added_columns) {
    const char *end = rows + size;
    for (const char *stop = NULL; (stop = memchr(rows, '\n', end - rows)); rows = stop + 1) {
        g_string_append_len(to, rows, stop - rows);
        for (size_t k = 0; k < added_columns; k++) g_string_append(to, ",nan");
        g_string_append_c(to, '\n');
    }
}

static void add_column(wh_csv *csv, char *heading) {
    const double unset = NAN;
    g_ptr_array_add(csv->headings, heading);
    g_array_append_val(csv->row, unset);
    GString *padded = g_string_new(NULL);
    append_padded_rows(padded, csv->pending->str, csv->pending->len, 1);
    g_string_free(csv->pending, TRUE);
    csv->pending = padded;
}

/* Returns the length of the heading line, or zero if it has no end. */
static size_t read_headings(wh_csv *csv, const char *text, size_t size) {
    bool quoted = false;
    for (size_t at = 0, start = 0; at < size; at++) {
        if (text[at] == '"') quoted = !quoted;
        if (quoted || (text[at] != ',' && text[at] != '\n')) continue;
        const bool crlf = text[at] == '\n' && at > start && text[at - 1] == '\r';
        add_column(csv, g_strndup(text + start, at - start - crlf));
        if (text[at] == '\n') return at + 1;
        start = at + 1;
    }
    return 0;
}

static void find_rows_to_keep(wh_csv *csv, int64_t wanted) {
    g_autoptr(GMappedFile) file = g_mapped_file_new(csv->path, FALSE, NULL);
    if (!file) return;
    const char *text = g_mapped_file_get_contents(file);
    const size_t size = g_mapped_file_get_length(file);
    size_t at = csv->body_start = read_headings(csv, text, size);
    for (; at > 0 && csv->rows < wanted; csv->rows++) {
        const char *stop = memchr(text + at, '\n', size - at);
        if (!stop) break;
        at = (size_t)(stop + 1 - text);
    }
    csv->file_size = at;
    csv->columns_in_file = at > 0 ? csv->headings->len : 0;
}

wh_status wh_csv_open(const char *path, int64_t rows, wh_csv **csv, wh_error *err) {
    wh_csv *opened = g_new(wh_csv, 1);
    *opened = (wh_csv){.path = g_strdup(path),
                       .headings = g_ptr_array_new_with_free_func(g_free),
                       .columns = g_hash_table_new(NULL, NULL),
                       .row = g_array_new(FALSE, FALSE, sizeof(double)),
                       .pending = g_string_new(NULL)};
    if (rows > 0) find_rows_to_keep(opened, rows);
    const off_t size = (off_t)opened->file_size;
    wh_status status = WH_OK;
    if ((size > 0 ? truncate(path, size) : unlink(path)) != 0 && errno != ENOENT) {
        status = wh_fail_to_write(err, path, errno);
        g_clear_pointer(&opened, wh_csv_close);
    }
    *csv = opened;
    return status;
}

static size_t column_of(wh_csv *csv, const char *key) {
    const size_t known = GPOINTER_TO_SIZE(g_hash_table_lookup(csv->columns, key));
    if (known) return known - 1;
    g_autofree char *heading = wh_csv_cell(key);
    guint column = 0;
    if (!g_ptr_array_find_with_equal_func(csv->headings, heading, g_str_equal, &column)) {
        column = csv->headings->len;
        add_column(csv, g_steal_pointer(&heading));
    }
    g_hash_table_insert(csv->columns, (void *)key, GSIZE_TO_POINTER(column + 1));
    return column;
}

void wh_csv_set(wh_csv *csv, const char *key, double value) {
    const size_t column = column_of(csv, key);
    g_array_index(csv->row, double, column) = value;
}

static void append_number(GString *text, double value) {
    if (isnan(value)) {
        g_string_append(text, "nan");
    } else if (value == 0) {
        g_string_append_c(text, '0');
    } else {
        char digits[32];
        g_string_append_len(text, digits, snprintf(digits, sizeof digits, "%.15g", value));
    }
}

void wh_csv_end_row(wh_csv *csv) {
    for (size_t k = 0; k < csv->row->len; k++) {
        append_number(csv->pending, g_array_index(csv->row, double, k));
        g_string_append_c(csv->pending, k + 1 < csv->row->len ? ',' : '\n');
        g_array_index(csv->row, double, k) = NAN;
    }
    csv->rows++;
}

int64_t wh_csv_rows(const wh_csv *csv) { return csv->rows; }

/* Writes the file anew, under all the headings that there now are. */
static wh_status widen_file(wh_csv *csv, wh_error *err) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t k = 0; k < csv->headings->len; k++) {
        g_string_append(text, csv->headings->pdata[k]);
        g_string_append_c(text, k + 1 < csv->headings->len ? ',' : '\n');
    }
    const size_t body_start = text->len;
    g_autofree char *old = NULL;
    size_t size = 0;
    if (csv->file_size > 0) {
        if (!g_file_get_contents(csv->path, &old, &size, NULL) || size < csv->body_start) {
            return wh_fail(err, WH_FAILED, "%s: was removed or emptied during the run", csv->path);
        }
        append_padded_rows(text, old + csv->body_start, size - csv->body_start,
                           csv->headings->len - csv->columns_in_file);
    }
    WH_TRY(wh_replace_file(csv->path, text->str, text->len, err));
    csv->body_start = body_start;
    csv->file_size = text->len;
    csv->columns_in_file = csv->headings->len;
    return WH_OK;
}

static wh_status append_pending(wh_csv *csv, int descriptor, bool durable, wh_error *err) {
    const GString *rows = csv->pending;
    wh_status status =
        wh_write_at(descriptor, csv->path, csv->file_size, rows->str, rows->len, err);
    if (status == WH_OK && durable && fsync(descriptor) != 0) {
        status = wh_fail_to_write(err, csv->path, errno);
    }
    if (status == WH_OK) {
        csv->file_size += rows->len;
        g_string_truncate(csv->pending, 0);
    } else if (ftruncate(descriptor, (off_t)csv->file_size) != 0) {
        wh_warn("%s: its last row may be cut short", csv->path);
    }
    return status;
}

wh_status wh_csv_flush(wh_csv *csv, bool durable, wh_error *err) {
    if (csv->rows == 0 || (csv->pending->len == 0 && !durable)) return WH_OK;
    if (csv->columns_in_file < csv->headings->len) WH_TRY(widen_file(csv, err));
    const int descriptor = open(csv->path, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0) return wh_fail_to_write(err, csv->path, errno);
    const wh_status status = append_pending(csv, descriptor, durable, err);
    close(descriptor);
    return status;
}

void wh_csv_close(wh_csv *csv) {
    if (!csv) return;
    g_free(csv->path);
    g_ptr_array_unref(csv->headings);
    g_hash_table_unref(csv->columns);
    g_array_unref(csv->row);
    g_string_free(csv->pending, TRUE);
    g_free(csv);
}
