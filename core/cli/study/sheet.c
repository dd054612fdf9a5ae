#include "cli/study/sheet.h"

#include "base/files.h"
#include "run/csv.h"

#include <math.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { GAP = 2 };

struct wh_sheet {
    size_t key_columns, columns;
    GPtrArray *shown, *stored; /* each cell for the terminal, and for CSV */
};

wh_sheet *wh_sheet_new(size_t key_columns) {
    wh_sheet *sheet = g_new(wh_sheet, 1);
    *sheet = (wh_sheet){key_columns, 0, g_ptr_array_new_with_free_func(g_free),
                        g_ptr_array_new_with_free_func(g_free)};
    return sheet;
}

void wh_sheet_free(wh_sheet *sheet) {
    g_ptr_array_unref(sheet->shown);
    g_ptr_array_unref(sheet->stored);
    g_free(sheet);
}

void wh_sheet_text(wh_sheet *sheet, const char *text) {
    char *end = NULL;
    const bool is_number = isfinite(g_ascii_strtod(text, &end)) && *end == '\0';
    char *valid = g_utf8_make_valid(text, -1);
    g_ptr_array_add(sheet->shown, valid);
    g_ptr_array_add(sheet->stored, is_number ? g_strdup(valid) : wh_csv_cell(valid));
}

void wh_sheet_number(wh_sheet *sheet, double number) {
    const bool absent = isnan(number);
    g_ptr_array_add(sheet->shown, absent ? g_strdup("-") : g_strdup_printf("%.6g", number));
    g_ptr_array_add(sheet->stored, absent ? g_strdup("") : g_strdup_printf("%.17g", number));
}

void wh_sheet_end_headings(wh_sheet *sheet) { sheet->columns = sheet->shown->len; }

static size_t width_of(const wh_sheet *sheet, size_t column) {
    size_t width = 0;
    for (size_t at = column; at < sheet->shown->len; at += sheet->columns) {
        width = MAX(width, (size_t)g_utf8_strlen(sheet->shown->pdata[at], -1));
    }
    return width + GAP;
}

static void print_columns(const wh_sheet *sheet, const size_t *widths, size_t first, size_t end) {
    putchar('\n');
    for (size_t row = 0; row < sheet->shown->len; row += sheet->columns) {
        for (size_t c = 0; c < end; c++) {
            if (c >= sheet->key_columns && c < first) continue;
            const char *text = sheet->shown->pdata[row + c];
            const int padding = c + 1 < end ? (int)widths[c] - (int)g_utf8_strlen(text, -1) : 0;
            printf("%s%*s", text, padding, "");
        }
        putchar('\n');
    }
}

void wh_sheet_print(const wh_sheet *sheet) {
    struct winsize terminal = {0};
    const bool wraps = ioctl(STDOUT_FILENO, TIOCGWINSZ, &terminal) == 0 && terminal.ws_col > 0;
    size_t *widths = g_new0(size_t, sheet->columns);
    size_t keys_width = 0;
    for (size_t c = 0; c < sheet->columns; c++) {
        widths[c] = width_of(sheet, c);
        if (c < sheet->key_columns) keys_width += widths[c];
    }
    for (size_t first = sheet->key_columns, end = first; first < sheet->columns; first = end) {
        size_t width = keys_width + widths[end++];
        while (end < sheet->columns && (!wraps || width + widths[end] <= terminal.ws_col)) {
            width += widths[end++];
        }
        print_columns(sheet, widths, first, end);
    }
    g_free(widths);
    fflush(stdout);
}

wh_status wh_sheet_write(const wh_sheet *sheet, const char *path, wh_error *err) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t at = 0; at < sheet->stored->len; at++) {
        g_string_append(text, sheet->stored->pdata[at]);
        g_string_append_c(text, (at + 1) % sheet->columns ? ',' : '\n');
    }
    return wh_replace_file(path, text->str, text->len, err);
}
