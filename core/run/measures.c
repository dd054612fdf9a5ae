#include "run/measures.h"

#include "base/comm.h"
#include "base/files.h"
#include "run/csv.h"
#include "run/gauge.h"
#include "run/json.h"
#include "run/schedule.h"

#include <inttypes.h>
#include <math.h>
#include <xxhash.h>

static const wh_gauge_kind *const kinds[] = {
    [WH_MEASURE_FORCE] = &wh_force_gauge,   [WH_MEASURE_HEAT] = &wh_heat_gauge,
    [WH_MEASURE_PROBE] = &wh_probe_gauge,   [WH_MEASURE_LINE] = &wh_line_gauge,
    [WH_MEASURE_SCRIPT] = &wh_script_gauge,
};

/* A CSV file. Measures of one name share it, but a line has its own. */
typedef struct table {
    char *id, *file;
    wh_csv *csv; /* on the first rank only */
    bool row_due;
} table;

typedef struct item {
    wh_gauge gauge;
    char *id; /* in a checkpoint; the same whatever other names the case has, in whatever order */
    wh_ticker ticker;
    table *table;      /* or NULL */
    int64_t read_at;   /* the engine's steps at the last reading, or -1 */
    int64_t listed_at; /* likewise, at the last rows that it gave */
} item;

/* What a checkpoint holds of an item, beside its history. */
typedef struct saved_item {
    wh_loads loads;
    int64_t listed_now;
} saved_item;

struct wh_measures {
    wh_engine *engine;
    size_t count;
    item *items;
    GPtrArray *tables;
};

static bool is_line(const item *it) { return it->gauge.measure->kind == WH_MEASURE_LINE; }

static bool same_name(const item *a, const item *b) {
    return g_str_equal(a->gauge.measure->name, b->gauge.measure->name);
}

static char *id_of(const wh_measures *measures, const item *it) {
    const wh_measure *measure = it->gauge.measure;
    int namesakes = 0;
    for (const item *other = measures->items; other < it; other++) {
        namesakes += same_name(other, it) && other->gauge.kind == it->gauge.kind;
    }
    const uint64_t hash = XXH3_64bits(measure->name, strlen(measure->name));
    return g_strdup_printf("measure/%016" PRIx64 "/%d/%d", hash, measure->kind, namesakes);
}

/* Some file systems ignore case. */
static gboolean same_file(const void *listed, const void *file) {
    g_autofree char *a = g_utf8_casefold(((const table *)listed)->file, -1);
    g_autofree char *b = g_utf8_casefold(file, -1);
    return g_str_equal(a, b);
}

static table *add_table(wh_measures *measures, const char *name) {
    g_autofree char *stem = wh_safe_name(name);
    char *file = g_strconcat(stem, ".csv", NULL);
    for (int n = 2; g_ptr_array_find_with_equal_func(measures->tables, file, same_file, NULL);
         n++) {
        g_free(file);
        file = g_strdup_printf("%s_%d.csv", stem, n);
    }
    table *added = g_new0(table, 1);
    added->file = file;
    added->id = g_strdup_printf("table/%016" PRIx64, (uint64_t)XXH3_64bits(file, strlen(file)));
    g_ptr_array_add(measures->tables, added);
    return added;
}

static void free_table(void *pointer) {
    table *freed = pointer;
    wh_csv_close(freed->csv);
    g_free(freed->id);
    g_free(freed->file);
    g_free(freed);
}

static table *table_of_namesake(const wh_measures *measures, const item *it) {
    for (const item *other = measures->items; other < measures->items + measures->count; other++) {
        if (other->table && same_name(other, it) && !is_line(other)) return other->table;
    }
    return NULL;
}

/* A force has a row at every step unless `every` thins them out. */
static double row_interval(const item *it) {
    const wh_measure *measure = it->gauge.measure;
    const bool always = measure->kind == WH_MEASURE_FORCE && measure->every == 0;
    return always ? wh_coarsest_step(it->gauge.engine) : measure->every;
}

static void assign_tables(wh_measures *measures) {
    item *const end = measures->items + measures->count;
    for (item *it = measures->items; it < end; it++) {
        if (!is_line(it) && row_interval(it) == 0) continue;
        if (!is_line(it)) it->table = table_of_namesake(measures, it);
        if (!it->table) it->table = add_table(measures, it->gauge.measure->name);
    }
    for (item *it = measures->items; it < end; it++) {
        if (!it->table && it->gauge.kind->reads_loads) it->table = table_of_namesake(measures, it);
    }
}

