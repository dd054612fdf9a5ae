/* Records the statements as a script makes them, and finds each one's form afterwards. */
#include "case/reader.h"

enum { MAX_STATEMENTS = 100000 }; /* of one name */

/* Pushes the list of the statements of that name: each one's table, then its place. */
static size_t push_records(lua_State *lua, const char *name) {
    luaL_getsubtable(lua, LUA_REGISTRYINDEX, "whorl.statements");
    luaL_getsubtable(lua, -1, name);
    lua_remove(lua, -2);
    return lua_rawlen(lua, -1) / 2;
}

/* Its upvalue is the statement's first form. */
static int record(lua_State *lua) {
    const wh_form *form = lua_touserdata(lua, lua_upvalueindex(1));
    if (wh_interpreter_of(lua)->script_has_ended) {
        wh_raise(lua, NULL, "%s comes too late: the case is already set up", form->statement);
    }
    wh_push_argument(lua, form->statement);
    const lua_Integer count = (lua_Integer)push_records(lua, form->statement);
    if (count > 0 && !form->repeats) {
        lua_rawgeti(lua, -1, 2);
        wh_raise(lua, NULL, "%s is given twice; join this with the one at %s", form->statement,
                 lua_tostring(lua, -1));
    }
    if (count == MAX_STATEMENTS) {
        wh_raise(lua, NULL, "a case may have %d %s statements", MAX_STATEMENTS, form->statement);
    }
    lua_pushvalue(lua, 2);
    lua_rawseti(lua, -2, 2 * count + 1);
    wh_push_where(lua);
    lua_rawseti(lua, -2, 2 * count + 2);
    return 0;
}

static const wh_form *first_form(const char *name) {
    const wh_form *form = wh_forms;
    while (!g_str_equal(form->statement, name)) form++;
    return form;
}

void wh_define_statements(lua_State *lua) {
    for (const wh_form *form = wh_forms; form->statement; form++) {
        if (form->is_shape || form != first_form(form->statement)) continue;
        lua_pushlightuserdata(lua, (void *)form);
        lua_pushcclosure(lua, record, 1);
        lua_setglobal(lua, form->statement);
    }
}

size_t wh_statement_count(const wh_reader *reader, const char *name) {
    const size_t count = push_records(reader->lua, name);
    lua_pop(reader->lua, 1);
    return count;
}

/* The first item is on top of the stack. */
static bool suits(const wh_form *form, lua_State *lua) {
    const int type = lua_type(lua, -1);
    switch (form->items) {
    case WH_ITEMS_KIND:
        return type == LUA_TSTRING && g_str_equal(lua_tostring(lua, -1), form->kind);
    case WH_ITEMS_FUNCTION: return type == LUA_TFUNCTION;
    case WH_ITEMS_NONE: return type == LUA_TNIL;
    default: return true;
    }
}

static const wh_form *find_form(const wh_table *table) {
    lua_State *lua = table->lua;
    const wh_form *first = first_form(table->what), *end = first;
    for (; g_strcmp0(end->statement, table->what) == 0; end++) {
        if (suits(end, lua)) return end;
    }
    if (first->items != WH_ITEMS_KIND) return first;
    if (lua_type(lua, -1) != LUA_TSTRING) {
        wh_refuse(table, "its first item must name its kind, as in %s { \"%s\", ... }", table->what,
                  first->kind);
    }
    const char *complaint = wh_keep_text(lua, "%s has no kind", table->what);
    GPtrArray *kinds = g_ptr_array_new();
    for (const wh_form *form = first; form < end; form++) {
        if (form->kind) g_ptr_array_add(kinds, (void *)form->kind);
    }
    wh_raise_unknown(lua, table->where, complaint, lua_tostring(lua, -1), kinds);
}

static const wh_plugin *find_plugin(const wh_reader *reader, const wh_statement *statement,
                                    const char *name) {
    lua_State *lua = reader->lua;
    if (lua_type(lua, -1) == LUA_TSTRING) {
        name = lua_tostring(lua, -1);
    } else if (!name || !lua_isnil(lua, -1)) {
        wh_refuse(&statement->table,
                  "its first item must be a plugin's name, not %s; `whorl plugins` lists them",
                  wh_push_description(lua, -1));
    }
    const wh_plugin *plugin = NULL;
    wh_error err;
    const wh_status status =
        wh_registry_find(reader->registry, statement->form->role, name, &plugin, &err);
    wh_raise_failure(lua, statement->table.where, status, &err);
    return plugin;
}

wh_statement wh_open_statement(const wh_reader *reader, const char *name, size_t index,
                               const char *default_plugin) {
    lua_State *lua = reader->lua;
    const wh_case *spec = reader->spec;
    wh_statement statement = {.table = {lua, 2, name, spec->path, spec->model.dimension}};
    lua_settop(lua, 0);
    if (index < push_records(lua, name)) {
        lua_rawgeti(lua, 1, 2 * (lua_Integer)index + 1);
        lua_rawgeti(lua, 1, 2 * (lua_Integer)index + 2);
        statement.table.where = wh_pop_text(&statement.table, "where");
    } else {
        lua_newtable(lua);
    }
    lua_rawgeti(lua, statement.table.index, 1);
    statement.form = find_form(&statement.table);
    const char *kind = statement.form->kind;
    if (statement.form->items == WH_ITEMS_PLUGIN) {
        statement.plugin = find_plugin(reader, &statement, default_plugin);
        kind = statement.plugin->name;
    }
    if (kind) statement.table.what = wh_keep_text(lua, "%s '%s'", name, kind);
    lua_pop(lua, 1);
    wh_check_form(&statement.table, statement.form, statement.plugin);
    return statement;
}
