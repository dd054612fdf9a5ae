/* The block engine's state: what lasts (blocks and their populations), and what is planned anew
 * for each mesh (who sends what to whom). docs/architecture.md tells how a step goes. */
#pragma once

#include "base/sum.h"
#include "solver/blocks/post.h"
#include "solver/engine.h"

#include <omp.h>
#include <whorl/boundary.h>
#include <whorl/streaming.h>

enum { WH_MEAN_COUNT = WH_MEAN_TEMPERATURE - WH_MEAN_UX + 1 };

/** Links to fixed bodies and sides are planned with the mesh; those to moving bodies every step. */
typedef enum wh_walls { WH_FIXED, WH_MOVING, WH_WALL_KINDS } wh_walls;

typedef enum wh_post_name {
    WH_POST_STREAM = WH_FIXED,  /* to links, to leaves beside ghosts, and to streamed ghosts */
    WH_POST_MOVING = WH_MOVING, /* to the links of moving bodies */
    WH_POST_SOURCES,            /* coarse leaves and merged fine ones, to be split */
    WH_POST_CHILDREN,           /* fine leaves, to be merged */
    WH_POST_COUNT
} wh_post_name;

/** A link that ends on a boundary. */
typedef struct wh_cut {
    int cell[3];
    int direction;
    uint32_t boundary;
    double distance, normal[3];
} wh_cut;

/** The bodies in a block. */
typedef struct wh_mask {
    uint8_t *solid; /* with a halo, see wh_halo_index(); NULL if no body is near */
    wh_cut *cuts;
    size_t cut_count;
} wh_mask;

typedef struct wh_link_batch wh_link_batch;

typedef struct wh_link_set {
    wh_link_batch *batches;
    size_t batch_count, link_count;
    wh_patches patches; /* from the links' results */
    bool tallied;
} wh_link_set;

typedef struct wh_shell wh_shell;
typedef struct wh_rim wh_rim;
typedef struct wh_pattern wh_pattern;

/** What a block's ghosts keep from step to step. */
typedef struct wh_ghost_state {
    double *memo;                                         /* only if they are handed back */
    double *covered_field, *fresh_field, *streamed_field; /* only with an acceleration field */
} wh_ghost_state;

/** What a block does each step besides colliding. Planned anew for each mesh. */
typedef struct wh_duties {
    size_t bucket; /* its first slab's; its ghosts' follow the last slab's */
    wh_pattern *pattern;
    size_t first_slot[WH_POST_COUNT];
    wh_patches from_ghosts;
    wh_link_set links[WH_WALL_KINDS];
    wh_shell *shell;   /* if it lies beside finer leaves */
    const wh_rim *rim; /* if it lies beside coarser ones */
    wh_ghost_state ghosts;
    const char *next_data; /* of the block that is probably swept next */
    bool exports;          /* something, to another rank */
} wh_duties;

/** A leaf that this rank stores. */
typedef struct wh_block {
    int node, level;
    const wh_layout *layout;
    char *data;
    int parity;
    /* True if its populations are complete and ready to collide. Between steps they are not: what
     * crosses faces and walls is taken in only at the next sweep, or when someone looks. */
    bool settled;
    bool near_body;   /* a fixed one, within reach of its taps or its ghosts' */
    int64_t progress; /* within a wavefront */
    int64_t fluid_cells;
    double *flow; /* its WH_READ_FLOW values while wh_inspect() keeps them, or NULL */
    double *mean; /* WH_MEAN_COUNT arrays in the user's units, or NULL */
    wh_mask mask[WH_WALL_KINDS];
    wh_duties duties;
    /* Bytes into the mail in even steps; negative without such a neighbour. */
    ptrdiff_t inbox[WH_NEIGHBOURS], outbox[WH_NEIGHBOURS];
} wh_block;

typedef struct wh_level {
    int64_t ticks;  /* finest steps in one of its own */
    double courant; /* cells crossed per step */
    double flux_weights[2];
    wh_level_change from_coarser, to_coarser;
    int first_block, end_block;
} wh_level;

typedef enum wh_scratch_name {
    WH_SCRATCH_LINKS, /* one per kind of wall */
    WH_SCRATCH_TAPS = WH_WALL_KINDS,
    WH_SCRATCH_ARRIVING,
    WH_SCRATCH_CELLS,
    WH_SCRATCH_RIM,
    WH_SCRATCH_PLUGIN,
    WH_SCRATCH_VIEW,
    WH_SCRATCH_FOUND, /* one for leaves, and one for ghosts */
    WH_SCRATCH_COUNT = WH_SCRATCH_FOUND + 2
} wh_scratch_name;

typedef struct wh_worker {
    _Alignas(64) uint64_t tasks; /* the range that is left to it: first << 32 | end */
    _Alignas(64) wh_buffer scratch[WH_SCRATCH_COUNT];
    wh_arena arena[WH_WALL_KINDS]; /* for the patterns and the moving links that it plans */
    wh_requests requests[WH_POST_COUNT];
} wh_worker;

/** What is known of a boundary besides the case's words. */
typedef struct wh_body {
    bool travels; /* its surface changes place */
    bool closed;  /* the fluid wets all of its surface; known if its loads are measured */
    int tally;    /* its index among those whose loads are summed, or -1 */
    wh_pose pose;
    double velocity[3]; /* of its centre, over the coming step */
    double outflow_speed;
    wh_loads loads;
} wh_body;

