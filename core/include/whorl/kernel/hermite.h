/* Part of <whorl/kernel.h>: populations from all their Hermite moments. Moment i + 3 j + 9 k is the
 * sum of H_i(c_x) H_j(c_y) H_k(c_z) (f - w), with H_0 = 1, H_1 = c and H_2 = c^2 - 1/3. These are
 * small wherever f - w is, so that nothing cancels. */
#define WH_MOMENTS (WH_D == 2 ? 9 : 27)
#define WH_STRIDE(axis) ((axis) == 0 ? 1 : (axis) == 1 ? 3 : 9)
#define WH_ORDER(moment, axis) ((moment) / WH_STRIDE(axis) % 3)
#define WH_FIRST_AXIS(moment) ((moment) % 3 ? 0 : (moment) % 9 ? 1 : 2)

/** Along one axis, turns orders 0, 1 and 2 into the populations with c = 0, 1 and -1. */
#define wh_invert_axis WH_PER_PASS(wh_invert_axis)
WH_INLINE void wh_invert_axis(wh_vec *m, int count, int stride) {
    WH_EACH (line, count / 3) {
        const int at = line % stride + line / stride * 3 * stride;
        const wh_vec moving = m[at + 2 * stride] + (wh_real)(1. / 3) * m[at];
        const wh_vec odd = 0.5f * m[at + stride];
        m[at] -= moving;
        m[at + stride] = 0.5f * moving + odd;
        m[at + 2 * stride] = 0.5f * moving - odd;
    }
}

/** Where wh_invert_axis() leaves direction q along an axis. */
#define WH_SLOT(q, axis) ((WH_LATTICE.c[q][axis] + 3) % 3)

/** Overwrites `m`. D3Q19 reads only the moments that have order 0 along some axis. */
#define wh_from_moments WH_PER_PASS(wh_from_moments)
#if WH_Q != 19
WH_INLINE void wh_from_moments(wh_vec m[WH_MOMENTS], wh_vec f[WH_Q]) {
    WH_EACH_AXIS (a) wh_invert_axis(m, WH_Q, WH_STRIDE(a));
    WH_EACH_DIRECTION (q) f[q] = m[WH_SLOT(q, 0) + 3 * WH_SLOT(q, 1) + 9 * WH_SLOT(q, 2)];
}
#else
/* Summed along an axis, D3Q19 is a D2Q9 whose diagonals are single populations. */
WH_INLINE void wh_from_moments(wh_vec m[WH_MOMENTS], wh_vec f[WH_Q]) {
    WH_EACH_AXIS (a) {
        wh_vec line[3] = {m[0], m[WH_STRIDE(a)], m[2 * WH_STRIDE(a)]};
        wh_invert_axis(line, 3, 1);
        f[2 * a + 1] = line[1];
        f[2 * a + 2] = line[2];
    }
    WH_EACH (p, 3) {
        const int a = WH_ROW(3 + p), b = WH_COLUMN(3 + p);
        wh_vec plane[9];
        WH_EACH (k, 9) plane[k] = m[k % 3 * WH_STRIDE(a) + k / 3 * WH_STRIDE(b)];
        wh_invert_axis(plane, 9, 1);
        wh_invert_axis(plane, 9, 3);
        WH_EACH (k, 4) {
            const int q = 7 + 4 * p + k;
            f[q] = plane[WH_SLOT(q, a) + 3 * WH_SLOT(q, b)];
            f[2 * a + WH_SLOT(q, a)] -= f[q];
            f[2 * b + WH_SLOT(q, b)] -= f[q];
        }
    }
    f[0] = m[0] - wh_moving_sum(f, -1);
}
#endif

/** One step of Isserlis' recursion for the moments of a Gaussian with mean u and covariance
 *  I/3 + spread. With a the first axis of `moment` and n = moment - e_a, it is
 *      u_a m[n] + sum_b n_b spread_ab lower[n - e_b],
 *  where a Gaussian has lower = m. */
#define wh_next_moment WH_PER_PASS(wh_next_moment)
WH_INLINE wh_vec wh_next_moment(int moment, const wh_vec u[WH_D], const wh_vec *m,
                                const wh_vec spread[WH_TENSOR], const wh_vec *lower) {
    const int a = WH_FIRST_AXIS(moment), n = moment - WH_STRIDE(a);
    wh_vec sum = u[a] * m[n];
    WH_EACH_AXIS (b) {
        const wh_real order = (wh_real)WH_ORDER(n, b);
        if (order > 0) sum += order * spread[WH_AT(a, b)] * lower[n - WH_STRIDE(b)];
    }
    return sum;
}

/** m[i + 3 j + 9 k] = factor u_x^i u_y^j u_z^k */
#define wh_powers WH_PER_PASS(wh_powers)
WH_INLINE void wh_powers(wh_vec factor, const wh_vec u[WH_D], wh_vec m[WH_MOMENTS]) {
    m[0] = factor;
    WH_EACH (k, WH_MOMENTS - 1) {
        const int a = WH_FIRST_AXIS(k + 1);
        m[k + 1] = u[a] * m[k + 1 - WH_STRIDE(a)];
    }
}

/** The equilibrium that shares with Maxwell's every moment that the lattice has. */
#define wh_product_equilibrium WH_PER_PASS(wh_product_equilibrium)
WH_INLINE void wh_product_equilibrium(const void *config, const wh_cell *cell, wh_vec feq[WH_Q]) {
    (void)config;
    wh_vec m[WH_MOMENTS];
    wh_powers(cell->inertia, cell->u, m);
    m[0] = cell->density;
    wh_from_moments(m, feq);
}
