#include "case/shapes.h"

#include "geometry/build.h"

#include <math.h>

static const char shape_type[] = "whorl.shape";

/* A script's shape. Its one user value is a copy of its table. */
typedef struct description {
    const wh_form *form;
    const char *where;
    int nesting;
    int own_dimension;  /* what its numbers suggest */
    wh_shape *built[2]; /* in 2D and 3D, once needed */
} description;

typedef struct building {
    wh_table table;
    const wh_box *window; /* NULL before the domain is known */
    wh_shape *shape;
    wh_error err;
} building;

static wh_shape *build(lua_State *lua, int index, int dimension, const wh_box *window);

static wh_status build_ball(building *job) {
    double center[3] = {0};
    wh_get_point(&job->table, "center", center);
    const double radius = wh_get_number(&job->table, "radius", WH_POSITIVE, 0);
    return wh_shape_ball(job->table.dimension, center, radius, &job->shape, &job->err);
}

static wh_status build_box(building *job) {
    const wh_table *table = &job->table;
    wh_box box = {0};
    wh_push_key(table, "min");
    wh_pop_vector(table, "min", table->dimension, WH_MAYBE_INFINITE, box.min);
    wh_push_key(table, "max");
    wh_pop_vector(table, "max", table->dimension, WH_MAYBE_INFINITE, box.max);
    return wh_shape_box(table->dimension, &box, &job->shape, &job->err);
}

static wh_status build_cylinder(building *job) {
    double from[3] = {0}, to[3] = {0};
    wh_get_point(&job->table, "from", from);
    wh_get_point(&job->table, "to", to);
    const double radius = wh_get_number(&job->table, "radius", WH_POSITIVE, 0);
    return wh_shape_cylinder(job->table.dimension, from, to, radius, &job->shape, &job->err);
}

/* A polygon in 3D, and an STL file in 2D, may be placed with two numbers or with three. */
static void pop_plane_or_space_vector(const wh_table *table, const char *key, double vector[3]) {
    const size_t length = lua_istable(table->lua, -1) ? lua_rawlen(table->lua, -1) : 0;
    const bool is_polygon = g_str_equal(table->what, "polygon");
    const bool either = is_polygon == (table->dimension == 3);
    const int count = either && (length == 2 || length == 3) ? (int)length : table->dimension;
    wh_pop_vector(table, key, count, WH_FINITE, vector);
}

static wh_placement read_scale_and_shift(const wh_table *table) {
    wh_placement placement = WH_IN_PLACE;
    if (wh_push_key(table, "scale")) {
        if (lua_istable(table->lua, -1)) {
            pop_plane_or_space_vector(table, "scale", placement.scale);
        } else {
            placement.scale[0] = wh_pop_number(table, "scale", WH_POSITIVE);
            placement.scale[1] = placement.scale[2] = placement.scale[0];
        }
    }
    if (wh_push_key(table, "translate")) {
        pop_plane_or_space_vector(table, "translate", placement.translate);
    }
    return placement;
}

static wh_status build_polygon(building *job) {
    const wh_table *table = &job->table;
    wh_placement placement = read_scale_and_shift(table);
    placement.degrees = wh_get_number(table, "rotate", WH_FINITE, 0);
    if (wh_has(table, "file") == wh_has(table, "points")) {
        wh_refuse(table, "give either 'points' or 'file'");
    }
    const char *path = wh_get_path(table, "file");
    if (path) return wh_shape_airfoil(table->dimension, path, &placement, &job->shape, &job->err);
    const size_t count = wh_push_list(table, "points");
    if (count < 3) wh_refuse(table, "'points' must list at least 3 corners, each as { x, y }");
    double *xy = lua_newuserdatauv(table->lua, 2 * count * sizeof *xy, 0);
    for (size_t p = 0; p < count; p++) {
        char key[32];
        g_snprintf(key, sizeof key, "points[%zu]", p + 1);
        lua_rawgeti(table->lua, -2, (lua_Integer)p + 1);
        wh_pop_vector(table, key, 2, WH_FINITE, xy + 2 * p);
    }
    return wh_shape_polygon(table->dimension, xy, count, &placement, &job->shape, &job->err);
}

static void read_turn(const wh_table *table, wh_placement *placement) {
    lua_State *lua = table->lua;
    if (!wh_push_key(table, "rotate")) return;
    if (!lua_istable(lua, -1)) wh_refuse_value(table, "rotate", "as in { { 0, 0, 1 }, 90 }");
    wh_check_inner_keys(table, (const char *const[]){"axis", "degrees", NULL});
    if (wh_push_part(lua, "axis", 1) == LUA_TSTRING) {
        placement->axis[2] = 0;
        placement->axis[wh_pop_choice(table, "rotate.axis", wh_axis_names)] = 1;
    } else {
        wh_pop_vector(table, "rotate.axis", 3, WH_FINITE, placement->axis);
    }
    wh_push_part(lua, "degrees", 2);
    placement->degrees = wh_pop_number(table, "rotate.degrees", WH_FINITE);
}

