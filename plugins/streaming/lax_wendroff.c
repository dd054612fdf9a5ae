/* Fakhari & Lee (2014): one step and one tau on all levels. The finest level shifts exactly, and
 * the others stream by Lax-Wendroff along the characteristics. */
#include "transfers/transfers.h"

enum { BIQUADRATIC, BILINEAR };

typedef struct lax_wendroff_config {
    int interpolation;
} lax_wendroff_config;

/* At tau = 0.51 a wall one level below the finest already has sixty times the error. */
static void describe(const void *config, wh_coupling *coupling) {
    (void)config;
    coupling->time_ratio = 1;
    coupling->coarse_ghosts = true;
    coupling->after_collision = true;
    coupling->walls_on_finest = true;
}

static void split(const void *config, const wh_model *model, const wh_families *families) {
    const transfers *kernels = transfers_for(model);
    const bool linear = ((const lax_wendroff_config *)config)->interpolation == BILINEAR;
    (linear ? kernels->bilinear_split : kernels->biquadratic_split)(model, families);
}

static void merge(const void *config, const wh_model *model, const wh_families *families) {
    (void)config;
    transfers_for(model)->mean_merge(model, families);
}

static void stream(const void *config, const wh_model *model, const wh_characteristics *line) {
    (void)config;
    transfers_for(model)->lax_wendroff(model, line);
}

static void flux_weights(const void *config, double courant, double weights[2]) {
    (void)config;
    weights[0] = courant * (1 + courant) / 2;
    weights[1] = courant * (1 - courant) / 2;
}

static const wh_param params[] = {
    {.name = "interpolation",
     .type = WH_PARAM_CHOICE,
     .offset = offsetof(lax_wendroff_config, interpolation),
     .choices = (const char *const[]){"biquadratic", "bilinear", NULL},
     .help = "from coarse cells to fine; bilinear makes the whole flow first order"},
};

static const wh_streaming_vtable vtable = {
    .struct_size = sizeof vtable,
    .describe = describe,
    .split = split,
    .merge = merge,
    .refine = split,
    .coarsen = merge,
    .stream = stream,
    .flux_weights = flux_weights,
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_STREAMING,
    .name = "lax_wendroff",
    .summary = "One time step on all levels, with Lax-Wendroff streaming (Fakhari & Lee 2014)",
    .vtable = &vtable,
    .params = params,
    .param_count = WH_COUNT(params),
    .config_size = sizeof(lax_wendroff_config),
};
