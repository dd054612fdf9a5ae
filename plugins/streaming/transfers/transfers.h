/* The interpolations between levels that the bundled streaming plugins share. They are compiled
 * once per instruction set. */
#pragma once

#include <whorl/streaming.h>

typedef void transfer_fn(const wh_model *model, const wh_families *families);

typedef struct transfers {
    /* Qi et al. (2016), on cells before the collision. */
    transfer_fn *compact_split, *compact_split_four, *compact_merge;
    /* Fakhari & Lee (2014), on each population by itself. */
    transfer_fn *biquadratic_split, *bilinear_split, *mean_merge;
    void (*lax_wendroff)(const wh_model *model, const wh_characteristics *line);
} transfers;

extern const transfers transfers_plain, transfers_avx2, transfers_avx512;

static inline const transfers *transfers_for(const wh_model *model) {
#ifdef __x86_64__
    if (model->isa == WH_ISA_AVX512) return &transfers_avx512;
    if (model->isa == WH_ISA_AVX2) return &transfers_avx2;
#endif
    (void)model;
    return &transfers_plain;
}

/* Slots for any plugin that has no better way to regrid. */
static inline void compact_refine(const void *config, const wh_model *model,
                                  const wh_families *families) {
    (void)config;
    transfers_for(model)->compact_split(model, families);
}

static inline void compact_merge(const void *config, const wh_model *model,
                                 const wh_families *families) {
    (void)config;
    transfers_for(model)->compact_merge(model, families);
}
