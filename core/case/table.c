#include "case/table.h"

#include <inttypes.h>
#include <math.h>

enum { MAX_TABLE_DEPTH = 16 };

const char *const wh_axis_names[] = {"x", "y", "z", NULL};

void wh_refuse(const wh_table *table, const char *format, ...) {
    wh_error formatted;
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(formatted.message, sizeof formatted.message, format, arguments);
    va_end(arguments);
    wh_raise(table->lua, table->where, "%s: %s", table->what, formatted.message);
}

void wh_refuse_value(const wh_table *table, const char *key, const char *wanted) {
    wh_refuse(table, "'%s' must be %s, not %s", key, wanted, wh_push_description(table->lua, -1));
}

/* Replaces the value on top of the stack, if it is a table, by a deep copy. */
static void copy_top(lua_State *lua, int depth) {
    if (!lua_istable(lua, -1)) return;
    if (depth > MAX_TABLE_DEPTH) wh_raise(lua, NULL, "a table holds itself, or is nested too deep");
    luaL_checkstack(lua, LUA_MINSTACK, NULL);
    lua_createtable(lua, (int)lua_rawlen(lua, -1), 0);
    for (lua_pushnil(lua); lua_next(lua, -3);) {
        copy_top(lua, depth + 1);
        lua_pushvalue(lua, -2);
        lua_insert(lua, -2);
        lua_rawset(lua, -4);
    }
    lua_remove(lua, -2);
}

void wh_push_argument(lua_State *lua, const char *function_name) {
    if (lua_gettop(lua) != 1 || lua_isnil(lua, 1)) {
        wh_raise(lua, NULL, "%s takes one table, as in %s { ... }", function_name, function_name);
    }
    lua_pushvalue(lua, 1);
    if (lua_istable(lua, 1)) {
        copy_top(lua, 0);
        return;
    }
    lua_newtable(lua);
    lua_insert(lua, -2);
    lua_rawseti(lua, -2, 1);
}

/* `keys` is freed. Items beyond `max_items`, or after a gap, are stray. */
static void check_keys(const wh_table *table, int index, GPtrArray *keys, lua_Integer max_items) {
    lua_State *lua = table->lua;
    for (lua_pushnil(lua); lua_next(lua, index); lua_pop(lua, 1)) {
        if (lua_type(lua, -2) == LUA_TSTRING) {
            const char *key = lua_tostring(lua, -2);
            if (g_ptr_array_find_with_equal_func(keys, key, g_str_equal, NULL)) continue;
            wh_raise_unknown(lua, table->where, wh_keep_text(lua, "%s has no key", table->what),
                             key, keys);
        }
        const lua_Integer item = lua_isinteger(lua, -2) ? lua_tointeger(lua, -2) : 0;
        if (item < 1 || item > max_items) {
            g_ptr_array_unref(keys);
            wh_refuse(table, "%s has no place here; a value needs a key, as in key = value",
                      wh_push_description(lua, -1));
        }
    }
    g_ptr_array_unref(keys);
}

void wh_check_form(const wh_table *table, const wh_form *form, const wh_plugin *plugin) {
    GPtrArray *keys = g_ptr_array_new();
    for (const wh_key *key = form->keys; key->name; key++) g_ptr_array_add(keys, (void *)key->name);
    for (size_t p = 0; plugin && p < plugin->param_count; p++) {
        g_ptr_array_add(keys, (void *)plugin->params[p].name);
    }
    const lua_Integer listed = (lua_Integer)lua_rawlen(table->lua, table->index);
    check_keys(table, table->index, keys,
               form->items == WH_ITEMS_SHAPES ? listed : form->items != WH_ITEMS_NONE);
    for (const wh_key *key = form->keys; key->name; key++) {
        if (key->required && !wh_has(table, key->name)) {
            wh_refuse(table, "'%s' is missing (%c%s)", key->name, g_ascii_tolower(key->help[0]),
                      key->help + 1);
        }
    }
}

void wh_check_inner_keys(const wh_table *table, const char *const *keys) {
    GPtrArray *known = g_ptr_array_new();
    for (const char *const *key = keys; *key; key++) g_ptr_array_add(known, (void *)*key);
    check_keys(table, lua_gettop(table->lua), known, 2);
}

