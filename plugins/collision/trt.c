/* Ginzburg's two relaxation times: the even half of f - feq relaxes with tau, and the odd half with
 * the time that makes (tau - 1/2)(tau_odd - 1/2) = magic. A steady flow then depends on the
 * viscosity through the Reynolds number alone. */
#include <whorl/kernel.h>

#if WH_FIRST_PASS
#define WH_LINEAR 1

typedef struct trt_config {
    double magic;
} trt_config;

static const wh_param params[] = {
    {.name = "magic",
     .type = WH_PARAM_REAL,
     .offset = offsetof(trt_config, magic),
     .initial = 3. / 16,
     .min = 1e-6,
     .max = 10,
     .help = "(tau - 1/2)(tau_odd - 1/2); 3/16 puts a straight bounce-back wall at mid-link"},
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_COLLISION,
    .name = "trt",
    .summary = "Two relaxation times: walls stay in place at any viscosity; for slow flow",
    .vtable = &wh_kernel_vtable,
    .params = params,
    .param_count = WH_COUNT(params),
    .config_size = sizeof(trt_config),
};
#endif

WH_INLINE void wh_relax(const void *config, wh_cell *cell) {
    const wh_real magic = (wh_real)((const trt_config *)config)->magic;
    const wh_vec excess = cell->tau - 0.5f;
    const wh_vec kept = 1 - excess / (magic + excess / 2);
    const wh_vec odd = 1 - kept; /* so that both are exact, and no momentum is rounded away */
    const wh_series gain = wh_gain_series(cell, cell->omega, odd);
    wh_relax_halves(cell->f, cell->omega, odd, &gain);
}

#include WH_NEXT_PASS
