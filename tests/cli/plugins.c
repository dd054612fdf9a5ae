/* Finding plugins, and refusing flawed ones. */
#include "support.h"

static const char plain_case[] = "domain { size = { 1, 1 }, cell = 0.125, periodic = { 'x', 'y' } }"
                                 "fluid { viscosity = 0.1 } time { steps = 2, tau = 0.8 }"
                                 "if param('old', false) then refine { 'old', above = 1 } end";

/* Copies the first `share` of a built file. */
static void copy_plugin(const char *built, const char *path, double share) {
    size_t size = 0;
    g_autofree char *bytes = NULL;
    cr_assert(g_file_get_contents(test_built(built), &bytes, &size, NULL));
    test_write_bytes(path, bytes, (size_t)(share * (double)size));
}

Test(plugins, one_of_the_first_abi_loads) {
    copy_plugin("tests/cli/old.so", "mine/indicators/any_name.so", 1);
    const test_run *listed = test_whorl("plugins old --plugin-path mine");
    test_assert_done(listed);
    test_expect_contains(listed->output, "gain = 2.5 (1 to 4): of the old kind");
    test_assert_done(test_case(plain_case, "old=true --plugin-path mine"));
}

Test(plugins, a_flawed_one_is_named_and_other_cases_still_run) {
    copy_plugin("tests/cli/other_abi.so", "bad/a.so", 1);
    copy_plugin("tests/cli/no_slot.so", "bad/b.so", 1);
    copy_plugin("tests/cli/no_entry.so", "bad/c.so", 1);
    copy_plugin("tests/cli/old.so", "bad/d.so", 0.002);
    copy_plugin("plugins/collision/trt.so", "bad/e.so", 0.05);
    copy_plugin("plugins/collision/bgk.so", "bad/f.so", 1);
    test_write("bad/g.so", "not even a library");
    const test_run *run = test_case(plain_case, "--plugin-path bad");
    test_assert_done(run);
    test_expect_contains(run->errors, "a.so: built for plugin ABI 99.0");
    test_expect_contains(run->errors, "b.so: indicator 'old' lacks the required slot 'evaluate'");
    test_expect_contains(run->errors, "c.so: not a plugin");
    test_expect_contains(run->errors, "d.so: the file is cut short");
    test_expect_contains(run->errors, "e.so: the file is cut short");
    test_expect_contains(run->errors, "'bgk' is already taken by bad/f.so");
    test_expect_contains(run->errors, "g.so: not a plugin");
    run = test_case(plain_case, "old=true --plugin-path bad");
    test_assert_status(run, 2);
    test_expect_contains(test_text(run, "message"), "no indicator plugin is named 'old'");
    test_expect_contains(test_text(run, "message"), "a.so: built for plugin ABI");
}

Test(plugins, the_current_folder_is_searched_only_on_request) {
    copy_plugin("tests/cli/old.so", "old.so", 1);
    copy_plugin("tests/cli/old.so", "plugins/indicators/old.so", 1);
    g_setenv("WHORL_PLUGIN_PATH", ":", TRUE);
    test_assert_status(test_whorl("plugins old"), 2);
    g_setenv("WHORL_PLUGIN_PATH", ":plugins", TRUE);
    test_assert_done(test_whorl("plugins old"));
}