bool wh_push_key(const wh_table *table, const char *key) {
    if (lua_getfield(table->lua, table->index, key) != LUA_TNIL) return true;
    lua_pop(table->lua, 1);
    return false;
}

bool wh_has(const wh_table *table, const char *key) {
    if (!wh_push_key(table, key)) return false;
    lua_pop(table->lua, 1);
    return true;
}

static size_t count_entries(lua_State *lua) {
    size_t count = 0;
    for (lua_pushnil(lua); lua_next(lua, -2); lua_pop(lua, 1)) count++;
    return count;
}

static bool is_list(lua_State *lua) {
    return lua_istable(lua, -1) && count_entries(lua) == lua_rawlen(lua, -1);
}

size_t wh_push_list(const wh_table *table, const char *key) {
    lua_State *lua = table->lua;
    if (!wh_push_key(table, key)) return 0;
    if (!lua_istable(lua, -1)) {
        lua_newtable(lua);
        lua_insert(lua, -2);
        lua_rawseti(lua, -2, 1);
    }
    if (!is_list(lua)) wh_refuse(table, "'%s' must be a plain list, without keys or nil", key);
    const size_t length = lua_rawlen(lua, -1);
    if (length == 0) lua_pop(lua, 1);
    return length;
}

int wh_push_part(lua_State *lua, const char *key, int position) {
    const int type = lua_getfield(lua, -1, key);
    if (type != LUA_TNIL) return type;
    lua_pop(lua, 1);
    return lua_rawgeti(lua, -1, position);
}

static bool in_range(double value, wh_range range) {
    if (range == WH_MAYBE_INFINITE) return !isnan(value);
    if (range == WH_POSITIVE) return isfinite(value) && value > 0;
    return isfinite(value) && (range == WH_FINITE || value >= 0);
}

double wh_pop_number(const wh_table *table, const char *key, wh_range range) {
    static const char *const wanted[] = {[WH_FINITE] = "a finite number",
                                         [WH_POSITIVE] = "a positive number (above 0)",
                                         [WH_NOT_NEGATIVE] = "a number of at least 0",
                                         [WH_MAYBE_INFINITE] = "a number"};
    const double value = lua_tonumber(table->lua, -1);
    if (lua_type(table->lua, -1) != LUA_TNUMBER || !in_range(value, range)) {
        wh_refuse_value(table, key, wanted[range]);
    }
    lua_pop(table->lua, 1);
    return value;
}

const char *wh_pop_text(const wh_table *table, const char *key) {
    lua_State *lua = table->lua;
    if (lua_type(lua, -1) != LUA_TSTRING || *lua_tostring(lua, -1) == '\0') {
        wh_refuse_value(table, key, "a name in quotes");
    }
    const char *text = wh_keep(lua, g_utf8_make_valid(lua_tostring(lua, -1), -1), g_free);
    lua_pop(lua, 1);
    return text;
}

int wh_pop_choice(const wh_table *table, const char *key, const char *const *choices) {
    const char *text = wh_pop_text(table, key);
    for (int c = 0; choices[c]; c++) {
        if (g_str_equal(text, choices[c])) return c;
    }
    GPtrArray *valid = g_ptr_array_new();
    for (; *choices; choices++) g_ptr_array_add(valid, (void *)*choices);
    wh_raise_unknown(table->lua, table->where,
                     wh_keep_text(table->lua, "%s: '%s' cannot be", table->what, key), text, valid);
}

void wh_pop_vector(const wh_table *table, const char *key, int count, wh_range range,
                   double *vector) {
    lua_State *lua = table->lua;
    if (!is_list(lua) || lua_rawlen(lua, -1) != (size_t)count) {
        wh_refuse_value(table, key, wh_keep_text(lua, "a list of %d numbers", count));
    }
    for (int k = 0; k < count; k++) {
        char item[64];
        lua_rawgeti(lua, -1, k + 1);
        g_strlcpy(item, key, sizeof item);
        g_strlcat(item, (const char[]){'[', (char)('1' + k), ']', '\0'}, sizeof item);
        vector[k] = wh_pop_number(table, item, range);
    }
    lua_pop(lua, 1);
}

double wh_get_number(const wh_table *table, const char *key, wh_range range, double fallback) {
    return wh_push_key(table, key) ? wh_pop_number(table, key, range) : fallback;
}