wh_measures *wh_measures_new(wh_engine *engine) {
    const wh_case *spec = engine->spec;
    wh_measures *measures = g_new(wh_measures, 1);
    *measures = (wh_measures){engine, spec->measure_count, g_new0(item, spec->measure_count),
                              g_ptr_array_new_with_free_func(free_table)};
    for (size_t k = 0; k < measures->count; k++) {
        item *it = &measures->items[k];
        it->gauge = (wh_gauge){.kind = kinds[spec->measures[k].kind],
                               .measure = &spec->measures[k],
                               .engine = engine,
                               .numbers = g_array_new(FALSE, FALSE, sizeof(wh_named_number)),
                               .rows = 1,
                               .loads = {{NAN, NAN, NAN}, {NAN, NAN, NAN}, .heat_flow = NAN}};
        it->id = id_of(measures, it);
        it->read_at = it->listed_at = -1;
        if (wh_rank() == 0) it->gauge.history = wh_history_new(it->id);
    }
    assign_tables(measures);
    return measures;
}

void wh_measures_free(wh_measures *measures) {
    if (!measures) return;
    for (item *it = measures->items; it < measures->items + measures->count; it++) {
        g_array_unref(it->gauge.numbers);
        wh_history_free(it->gauge.history);
        g_free(it->id);
    }
    g_ptr_array_unref(measures->tables);
    g_free(measures->items);
    g_free(measures);
}

void wh_measures_list_files(const wh_measures *measures, GPtrArray *names) {
    for (size_t k = 0; k < measures->tables->len; k++) {
        g_ptr_array_add(names, g_strdup(((const table *)measures->tables->pdata[k])->file));
    }
}

static wh_status restore_item(item *it, const wh_archive *restart, wh_error *err) {
    const wh_measure *measure = it->gauge.measure;
    const wh_engine *engine = it->gauge.engine;
    if (!wh_archive_has(restart, it->id)) {
        if (measure->from < engine->time && (it->gauge.kind->reads_loads || measure->every > 0)) {
            wh_warn("%s: measure '%s' is new since the checkpoint, so its data begin at t = %g",
                    measure->where, measure->name, engine->time);
        }
        return WH_OK;
    }
    saved_item saved;
    WH_TRY(wh_archive_read_into(restart, it->id, &saved, sizeof saved, err));
    it->gauge.loads = saved.loads;
    if (saved.listed_now) it->listed_at = engine->steps;
    return wh_history_load(it->gauge.history, restart, err);
}

static wh_status open_table(table *opened, const char *folder, const wh_archive *restart,
                            wh_error *err) {
    int64_t rows = 0;
    if (restart && wh_archive_has(restart, opened->id)) {
        WH_TRY(wh_archive_read_into(restart, opened->id, &rows, sizeof rows, err));
        if (!wh_is_stored_count(rows)) return wh_archive_senseless(restart, opened->id, err);
    }
    g_autofree char *path = g_build_filename(folder, opened->file, NULL);
    WH_TRY(wh_csv_open(path, rows, &opened->csv, err));
    if (wh_csv_rows(opened->csv) < rows) {
        wh_warn("%s: has %" PRId64 " of the %" PRId64 " rows that it had at the checkpoint; it "
                "goes on after a gap, and the statistics are complete",
                path, wh_csv_rows(opened->csv), rows);
    }
    return WH_OK;
}

static wh_status start_records(wh_measures *measures, const char *folder, const wh_archive *restart,
                               wh_error *err) {
    for (size_t k = 0; restart && k < measures->count; k++) {
        WH_TRY(restore_item(&measures->items[k], restart, err));
    }
    for (size_t k = 0; k < measures->tables->len; k++) {
        WH_TRY(open_table(measures->tables->pdata[k], folder, restart, err));
    }
    return WH_OK;
}

wh_status wh_measures_start(wh_measures *measures, const char *folder, const wh_archive *restart,
                            wh_error *err) {
    const wh_engine *engine = measures->engine;
    for (item *it = measures->items; it < measures->items + measures->count; it++) {
        const bool past_the_first = restart || it->gauge.kind->reads_loads;
        it->ticker =
            wh_ticker_new(engine, engine->spec->time.start, row_interval(it), past_the_first);
    }
    return wh_agree(wh_rank() == 0 ? start_records(measures, folder, restart, err) : WH_OK, err);
}

double wh_measures_next(const wh_measures *measures) {
    double next = INFINITY;
    for (const item *it = measures->items; it < measures->items + measures->count; it++) {
        if (it->gauge.kind->reads_loads) return -INFINITY;
        if (it->ticker.next < next) next = it->ticker.next;
    }
    return next;
}

static wh_status take_reading(item *it, wh_error *err) {
    g_array_set_size(it->gauge.numbers, 0);
    WH_TRY(it->gauge.kind->read(&it->gauge, err));
    it->read_at = it->gauge.engine->steps;
    return WH_OK;
}

