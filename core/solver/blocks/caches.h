/* How a sweep suits the processor's caches. None of this changes a bit of a result. */
#pragma once

#include <stddef.h>

typedef struct wh_caches {
    size_t slab_bytes;
    size_t cached_bytes; /* per thread; a mesh that is no larger is not prefetched */
    ptrdiff_t ahead; /* bytes by which each array of a long block is prefetched; zero: by a slab */
} wh_caches;

/* Measured on a Zen 3 EPYC, whose last level is quick and which likes long runs, and on a Xeon. */
static inline wh_caches wh_this_processor(void) {
#ifdef __x86_64__
    if (__builtin_cpu_is("amd")) return (wh_caches){160 << 10, 6 << 20, 512};
#endif
    return (wh_caches){40 << 10, 3 << 20, 0};
}
