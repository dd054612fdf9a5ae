/* Where a block keeps its populations, and which of them cross its faces.
 *
 * Streaming is an index shift, in place (the AA pattern on the linear cell index i). Even steps
 * find f_q at array q, entry i; odd steps at array opposite(q), entry i - offset(q); a collision
 * leaves f*_q where it found f_opposite(q). That yields the wrong value only where it should come
 * from outside the block, and exactly those places are overwritten just before the collision.
 *
 * Levels that move less than a cell per step do not shift. They assemble each population's upwind
 * and downwind values in scratch arrays, and these count as two channels. */
#pragma once

#include "mesh/forest.h"

#include <glib.h>

enum { WH_MAX_CHANNELS = 2 * WH_MAX_POPULATIONS, WH_CELL_BITS = 24 };

/** Channel k < populations carries population k; the rest carry the same ones backwards. */
static inline int wh_channel_population(const wh_model *model, int channel) {
    return channel < model->populations ? channel : channel - model->populations;
}

/** The flow direction in which a channel moves. */
static inline int wh_channel_direction(const wh_model *model, int channel) {
    const int population = wh_channel_population(model, channel);
    const int direction = population < model->flow->q ? population : population - model->flow->q;
    return channel == population ? direction : wh_opposite(direction);
}

static inline int wh_opposite_population(const wh_model *model, int population) {
    const int first = population < model->flow->q ? 0 : model->flow->q;
    return first + wh_opposite(population - first);
}

/** A channel and a cell in one word. */
static inline uint32_t wh_place(int channel, size_t cell) {
    return (uint32_t)channel << WH_CELL_BITS | (uint32_t)cell;
}
static inline uint32_t wh_place_channel(uint32_t place) { return place >> WH_CELL_BITS; }
static inline uint32_t wh_place_cell(uint32_t place) { return place & ((1U << WH_CELL_BITS) - 1); }

/** A letter holds what one block sends to one neighbour in one step. It has a position for each
 * link between them, the same both ways, so the answer to a letter may be written over it. */
typedef struct wh_single {
    uint32_t address, position; /* in the block; in the letter */
} wh_single;

typedef struct wh_run {
    uint32_t address, position, length;
} wh_run;

/** The copies between one slab and one letter. They begin where the previous leg's end. */
typedef struct wh_leg {
    uint32_t direction, singles_end, runs_end;
} wh_leg;

typedef struct wh_route {
    uint32_t *first_leg; /* per slab, and one more; leg 0 is empty */
    wh_leg *legs;
    wh_single *singles;
    wh_run *runs;
} wh_route;

/** Shared by all blocks of one size. Addresses count values from the block's first. */
typedef struct wh_layout {
    int size[3];
    bool shifts;
    int channels;
    size_t cells, value_bytes, bytes;
    /* A slab is a run of rows that stays in the cache from receiving to sending. */
    size_t slab_cells;
    int slabs;
    ptrdiff_t ahead; /* see wh_slabbing */
    /* By parity: the populations around the collision, then the acceleration field. */
    ptrdiff_t before[2][WH_MAX_POPULATIONS + 3], after[2][WH_MAX_POPULATIONS + 3];
    ptrdiff_t arriving[2][WH_MAX_CHANNELS]; /* `before`, or addresses in the scratch arrays */
    size_t arriving_bytes;                  /* of those scratch arrays */
    ptrdiff_t field[3];                     /* the acceleration field */
    size_t letter_values[WH_NEIGHBOURS];
    wh_route receive[2], send[2]; /* the same, if it shifts */
    GPtrArray *spare;             /* memory of blocks that are gone */
} wh_layout;

wh_layout *wh_layout_new(const wh_model *model, const int size[3], bool shifts, int field_axes);
void wh_layout_free(wh_layout *layout);

/** The cells low <= cell < high whose neighbour at `c` lies in the block at `direction`.
 *  False if there are none. */
bool wh_cells_facing(const int size[3], int direction, const int c[3], int low[3], int high[3]);

/** The length of the letter that a block of this size gets from `direction`. */
size_t wh_letter_values(const wh_model *model, const int size[3], int channels, int direction);

static inline ptrdiff_t wh_index_offset(const int size[3], const int c[3]) {
    return c[0] + (ptrdiff_t)size[0] * (c[1] + (ptrdiff_t)size[1] * c[2]);
}

static inline double wh_load(const void *data, size_t value_bytes, ptrdiff_t address) {
    return value_bytes == sizeof(double) ? ((const double *)data)[address]
                                         : ((const float *)data)[address];
}

static inline void wh_store(void *data, size_t value_bytes, ptrdiff_t address, double value) {
    if (value_bytes == sizeof(double)) {
        ((double *)data)[address] = value;
    } else {
        ((float *)data)[address] = (float)value;
    }
}
