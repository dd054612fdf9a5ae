/* Reading meshes, joining their sides and finding points in them. */
#include "mesh/gmsh.h"
#include "mesh/triangle_search.h"
#include "mesh_files.h"

#include <math.h>

static wh_triangle_mesh *parse(const char *bytes, size_t size) {
    wh_triangle_mesh *mesh = NULL;
    wh_error err;
    cr_assert(wh_gmsh_parse(bytes, size, "m.msh", &mesh, &err) == WH_OK, "%s", err.message);
    return mesh;
}

static wh_triangle_mesh *mesh_of(test_grid grid) {
    size_t size = 0;
    const char *bytes = test_mesh_bytes(grid, &size);
    return parse(bytes, size);
}

static bool same_mesh(const wh_triangle_mesh *a, const wh_triangle_mesh *b) {
    bool same = a->node_count == b->node_count && a->triangle_count == b->triangle_count &&
                a->group_count == b->group_count &&
                !memcmp(a->triangles, b->triangles, a->triangle_count * sizeof *a->triangles);
    for (size_t k = 0; same && k < 3 * a->node_count; k++) {
        same = a->position[k / 3][k % 3] == b->position[k / 3][k % 3];
    }
    for (size_t g = 0; same && g < a->group_count; g++) {
        same = !strcmp(a->groups[g].name, b->groups[g].name) &&
               a->groups[g].line_count == b->groups[g].line_count;
    }
    return same;
}

Test(gmsh, every_format_gives_the_same_mesh) {
    for (int quads = 0; quads < 2; quads++) {
        test_grid grid = {.nx = 5, .ny = 4, .width = 2, .jitter = 0.2, .quadrilaterals = quads};
        g_autoptr(wh_triangle_mesh) plain = mesh_of(grid);
        cr_expect(plain->node_count == 30 && plain->triangle_count == 40 &&
                  plain->edge_count == 18);
        cr_expect(fabs(plain->area - 2) < 1e-14);
        cr_assert(plain->group_count == 4 && !strcmp(plain->groups[3].name, "top"));
        for (int form = 0; form < 16; form++) {
            grid.version_4 = form & 1, grid.binary = form & 2;
            grid.swapped = form & 4, grid.scrambled = form & 8;
            g_autoptr(wh_triangle_mesh) other = mesh_of(grid);
            cr_expect(same_mesh(plain, other), "form %d, quadrilaterals %d", form, quads);
        }
    }
}

static const char *replaced(const char *text, const char *old, const char *with) {
    GString *result = g_string_new(text);
    cr_assert(g_string_replace(result, old, with, 0) > 0, "no '%s' in the file", old);
    return test_keep(g_string_free(result, FALSE));
}

Test(gmsh, text_may_be_saved_in_any_way) {
    size_t size = 0;
    const char *text = test_mesh_bytes((test_grid){.nx = 3, .ny = 2, .version_4 = true}, &size);
    g_autoptr(wh_triangle_mesh) plain = parse(text, size);
    const char *forms[] = {replaced(text, "\n", "\r\n"),
                           replaced(text, "\n", "\n\n"),
                           replaced(text, " ", "\t"),
                           replaced(text, " ", ", "),
                           replaced(text, "Nodes", "NODES"),
                           test_format("\xEF\xBB\xBF%s", text),
                           test_format("My mesh\n%s$Comments\n1 $Nodes\n$EndComments", text)};
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autoptr(wh_triangle_mesh) other = parse(forms[i], strlen(forms[i]));
        cr_expect(same_mesh(plain, other), "form %zu", i);
    }
    g_autofree char *wide = g_convert(text, -1, "UTF-16", "UTF-8", NULL, &size, NULL);
    g_autoptr(wh_triangle_mesh) from_wide = parse(wide, size);
    cr_expect(same_mesh(plain, from_wide));
}

static const char square[] = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
                             "$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes\n"
                             "$Elements\n2\n1 2 0 1 2 3\n2 2 0 1 3 4\n$EndElements\n";

Test(gmsh, a_face_in_two_groups_counts_once) {
    const char *text = replaced(square, "$Elements\n2\n", "$Elements\n3\n7 2 2 9 1 3 2 1\n");
    g_autoptr(wh_triangle_mesh) mesh = parse(text, strlen(text));
    cr_expect(mesh->triangle_count == 2 && mesh->area == 1);
}

Test(gmsh, a_dart_is_cut_through_its_inside) {
    for (int turn = 0; turn < 2; turn++) {
        const char *quad = turn ? "1\n1 3 0 1 2 3 4\n" : "1\n1 3 0 2 3 4 1\n";
        const char *text = replaced(replaced(square, "3 1 1 0", "3 0.25 0.25 0"),
                                    "2\n1 2 0 1 2 3\n2 2 0 1 3 4\n", quad);
        g_autoptr(wh_triangle_mesh) mesh = parse(text, strlen(text));
        cr_expect(mesh->area == 0.25);
    }
}

