/* Part of <whorl/kernel.h>: from a wh_series to populations. */

/** The half of the series that q shares with its opposite. */
#define wh_even_part WH_PER_PASS(wh_even_part)
WH_INLINE wh_vec wh_even_part(const wh_series *series, int q) {
    const double w = WH_LATTICE.w[q];
    /* In 2D, taking the trace term by term makes a shorter chain of dependent instructions. */
    const double each = WH_D == 2 ? 1.5 : 0;
    wh_vec sum = (wh_real)w * wh_add_times(series->scalar, each - 1.5, wh_trace(series->tensor));
    WH_EACH (k, WH_TENSOR) {
        const int cc = WH_LATTICE.c[q][WH_ROW(k)] * WH_LATTICE.c[q][WH_COLUMN(k)];
        sum = wh_add_times(sum, w * (k < WH_D ? 4.5 * cc - each : 9 * cc), series->tensor[k]);
    }
    return sum;
}

/** 3 w_q, rounded so that the momentum comes out exact. Plain rounding would act as a friction of
 *  3e-8 per step in single precision, which rivals the viscosity of a well-resolved flow. */
#define wh_odd_weight WH_PER_PASS(wh_odd_weight)
WH_INLINE wh_real wh_odd_weight(int q) {
    const wh_real edge = (wh_real)(3 * WH_LATTICE.w[2 * WH_D + 1] + 0.5) - 0.5f;
    const wh_real corner = WH_Q == 27 ? edge / 4 : 0;
    if (q <= 2 * WH_D) return 0.5f - 2 * (WH_D - 1) * edge - 4 * corner;
    return q < 19 ? edge : corner;
}

/** The half of the series that changes sign from q to its opposite. */
#define wh_odd_part WH_PER_PASS(wh_odd_part)
WH_INLINE wh_vec wh_odd_part(const wh_series *series, int q) {
    return wh_odd_weight(q) * wh_project(q, series->vector);
}

#define wh_expand WH_PER_PASS(wh_expand)
WH_INLINE void wh_expand(const wh_series *series, wh_vec f[WH_Q]) {
    f[0] = wh_even_part(series, 0);
    WH_EACH_PAIR (q) {
        const wh_vec even = wh_even_part(series, q), odd = wh_odd_part(series, q);
        f[q] = even + odd;
        f[q + 1] = even - odd;
    }
}

/** The quadratic equilibrium, with its even half times `even` and its odd half times `odd`. */
#define wh_equilibrium_series WH_PER_PASS(wh_equilibrium_series)
WH_INLINE wh_series wh_equilibrium_series(const wh_cell *cell, wh_vec even, wh_vec odd) {
    wh_series series;
    series.scalar = even * cell->density;
    WH_EACH_AXIS (a) series.vector[a] = odd * cell->momentum[a];
    WH_EACH (k, WH_TENSOR) {
        series.tensor[k] = even * cell->momentum[WH_ROW(k)] * cell->u[WH_COLUMN(k)];
    }
    return series;
}

/** What a collision gains that relaxes the even half of f at one rate and the odd half at another:
 *  their shares of the equilibrium, and of the force if that is left to it. */
#define wh_gain_series WH_PER_PASS(wh_gain_series)
WH_INLINE wh_series wh_gain_series(const wh_cell *cell, wh_vec even, wh_vec odd) {
    wh_series gain = wh_equilibrium_series(cell, even, odd);
    if (cell->force_is_due) {
        WH_EACH_AXIS (a) gain.vector[a] += (2 - odd) * cell->half_force.vector[a];
        WH_EACH (k, WH_TENSOR) gain.tensor[k] += (2 - even) * cell->half_force.tensor[k];
    }
    return gain;
}

/** An equilibrium reads the cell's density, inertia, u and momentum, and nothing else. */
#define wh_second_order_equilibrium WH_PER_PASS(wh_second_order_equilibrium)
WH_INLINE void wh_second_order_equilibrium(const void *config, const wh_cell *cell,
                                           wh_vec feq[WH_Q]) {
    (void)config;
    const wh_series series = wh_equilibrium_series(cell, wh_splat(1), wh_splat(1));
    wh_expand(&series, feq);
}

/** f = (1 - even) * (its even half) + (1 - odd) * (its odd half) + gain */
#define wh_relax_halves WH_PER_PASS(wh_relax_halves)
WH_INLINE void wh_relax_halves(wh_vec f[WH_Q], wh_vec even, wh_vec odd, const wh_series *gain) {
    f[0] = (1 - even) * f[0] + wh_even_part(gain, 0);
    WH_EACH_PAIR (q) {
        const wh_vec shared = (1 - even) / 2 * (f[q] + f[q + 1]) + wh_even_part(gain, q);
        const wh_vec opposed = (1 - odd) / 2 * (f[q] - f[q + 1]) + wh_odd_part(gain, q);
        f[q] = shared + opposed;
        f[q + 1] = shared - opposed;
    }
}
