#include "case/script.h"

#include "case/repeatable.h"
#include "case/table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_RESULT_DEPTH = 4, MAX_RESULTS = 100000 };

/* Names in Lua's registry. */
static const char cell_type[] = "whorl.cell", sample_type[] = "whorl.sample",
                  slots_key[] = "whorl.slots";

/* A sample's numbers are its slots: first its position, then its values. */
static double slot_value(const wh_sample *sample, lua_Integer slot) {
    return slot < 3 ? sample->position[slot] : sample->value[slot - 3];
}

static const char *slot_name(int slot) {
    return slot < 3 ? wh_axis_names[slot] : wh_quantity_name((wh_quantity)(slot - 3));
}

static int refuse_name(lua_State *lua) {
    const char *name = luaL_tolstring(lua, 2, NULL);
    lua_getfield(lua, LUA_REGISTRYINDEX, slots_key);
    wh_raise_unknown(lua, NULL, "a cell or sample has no", name, wh_string_keys(lua, -1));
}

/* A cell is no table, since filling one would cost more than a usual integrand. */
static int read_cell(lua_State *lua) {
    lua_pushvalue(lua, 2);
    if (lua_rawget(lua, lua_upvalueindex(1)) == LUA_TNIL) return refuse_name(lua);
    const lua_Integer slot = lua_tointeger(lua, -1);
    const double value = slot_value(lua_touserdata(lua, 1), slot);
    if (slot == 3 + WH_LEVEL) {
        lua_pushinteger(lua, (lua_Integer)value);
    } else {
        lua_pushnumber(lua, value);
    }
    return 1;
}

static void define_types(lua_State *lua) {
    if (!luaL_newmetatable(lua, cell_type)) return;
    lua_pushboolean(lua, false);
    lua_setfield(lua, -2, "__metatable");
    lua_newtable(lua);
    for (int slot = 0; slot < 3 + WH_QUANTITY_COUNT; slot++) {
        lua_pushinteger(lua, slot);
        lua_setfield(lua, -2, slot_name(slot));
    }
    lua_pushvalue(lua, -1);
    lua_setfield(lua, LUA_REGISTRYINDEX, slots_key);
    lua_pushcclosure(lua, read_cell, 1);
    lua_setfield(lua, -2, "__index");
    luaL_newmetatable(lua, sample_type);
    lua_pushcfunction(lua, refuse_name);
    lua_setfield(lua, -2, "__index");
}

/* The methods of `run` have this as their upvalue. */
typedef struct run_handle {
    const wh_run_view *view; /* NULL once the measure has returned, and within an integrand */
    int dimension;
} run_handle;

static run_handle *open_handle(lua_State *lua, const char *method) {
    run_handle *handle = lua_touserdata(lua, lua_upvalueindex(1));
    if (!lua_istable(lua, 1)) wh_raise(lua, NULL, "write run:%s(...), with a colon", method);
    if (handle->view) return handle;
    wh_raise(lua, NULL, "run:%s works only in a measure's function, and outside run:integrate",
             method);
}

static int run_sample(lua_State *lua) {
    const run_handle *handle = open_handle(lua, "sample");
    wh_sample sample = {0};
    for (int a = 0; a < handle->dimension; a++) {
        sample.position[a] = luaL_checknumber(lua, 2 + a);
        luaL_argcheck(lua, isfinite(sample.position[a]), 2 + a, "not a finite number");
    }
    handle->view->sample(handle->view->context, &sample);
    lua_createtable(lua, 0, 4 + WH_QUANTITY_COUNT);
    for (int slot = 0; slot < 3 + WH_QUANTITY_COUNT; slot++) {
        lua_pushnumber(lua, slot < 3 || sample.found ? slot_value(&sample, slot) : NAN);
        lua_setfield(lua, -2, slot_name(slot));
    }
    if (sample.found) {
        lua_pushinteger(lua, lround(sample.value[WH_LEVEL]));
        lua_setfield(lua, -2, wh_quantity_name(WH_LEVEL));
    }
    lua_pushboolean(lua, sample.found != 0);
    lua_setfield(lua, -2, "fluid");
    luaL_setmetatable(lua, sample_type);
    return 1;
}

struct wh_integrand {
    lua_State *lua;
    int reference;
    const char *where;
    double time;
    const wh_sample *cell;
    double *values;
    int count;
};

static void evaluate_integrand(lua_State *lua, void *context) {
    wh_integrand *integrand = context;
    lua_rawgeti(lua, LUA_REGISTRYINDEX, integrand->reference);
    *(wh_sample *)lua_newuserdatauv(lua, sizeof(wh_sample), 0) = *integrand->cell;
    luaL_setmetatable(lua, cell_type);
    wh_move_random(wh_interpreter_of(lua), integrand->cell->position, 3, integrand->time);
    lua_call(lua, 1, LUA_MULTRET);
    integrand->count = lua_gettop(lua);
    luaL_checkstack(lua, LUA_MINSTACK, "too many results");
    if (integrand->count > WH_MAX_INTEGRANDS) {
        wh_raise(lua, integrand->where, "run:integrate sums at most %d numbers at once",
                 WH_MAX_INTEGRANDS);
    }
    for (int k = 0; k < MAX(integrand->count, 1); k++) {
        if (lua_type(lua, k + 1) != LUA_TNUMBER) {
            wh_raise(lua, integrand->where,
                     "the function given to run:integrate must return numbers, not %s",
                     wh_push_description(lua, k + 1));
        }
        integrand->values[k] = lua_tonumber(lua, k + 1);
    }
}