Test(gmsh, faults_are_named_with_their_place) {
    const char *const faults[][3] = {
        {"2.2 0 8", "4 0 8", "m.msh:2: this is version 4 "},
        {"$MeshFormat", "Point(1)", "m.msh:1: this is no Gmsh mesh"},
        {"$Nodes\n4", "$Nodes\n999999999999",
         "m.msh:10: expected a node's tag, but found '$EndNodes'"},
        {"$Nodes\n4", "$Nodes\n3", "m.msh:9: expected $EndNodes"},
        {"3 1 1 0", "3 0,9 0,9 0", "m.msh:8: this line holds more"},
        {"3 1 1 0", "3 nan 1 0", "m.msh:8: a node has the coordinate nan"},
        {"3 1 1 0", "2 1 1 0", "have the tag 2"},
        {"3 1 1 0", "3 1 1 1", "must be flat"},
        {"3 1 1 0", "3 2 0 0", "a triangle has no area"},
        {"1 3 4\n", "1 3 5\n", "m.msh:14: an element uses node 5"},
        {"1 3 4\n", "1 2 4\n", "at (0, 0), triangles overlap"},
        {"2 2 0 1 3 4", "2 4 0 1 2 3 4", "m.msh:14: elements of type 4 are three-dimensional"},
        {"1 2 0 1 2 3\n2 2 0 1 3 4", "1 1 0 1 2\n2 1 0 2 3", "Physical Surface"},
        {"4\n$EndElements\n", "", "the file ends"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        const char *text = replaced(square, faults[i][0], faults[i][1]);
        wh_triangle_mesh *mesh = NULL;
        wh_error err;
        cr_assert(wh_gmsh_parse(text, strlen(text), "m.msh", &mesh, &err) == WH_BAD_INPUT, "%zu",
                  i);
        test_expect_contains(err.message, faults[i][2]);
    }
}

Test(gmsh, a_file_cut_short_anywhere_is_refused) {
    for (int form = 0; form < 4; form++) {
        size_t size = 0;
        const char *bytes = test_mesh_bytes(
            (test_grid){.nx = 1, .ny = 1, .version_4 = form & 1, .binary = form & 2}, &size);
        for (size_t kept = 1; kept < size - 1; kept++) {
            g_autofree char *part = g_memdup2(bytes, kept);
            wh_triangle_mesh *mesh = NULL;
            wh_error err;
            cr_assert(wh_gmsh_parse(part, kept, "m.msh", &mesh, &err) == WH_BAD_INPUT,
                      "form %d, %zu bytes", form, kept);
        }
    }
}

Test(gmsh, public_files_have_their_listed_area) {
    g_auto(GStrv) rows = g_strsplit(test_read(test_shared("inputs/INDEX.csv"), NULL), "\n", 0);
    g_autoptr(GRegex) quoted = g_regex_new("\"[^\"]*\"", 0, 0, NULL);
    enum { AREA_COLUMN = 12 };
    int checked = 0;
    for (char **row = rows; *row; row++) {
        if (!g_str_has_prefix(*row, "mesh/")) continue;
        g_autofree char *plain = g_regex_replace_literal(quoted, *row, -1, 0, "", 0, NULL);
        g_auto(GStrv) cells = g_strsplit(plain, ",", 0);
        g_autoptr(wh_triangle_mesh) mesh = NULL;
        wh_error err;
        const char *path = test_shared(test_format("inputs/%s", cells[0]));
        cr_assert(wh_gmsh_read(path, &mesh, &err) == WH_OK, "%s", err.message);
        const double area = g_ascii_strtod(cells[AREA_COLUMN], NULL); /* to seven digits */
        cr_expect(fabs(mesh->area / area - 1) < 1e-6, "%s: %.8g, not %.8g", path, mesh->area, area);
        test_expect_contains(*row, test_format("; %zu boundary edges", mesh->edge_count));
        checked++;
    }
    cr_expect(checked > 0);
}

Test(triangle_mesh, periodic_sides_share_sites_and_leave_the_rim) {
    for (int both = 0; both < 2; both++) {
        g_autoptr(wh_triangle_mesh) mesh = mesh_of((test_grid){.nx = 5, .ny = 4, .jitter = 0.2});
        wh_error err;
        cr_assert(wh_triangle_mesh_join(mesh, (bool[]){true, both}, "here", &err) == WH_OK);
        cr_expect(mesh->site_count == (both ? 20 : 25) && mesh->edge_count == (both ? 0 : 10));
    }
}

Test(triangle_mesh, sides_that_do_not_match_cannot_be_periodic) {
    const char *text = replaced(square, "3 1 1 0", "3 1 0.9 0");
    g_autoptr(wh_triangle_mesh) mesh = parse(text, strlen(text));
    wh_error err;
    cr_assert(wh_triangle_mesh_join(mesh, (bool[]){true, false}, "here", &err) == WH_BAD_INPUT);
    test_expect_contains(err.message, "its node at (0, 1) faces one at (1, 0.9)");
}

Test(triangle_mesh, search_finds_the_fluid_and_its_curved_walls) {
    g_autoptr(wh_triangle_mesh) mesh =
        mesh_of((test_grid){.nx = 40, .ny = 5, .ring = true, .jitter = 0.2});
    g_autofree wh_triangle_search *search = wh_triangle_search_new(mesh);
    g_autoptr(GRand) random = g_rand_new_with_seed(test_seed());
    for (int i = 0; i < 2000; i++) {
        const double radius =
            (double[]){0.47, 0.5, g_rand_double_range(random, 0.5, 1), 1, 1.03}[i % 5];
        const double angle = g_rand_double_range(random, 0, 2 * G_PI);
        const double point[2] = {radius * cos(angle), radius * sin(angle)};
        wh_mesh_point found;
        const bool inside = radius >= 0.5 && radius <= 1;
        cr_assert(wh_triangle_search_find(search, point, &found) == inside, "seed %u", test_seed());
        double x = 0;
        for (int k = 0; inside && k < 3; k++) {
            x += found.weight[k] * mesh->position[mesh->triangles[found.triangle][k]][0];
            cr_assert(found.weight[k] >= (radius < 0.99 ? -1e-12 : -0.1), "seed %u", test_seed());
        }
        cr_assert(!inside || fabs(x - point[0]) < 1e-12, "seed %u", test_seed());
    }
}
