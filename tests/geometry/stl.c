#include "audit.h"
#include "geometry/repair.h"
#include "geometry/stl_file.h"
#include "soup.h"

#include <criterion/redirect.h>

TestSuite(stl, .init = cr_redirect_stderr);

static const wh_box cube = {{0.2, 0.2, 0.2}, {0.8, 0.8, 0.8}};

typedef struct body {
    wh_repairs repairs;
    double volume; /* summed over the shells */
    const wh_shape *shape;
} body;

static body read_body(const char *path) {
    size_t size;
    const char *bytes = test_read(path, &size);
    wh_surface surface;
    cr_assert(wh_stl_parse(bytes, size, path, &surface, &last_error) == WH_OK, "%s",
              last_error.message);
    body read = {wh_surface_repair(&surface), 0, MADE(wh_shape_stl, 3, path, &WH_IN_PLACE)};
    for (size_t f = 0; f < surface.facet_count; f++) {
        read.volume += surface.facets[f].winding * wh_facet_cone(&surface, f, surface.vertices[0]);
    }
    wh_surface_free(&surface);
    return read;
}

static const char *saved(const GArray *soup) {
    g_autoptr(GString) bytes = soup_binary(soup);
    return test_write_bytes("body.stl", bytes->str, bytes->len);
}

static GArray *boxed(wh_box box) {
    GArray *soup = soup_new();
    soup_add_box(soup, box);
    return soup;
}

/* Whatever was mended, the lattice must see the box itself. */
static wh_repairs expect_box(const GArray *soup, wh_box box) {
    const body read = read_body(saved(soup));
    const audit got = audit_lattice(read.shape, 3, 10);
    const audit want = audit_lattice(MADE(wh_shape_box, 3, &box), 3, 10);
    cr_expect(got.solid == want.solid && got.cut_links == want.cut_links,
              "%d cells and %d links, not %d and %d", got.solid, got.cut_links, want.solid,
              want.cut_links);
    return read.repairs;
}

Test(stl, single_precision_faces_on_centres_or_cell_faces_are_symmetric) {
    for (int i = 0; i < 2; i++) {
        const wh_box box = box_grown(cube, 3, 0.05 * i);
        g_autoptr(GArray) soup = boxed(box);
        cr_expect(expect_box(soup, box).shells == 1);
        cr_expect(audit_lattice(read_body(saved(soup)).shape, 3, 10).is_mirrored);
    }
}

Test(stl, flipped_facets_are_turned) {
    g_autoptr(GArray) soup = boxed(cube);
    soup_flip(soup, 3, 4);
    cr_expect(expect_box(soup, cube).turned_facets == 4);
    soup_flip(soup, 0, 12);
    cr_expect(expect_box(soup, cube).turned_facets == 8);
}

Test(stl, any_facet_or_face_may_be_missing) {
    for (guint i = 0; i < 12; i++) {
        g_autoptr(GArray) soup = boxed(cube);
        g_array_remove_range(soup, i, 2 - i % 2);
        soup_flip(soup, 0, i / 2);
        cr_expect(expect_box(soup, cube).closed_holes == 1);
    }
}

Test(stl, repeated_facets_count_once) {
    g_autoptr(GArray) soup = boxed(cube);
    soup_add_box(soup, cube);
    cr_expect(expect_box(soup, cube).dropped_facets == 12);
    soup_flip(soup, 0, 12); /* every facet has two faces */
    cr_expect(expect_box(soup, cube).shells == 1);
    soup_flip(soup, 1, 11);
    cr_expect(expect_box(soup, cube).shells == 1);
}

