#include "cli/arguments.h"

#include "case/names.h"

#include <stdio.h>
#include <string.h>

enum { MAX_THREADS = 4096, MAX_RANKS = 1 << 20 };

typedef struct option {
    unsigned bit;
    const char *name, *value, *help;
} option;

static const option options[] = {
    {WH_OPTION_OUT, "--out", "DIR", "where to write (out/CASE)"},
    {WH_OPTION_THREADS, "--threads", "N", "threads per rank (all cores, shared among the ranks)"},
    {WH_OPTION_PLUGIN_PATH, "--plugin-path", "DIR", "look here first for plugins; may be repeated"},
    {WH_OPTION_RESTART, "--restart", NULL, "continue from the newest whole checkpoint"},
    {WH_OPTION_TRUST, "--trust", NULL, "let the case run commands and write anywhere"},
    {WH_OPTION_QUIET, "--quiet", NULL, "print only warnings and errors"},
    {WH_OPTION_RANKS, "--ranks", "N", "show how N ranks would share the work"},
    {WH_OPTION_VERIFY, "--verify", NULL, "test the plugin in FILE, and time it"},
    {WH_OPTION_ANNOTATIONS, "--annotations", NULL, "print definitions for the Lua language server"},
    {WH_OPTION_HELP, "--help", NULL, "print this"},
};

void wh_print_options(unsigned allowed) {
    for (size_t o = 0; o < WH_COUNT(options); o++) {
        if (!(options[o].bit & allowed)) continue;
        g_autofree char *form = g_strjoin(" ", options[o].name, options[o].value, NULL);
        printf("  %-19s %s\n", form, options[o].help);
    }
}

static wh_status find_option(const char *name, unsigned allowed, const option **found,
                             wh_error *err) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t o = 0; o < WH_COUNT(options); o++) {
        if (!(options[o].bit & allowed)) continue;
        *found = &options[o];
        if (g_str_equal(name, options[o].name)) return WH_OK;
        g_ptr_array_add(names, (void *)options[o].name);
    }
    g_autofree char *suggestion = wh_suggest(name, names);
    return wh_fail(err, WH_FAILED, "this command has no option '%s'; %s", name, suggestion);
}

static wh_status read_count(const option *which, const char *text, int max, int *count,
                            wh_error *err) {
    gint64 number = 0;
    if (!g_ascii_string_to_signed(text, 10, 1, max, &number, NULL)) {
        return wh_fail(err, WH_FAILED, "%s takes a whole number from 1 to %d, not '%s'",
                       which->name, max, text);
    }
    *count = (int)number;
    return WH_OK;
}

static wh_status store(const option *which, const char *value, wh_arguments *arguments,
                       wh_error *err) {
    arguments->given |= which->bit;
    if (!which->value) {
        return value ? wh_fail(err, WH_FAILED, "%s takes no value", which->name) : WH_OK;
    }
    if (!value || !*value) {
        return wh_fail(err, WH_FAILED, "write %s %s", which->name, which->value);
    }
    switch (which->bit) {
    case WH_OPTION_THREADS: return read_count(which, value, MAX_THREADS, &arguments->threads, err);
    case WH_OPTION_RANKS: return read_count(which, value, MAX_RANKS, &arguments->ranks, err);
    case WH_OPTION_OUT: arguments->out = value; break;
    default: arguments->plugin_paths[g_strv_length((char **)arguments->plugin_paths)] = value;
    }
    return WH_OK;
}

wh_status wh_parse_arguments(int argc, char **argv, unsigned allowed, wh_arguments *arguments,
                             wh_error *err) {
    *arguments = (wh_arguments){.words = g_new0(const char *, (size_t)argc + 1),
                                .plugin_paths = g_new0(const char *, (size_t)argc + 1)};
    bool options_ended = false;
    for (int i = 0; i < argc; i++) {
        const char *word = g_str_equal(argv[i], "-h") ? "--help" : argv[i];
        if (options_ended || word[0] != '-') {
            arguments->words[arguments->word_count++] = argv[i];
        } else if (g_str_equal(word, "--")) {
            options_ended = true;
        } else {
            g_autofree char *name = g_strndup(word, strcspn(word, "="));
            const char *value = strchr(word, '=') ? strchr(word, '=') + 1 : NULL;
            const option *which = options;
            WH_TRY(find_option(name, allowed, &which, err));
            if (which->value && !value && i + 1 < argc) value = argv[++i];
            WH_TRY(store(which, value, arguments, err));
        }
    }
    return WH_OK;
}

void wh_arguments_free(wh_arguments *arguments) {
    g_free((void *)arguments->words);
    g_free((void *)arguments->plugin_paths);
}

wh_status wh_case_folder(const wh_arguments *arguments, char **folder, wh_error *err) {
    for (size_t w = 1; w < arguments->word_count; w++) {
        const char *word = arguments->words[w];
        if (word[0] == '=' || !strchr(word, '=')) {
            return wh_fail(err, WH_FAILED,
                           "'%s' is not of the form name=value; the case comes first, and a value "
                           "with spaces needs quotes",
                           word);
        }
    }
    g_autofree char *name = wh_case_name(arguments->words[0]);
    *folder = arguments->out ? g_strdup(arguments->out) : g_build_filename("out", name, NULL);
    return WH_OK;
}

wh_load_options wh_load_options_of(const wh_arguments *arguments, const char *folder) {
    return (wh_load_options){.params = arguments->words + 1,
                             .plugin_paths = arguments->plugin_paths,
                             .out_dir = folder,
                             .trust = arguments->given & WH_OPTION_TRUST};
}
