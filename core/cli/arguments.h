/* The command line, after the command's name. */
#pragma once

#include "case/load.h"

#include <glib.h>

/** The options, as bits. */
enum {
    WH_OPTION_OUT = 1 << 0,
    WH_OPTION_THREADS = 1 << 1,
    WH_OPTION_PLUGIN_PATH = 1 << 2,
    WH_OPTION_RESTART = 1 << 3,
    WH_OPTION_TRUST = 1 << 4,
    WH_OPTION_QUIET = 1 << 5,
    WH_OPTION_RANKS = 1 << 6,
    WH_OPTION_VERIFY = 1 << 7,
    WH_OPTION_ANNOTATIONS = 1 << 8,
    WH_OPTION_HELP = 1 << 9,
};

/** The strings are argv's, and the lists NULL-terminated. What is not given is zero. */
typedef struct wh_arguments {
    unsigned given;     /* WH_OPTION_* */
    const char **words; /* all that is no option */
    size_t word_count;
    const char **plugin_paths;
    const char *out;
    int threads, ranks;
} wh_arguments;

/** Refuses any option that is not `allowed`. Free the result even after a failure. */
wh_status wh_parse_arguments(int argc, char **argv, unsigned allowed, wh_arguments *arguments,
                             wh_error *err);
void wh_arguments_free(wh_arguments *arguments);

void wh_print_options(unsigned allowed);

/** For a command whose words are a case and then its params: checks their form, and gives the
 *  folder for its files, which the caller frees with g_free(). */
wh_status wh_case_folder(const wh_arguments *arguments, char **folder, wh_error *err);

/** Takes the words after the first as params. Borrows from the arguments. */
wh_load_options wh_load_options_of(const wh_arguments *arguments, const char *folder);
