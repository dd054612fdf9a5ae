/* Which blocks a feature may drift into. */
#pragma once

#include "solver/blocks/view.h"

/** A bit per direction of the blocks, itself included, that lie near certain fluid cells. */
typedef struct wh_reach {
    uint32_t of_low, of_high;
} wh_reach;

/** Of the cells whose value is at least `low`, and of those among them above `high`, over
 * `distance` cells. Spoils the values of solid cells. */
wh_reach wh_reach_of(const wh_view *view, double *values, double low, double high, int distance);
