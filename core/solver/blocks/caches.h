/* How a sweep suits the processor's caches. None of this changes a bit of a result. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct wh_slabbing {
    size_t bytes;    /* of a slab */
    ptrdiff_t ahead; /* bytes by which each array is prefetched; zero: by a whole slab */
} wh_slabbing;

/* These were measured on a Zen 3 EPYC, whose last level is quick, and on a Xeon. */
static inline bool wh_is_amd(void) {
#ifdef __x86_64__
    return __builtin_cpu_is("amd");
#else
    return false;
#endif
}

/** Per thread; a mesh that is no larger is not prefetched. */
static inline size_t wh_cached_bytes(void) { return wh_is_amd() ? 6 << 20 : 3 << 20; }

/* Where rows are short, the letters touch much of a slab before the collision can prefetch it. */
static inline wh_slabbing wh_slabbing_for(int row_cells) {
    if (!wh_is_amd()) return (wh_slabbing){40 << 10, 0};
    return row_cells <= 32 ? (wh_slabbing){80 << 10, 0} : (wh_slabbing){160 << 10, 512};
}
