/* The compact interpolation of Qi, Klimach & Roller (2016). Linear interpolation misses a quadratic
 * by a multiple of its Laplacian, which the sources' strain rates supply; so the velocity is exact
 * for any quadratic with no wider stencil. Density and temperature get the same correction. */
#pragma once

#include "moments.h"
#include "separable.h"

/* A record is the values, the departures, and the slopes along each axis. */
INLINE const quad *compact_line(int axis, double side, const quad *near, const quad *middle,
                                const quad *far, int width, quad *out) {
    if (middle && (near || far)) {
        /* At x between or beyond points 0 and 1, the chord is x (1 - x) / 2 curvatures too high. */
        const quad *other = near ? near : far;
        const double x = near ? 0.25 : -0.25, towards = near ? side : -side;
        out[0] = middle[0] + x * (other[0] - middle[0]) -
                 towards * x * (1 - x) / 2 * (other[width] - middle[width]);
        SHORT_LOOP for (int w = 1; w < width; w++) out[w] = middle[w] + x * (other[w] - middle[w]);
        return out;
    }
    /* Beside a wall, with one source: there the shear strain is the whole derivative. */
    const quad *only = middle ? middle : near;
    if (!only) return NULL;
    for (int w = 1; w < width; w++) out[w] = only[w];
    quad slope = only[width];
    slope[VELOCITY + axis] /= 2;
    out[0] = only[0] + side * (middle ? 0.25 : -0.75) * slope;
    return out;
}

/* The paper's 3D stencil: the parent H, and the three cells K, M, N that share an edge with it on
 * the child's side. Its eqs. 10 and 11 come to
 *     u_a = 5/8 u_H + (u_K + u_M + u_N) / 8 - 3/32 sum_b G_bb - 1/16 sum_(b<c) G_bc
 *     G_bc = D_b S_ac + D_c S_ab - D_a S_bc        (the second derivatives of u_a)
 * with D its four-point difference. The rest is linear. */
static void four_source_child(int width, const quad *const source[4], const double side[3],
                              quad *child) {
    for (int w = 0; w < width; w++) {
        child[w] = 0.625 * source[0][w] + 0.125 * (source[1][w] + source[2][w] + source[3][w]);
    }
    quad change[3][3]; /* D_b of the slope along c; source 1 + b is the one not shifted along b */
    for (int k = 0; k < 9; k++) {
        const int b = k / 3, at = width + k % 3;
        const quad sum = source[1][at] + source[2][at] + source[3][at];
        change[b][k % 3] = side[b] / 2 * (sum - 2 * source[1 + b][at] - source[0][at]);
    }
    for (int b = 0; b < 3; b++) {
        for (int c = b; c < 3; c++) {
            quad second = (change[b][c] + change[c][b]) / 2;
            for (int a = 0; a < 3; a++) second[VELOCITY + a] -= change[a][b][VELOCITY + c] / 2;
            child[0] -= (b == c ? 3.0 / 32 : side[b] * side[c] / 16) * second;
        }
    }
}

static void four_source_family(record_shape shape, const quad *records, const int32_t *around,
                               quad (*children)[MOST_QUADS]) {
    for (int k = 0; k < 8; k++) {
        const int step[3] = {k & 1 ? 1 : -1, k & 2 ? 3 : -3, k & 4 ? 9 : -9};
        const double side[3] = {step[0], step[1] / 3.0, step[2] / 9.0};
        const size_t length = shape.width + 3;
        const quad *source[4] = {records + around[13] * length};
        for (int b = 0; b < 3; b++) {
            source[1 + b] = records + around[13 + step[0] + step[1] + step[2] - step[b]] * length;
        }
        four_source_child(shape.width, source, side, children[k]);
    }
}

/* The arrays behind a record of the flow or of heat, with `spare` wherever it has no value. */
INLINE void list_record(const moments *m, int dimension, bool heat, int first, int count, int width,
                        double *spare, double **arrays) {
    const int values = heat ? 1 : 1 + dimension, value = heat ? TEMPERATURE : DENSITY;
    for (int k = 0; k < 4 * (width + dimension); k++) arrays[k] = spare;
    for (int q = 1; q < count; q++) arrays[3 + q] = m->departure[first + q];
    for (int v = 0; v < values; v++) {
        arrays[v] = m->value[value + v];
        for (int b = 0; b < dimension; b++) arrays[4 * (width + b) + v] = m->slope[b][value + v];
    }
}

INLINE void spread_moments(const wh_lattice *flow, bool heat, bool four_sources,
                           const wh_families *families, const moments *coarse, const moments *fine,
                           double *zeros, double *discarded, quad *records) {
    const int dimension = flow->dimension, count = heat ? 2 * dimension + 1 : flow->q;
    const record_shape shape = {dimension, 1 + (count + 2) / 4, 1};
    double *arrays[4 * MOST_QUADS];
    list_record(coarse, dimension, heat, heat * flow->q, count, shape.width, zeros, arrays);
    arrays_to_records(arrays, shape.width + dimension, families->coarse->count, records);
    list_record(fine, dimension, heat, heat * flow->q, count, shape.width, discarded, arrays);
    family_rule *instead = four_sources && dimension == 3 ? four_source_family : NULL;
    spread_families(shape, compact_line, instead, families, records, arrays);
}

