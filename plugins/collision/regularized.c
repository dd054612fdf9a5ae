/* Recursive regularisation (Malaspinas 2015; Coreixas et al. 2017). Only the stress survives the
 * collision. Every higher Hermite moment is rebuilt from it and the velocity, as the first order of
 * the Chapman-Enskog expansion has it: a_xxy = u_y a_xx + 2 u_x a_xy, and so on. */
#include <whorl/kernel.h>

#if WH_FIRST_PASS
#define WH_EQUILIBRIUM wh_product_equilibrium

typedef struct regularized_config {
    double bulk_rate;
} regularized_config;

static const wh_param params[] = {
    {.name = "bulk_rate",
     .type = WH_PARAM_REAL,
     .offset = offsetof(regularized_config, bulk_rate),
     .initial = 1,
     .min = 0.01,
     .max = 1.999,
     .help = "rate of the trace of the stress; a lower one damps sound more"},
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_COLLISION,
    .name = "regularized",
    .summary = "Recursive regularisation: for high Reynolds numbers, on any lattice",
    .vtable = &wh_kernel_vtable,
    .params = params,
    .param_count = WH_COUNT(params),
    .config_size = sizeof(regularized_config),
};
#endif

WH_INLINE void wh_relax(const void *config, wh_cell *cell) {
    const wh_vec bulk = wh_splat(((const regularized_config *)config)->bulk_rate);
    wh_vec stress[WH_TENSOR], powers[WH_MOMENTS], m[WH_MOMENTS];
    wh_scale_tensor(cell->stress, 1 - cell->omega, 1 - bulk, stress);
    wh_powers(wh_splat(1), cell->u, powers);
    m[0] = cell->inertia;
    WH_EACH (k, WH_MOMENTS - 1) m[k + 1] = wh_next_moment(k + 1, cell->u, m, stress, powers);
    m[0] = cell->density;
    wh_from_moments(m, cell->f);
}

#include WH_NEXT_PASS
