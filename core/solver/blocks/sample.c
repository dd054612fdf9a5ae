/* The fields at a point, from a quadratic through the cells around it on its own level. */
#include "solver/blocks/observe.h"
#include "solver/blocks/obstacles.h"
#include "solver/blocks/region.h"
#include "solver/cell.h"
#include "solver/linear.h"

#include <string.h>

enum { REACH = 2, SIDE = 2 * REACH + 1, WINDOW = SIDE * SIDE * SIDE, TERMS = 10 };

/* A point on a wall is never further than this from a fluid centre, in cells. */
static const double farthest_fluid = 1.8;

typedef struct window {
    int dimension, cells;
    double offset[WINDOW][3]; /* from the point to each centre, in cells */
    uint8_t fluid[WINDOW];
    double values[WH_READ_MEANS][WINDOW];
    double weight[4][WINDOW]; /* for the value, and for its derivatives per cell */
} window;

/* Moves the point into the domain across periodic sides, and finds the leaf and cells there. */
static bool place(const wh_blocks *solver, double point[3], int *leaf, wh_region *region) {
    const wh_forest *forest = solver->forest;
    const wh_domain *domain = &forest->domain;
    const int finest = domain->levels - 1;
    int cell[3] = {0};
    for (int a = 0; a < forest->dimension; a++) {
        const double extent = wh_extent(forest, finest, a);
        double at = (point[a] - domain->origin[a]) / domain->cell;
        const double turns = domain->periodic[a] ? floor(at / extent) : 0;
        at -= turns * extent;
        point[a] -= turns * domain->size[a];
        if (!(at > -1e-6 && at < extent + 1e-6)) return false;
        cell[a] = (int)CLAMP(at, 0, extent - 1);
    }
    *leaf = wh_forest_locate(forest, finest, cell);
    *region = (wh_region){.level = forest->nodes[*leaf].level};
    for (int a = 0; a < 3; a++) {
        const int reach = a < forest->dimension ? REACH : 0;
        region->start[a] = (cell[a] >> (finest - region->level)) - reach;
        region->size[a] = 2 * reach + 1;
    }
    return !forest->nodes[*leaf].solid;
}

static double distance_of(const window *cells, int k) {
    return wh_magnitude(cells->offset[k][0], cells->offset[k][1], cells->offset[k][2]);
}

static int nearest_fluid(const window *cells) {
    int nearest = -1;
    for (int k = 0; k < cells->cells; k++) {
        if (!cells->fluid[k]) continue;
        if (nearest < 0 || distance_of(cells, k) < distance_of(cells, nearest)) nearest = k;
    }
    return nearest;
}

/* Fluid on the far side of a thin wall says nothing about this side. */
static void hide_beyond_walls(const wh_blocks *solver, const wh_region *region, wh_walls kind,
                              const double point[3], window *cells) {
    wh_obstacles near = {0};
    wh_obstacles_find(solver, kind, NULL, region->level, region->start, region->size, &near);
    const int nearest = nearest_fluid(cells);
    if (wh_any_obstacle(&near) && nearest >= 0) {
        const double edge = wh_cell_edge(solver->forest, region->level);
        const bool on_wall = wh_point_in_obstacle(solver, &near, point);
        double eye[3], center[3];
        for (int a = 0; a < 3; a++) eye[a] = point[a] + on_wall * cells->offset[nearest][a] * edge;
        for (int k = 0; k < cells->cells; k++) {
            if (!cells->fluid[k] || (on_wall && k == nearest)) continue;
            for (int a = 0; a < 3; a++) center[a] = point[a] + cells->offset[k][a] * edge;
            cells->fluid[k] = !wh_obstacle_between(solver, &near, eye, center, &(wh_cut){0});
        }
    }
    wh_obstacles_clear(&near);
}

/* The product of a parabola along each axis, if the 3^d cells in the middle are all fluid. */
static bool interpolate(window *cells) {
    const int middle = cells->cells / 2;
    for (int k = 0; k < cells->cells; k++) {
        const int node[3] = {k % SIDE - REACH, k / SIDE % SIDE - REACH,
                             cells->dimension == 3 ? k / (SIDE * SIDE) - REACH : 0};
        const bool inner = ABS(node[0]) <= 1 && ABS(node[1]) <= 1 && ABS(node[2]) <= 1;
        if (inner && !cells->fluid[k]) return false;
        for (int w = 0; w < 4; w++) cells->weight[w][k] = inner && w <= cells->dimension;
        for (int a = 0; a < cells->dimension && inner; a++) {
            const double x = -cells->offset[middle][a];
            const double value = node[a] ? x * (x + node[a]) / 2 : 1 - x * x;
            const double slope = node[a] ? x + node[a] / 2.0 : -2 * x;
            for (int w = 0; w < 4; w++) cells->weight[w][k] *= w == a + 1 ? slope : value;
        }
    }
    return true;
}

/* Weighted least squares. The slight penalty on slopes and curvatures decides where too few cells
 * are left to fix them. */
