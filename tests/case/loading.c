#include "loading.h"

static wh_case *latest;

__attribute__((destructor)) static void free_latest(void) {
    wh_case_free(g_steal_pointer(&latest));
}

const wh_case *try_load(const char *lua, wh_load_options options, wh_error *err) {
    free_latest();
    options.plugin_paths = (const char *const[]){test_built("plugins"), NULL};
    options.out_dir = test_path("out");
    const wh_status status =
        wh_case_load(test_write("cases/case.lua", lua), &options, &latest, err);
    cr_assert((status == WH_OK) == (latest != NULL));
    return latest;
}

const wh_case *load(const char *lua) {
    wh_error err = {0};
    const wh_case *spec = try_load(lua, (wh_load_options){0}, &err);
    cr_assert(spec, "%s\n%s", lua, err.message);
    return spec;
}

void expect_refused(const char *lua, int line, const char *part) {
    wh_error err = {0};
    cr_expect(!try_load(lua, (wh_load_options){0}, &err), "accepted:\n%s", lua);
    cr_expect(err.status == WH_BAD_INPUT);
    test_expect_contains(err.message, test_format("case.lua:%d:", line));
    test_expect_contains(err.message, part);
}
