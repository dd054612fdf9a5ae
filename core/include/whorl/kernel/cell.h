/* Part of <whorl/kernel.h>: the cells that a collision sees, and their moments. */

/** Populations of second order in the velocity,
 *      w_q (scalar + 3 c_q . vector + 9/2 (c_q c_q - I/3) : tensor).
 *  The usual equilibrium and Guo's force have this form, and so has a sum of them. */
#define wh_series WH_PER_PASS(wh_series)
typedef struct wh_series {
    wh_vec scalar, vector[WH_D], tensor[WH_TENSOR];
} wh_series;

/** WH_LANES cells. What the collision does not read is never computed. */
#define wh_cell WH_PER_PASS(wh_cell)
typedef struct wh_cell {
    wh_vec f[WH_Q]; /* less their weights, and with half the force; the collision's result */
    wh_vec density; /* rho - 1 */
    wh_vec inertia; /* rho if the equilibrium is compressible, else 1 */
    wh_vec u[WH_D], momentum[WH_D]; /* momentum = inertia * u */
    wh_vec stress[WH_TENSOR];       /* sum of c c (f - feq) */
    wh_vec tau, omega;              /* of the shear stress, eddy viscosity included; 1 / tau */
    wh_series half_force;
    bool force_is_due; /* only with WH_LINEAR: the force is in the moments, but not in f */
} wh_cell;

/** The plugin defines this function. */
#define wh_relax WH_PER_PASS(wh_relax)

/* Every moment is summed over opposite pairs, which halves the work and keeps mirror images equal.
 * Diagonal pairs come in twos, such as (1, 1) and (1, -1), whose sum several moments share. */

/** The sum of the moving populations; with `axis` >= 0, of those that move along it. */
#define wh_moving_sum WH_PER_PASS(wh_moving_sum)
WH_INLINE wh_vec wh_moving_sum(const wh_vec f[WH_Q], int axis) {
    wh_vec sum = WH_ZERO;
    WH_EACH_AXIS (a) {
        if (axis < 0 || axis == a) sum += f[2 * a + 1] + f[2 * a + 2];
    }
    WH_EACH (k, (WH_Q - 2 * WH_D) / 4) {
        const int q = 2 * WH_D + 1 + 4 * k;
        if (axis < 0 || WH_LATTICE.c[q][axis]) sum += (f[q] + f[q + 1]) + (f[q + 2] + f[q + 3]);
    }
    return sum;
}

/** The sum of c_a f. */
#define wh_first_moment WH_PER_PASS(wh_first_moment)
WH_INLINE wh_vec wh_first_moment(const wh_vec f[WH_Q], int a) {
    wh_vec sum = WH_ZERO;
    WH_EACH_PAIR (q) sum = wh_add_times(sum, WH_LATTICE.c[q][a], f[q] - f[q + 1]);
    return sum;
}

/** The sum of c_a c_b f. */
#define wh_second_moment WH_PER_PASS(wh_second_moment)
WH_INLINE wh_vec wh_second_moment(const wh_vec f[WH_Q], int a, int b) {
    if (a == b) return wh_moving_sum(f, a);
    wh_vec sum = WH_ZERO;
    WH_EACH_PAIR (q) {
        sum = wh_add_times(sum, WH_LATTICE.c[q][a] * WH_LATTICE.c[q][b], f[q] + f[q + 1]);
    }
    return sum;
}
