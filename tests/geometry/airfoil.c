#include "audit.h"
#include "geometry/number.h"

static double area_of(const char *path) {
    return tiled_volume(MADE(wh_shape_airfoil, 2, path, &WH_IN_PLACE), 2, 1000);
}

Test(airfoil, numbers_are_read_to_the_last_bit) {
    g_autoptr(GRand) random = g_rand_new_with_seed(test_seed());
    for (int i = 0; i < 20000; i++) {
        const double x = g_rand_double_range(random, -1, 1) * pow(10, i % 61 - 30);
        char text[80];
        g_snprintf(text, sizeof text, i % 2 ? "%.*E" : "%.*f", i % 19, x);
        const char *cursor = text;
        double value;
        if (!wh_scan_number(&cursor, false, &value) || *cursor || value != strtod(text, NULL)) {
            cr_assert_fail("%s", text);
        }
    }
}

Test(airfoil, every_way_to_write_a_section_gives_its_area) {
    static const char *const kites[] = {
        "1 0\n0.5 0.1\n0 0\n0.5 -0.05\n",
        "NACA 2412\r\nby Ren\xe9\r\n1\t0\r\n.5\t-.05\r\n0\t0\r\n.5\t.1\r\n1\t0\r\n\r\n\x1a",
        "4412\n5\n1.0 ....\n1.0 (0.0)\n0.5 0.1\n0.0 0.0\n0.5 (-0.05)\nSource: report 824\n",
        "\xef\xbb\xbfx/c,y/c\n1,0\n5e-1,1.0D-1\n0,0\n\"0.5\",\"-0.05\"\n,\n",
        "x;y\n1;0\n0,5;0,1\n0;0\n0,5;-0,05\n",
        "1\t0\n0,5\t0,1\n0\t0\n0,5\xc2\xa0\u22120,05\n",
        "1, 0, 7\n0.5, 0.1, 7 # top\n0, 0, 7\n0.5-0.05 7",
        "y/c,x/c,note\n0,1,tail\n\"0,1\",0.5,top\n0,0\n-0.05,0.5,bottom\n",
        "kite\n3. 3.\n\n0 0\n0.5 0.1\n1 0\n\n0 0\n0.5 -0.05\n1 0\n",
        "kite\n3 2\n0 0\n0.5 0.1\n1 0\n0 0\n0.5 -0.05\n",
        "miscounted\n4 3\n0 0\n0.5 0.1\n1 0\n0 0\n0.5 -0.05\n1 0\n",
        "upper\n0 0\n0.5 0.1\n1 0\nlower\n0 0\n0.5 -0.05\n1 0\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(kites); i++) {
        cr_expect(fabs(area_of(test_write("kite.dat", kites[i])) - 0.075) < 1e-14, "%s", kites[i]);
    }
    expect_close(area_of(test_write("percent.dat", "100 0\n50 10\n0 0\n50 -5\n")), 750, 1e-10);
    expect_close(area_of(test_write("square.dat", "2 2\n4 2\n4 4\n2 4\n2 2\n")), 4, 1e-12);
}

Test(airfoil, what_is_ambiguous_is_refused_with_its_line) {
    static const char *const files[][2] = {
        {"name\n1 0\n0.5 O.1\n0 0\n0.5 -0.1\n", "bad.dat:3: expected the two numbers"},
        {"name\n1 0\nO.5 0.1\n0 0\n0.5 -0.1\n", "bad.dat:3: expected the two numbers"},
        {"1 0\n0.5 0.1\n0 0\n0.5", "bad.dat:4: expected the two numbers"},
        {"0 0 0\n0.5 0.1 -0.1\n1 0 0\n", "bad.dat:2: the third column changes"},
        {"name\n30. 30.\n0 0\n0.5 0.1\n1 0\n0 0\n", "bad.dat:2: this line announces 30 and 30"},
        {"1 0\n0 1\n0 0\n999.0 999.0\n2 0\n", "second element"},
        {"1 0\n0 1e999\n0 0\n", "bad.dat:2: a coordinate is too large"},
        {"only a name\n", "found 0 points"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        REFUSED(files[i][1], wh_shape_airfoil, 2, test_write("bad.dat", files[i][0]), &WH_IN_PLACE);
    }
}

/* The areas are those of the files' index, to its seven digits. */
Test(airfoil, public_files_enclose_their_areas) {
    static const struct {
        const char *name;
        double area;
    } files[] = {
        {"naca4412_crlf.dat", 0.08211125},  {"sc20714_lednicer.dat", 0.0932402},
        {"sc20714_selig.dat", 0.0932402},   {"n0011sc_lednicer.dat", 0.08377787},
        {"e231_tabs.dat", 0.08619406},      {"rae2822_no_name.dat", 0.07783584},
        {"dji9443_commas.csv", 0.04351038}, {"naca23021_brackets.dat", 0.1432756},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        const char *path = test_shared(test_format("inputs/airfoil/%s", files[i].name));
        expect_close(area_of(path), files[i].area, 1e-7);
    }
}
