/* A sum of doubles without rounding, so that the order of its terms, and with it the number of
 * threads and ranks, cannot change the result. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { WH_SUM_LIMBS = 68 };

/** Starts as {0}. Holds up to 2^30 terms. */
typedef struct wh_sum {
    int64_t limb[WH_SUM_LIMBS]; /* fixed point, 32 bits a limb, with room for carries */
    int64_t non_finite;
} wh_sum;

void wh_sum_add(wh_sum *sum, double term);

/** Adds each sum up over the ranks. Collective. */
void wh_sum_over_ranks(wh_sum *sums, size_t count);

/** NaN if any term was not finite. */
double wh_sum_value(const wh_sum *sum);
