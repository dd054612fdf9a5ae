/* Runs of the program, whose files are then read by VTK itself. */
#include "support.h"

#include <math.h>

/* Water between a solid floor and a lid 1 mm above it that slides at 0.01 m/s. The flow starts
 * steady, with a shear stress of 0.01 Pa. */
static const char couette[] =
    "local d = param('dimension', 2)\n"
    "local function vector(...) return { table.unpack({ ... }, 1, d) } end\n"
    "domain { size = vector(2e-3, 1.5e-3, 5e-4), origin = vector(1, -5e-4, 2), cell = 1e-3 / 16,\n"
    "  levels = 2, periodic = d == 2 and { 'x' } or { 'x', 'z' } }\n"
    "lattice { d == 2 and 'D2Q9' or 'D3Q19', block = 4 }\n"
    "fluid { viscosity = 1e-6, density = 1000 }\n"
    "time { steps = 20, tau = 0.6 }\n"
    "boundary { 'bounce_back', on = 'ymin' }\n"
    "boundary { 'bounce_back', on = 'ymax', velocity = vector(0.01, 0, 0) }\n"
    "boundary { 'bounce_back', name = 'floor',\n"
    "  on = box { min = vector(0, -1, 0), max = vector(2, 0, 3) } }\n"
    "initial { velocity = function(_, y) return vector(10 * y, 0, 0) end, pressure = 101325 }\n"
    "refine { inside = box { min = vector(1.0006, -1, 0), max = vector(1.0009, 1, 3) } }\n"
    "output { 'vtk', name = 'a <b> & c' }\n"
    "output { 'surface', on = 'floor', name = 'floor' }\n"
    "output { 'surface', on = 'ymax', name = 'lid' }\n"
    "output { 'png', field = 'ux', blocks = true, width = 300 }\n"
    "output { 'animation', field = 'level', every = 1e-3, width = 100 }\n";

static void convert_to_csv(const test_run *run) {
    test_assert_done(run);
    g_autoptr(GPtrArray) command = g_ptr_array_new();
    g_ptr_array_add(command, "/usr/bin/python3");
    g_ptr_array_add(command, (char *)test_source("tests/output/vtk_to_csv.py"));
    g_autoptr(GDir) folder = g_dir_open(run->folder, 0, NULL);
    for (const char *name; (name = g_dir_read_name(folder));) {
        if (g_str_has_suffix(name, ".pvd"))
            g_ptr_array_add(command, (char *)test_format("%s/%s", run->folder, name));
    }
    g_ptr_array_add(command, NULL);
    char *errors;
    int status;
    if (!g_spawn_sync(NULL, (char **)command->pdata, NULL, 0, NULL, NULL, NULL, &errors, &status,
                      NULL))
        cr_skip_test("needs /usr/bin/python3");
    if (strstr(test_keep(errors), "ModuleNotFoundError")) cr_skip_test("needs python3-vtk9");
    cr_assert(status == 0 && !*errors, "VTK says: %s", errors);
}

static double total(const test_run *run, const char *file, const char *column) {
    size_t rows;
    const double *values = test_column(run, file, column, &rows);
    double sum = 0;
    for (size_t i = 0; i < rows; i++) sum += values[i];
    return sum;
}

/* The largest departure of a column from constant + slope * y. */
static double departure(const test_run *run, const char *file, const char *column, double constant,
                        double slope) {
    size_t rows;
    const double *y = test_column(run, file, "y", &rows);
    const double *values = test_column(run, file, column, &rows);
    double worst = 0;
    for (size_t i = 0; i < rows; i++) {
        cr_assert(isfinite(values[i]));
        worst = fmax(worst, fabs(values[i] - constant - slope * y[i]));
    }
    return worst;
}

static void expect_couette_flow(const test_run *run, int dimension) {
    convert_to_csv(run);
    const char *cells = "a _b_ _ c.csv";
    const double floor_area = dimension == 2 ? 2e-3 : 1e-6;
    size_t rows;
    cr_expect_float_eq(test_column(run, cells, "time", &rows)[0], test_number(run, "time"), 1e-15);
    cr_expect_eq(rows, test_number(run, "cells"));
    cr_expect_eq(total(run, cells, "level"), test_number(run, "cells_per_level.1"));
    cr_expect_float_eq(total(run, cells, "size") / (1e-3 * floor_area), 1, 1e-9);
    cr_expect_float_eq(total(run, cells, "x") / rows, 1.001, 3e-4);
    cr_expect_lt(departure(run, cells, "velocity0", 0, 10), 2e-5);
    cr_expect_lt(departure(run, cells, "velocity2", 0, 0), 1e-12);
    cr_expect_lt(departure(run, cells, "pressure", 101325, 0), 1e-2);
    for (int lid = 0; lid < 2; lid++) {
        const char *wall = lid ? "lid.csv" : "floor.csv";
        const double sign = lid ? -1 : 1;
        cr_expect_float_eq(total(run, wall, "size") / floor_area, 1, 1e-9, "%s", wall);
        cr_expect_lt(departure(run, wall, "y", lid * 1e-3, 0), 1e-12, "%s", wall);
        cr_expect_lt(departure(run, wall, "normal1", sign, 0), 1e-12, "%s", wall);
        cr_expect_lt(departure(run, wall, "wall_shear0", sign * 0.01, 0), 2e-4, "%s", wall);
        cr_expect_lt(departure(run, wall, "pressure", 101325, 0), 1e-2, "%s", wall);
    }
}

