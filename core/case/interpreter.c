#include "case/interpreter.h"

#include "case/names.h"
#include "case/repeatable.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const size_t max_lua_bytes = (size_t)1 << 30;

typedef struct kept_memory {
    void *memory;
    GDestroyNotify release;
} kept_memory;

static void *allocate(void *context, void *block, size_t old_size, size_t size) {
    wh_interpreter *interpreter = context;
    const size_t others = interpreter->bytes - (block ? old_size : 0);
    if (size > max_lua_bytes - others) return NULL;
    void *moved = NULL;
    if (size == 0) {
        free(block);
    } else {
        moved = realloc(block, size);
        if (!moved) return NULL;
    }
    interpreter->bytes = others + size;
    return moved;
}

wh_interpreter *wh_interpreter_new(const char *case_path) {
    wh_interpreter *interpreter = g_new0(wh_interpreter, 1);
    lua_State *lua = lua_newstate(allocate, interpreter);
    if (!lua) g_error("no memory for Lua");
    *(wh_interpreter **)lua_getextraspace(lua) = interpreter;
    interpreter->lua = lua;
    interpreter->kept = g_array_new(FALSE, FALSE, sizeof(kept_memory));
    interpreter->given_values = g_ptr_array_new();
    interpreter->path = wh_keep(lua, g_strdup(case_path), g_free);
    interpreter->folder = wh_keep(lua, g_path_get_dirname(case_path), g_free);
    return interpreter;
}

void wh_interpreter_free(wh_interpreter *interpreter) {
    lua_close(interpreter->lua); // first, since a script's finalizers may still run
    for (guint i = interpreter->kept->len; i-- > 0;) {
        const kept_memory *kept = &g_array_index(interpreter->kept, kept_memory, i);
        kept->release(kept->memory);
    }
    g_array_unref(interpreter->kept);
    g_ptr_array_unref(interpreter->given_values);
    g_free(interpreter);
}

wh_interpreter *wh_interpreter_of(lua_State *lua) {
    return *(wh_interpreter **)lua_getextraspace(lua);
}

void *wh_keep(lua_State *lua, void *memory, GDestroyNotify release) {
    const kept_memory kept = {memory, release};
    g_array_append_val(wh_interpreter_of(lua)->kept, kept);
    return memory;
}

const char *wh_keep_text(lua_State *lua, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return wh_keep(lua, text, g_free);
}

wh_script_function *wh_keep_function(lua_State *lua, int index, int coordinates, const char *role,
                                     const char *where) {
    wh_script_function *function = WH_KEEP_NEW(lua, wh_script_function, 1);
    lua_pushvalue(lua, index);
    *function = (wh_script_function){wh_interpreter_of(lua), luaL_ref(lua, LUA_REGISTRYINDEX),
                                     coordinates, role, where};
    return function;
}

int wh_call_at(lua_State *lua, const wh_script_function *function, const double *point,
               double time) {
    const int base = lua_gettop(lua);
    lua_rawgeti(lua, LUA_REGISTRYINDEX, function->reference);
    for (int a = 0; a < function->coordinates; a++) lua_pushnumber(lua, point[a]);
    lua_pushnumber(lua, time);
    wh_move_random(function->interpreter, point, function->coordinates, time);
    lua_call(lua, function->coordinates + 1, LUA_MULTRET);
    luaL_checkstack(lua, LUA_MINSTACK, "too many results");
    return lua_gettop(lua) - base;
}

static const char *push_running_line(lua_State *lua) {
    lua_Debug frame;
    for (int level = 0; lua_getstack(lua, level, &frame); level++) {
        lua_getinfo(lua, "Sl", &frame);
        if (frame.currentline > 0 && frame.source[0] == '@') {
            return lua_pushfstring(lua, "%s:%d", frame.source + 1, frame.currentline);
        }
    }
    return NULL;
}

const char *wh_push_where(lua_State *lua) {
    const char *line = push_running_line(lua);
    return line ? line : lua_pushstring(lua, wh_interpreter_of(lua)->path);
}

static bool names_a_line(const char *message) {
    for (const char *colon = message; (colon = strchr(colon, ':')); colon++) {
        const size_t digits = strspn(colon + 1, "0123456789");
        if (digits > 0 && colon[digits + 1] == ':') return true;
    }
    return false;
}

static int locate_error(lua_State *lua) {
    const char *message = luaL_tolstring(lua, 1, NULL);
    const char *line = names_a_line(message) ? NULL : push_running_line(lua);
    if (line) lua_pushfstring(lua, "%s: %s", line, message);
    return 1;
}

typedef struct protected_call {
    wh_lua_work *work;
    void *context;
} protected_call;

static int do_work(lua_State *lua) {
    const protected_call *call = lua_touserdata(lua, 1);
    lua_settop(lua, 0);
    luaL_checkstack(lua, 8 * LUA_MINSTACK, NULL);
    call->work(lua, call->context);
    return 0;
}

