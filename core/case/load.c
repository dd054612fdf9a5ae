#include "case/load.h"

#include "case/globals.h"
#include "case/reader.h"
#include "case/sandbox.h"
#include "case/script.h"
#include "case/shapes.h"

#include <string.h>
#include <xxhash.h>

typedef struct loaded_case {
    wh_case spec; /* first, so that its address is this struct's */
    wh_interpreter *interpreter;
    wh_registry *registry;
} loaded_case;

typedef struct loading {
    loaded_case *loaded;
    const char *text;
    const wh_load_options *options;
} loading;

static void run_script(lua_State *lua, const loading *job) {
    wh_open_sandbox(lua, job->options);
    wh_define_param(lua, job->options->params);
    wh_define_statements(lua);
    wh_define_shapes(lua);
    wh_forbid_unknown_globals(lua);
    wh_push_chunk(lua, job->text, job->loaded->spec.path);
    lua_call(lua, 0, 0);
    job->loaded->interpreter->script_has_ended = true;
}

static void require_statements(const wh_reader *reader) {
    static const char *const required[][2] = {{"domain", "size = { 2, 1 }, cell = 0.01"},
                                              {"fluid", "viscosity = 1e-3"},
                                              {"time", "stop = 10, speed = 1"}};
    for (size_t r = 0; r < WH_COUNT(required); r++) {
        if (wh_statement_count(reader, required[r][0]) == 0) {
            wh_raise(reader->lua, NULL, "the case needs a statement such as %s { %s }",
                     required[r][0], required[r][1]);
        }
    }
}

static void load(lua_State *lua, void *context) {
    const loading *job = context;
    run_script(lua, job);
    wh_reader reader = {.lua = lua, .spec = &job->loaded->spec, .registry = job->loaded->registry};
    require_statements(&reader);
    wh_read_domain(&reader);
    wh_read_physics(&reader);
    wh_read_schemes(&reader);
    wh_read_boundaries(&reader);
    wh_settle_fields(&reader);
    wh_read_refines(&reader);
    wh_read_measures(&reader);
    wh_read_outputs(&reader);
    wh_check_params_asked(lua);
}

static void free_list(void *list) { g_strfreev(list); }

static void identify(lua_State *lua, wh_case *spec, const char *text, const char *const *params) {
    spec->path = wh_interpreter_of(lua)->path;
    spec->name = wh_keep(lua, wh_case_name(spec->path), g_free);
    spec->params = wh_keep(lua, params ? g_strdupv((char **)params) : g_new0(char *, 1), free_list);
    spec->fingerprint = XXH3_64bits(text, strlen(text));
    for (const char *const *param = spec->params; *param; param++) {
        spec->fingerprint += XXH3_64bits(*param, strlen(*param)); // in any order
    }
}

wh_status wh_case_load_text(const char *text, const char *path, const wh_load_options *options,
                            wh_case **spec, wh_error *err) {
    loaded_case *loaded = g_new0(loaded_case, 1);
    loading job = {loaded, text, options ? options : &(const wh_load_options){0}};
    loaded->registry = wh_registry_open(job.options->plugin_paths);
    loaded->interpreter = wh_interpreter_new(path);
    lua_State *lua = loaded->interpreter->lua;
    identify(lua, &loaded->spec, text, job.options->params);
    wh_status status = wh_protect(lua, load, &job, path, err);
    if (status == WH_OK) status = wh_case_script_error(&loaded->spec, err);
    if (status == WH_OK) {
        *spec = &loaded->spec;
    } else {
        wh_case_free(&loaded->spec);
    }
    return status;
}

wh_status wh_case_load(const char *path, const wh_load_options *options, wh_case **spec,
                       wh_error *err) {
    g_autofree char *text = NULL;
    WH_TRY(wh_read_script(path, "case", &text, err));
    return wh_case_load_text(text, path, options, spec, err);
}

void wh_case_free(wh_case *spec) {
    if (!spec) return;
    loaded_case *loaded = (loaded_case *)spec;
    wh_interpreter_free(loaded->interpreter);
    wh_registry_close(loaded->registry);
    g_free(loaded);
}

wh_status wh_case_script_error(const wh_case *spec, wh_error *err) {
    const wh_error *failure = &((const loaded_case *)spec)->interpreter->level_set_failure;
    if (failure->status != WH_OK) *err = *failure;
    return failure->status;
}

char *wh_case_name(const char *path) {
    g_autofree char *name = g_path_get_basename(path);
    char *ending = strrchr(name, '.');
    if (ending) *ending = '\0';
    // The name is a folder under out/, so it must not be "" or "..".
    return g_utf8_make_valid(name[strspn(name, "./")] ? name : "case", -1);
}