Test(stl, cracks_and_t_junctions_are_closed) {
    g_autoptr(GArray) soup = boxed(cube);
    triangle *t = &g_array_index(soup, triangle, 0);
    for (int i = 0; i < 12; i++) { /* every facet on its own */
        for (int k = 0; k < 3; k++) t[i].corner[k].at[k] += 1e-6 * i;
    }
    const body cracked = read_body(saved(soup));
    cr_expect(cracked.repairs.joined_vertices > 20 && cracked.repairs.closed_holes == 0);
    expect_close(cracked.volume, 0.216, 2e-5);

    g_array_set_size(soup, 0);
    for (int face = 0; face < 6; face++) { /* each a fan around its own points on the rim */
        g_autoptr(GArray) whole = boxed(cube);
        for (int half = 0; half < 2; half++) {
            const vec *p = g_array_index(whole, triangle, 2 * face + half).corner;
            const vec middle = vec_between(vec_between(p[0], p[1], 0.5), p[2], 0.3);
            for (int k = 0; k < 3; k++) {
                const vec split = vec_between(p[k], p[(k + 1) % 3], 0.1 + 0.05 * face);
                const triangle pair[] = {{{p[k], split, middle}},
                                         {{split, p[(k + 1) % 3], middle}}};
                g_array_append_vals(soup, pair, 2);
            }
        }
    }
    const wh_repairs repairs = expect_box(soup, cube);
    cr_expect(repairs.shells == 1 && repairs.largest_hole < 1e-6);
}

Test(stl, parts_that_overlap_or_abut_are_one_solid) {
    for (int overlap = 0; overlap < 2; overlap++) {
        g_autoptr(GArray) soup = boxed((wh_box){{0.2, 0.2, 0.2}, {0.45 + 0.2 * overlap, 0.8, 0.8}});
        soup_add_box(soup, (wh_box){{0.45, 0.2, 0.2}, {0.8, 0.8, 0.8}});
        cr_expect(expect_box(soup, cube).closed_holes == 0);
        wh_shape *tank = MADE(wh_shape_stl, 3, saved(soup), &WH_IN_PLACE);
        cr_expect(audit_lattice(MADE(wh_shape_outside, tank), 3, 10).solid == 1000 - 216);
        soup_flip(soup, 12, 12);
        expect_box(soup, cube);
    }
}

Test(stl, an_inward_shell_within_another_is_a_cavity) {
    g_autoptr(GArray) soup = boxed(cube);
    soup_add_box(soup, box_grown(cube, 3, -0.1));
    cr_expect(expect_box(soup, cube).cavities == 0);
    soup_flip(soup, 12, 12);
    for (int inside_out = 0; inside_out < 2; inside_out++, soup_flip(soup, 0, 24)) {
        const body hollow = read_body(saved(soup));
        const audit seen = audit_lattice(hollow.shape, 3, 10);
        cr_expect(hollow.repairs.cavities == 1 && seen.solid == 216 - 64 && seen.reached == 784);
    }
}

Test(stl, sheets_and_thin_plates_stop_the_flow_and_fill_nothing) {
    const double places[] = {0.5, 0.55, 0.513};
    for (int i = 0; i < 6; i++) {
        g_autoptr(GArray) soup =
            boxed((wh_box){{places[i / 2], 0, 0}, {places[i / 2] + 1e-3, 1, 1}});
        if (i % 2) g_array_set_size(soup, 2);
        const body wall = read_body(saved(soup));
        const audit seen = audit_lattice(wall.shape, 3, 10);
        cr_expect(wall.repairs.sheet_facets == (i % 2 ? 2 : 0));
        cr_expect(!seen.leaks && seen.reached == 500 && seen.solid == (i / 2 == 1 ? 100 : 0));
    }
    g_autoptr(GArray) bowl = soup_new();
    soup_add_sphere(bowl, vec_of(0.5, 0.5, 0.5), 0.4, 8);
    g_array_set_size(bowl, bowl->len / 2);
    const audit seen = audit_lattice(read_body(saved(bowl)).shape, 3, 10);
    cr_expect(seen.solid == 0 && seen.reached == 1000 && seen.cut_links > 500);
}

