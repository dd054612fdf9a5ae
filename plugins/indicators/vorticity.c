/* The magnitude of the vorticity: Fakhari & Lee (2014), eq. 16, in the user's units. */
#include <math.h>
#include <whorl/indicator.h>

static void evaluate(const void *config, const wh_block_fields *block, double *values,
                     double *const scratch[3]) {
    (void)config;
    (void)scratch;
    if (block->dimension == 2) {
        WH_EACH_CELL (block, at) values[at] = fabs(wh_curl(block, 0, 1, at));
        return;
    }
    WH_EACH_CELL (block, at) values[at] = sqrt(wh_vorticity_squared(block, at));
}

static const wh_indicator_vtable vtable = {.struct_size = sizeof vtable, .evaluate = evaluate};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,       .role = WH_ROLE_INDICATOR,
    .name = "vorticity", .summary = "The magnitude of the vorticity, in 1 / time",
    .vtable = &vtable,
};
