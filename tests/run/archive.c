#include "base/archive.h"
#include "support.h"

static wh_error err;

static void fill_with_index(void *size, size_t index, void *bytes) {
    memset(bytes, (int)index, *(size_t *)size);
}

static const char *write_sample(const char *file, bool reversed, size_t large) {
    wh_archive_writer *writer = wh_archive_writer_new();
    if (reversed) wh_archive_add(writer, "text", "whorl", 5);
    wh_archive_add_later(writer, "large", large, fill_with_index, &large, 7);
    wh_archive_add(writer, "empty", NULL, 0);
    if (!reversed) wh_archive_add(writer, "text", "whorl", 5);
    const char *path = test_path("%s", file);
    cr_assert_eq(wh_archive_commit(writer, path, &err), WH_OK, "%s", err.message);
    wh_archive_writer_free(writer);
    return path;
}

Test(archive, gives_back_its_records) {
    const size_t large = 2500000; /* more than is verified at once */
    wh_archive *archive = NULL;
    cr_assert_eq(wh_archive_open(write_sample("a", false, large), &archive, &err), WH_OK);
    g_autofree void *bytes = NULL;
    size_t size = 0;
    cr_assert_eq(wh_archive_read(archive, "large", &bytes, &size, &err), WH_OK);
    cr_expect(size == large && ((char *)bytes)[0] == 7 && ((char *)bytes)[large - 1] == 7);
    char text[6] = {0};
    cr_expect_eq(wh_archive_read_into(archive, "text", text, 5, &err), WH_OK);
    cr_expect_str_eq(text, "whorl");
    cr_expect_eq(wh_archive_read_into(archive, "text", text, 4, &err), WH_BAD_INPUT);
    cr_expect(wh_archive_has(archive, "empty") && !wh_archive_has(archive, "other"));
    wh_archive_close(archive);
}

Test(archive, does_not_depend_on_the_order_of_writing) {
    size_t size = 0, other_size = 0;
    const char *one = test_read(write_sample("a", false, 9), &size);
    const char *other = test_read(write_sample("b", true, 9), &other_size);
    cr_expect(size == other_size && memcmp(one, other, size) == 0);
}

static void expect_refusal(const char *bytes, size_t size, size_t place) {
    wh_archive *archive = NULL;
    const char *path = test_write_bytes("damaged", bytes, size);
    cr_assert_eq(wh_archive_open(path, &archive, &err), WH_BAD_INPUT, "at byte %zu", place);
    test_expect_contains(err.message, path);
}

Test(archive, notices_any_changed_byte_and_any_truncation) {
    size_t size = 0;
    char *bytes = (char *)test_read(write_sample("a", false, 9), &size);
    for (size_t at = 0; at < size; at++) {
        expect_refusal(bytes, at, at);
        bytes[at] = (char)(bytes[at] ^ 1 << at % 8);
        expect_refusal(bytes, size, at);
        bytes[at] = (char)(bytes[at] ^ 1 << at % 8);
    }
    expect_refusal(bytes, size + 1, size);
}