Test(stl, a_randomly_damaged_sphere_keeps_its_inside) {
    g_autoptr(GRand) random = g_rand_new_with_seed(test_seed());
    for (int trial = 0; trial < 10; trial++) {
        g_autoptr(GArray) soup = soup_new();
        soup_add_sphere(soup, vec_of(0.45, 0.45, 0.45), 0.36, 24);
        const body whole = read_body(saved(soup));
        for (int i = 0; i < 100; i++) {
            soup_flip(soup, g_rand_int_range(random, 0, (int)soup->len), 1);
            const guint lost = g_rand_int_range(random, 0, (int)soup->len);
            const triangle copy = g_array_index(soup, triangle, lost / 2);
            g_array_remove_index(soup, lost);
            if (i % 10 == 0) g_array_append_val(soup, copy);
        }
        const body mended = read_body(saved(soup));
        expect_close(mended.volume / whole.volume, 1, 1e-3);
        const audit seen = audit_lattice(mended.shape, 3, 10);
        /* The lattice points with i^2 + j^2 + k^2 <= 12. */
        cr_expect(seen.solid == 179 && seen.reached == 821, "seed %u", test_seed());
    }
}

Test(stl, long_slanted_facets_give_the_analytic_cylinder) {
    enum { STRIPS = 200 };
    const vec low = vec_of(0, 0, -0.3), high = vec_of(0, 0, 0.3);
    g_autoptr(GArray) soup = soup_new();
    for (int i = 0; i < STRIPS; i++) {
        const double a = 2 * G_PI * i / STRIPS, b = 2 * G_PI * ((i + 1) % STRIPS) / STRIPS;
        const vec u = vec_of(cos(a) / 4, sin(a) / 4, 0), v = vec_of(cos(b) / 4, sin(b) / 4, 0);
        const triangle strip[] = {{{vec_add(low, u), vec_add(low, v), vec_add(high, v)}},
                                  {{vec_add(low, u), vec_add(high, v), vec_add(high, u)}},
                                  {{low, vec_add(low, v), vec_add(low, u)}},
                                  {{high, vec_add(high, u), vec_add(high, v)}}};
        g_array_append_vals(soup, strip, 4);
    }
    /* A half turn about (1, 1, 2) takes z to (2, 2, 1) / 3. */
    const wh_placement placement = {{1, 1, 1}, {1, 1, 2}, 180, {0.51, 0.52, 0.5}};
    const wh_shape *rod = MADE(wh_shape_stl, 3, saved(soup), &placement);
    const wh_shape *exact =
        MADE(wh_shape_cylinder, 3, vec_of(0.31, 0.32, 0.4).at, vec_of(0.71, 0.72, 0.6).at, 0.25);
    cr_expect(audit_lattice(rod, 3, 10).solid == audit_lattice(exact, 3, 10).solid);
    expect_close(tiled_volume(rod, 3, 1), 0.6 * STRIPS * sin(2 * G_PI / STRIPS) / 32, 1e-7);
}

Test(stl, placement_and_the_section_in_2d) {
    g_autoptr(GArray) soup = boxed((wh_box){{0, 0, 0}, {400, 200, 100}});
    wh_placement placement = {{1e-3, 1e-3, 1e-3}, {0, 0, 5}, 90, {0.6, 0.3, 0}};
    for (int dimension = 2; dimension <= 3; dimension++) {
        const wh_shape *shape = MADE(wh_shape_stl, dimension, saved(soup), &placement);
        double centroid[3];
        wh_shape_centroid(shape, centroid);
        expect_close(hypot(centroid[0] - 0.5, centroid[1] - 0.5), 0, 1e-12);
        expect_close(tiled_volume(shape, dimension, 0.1), dimension == 2 ? 0.08 : 0.008, 1e-12);
        cr_expect(audit_lattice(shape, dimension, 10).solid == 8);
    }
    placement.translate[2] = 1;
    REFUSED("spans z = 1 to 1.1", wh_shape_stl, 2, saved(soup), &placement);
}

