/* From a settled block's populations to the values that its readers ask for. */
#pragma once

#include "solver/blocks/state.h"

/** Each of these has all that the one before it has; the values of a cell are in this order. */
typedef enum wh_content {
    WH_READ_FLOW = WH_TEMPERATURE + 1,          /* WH_UX to WH_TEMPERATURE, in the user's units */
    WH_READ_STRAIN = WH_SYZ + 1,                /* and WH_SXX to WH_SYZ */
    WH_READ_MEANS = WH_SYZ + 1 + WH_MEAN_COUNT, /* and the time averages */
    WH_READ_STATE = 0 /* instead: populations, acceleration field and any averages, as stored */
} wh_content;

/** Rows of consecutive cells of one block, a row of the block apart, and where their values go. */
typedef struct wh_sheet {
    const wh_block *block;
    size_t cell;
    int length, rows;
    double *values;
    size_t pitch, stride; /* in `values`: from row to row, and from array to array */
} wh_sheet;

static inline bool wh_is_always_zero(int dimension, bool heat, int value) {
    return (value == WH_UZ && dimension == 2) || (value == WH_TEMPERATURE && !heat);
}

/** WH_READ_FLOW leaves alone the values that are always zero. */
void wh_sheet_read(const wh_blocks *solver, wh_content content, wh_sheet from);
