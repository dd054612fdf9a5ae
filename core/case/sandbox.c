#include "case/sandbox.h"

#include "base/comm.h"
#include "base/files.h"
#include "base/text.h"
#include "case/repeatable.h"

#include <lualib.h>
#include <stdlib.h>
#include <string.h>

static const size_t max_script_bytes = 256000000;

/* Every function here has three upvalues. */
#define ORIGINAL lua_upvalueindex(1) /* the library's function that it replaces */
#define TRUSTED lua_upvalueindex(2)
#define OUT_DIR lua_upvalueindex(3) /* or nil */

static int call_original(lua_State *lua) {
    lua_pushvalue(lua, ORIGINAL);
    lua_insert(lua, 1);
    lua_call(lua, lua_gettop(lua) - 1, LUA_MULTRET);
    return lua_gettop(lua);
}

/* Loading Lua. */

wh_status wh_read_script(const char *path, const char *kind, char **text, wh_error *err) {
    g_autofree char *bytes = NULL;
    size_t size = 0;
    WH_TRY(wh_read_file(path, kind, max_script_bytes, &bytes, &size, err));
    return wh_decode_text(bytes, size, path, text, err);
}

/* Pushes the function, or else the error. `name` is "@" and the path. */
static bool compile(lua_State *lua, const char *text, const char *name) {
    if (text[0] == '#') text += strcspn(text, "\n"); // as in "#!/usr/bin/env ..."
    if (luaL_loadbufferx(lua, text, strlen(text), name, "t") == LUA_OK) return true;
    if (strstr(lua_tostring(lua, -1), "near '<\\")) { // how Lua shows a byte that is not ASCII
        lua_pushliteral(lua, "; outside strings and comments Lua allows only ASCII, so look for a "
                             "curly quote, a dash, an accent or a no-break space");
        lua_concat(lua, 2);
    }
    return false;
}

void wh_push_chunk(lua_State *lua, const char *text, const char *path) {
    if (!compile(lua, text, lua_pushfstring(lua, "@%s", path))) lua_error(lua);
}

static bool compile_file(lua_State *lua, const char *path) {
    const char *name = lua_pushfstring(lua, "@%s", path);
    char *text = NULL;
    wh_error err;
    if (wh_read_script(path, "Lua file", &text, &err) != WH_OK) {
        lua_pushstring(lua, err.message);
        return false;
    }
    const bool compiled = compile(lua, text, name);
    g_free(text);
    return compiled;
}

static int load_file(lua_State *lua) {
    const bool has_environment = !lua_isnone(lua, 3);
    if (!compile_file(lua, wh_push_path(lua, luaL_checkstring(lua, 1)))) {
        lua_pushnil(lua);
        lua_insert(lua, -2);
        return 2;
    }
    if (has_environment) {
        lua_pushvalue(lua, 3);
        lua_setupvalue(lua, -2, 1);
    }
    return 1;
}

static int do_file(lua_State *lua) {
    if (!compile_file(lua, wh_push_path(lua, luaL_checkstring(lua, 1)))) return lua_error(lua);
    const int base = lua_gettop(lua) - 1;
    lua_call(lua, 0, LUA_MULTRET);
    return lua_gettop(lua) - base;
}

/* Crafted bytecode could break out of Lua. */
static int load_text(lua_State *lua) {
    if (lua_gettop(lua) < 3) lua_settop(lua, 3);
    lua_pushliteral(lua, "t");
    lua_replace(lua, 3);
    return call_original(lua);
}

/* Lua's own searcher, but with package.path relative to the case. Its upvalue is `package`. */
static int search_beside_case(lua_State *lua) {
    const char *name = luaL_gsub(lua, luaL_checkstring(lua, 1), ".", "/");
    lua_getfield(lua, lua_upvalueindex(1), "path");
    const char *patterns = luaL_checkstring(lua, -1);
    const int top = lua_gettop(lua);
    for (const char *next = patterns; *next; next += strspn(next, ";")) {
        const size_t length = strcspn(next, ";");
        const char *pattern = lua_pushlstring(lua, next, length);
        const char *path = wh_push_path(lua, luaL_gsub(lua, pattern, "?", name));
        if (g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
            if (!compile_file(lua, path)) return lua_error(lua);
            lua_pushstring(lua, path);
            return 2;
        }
        lua_settop(lua, top);
        next += length;
    }
    lua_pushfstring(lua, "no Lua file '%s' beside the case%s", luaL_gsub(lua, patterns, "?", name),
                    lua_toboolean(lua, TRUSTED) ? "" : " (native modules need --trust)");
    return 1;
}

/* Files. */

/* Follows every link in the folders, and refuses one as the file itself. */
static bool lies_in(const char *path, const char *folder) {
    g_autofree char *parent = g_path_get_dirname(path);
    g_autofree char *leaf = g_path_get_basename(path);
    g_autofree char *real_parent = realpath(parent, NULL);
    g_autofree char *real_folder = realpath(folder, NULL);
    if (!real_parent || !real_folder || g_str_has_suffix(path, "/") || g_str_equal(leaf, "..") ||
        g_file_test(path, G_FILE_TEST_IS_SYMLINK)) {
        return false;
    }
    const size_t length = strlen(real_folder);
    return g_str_has_prefix(real_parent, real_folder) &&
           (real_parent[length] == '\0' || real_parent[length] == '/');
}

static void resolve_argument(lua_State *lua, int index) {
    wh_push_path(lua, luaL_checkstring(lua, index));
    lua_replace(lua, index);
}

