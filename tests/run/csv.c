#include "run/csv.h"
#include "support.h"

static wh_error err;

static wh_csv *open_table(int64_t rows) {
    wh_csv *csv = NULL;
    cr_assert_eq(wh_csv_open(test_path("table.csv"), rows, &csv, &err), WH_OK, "%s", err.message);
    return csv;
}

static void add_row(wh_csv *csv, double time, const char *key, double value) {
    wh_csv_set(csv, "time", time);
    wh_csv_set(csv, key, value);
    wh_csv_end_row(csv);
}

static void expect_file(wh_csv *csv, const char *text) {
    cr_assert_eq(wh_csv_flush(csv, false, &err), WH_OK, "%s", err.message);
    cr_expect_str_eq(test_read("table.csv", NULL), text);
    wh_csv_close(csv);
}

Test(csv, keeps_text_as_text) {
    static const char *const cells[][2] = {{"<drag>", "<drag>"},    {"=1+1", "'=1+1"},
                                           {"a,b", "\"a,b\""},      {"5\" pipe", "\"5\"\" pipe\""},
                                           {"-a\nb", "\"'-a\nb\""}, {"@x", "'@x"}};
    for (size_t k = 0; k < G_N_ELEMENTS(cells); k++) {
        cr_expect_str_eq(test_keep(wh_csv_cell(cells[k][0])), cells[k][1]);
    }
}

Test(csv, gives_a_late_column_to_the_earlier_rows) {
    wh_csv *csv = open_table(0);
    add_row(csv, 0, "a", 0.1);
    cr_assert_eq(wh_csv_flush(csv, false, &err), WH_OK);
    add_row(csv, 1, "a", -2e-30);
    add_row(csv, 2, "b", 3);
    expect_file(csv, "time,a,b\n0,0.1,nan\n1,-2e-30,nan\n2,nan,3\n");
}

Test(csv, drops_the_rows_after_a_checkpoint) {
    test_write("table.csv", "time,\"a,\nb\"\n0,1\n1,2\n2,3\n3,");
    wh_csv *csv = open_table(2);
    add_row(csv, 2, "a,\nb", 7);
    expect_file(csv, "time,\"a,\nb\"\n0,1\n1,2\n2,7\n");
}

Test(csv, goes_on_after_the_last_whole_row) {
    test_write("table.csv", "time,a\n0,1\n1,");
    wh_csv *csv = open_table(5);
    cr_expect_eq(wh_csv_rows(csv), 1);
    add_row(csv, 5, "a", 7);
    expect_file(csv, "time,a\n0,1\n5,7\n");
}
