#include "meshes.h"

#include <math.h>
#include <stdint.h>

typedef struct writer {
    test_grid grid;
    GString *out;
} writer;

static void put_bytes(const writer *w, const void *value, size_t size) {
    for (size_t i = 0; i < size; i++) {
        g_string_append_c(w->out, ((const char *)value)[w->grid.swapped ? size - 1 - i : i]);
    }
}

static void put_int(const writer *w, int32_t value) {
    if (w->grid.binary) {
        put_bytes(w, &value, sizeof value);
    } else {
        g_string_append_printf(w->out, "%d ", value);
    }
}

static void put_size(const writer *w, int value) {
    if (w->grid.binary && w->grid.version_4) {
        put_bytes(w, &(uint64_t){(uint64_t)value}, sizeof(uint64_t));
    } else {
        put_int(w, value);
    }
}

static void put_real(const writer *w, double value) {
    if (w->grid.binary) {
        put_bytes(w, &value, sizeof value);
    } else {
        g_string_append_printf(w->out, "%.17g ", value);
    }
}

static void end_line(const writer *w) {
    if (!w->grid.binary) g_string_append_c(w->out, '\n');
}

static void end_section(const writer *w, const char *name) {
    g_string_append_printf(w->out, "%s$End%s\n", w->grid.binary ? "\n" : "", name);
}

static int columns(const test_grid *grid) { return grid->ring ? grid->nx : grid->nx + 1; }
static int node_count(const test_grid *grid) {
    return columns(grid) * (grid->ny + 1) + grid->scrambled;
}
static int tag_of(const test_grid *grid, int node) {
    return grid->scrambled ? 900000 - 7 * node : node + 1;
}

static int tag_at(const test_grid *grid, int i, int j) {
    return tag_of(grid, j * columns(grid) + i % columns(grid));
}

static void put_position(const writer *w, int node, GRand *random) {
    const test_grid *grid = &w->grid;
    const int i = node % columns(grid), j = node / columns(grid);
    const double jitter = i > 0 && i < grid->nx && j > 0 && j < grid->ny ? grid->jitter : 0;
    const double x = (i + jitter * g_rand_double_range(random, -1, 1)) / grid->nx;
    const double y = (j + jitter * g_rand_double_range(random, -1, 1)) / grid->ny;
    put_real(w, grid->ring ? (1 + y) / 2 * cos(2 * G_PI * x) : x * (grid->width ? grid->width : 1));
    put_real(w,
             grid->ring ? (1 + y) / 2 * sin(2 * G_PI * x) : y * (grid->height ? grid->height : 1));
    put_real(w, grid->scrambled ? 3 : 0);
    end_line(w);
}

static void put_totals(const writer *w, int blocks, int count) {
    if (!w->grid.version_4) {
        g_string_append_printf(w->out, "%d\n", count);
        return;
    }
    put_size(w, blocks), put_size(w, count), put_size(w, 1), put_size(w, count);
    end_line(w);
}

static void put_nodes(const writer *w) {
    const int count = node_count(&w->grid);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_string_append(w->out, "$Nodes\n");
    put_totals(w, 1, count);
    if (w->grid.version_4) {
        put_int(w, 2), put_int(w, 1), put_int(w, 0), put_size(w, count);
        end_line(w);
        for (int n = 0; n < count; n++) put_size(w, tag_of(&w->grid, n)), end_line(w);
    }
    for (int n = 0; n < count; n++) {
        if (!w->grid.version_4) put_int(w, tag_of(&w->grid, n));
        put_position(w, n, random);
    }
    end_section(w, "Nodes");
}

/* Each element is a block of its own. Those of second order repeat their corners. */
static void put_element(const writer *w, int group, int corners, const int *tags) {
    const bool scrambled = w->grid.scrambled;
    const int type = scrambled ? (int[]){8, 9, 16}[corners - 2] : corners - 1;
    if (w->grid.version_4) {
        put_int(w, corners == 2 ? 1 : 2), put_int(w, 10 + group), put_int(w, type), put_size(w, 1);
        end_line(w);
        put_size(w, 1);
    } else if (w->grid.binary) {
        put_int(w, type), put_int(w, 1), put_int(w, 2), put_int(w, 1), put_int(w, group),
            put_int(w, 1);
    } else {
        put_int(w, 1), put_int(w, type), put_int(w, 2), put_int(w, group), put_int(w, 1);
    }
    const bool reversed = scrambled && tags[0] % 2;
    const int nodes = !scrambled ? corners : corners == 2 ? 3 : 2 * corners;
    for (int k = 0; k < nodes; k++)
        put_size(w, tags[reversed ? corners - 1 - k % corners : k % corners]);
    end_line(w);
}

static void put_elements(const writer *w) {
    const test_grid *g = &w->grid;
    const int count =
        g->nx * g->ny * (g->quadrilaterals ? 1 : 2) + 2 * g->nx + (g->ring ? 0 : 2 * g->ny);
    g_string_append(w->out, "$Elements\n");
    put_totals(w, count, count);
    for (int upper = 0; upper < 2; upper++) {
        for (int j = 0, i = upper * g->nx; j < g->ny && !g->ring; j++) {
            put_element(w, 1 + upper, 2, (int[]){tag_at(g, i, j), tag_at(g, i, j + 1)});
        }
        for (int i = 0, j = upper * g->ny; i < g->nx; i++) {
            put_element(w, 3 + upper, 2, (int[]){tag_at(g, i, j), tag_at(g, i + 1, j)});
        }
    }
    for (int cell = 0; cell < g->nx * g->ny; cell++) {
        const int i = cell % g->nx, j = cell / g->nx;
        const int a = tag_at(g, i, j), b = tag_at(g, i + 1, j);
        const int c = tag_at(g, i + 1, j + 1), d = tag_at(g, i, j + 1);
        put_element(w, 5, g->quadrilaterals ? 4 : 3, (int[]){a, b, c, d});
        if (!g->quadrilaterals) put_element(w, 5, 3, (int[]){c, d, a});
    }
    end_section(w, "Elements");
}

static void put_entities(const writer *w) {
    g_string_append(w->out, "$Entities\n");
    put_size(w, 0), put_size(w, 4), put_size(w, 0), put_size(w, 0);
    end_line(w);
    for (int group = 1; group <= 4; group++) {
        put_int(w, 10 + group);
        for (int k = 0; k < 6; k++) put_real(w, 0);
        put_size(w, 1), put_int(w, group), put_size(w, 0);
        end_line(w);
    }
    end_section(w, "Entities");
}

char *test_mesh_file(test_grid grid, size_t *size) {
    const writer w = {grid, g_string_new(NULL)};
    g_string_append_printf(w.out, "$MeshFormat\n%s %d 8\n", grid.version_4 ? "4.1" : "2.2",
                           grid.binary);
    if (grid.binary) put_int(&w, 1);
    end_section(&w, "MeshFormat");
    g_string_append(w.out, "$PhysicalNames\n5\n1 1 \"left\"\n1 2 \"right\"\n1 3 \"bottom\"\n"
                           "1 4 \"top\"\n2 1 \"fluid\"\n$EndPhysicalNames\n");
    if (grid.version_4) put_entities(&w);
    put_nodes(&w);
    put_elements(&w);
    *size = w.out->len;
    return g_string_free(w.out, FALSE);
}
