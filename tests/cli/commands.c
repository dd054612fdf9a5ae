#include "support.h"

Test(commands, a_wrong_command_line_gives_status_1) {
    static const char *const wrong[][2] = {
        {"rnu case.lua", "did you mean 'run'"},
        {"run case.lua --thread 2", "did you mean '--threads'"},
        {"run case.lua --threads=0", "from 1 to"},
        {"run case.lua other.lua", "name=value"},
        {"new plugin colision x", "did you mean 'collision'"},
        {"new plugin collision bgk", "already"},
    };
    for (size_t w = 0; w < G_N_ELEMENTS(wrong); w++) {
        const test_run *run = test_whorl("%s", wrong[w][0]);
        test_assert_status(run, 1);
        test_expect_contains(run->errors, wrong[w][1]);
    }
}

Test(commands, a_refused_case_leaves_a_summary) {
    const test_run *run = test_case("\nfluid { viscosity = nu }", "");
    test_assert_status(run, 2);
    cr_expect_str_eq(test_text(run, "status"), "failed");
    test_expect_contains(test_text(run, "message"), "case.lua:2: unknown name 'nu'");
    test_assert_status(test_whorl("run absent.lua"), 2);
}

Test(commands, several_ranks_give_one_message) {
    test_write("case.lua", "print('hello') error('broken')");
    const test_run *run = test_mpi(2, "run case.lua");
    test_assert_status(run, 2);
    cr_expect_str_eq(run->output, "hello\n");
    cr_assert(strstr(run->errors, "broken"));
    cr_expect(strstr(run->errors, "broken") == g_strrstr(run->errors, "broken"), "%s", run->errors);
}

static const char wedge[] =
    "-- Schäfer's wedge\r\n"
    "domain { size = { 2, 1 }, cell = 0.125, periodic = { 'x', 'y' } }\r\n"
    "fluid { viscosity = 0.01, acceleration = { param('g', 0.5), 0 } }\r\n"
    "time { steps = 10, speed = 1 }\r\n"
    "boundary { 'bouzidi', on = polygon { file = param('file', 'é.dat') } }";
static const char corners[] = "0.5 0.2\n1.5 0.5\n0.5 0.8\n";

Test(commands, a_case_from_windows_gives_the_same_result) {
    test_write("é.dat", corners);
    const test_run *plain = test_case(wedge, "g=0.25");
    test_assert_done(plain);
    size_t size = 0;
    g_autofree char *wide = g_convert(wedge, -1, "UTF-16", "UTF-8", NULL, &size, NULL);
    test_write_bytes("mes cas/été.lua", wide, size);
    test_write("mes cas/é.dat", corners);
    g_setenv("LC_ALL", "de_DE.UTF-8", TRUE);
    const test_run *run = test_whorl("run 'mes cas/été.lua' g=0.25");
    test_assert_done(run);
    cr_expect_str_eq(test_text(run, "checksum"), test_text(plain, "checksum"));
}

Test(commands, a_path_is_relative_to_where_it_was_written) {
    test_write("cases/wedge.lua", wedge);
    test_write("here.dat", corners);
    test_assert_done(test_whorl("check cases/wedge.lua file=here.dat"));
    test_write("é.dat", corners);
    const test_run *run = test_whorl("check cases/wedge.lua");
    test_assert_status(run, 2);
    test_expect_contains(run->errors, "cases/é.dat");
}

Test(commands, a_new_case_runs_and_replaces_nothing) {
    test_assert_done(test_whorl("new case first"));
    test_assert_done(test_whorl("run first.lua resolution=8 stop=0.05"));
    test_write("first.lua", "mine");
    test_assert_status(test_whorl("new case first.lua"), 1);
    cr_expect_str_eq(test_read("first.lua", NULL), "mine");
}
