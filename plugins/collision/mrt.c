/* Multiple relaxation times, on moments that are orthogonal under the lattice weights: the shear
 * stress relaxes with omega, and its trace, the odd moments and the remaining even moments each
 * with a rate of their own. No matrix is needed: relax both halves of f, then put the stress right.
 *
 * On D2Q9, with bulk_rate = even_rate, this is the operator of Lallemand & Luo, and the defaults
 * are the rates s_e, s_epsilon and s_q of Fakhari & Lee (2014). */
#include <whorl/kernel.h>

#if WH_FIRST_PASS
#define WH_LINEAR 1

typedef struct mrt_config {
    double bulk_rate, even_rate, odd_rate;
} mrt_config;

#define RATE(key)                                                                                  \
    .name = #key, .type = WH_PARAM_REAL, .offset = offsetof(mrt_config, key), .max = 1.999

static const wh_param params[] = {
    {RATE(bulk_rate), .initial = 1, .min = 0.01,
     .help = "rate of the trace of the stress (s_e); a lower one damps sound more"},
    {RATE(even_rate), .initial = 1, .min = 0.01,
     .help = "rate of the even moments above the stress (s_epsilon)"},
    {RATE(odd_rate),
     .help = "rate of the odd moments above the momentum (s_q); 0 means 1.7 in 2D and 1.9 in 3D"},
};

/* At speed 0.1 and tau = 0.5005, short waves grow with 1.7 and decay with 1.9. */
static const char *create(void *config, const wh_model *model) {
    mrt_config *rates = config;
    if (rates->odd_rate == 0) rates->odd_rate = model->dimension == 2 ? 1.7 : 1.9;
    return NULL;
}

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_COLLISION,
    .name = "mrt",
    .summary = "Multiple relaxation times: damps sound and noise, and leaves the shear alone",
    .vtable = &wh_kernel_vtable,
    .params = params,
    .param_count = WH_COUNT(params),
    .config_size = sizeof(mrt_config),
    .create = create,
};
#endif

WH_INLINE void wh_relax(const void *config, wh_cell *cell) {
    const mrt_config *rates = config;
    const wh_vec even = wh_splat(rates->even_rate), odd = wh_splat(rates->odd_rate);
    const wh_vec bulk = wh_splat(rates->bulk_rate);
    wh_series gain = wh_gain_series(cell, even, odd);
    wh_vec correction[WH_TENSOR];
    wh_scale_tensor(cell->stress, even - cell->omega, even - bulk, correction);
    WH_EACH (k, WH_TENSOR) gain.tensor[k] += correction[k];
    wh_relax_halves(cell->f, even, odd, &gain);
}

#include WH_NEXT_PASS
