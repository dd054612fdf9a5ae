/* A plugin that is wrong on purpose: the one in the file SOUND_PLUGIN, with the fault FAULT. */
#include <dlfcn.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <whorl/boundary.h>
#include <whorl/collision.h>
#include <whorl/indicator.h>
#include <whorl/triangles.h>

WH_EXPORT wh_plugin wh_plugin_entry;

static union {
    wh_collision_vtable collision;
    wh_streaming_vtable streaming;
    wh_indicator_vtable indicator;
    wh_boundary_vtable boundary;
} sound, faulty;
static wh_triangle_streaming faulty_triangles;
static const char *fault;

static bool has(const char *name) { return strcmp(fault, name) == 0; }

static void spoil_doubles(const wh_model *model, const wh_cells *cells) {
    double *const *f = (double *const *)cells->out;
    for (size_t k = 0; k < cells->count; k++) {
        if (has("leak")) f[0][k] *= 1 + 1e-9;
        if (has("isa") && model->isa != WH_ISA_PLAIN) f[0][k] += 1e-10;
        if (has("place") && k == 8) f[1][k] = nextafter(f[1][k], 1);
        if (has("lopsided")) { /* a moment of third order, which nothing else notices */
            static const int pattern[9] = {0, -2, 2, 0, 0, 1, -1, 1, -1};
            const double size = 1e-6 * (f[3][k] + f[4][k]);
            for (int q = 0; q < 9 && model->dimension == 2; q++) f[q][k] += pattern[q] * size;
        }
    }
    if (has("overrun")) f[2][cells->count] = 0;
}

static void collide(wh_precision precision, const void *config, const wh_model *model,
                    const wh_relaxation *relaxation, const wh_cells *cells) {
    wh_relaxation used = *relaxation;
    if (has("viscosity")) used.tau *= 1.001;
    if (has("diffusivity")) used.tau_heat = used.tau;
    if (has("buoyancy")) used.buoyancy[1] = 0;
    if (has("smagorinsky")) used.smagorinsky = 0;
    if (has("single") && precision == WH_SINGLE) used.tau *= 1.01;
    sound.collision.kernel(config, model, precision)(config, model, &used, cells);
    if (precision == WH_DOUBLE) spoil_doubles(model, cells);
}

static void collide_doubles(const void *config, const wh_model *model,
                            const wh_relaxation *relaxation, const wh_cells *cells) {
    collide(WH_DOUBLE, config, model, relaxation, cells);
}

static void collide_floats(const void *config, const wh_model *model,
                           const wh_relaxation *relaxation, const wh_cells *cells) {
    collide(WH_SINGLE, config, model, relaxation, cells);
}

static wh_collide_fn *kernel(const void *config, const wh_model *model, wh_precision precision) {
    (void)config;
    if (has("no_kernel") && model->flow->q == 27) return NULL;
    return precision == WH_DOUBLE ? collide_doubles : collide_floats;
}

/* Those of bgk, unless that is the fault. */
static void rates(const void *config, const wh_model *model, double tau, double *matrix) {
    (void)config;
    const int q = model->flow->q;
    for (int k = 0; k < q * q; k++) matrix[k] = k / q != k % q ? 0 : has("rates") ? 1 : 1 / tau;
}

static void evaluate(const void *config, const wh_block_fields *block, double *values,
                     double *const scratch[3]) {
    sound.indicator.evaluate(config, block, values, scratch);
    WH_EACH_FLUID_CELL (block, at) {
        if (has("no_floor")) values[at] /= fabs(block->pressure[at]);
        if (has("halo")) values[at] += block->gradient[0][1][at + block->stride[1]];
        if (has("stale")) values[at] += isnan(scratch[0][at]) ? 0 : scratch[0][at];
        if (has("one_sided")) values[at] += fabs(block->pressure[at + 1] - block->pressure[at]);
        if (has("scribble")) ((double *)block->pressure)[at] = 0;
    }
}

static bool on_worker(void) { return gettid() != getpid(); }

static void apply(const void *config, const wh_model *model, const wh_links *links) {
    sound.boundary.flow.apply(config, model, links);
    for (size_t k = 0; k < links->count; k++) {
        const int i = links->direction[k];
        if (has("bounce") || (has("shape") && !links->on_side))
            links->incoming[k] = links->outgoing[k];
        if (has("pressure")) links->incoming[k] += 0.003 * model->flow->w[i];
        if (has("axis") && i == 3) links->incoming[k] += 1e-7;
        if (has("race") && on_worker()) links->incoming[k] += 1e-15;
    }
}

static void apply_heat(const void *config, const wh_model *model, const wh_links *links) {
    sound.boundary.heat.apply(config, model, links);
    if (has("adiabatic")) memcpy(links->incoming, links->outgoing, links->count * sizeof(double));
}

static void scale_children(const wh_model *model, const wh_families *families, double factor) {
    for (int q = 0; q < model->populations; q++) {
        for (size_t k = 0; k < families->fine->count; k++) families->fine->f[q][k] *= factor;
    }
}

static void split(const void *config, const wh_model *model, const wh_families *families) {
    wh_level_change change = *families->change;
    wh_families used = *families;
    used.change = &change;
    if (has("rescaling")) change.tau_to = change.tau_from, change.flow_ratio = NULL;
    sound.streaming.split(config, model, &used);
    if (has("drift")) scale_children(model, families, 1 + 1e-8);
}

static void describe_triangles(const void *config, wh_triangle_scheme *scheme) {
    sound.streaming.triangles(config)->describe(config, scheme);
    if (has("diffusion")) scheme->added_tau += 0.5;
}

static const wh_triangle_streaming *triangles(const void *config) {
    faulty_triangles = *sound.streaming.triangles(config);
    faulty_triangles.describe = describe_triangles;
    return &faulty_triangles;
}

static void override_slots(wh_role role) {
    switch (role) {
    case WH_ROLE_COLLISION:
        faulty.collision.kernel = kernel;
        faulty.collision.rates = rates;
        break;
    case WH_ROLE_INDICATOR: faulty.indicator.evaluate = evaluate; break;
    case WH_ROLE_BOUNDARY:
        faulty.boundary.flow.apply = apply;
        faulty.boundary.heat.apply = apply_heat;
        break;
    case WH_ROLE_STREAMING:
        faulty.streaming.split = split;
        if (sound.streaming.triangles) faulty.streaming.triangles = triangles;
        break;
    }
}

__attribute__((constructor)) static void disguise(void) {
    const char *path = getenv("SOUND_PLUGIN");
    fault = getenv("FAULT");
    void *library = path && fault ? dlopen(path, RTLD_NOW) : NULL;
    if (!library) return;
    wh_plugin_entry = *(const wh_plugin *)dlsym(library, "wh_plugin_entry");
    memcpy(&sound, wh_plugin_entry.vtable, *(const size_t *)wh_plugin_entry.vtable);
    faulty = sound;
    override_slots(wh_plugin_entry.role);
    wh_plugin_entry.name = "faulty";
    wh_plugin_entry.vtable = &faulty;
}