static wh_status report(lua_State *lua, int outcome, const char *where, wh_error *err) {
    if (outcome == LUA_ERRMEM) {
        return wh_fail(err, WH_BAD_INPUT, "%s: the script ran out of memory; it may use %zu MiB",
                       where, max_lua_bytes >> 20);
    }
    const wh_status raised = wh_interpreter_of(lua)->raised;
    const char *text = lua_tostring(lua, -1);
    g_autofree char *message = g_utf8_make_valid(text ? text : "an error without a message", -1);
    const bool located = names_a_line(message) || g_str_has_prefix(message, where);
    return wh_fail(err, raised == WH_OK ? WH_BAD_INPUT : raised, "%s%s%s", located ? "" : where,
                   located ? "" : ": ", message);
}

wh_status wh_protect(lua_State *lua, wh_lua_work *work, void *context, const char *where,
                     wh_error *err) {
    protected_call call = {work, context};
    const int top = lua_gettop(lua);
    wh_interpreter_of(lua)->raised = WH_OK;
    lua_pushcfunction(lua, locate_error);
    lua_pushcfunction(lua, do_work);
    lua_pushlightuserdata(lua, &call);
    const int outcome = lua_pcall(lua, 1, 0, top + 1);
    const wh_status status = outcome == LUA_OK ? WH_OK : report(lua, outcome, where, err);
    lua_settop(lua, top);
    return status;
}

void wh_raise(lua_State *lua, const char *where, const char *format, ...) {
    wh_error formatted;
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(formatted.message, sizeof formatted.message, format, arguments);
    va_end(arguments);
    lua_pushfstring(lua, "%s: %s", where ? where : wh_push_where(lua), formatted.message);
    lua_error(lua);
    abort(); // lua_error() does not return, but is not declared so
}

void wh_raise_failure(lua_State *lua, const char *where, wh_status status, const wh_error *err) {
    if (status == WH_OK) return;
    wh_interpreter_of(lua)->raised = status;
    if (!names_a_line(err->message) || where) wh_raise(lua, where, "%s", err->message);
    lua_pushstring(lua, err->message);
    lua_error(lua);
}

void wh_raise_unknown(lua_State *lua, const char *where, const char *complaint, const char *wrong,
                      GPtrArray *valid) {
    wh_error suggestion;
    char *text = wh_suggest(wrong, valid);
    g_strlcpy(suggestion.message, text, sizeof suggestion.message);
    g_free(text);
    g_ptr_array_unref(valid);
    wh_raise(lua, where, "%s '%.80s'; %s", complaint, wrong, suggestion.message);
}

GPtrArray *wh_string_keys(lua_State *lua, int index) {
    index = lua_absindex(lua, index);
    GPtrArray *keys = g_ptr_array_new();
    for (lua_pushnil(lua); lua_next(lua, index); lua_pop(lua, 1)) {
        if (lua_type(lua, -2) == LUA_TSTRING) g_ptr_array_add(keys, (void *)lua_tostring(lua, -2));
    }
    wh_sort_names(keys);
    return keys;
}

/* The value itself, or a file that the script put inside a folder that the value names. */
static bool is_from_command_line(const wh_interpreter *interpreter, const char *path) {
    for (guint i = 0; i < interpreter->given_values->len; i++) {
        const char *value = interpreter->given_values->pdata[i];
        const size_t length = strlen(value);
        if (length == 0 || !g_str_has_prefix(path, value)) continue;
        if (path[length] == '\0') return true;
        const bool inside = path[length] == '/' || value[length - 1] == '/';
        if (inside && g_file_test(value, G_FILE_TEST_IS_DIR)) return true;
    }
    return false;
}

const char *wh_push_path(lua_State *lua, const char *path) {
    const wh_interpreter *interpreter = wh_interpreter_of(lua);
    if (g_path_is_absolute(path) || g_str_equal(interpreter->folder, ".") ||
        is_from_command_line(interpreter, path)) {
        return lua_pushstring(lua, path);
    }
    return lua_pushfstring(lua, "%s/%s", interpreter->folder, path);
}

const char *wh_push_description(lua_State *lua, int index) {
    char text[96];
    const double number = lua_tonumber(lua, index);
    switch (lua_type(lua, index)) {
    case LUA_TNONE:
    case LUA_TNIL: return lua_pushliteral(lua, "nil");
    case LUA_TBOOLEAN: return lua_pushstring(lua, lua_toboolean(lua, index) ? "true" : "false");
    case LUA_TSTRING:
        g_snprintf(text, sizeof text, "the string \"%.60s\"", lua_tostring(lua, index));
        return lua_pushstring(lua, text);
    case LUA_TNUMBER:
        g_snprintf(text, sizeof text, "%.15g", number);
        return lua_pushstring(lua, isnan(number) ? "NaN" : text);
    case LUA_TTABLE:
        return lua_pushfstring(lua, "a list of %I", (lua_Integer)lua_rawlen(lua, index));
    case LUA_TUSERDATA: return lua_pushliteral(lua, "a shape or other object");
    default: return lua_pushfstring(lua, "a %s", luaL_typename(lua, index));
    }
}
