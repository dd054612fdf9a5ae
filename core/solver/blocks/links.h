/* Links that end on boundaries: planned once, and handed to the boundary plugins every step. */
#pragma once

#include "solver/blocks/home.h"

enum { WH_BATCH_LINKS = 1024 };

/** What links pass to their boundary, in lattice units until they are summed. */
typedef enum wh_tally {
    WH_TALLY_FORCE,
    WH_TALLY_TORQUE = WH_TALLY_FORCE + 3,
    WH_TALLY_PRESSURE = WH_TALLY_TORQUE + 3,
    WH_TALLY_HEAT,
    WH_TALLY_OUTFLOW,
    WH_TALLY_AREA,
    WH_TALLY_UNIT_PRESSURE,
    WH_TALLY_UNIT_FORCE, /* and torque */
    WH_TALLY_COUNT = WH_TALLY_UNIT_FORCE + 6
} wh_tally;

/** A link to a side that also crosses another one, on the edge where they meet. */
typedef struct wh_edge_link {
    uint32_t link;
    const wh_boundary *other;
} wh_edge_link;

/** Links of one boundary, lattice and sense, in one block. */
struct wh_link_batch {
    size_t boundary;
    int level;
    bool heat, mirrored;
    bool unsteady, tallied;
    wh_links links; /* all that does not change from step to step */
    int value_taps; /* on the board: `outgoing`, then each tap, `links.count` apiece */
    uint32_t values_slot;
    uint32_t cells_slot;
    size_t cell_count, cell_stride;
    size_t first_result;
    const double (*points)[3]; /* on the wall; NULL on a side that has no use for them */
    double (*arms)[3];         /* from the body's centre to those points, if tallied */
    const wh_edge_link *edges; /* only if the side has a velocity */
    size_t edge_count;
    double tally[WH_TALLY_COUNT];
    double fixed[WH_TALLY_COUNT]; /* what follows from the geometry alone, in the user's units */
};

/** Plans the links of these cuts, which it reorders. `index_of` gives a cut's cell its index among
 *  the home's cells; NULL for a leaf's own. Their wall values wait for wh_links_prescribe(). */
wh_link_set wh_links_plan(const wh_home *home, GArray *cuts,
                          size_t (*index_of)(const wh_home *home, const int cell[3]));

/** Evaluates the wall values for the step that begins at `tick`: all, or only the unsteady ones.
 *  Main thread. */
void wh_links_prescribe(wh_blocks *solver, wh_link_set *set, wh_walls kind, int64_t tick,
                        bool first_time);

/** Runs the plugins on what the step before `tick` pushed. The results are in the thread's scratch
 *  memory for that kind of wall. */
const double *wh_links_apply(const wh_blocks *solver, const wh_block *block, wh_link_set *set,
                             wh_walls kind, int64_t tick);

/** A lasting copy of one value per link. If `shared`, equal values are stored once for all. */
const double *wh_link_column(wh_blocks *solver, wh_arena *arena, const double *values, size_t count,
                             bool shared);

static inline bool wh_turns(const wh_boundary *boundary) {
    const double *turn = boundary->angular_velocity;
    return turn[0] != 0 || turn[1] != 0 || turn[2] != 0;
}

static inline bool wh_is_unsteady(const wh_boundary *boundary) {
    return boundary->velocity.unsteady || boundary->pressure.unsteady ||
           boundary->temperature.unsteady || boundary->heat_flux.unsteady;
}
