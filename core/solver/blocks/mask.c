#include "solver/blocks/mask.h"

#include "solver/blocks/obstacles.h"

#include <math.h>

enum { TILE = 4 };

typedef struct surveyor {
    const wh_blocks *solver;
    const wh_node *node;
    wh_walls kind;
    wh_obstacles all;             /* near the block or its halo */
    double length[WH_MAX_FLOW_Q]; /* of each link, and a little more for rounding */
    double longest;
    /* Per cell with the halo. */
    uint8_t *solid;
    double *clearance; /* NaN until it is needed */
    GArray *cuts;
} surveyor;

static double find_clearance(const surveyor *job, const int cell[3]) {
    const wh_forest *forest = job->solver->forest;
    int global[3];
    for (int a = 0; a < 3; a++) {
        global[a] = job->node->start[a] + cell[a];
        /* A link across a periodic side lies in two places. */
        if (global[a] < 0 || global[a] >= wh_extent(forest, job->node->level, a)) return -INFINITY;
    }
    double point[3];
    wh_cell_center(forest, job->node->level, global, point);
    return wh_obstacle_clearance(job->solver, &job->all, point, job->longest);
}

static inline double clearance_at(const surveyor *job, const int cell[3]) {
    const size_t at = wh_halo_index(job->solver->model->dimension, job->node->size, cell);
    if (isnan(job->clearance[at])) job->clearance[at] = find_clearance(job, cell);
    return job->clearance[at];
}

static void survey_cell(const surveyor *job, const wh_obstacles *near, const int cell[3]) {
    const wh_lattice *flow = job->solver->model->flow;
    const wh_node *node = job->node;
    int global[3];
    bool in_block = true;
    for (int a = 0; a < 3; a++) {
        global[a] = node->start[a] + cell[a];
        in_block &= cell[a] >= 0 && cell[a] < node->size[a];
    }
    const bool solid = wh_cell_in_obstacle(job->solver, near, node->level, global);
    job->solid[wh_halo_index(flow->dimension, node->size, cell)] = solid;
    if (solid || !in_block) return;
    const double own = clearance_at(job, cell);
    for (int q = 1; q < flow->q; q++) {
        const int *c = flow->c[q], end[3] = {cell[0] + c[0], cell[1] + c[1], cell[2] + c[2]};
        if (own + clearance_at(job, end) > job->length[q]) continue;
        wh_cut cut = {.cell = {cell[0], cell[1], cell[2]}, .direction = q};
        if (wh_obstacle_towards(job->solver, near, node->level, global, c, &cut)) {
            g_array_append_val(job->cuts, cut);
        }
    }
}

static void find_near(const surveyor *job, const wh_obstacles *candidates, const int low[3],
                      const int high[3], wh_obstacles *near) {
    int start[3], size[3];
    for (int a = 0; a < 3; a++) {
        start[a] = job->node->start[a] + low[a];
        size[a] = high[a] - low[a];
    }
    wh_obstacles_find(job->solver, job->kind, candidates, job->node->level, start, size, near);
}

/* Halves the cells from `low` until no body is near them, or they are few. */
static void survey(const surveyor *job, const wh_obstacles *near, const int low[3],
                   const int high[3]) {
    int axis = 0;
    for (int a = 1; a < 3; a++) axis = high[a] - low[a] > high[axis] - low[axis] ? a : axis;
    if (near->enclosed || high[axis] - low[axis] <= TILE) {
        WH_EACH_IN_BOX (cell, low, high) survey_cell(job, near, cell);
        return;
    }
    for (int upper = 0; upper < 2; upper++) {
        int from[3] = {low[0], low[1], low[2]}, to[3] = {high[0], high[1], high[2]};
        (upper ? from : to)[axis] = low[axis] + (high[axis] - low[axis]) / 2;
        wh_obstacles nearer = {0};
        find_near(job, near, from, to, &nearer);
        if (wh_any_obstacle(&nearer)) survey(job, &nearer, from, to);
        wh_obstacles_clear(&nearer);
    }
}

static void measure_links(surveyor *job) {
    const wh_lattice *flow = job->solver->model->flow;
    const double edge = wh_cell_edge(job->solver->forest, job->node->level);
    for (int q = 1; q < flow->q; q++) {
        const int *c = flow->c[q];
        job->length[q] = 1.001 * edge * sqrt(c[0] * c[0] + c[1] * c[1] + c[2] * c[2]);
        job->longest = MAX(job->longest, job->length[q]);
    }
}

wh_mask wh_mask_of(const wh_blocks *solver, const wh_node *node, wh_walls kind) {
    surveyor job = {.solver = solver, .node = node, .kind = kind};
    int low[3], high[3];
    wh_halo_bounds(solver->model->dimension, node->size, low, high);
    find_near(&job, NULL, low, high, &job.all);
    if (!wh_any_obstacle(&job.all)) return (wh_mask){0};
    measure_links(&job);
    const size_t cells = wh_halo_cells(solver->model->dimension, node->size);
    job.solid = g_malloc0(cells);
    job.clearance = wh_scratch(solver, WH_SCRATCH_CELLS, cells * sizeof(double));
    for (size_t k = 0; k < cells; k++) job.clearance[k] = NAN;
    job.cuts = g_array_new(FALSE, FALSE, sizeof(wh_cut));
    survey(&job, &job.all, low, high);
    wh_obstacles_clear(&job.all);
    const size_t cut_count = job.cuts->len;
    return (wh_mask){job.solid, (void *)g_array_free(job.cuts, FALSE), cut_count};
}

void wh_mask_clear(wh_mask *mask) {
    g_free(mask->solid);
    g_free(mask->cuts);
    *mask = (wh_mask){0};
}
