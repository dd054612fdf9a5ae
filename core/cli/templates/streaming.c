/* A streaming scheme for whorl: how levels are joined. It starts as a plain form of Fakhari & Lee
 * (2014): all levels share one step and one tau, so populations pass between them as they are, and
 * coarse levels stream by Lax-Wendroff. <whorl/streaming.h> describes the other ways.
 *
 * All but describe() run on worker threads: no allocation, no I/O, no state. */
#include <whorl/streaming.h>

static void describe(const void *config, wh_coupling *coupling) {
    (void)config;
    coupling->time_ratio = 1;
    coupling->coarse_ghosts = true;
    coupling->after_collision = true;
    coupling->walls_on_finest = true;
}

/* In the next three, `at` points to the parent among the cells around it, and a `step` leads to the
 * neighbour along an axis. A cell below zero is missing. */
static double slope(const double *f, const int32_t *at, int step) {
    const int32_t below = at[-step] >= 0 ? at[-step] : *at, above = at[step] >= 0 ? at[step] : *at;
    return (f[above] - f[below]) / (below == *at || above == *at ? 1 : 2);
}

static double twist(const double *f, const int32_t *at, int step, int other) {
    const int32_t a = at[step + other], b = at[step - other], c = at[other - step];
    const int32_t d = at[-step - other];
    return a < 0 || b < 0 || c < 0 || d < 0 ? 0 : (f[a] - f[b] - f[c] + f[d]) / 4;
}

/* A child's mean of the quadratic that has the coarse cells' means. */
static double interpolate(int dimension, const double *f, const int32_t *at, int child) {
    static const int steps[3] = {1, 3, 9};
    double value = f[*at];
    for (int a = 0; a < dimension && a < 3; a++) {
        const double along_a = child >> a & 1 ? 0.25 : -0.25;
        value += along_a * slope(f, at, steps[a]);
        for (int b = 0; b < a; b++) {
            value += along_a * (child >> b & 1 ? 0.25 : -0.25) * twist(f, at, steps[a], steps[b]);
        }
    }
    return value;
}

/* For the fluid children of a solid parent. */
static double mean_around(const double *f, const int32_t *around, int neighbours) {
    double mean = 0;
    for (int k = 0, seen = 0; k < neighbours; k++) {
        if (around[k] >= 0) mean += (f[around[k]] - mean) / ++seen;
    }
    return mean;
}

static void split(const void *config, const wh_model *model, const wh_families *families) {
    (void)config;
    const int neighbours = model->dimension == 3 ? 27 : 9;
    for (int q = 0; q < model->populations; q++) {
        const double *f = families->coarse->f[q];
        for (size_t p = 0; p < families->count; p++) {
            const int32_t *around = families->around + p * neighbours,
                          *at = around + neighbours / 2;
            for (int k = 0; k < 1 << model->dimension; k++) {
                families->fine->f[q][k * families->pitch + p] =
                    *at >= 0 ? interpolate(model->dimension, f, at, k)
                             : mean_around(f, around, neighbours);
            }
        }
    }
}

static void merge(const void *config, const wh_model *model, const wh_families *families) {
    (void)config;
    for (int q = 0; q < model->populations; q++) {
        for (size_t p = 0; p < families->count; p++) {
            double mean = 0;
            for (int k = 0, seen = 0; k < 1 << model->dimension; k++) {
                if (!(families->fluid_children[p] >> k & 1)) continue;
                mean += (families->fine->f[q][k * families->pitch + p] - mean) / ++seen;
            }
            families->coarse->f[q][p] = mean;
        }
    }
}

static void flux_weights(const void *config, double courant, double weights[2]) {
    (void)config;
    weights[0] = courant * (1 + courant) / 2;
    weights[1] = courant * (1 - courant) / 2;
}

/* f = f* + what enters from upwind - what leaves downwind */
static void stream(const void *config, const wh_model *model, const wh_characteristics *line) {
    double w[2];
    flux_weights(config, line->courant, w);
    if (model->precision == WH_SINGLE) {
        const float *up = line->upwind, *down = line->downwind;
        float *f = line->center;
        for (size_t k = 0; k < line->count; k++) {
            f[k] += (float)(w[0] * (up[k] - f[k]) - w[1] * (down[k] - f[k]));
        }
    } else {
        const double *up = line->upwind, *down = line->downwind;
        double *f = line->center;
        for (size_t k = 0; k < line->count; k++) {
            f[k] += w[0] * (up[k] - f[k]) - w[1] * (down[k] - f[k]);
        }
    }
}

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

/* For parameters, add .params, .param_count and .config_size: see <whorl/plugin.h>. */
WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_STREAMING,
    .name = "my_plugin",
    .summary = "Lax-Wendroff streaming with quadratic interpolation, until you change it",
    .vtable = &vtable,
};