int64_t wh_get_integer(const wh_table *table, const char *key, int64_t min, int64_t max,
                       int64_t fallback) {
    lua_State *lua = table->lua;
    if (!wh_push_key(table, key)) return fallback;
    // A count such as 0.3 / 0.1 is whole but for rounding.
    const double value = lua_tonumber(lua, -1), whole = round(value);
    if (lua_type(lua, -1) != LUA_TNUMBER || !(fabs(value - whole) <= 1e-13 * fabs(whole)) ||
        whole < (double)min || whole > (double)max) {
        wh_refuse_value(table, key,
                        wh_keep_text(lua, "a whole number from %" PRId64 " to %" PRId64, min, max));
    }
    lua_pop(lua, 1);
    return (int64_t)whole;
}

bool wh_get_boolean(const wh_table *table, const char *key, bool fallback) {
    if (!wh_push_key(table, key)) return fallback;
    if (!lua_isboolean(table->lua, -1)) wh_refuse_value(table, key, "true or false");
    const bool value = lua_toboolean(table->lua, -1);
    lua_pop(table->lua, 1);
    return value;
}

const char *wh_get_text(const wh_table *table, const char *key, const char *fallback) {
    return wh_push_key(table, key) ? wh_pop_text(table, key) : fallback;
}

const char *wh_get_path(const wh_table *table, const char *key) {
    lua_State *lua = table->lua;
    if (!wh_push_key(table, key)) return NULL;
    if (lua_type(lua, -1) != LUA_TSTRING) wh_refuse_value(table, key, "a path in quotes");
    const char *path = wh_keep_text(lua, "%s", wh_push_path(lua, lua_tostring(lua, -1)));
    lua_pop(lua, 2);
    return path;
}

int wh_get_choice(const wh_table *table, const char *key, const char *const *choices,
                  int fallback) {
    return wh_push_key(table, key) ? wh_pop_choice(table, key, choices) : fallback;
}

bool wh_get_point(const wh_table *table, const char *key, double point[3]) {
    if (!wh_push_key(table, key)) return false;
    wh_pop_vector(table, key, table->dimension, WH_FINITE, point);
    return true;
}

/* Also refuses a function whose parameter names show that it would mistake one for another. */
static bool declares_time(const wh_table *table, const char *key) {
    lua_State *lua = table->lua;
    const char *signature = table->dimension == 2 ? "(x, y, t)" : "(x, y, z, t)";
    for (int n = 1; n <= table->dimension; n++) {
        const char *name = lua_getlocal(lua, NULL, n);
        if (name && (g_str_equal(name, "t") || g_str_equal(name, "time"))) {
            wh_refuse(table, "'%s' is a function of %s, so its '%s' would be given %s", key,
                      signature, name, wh_axis_names[n - 1]);
        }
    }
    if (table->dimension == 2 && g_strcmp0(lua_getlocal(lua, NULL, 3), "z") == 0) {
        wh_warn("%s: in 2D '%s' is a function of %s, so its 'z' is given the time", table->where,
                key, signature);
    }
    lua_Debug about;
    lua_pushvalue(lua, -1);
    lua_getinfo(lua, ">u", &about);
    return about.isvararg || about.nparams > table->dimension;
}

wh_field wh_get_field(const wh_table *table, const char *key, int components) {
    lua_State *lua = table->lua;
    wh_field field = {.components = components, .where = table->where};
    field.given = wh_push_key(table, key);
    if (!field.given) return field;
    if (lua_isfunction(lua, -1)) {
        field.unsteady = declares_time(table, key);
        field.function = wh_keep_function(lua, -1, table->dimension, key, table->where);
        lua_pop(lua, 1);
    } else if (components == 1) {
        field.constant[0] = wh_pop_number(table, key, WH_FINITE);
    } else {
        wh_pop_vector(table, key, components, WH_FINITE, field.constant);
    }
    return field;
}

const char *wh_point_text(lua_State *lua, const double point[3], int dimension) {
    if (dimension == 2) return wh_keep_text(lua, "(%g, %g)", point[0], point[1]);
    return wh_keep_text(lua, "(%g, %g, %g)", point[0], point[1], point[2]);
}
