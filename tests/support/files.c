#include "support.h"

#include <criterion/hooks.h>
#include <ftw.h>
#include <stdio.h>

/* Each test is a process of its own. The runner makes one folder for them all, and removes it. */
static const char root_variable[] = "WH_TEST_ROOT";

ReportHook(PRE_ALL)(struct criterion_test_set *tests) {
    (void)tests;
    g_autofree char *root = g_dir_make_tmp("whorl-test-XXXXXX", NULL);
    if (!root) g_error("cannot make a folder in %s", g_get_tmp_dir());
    g_setenv(root_variable, root, TRUE);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

ReportHook(POST_ALL)(struct criterion_global_stats *statistics) {
    (void)statistics;
    const char *root = g_getenv(root_variable);
    if (g_getenv("WH_TEST_KEEP")) {
        fprintf(stderr, "kept %s\n", root);
    } else {
        nftw(root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    }
}

void *test_keep(void *memory) {
    static GPtrArray *kept;
    if (!kept) kept = g_ptr_array_new();
    g_ptr_array_add(kept, memory);
    return memory;
}

const char *test_format(const char *format, ...) { return TEST_FORMATTED(format); }

const char *test_folder(void) {
    static char *folder;
    if (!folder) {
        folder = g_strdup_printf("%s/%s-%s-XXXXXX", g_getenv(root_variable),
                                 criterion_current_suite->name, criterion_current_test->name);
        cr_assert(g_mkdtemp(folder) != NULL, "cannot make %s", folder);
    }
    return folder;
}

const char *test_path(const char *format, ...) {
    return test_keep(g_canonicalize_filename(TEST_FORMATTED(format), test_folder()));
}

const char *test_write_bytes(const char *path, const void *bytes, size_t size) {
    const char *file = test_path("%s", path);
    g_mkdir_with_parents(test_keep(g_path_get_dirname(file)), 0777);
    remove(file); /* GLib would leave the tail of a longer one */
    cr_assert(
        g_file_set_contents_full(file, bytes, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0666, NULL),
        "cannot write %s", file);
    return file;
}

const char *test_write(const char *path, const char *text) {
    return test_write_bytes(path, text, strlen(text));
}

const char *test_read(const char *path, size_t *size) {
    char *bytes = NULL;
    cr_assert(g_file_get_contents(test_path("%s", path), &bytes, size, NULL), "no file %s", path);
    return test_keep(bytes);
}

bool test_exists(const char *path) {
    return g_file_test(test_path("%s", path), G_FILE_TEST_EXISTS);
}

const char *test_source(const char *path) { return test_format("%s/%s", WH_SOURCE_ROOT, path); }
const char *test_built(const char *path) { return test_format("%s/%s", WH_BUILD_ROOT, path); }

const char *test_shared(const char *path) {
    const char *file = test_path("%s/../shared/%s", WH_SOURCE_ROOT, path);
    if (!test_exists(file)) cr_skip_test("../shared/%s is not there", path);
    return file;
}

uint32_t test_seed(void) {
    const char *given = g_getenv("WH_TEST_SEED");
    return given ? (uint32_t)g_ascii_strtoull(given, NULL, 0) : 1;
}
