/* What end-to-end tests share: a scratch folder, the program, and what it wrote.
 *
 *     const test_run *run = test_case(lua, "resolution=%d", 16);
 *     test_assert_done(run);
 *     cr_expect(fabs(test_number(run, "results.cylinder.cd") - 5.58) < 0.05);
 *
 * All that is returned lives until the test ends: free nothing. Paths are relative to the scratch
 * folder. Set WH_TEST_KEEP to keep the folders. */
#pragma once

#include <criterion/criterion.h>
#include <glib.h>
#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

#define TEST_PRINTF(format) __attribute__((__format__(__printf__, format, (format) + 1)))

/* Files. */

/** This test's own empty folder, which is the program's working directory. */
const char *test_folder(void);
TEST_PRINTF(1) const char *test_format(const char *format, ...);
/** The absolute form of a path. */
TEST_PRINTF(1) const char *test_path(const char *format, ...);
/** Makes the folders on the way. Returns the absolute path. */
const char *test_write(const char *path, const char *text);
const char *test_write_bytes(const char *path, const void *bytes, size_t size);
/** Fails the test if the file is missing. `size` may be NULL. */
const char *test_read(const char *path, size_t *size);
bool test_exists(const char *path);

/** A file of the checkout, as in "scripts/cylinder.lua", or of the build folder. */
const char *test_source(const char *path);
const char *test_built(const char *path);
/** A file of the folder `shared` beside the checkout. Skips the test if it is not there. */
const char *test_shared(const char *path);

/** Fixed, unless WH_TEST_SEED gives another. Print it when a test fails. */
uint32_t test_seed(void);

/* The program. Arguments are split as a shell would, so quote those with spaces. It runs on one
 * thread unless they say `--threads`. */

typedef struct test_run {
    int status;         /* the exit status, or 128 plus the signal that ended it */
    const char *output; /* standard output */
    const char *errors; /* standard error */
    const char *folder; /* the absolute path of `--out`; NULL if there was none */
    json_t *summary;    /* NULL if there is no summary.json */
    int process;
} test_run;

/** Writes case.lua and runs it. Each run gets a new out folder unless the arguments name one. */
TEST_PRINTF(2) const test_run *test_case(const char *lua, const char *arguments, ...);
/** Runs `whorl ARGUMENTS`. A `run` or `check` without `--out` gets a new out folder. */
TEST_PRINTF(1) const test_run *test_whorl(const char *arguments, ...);
/** The same under mpirun. Skips the test in a build without MPI. */
TEST_PRINTF(2) const test_run *test_mpi(int ranks, const char *arguments, ...);
/** test_whorl() in two halves, for a test that acts on the process in between. */
TEST_PRINTF(1) test_run *test_start(const char *arguments, ...);
const test_run *test_finish(test_run *run);

#define test_assert_status(run, wanted)                                                            \
    do {                                                                                           \
        const test_run *test_ended = (run);                                                        \
        cr_assert(test_ended->status == (wanted), "exit status %d, not %d:\n%s",                   \
                  test_ended->status, wanted, test_ended->errors);                                 \
    } while (0)
#define test_assert_done(run) test_assert_status(run, 0)
#define test_expect_contains(text, part)                                                           \
    cr_expect(strstr(text, part) != NULL, "no '%s' in:\n%s", part, text)

/* Results. A path has keys and array indices between dots: "cells_per_level.0". */

/** NULL if summary.json has nothing there. */
TEST_PRINTF(2) json_t *test_json(const test_run *run, const char *path, ...);
/** These fail the test if there is no such number, or no such string. */
TEST_PRINTF(2) double test_number(const test_run *run, const char *path, ...);
TEST_PRINTF(2) const char *test_text(const test_run *run, const char *path, ...);

/** The numbers under a heading of a CSV file in the run's folder. An empty cell is NaN. */
const double *test_column(const test_run *run, const char *file, const char *heading, size_t *rows);

/** Frees `memory` with the test. */
void *test_keep(void *memory);

/** In a function that ends in `format, ...`: the formatted text. */
#define TEST_FORMATTED(format)                                                                     \
    __extension__({                                                                                \
        va_list test_arguments;                                                                    \
        va_start(test_arguments, format);                                                          \
        char *test_formatted = test_keep(g_strdup_vprintf(format, test_arguments));                \
        va_end(test_arguments);                                                                    \
        test_formatted;                                                                            \
    })
