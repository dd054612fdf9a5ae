#include "wake.h"

const char *run_wake(void) {
    return test_format("run '%s' --quiet", test_source("tests/run/wake.lua"));
}

static const char *json_text(const test_run *run, const char *key) {
    return test_keep(json_dumps(test_json(run, "%s", key), JSON_ENCODE_ANY));
}

void expect_same_run(const test_run *found, const test_run *wanted, const char *how) {
    test_assert_done(wanted);
    cr_assert_eq(found->status, 0, "%s: exit status %d:\n%s", how, found->status, found->errors);
    static const char *const keys[] = {"status", "checksum",        "time",   "steps",
                                       "change", "cells_per_level", "results"};
    for (size_t k = 0; k < G_N_ELEMENTS(keys); k++) {
        const char *got = json_text(found, keys[k]), *expected = json_text(wanted, keys[k]);
        cr_expect_str_eq(got, expected, "%s: %s is\n%s, not\n%s", how, keys[k], got, expected);
    }
    static const char *const files[] = {"body.csv", "behind.csv", "across.csv", "total.csv",
                                        "flow.pvd"};
    for (size_t k = 0; k < G_N_ELEMENTS(files); k++) {
        cr_expect_str_eq(test_read(test_format("%s/%s", found->folder, files[k]), NULL),
                         test_read(test_format("%s/%s", wanted->folder, files[k]), NULL),
                         "%s: %s differs", how, files[k]);
    }
}
