#include "support.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* Tests share a few cores, so nothing may spin while it waits. */
static const char *const settings[][2] = {
    {"OMP_NUM_THREADS", "1"},
    {"OMP_WAIT_POLICY", "passive"},
    {"OMPI_MCA_mpi_yield_when_idle", "1"},
};

static const char launcher_options[] = "--allow-run-as-root --oversubscribe --bind-to none --quiet "
                                       "--mca pml ob1 --mca btl self,vader";

typedef struct started_run {
    test_run run;
    const char *output_path, *errors_path;
} started_run;

static char **environment(void) {
    char **variables = g_get_environ();
    for (size_t k = 0; k < G_N_ELEMENTS(settings); k++) {
        variables = g_environ_setenv(variables, settings[k][0], settings[k][1], TRUE);
    }
    return variables;
}

static void end_with_the_test(void *unused) {
    (void)unused;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

static const char *out_folder(char **words) {
    const char *folder = NULL;
    for (size_t k = 0; words[k] && words[k + 1]; k++) {
        if (g_str_equal(words[k], "--out")) folder = test_path("%s", words[k + 1]);
    }
    return folder;
}

static test_run *start(const char *launcher, const char *arguments) {
    static int number;
    number++;
    const bool writes =
        g_str_has_prefix(arguments, "run ") || g_str_has_prefix(arguments, "check ");
    if (writes && !strstr(arguments, "--out")) {
        arguments = test_format("%s --out out-%d", arguments, number);
    }
    const char *program = test_keep(g_shell_quote(test_built("whorl")));
    const char *command = test_format("%s %s %s", launcher, program, arguments);
    g_auto(GStrv) words = NULL;
    cr_assert(g_shell_parse_argv(command, NULL, &words, NULL), "cannot split: %s", command);

    started_run *started = test_keep(g_new0(started_run, 1));
    started->run.folder = out_folder(words);
    started->output_path = test_path("stdout-%d", number);
    started->errors_path = test_path("stderr-%d", number);
    const int output = open(started->output_path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    const int errors = open(started->errors_path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    g_auto(GStrv) variables = environment();
    const bool spawned = g_spawn_async_with_fds(
        test_folder(), words, variables, G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDIN_FROM_DEV_NULL,
        end_with_the_test, NULL, &started->run.process, -1, output, errors, NULL);
    close(output);
    close(errors);
    cr_assert(spawned, "cannot start: %s", command);
    return &started->run;
}

const test_run *test_finish(test_run *run) {
    const started_run *started = (started_run *)run;
    int status = 0;
    cr_assert(waitpid(run->process, &status, 0) == run->process);
    run->status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    run->output = test_read(started->output_path, NULL);
    run->errors = test_read(started->errors_path, NULL);
    const char *summary = run->folder ? test_format("%s/summary.json", run->folder) : NULL;
    if (summary && test_exists(summary)) {
        json_error_t problem;
        run->summary = json_load_file(summary, JSON_REJECT_DUPLICATES, &problem);
        cr_assert(run->summary != NULL, "%s:%d: %s", summary, problem.line, problem.text);
    }
    return run;
}

test_run *test_start(const char *arguments, ...) { return start("", TEST_FORMATTED(arguments)); }

const test_run *test_whorl(const char *arguments, ...) {
    return test_finish(start("", TEST_FORMATTED(arguments)));
}

const test_run *test_case(const char *lua, const char *arguments, ...) {
    test_write("case.lua", lua);
    return test_whorl("run case.lua %s", TEST_FORMATTED(arguments));
}

const test_run *test_mpi(int ranks, const char *arguments, ...) {
    if (!*WH_MPIRUN) cr_skip_test("this build has no MPI");
    /* Open MPI leaks from modules that it has unloaded, which no suppression can name. */
    const char *launcher = test_format("/usr/bin/env LSAN_OPTIONS=detect_leaks=0 '%s' %s -n %d",
                                       WH_MPIRUN, launcher_options, ranks);
    return test_finish(start(launcher, TEST_FORMATTED(arguments)));
}
