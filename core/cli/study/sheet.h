/* A table for the terminal and for a CSV file, filled row by row, the headings first. */
#pragma once

#include "base/error.h"

#include <glib.h>

typedef struct wh_sheet wh_sheet;

/** The first `key_columns` say which row it is, and are repeated where the table wraps. */
wh_sheet *wh_sheet_new(size_t key_columns);
void wh_sheet_free(wh_sheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(wh_sheet, wh_sheet_free)

void wh_sheet_text(wh_sheet *sheet, const char *text);
void wh_sheet_number(wh_sheet *sheet, double number); /* NaN leaves the cell empty */
void wh_sheet_end_headings(wh_sheet *sheet);

void wh_sheet_print(const wh_sheet *sheet);
wh_status wh_sheet_write(const wh_sheet *sheet, const char *path, wh_error *err);
