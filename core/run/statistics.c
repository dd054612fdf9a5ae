#include "run/statistics.h"

#include <glib.h>
#include <math.h>

wh_series wh_series_since(wh_series series, double time) {
    while (series.count > 0 && series.data->time < time) {
        series.count--;
        series.data++;
    }
    return series;
}

static double weight(wh_series series, size_t k) {
    if (series.count == 1) return 1;
    k = MAX(k, 1);
    return series.data[k].time - series.data[k - 1].time;
}

wh_statistics wh_statistics_of(wh_series series) {
    if (series.count == 0) return (wh_statistics){NAN, NAN, NAN, NAN};
    const double last = series.data[series.count - 1].value;
    wh_statistics result = {.min = last, .max = last};
    double duration = 0, excess = 0, squares = 0;
    for (size_t k = 0; k < series.count; k++) {
        const double value = series.data[k].value;
        duration += weight(series, k);
        excess += weight(series, k) * (value - last);
        result.min = fmin(result.min, value);
        result.max = fmax(result.max, value);
    }
    result.mean = last + excess / duration;
    for (size_t k = 0; k < series.count; k++) {
        squares += weight(series, k) * pow(series.data[k].value - result.mean, 2);
    }
    result.rms = sqrt(squares / duration);
    return result;
}