static wh_status build_stl(building *job) {
    wh_placement placement = read_scale_and_shift(&job->table);
    read_turn(&job->table, &placement);
    return wh_shape_stl(job->table.dimension, wh_get_path(&job->table, "file"), &placement,
                        &job->shape, &job->err);
}

static double level_set_value(void *context, const double point[3]) {
    wh_script_function *function = context;
    wh_error *failure = &function->interpreter->level_set_failure;
    const wh_field field = {.components = 1, .function = function, .where = function->where};
    const double at[1][3] = {{point[0], point[1], point[2]}};
    double value = NAN;
    if (failure->status != WH_OK || wh_field_evaluate(&field, 1, at, 0, &value, failure) != WH_OK) {
        return NAN;
    }
    return value;
}

static wh_status build_level_set(building *job) {
    const wh_table *table = &job->table;
    if (!job->window) wh_refuse(table, "it has no bounds of its own; they depend on the domain");
    lua_rawgeti(table->lua, table->index, 1);
    const wh_level_set function = {
        .value = level_set_value,
        .context = wh_keep_function(table->lua, -1, table->dimension, "level_set", table->where),
        .window = *job->window,
    };
    return wh_shape_level_set(table->dimension, &function, &job->shape, &job->err);
}

/* The result stays on Lua's stack, and borrows from the parts' descriptions. */
static wh_shape **build_parts(const building *job, size_t *count) {
    lua_State *lua = job->table.lua;
    *count = lua_rawlen(lua, job->table.index);
    wh_shape **parts = lua_newuserdatauv(lua, *count * sizeof(wh_shape *), 0);
    for (size_t p = 0; p < *count; p++) {
        lua_rawgeti(lua, job->table.index, (lua_Integer)p + 1);
        parts[p] = build(lua, -1, job->table.dimension, job->window);
        lua_pop(lua, 1);
    }
    return parts;
}

static wh_status build_union(building *job) {
    size_t count = 0;
    wh_shape **parts = build_parts(job, &count);
    return wh_shape_union(parts, count, &job->shape, &job->err);
}

static wh_status build_difference(building *job) {
    size_t count = 0;
    wh_shape **parts = build_parts(job, &count);
    if (count < 2) wh_refuse(&job->table, "it needs a shape to keep and one to remove");
    if (count == 2) return wh_shape_difference(parts[0], parts[1], &job->shape, &job->err);
    wh_shape *removed = NULL;
    WH_TRY(wh_shape_union(parts + 1, count - 1, &removed, &job->err));
    const wh_status status = wh_shape_difference(parts[0], removed, &job->shape, &job->err);
    wh_shape_unref(removed);
    return status;
}

static wh_status build_outside(building *job) {
    size_t count = 0;
    wh_shape **parts = build_parts(job, &count);
    if (count != 1) wh_refuse(&job->table, "it takes one shape; join several with union");
    return wh_shape_outside(parts[0], &job->shape, &job->err);
}

typedef struct shape_kind {
    const char *name;
    wh_status (*build)(building *job);
    const char *point_key; /* whose length is the shape's own dimension, or NULL */
    int least_dimension;
} shape_kind;

static const shape_kind *kind_of(const wh_form *form) {
    static const shape_kind kinds[] = {
        {"circle", build_ball, "center", 2},
        {"sphere", build_ball, "center", 2},
        {"box", build_box, "min", 2},
        {"cylinder", build_cylinder, "from", 2},
        {"polygon", build_polygon, "translate", 2},
        {"stl", build_stl, NULL, 3},
        {"level_set", build_level_set, NULL, 2},
        {"union", build_union, NULL, 2},
        {"difference", build_difference, NULL, 2},
        {"outside", build_outside, NULL, 2},
    };
    const shape_kind *kind = kinds;
    while (!g_str_equal(kind->name, form->statement)) kind++;
    return kind;
}

/* The result belongs to the description at `index`. */
static wh_shape *build(lua_State *lua, int index, int dimension, const wh_box *window) {
    description *described = lua_touserdata(lua, index);
    wh_shape **built = &described->built[dimension - 2];
    if (*built) return *built;
    const int top = lua_gettop(lua);
    luaL_checkstack(lua, LUA_MINSTACK, NULL);
    lua_getiuservalue(lua, index, 1);
    building job = {
        .table = {lua, top + 1, described->form->statement, described->where, dimension},
        .window = window,
    };
    wh_raise_failure(lua, described->where, kind_of(described->form)->build(&job), &job.err);
    lua_settop(lua, top);
    *built = job.shape;
    return job.shape;
}

