/* Choosing which values a colour bar spans. */
#pragma once

#include "output/raster.h"

/** Empty unless low < high. */
typedef struct wh_range {
    double low, high;
} wh_range;

/** The least and greatest value in the fluid. */
wh_range wh_extremes(const wh_raster *raster);

/** Round limits that leave out small peaks, such as those at sharp corners. Empty for a uniform
 *  field. `centred` puts zero in the middle. */
wh_range wh_automatic_range(const wh_raster *raster, wh_range extremes, bool centred);

/** For frames that are compared with each other: `held`, unless `wanted` has far outgrown it. */
wh_range wh_hold_range(wh_range held, wh_range wanted);
