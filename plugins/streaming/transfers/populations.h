/* Fakhari & Lee (2014) on cell-centred blocks. All levels share their units, so populations pass
 * between them as they are. Values count as cell averages: a parent is the plain mean of its
 * children, and the split must keep that mean to be second order. */
#pragma once

#include "separable.h"

enum { RECORD_QUADS = 3 }; /* populations are interpolated twelve at a time */

INLINE const quad *bilinear_line(int axis, double side, const quad *near, const quad *middle,
                                 const quad *far, int width, quad *out) {
    (void)axis, (void)side;
    const quad *from = middle ? middle : near, *other = near ? near : far ? far : middle;
    if (!from) return NULL;
    const double x = near ? 0.25 : -0.25;
    SHORT_LOOP for (int w = 0; w < width; w++) out[w] = from[w] + x * (other[w] - from[w]);
    return out;
}

/* The weights (1, 8, -1) / 8. */
INLINE const quad *biquadratic_line(int axis, double side, const quad *near, const quad *middle,
                                    const quad *far, int width, quad *out) {
    if (!(near && middle && far)) return bilinear_line(axis, side, near, middle, far, width, out);
    SHORT_LOOP for (int w = 0; w < width; w++) out[w] = middle[w] + 0.125 * (near[w] - far[w]);
    return out;
}

INLINE void split_populations(line_rule *rule, const wh_model *model, const wh_families *families) {
    quad *records = (quad *)families->scratch;
    for (int first = 0; first < model->populations; first += 4 * RECORD_QUADS) {
        double *from[4 * RECORD_QUADS], *to[4 * RECORD_QUADS];
        for (int k = 0; k < 4 * RECORD_QUADS; k++) {
            const int q = first + k < model->populations ? first + k : first; /* once more */
            from[k] = families->coarse->f[q];
            to[k] = families->fine->f[q];
        }
        arrays_to_records(from, RECORD_QUADS, families->coarse->count, records);
        if (model->dimension == 2) {
            spread_families((record_shape){2, RECORD_QUADS, 0}, rule, NULL, families, records, to);
        } else {
            spread_families((record_shape){3, RECORD_QUADS, 0}, rule, NULL, families, records, to);
        }
    }
}

static void split_biquadratically(const wh_model *model, const wh_families *families) {
    split_populations(biquadratic_line, model, families);
}

static void split_bilinearly(const wh_model *model, const wh_families *families) {
    split_populations(bilinear_line, model, families);
}

static void merge_by_mean(const wh_model *model, const wh_families *families) {
    const int children = 1 << model->dimension;
    const size_t pitch = families->pitch;
    double *share = families->scratch;
    for (size_t p = 0; p < pitch; p++) {
        const unsigned fluid = p < families->count ? families->fluid_children[p] : 0;
        const double each = fluid ? 1.0 / __builtin_popcount(fluid) : 0;
        for (int k = 0; k < children; k++) share[k * pitch + p] = fluid >> k & 1 ? each : 0;
    }
    for (int q = 0; q < model->populations; q++) {
        for (size_t p = 0; p < pitch; p += LANES) {
            lanes sum = {0};
            for (int k = 0; k < children; k++) {
                sum += AT(share, k * pitch + p) * AT(families->fine->f[q], k * pitch + p);
            }
            AT(families->coarse->f[q], p) = sum;
        }
    }
}

/* Eq. 12, in differences so that a uniform field stays exactly as it is:
 *     f = f* + s (1 + s) / 2 (f*_upwind - f*) - s (1 - s) / 2 (f*_downwind - f*) */
#define STREAM_AS(real)                                                                            \
    do {                                                                                           \
        const real *upwind = line->upwind, *downwind = line->downwind;                             \
        const real up = (real)(s * (1 + s) / 2), down = (real)(s * (1 - s) / 2);                   \
        __typeof__(real) *restrict f = line->center;                                               \
        _Pragma("omp simd") for (size_t k = 0; k < line->count; k++) {                             \
            f[k] += up * (upwind[k] - f[k]) - down * (downwind[k] - f[k]);                         \
        }                                                                                          \
    } while (0)

static void stream_by_lax_wendroff(const wh_model *model, const wh_characteristics *line) {
    const double s = line->courant;
    if (model->precision == WH_SINGLE) {
        STREAM_AS(float);
    } else {
        STREAM_AS(double);
    }
}
