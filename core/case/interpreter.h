/* One case's Lua state, and the ways in and out of it. Private to case/.
 *
 * A Lua error is a longjmp, so code that may raise one holds no memory of its own: it gives it to
 * wh_keep(), and the interpreter frees it with the case. */
#pragma once

#include "base/error.h"
#include "case/field.h"

#include <glib.h>
#include <lauxlib.h>
#include <lua.h>

typedef struct wh_interpreter {
    lua_State *lua;
    size_t bytes; /* that Lua holds */
    GArray *kept;
    const char *path, *folder; /* of the case */
    GPtrArray *given_values;   /* of the parameters on the command line */
    bool script_has_ended;
    wh_status raised;           /* of the error under way, if that is not the case's fault */
    wh_error level_set_failure; /* the first */
    struct {
        lua_Integer seed;
        double place[4]; /* x, y, z, t */
        bool moved;      /* since the generator was last seeded */
    } random;
} wh_interpreter;

struct wh_script_function {
    wh_interpreter *interpreter;
    int reference;     /* in Lua's registry */
    int coordinates;   /* that it takes before t */
    const char *role;  /* as in "velocity" */
    const char *where; /* of its statement */
};

wh_interpreter *wh_interpreter_new(const char *case_path);
void wh_interpreter_free(wh_interpreter *interpreter);
wh_interpreter *wh_interpreter_of(lua_State *lua);

/** Runs `work`, and turns a Lua error into a status. A message that names no line gets one, from
 *  the running script or else from `where`. Leaves Lua's stack as it was. */
typedef void wh_lua_work(lua_State *lua, void *context);
wh_status wh_protect(lua_State *lua, wh_lua_work *work, void *context, const char *where,
                     wh_error *err);

/** Pushes and returns "file:line" of the script's line that is running. */
const char *wh_push_where(lua_State *lua);

/** Raises "where: message". A NULL `where` is the line that is running. */
__attribute__((format(printf, 3, 4))) _Noreturn void wh_raise(lua_State *lua, const char *where,
                                                              const char *format, ...);
/** Raises `err`, if `status` is a failure. */
void wh_raise_failure(lua_State *lua, const char *where, wh_status status, const wh_error *err);

/** Raises "where: `complaint` 'wrong'", with a suggestion from `valid`, which it frees. */
_Noreturn void wh_raise_unknown(lua_State *lua, const char *where, const char *complaint,
                                const char *wrong, GPtrArray *valid);

/** The keys of a table that are strings, sorted. They live as long as the table holds them. */
GPtrArray *wh_string_keys(lua_State *lua, int index);

/* Memory that lives as long as the case, and is released in reverse order. */
void *wh_keep(lua_State *lua, void *memory, GDestroyNotify release);
__attribute__((format(printf, 2, 3))) const char *wh_keep_text(lua_State *lua, const char *format,
                                                               ...);
#define WH_KEEP_NEW(lua, type, count) ((type *)wh_keep(lua, g_new0(type, count), g_free))
wh_script_function *wh_keep_function(lua_State *lua, int index, int coordinates, const char *role,
                                     const char *where);

/** Pushes the function and its arguments, and calls it. `point` may be NULL if it takes no
 *  coordinates. Returns the number of results. */
int wh_call_at(lua_State *lua, const wh_script_function *function, const double *point,
               double time);

/** Pushes and returns a path of the script's as the program must open it: relative to the case,
 *  unless it came from the command line. */
const char *wh_push_path(lua_State *lua, const char *path);

/** Pushes and returns a value as a message would show it, as in `the string "fast"`. */
const char *wh_push_description(lua_State *lua, int index);