typedef struct wh_blocks {
    wh_engine engine;
    const wh_case *spec;
    const wh_model *model;
    const wh_streaming_vtable *streaming;
    wh_coupling coupling;
    wh_collide_fn *collide, *collide_ghosts;
    int field_axes; /* the dimension if the acceleration varies from cell to cell, else 0 */
    bool scripted_shapes, unsteady_fields, moving_bodies, mesh_only;
    double speed;         /* the largest expected */
    int64_t regrid_ticks; /* between regrids; zero: never */

    int64_t tick;       /* finest steps since `first_time` */
    double first_time;  /* the start, or the restart that last changed the step */
    int64_t first_step; /* engine.steps then */
    int64_t updates, samples_in_mean;
    uint64_t revision, counted_revision;
    double cells_per_tick; /* updated on this rank, as of `counted_revision` */
    wh_error error;        /* the first failure on this rank, until the ranks next agree */

    wh_forest *forest;
    wh_block **block_at; /* per node; NULL unless stored here */
    wh_block **blocks;   /* in the forest's order */
    int block_count;
    wh_level levels[WH_MAX_LEVELS];
    wh_body *bodies;
    size_t side_boundary[WH_SIDE_COUNT];
    int tally_count;
    wh_sum *tallies;
    GPtrArray *tallied_blocks; /* those with fixed links to such a boundary */

    GPtrArray *layouts;
    wh_arena memory; /* for populations, and all else that lasts */
    GHashTable *constant_columns;
    int threads;
    wh_worker *workers;

    GHashTable *patterns;
    size_t pattern_budget;  /* bytes */
    bool plans_every_block; /* shares no pattern: a check on the sharing */

    wh_arena plan_memory;
    uint32_t *finer_sides; /* per node, a bit per neighbour that has children */
    size_t buckets;
    wh_post posts[WH_POST_COUNT];
    char *mail;
    ptrdiff_t mail_side; /* a power of two: the bit by which the boxes of odd steps differ */
    wh_buffer mail_memory, flow_memory;
    wh_parcels mail_parcels;
    wh_courier *courier;
    struct wh_schedule *schedule;
    bool prefetch;
} wh_blocks;

static inline wh_worker *wh_worker_of(const wh_blocks *solver) {
    return &solver->workers[omp_get_thread_num()];
}

static inline void *wh_scratch(const wh_blocks *solver, int name, size_t bytes) {
    return wh_buffer_get(&wh_worker_of(solver)->scratch[name], bytes);
}

static inline const wh_node *wh_node_of(const wh_blocks *solver, const wh_block *block) {
    return &solver->forest->nodes[block->node];
}

static inline const wh_scales *wh_level_scales(const wh_blocks *solver, int level) {
    return &solver->engine.scales[level];
}

/** The values of a whole cell: its populations, then any acceleration field. */
static inline int wh_cell_width(const wh_blocks *solver) {
    return solver->model->populations + solver->field_axes;
}

/** False on a level whose populations cross less than a cell per step. */
static inline bool wh_shifts(const wh_blocks *solver, int level) {
    return solver->levels[level].courant == 1;
}

/** A block's slots on a board. */
static inline double *wh_board_of(const wh_blocks *solver, const wh_block *block, wh_post_name name,
                                  int parity) {
    return solver->posts[name].board[parity] + block->duties.first_slot[name];
}

static inline bool wh_begins_step(const wh_blocks *solver, int level, int64_t tick) {
    return (tick & (solver->levels[level].ticks - 1)) == 0;
}

/** The side of the boards that the step of `level` beginning at `tick` writes to. */
static inline int wh_parity(const wh_blocks *solver, int level, int64_t tick) {
    return (tick & solver->levels[level].ticks) != 0;
}

static inline double wh_time_at(const wh_blocks *solver, double tick) {
    return solver->first_time + tick * solver->engine.scales[solver->engine.levels - 1].time;
}

/** True unless the case says how much flows through the boundary. */
static inline bool wh_is_open(const wh_boundary *boundary) {
    const wh_boundary_vtable *vtable = boundary->scheme.vtable;
    if (vtable->kind == WH_BOUNDARY_OPEN) return true;
    return boundary->given & WH_GIVEN_PRESSURE && !(boundary->given & WH_GIVEN_VELOCITY);
}

/** Keeps the first failure until the ranks next agree. Main thread. */
static inline void wh_keep_error(wh_blocks *solver, wh_status status, const wh_error *err) {
    if (status != WH_OK && solver->error.status == WH_OK) solver->error = *err;
}

/** Blocks grown by one cell, except along z in 2D. */
static inline void wh_halo_bounds(int dimension, const int size[3], int low[3], int high[3]) {
    for (int a = 0; a < 3; a++) {
        low[a] = -(a < dimension);
        high[a] = size[a] - low[a];
    }
}

static inline size_t wh_halo_cells(int dimension, const int size[3]) {
    return (size_t)(size[0] + 2) * (size[1] + 2) * (dimension == 3 ? size[2] + 2 : 1);
}

static inline size_t wh_halo_index(int dimension, const int size[3], const int cell[3]) {
    const size_t z = cell[2] + (dimension == 3);
    return cell[0] + 1 + (size[0] + 2) * (cell[1] + 1 + (size[1] + 2) * z);
}

static inline bool wh_is_solid(const wh_blocks *solver, const wh_block *block, const int cell[3]) {
    const uint8_t *fixed = block->mask[WH_FIXED].solid, *moving = block->mask[WH_MOVING].solid;
    if (!fixed && !moving) return false;
    const size_t at = wh_halo_index(solver->model->dimension, block->layout->size, cell);
    return (fixed && fixed[at]) || (moving && moving[at]);
}