INLINE void split_on(const wh_lattice *flow, bool four_sources, const wh_model *model,
                     const wh_families *families) {
    const size_t sources = families->coarse->count, children = families->fine->count;
    double *scratch = families->scratch, *zeros = NULL, *discarded = NULL;
    const moments coarse = take_moments(model, &scratch, sources);
    moments fine = {0};
    take_arrays(&scratch, children, VALUES, fine.value);
    take_arrays(&scratch, children, model->populations, fine.departure);
    take_arrays(&scratch, sources, 1, &zeros);
    take_arrays(&scratch, children, 1, &discarded);
    memset(zeros, 0, padded(sources) * sizeof(double));
    if (flow->dimension == 2) memset(fine.value[VELOCITY + 2], 0, children * sizeof(double));

    decompose(flow, model, families->coarse, families->change, &coarse);
    rescale_departures(flow, model, families->change, 0.5, sources, &coarse);
    spread_moments(flow, false, four_sources, families, &coarse, &fine, zeros, discarded,
                   (quad *)scratch);
    if (model->heat) {
        /* Four sources fix a vector's mixed derivatives, but give a scalar no advantage. */
        spread_moments(flow, true, false, families, &coarse, &fine, zeros, discarded,
                       (quad *)scratch);
    }
    compose(flow, model, &fine, families->change->time_scale / 0.5, families->fine);
}

INLINE void average(int children, size_t pitch, const double *fine, double *coarse) {
    for (size_t p = 0; p < pitch; p += LANES) {
        lanes sum = {0};
        UNROLLED for (int k = 0; k < children; k++) sum += AT(fine, k * pitch + p);
        AT(coarse, p) = sum * (1.0 / children);
    }
}

/* The children's mean is an eighth of the Laplacian above the value at their parent's centre. */
INLINE void average_value(int dimension, size_t pitch, const moments *fine, int value,
                          double *coarse) {
    const int children = 1 << dimension;
    average(children, pitch, fine->value[value], coarse);
    for (size_t p = 0; p < pitch; p += LANES) {
        lanes laplacian = {0};
        UNROLLED for (int kb = 0; kb < children * dimension; kb++) {
            const int k = kb / dimension, b = kb % dimension;
            const lanes slope = AT(fine->slope[b][value], k * pitch + p);
            laplacian += k >> b & 1 ? slope : -slope;
        }
        AT(coarse, p) -= laplacian * (2.0 / children / 8);
    }
}

static inline bool has_value(const wh_model *model, int value) {
    return value == TEMPERATURE ? model->heat != NULL : value < VELOCITY + model->dimension;
}

/* Beside a wall: the mean of the fluid children, each carried to the centre along its slope. */
static void merge_partial(const wh_model *model, const wh_families *families, size_t p,
                          const moments *fine, const moments *coarse) {
    const unsigned fluid = families->fluid_children[p];
    for (int v = 0; v < VALUES; v++) coarse->value[v][p] = 0;
    for (int q = 0; q < model->populations; q++) coarse->departure[q][p] = 0;
    for (int k = 0; k < 1 << model->dimension; k++) {
        if (!(fluid >> k & 1)) continue;
        const size_t child = k * families->pitch + p;
        const double share = 1.0 / __builtin_popcount(fluid);
        for (int q = 0; q < model->populations; q++) {
            coarse->departure[q][p] += share * fine->departure[q][child];
        }
        for (int v = 0; v < VALUES; v++) {
            if (!has_value(model, v)) continue;
            double value = fine->value[v][child];
            for (int b = 0; b < model->dimension; b++) {
                const double offset = (k >> b & 1 ? 0.5 : -0.5) / (v == VELOCITY + b ? 2 : 1);
                value -= offset * fine->slope[b][v][child];
            }
            coarse->value[v][p] += share * value;
        }
    }
}

INLINE void merge_on(const wh_lattice *flow, const wh_model *model, const wh_families *families) {
    const int children = 1 << flow->dimension;
    const size_t pitch = families->pitch;
    double *scratch = families->scratch;
    const moments fine = take_moments(model, &scratch, families->fine->count);
    const moments coarse = take_moments(model, &scratch, pitch);
    decompose(flow, model, families->fine, families->change, &fine);
    for (int v = 0; v < VALUES; v++) {
        if (has_value(model, v)) average_value(flow->dimension, pitch, &fine, v, coarse.value[v]);
    }
    if (flow->dimension == 2) memset(coarse.value[VELOCITY + 2], 0, pitch * sizeof(double));
    for (int q = 0; q < model->populations; q++) {
        average(children, pitch, fine.departure[q], coarse.departure[q]);
    }
    for (size_t p = 0; p < families->count; p++) {
        if (families->fluid_children[p] + 1 != 1 << children)
            merge_partial(model, families, p, &fine, &coarse);
    }
    rescale_departures(flow, model, families->change, 2, pitch, &coarse);
    compose(flow, model, &coarse, families->change->time_scale / 2, families->coarse);
}

static __attribute__((noinline)) void split_with(bool four_sources, const wh_model *model,
                                                 const wh_families *families) {
    if (model->flow->q == wh_d2q9.q) split_on(&wh_d2q9, four_sources, model, families);
    if (model->flow->q == wh_d3q19.q) split_on(&wh_d3q19, four_sources, model, families);
    if (model->flow->q == wh_d3q27.q) split_on(&wh_d3q27, four_sources, model, families);
}

static void split_compactly(const wh_model *model, const wh_families *families) {
    split_with(false, model, families);
}

static void split_from_four(const wh_model *model, const wh_families *families) {
    split_with(true, model, families);
}

static void merge_compactly(const wh_model *model, const wh_families *families) {
    if (model->flow->q == wh_d2q9.q) merge_on(&wh_d2q9, model, families);
    if (model->flow->q == wh_d3q19.q) merge_on(&wh_d3q19, model, families);
    if (model->flow->q == wh_d3q27.q) merge_on(&wh_d3q27, model, families);
}