static void resolve_for_writing(lua_State *lua, int index) {
    resolve_argument(lua, index);
    const char *path = lua_tostring(lua, index), *out_dir = lua_tostring(lua, OUT_DIR);
    wh_error err;
    if (out_dir) wh_raise_failure(lua, NULL, wh_make_folder(out_dir, &err), &err);
    if (lua_toboolean(lua, TRUSTED) || (out_dir && lies_in(path, out_dir))) return;
    wh_raise(lua, NULL,
             "'%s' is outside the --out folder, and changing it needs --trust; output_path(name) "
             "gives a path inside",
             path);
}

static void write_on_first_rank(lua_State *lua) {
    resolve_for_writing(lua, 1);
    if (wh_rank() == 0) return;
    lua_pushliteral(lua, "/dev/null");
    lua_replace(lua, 1);
}

static int open_file(lua_State *lua) {
    if (strpbrk(luaL_optstring(lua, 2, "r"), "wa+")) {
        write_on_first_rank(lua);
    } else {
        resolve_argument(lua, 1);
    }
    return call_original(lua);
}

static int read_from(lua_State *lua) {
    if (lua_isstring(lua, 1)) resolve_argument(lua, 1);
    return call_original(lua);
}

static int write_to(lua_State *lua) {
    if (lua_isstring(lua, 1)) write_on_first_rank(lua);
    return call_original(lua);
}

static int on_first_rank(lua_State *lua) {
    if (wh_rank() == 0) return call_original(lua);
    lua_pushboolean(lua, true);
    return 1;
}

static int change_files(lua_State *lua) {
    for (int index = 1; index <= lua_gettop(lua); index++) resolve_for_writing(lua, index);
    return on_first_rank(lua);
}

static int output_path(lua_State *lua) {
    const char *name = luaL_checkstring(lua, 1), *out_dir = lua_tostring(lua, OUT_DIR);
    if (!out_dir) wh_raise(lua, NULL, "this command has no --out folder");
    lua_pushfstring(lua, "%s/%s", out_dir, name);
    return 1;
}

/* What is barred. */

static int if_trusted(lua_State *lua) {
    if (lua_toboolean(lua, TRUSTED)) return call_original(lua);
    wh_raise(lua, NULL,
             "running commands, loading native code, the debug library and temporary files need "
             "--trust; pass it only if you trust this case");
}

static int never(lua_State *lua) {
    wh_raise(lua, NULL, "a case can neither exit nor set the locale; error(message) ends it");
}

static void push_guarded(lua_State *lua, lua_CFunction guard, const wh_load_options *options) {
    lua_pushboolean(lua, options->trust);
    lua_pushstring(lua, options->out_dir);
    lua_pushcclosure(lua, guard, 3);
}

static void guard_debug_library(lua_State *lua, const wh_load_options *options) {
    lua_getglobal(lua, "debug");
    for (lua_pushnil(lua); lua_next(lua, -2);) {
        push_guarded(lua, if_trusted, options);
        lua_setfield(lua, -3, lua_tostring(lua, -2));
    }
    lua_pop(lua, 1);
}

static void search_modules_beside_case(lua_State *lua, const wh_load_options *options) {
    lua_getglobal(lua, "package");
    lua_pushliteral(lua, "?.lua;?/init.lua");
    lua_setfield(lua, -2, "path");
    lua_getfield(lua, -1, "searchers");
    lua_pushvalue(lua, -2);
    push_guarded(lua, search_beside_case, options);
    lua_rawseti(lua, -2, 2);
    for (int native = 4; native > 2 && !options->trust; native--) {
        lua_pushnil(lua);
        lua_rawseti(lua, -2, native);
    }
    lua_pop(lua, 2);
}

static void silence_io_write(lua_State *lua) {
    lua_getglobal(lua, "io");
    lua_getfield(lua, -1, "output");
    lua_pushliteral(lua, "/dev/null");
    lua_call(lua, 1, 1);
    lua_setfield(lua, -2, "stdout");
    lua_pop(lua, 1);
}

void wh_open_sandbox(lua_State *lua, const wh_load_options *options) {
    static const struct {
        const char *library, *name;
        lua_CFunction guard;
    } guards[] = {
        {"_G", "print", on_first_rank},
        {"_G", "load", load_text},
        {"_G", "loadfile", load_file},
        {"_G", "dofile", do_file},
        {"_G", "output_path", output_path},
        {"package", "loadlib", if_trusted},
        {"io", "open", open_file},
        {"io", "lines", read_from},
        {"io", "input", read_from},
        {"io", "output", write_to},
        {"io", "popen", if_trusted},
        {"io", "tmpfile", if_trusted},
        {"os", "remove", change_files},
        {"os", "rename", change_files},
        {"os", "execute", if_trusted},
        {"os", "tmpname", if_trusted},
        {"os", "exit", never},
        {"os", "setlocale", never},
    };
    wh_load_options settings = *options;
    if (options->out_dir) {
        settings.out_dir = wh_keep(lua, g_canonicalize_filename(options->out_dir, NULL), g_free);
    }
    luaL_openlibs(lua);
    if (wh_rank() != 0) silence_io_write(lua);
    for (size_t g = 0; g < G_N_ELEMENTS(guards); g++) {
        lua_getglobal(lua, guards[g].library);
        lua_getfield(lua, -1, guards[g].name);
        push_guarded(lua, guards[g].guard, &settings);
        lua_setfield(lua, -2, guards[g].name);
        lua_pop(lua, 1);
    }
    if (!options->trust) guard_debug_library(lua, &settings);
    search_modules_beside_case(lua, &settings);
    wh_make_repeatable(lua);
}
