/* Vectors across cells (`lanes`), and across the values of one cell (`quad`). */
#pragma once

#include <string.h>
#include <whorl/streaming.h>

#if defined(__AVX512F__)
enum { LANES = 8 };
#elif defined(__AVX2__)
enum { LANES = 4 };
#else
enum { LANES = 2 };
#endif

typedef double lanes __attribute__((vector_size(LANES * sizeof(double)), aligned(8), may_alias));
typedef double quad __attribute__((vector_size(4 * sizeof(double)), aligned(8), may_alias));

#define AT(array, index) (*(lanes *)((array) + (index)))
#define INLINE static inline __attribute__((always_inline))

/* Given a count, clang would unroll before inlining has made the bounds constant, for minutes. */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed"
#define UNROLLED _Pragma("clang loop unroll(full)")
#define SHORT_LOOP UNROLLED
#else
#define UNROLLED _Pragma("GCC unroll 27")
#define SHORT_LOOP _Pragma("GCC unroll 10")
#endif

static inline size_t padded(size_t count) { return (count + WH_PAD - 1) / WH_PAD * WH_PAD; }

/* Takes arrays from the scratch memory, an odd number of cache lines apart. */
static inline void take_arrays(double **scratch, size_t count, int array_count, double **arrays) {
    for (int k = 0; k < array_count; k++) {
        arrays[k] = *scratch;
        *scratch += padded(count) | WH_PAD;
    }
}

INLINE void transpose_quads(quad v[4]) {
    const quad low01 = __builtin_shufflevector(v[0], v[1], 0, 4, 2, 6);
    const quad high01 = __builtin_shufflevector(v[0], v[1], 1, 5, 3, 7);
    const quad low23 = __builtin_shufflevector(v[2], v[3], 0, 4, 2, 6);
    const quad high23 = __builtin_shufflevector(v[2], v[3], 1, 5, 3, 7);
    v[0] = __builtin_shufflevector(low01, low23, 0, 1, 4, 5);
    v[1] = __builtin_shufflevector(high01, high23, 0, 1, 4, 5);
    v[2] = __builtin_shufflevector(low01, low23, 2, 3, 6, 7);
    v[3] = __builtin_shufflevector(high01, high23, 2, 3, 6, 7);
}

/* From 4 * width arrays to a record of `width` quads per cell. */
INLINE void arrays_to_records(double *const *arrays, int width, size_t count, quad *records) {
    for (int w = 0; w < width; w++) {
        const double *from[4] = {arrays[4 * w], arrays[4 * w + 1], arrays[4 * w + 2],
                                 arrays[4 * w + 3]};
        for (size_t cell = 0; cell < count; cell += 4) {
            quad v[4];
            UNROLLED for (int k = 0; k < 4; k++) v[k] = *(const quad *)(from[k] + cell);
            transpose_quads(v);
            UNROLLED for (int k = 0; k < 4; k++) records[(cell + k) * width + w] = v[k];
        }
    }
}
