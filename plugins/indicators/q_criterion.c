/* Where rotation outweighs strain: Hunt's Q = (R:R - S:S) / 2, or the ratio R:R / S:S of
 * Fakhari & Lee (2014), eq. 18. */
#include <whorl/indicator.h>

enum { DIFFERENCE, RATIO };

typedef struct q_config {
    int form;
    double floor;
} q_config;

static const wh_param params[] = {
    {.name = "form",
     .type = WH_PARAM_CHOICE,
     .offset = offsetof(q_config, form),
     .choices = (const char *const[]){"difference", "ratio", NULL},
     .help = "(R:R - S:S) / 2, in 1 / time^2; or R:R / S:S, which passes 1 at a vortex's rim"},
    {.name = "floor",
     .type = WH_PARAM_REAL,
     .offset = offsetof(q_config, floor),
     .initial = 0.01,
     .min = 1e-12,
     .max = 1e6,
     .unit = "speed / shortest side",
     .help = "the ratio takes this for any lower strain rate, so that still fluid does not refine"},
};

static void evaluate(const void *config, const wh_block_fields *block, double *restrict values,
                     double *const scratch[3]) {
    (void)scratch;
    const q_config *options = config;
    if (options->form == DIFFERENCE) {
        WH_EACH_CELL (block, at) values[at] = wh_q_criterion(block, at);
        return;
    }
    const double rate = options->floor * block->speed / block->length, least = rate * rate;
    WH_EACH_CELL (block, at) {
        const double strain = wh_strain_rate_squared(block, at);
        values[at] = wh_vorticity_squared(block, at) / (strain > least ? strain : least);
    }
}

static const wh_indicator_vtable vtable = {.struct_size = sizeof vtable, .evaluate = evaluate};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_INDICATOR,
    .name = "q_criterion",
    .summary = "Rotation against strain: finds vortices, and passes over plain shear",
    .vtable = &vtable,
    .params = params,
    .param_count = WH_COUNT(params),
    .config_size = sizeof(q_config),
};
