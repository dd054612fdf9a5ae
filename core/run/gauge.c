#include "run/gauge.h"

#include "run/json.h"
#include "run/schedule.h"

void wh_gauge_put(wh_gauge *gauge, const char *name, double value) {
    const wh_named_number number = {name, value};
    g_array_append_val(gauge->numbers, number);
}

/* All is kept from the start, so that a restart may move `from`. */
void wh_gauge_remember(wh_gauge *gauge, const char *name, double value) {
    if (gauge->history) wh_history_add(gauge->history, name, gauge->engine->time, value);
}

wh_series wh_gauge_series(const wh_gauge *gauge, const char *name) {
    return wh_series_since(wh_history_of(gauge->history, name),
                           wh_earliest(gauge->engine, gauge->measure->from));
}

static bool has_statistics(const wh_measure *measure) {
    return measure->every > 0 && measure->has_from;
}

void wh_gauge_remember_all(wh_gauge *gauge) {
    for (size_t k = 0; has_statistics(gauge->measure) && k < gauge->watched; k++) {
        const wh_named_number *number = &g_array_index(gauge->numbers, wh_named_number, k);
        wh_gauge_remember(gauge, number->name, number->value);
    }
}

static void report_statistic(json_t *results, const char *name, const char *kind, double value) {
    g_autofree char *key = g_strconcat(name, "_", kind, NULL);
    wh_json_set_number(results, key, value);
}

void wh_gauge_report_all(const wh_gauge *gauge, json_t *results) {
    const wh_named_number *numbers = (const wh_named_number *)gauge->numbers->data;
    for (size_t k = 0; k < gauge->numbers->len; k++) {
        wh_json_set_number(results, numbers[k].name, numbers[k].value);
    }
    json_auto_t *statistics = json_object();
    for (size_t k = 0; has_statistics(gauge->measure) && k < gauge->watched; k++) {
        const char *name = numbers[k].name;
        const wh_statistics since = wh_statistics_of(wh_gauge_series(gauge, name));
        report_statistic(statistics, name, "mean", since.mean);
        report_statistic(statistics, name, "min", since.min);
        report_statistic(statistics, name, "max", since.max);
    }
    json_object_update_missing(results, statistics);
}