Test(vtk, values_places_volumes_and_shear_are_in_the_users_units) {
    expect_couette_flow(test_case(couette, ""), 2);
}

Test(vtk, ranks_write_one_grid_and_the_same_pictures) {
    const test_run *alone = test_case(couette, "dimension=3");
    test_assert_done(alone);
    const test_run *shared = test_mpi(3, "run case.lua dimension=3");
    expect_couette_flow(shared, 3);
    const char *files[] = {"ux_0001.png", "level_animation.png", "floor_0001.vtu"};
    for (size_t f = 0; f < G_N_ELEMENTS(files); f++) {
        size_t size, other_size;
        const char *one = test_read(test_format("%s/%s", alone->folder, files[f]), &size);
        const char *other = test_read(test_format("%s/%s", shared->folder, files[f]), &other_size);
        cr_expect(size == other_size && !memcmp(one, other, size), "%s differs", files[f]);
    }
}

/* Between a cylinder of radius 1 that turns at rate 1 and one of radius 2 at rest, the shear on the
 * inner one is 2 rho nu 4 / 3 against its motion. The cell is 1/32 of the gap, and the strain rate
 * is extrapolated to the wall. */
Test(vtk, shear_on_a_turning_cylinder_opposes_it) {
    const test_run *run = test_case(
        "domain { size = { 4.25, 4.25 }, origin = { -2.125, -2.125 }, cell = 1 / 32 }\n"
        "fluid { viscosity = 0.3, density = 2 }\n"
        "time { stop = 0.2, tau = 0.8 }\n"
        "boundary { 'bounce_back', on = { 'xmin', 'xmax', 'ymin', 'ymax' } }\n"
        "boundary { 'bouzidi', on = outside(circle { center = { 0, 0 }, radius = 2 }) }\n"
        "boundary { 'bouzidi', on = circle { center = { 0, 0 }, radius = 1 }, name = 'rotor',\n"
        "  angular_velocity = 1 }\n"
        "initial { velocity = function(x, y)\n"
        "  local rate = (4 / math.max(1, x * x + y * y) - 1) / 3\n"
        "  return -rate * y, rate * x end }\n"
        "output { 'surface', on = 'rotor' }\n",
        "");
    convert_to_csv(run);
    cr_expect_float_eq(total(run, "surface.csv", "size"), 2 * G_PI, 5e-3);
    cr_expect_lt(departure(run, "surface.csv", "normal1", 0, 1), 5e-3);
    cr_expect_lt(departure(run, "surface.csv", "wall_shear0", 0, 1.6), 0.05 * 1.6);
}

static void write_square_mesh(int n) {
    g_autoptr(GString) text = g_string_new("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n"
                                           "2\n1 1 \"floor\"\n1 2 \"rest\"\n$EndPhysicalNames\n");
    const int row = n + 1;
    g_string_append_printf(text, "$Nodes\n%d\n", row * row);
    for (int i = 0; i < row * row; i++)
        g_string_append_printf(text, "%d %d %d 0\n", i + 1, i % row, i / row);
    g_string_append_printf(text, "$EndNodes\n$Elements\n%d\n", n * n + 4 * n);
    const int starts[4] = {1, 1, row, n * row + 1}, strides[4] = {1, row, row, 1};
    for (int i = 0; i < 4 * n; i++) {
        const int node = starts[i / n] + i % n * strides[i / n];
        g_string_append_printf(text, "%d 1 2 %d 1 %d %d\n", i + 1, i < n ? 1 : 2, node,
                               node + strides[i / n]);
    }
    for (int i = 0; i < n * n; i++) {
        const int node = i / n * row + i % n + 1;
        g_string_append_printf(text, "%d 3 2 3 1 %d %d %d %d\n", 4 * n + i + 1, node, node + 1,
                               node + row + 1, node + row);
    }
    test_write("square.msh", g_string_append(text, "$EndElements\n")->str);
}

Test(vtk, triangles_carry_their_nodes_values_and_their_rims_shear) {
    write_square_mesh(8);
    const test_run *run =
        test_case("local function shear(_, y) return y / 8, 0 end\n"
                  "domain { mesh = 'square.msh' }\n"
                  "fluid { viscosity = 2, density = 4 }\n"
                  "time { steps = 10, speed = 1 }\n"
                  "boundary { 'bounce_back', on = { 'floor', 'rest' }, velocity = shear }\n"
                  "initial { velocity = shear }\n"
                  "output { 'vtk', fields = { 'ux' } }\n"
                  "output { 'surface', on = 'floor' }\n",
                  "");
    convert_to_csv(run);
    cr_expect_float_eq(total(run, "fields.csv", "size"), 64, 1e-12);
    cr_expect_lt(departure(run, "fields.csv", "ux", 0, 1.0 / 8), 5e-3);
    cr_expect_float_eq(total(run, "surface.csv", "size"), 8, 1e-12);
    cr_expect_lt(departure(run, "surface.csv", "wall_shear0", 1, 0), 0.03);
}
