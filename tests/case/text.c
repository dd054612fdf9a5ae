#include "base/text.h"
#include "support.h"

Test(text, every_encoding_and_line_end_gives_the_same_text) {
    static const char *const encodings[] = {"UTF-8",    "UTF-16LE", "UTF-16BE",
                                            "UTF-32LE", "UTF-32BE", "WINDOWS-1252"};
    static const char *const line_ends[] = {"\n", "\r\n", "\r", "\r\r\n"};
    for (size_t e = 0; e < G_N_ELEMENTS(encodings); e++) {
        for (size_t v = 0; v < 2 * G_N_ELEMENTS(line_ends); v++) {
            const char *mark = v % 2 && encodings[e][0] == 'U' ? "\xef\xbb\xbf" : "";
            const char *end = line_ends[v / 2];
            const char *saved = test_format("%s-- Schäfer, 5 €%s%sx = 1", mark, end, end);
            size_t size = 0;
            g_autofree char *bytes = g_convert(saved, -1, encodings[e], "UTF-8", NULL, &size, NULL);
            g_autofree char *text = NULL;
            wh_error err;
            cr_assert(wh_decode_text(bytes, size, "f", &text, &err) == WH_OK, "%s", encodings[e]);
            cr_expect_str_eq(text, "-- Schäfer, 5 €\n\nx = 1", "%s, %zu", encodings[e], v);
        }
    }
}

Test(text, what_is_no_text_file_is_refused) {
    char *bytes = NULL;
    size_t size = 0;
    wh_error err;
    cr_expect(wh_decode_text("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 16, "f", &bytes, &err) ==
              WH_BAD_INPUT);
    cr_expect(wh_read_file("/dev/zero", "case", 100, &bytes, &size, &err) == WH_BAD_INPUT);
    cr_expect(wh_read_file(test_folder(), "case", 100, &bytes, &size, &err) == WH_BAD_INPUT);
    cr_expect(wh_read_file(test_write("long", "12345"), "case", 4, &bytes, &size, &err));
    test_expect_contains(err.message, "limit");
}
