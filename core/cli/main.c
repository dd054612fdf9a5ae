#include "base/comm.h"
#include "case/names.h"
#include "cli/commands.h"
#include "config.h"

#include <omp.h>
#include <stdio.h>
#include <unistd.h>

typedef struct command {
    const char *name, *usage, *help;
    wh_status (*run)(const wh_arguments *arguments, wh_error *err);
    unsigned options;
    size_t least_words;
    bool parallel;
} command;

enum {
    CASE_OPTIONS = WH_OPTION_OUT | WH_OPTION_THREADS | WH_OPTION_PLUGIN_PATH | WH_OPTION_TRUST |
                   WH_OPTION_QUIET
};

static const command commands[] = {
    {"run", "CASE.lua [name=value ...]", "run a case", wh_run_command,
     CASE_OPTIONS | WH_OPTION_RESTART, 1, true},
    {"check", "CASE.lua [name=value ...]", "check it, print its size, draw its mesh",
     wh_check_command, CASE_OPTIONS | WH_OPTION_RANKS, 1, true},
    {"study", "CASE.lua name=a,b,c ...", "run each combination, and compare them", wh_study_command,
     CASE_OPTIONS, 1, false},
    {"new", "case NAME | plugin ROLE NAME", "start a case or a plugin", wh_new_command, 0, 0,
     false},
    {"plugins", "[NAME] | --verify FILE", "list the plugins, or test one", wh_plugins_command,
     WH_OPTION_PLUGIN_PATH | WH_OPTION_THREADS | WH_OPTION_VERIFY | WH_OPTION_ANNOTATIONS, 0,
     false},
};

static void print_overview(FILE *stream) {
    fputs("whorl: an adaptive-mesh lattice Boltzmann solver\n\n", stream);
    for (size_t c = 0; c < WH_COUNT(commands); c++) {
        fprintf(stream, "  whorl %-7s %-29s %s\n", commands[c].name, commands[c].usage,
                commands[c].help);
    }
    fputs("  whorl COMMAND --help | --version\n\n"
          "Exit status: 0 done, 2 the case or an input file is wrong, 3 the run diverged, 1 "
          "anything else.\n",
          stream);
}

/* Ranks that the launcher has not bound to cores would each take the whole machine. */
static void choose_threads(int asked) {
    if (asked > 0) {
        omp_set_num_threads(asked);
    } else if (wh_ranks() > 1 && !g_getenv("OMP_NUM_THREADS")) {
        const int share = (int)sysconf(_SC_NPROCESSORS_ONLN) / wh_ranks_on_this_machine();
        omp_set_num_threads(CLAMP(share, 1, omp_get_num_procs()));
    }
}

static wh_status obey(const command *chosen, const wh_arguments *arguments, wh_error *err) {
    if (arguments->given & WH_OPTION_HELP) {
        printf("whorl %s %s [options]: %s\n\n", chosen->name, chosen->usage, chosen->help);
        wh_print_options(chosen->options | WH_OPTION_HELP);
        return WH_OK;
    }
    if (arguments->word_count < chosen->least_words) {
        return wh_fail(err, WH_FAILED, "usage: whorl %s %s", chosen->name, chosen->usage);
    }
    if (wh_ranks() > 1 && !chosen->parallel) {
        return wh_fail(err, WH_FAILED, "start whorl %s without mpirun", chosen->name);
    }
    if (arguments->given & WH_OPTION_QUIET) wh_mute_notes();
    choose_threads(arguments->threads);
    return chosen->run(arguments, err);
}

static wh_status dispatch(int argc, char **argv, wh_error *err) {
    if (argc < 2) {
        print_overview(stderr);
        return wh_fail(err, WH_FAILED, "name a command");
    }
    if (g_str_equal(argv[1], "--version")) {
        printf("whorl %s (plugin ABI %d.%d)\n", WH_VERSION, WH_ABI_MAJOR, WH_ABI_MINOR);
        return WH_OK;
    }
    if (g_strv_contains((const char *const[]){"--help", "-h", "help", NULL}, argv[1])) {
        print_overview(stdout);
        return WH_OK;
    }
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (const command *each = commands; each < commands + WH_COUNT(commands); each++) {
        g_ptr_array_add(names, (void *)each->name);
        if (!g_str_equal(argv[1], each->name)) continue;
        wh_arguments arguments;
        wh_status status =
            wh_parse_arguments(argc - 2, argv + 2, each->options | WH_OPTION_HELP, &arguments, err);
        if (status == WH_OK) status = obey(each, &arguments, err);
        wh_arguments_free(&arguments);
        return status;
    }
    g_autofree char *suggestion = wh_suggest(argv[1], names);
    return wh_fail(err, WH_FAILED, "there is no command '%s'; %s", argv[1], suggestion);
}

int main(int argc, char **argv) {
    wh_error err = {0};
    wh_status status = wh_comm_start(&argc, &argv, &err);
    if (status == WH_OK) status = dispatch(argc, argv, &err);
    fflush(stdout);
    if (status != WH_OK && wh_rank() == 0) fprintf(stderr, "error: %s\n", err.message);
    wh_comm_stop();
    return (int)status;
}
