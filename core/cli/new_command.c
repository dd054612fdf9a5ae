/* `whorl new`: copies of the files in templates/, under the user's name. */
#include "base/files.h"
#include "base/installation.h"
#include "case/names.h"
#include "case/registry.h"
#include "cli/commands.h"
#include "cli/templates/templates.h"

#include <stdio.h>
#include <string.h>

/* Pairs of a word in the templates and what replaces it; NULL-terminated. */
typedef const char *const *replacements;

static wh_status copy_template(const char *template, replacements words, const char *path,
                               wh_error *err) {
    const wh_template *found = wh_templates;
    while (!g_str_equal(found->name, template)) found++;
    g_autoptr(GString) text = g_string_new(found->text);
    for (; *words; words += 2) g_string_replace(text, words[0], words[1], 0);
    return wh_replace_file(path, text->str, text->len, err);
}

static wh_status refuse_if_taken(const char *path, wh_error *err) {
    if (!g_file_test(path, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK)) return WH_OK;
    return wh_fail(err, WH_FAILED, "%s already exists; choose another name, or remove it", path);
}

static char *quoted_if_needed(const char *word) {
    const bool plain = !word[strspn(word, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-./")];
    return plain ? g_strdup(word) : g_shell_quote(word);
}

static wh_status new_case(const char *name, wh_error *err) {
    g_autofree char *path = g_strconcat(name, g_str_has_suffix(name, ".lua") ? "" : ".lua", NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *quoted = quoted_if_needed(path);
    WH_TRY(refuse_if_taken(path, err));
    WH_TRY(wh_make_folder(folder, err));
    g_autofree char *in_comment = g_strdelimit(g_strdup(quoted), "\r\n", ' ');
    WH_TRY(copy_template("case.lua", (const char *[]){"my_case.lua", in_comment, NULL}, path, err));
    printf("Wrote %s. Next:\n  whorl run %s\n", path, quoted);
    return WH_OK;
}

static wh_status find_role(const char *name, wh_role *role, wh_error *err) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (*role = 0; (int)*role < WH_ROLE_COUNT; ++*role) {
        if (g_str_equal(name, wh_role_name(*role))) return WH_OK;
        g_ptr_array_add(names, (void *)wh_role_name(*role));
    }
    g_autofree char *suggestion = wh_suggest(name, names);
    return wh_fail(err, WH_FAILED, "there is no role '%s'; %s", name, suggestion);
}

static wh_status check_plugin_name(wh_role role, const char *name, wh_error *err) {
    if (!wh_is_plugin_name(name) || name[0] == '-') {
        return wh_fail(err, WH_FAILED, "'%s' cannot name a plugin; use letters, digits and '_'",
                       name);
    }
    wh_registry *registry = wh_registry_open(NULL);
    const wh_plugin *other = NULL;
    const bool taken = wh_registry_find(registry, role, name, &other, err) == WH_OK;
    wh_registry_close(registry);
    if (!taken) return WH_OK;
    return wh_fail(err, WH_FAILED, "there is a %s named '%s' already; choose another name",
                   wh_role_name(role), name);
}

static wh_status write_project(wh_role role, const char *folder, const char *name, wh_error *err) {
    g_autofree char *header_folder = wh_header_folder();
    g_autoptr(GString) headers = g_string_new(header_folder);
    g_string_replace(headers, "\\", "\\\\", 0); // for a string of meson's
    g_string_replace(headers, "'", "\\'", 0);
    g_autofree char *template = g_strconcat(wh_role_name(role), ".c", NULL);
    g_autofree char *source = g_strconcat(folder, "/", name, ".c", NULL);
    g_autofree char *build = g_build_filename(folder, "meson.build", NULL);
    g_autofree char *trial = g_build_filename(folder, "try.lua", NULL);
    g_autofree char *usual =
        g_strdup_printf("param(\"%s\", usual.%s)", wh_role_name(role), wh_role_name(role));
    g_autofree char *chosen = g_strdup_printf("param(\"%s\", \"%s\")", wh_role_name(role), name);
    const char *const words[] = {"my_plugin", name, "/path/to/include", headers->str, usual,
                                 chosen,      NULL};
    WH_TRY(wh_make_folder(folder, err));
    WH_TRY(copy_template(template, words, source, err));
    WH_TRY(copy_template("project.meson", words, build, err));
    return copy_template("try.lua", words, trial, err);
}

static wh_status new_plugin(const char *role_name, const char *folder, wh_error *err) {
    wh_role role = WH_ROLE_COLLISION;
    g_autofree char *name = g_path_get_basename(folder);
    WH_TRY(find_role(role_name, &role, err));
    WH_TRY(check_plugin_name(role, name, err));
    WH_TRY(refuse_if_taken(folder, err));
    WH_TRY(write_project(role, folder, name, err));
    g_autofree char *at = quoted_if_needed(folder);
    printf("Wrote %s/%s.c, with its meson.build and a case. Next:\n"
           "  meson setup %s/build %s && ninja -C %s/build\n"
           "  whorl plugins --verify %s/build/%s.so\n"
           "  whorl run %s/try.lua --plugin-path %s/build\n",
           folder, name, at, at, at, at, name, at, at);
    return WH_OK;
}

wh_status wh_new_command(const wh_arguments *arguments, wh_error *err) {
    const char *const *words = arguments->words;
    if (arguments->word_count == 2 && g_str_equal(words[0], "case") && *words[1]) {
        return new_case(words[1], err);
    }
    if (arguments->word_count == 3 && g_str_equal(words[0], "plugin")) {
        return new_plugin(words[1], words[2], err);
    }
    return wh_fail(err, WH_FAILED, "usage: whorl new case NAME, or whorl new plugin ROLE NAME");
}
