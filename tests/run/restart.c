/* A run loses no more than the time since its last checkpoint, whatever ends it. */
#include "base/archive.h"
#include "solver/blocks/record.h"
#include "wake.h"

#include <math.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

static const char *checkpoint(const char *folder, int number) {
    return test_format("%s/checkpoint_%06d.whorl", folder, number);
}

static bool has_ended(const test_run *run) {
    siginfo_t child = {0};
    waitid(P_PID, (id_t)run->process, &child, WEXITED | WNOHANG | WNOWAIT);
    return child.si_pid != 0;
}

static void wait_for(const test_run *run, const char *file, const char *or_file) {
    const char *paths[] = {test_path("%s", file), test_path("%s", or_file)};
    while (!g_file_test(paths[0], G_FILE_TEST_EXISTS) &&
           !g_file_test(paths[1], G_FILE_TEST_EXISTS) && !has_ended(run)) {
        g_usleep(50);
    }
}

Test(restart, after_kills_at_seeded_moments) {
    const char *params = "levels=2 resolution=16 stop=0.4 save=0.06 keep=100";
    const test_run *wanted = test_whorl("%s %s", run_wake(), params);
    g_autoptr(GRand) dice = g_rand_new_with_seed(test_seed());
    for (int round = 0; round < 20; round++) {
        /* Half of the kills come as soon as a checkpoint is being written. */
        const char *out = test_format("killed-%d", round);
        const int number = g_rand_int_range(dice, 1, 7);
        test_run *run = test_start("%s %s --out %s", run_wake(), params, out);
        wait_for(run, test_format("%s/.checkpoint_%06d.whorl.part", out, number),
                 checkpoint(out, number));
        if (round % 2) g_usleep((gulong)g_rand_int_range(dice, 0, 3000));
        kill(run->process, SIGKILL);
        test_finish(run);
        expect_same_run(test_whorl("%s %s --restart --out %s", run_wake(), params, out), wanted,
                        test_format("kill %d of seed %u", round, test_seed()));
    }
}

static void expect_clean_stop(int signal_number) {
    test_run *run = test_start("%s stop=1e6 save=1e6 --out stopped", run_wake());
    wait_for(run, "stopped/flow_0002.vtu", "stopped/summary.json");
    kill(run->process, signal_number);
    test_assert_status(test_finish(run), 1);
    cr_expect_str_eq(test_text(run, "status"), "interrupted");
    test_expect_contains(run->errors, "--restart");
    const char *stop = test_format("stop=%.17g", test_number(run, "time") + 0.1);
    const test_run *rest = test_whorl("%s %s --restart --out stopped", run_wake(), stop);
    cr_expect_eq(test_number(rest, "restarted_at"), test_number(run, "time"));
    expect_same_run(rest, test_whorl("%s %s", run_wake(), stop), "after a signal");
}

Test(restart, after_sigint) { expect_clean_stop(SIGINT); }
Test(restart, after_sigterm) { expect_clean_stop(SIGTERM); }

Test(restart, at_the_end_changes_nothing) {
    test_assert_done(test_whorl("%s --out again", run_wake()));
    expect_same_run(test_whorl("%s --restart --out again", run_wake()),
                    test_whorl("%s", run_wake()), "with no step left");
}

Test(restart, names_damaged_checkpoints_and_uses_the_one_before) {
    test_assert_done(test_whorl("%s keep=3 --out damaged", run_wake()));
    size_t size = 0;
    char *bytes = (char *)test_read(checkpoint("damaged", 3), &size);
    test_write_bytes(checkpoint("damaged", 3), bytes, size / 2);
    bytes = (char *)test_read(checkpoint("damaged", 2), &size);
    bytes[size / 2] ^= 1;
    test_write_bytes(checkpoint("damaged", 2), bytes, size);
    const test_run *run = test_whorl("%s --restart --out damaged", run_wake());
    test_expect_contains(run->errors, "checkpoint_000003.whorl: truncated");
    test_expect_contains(run->errors, "checkpoint_000002.whorl: corrupt");
    cr_expect(test_number(run, "restarted_at") < 0.3);
    expect_same_run(run, test_whorl("%s", run_wake()), "from an older checkpoint");
}

Test(restart, refuses_when_no_checkpoint_is_whole) {
    test_write(checkpoint("lost", 1), "WHORL");
    test_assert_status(test_whorl("%s --restart --out lost", run_wake()), 2);
    cr_expect(test_exists(checkpoint("lost", 1)));
}

/* Copies a checkpoint with eight bytes of one record changed, and all hashes right. */
static void forge(const char *from, const char *to, const char *record, size_t at, int64_t value) {
    enum { HEADER_BYTES = 40, COUNT_AT = 24 };
    const char *file = test_read(from, NULL);
    uint64_t count = 0;
    memcpy(&count, file + COUNT_AT, sizeof count);
    wh_archive_writer *writer = wh_archive_writer_new();
    for (size_t k = 0; k < count; k++) {
        struct {
            char name[WH_RECORD_NAME];
            uint64_t offset, size, hash;
        } entry;
        memcpy(&entry, file + HEADER_BYTES + k * sizeof entry, sizeof entry);
        g_autofree char *bytes = g_memdup2(file + entry.offset, entry.size);
        if (strcmp(entry.name, record) == 0) memcpy(bytes + at, &value, sizeof value);
        wh_archive_add(writer, entry.name, bytes, entry.size);
    }
    test_write(to, "");
    cr_assert_eq(wh_archive_commit(writer, test_path("%s", to), &(wh_error){0}), WH_OK);
    wh_archive_writer_free(writer);
}

