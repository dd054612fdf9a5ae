/* Values for summary.json, which jansson would refuse as they come. */
#pragma once

#include <jansson.h>

/** Null unless finite. */
json_t *wh_json_number(double value);
json_t *wh_json_vector(const double *values, int count);

/** Mends text that is not UTF-8. Null for NULL. */
json_t *wh_json_text(const char *text);

/** Takes over `value`, and mends the key likewise. */
void wh_json_set(json_t *object, const char *key, json_t *value);
void wh_json_set_number(json_t *object, const char *key, double value);