bool wh_is_shape(lua_State *lua, int index) { return luaL_testudata(lua, index, shape_type); }

static void unref_shape(void *shape) { wh_shape_unref(shape); }

const wh_shape *wh_pop_shape(const wh_table *table, const char *key, const wh_box *window) {
    lua_State *lua = table->lua;
    if (!wh_is_shape(lua, -1)) wh_refuse_value(table, key, "a shape, such as box { ... }");
    wh_shape *shape = build(lua, -1, table->dimension, window);
    lua_pop(lua, 1);
    return wh_keep(lua, wh_shape_ref(shape), unref_shape);
}

static void check_parts(const wh_table *table, description *whole) {
    lua_State *lua = table->lua;
    const lua_Integer count = MAX((lua_Integer)lua_rawlen(lua, table->index), 1);
    for (lua_Integer p = 1; p <= count; p++) {
        lua_rawgeti(lua, table->index, p);
        const description *part = luaL_testudata(lua, -1, shape_type);
        if (!part) {
            wh_refuse(table, "item %lld must be a shape, not %s", p, wh_push_description(lua, -1));
        }
        whole->own_dimension = MAX(whole->own_dimension, part->own_dimension);
        whole->nesting = MAX(whole->nesting, part->nesting + 1);
        lua_pop(lua, 1);
    }
    if (whole->nesting > WH_MAX_NESTING) {
        wh_refuse(table, "shapes are nested more than %d deep; list the parts in one union",
                  WH_MAX_NESTING);
    }
}

/* Its upvalue is the form. */
static int describe_shape(lua_State *lua) {
    const wh_form *form = lua_touserdata(lua, lua_upvalueindex(1));
    const shape_kind *kind = kind_of(form);
    wh_push_argument(lua, form->statement);
    const wh_table table = {lua, 2, form->statement, g_intern_string(wh_push_where(lua)), 0};
    description described = {form, table.where, .own_dimension = kind->least_dimension};
    wh_check_form(&table, form, NULL);
    if (form->items == WH_ITEMS_SHAPES) check_parts(&table, &described);
    if (form->items == WH_ITEMS_FUNCTION && lua_rawgeti(lua, table.index, 1) != LUA_TFUNCTION) {
        wh_refuse(&table, "it takes a function, not %s", wh_push_description(lua, -1));
    }
    if (kind->point_key && wh_push_key(&table, kind->point_key) && lua_rawlen(lua, -1) == 3) {
        described.own_dimension = 3;
    }
    *(description *)lua_newuserdatauv(lua, sizeof described, 1) = described;
    luaL_setmetatable(lua, shape_type);
    lua_pushvalue(lua, table.index);
    lua_setiuservalue(lua, -2, 1);
    return 1;
}

static int shape_bounds(lua_State *lua) {
    const int dimension = ((description *)luaL_checkudata(lua, 1, shape_type))->own_dimension;
    const wh_box bounds = wh_shape_bounds(build(lua, 1, dimension, NULL));
    for (int corner = 0; corner < 2; corner++) {
        lua_newtable(lua);
        for (int a = 0; a < dimension; a++) {
            lua_pushnumber(lua, corner == 0 ? bounds.min[a] : bounds.max[a]);
            lua_rawseti(lua, -2, a + 1);
        }
    }
    return 2;
}

static int release_shape(lua_State *lua) {
    description *described = lua_touserdata(lua, 1);
    for (int d = 0; d < 2; d++) wh_shape_unref(g_steal_pointer(&described->built[d]));
    return 0;
}

void wh_define_shapes(lua_State *lua) {
    luaL_newmetatable(lua, shape_type);
    lua_pushboolean(lua, false);
    lua_setfield(lua, -2, "__metatable");
    lua_pushcfunction(lua, release_shape);
    lua_setfield(lua, -2, "__gc");
    lua_newtable(lua);
    lua_pushcfunction(lua, shape_bounds);
    lua_setfield(lua, -2, "bounds");
    lua_setfield(lua, -2, "__index");
    lua_pop(lua, 1);
    for (const wh_form *form = wh_forms; form->statement; form++) {
        if (!form->is_shape) continue;
        lua_pushlightuserdata(lua, (void *)form);
        lua_pushcclosure(lua, describe_shape, 1);
        lua_setglobal(lua, form->statement);
    }
}
