/* The cumulant collision of Geier, Schoenherr, Pasquali & Krafczyk (2015), with rate 1 above the
 * second order. Those cumulants then vanish, so the result has the moments of a Gaussian, and only
 * the stress needs to be measured.
 *
 * With an incompressible equilibrium the cumulants are those of f - (rho - 1) w, of density 1. */
#include <whorl/kernel.h>

#if WH_FIRST_PASS
#define WH_EQUILIBRIUM wh_product_equilibrium
#define WH_SUPPORTED (WH_Q != 19)

typedef struct cumulant_config {
    double bulk_rate;
} cumulant_config;

static const wh_param params[] = {
    {.name = "bulk_rate",
     .type = WH_PARAM_REAL,
     .offset = offsetof(cumulant_config, bulk_rate),
     .initial = 1,
     .min = 0.01,
     .max = 1.999,
     .help = "rate of the trace of the stress; a lower one damps sound more"},
};

static const char *create(void *config, const wh_model *model) {
    (void)config;
    if (model->flow->q != 19) return NULL;
    return "D3Q19 lacks eight of its moments; add lattice \"D3Q27\", or use \"regularized\"";
}

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_COLLISION,
    .name = "cumulant",
    .summary = "Cumulants: for the highest Reynolds numbers, on D2Q9 and D3Q27",
    .vtable = &wh_kernel_vtable,
    .params = params,
    .param_count = WH_COUNT(params),
    .config_size = sizeof(cumulant_config),
    .create = create,
};
#endif

/* The lattice has c^3 = c, so the stress is wrong by d(u_a^3)/dx_a on its diagonal. That is taken
 * off like a source: half before the relaxation and half after. */
#define restore_galilean_invariance WH_PER_PASS(restore_galilean_invariance)
WH_INLINE void restore_galilean_invariance(const wh_cell *cell, wh_vec bulk,
                                           wh_vec stress[WH_TENSOR]) {
    wh_vec strain[WH_TENSOR], source[WH_TENSOR] = {{0}};
    wh_scale_tensor(cell->stress, -1.5f * cell->omega, -1.5f * bulk, strain);
    WH_EACH_AXIS (a) source[a] = cell->u[a] * cell->u[a] * strain[a];
    wh_scale_tensor(source, 1.5f * cell->omega - 3, 1.5f * bulk - 3, source);
    WH_EACH_AXIS (a) stress[a] += source[a];
}

WH_INLINE void wh_relax(const void *config, wh_cell *cell) {
    const wh_vec bulk = wh_splat(((const cumulant_config *)config)->bulk_rate);
    const wh_vec volume = 1 / cell->inertia;
    wh_vec spread[WH_TENSOR], m[WH_MOMENTS];
    wh_scale_tensor(cell->stress, 1 - cell->omega, 1 - bulk, spread);
    restore_galilean_invariance(cell, bulk, spread);
    WH_EACH (k, WH_TENSOR) spread[k] *= volume;
    m[0] = cell->inertia;
    WH_EACH (k, WH_MOMENTS - 1) m[k + 1] = wh_next_moment(k + 1, cell->u, m, spread, m);
    m[0] = cell->density;
    wh_from_moments(m, cell->f);
}

#include WH_NEXT_PASS
