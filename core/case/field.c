#include "case/field.h"

#include "case/table.h"

#include <math.h>

typedef struct evaluation {
    const wh_field *field;
    size_t count;
    const double (*points)[3];
    double time;
    double *values;
} evaluation;

/* Replaces a lone table among the results by its first few items. */
static int unpack_results(lua_State *lua, int results) {
    if (results != 1 || !lua_istable(lua, 1)) return results;
    const int items = (int)MIN(lua_rawlen(lua, 1), 4);
    for (int k = 1; k <= items; k++) lua_rawgeti(lua, 1, k);
    lua_remove(lua, 1);
    return items;
}

static bool take_results(lua_State *lua, int results, int components, double *values) {
    // A function that serves 2D and 3D may return a third component of zero.
    const bool flat = components == 2 && results == 3 && lua_type(lua, 3) == LUA_TNUMBER &&
                      lua_tonumber(lua, 3) == 0;
    if (results != components && !flat) return false;
    for (int k = 0; k < components; k++) {
        values[k] = lua_tonumber(lua, k + 1);
        if (lua_type(lua, k + 1) != LUA_TNUMBER || !isfinite(values[k])) return false;
    }
    return true;
}

static _Noreturn void refuse_results(lua_State *lua, int results, const evaluation *job,
                                     const double *point) {
    const wh_script_function *function = job->field->function;
    const char *returned = results == 0 ? "nil" : wh_push_description(lua, 1);
    for (int k = 2; k <= MIN(results, 4); k++) {
        returned = lua_pushfstring(lua, "%s, %s", returned, wh_push_description(lua, k));
    }
    const char *place =
        point ? wh_keep_text(lua, "%s, ", wh_point_text(lua, point, function->coordinates)) : "";
    lua_Debug about;
    lua_rawgeti(lua, LUA_REGISTRYINDEX, function->reference);
    lua_getinfo(lua, ">S", &about);
    wh_raise(lua, function->where,
             "'%s' must give %d finite number%s, but at %st = %g its function (%s:%d) returned %s",
             function->role, job->field->components, job->field->components > 1 ? "s" : "", place,
             job->time, about.short_src, about.linedefined, returned);
}

static void evaluate(lua_State *lua, void *context) {
    const evaluation *job = context;
    const wh_script_function *function = job->field->function;
    const int components = job->field->components;
    for (size_t p = 0; p < job->count; p++) {
        const double *point = function->coordinates > 0 ? job->points[p] : NULL;
        // A steady function cannot see the time, so neither may its random numbers.
        const double time = job->field->unsteady ? job->time : 0;
        const int results = unpack_results(lua, wh_call_at(lua, function, point, time));
        if (!take_results(lua, results, components, job->values + p * (size_t)components)) {
            refuse_results(lua, results, job, point);
        }
        lua_settop(lua, 0);
    }
}

wh_status wh_field_evaluate(const wh_field *field, size_t count, const double (*points)[3],
                            double time, double *values, wh_error *err) {
    if (field->function) {
        evaluation job = {field, count, points, time, values};
        return wh_protect(field->function->interpreter->lua, evaluate, &job, field->where, err);
    }
    for (size_t p = 0; p < count; p++) {
        for (int k = 0; k < field->components; k++) *values++ = field->constant[k];
    }
    return WH_OK;
}
