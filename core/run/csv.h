/* A table of numbers that grows during a run. One rank's business: nothing here is collective. */
#pragma once

#include "base/error.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct wh_csv wh_csv;

/** The text as one CSV cell that no spreadsheet takes for a formula; the caller's to g_free(). */
char *wh_csv_cell(const char *text);

/** Goes on after the file's first `rows` rows, or as many as it has, and drops the rest. With no
 *  rows to keep it removes the file. */
wh_status wh_csv_open(const char *path, int64_t rows, wh_csv **csv, wh_error *err);

/** Sets a cell of the coming row; those left unset read "nan". A new key adds a column, to the
 *  earlier rows too. The key must outlive the table. */
void wh_csv_set(wh_csv *csv, const char *key, double value);
void wh_csv_end_row(wh_csv *csv);
int64_t wh_csv_rows(const wh_csv *csv);

/** Rows reach the file only here. On failure the file still ends with a whole row. If `durable`,
 *  it outlasts a power cut. */
wh_status wh_csv_flush(wh_csv *csv, bool durable, wh_error *err);

void wh_csv_close(wh_csv *csv); /* writes nothing; accepts NULL */
