/* Bhatnagar, Gross & Krook: f* = (1 - omega) f + omega feq. */
#include <whorl/kernel.h>

#if WH_FIRST_PASS
#define WH_LINEAR 1

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_COLLISION,
    .name = "bgk",
    .summary = "One relaxation time: the fastest, and the least stable",
    .vtable = &wh_kernel_vtable,
};
#endif

WH_INLINE void wh_relax(const void *config, wh_cell *cell) {
    (void)config;
    const wh_series series = wh_gain_series(cell, cell->omega, cell->omega);
    wh_vec gain[WH_Q];
    wh_expand(&series, gain);
    WH_EACH_DIRECTION (q) cell->f[q] = (1 - cell->omega) * cell->f[q] + gain[q];
}

#include WH_NEXT_PASS
