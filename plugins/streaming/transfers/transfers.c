/* Compiled once per instruction set, with TRANSFERS as the table's name. */
#include "transfers.h"

#include "compact.h"
#include "populations.h"

const transfers TRANSFERS = {
    .compact_split = split_compactly,
    .compact_split_four = split_from_four,
    .compact_merge = merge_compactly,
    .biquadratic_split = split_biquadratically,
    .bilinear_split = split_bilinearly,
    .mean_merge = merge_by_mean,
    .lax_wendroff = stream_by_lax_wendroff,
};