Test(stl, every_way_to_save_a_file_gives_its_volume) {
    g_autoptr(GArray) soup = boxed(cube);
    static const char *const edits[][2] = {
        {"\n", "\r\n"},
        {"\n", " "},
        {"vertex", "VERTEX\t"},
        {".", ","},
        {" 0.8", ", 8e-001"},
        {"normal 0 0 0", "normal nan -1.#IND 0"},
        {"endsolid made", ""},
        {"made", "vertex loop \xe9"},
        {"solid made\nf", "Outer loop of a title\nsolid\nf"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(edits); i++) {
        g_autoptr(GString) text = soup_ascii(soup);
        g_string_replace(text, edits[i][0], edits[i][1], 0);
        expect_close(read_body(test_write("body.stl", text->str)).volume, 0.216, 1e-14);
        glong units;
        g_autofree gunichar2 *wide = g_utf8_to_utf16(text->str, -1, NULL, &units, NULL);
        if (!wide) continue;
        expect_close(read_body(test_write_bytes("body.stl", wide, 2 * units)).volume, 0.216, 1e-14);
    }
    g_autoptr(GString) bytes = soup_binary(soup);
    bytes->str[80] = 0; /* written as a stream, with no count */
    expect_close(read_body(test_write_bytes("body.stl", bytes->str, bytes->len)).volume, 0.216,
                 1e-7);
}

static void expect_unread(const char *message, const char *bytes, size_t size) {
    REFUSED(message, wh_shape_stl, 3, test_write_bytes("bad.stl", bytes, size), &WH_IN_PLACE);
}

Test(stl, damaged_files_are_refused_with_the_cause) {
    g_autoptr(GArray) soup = boxed(cube);
    g_autoptr(GString) text = soup_ascii(soup);
    g_autoptr(GString) bytes = soup_binary(soup);
    expect_unread("only 0 bytes", "", 0);
    expect_unread("no facets", "solid\nendsolid\n", 15);
    expect_unread("announces 12 facets but holds 11", bytes->str, bytes->len - 50);
    expect_unread("cut short", text->str, strstr(text->str, " endloop") - text->str);
    g_string_replace(text, "0.8\n", "nan\n", 1);
    expect_unread("bad.stl:5: a vertex needs three finite numbers", text->str, text->len);
    memset(bytes->str + 80, 0xff, 4);
    expect_unread("announces 4294967295 facets", bytes->str, bytes->len);

    g_array_index(soup, triangle, 1).corner[0].at[0] = NAN;
    REFUSED("facet 2 has a coordinate", wh_shape_stl, 3, saved(soup), &WH_IN_PLACE);
    g_autoptr(GArray) needle = boxed((wh_box){{0, 0, 0}, {1, 0, 0}});
    REFUSED("no inside", wh_shape_stl, 3, saved(needle), &WH_IN_PLACE);
}

/* Scaled to fill the lattice. */
static const wh_shape *fitted(const char *path, const wh_shape *as_written) {
    const wh_box bounds = wh_shape_bounds(as_written);
    wh_placement placement = WH_IN_PLACE;
    for (int a = 0; a < 3; a++) {
        placement.scale[a] = 0.9 / (bounds.max[a] - bounds.min[a]);
        placement.translate[a] = 0.05 - placement.scale[a] * bounds.min[a];
    }
    return MADE(wh_shape_stl, 3, path, &placement);
}

/* The volumes are those of the files' index, to its seven digits. It has none for the last. */
Test(stl, public_files_enclose_their_volumes) {
    static const struct {
        const char *name;
        double volume;
    } files[] = {
        {"cube_ascii_crlf.stl", 8},
        {"cube_binary_solid_header.STL", 1},
        {"sphere_binary.stl", 4.152741},
        {"half_donut_mixed_case.stl", 2.343149},
        {"half_donut_binary_extra_byte.stl", 2.343149},
        {"two_solids.stl", 2},
        {"two_solids_flipped_facets.stl", 0.007423221},
        {"calibration_cube_mm.stl", 7938.682},
        {"plate_with_holes_mm.stl", 767362.1},
        {"wave_float_cracks.stl", 1298.256},
        {"wing_body.stl", 0.9102712},
        {"propeller_degenerate_facets.stl", 2.060847e-07},
        {"quadcopter_not_watertight.stl", 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        const char *path = test_shared(test_format("inputs/stl/%s", files[i].name));
        const body read = read_body(path);
        if (files[i].volume > 0) expect_close(read.volume / files[i].volume, 1, 1e-6);
        cr_expect(audit_lattice(fitted(path, read.shape), 3, 10).solid > 0, "%s", path);
    }
}
