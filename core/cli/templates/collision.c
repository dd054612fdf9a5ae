/* A collision for whorl. It starts as BGK: f* = (1 - omega) f + omega feq.
 *
 * The last line includes this file again for every lattice, precision and instruction set, so write
 * wh_relax() once, on the vectors of <whorl/kernel.h>. Forces, heat and the eddy viscosity are
 * applied around it. What must be defined only once goes under WH_FIRST_PASS. */
#include <whorl/kernel.h>

#if WH_FIRST_PASS
#define WH_LINEAR 1 /* see <whorl/kernel.h> before you make the rates depend on f */

/* For parameters, add .params, .param_count and .config_size: see <whorl/plugin.h>. */
WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_COLLISION,
    .name = "my_plugin",
    .summary = "One relaxation time, until you change it",
    .vtable = &wh_kernel_vtable,
};
#endif

/* Replaces cell->f by the populations after the collision. */
WH_INLINE void wh_relax(const void *config, wh_cell *cell) {
    (void)config;
    const wh_series series = wh_gain_series(cell, cell->omega, cell->omega);
    wh_vec gain[WH_Q]; /* omega feq */
    wh_expand(&series, gain);
    WH_EACH_DIRECTION (q) cell->f[q] = (1 - cell->omega) * cell->f[q] + gain[q];
}

#include WH_NEXT_PASS