Test(restart, refuses_impossible_records_with_right_hashes) {
    const int64_t not_a_number = -1;
    const struct {
        const char *record;
        size_t at;
        int64_t value;
    } faults[] = {{"blocks", offsetof(wh_state_record, tick), INT64_MAX},
                  {"blocks", offsetof(wh_state_record, first_step), INT64_MAX},
                  {"blocks", offsetof(wh_state_record, samples_in_mean), -1},
                  {"blocks", offsetof(wh_state_record, first_time), not_a_number},
                  {"blocks", offsetof(wh_state_record, block[0]), 1},
                  {"blocks", offsetof(wh_state_record, block[2]), 4},
                  {"blocks", offsetof(wh_state_record, level[1].time), 0},
                  {"run/steady", 2 * sizeof(int64_t), INT64_MAX}};
    test_assert_done(test_whorl("%s stop=0.1 --out whole", run_wake()));
    for (size_t k = 0; k < G_N_ELEMENTS(faults); k++) {
        const char *out = test_format("forged-%zu", k);
        forge(checkpoint("whole", 1), checkpoint(out, 1), faults[k].record, faults[k].at,
              faults[k].value);
        const test_run *run = test_whorl("%s --restart --out %s", run_wake(), out);
        test_assert_status(run, 2);
        test_expect_contains(run->errors, test_format("'%s' makes no sense", faults[k].record));
    }
}

Test(restart, is_not_robbed_by_a_fresh_run) {
    const test_run *wanted = test_whorl("%s", run_wake());
    cr_expect(!test_exists(checkpoint(wanted->folder, 1)), "keeps more than two");
    test_assert_done(test_whorl("%s stop=0.45 --out shared", run_wake()));
    const test_run *fresh = test_whorl("%s stop=0.1 viscosity=0.03 --out shared", run_wake());
    test_expect_contains(fresh->errors, "shared/earlier_1");
    const test_run *rest = test_whorl("%s --restart --out shared/earlier_1", run_wake());
    cr_expect(test_number(rest, "restarted_at") >= 0.45);
    expect_same_run(rest, wanted, "from the folder set aside");
}

/* A limit on file size stands in for a full disk. */
Test(restart, after_a_full_disk) {
    test_assert_done(test_whorl("%s stop=0.2 --out full", run_wake()));
    size_t size = 0;
    test_read(checkpoint("full", 1), &size);
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){size * 3 / 4, limit.rlim_max});
    test_run *run = test_start("%s --restart --out full", run_wake());
    setrlimit(RLIMIT_FSIZE, &limit);
    test_assert_status(test_finish(run), 1);
    test_expect_contains(run->errors, ": cannot write");
    cr_expect_str_eq(test_text(run, "status"), "failed");
    expect_same_run(test_whorl("%s --restart --out full", run_wake()), test_whorl("%s", run_wake()),
                    "after a full disk");
}

/* The drag must end near that of a run which had the finer mesh all along. The margin is for the
 * sound from the start, which the two meshes damp differently. */
Test(restart, with_one_more_level_and_another_collision) {
    const char *coarse = "levels=2 resolution=16", *fine = "levels=3 resolution=32 collision=trt";
    test_assert_done(test_whorl("%s %s stop=0.5 --out grown", run_wake(), coarse));
    const test_run *grown = test_whorl("%s %s stop=3 --restart --out grown", run_wake(), fine);
    test_assert_done(grown);
    const double wanted =
        test_number(test_whorl("%s %s stop=3", run_wake(), fine), "results.body.cd");
    const double found = test_number(grown, "results.body.cd");
    cr_expect(fabs(found / wanted - 1) < 0.02, "cd %g, not %g", found, wanted);
    cr_expect(test_number(grown, "cells_per_level.2") > 0);
    size_t rows = 0;
    const double *time = test_column(grown, "body.csv", "time", &rows);
    for (size_t k = 1; k < rows; k++) {
        cr_assert(fabs((time[k] - time[k - 1]) / time[0] - 1) < 1e-6, "a gap at t = %g", time[k]);
    }
}

Test(restart, refuses_another_lattice_by_name) {
    test_assert_done(test_whorl("%s stop=0.1 --out changed", run_wake()));
    const char *rows = test_read("changed/body.csv", NULL);
    const test_run *run = test_whorl("%s heat=true --restart --out changed", run_wake());
    test_assert_status(run, 2);
    test_expect_contains(run->errors, "heat");
    cr_expect_str_eq(test_read("changed/body.csv", NULL), rows);
}

/* The waves decay as exp(-k^2 D t). The margin is for 16 coarse cells to a wavelength. */
Test(restart, from_a_file_of_version_1) {
    size_t size = 0;
    const char *bytes = test_read(checkpoint(test_source("tests/run/version_1"), 1), &size);
    test_write_bytes(checkpoint("old", 1), bytes, size);
    const test_run *run = test_whorl("run '%s' amplitude=0 --restart --out old",
                                     test_source("tests/run/version_1/case.lua"));
    test_assert_done(run);
    const double shear = 4 * M_PI * M_PI * 0.02, thermal = 4 * M_PI * M_PI * 0.03;
    const struct {
        const char *key;
        double exact;
    } results[] = {{"ux", exp(-shear)},
                   {"temperature", exp(-thermal)},
                   {"ux_mean", (1 - exp(-shear)) / shear},
                   {"mean_ux", (1 - exp(-shear)) / shear}};
    for (size_t k = 0; k < G_N_ELEMENTS(results); k++) {
        const double found = test_number(run, "results.crest.%s", results[k].key);
        cr_expect(fabs(found / results[k].exact - 1) < 0.02, "%s is %g, not %g", results[k].key,
                  found, results[k].exact);
    }
    test_expect_contains(test_read("old/flow.pvd", NULL), "flow_0005.vtu");
}
