/* What a stranger's case may and may not do. */
#include "loading.h"

#include <unistd.h>

Test(sandbox, commands_native_code_and_writing_need_trust) {
    const char *const attempts[] = {
        test_format("os.execute('touch %s')", test_path("made")),
        test_format("io.popen('touch %s')", test_path("made")),
        "package.loadlib('libm.so.6', '*')",
        "require 'native'",
        "debug.getregistry()",
        "require('debug').getupvalue(io.open, 1)",
        "io.open('../made', 'w')",
        "io.open('../kept', 'r+')",
        "io.output('../made')",
        "os.remove('../kept')",
        "os.rename('../kept', output_path('stolen'))",
        "io.open(output_path('../made'), 'a')",
        "io.open('../outer/made', 'w')",
        "io.open(output_path('to_folder/made'), 'w')",
        "io.open(output_path('to_file'), 'w')",
        "io.open(output_path('to_nothing'), 'w')",
    };
    test_write("kept", "as it was");
    test_write("out/other", "");
    test_write("outer/other", "");
    cr_assert(symlink("..", test_path("out/to_folder")) == 0);
    cr_assert(symlink("../kept", test_path("out/to_file")) == 0);
    cr_assert(symlink("../made", test_path("out/to_nothing")) == 0);
    for (size_t a = 0; a < WH_COUNT(attempts); a++) {
        expect_refused(test_format(PERIODIC "%s", attempts[a]), 2, "--trust");
    }
    cr_expect(!test_exists("made") && !test_exists("outer/made"));
    cr_expect_str_eq(test_read("kept", NULL), "as it was");
}

Test(sandbox, bytecode_is_not_loaded) {
    expect_refused(PERIODIC "assert(load(string.dump(function() end), 'x', 'b'))", 2,
                   "binary chunk");
    expect_refused(PERIODIC "local path = output_path('x.lua') local file = io.open(path, 'wb') "
                            "file:write(string.dump(function() end)) file:close() dofile(path)",
                   2, "binary data");
}

Test(sandbox, trust_lifts_the_bars) {
    wh_error err = {0};
    cr_expect(try_load(PERIODIC "assert(os.execute('true')) io.open('made', 'w'):close()",
                       (wh_load_options){.trust = true}, &err),
              "%s", err.message);
    cr_expect(test_exists("cases/made"));
}

Test(sandbox, a_case_reads_beside_itself_and_writes_to_its_folder) {
    test_write("cases/data.txt", "42\n");
    test_write("cases/lib/units.lua", "\xef\xbb\xbfreturn { mm = 1e-3 }\r\n");
    load(PERIODIC "assert(io.open('data.txt'):read('n') == 42 and io.lines('data.txt')() == '42')"
                  "assert(require('lib.units').mm == 1e-3 and dofile('lib/units.lua').mm == 1e-3)"
                  "assert(load('return math.pi')() == math.pi)"
                  "local log = io.open(output_path('log.txt'), 'w') log:write('hi') log:close()");
    cr_expect_str_eq(test_read("out/log.txt", NULL), "hi");
}

Test(sandbox, memory_and_depth_are_capped) {
    wh_error err = {0};
    cr_expect(!try_load("local s = ('x'):rep((1 << 30) + 1)", (wh_load_options){0}, &err));
    test_expect_contains(err.message, "out of memory");
    expect_refused("\nlocal function f() return 1 + f() end f()", 2, "stack overflow");
    expect_refused("\nlocal s = circle { center = { 0, 0 }, radius = 1 } "
                   "while true do s = outside(s) end",
                   2, "nested");
    expect_refused("\nos.exit(0)", 2, "exit");
}