static void fit(window *cells) {
    double normal[TERMS][TERMS] = {{0}}, terms[WINDOW][TERMS], picks[TERMS][4] = {{0}}, total = 0;
    for (int k = 0; k < cells->cells; k++) {
        const double x = cells->offset[k][0], y = cells->offset[k][1], z = cells->offset[k][2];
        const double basis[TERMS] = {1, x, y, z, x * x, y * y, z * z, x * y, x * z, y * z};
        const double spread = 1 + x * x + y * y + z * z;
        const double weight = cells->fluid[k] / (spread * spread * spread);
        total += weight;
        for (int i = 0; i < TERMS; i++) {
            terms[k][i] = weight * basis[i];
            for (int j = 0; j < TERMS; j++) normal[i][j] += terms[k][i] * basis[j];
        }
    }
    for (int i = 1; i < TERMS; i++) normal[i][i] += total * (i < 4 ? 1e-13 : 1e-9);
    for (int w = 0; w < 4; w++) picks[w][w] = 1;
    wh_solve(TERMS, &normal[0][0], 4, &picks[0][0]);
    for (int k = 0; k < cells->cells; k++) {
        for (int w = 0; w < 4; w++) {
            cells->weight[w][k] = 0;
            for (int i = 0; i < TERMS; i++) cells->weight[w][k] += terms[k][i] * picks[i][w];
        }
    }
}

/* Sums departures from one cell, so that a large constant (an absolute pressure) stays exact. */
static double weighted(const window *cells, int w, int value, int base) {
    double sum = 0;
    for (int k = 0; k < cells->cells; k++) {
        sum += cells->weight[w][k] * (cells->values[value][k] - cells->values[value][base]);
    }
    return w == 0 ? sum + cells->values[value][base] : sum;
}

static void sample_at(const wh_blocks *solver, const wh_reader *reader, const wh_region *regions,
                      size_t index, const double point[3], wh_sample *sample) {
    const wh_region *region = &regions[index];
    const double edge = wh_cell_edge(solver->forest, region->level);
    window cells;
    cells.dimension = solver->model->dimension;
    cells.cells = 0;
    wh_reader_read(reader, index, &cells.values[0][0], WINDOW, cells.fluid);
    double corner[3];
    wh_cell_center(solver->forest, region->level, region->start, corner);
    WH_EACH_IN_BOX (cell, wh_zero_cell, region->size) {
        for (int a = 0; a < 3; a++) {
            cells.offset[cells.cells][a] = cell[a] + (corner[a] - point[a]) / edge;
        }
        cells.cells++;
    }
    for (wh_walls kind = 0; kind < WH_WALL_KINDS; kind++) {
        hide_beyond_walls(solver, region, kind, point, &cells);
    }
    const int nearest = nearest_fluid(&cells);
    if (nearest < 0 || distance_of(&cells, nearest) > farthest_fluid) return;
    if (!interpolate(&cells)) fit(&cells);
    for (int v = 0; v < wh_reader_width(reader); v++) {
        const int quantity = v < WH_READ_STRAIN ? v : WH_MEAN_UX + v - WH_READ_STRAIN;
        sample->value[quantity] = weighted(&cells, 0, v, nearest);
    }
    double gradient[3][3];
    for (int k = 0; k < 9; k++) {
        gradient[k / 3][k % 3] = weighted(&cells, 1 + k % 3, WH_UX + k / 3, nearest) / edge;
    }
    wh_derive_quantities(cells.dimension, gradient, sample->value);
    sample->value[WH_LEVEL] = region->level;
    sample->found = 1;
}

void wh_blocks_sample(wh_engine *engine, size_t count, wh_sample *samples) {
    wh_blocks *solver = (wh_blocks *)engine;
    g_autofree wh_region *regions = g_new(wh_region, count + 1);
    g_autofree size_t *chosen = g_new(size_t, count + 1);
    double(*points)[3] = g_malloc0_n(count + 1, sizeof *points);
    size_t mine = 0;
    for (size_t k = 0; k < count; k++) {
        memset(samples[k].value, 0, sizeof samples[k].value);
        samples[k].found = 0;
        memcpy(points[mine], samples[k].position, solver->model->dimension * sizeof(double));
        int leaf = 0;
        if (place(solver, points[mine], &leaf, &regions[mine]) && solver->block_at[leaf]) {
            chosen[mine++] = k;
        }
    }
    const wh_content content = solver->spec->average.wanted ? WH_READ_MEANS : WH_READ_STRAIN;
    g_autoptr(wh_reader) reader = wh_reader_open(solver, content, regions, mine);
#pragma omp parallel for schedule(dynamic, 16) if (mine > 64 && !solver->scripted_shapes)
    for (size_t k = 0; k < mine; k++) {
        sample_at(solver, reader, regions, k, points[k], &samples[chosen[k]]);
    }
    g_free(points);
    /* Positions are the same everywhere, and merge into themselves. */
    wh_all_merge(samples, count * sizeof *samples);
}
