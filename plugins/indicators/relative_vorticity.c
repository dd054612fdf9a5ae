/* The change of the vorticity across a cell, over its magnitude: Fakhari & Lee (2014), eq. 17.
 * In 3D the change is that of the vector. */
#include <math.h>
#include <whorl/indicator.h>

typedef struct relative_config {
    double floor;
} relative_config;

static const wh_param params[] = {
    {.name = "floor",
     .type = WH_PARAM_REAL,
     .offset = offsetof(relative_config, floor),
     .initial = 0.1,
     .min = 1e-12,
     .max = 1e6,
     .unit = "speed / shortest side",
     .help = "stands in for any lower vorticity, so that still fluid does not refine"},
};

/* Adds the squared change of `curl` per cell along an axis: central where both neighbours are
 * known, one-sided where one is. */
static void add_change(const wh_block_fields *block, const double *curl, const double *known,
                       ptrdiff_t step, double *restrict sum) {
    WH_EACH_CELL (block, at) {
        const double ahead = known[at + step], behind = known[at - step];
        const double change =
            (ahead * (curl[at + step] - curl[at]) + behind * (curl[at] - curl[at - step])) *
            (1 - ahead * behind / 2);
        sum[at] += change * change;
    }
}

static void evaluate(const void *config, const wh_block_fields *block, double *values,
                     double *const scratch[3]) {
    double *curl = scratch[0], *known = scratch[1]; /* the halo has no gradient */
    const int dimension = block->dimension;
    WH_EACH_CELL_WITH_HALO (block, at) curl[at] = known[at] = 0;
    WH_EACH_CELL (block, at) {
        known[at] = block->fluid[at] != 0;
        values[at] = 0;
    }
    for (int a = 0; a < (dimension == 2 ? 1 : 3); a++) {
        WH_EACH_CELL (block, at) curl[at] = wh_curl(block, a, (a + 1) % 3, at);
        for (int axis = 0; axis < dimension; axis++) {
            add_change(block, curl, known, block->stride[axis], values);
        }
    }
    const double rate = ((const relative_config *)config)->floor * block->speed / block->length;
    WH_EACH_CELL (block, at) {
        const double square = wh_vorticity_squared(block, at);
        values[at] = sqrt(values[at] / (square > rate * rate ? square : rate * rate));
    }
}

static const wh_indicator_vtable vtable = {.struct_size = sizeof vtable, .evaluate = evaluate};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_INDICATOR,
    .name = "relative_vorticity",
    .summary = "The change of the vorticity across a cell, as a share of it: finds thin layers",
    .vtable = &vtable,
    .params = params,
    .param_count = WH_COUNT(params),
    .config_size = sizeof(relative_config),
};
