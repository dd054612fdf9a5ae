/* Sub-cycled levels joined by the compact interpolation of Qi, Klimach & Roller (2016). As many
 * layers of fine ghosts as fine steps are made at once, so nothing is interpolated in time. */
#include "transfers/transfers.h"

enum { ACOUSTIC, DIFFUSIVE };
enum { EIGHT_SOURCES, FOUR_SOURCES };

typedef struct compact_config {
    int scaling, stencil;
} compact_config;

static void describe(const void *config, wh_coupling *coupling) {
    coupling->time_ratio = ((const compact_config *)config)->scaling == DIFFUSIVE ? 4 : 2;
    coupling->coarse_ghosts = true;
}

static void split(const void *config, const wh_model *model, const wh_families *families) {
    const transfers *kernels = transfers_for(model);
    const bool four = ((const compact_config *)config)->stencil == FOUR_SOURCES;
    (four ? kernels->compact_split_four : kernels->compact_split)(model, families);
}

static const wh_param params[] = {
    {.name = "scaling",
     .type = WH_PARAM_CHOICE,
     .offset = offsetof(compact_config, scaling),
     .choices = (const char *const[]){"acoustic", "diffusive", NULL},
     .help = "each level halves the step and keeps the Mach number, or quarters it and keeps tau"},
    {.name = "stencil",
     .type = WH_PARAM_CHOICE,
     .offset = offsetof(compact_config, stencil),
     .choices = (const char *const[]){"eight", "four", NULL},
     .help = "coarse sources of a fine cell in 3D: the cube around it, or the paper's tetrahedron"},
};

static const wh_streaming_vtable vtable = {
    .struct_size = sizeof vtable,
    .describe = describe,
    .split = split,
    .merge = compact_merge,
    .refine = split,
    .coarsen = compact_merge,
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_STREAMING,
    .name = "compact",
    .summary = "Sub-cycled levels with compact quadratic interpolation (Qi et al. 2016)",
    .vtable = &vtable,
    .params = params,
    .param_count = WH_COUNT(params),
    .config_size = sizeof(compact_config),
};
