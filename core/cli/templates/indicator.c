/* A refinement indicator for whorl: a number per cell, which the core compares with a case's
 * `above` and `below`. It starts as the strain rate, in the user's units:
 *     sqrt(2 S:S),  S = (grad u + grad u^T) / 2 */
#include <math.h>
#include <whorl/indicator.h>

typedef struct settings {
    double weight;
} settings;

/* The core checks these in a case, as in refine { "my_plugin", above = 1, weight = 2 }. */
static const wh_param params[] = {
    {.name = "weight",
     .type = WH_PARAM_REAL,
     .offset = offsetof(settings, weight),
     .initial = 1,
     .min = 1e-6,
     .max = 1e6,
     .help = "multiplies the strain rate"},
};

/* Runs on worker threads, a block at a time: no allocation, no I/O, no state. */
static void evaluate(const void *config, const wh_block_fields *block, double *values,
                     double *const scratch[3]) {
    const settings *chosen = config;
    (void)scratch;
    WH_EACH_FLUID_CELL (block, at) {
        values[at] = chosen->weight * sqrt(wh_strain_rate_squared(block, at));
    }
}

static const wh_indicator_vtable vtable = {.struct_size = sizeof vtable, .evaluate = evaluate};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_INDICATOR,
    .name = "my_plugin",
    .summary = "The strain rate, until you change it",
    .vtable = &vtable,
    .params = params,
    .param_count = WH_COUNT(params),
    .config_size = sizeof(settings),
};