/* The run's time comes first, and no script's number of that name replaces it. */
static void set_cells(const item *it, size_t row) {
    const size_t width = it->gauge.numbers->len / it->gauge.rows;
    wh_csv *csv = it->table->csv;
    if (!is_line(it) || it->gauge.measure->every > 0)
        wh_csv_set(csv, "time", it->gauge.engine->time);
    for (size_t k = row * width; k < (row + 1) * width; k++) {
        const wh_named_number *number = &g_array_index(it->gauge.numbers, wh_named_number, k);
        if (!g_str_equal(number->name, "time")) wh_csv_set(csv, number->name, number->value);
    }
}

static void list_line(item *it) {
    for (size_t row = 0; it->table->csv && row < it->gauge.rows; row++) {
        set_cells(it, row);
        wh_csv_end_row(it->table->csv);
    }
    it->listed_at = it->gauge.engine->steps;
}

static void write_due_rows(wh_measures *measures) {
    for (item *it = measures->items; it < measures->items + measures->count; it++) {
        if (!it->table || !it->table->row_due || it->read_at != measures->engine->steps) continue;
        if (is_line(it)) {
            list_line(it);
            it->table->row_due = false;
        } else {
            set_cells(it, 0);
        }
    }
    for (size_t k = 0; k < measures->tables->len; k++) {
        table *listed = measures->tables->pdata[k];
        if (listed->row_due) wh_csv_end_row(listed->csv);
        listed->row_due = false;
    }
}

wh_status wh_measures_take(wh_measures *measures, bool stepped, wh_error *err) {
    for (item *it = measures->items; it < measures->items + measures->count; it++) {
        const wh_gauge_kind *kind = it->gauge.kind;
        const bool due = wh_ticker_fires(&it->ticker, measures->engine);
        if (!(kind->reads_loads ? stepped : due)) continue;
        WH_TRY(take_reading(it, err));
        if (kind->remember) kind->remember(&it->gauge);
        if (due) it->table->row_due = true;
    }
    if (wh_rank() == 0) write_due_rows(measures);
    return WH_OK;
}

wh_status wh_measures_flush(wh_measures *measures, bool durable, wh_error *err) {
    for (size_t k = 0; k < measures->tables->len; k++) {
        const table *listed = measures->tables->pdata[k];
        if (listed->csv) WH_TRY(wh_csv_flush(listed->csv, durable, err));
    }
    return WH_OK;
}

void wh_measures_save(const wh_measures *measures, wh_archive_writer *writer) {
    if (wh_rank() != 0) return;
    for (const item *it = measures->items; it < measures->items + measures->count; it++) {
        const saved_item saved = {it->gauge.loads, it->listed_at == measures->engine->steps};
        wh_archive_add(writer, it->id, &saved, sizeof saved);
        wh_history_save(it->gauge.history, writer);
    }
    for (size_t k = 0; k < measures->tables->len; k++) {
        const table *listed = measures->tables->pdata[k];
        const int64_t rows = wh_csv_rows(listed->csv);
        wh_archive_add(writer, listed->id, &rows, sizeof rows);
    }
}

static void report(const item *it, json_t *results) {
    const wh_measure *measure = it->gauge.measure;
    g_autofree char *name = g_utf8_make_valid(measure->name, -1);
    if (!json_object_get(results, name)) json_object_set_new(results, name, json_object());
    json_t *merged = json_object_get(results, name);
    json_auto_t *own = json_object();
    it->gauge.kind->report(&it->gauge, own);
    if (is_line(it)) wh_json_set(own, "file", wh_json_text(it->table->file));
    const size_t keys = json_object_size(merged) + json_object_size(own);
    json_object_update(merged, own);
    if (json_object_size(merged) < keys) {
        wh_warn("%s: this measure replaces results of an earlier one named '%s'; give it another "
                "`name` to keep both",
                measure->where, measure->name);
    }
}

static wh_status finish_item(item *it, json_t *results, wh_error *err) {
    const int64_t now = it->gauge.engine->steps;
    if (!it->gauge.kind->reads_loads && it->read_at != now) WH_TRY(take_reading(it, err));
    if (is_line(it) && it->listed_at != now) list_line(it);
    if (wh_rank() == 0) report(it, results);
    return WH_OK;
}

wh_status wh_measures_finish(wh_measures *measures, json_t *results, wh_error *err) {
    wh_status status = WH_OK;
    for (item *it = measures->items; it < measures->items + measures->count; it++) {
        wh_error later;
        const wh_status own = finish_item(it, results, status == WH_OK ? err : &later);
        if (status == WH_OK) status = own;
    }
    return status;
}
