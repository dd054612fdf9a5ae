/* Reads a statement's table strictly. Private to case/. Every function raises a Lua error for what
 * is wrong, and a wh_get_ function gives its fallback for a key that is absent. Unless it says
 * "pushes", a function leaves Lua's stack as it was. */
#pragma once

#include "case/interpreter.h"
#include "case/vocabulary.h"

typedef struct wh_table {
    lua_State *lua;
    int index;         /* on Lua's stack */
    const char *what;  /* the statement, for messages */
    const char *where; /* "file:line" */
    int dimension;
} wh_table;

/** The numbers that a key accepts; never NaN. */
typedef enum wh_range { WH_FINITE, WH_POSITIVE, WH_NOT_NEGATIVE, WH_MAYBE_INFINITE } wh_range;

/** Raises "where: what: message". */
__attribute__((format(printf, 2, 3))) _Noreturn void wh_refuse(const wh_table *table,
                                                               const char *format, ...);
/** Says that the value on top of the stack, of `key`, is not `wanted`. */
_Noreturn void wh_refuse_value(const wh_table *table, const char *key, const char *wanted);

/** Pushes a copy of a function's only argument as a table, so that the script may reuse its own.
 *  Any other value becomes the first item of a new table. */
void wh_push_argument(lua_State *lua, const char *function_name);

/** Refuses unknown keys, missing ones and stray items. `plugin` may be NULL. */
void wh_check_form(const wh_table *table, const wh_form *form, const wh_plugin *plugin);

/** Refuses any key but these (NULL-terminated) in the table on top of the stack. */
void wh_check_inner_keys(const wh_table *table, const char *const *keys);

bool wh_has(const wh_table *table, const char *key);

/** Pushes the value and returns true, or pushes nothing if there is none. */
bool wh_push_key(const wh_table *table, const char *key);
/** The same as a list, where a single value is a list of one. Returns its length, or zero. */
size_t wh_push_list(const wh_table *table, const char *key);
/** Pushes a part of the table on top of the stack, given by key or by position. Returns its type.
 */
int wh_push_part(lua_State *lua, const char *key, int position);

/* These pop the value on top of the stack. `key` is for messages. */
double wh_pop_number(const wh_table *table, const char *key, wh_range range);
const char *wh_pop_text(const wh_table *table, const char *key); /* lives as long as the case */
int wh_pop_choice(const wh_table *table, const char *key, const char *const *choices);
void wh_pop_vector(const wh_table *table, const char *key, int count, wh_range range,
                   double *vector);

double wh_get_number(const wh_table *table, const char *key, wh_range range, double fallback);
int64_t wh_get_integer(const wh_table *table, const char *key, int64_t min, int64_t max,
                       int64_t fallback);
bool wh_get_boolean(const wh_table *table, const char *key, bool fallback);
const char *wh_get_text(const wh_table *table, const char *key, const char *fallback);
const char *wh_get_path(const wh_table *table, const char *key); /* NULL if absent */
int wh_get_choice(const wh_table *table, const char *key, const char *const *choices, int fallback);
/** One number per dimension. Returns false, and leaves `point` alone, if the key is absent. */
bool wh_get_point(const wh_table *table, const char *key, double point[3]);
/** Of one component, or of one per dimension. */
wh_field wh_get_field(const wh_table *table, const char *key, int components);

extern const char *const wh_axis_names[]; /* NULL-terminated */

/** "(1, 2)", which lives as long as the case. */
const char *wh_point_text(lua_State *lua, const double point[3], int dimension);
