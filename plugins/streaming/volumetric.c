/* The conservative coupling of Feldhusen, Deiterding & Wagner (2016), after Chen et al. (2006).
 * Coarse cells explode into children that stream without colliding; those that reach fine leaves
 * stay there, and what comes back coalesces. Populations are densities, so nothing is rescaled. */
#include "transfers/transfers.h"

enum { SECOND_ORDER, UNIFORM };

typedef struct volumetric_config {
    int explosion;
} volumetric_config;

static void describe(const void *config, wh_coupling *coupling) {
    (void)config;
    coupling->time_ratio = 2;
    coupling->after_collision = true;
    /* Two levels disagree on where a curved wall is, and mass would be lost between them. */
    coupling->bodies_on_finest = true;
}

static int direction_of(const wh_model *model, int population) {
    return population < model->flow->q ? population : population - model->flow->q;
}

/* A copy is right along c, where the shift stands in for the rescaling; across it, a child needs
 * the value at the point where it crosses into the fine level. From the parent's centre, in fine
 * cells, that is r + (step - 3/2) c, or r - 3/2 c for one that a wall has turned back. */
static double crossing_offset(int child, uint8_t entry, const int c[3], const double slope[3]) {
    const double along = entry & WH_BOUNCED ? -1.5 : entry - 1.5;
    double offset = 0;
    for (int a = 0; a < 3; a++) offset += ((child >> a & 1) - 0.5 + along * c[a]) * slope[a];
    return offset;
}

/* Per fine cell: central, or one-sided beside a finer level or a wall. */
static void find_slope(int dimension, const double *f, const int32_t *own, double slope[3]) {
    for (int a = 0, step = 1; a < dimension; a++, step *= 3) {
        const int32_t below = own[-step] >= 0 ? own[-step] : *own;
        const int32_t above = own[step] >= 0 ? own[step] : *own;
        slope[a] = (f[above] - f[below]) * (below == *own || above == *own ? 0.5 : 0.25);
    }
}

static void explode(const wh_model *model, const wh_families *families, size_t p,
                    const int32_t *own, int population) {
    const int children = 1 << model->dimension, direction = direction_of(model, population);
    const uint8_t *entry = families->entry + direction * families->fine->count + p;
    double *f = families->fine->f[population] + p, slope[3] = {0}, sum = 0;
    int entering = 0;
    for (int k = 0; k < children; k++) {
        const size_t child = k * families->pitch;
        if (!entry[child]) continue;
        if (entering++ == 0)
            find_slope(model->dimension, families->coarse->f[population], own, slope);
        const double offset = crossing_offset(k, entry[child], model->flow->c[direction], slope);
        f[child] += offset;
        sum += offset;
    }
    /* The children must average to their parent. Where it bounces off a wall, those that stay are
     * not used, and the parent itself makes up the difference. */
    const bool bounces = families->cut[p] >> direction & 1;
    families->memo[population * families->pitch + p] = bounces ? sum : 0;
    for (int k = 0; k < children && entering && !bounces; k++) {
        const size_t child = k * families->pitch;
        if (entering == children) f[child] -= sum / children;
        if (!entry[child]) f[child] -= sum / (children - entering);
    }
}

static void split(const void *config, const wh_model *model, const wh_families *families) {
    const int neighbours = model->dimension == 3 ? 27 : 9;
    const bool second_order = ((const volumetric_config *)config)->explosion == SECOND_ORDER;
    for (size_t p = 0; p < families->count; p++) {
        const int32_t *around = families->around + p * neighbours, *own = around + neighbours / 2;
        for (int q = 0; q < model->populations; q++) {
            /* A solid parent's fluid children borrow from the cells around it. */
            double value = *own >= 0 ? families->coarse->f[q][*own] : 0;
            for (int k = 0, seen = 0; *own < 0 && k < neighbours; k++) {
                if (around[k] >= 0) value += (families->coarse->f[q][around[k]] - value) / ++seen;
            }
            for (int k = 0; k < 1 << model->dimension; k++) {
                families->fine->f[q][k * families->pitch + p] = value;
            }
            if (second_order && *own >= 0) explode(model, families, p, own, q);
        }
    }
}

/* A child has come from the fine level if, turned round, it would get there. A parent takes all its
 * children if any did; but where a wall feeds it, those only replace their share of that. */
static void coalesce(const void *config, const wh_model *model, const wh_families *families,
                     double *keep) {
    (void)config;
    const int children = 1 << model->dimension;
    const size_t pitch = families->pitch;
    for (int q = 0; q < model->populations; q++) {
        const int direction = direction_of(model, q), back = wh_opposite(direction);
        const uint8_t *entry = families->entry + back * families->fine->count;
        const double *f = families->fine->f[q],
                     *memo = families->memo + (q - direction + back) * pitch;
        for (size_t p = 0; p < families->count; p++) {
            int arrived = 0, straight = 0, fluid = 0;
            double of_arrived = 0, of_all = 0;
            for (int k = 0; k < children; k++) {
                const size_t child = k * pitch + p;
                if (!(families->fluid_children[p] >> k & 1)) continue;
                fluid++;
                of_all += f[child];
                arrived += entry[child] != 0;
                straight += entry[child] != 0 && !(entry[child] & WH_BOUNCED);
                if (entry[child]) of_arrived += f[child];
            }
            const bool whole = straight && !(families->cut[p] >> back & 1);
            keep[q * pitch + p] = whole ? 0 : 1 - (double)arrived / children;
            families->coarse->f[q][p] = whole ? of_all / fluid : (of_arrived - memo[p]) / children;
        }
    }
}

static const wh_param params[] = {
    {.name = "explosion",
     .type = WH_PARAM_CHOICE,
     .offset = offsetof(volumetric_config, explosion),
     .choices = (const char *const[]){"second_order", "uniform", NULL},
     .help = "children follow the gradient, or are copies of their parent as in the paper"},
};

static const wh_streaming_vtable vtable = {
    .struct_size = sizeof vtable,
    .describe = describe,
    .split = split,
    .refine = compact_refine,
    .coarsen = compact_merge,
    .coalesce = coalesce,
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_STREAMING,
    .name = "volumetric",
    .summary = "Sub-cycled levels that conserve mass and heat exactly (Feldhusen et al. 2016)",
    .vtable = &vtable,
    .params = params,
    .param_count = WH_COUNT(params),
    .config_size = sizeof(volumetric_config),
};