wh_status wh_integrand_evaluate(wh_integrand *integrand, const wh_sample *cell,
                                double values[WH_MAX_INTEGRANDS], int *count, wh_error *err) {
    memset(values, 0, WH_MAX_INTEGRANDS * sizeof *values);
    integrand->cell = cell;
    integrand->values = values;
    WH_TRY(wh_protect(integrand->lua, evaluate_integrand, integrand, integrand->where, err));
    *count = integrand->count;
    return WH_OK;
}

static int run_integrate(lua_State *lua) {
    run_handle *handle = open_handle(lua, "integrate");
    const wh_run_view *view = handle->view;
    luaL_checktype(lua, 2, LUA_TFUNCTION);
    luaL_checkstack(lua, 2 * WH_MAX_INTEGRANDS, NULL);
    wh_integrand integrand = {.lua = lua, .where = wh_push_where(lua), .time = view->time};
    lua_pushvalue(lua, 2);
    integrand.reference = luaL_ref(lua, LUA_REGISTRYINDEX);
    double sums[WH_MAX_INTEGRANDS] = {0};
    int count = 0;
    wh_error err;
    handle->view = NULL;
    const wh_status status = view->integrate(view->context, &integrand, sums, &count, &err);
    handle->view = view;
    luaL_unref(lua, LUA_REGISTRYINDEX, integrand.reference);
    wh_move_random(wh_interpreter_of(lua), sums, 3, view->time); // the same on every rank again
    wh_raise_failure(lua, NULL, status, &err);
    count = MAX(count, 1);
    for (int k = 0; k < count; k++) lua_pushnumber(lua, sums[k]);
    return count;
}

static int refuse_run_name(lua_State *lua) {
    luaL_checktype(lua, 1, LUA_TTABLE);
    const char *name = luaL_tolstring(lua, 2, NULL);
    wh_raise_unknown(lua, NULL, "run has no", name, wh_string_keys(lua, 1));
}

typedef struct measuring {
    const wh_measure *measure;
    const wh_run_view *view;
    run_handle *handle;
    int handle_reference; /* keeps it alive until it has been closed */
    GArray *numbers;
} measuring;

static void push_run(lua_State *lua, measuring *job) {
    static const luaL_Reg methods[] = {{"sample", run_sample}, {"integrate", run_integrate}, {0}};
    lua_newtable(lua);
    lua_pushnumber(lua, job->view->time);
    lua_setfield(lua, -2, "time");
    run_handle *handle = lua_newuserdatauv(lua, sizeof *handle, 0);
    *handle = (run_handle){job->view, job->measure->function->coordinates};
    lua_pushvalue(lua, -1);
    job->handle_reference = luaL_ref(lua, LUA_REGISTRYINDEX);
    job->handle = handle;
    luaL_setfuncs(lua, methods, 1);
    lua_newtable(lua);
    lua_pushcfunction(lua, refuse_run_name);
    lua_setfield(lua, -2, "__index");
    lua_setmetatable(lua, -2);
}

/* Collects the numbers in the value on top of the stack. The outermost has no `name`. */
static void collect(lua_State *lua, measuring *job, const char *name, int depth) {
    if (depth > MAX_RESULT_DEPTH || job->numbers->len > MAX_RESULTS) {
        wh_raise(lua, job->measure->where, "a measure may give %d numbers, in tables %d deep",
                 MAX_RESULTS, MAX_RESULT_DEPTH);
    }
    if (lua_type(lua, -1) == LUA_TNUMBER) {
        g_autofree char *valid = g_utf8_make_valid(name ? name : "value", -1);
        const wh_named_number number = {g_intern_string(valid), lua_tonumber(lua, -1)};
        g_array_append_val(job->numbers, number);
    }
    if (!lua_istable(lua, -1)) return;
    const int table = lua_gettop(lua);
    for (lua_pushnil(lua); lua_next(lua, table); lua_settop(lua, table + 1)) {
        if (!lua_isstring(lua, table + 1)) continue;
        const char *key = luaL_tolstring(lua, table + 1, NULL);
        const char *inner = name ? lua_pushfstring(lua, "%s.%s", name, key) : key;
        lua_pushvalue(lua, table + 2);
        collect(lua, job, inner, depth + 1);
    }
}

static void call_measure(lua_State *lua, void *context) {
    measuring *job = context;
    define_types(lua);
    lua_rawgeti(lua, LUA_REGISTRYINDEX, job->measure->function->reference);
    push_run(lua, job);
    wh_move_random(wh_interpreter_of(lua), NULL, 0, job->view->time);
    lua_call(lua, 1, 1);
    if (!lua_istable(lua, -1) && !lua_isnil(lua, -1) && lua_type(lua, -1) != LUA_TNUMBER) {
        wh_raise(lua, job->measure->where, "a measure's function must return a table, not %s",
                 wh_push_description(lua, -1));
    }
    collect(lua, job, NULL, 0);
}

static int by_name(const void *a, const void *b) {
    return strcmp(((const wh_named_number *)a)->name, ((const wh_named_number *)b)->name);
}

wh_status wh_script_measure(const wh_measure *measure, const wh_run_view *run,
                            wh_named_number **numbers, size_t *count, wh_error *err) {
    lua_State *lua = measure->function->interpreter->lua;
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(wh_named_number));
    measuring job = {.measure = measure, .view = run, .numbers = found};
    const wh_status status = wh_protect(lua, call_measure, &job, measure->where, err);
    if (job.handle) {
        job.handle->view = NULL;
        luaL_unref(lua, LUA_REGISTRYINDEX, job.handle_reference);
    }
    WH_TRY(status);
    g_array_sort(found, by_name);
    *numbers = g_array_steal(found, count);
    return WH_OK;
}
