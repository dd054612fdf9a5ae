#include "base/files.h"
#include "output/names.h"
#include "still_life.h"
#include "support.h"

#include <math.h>
#include <signal.h>
#include <sys/resource.h>
#include <zlib.h>

static wh_error err;

static double wave(const double p[3], double time) { return (2 + time) * sin(3 * p[0] + time); }

static still_life *life_of(wh_output_kind kind, const char *name) {
    const wh_output output = {
        .kind = kind, .name = name, .field = WH_UX, .fields = WH_BIT(WH_UX), .width = 160};
    return still_blocks(2, 8, wave, output);
}

/* Writes the frames of times `first` to `last`, saving a checkpoint after that of `saved`. */
static wh_status write_frames(still_life *life, bool restart, int first, int last, int saved) {
    wh_archive *archive = NULL;
    if (restart) cr_assert(!wh_archive_open(test_path("state"), &archive, &err), "%s", err.message);
    wh_writer *writer;
    cr_assert(!wh_writer_open(&life->engine, 0, test_folder(), archive, &writer, &err));
    if (archive) wh_archive_close(archive);
    wh_status status = WH_OK;
    for (int time = first; time <= last && status == WH_OK; time++) {
        life->engine.time = time;
        status = wh_writer_write(writer, &err);
        if (time != saved) continue;
        wh_archive_writer *state = wh_archive_writer_new();
        wh_writer_save(writer, state);
        cr_assert(!wh_archive_commit(state, test_path("state"), &err), "%s", err.message);
        wh_archive_writer_free(state);
    }
    wh_writer_close(writer);
    return status;
}

static const char *digest_of(const char *path) {
    size_t size;
    const char *bytes = test_read(path, &size);
    return test_keep(g_compute_checksum_for_data(G_CHECKSUM_SHA1, (const guchar *)bytes, size));
}

static uint32_t number_at(const char *bytes) {
    uint32_t number;
    memcpy(&number, bytes, sizeof number);
    return GUINT32_FROM_BE(number);
}

/* Holds the file to the rules of APNG on checksums, sequence numbers and the count of frames. */
static uint32_t frames_in(const char *path) {
    size_t size, at = 8;
    const char *file = test_read(path, &size);
    uint32_t declared = 0, frames = 0, sequence = 0;
    for (; at + 12 < size; at += 12 + number_at(file + at)) {
        const char *type = file + at + 4, *data = type + 4;
        const uint32_t length = number_at(file + at);
        cr_assert(at + 12 + length <= size);
        cr_assert_eq(crc32(0, (const Bytef *)type, 4 + length), number_at(data + length));
        if (!memcmp(type, "acTL", 4)) declared = number_at(data);
        if (!memcmp(type, "fcTL", 4)) frames++;
        if (type[0] == 'f') cr_assert_eq(number_at(data), sequence++);
    }
    cr_assert(at + 12 == size && !memcmp(file + at + 4, "IEND", 4));
    cr_assert_eq(declared, frames);
    return frames;
}

Test(series, a_restart_gives_the_files_of_an_unbroken_run) {
    const wh_output_kind kinds[] = {WH_OUTPUT_PNG, WH_OUTPUT_ANIMATION, WH_OUTPUT_VTK};
    const char *files[] = {"a_0006.png", "a.png", "a.pvd"};
    for (int k = 0; k < 3; k++) {
        still_life *life = life_of(kinds[k], "a");
        cr_assert(!write_frames(life, false, 1, 6, 0));
        const char *unbroken = digest_of(files[k]);
        cr_assert(!write_frames(life, false, 1, 9, 3));
        cr_assert(!write_frames(life, true, 3, 6, 0));
        cr_expect_str_eq(digest_of(files[k]), unbroken, "%s", files[k]);
    }
    cr_expect_eq(frames_in("a.png"), 6);
    cr_expect(!test_exists("a_0007.png") && !test_exists("a_0009.vtu"));
}

