#include "case/globals.h"

#include <math.h>
#include <string.h>

/* Tables in Lua's registry, by parameter name. */
static const char given_key[] = "whorl.given", asked_key[] = "whorl.asked";

static void push_number(lua_State *lua, const char *name, const char *text, bool integer_default) {
    if (lua_stringtonumber(lua, text) == 0 || !isfinite(lua_tonumber(lua, -1))) {
        wh_raise(lua, NULL, "parameter '%s' must be a number such as 2.5e-3, not '%s'", name, text);
    }
    int whole = 0;
    const lua_Integer integer = lua_tointegerx(lua, -1, &whole);
    if (whole && integer_default) {
        lua_pushinteger(lua, integer);
    } else {
        lua_pushnumber(lua, lua_tonumber(lua, -1));
    }
    lua_remove(lua, -2);
}

static void push_boolean(lua_State *lua, const char *name, const char *text) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    for (size_t w = 0; w < G_N_ELEMENTS(words); w++) {
        if (g_ascii_strcasecmp(text, words[w]) == 0) {
            lua_pushboolean(lua, w % 2 == 1);
            return;
        }
    }
    wh_raise(lua, NULL, "parameter '%s' must be true or false, not '%s'", name, text);
}

/* Pushes `text`, read as the type of the value at `model`. */
static void push_like(lua_State *lua, int model, const char *name, const char *text) {
    switch (lua_type(lua, model)) {
    case LUA_TNUMBER: push_number(lua, name, text, lua_isinteger(lua, model)); break;
    case LUA_TBOOLEAN: push_boolean(lua, name, text); break;
    case LUA_TNIL:
    case LUA_TSTRING: lua_pushstring(lua, text); break;
    default: wh_raise(lua, NULL, "parameter '%s' cannot be given on the command line", name);
    }
}

static void push_list_like(lua_State *lua, int model, const char *name, const char *text) {
    static const char separators[] = "{}, ";
    lua_rawgeti(lua, model, 1);
    const int first_item = lua_gettop(lua);
    lua_newtable(lua);
    for (lua_Integer count = 1; *(text += strspn(text, separators)); count++) {
        const size_t length = strcspn(text, separators);
        push_like(lua, first_item, name, lua_pushlstring(lua, text, length));
        lua_rawseti(lua, -3, count);
        lua_pop(lua, 1);
        text += length;
    }
}

static int param(lua_State *lua) {
    const char *name = luaL_checkstring(lua, 1);
    lua_settop(lua, 2);
    lua_getfield(lua, LUA_REGISTRYINDEX, asked_key);
    lua_pushboolean(lua, true);
    lua_setfield(lua, -2, name);
    lua_getfield(lua, LUA_REGISTRYINDEX, given_key);
    if (lua_getfield(lua, -1, name) == LUA_TNIL) {
        lua_settop(lua, 2);
    } else if (lua_istable(lua, 2)) {
        push_list_like(lua, 2, name, lua_tostring(lua, -1));
    } else {
        push_like(lua, 2, name, lua_tostring(lua, -1));
    }
    return 1;
}

void wh_define_param(lua_State *lua, const char *const *given) {
    wh_interpreter *interpreter = wh_interpreter_of(lua);
    lua_newtable(lua);
    lua_setfield(lua, LUA_REGISTRYINDEX, asked_key);
    lua_newtable(lua);
    for (; given && *given; given++) {
        const char *equals = strchr(*given, '=');
        if (!equals) wh_raise(lua, NULL, "'%s' is not of the form name=value", *given);
        const char *value = wh_keep_text(lua, "%s", equals + 1);
        g_ptr_array_add(interpreter->given_values, (void *)value);
        lua_pushlstring(lua, *given, (size_t)(equals - *given));
        lua_pushstring(lua, value);
        lua_rawset(lua, -3);
    }
    lua_setfield(lua, LUA_REGISTRYINDEX, given_key);
    lua_register(lua, "param", param);
}

void wh_check_params_asked(lua_State *lua) {
    lua_getfield(lua, LUA_REGISTRYINDEX, asked_key);
    const int asked = lua_gettop(lua);
    lua_getfield(lua, LUA_REGISTRYINDEX, given_key);
    for (lua_pushnil(lua); lua_next(lua, asked + 1); lua_pop(lua, 2)) {
        const char *name = lua_tostring(lua, -2);
        if (lua_getfield(lua, asked, name) == LUA_TNIL) {
            wh_raise_unknown(lua, NULL, "the case asks for no parameter", name,
                             wh_string_keys(lua, asked));
        }
    }
    lua_pop(lua, 2);
}

/* The next two share an upvalue: the set of globals that were assigned, if only to nil. */
static int assign_global(lua_State *lua) {
    lua_pushvalue(lua, 2);
    lua_pushboolean(lua, true);
    lua_rawset(lua, lua_upvalueindex(1));
    lua_rawset(lua, 1);
    return 0;
}

static void add_visible_locals(lua_State *lua, GPtrArray *names) {
    lua_Debug frame;
    for (int level = 1; lua_getstack(lua, level, &frame); level++) {
        const char *name = NULL;
        for (int n = 1; (name = lua_getlocal(lua, &frame, n)); n++) {
            lua_pop(lua, 1);
            if (name[0] != '(') g_ptr_array_add(names, (void *)name); // Lua's own are in brackets
        }
    }
}

static int read_missing_global(lua_State *lua) {
    luaL_checktype(lua, 1, LUA_TTABLE);
    lua_pushvalue(lua, 2);
    if (lua_type(lua, 2) != LUA_TSTRING || lua_rawget(lua, lua_upvalueindex(1)) != LUA_TNIL) {
        return 0;
    }
    GPtrArray *names = wh_string_keys(lua, 1);
    add_visible_locals(lua, names);
    wh_raise_unknown(lua, NULL, "unknown name", lua_tostring(lua, 2), names);
}

void wh_forbid_unknown_globals(lua_State *lua) {
    static const luaL_Reg methods[] = {
        {"__newindex", assign_global}, {"__index", read_missing_global}, {0}};
    lua_pushglobaltable(lua);
    lua_newtable(lua);
    lua_newtable(lua);
    luaL_setfuncs(lua, methods, 1);
    lua_pushboolean(lua, false); // hides the methods, which trust their arguments
    lua_setfield(lua, -2, "__metatable");
    lua_setmetatable(lua, -2);
    lua_pop(lua, 1);
}
