#include "case/repeatable.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

/* Both replacements have Lua's own math.randomseed and math.random as upvalues. */
static void seed_generator(lua_State *lua, lua_Integer stream) {
    wh_interpreter *interpreter = wh_interpreter_of(lua);
    lua_pushvalue(lua, lua_upvalueindex(1));
    lua_pushinteger(lua, interpreter->random.seed);
    lua_pushinteger(lua, stream);
    lua_call(lua, 2, 0);
    interpreter->random.moved = false;
}

static int set_seed(lua_State *lua) {
    const double number = luaL_optnumber(lua, 1, 0);
    lua_Integer *seed = &wh_interpreter_of(lua)->random.seed;
    int whole = 0;
    *seed = lua_tointegerx(lua, 1, &whole);
    if (!whole) memcpy(seed, &number, sizeof *seed);
    seed_generator(lua, luaL_optinteger(lua, 2, 0));
    return 0;
}

static int draw(lua_State *lua) {
    const wh_interpreter *interpreter = wh_interpreter_of(lua);
    if (interpreter->random.moved) {
        seed_generator(lua, (lua_Integer)XXH3_64bits(interpreter->random.place,
                                                     sizeof interpreter->random.place));
    }
    lua_pushvalue(lua, lua_upvalueindex(2));
    lua_insert(lua, 1);
    lua_call(lua, lua_gettop(lua) - 1, 1);
    return 1;
}

typedef struct ranked_key {
    int type;
    double number;
    const char *text;
    lua_Integer position; /* in Lua's own order, which for strings changes from run to run */
} ranked_key;

static int by_rank(const void *first, const void *second) {
    const ranked_key *a = first, *b = second;
    if (a->type != b->type) return a->type - b->type;
    if (a->type == LUA_TSTRING) return strcmp(a->text, b->text);
    if (a->number != b->number) return a->number < b->number ? -1 : 1;
    return a->position < b->position ? -1 : 1;
}

/* Upvalues: the keys, their ranking, and how many have been visited. */
static int next_ranked(lua_State *lua) {
    const ranked_key *ranking = lua_touserdata(lua, lua_upvalueindex(2));
    const lua_Integer count = (lua_Integer)lua_rawlen(lua, lua_upvalueindex(1));
    luaL_checktype(lua, 1, LUA_TTABLE);
    for (lua_Integer at = lua_tointeger(lua, lua_upvalueindex(3)); at < count; at++) {
        lua_settop(lua, 1);
        lua_rawgeti(lua, lua_upvalueindex(1), ranking[at].position);
        lua_pushvalue(lua, -1);
        if (lua_rawget(lua, 1) == LUA_TNIL) continue; // removed during the loop
        lua_pushinteger(lua, at + 1);
        lua_replace(lua, lua_upvalueindex(3));
        return 2;
    }
    return 0;
}

static int ordered_pairs(lua_State *lua) {
    if (luaL_getmetafield(lua, 1, "__pairs") != LUA_TNIL) {
        lua_pushvalue(lua, 1);
        lua_call(lua, 1, 3);
        return 3;
    }
    luaL_checktype(lua, 1, LUA_TTABLE);
    lua_settop(lua, 1);
    lua_newtable(lua);
    lua_Integer count = 0;
    for (lua_pushnil(lua); lua_next(lua, 1); lua_pop(lua, 1)) {
        lua_pushvalue(lua, -2);
        lua_rawseti(lua, 2, ++count);
    }
    ranked_key *ranking = lua_newuserdatauv(lua, (size_t)count * sizeof *ranking, 0);
    for (lua_Integer k = 0; k < count; k++) {
        const int type = lua_rawgeti(lua, 2, k + 1);
        ranking[k] = (ranked_key){type, type == LUA_TNUMBER ? lua_tonumber(lua, -1) : 0,
                                  type == LUA_TSTRING ? lua_tostring(lua, -1) : "", k + 1};
        lua_pop(lua, 1);
    }
    qsort(ranking, (size_t)count, sizeof *ranking, by_rank);
    lua_pushinteger(lua, 0);
    lua_pushcclosure(lua, next_ranked, 3);
    lua_pushvalue(lua, 1);
    lua_pushnil(lua);
    return 3;
}

void wh_make_repeatable(lua_State *lua) {
    static const luaL_Reg replacements[] = {{"randomseed", set_seed}, {"random", draw}, {0}};
    lua_register(lua, "pairs", ordered_pairs);
    lua_getglobal(lua, "math");
    lua_getfield(lua, -1, "randomseed");
    lua_getfield(lua, -2, "random");
    luaL_setfuncs(lua, replacements, 2);
    lua_getfield(lua, -1, "randomseed");
    lua_call(lua, 0, 0);
    lua_pop(lua, 1);
}