Test(series, an_animation_that_was_cut_off_in_mid_frame_goes_on) {
    still_life *life = life_of(WH_OUTPUT_ANIMATION, "a");
    cr_assert(!write_frames(life, false, 1, 4, 3));
    const char *unbroken = digest_of("a.png");
    size_t size;
    const char *bytes = test_read("a.png", &size);
    test_write_bytes("a.png", bytes, size - 100);
    cr_assert(!write_frames(life, true, 4, 4, 0));
    cr_expect_str_eq(digest_of("a.png"), unbroken);
}

Test(series, an_animation_that_cannot_go_on_is_kept) {
    still_life *life = life_of(WH_OUTPUT_ANIMATION, "a");
    cr_assert(!write_frames(life, false, 1, 3, 3));
    life->outputs[0].width = 200;
    cr_assert(!write_frames(life, true, 4, 5, 0));
    cr_expect_eq(frames_in("a.png.old"), 3);
    cr_expect_eq(frames_in("a.png"), 2);
}

static void limit_files_to(rlim_t bytes) {
    signal(SIGXFSZ, SIG_IGN);
    cr_assert(!setrlimit(RLIMIT_FSIZE, &(struct rlimit){bytes, RLIM_INFINITY}));
}

Test(series, a_full_disk_names_the_file_and_leaves_the_older_ones_whole) {
    const wh_output_kind kinds[] = {WH_OUTPUT_PNG, WH_OUTPUT_ANIMATION, WH_OUTPUT_VTK};
    const char *files[] = {"a_0003.png", "a.png", "a_0003.vtu"};
    for (int k = 0; k < 3; k++) {
        still_life *life = life_of(kinds[k], "a");
        const bool grows = kinds[k] == WH_OUTPUT_ANIMATION;
        cr_assert(!write_frames(life, false, 1, grows ? 2 : 3, 2));
        const char *before = digest_of(files[k]);
        size_t size;
        test_read(files[k], &size);
        limit_files_to(grows ? size + 50 : size - 50);
        const wh_status status = write_frames(life, true, 3, 3, 0);
        limit_files_to(RLIM_INFINITY);
        cr_expect_eq(status, WH_FAILED);
        test_expect_contains(err.message, files[k]);
        cr_expect_str_eq(digest_of(files[k]), before);
        cr_expect(!test_exists(test_format(".%s.part", files[k])));
    }
}

Test(series, no_two_outputs_share_a_file) {
    const wh_output outputs[] = {
        {.kind = WH_OUTPUT_PNG, .field = WH_SPEED},
        {.kind = WH_OUTPUT_PNG, .field = WH_SPEED},
        {.kind = WH_OUTPUT_PNG, .name = "Speed-2"},
        {.kind = WH_OUTPUT_ANIMATION, .field = WH_SPEED},
        {.kind = WH_OUTPUT_ANIMATION, .name = "speed_0001"},
        {.kind = WH_OUTPUT_ANIMATION, .name = "mesh"},
        {.kind = WH_OUTPUT_VTK},
        {.kind = WH_OUTPUT_SURFACE, .name = "fields"},
    };
    const char *expected[] = {
        "speed",          "speed-2", "Speed-2-2", "speed_animation", "speed_0001_animation",
        "mesh_animation", "fields",  "fields-2"};
    const wh_case spec = {.output_count = G_N_ELEMENTS(outputs), .outputs = outputs};
    for (size_t i = 0; i < spec.output_count; i++)
        cr_expect_str_eq(test_keep(wh_output_stem(&spec, i)), expected[i]);
}

Test(series, names_stay_inside_the_folder) {
    const char *pairs[][2] = {{"../up", "_._up"},  {"", "_"},
                              {"..", "__"},        {"-rf", "_rf"},
                              {"a<\"&b", "a___b"}, {"Schäfer 2.5", "Schäfer 2.5"},
                              {"a\xff\n", "a__"}};
    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++)
        cr_expect_str_eq(test_keep(wh_safe_name(pairs[i][0])), pairs[i][1]);
    cr_expect_lt(strlen(test_keep(wh_safe_name(test_keep(g_strnfill(1000, 'a'))))), 200);
}
