/* The time loop's copies. Inlined, so that `value_bytes` is a constant wherever they end up. */
#pragma once

#include "solver/blocks/layout.h"

#include <string.h>

#define WH_SPECIALISED static inline __attribute__((always_inline))

/* Both ends of a run, which may overlap. */
WH_SPECIALISED void wh_copy_ends(char *restrict to, const char *restrict from, size_t length,
                                 size_t end) {
    memcpy(to, from, end);
    memcpy(to + length - end, from + length - end, end);
}

/** Of at least 16 bytes. Most runs are a row long, too short to be worth a call. */
WH_SPECIALISED void wh_copy_run(char *restrict to, const char *restrict from, size_t length) {
    if (length > 128) {
        memcpy(to, from, length);
    } else if (length > 64) {
        wh_copy_ends(to, from, length, 64);
    } else if (length > 32) {
        wh_copy_ends(to, from, length, 32);
    } else {
        wh_copy_ends(to, from, length, 16);
    }
}

/** Whole cells, from arrays at `address` in `data` to arrays `stride` apart. */
typedef struct wh_cell_copy {
    const void *data;
    size_t value_bytes;
    const ptrdiff_t *address;
    size_t width;
    double *to;
    size_t stride;
} wh_cell_copy;

typedef double wh_pair __attribute__((vector_size(16), aligned(8), may_alias));

/* To 2 * `pairs` slots in a row. */
WH_SPECIALISED void wh_gather_cells(wh_cell_copy job, const uint32_t *cells, int pairs, bool in_row,
                                    double *to) {
    size_t cell[8];
    for (int i = 0; i < 2 * pairs; i++) cell[i] = in_row ? (size_t)cells[0] + i : cells[i];
    for (size_t k = 0; k < job.width; k++, to += job.stride) {
        const char *array = (const char *)job.data + job.address[k] * job.value_bytes;
        wh_pair values[4];
        for (size_t i = 0; i < (size_t)pairs; i++) {
            values[i] = (wh_pair){wh_load(array, job.value_bytes, (ptrdiff_t)cell[2 * i]),
                                  wh_load(array, job.value_bytes, (ptrdiff_t)cell[2 * i + 1])};
        }
        for (int i = 0; i < pairs; i++) ((wh_pair *)to)[i] = values[i];
    }
}

static inline bool wh_eight_in_row(const uint32_t *index) {
    uint32_t apart = 0;
    for (uint32_t i = 0; i < 8; i++) apart |= index[i] - index[0] - i;
    return apart == 0;
}

/** Slots in a row share the work of addressing. */
WH_SPECIALISED void wh_copy_cells(wh_cell_copy job, const uint32_t *cells, const uint32_t *slots,
                                  size_t count) {
    for (size_t k = 0; k < count;) {
        double *to = job.to + slots[k];
        if (k + 8 <= count && wh_eight_in_row(slots + k)) {
            const bool in_row = wh_eight_in_row(cells + k);
            if (in_row) wh_gather_cells(job, cells + k, 4, true, to);
            if (!in_row) wh_gather_cells(job, cells + k, 4, false, to);
            k += 8;
        } else if (k + 2 <= count && slots[k + 1] == slots[k] + 1) {
            wh_gather_cells(job, cells + k, 1, false, to);
            k += 2;
        } else {
            for (size_t v = 0; v < job.width; v++) {
                to[v * job.stride] = wh_load(job.data, job.value_bytes, job.address[v] + cells[k]);
            }
            k++;
        }
    }
}
