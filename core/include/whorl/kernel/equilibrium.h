/* Part of <whorl/kernel.h>: the wh_equilibrium_fn of a pass in double precision. */

/** Like wh_load(), but reads nothing from `count` on. */
#define wh_load_some WH_PER_PASS(wh_load_some)
WH_INLINE wh_vec wh_load_some(const double *array, size_t at, size_t count) {
    if (at + WH_LANES <= count) return wh_load(array, at);
    wh_vec some = wh_splat(array[at]);
    for (size_t lane = 1; at + lane < count; lane++) some[lane] = array[at + lane];
    return some;
}

#define wh_equilibria WH_PER_PASS(wh_equilibria)
static __attribute__((noinline)) WH_FEW_SPILLS void
wh_equilibria(const void *config, size_t count, const double *density,
              const double *const velocity[3], double *const *f, double compressibility) {
    for (size_t at = 0; at < count; at += WH_LANES) {
        wh_cell cell;
        wh_vec feq[WH_Q];
        cell.density = wh_load_some(density, at, count);
        cell.inertia = 1 + compressibility * cell.density;
        WH_EACH_AXIS (a) {
            cell.u[a] = wh_load_some(velocity[a], at, count);
            cell.momentum[a] = cell.inertia * cell.u[a];
        }
        WH_EQUILIBRIUM(config, &cell, feq);
        if (at + WH_LANES <= count) {
            WH_EACH_DIRECTION (q) wh_store(f[q], at, feq[q]);
        } else {
            wh_vec lanes[WH_Q]; /* indexed at run time, so in memory; feq stays in registers */
            WH_EACH_DIRECTION (q) lanes[q] = feq[q];
            for (size_t lane = 0; lane < count % WH_LANES; lane++) {
                for (int q = 0; q < WH_Q; q++) f[q][at + lane] = lanes[q][lane];
            }
        }
    }
}

#define wh_incompressible WH_PER_PASS(wh_incompressible)
static void wh_incompressible(const void *config, size_t count, const double *density,
                              const double *const velocity[3], double *const *f) {
    wh_equilibria(config, count, density, velocity, f, 0);
}

#define wh_compressible WH_PER_PASS(wh_compressible)
static void wh_compressible(const void *config, size_t count, const double *density,
                            const double *const velocity[3], double *const *f) {
    wh_equilibria(config, count, density, velocity, f, 1);
}
