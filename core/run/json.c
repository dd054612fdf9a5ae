#include "run/json.h"

#include <glib.h>
#include <math.h>

json_t *wh_json_number(double value) { return isfinite(value) ? json_real(value) : json_null(); }

json_t *wh_json_vector(const double *values, int count) {
    json_t *vector = json_array();
    for (int k = 0; k < count; k++) json_array_append_new(vector, wh_json_number(values[k]));
    return vector;
}

json_t *wh_json_text(const char *text) {
    if (!text) return json_null();
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return json_string(valid);
}

void wh_json_set(json_t *object, const char *key, json_t *value) {
    g_autofree char *valid = g_utf8_make_valid(key, -1);
    json_object_set_new(object, valid, value);
}

void wh_json_set_number(json_t *object, const char *key, double value) {
    wh_json_set(object, key, wh_json_number(value));
}
