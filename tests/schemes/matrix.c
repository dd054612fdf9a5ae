/* Every collision x streaming x boundary x indicator, in 2D and 3D, with and without heat, in the
 * channel that `plugins --verify` uses. Each is right, or is refused by name. */
#include "case/load.h"
#include "case/registry.h"
#include "cli/verify/trial.h"
#include "support.h"

#include <math.h>
#include <whorl/streaming.h>

/* The sanitizers get a sample, by a stride that shares no factor with the number of plugins in any
 * role. */
#ifdef WH_SANITIZED
static const size_t stride = 13;
#else
static const size_t stride = 1;
#endif

/* Thresholds that refine some of the channel, and mostly not all. `depth` is the script's. */
static const char *const refinements[][2] = {
    {"vorticity", "above = 24, below = 23"},
    {"relative_vorticity", "floor = 0.3 * depth, above = 1, below = 0.9"},
    {"q_criterion", "form = 'ratio', floor = 3 * depth, above = 0.34, below = 0.3"},
    {"scaled_gradient", "field = 'ux', above = 1.5, below = 1.2"},
};

typedef struct combination {
    const wh_plugin *plugin[WH_ROLE_COUNT];
    int dimension;
    bool heat, mesh;
} combination;

static const char *name_of(const combination *chosen, wh_role role) {
    return chosen->plugin[role]->name;
}

static bool on_triangles(const combination *chosen) {
    return ((const wh_streaming_vtable *)chosen->plugin[WH_ROLE_STREAMING]->vtable)->triangles;
}

static const wh_boundary_vtable *boundary_of(const combination *chosen) {
    return chosen->plugin[WH_ROLE_BOUNDARY]->vtable;
}

/* The list in docs/schemes.md: the plugin that the refusal must name, or NULL. */
static const char *refused_plugin(const combination *chosen) {
    if (on_triangles(chosen) != chosen->mesh) return name_of(chosen, WH_ROLE_STREAMING);
    if (chosen->mesh && !boundary_of(chosen)->rim.apply) return name_of(chosen, WH_ROLE_BOUNDARY);
    return NULL;
}

/* As a share of the speed, or of the temperature difference. Second order on a coarse level of 12
 * cells is (pi / 12)^2 / 12 = 0.6%, and a viscosity that is wrong by a tenth makes 2%.
 * docs/schemes.md lists two places where an open side is of first order; this channel is only four
 * coarse cells long, so there they show in full. */
static double tolerance_of(const combination *chosen) {
    const bool volumetric = g_str_equal(name_of(chosen, WH_ROLE_STREAMING), "volumetric");
    const bool open = boundary_of(chosen)->kind == WH_BOUNDARY_OPEN;
    return open && (volumetric || chosen->mesh) ? 0.025 : 0.006;
}

static char *params_of(const combination *chosen) {
    const char *collision = name_of(chosen, WH_ROLE_COLLISION);
    const char *lattice = g_str_equal(collision, "cumulant") ? "D3Q27" : "D3Q19";
    return g_strdup_printf(
        "collision=%s streaming=%s boundary=%s kind=%s dimension=%d lattice=%s heat=%s %s",
        collision, name_of(chosen, WH_ROLE_STREAMING), name_of(chosen, WH_ROLE_BOUNDARY),
        wh_channel_kind(boundary_of(chosen)->kind), chosen->dimension,
        chosen->dimension == 2 ? "D2Q9" : lattice, chosen->heat ? "true" : "false",
        chosen->mesh ? "mesh=true" : "levels=2");
}

static char *refine_statement(const char *indicator) {
    for (size_t k = 0; k < WH_COUNT(refinements); k++) {
        if (!g_str_equal(indicator, refinements[k][0])) continue;
        return g_strdup_printf("refine { '%s', %s, every = 0.007 }", indicator, refinements[k][1]);
    }
    cr_assert_fail("give the indicator '%s' a row in `refinements`", indicator);
    return NULL;
}

static void try_combination(const combination *chosen, const char *path, const char *script,
                            const char *const *plugin_paths) {
    g_autofree char *params = params_of(chosen);
    g_autofree char *refine = refine_statement(name_of(chosen, WH_ROLE_INDICATOR));
    g_autofree char *text = g_strconcat(script, chosen->mesh ? "" : refine, NULL);
    g_auto(GStrv) list = g_strsplit(params, " ", -1);
    const wh_load_options options = {.params = (const char *const *)list,
                                     .plugin_paths = plugin_paths};
    wh_case *spec = NULL;
    wh_trial trial = {0};
    wh_error err = {0};
    wh_status status = wh_case_load_text(text, path, &options, &spec, &err);
    if (status == WH_OK) status = wh_try_case(spec, 1, &trial, &err);
    wh_case_free(spec);
    const char *refused = refused_plugin(chosen);
    if (refused) {
        cr_expect(status == WH_BAD_INPUT && strstr(err.message, refused), "%s: %s", params,
                  err.message);
        return;
    }
    cr_expect(chosen->mesh || trial.cells_per_level[1] > 0, "%s, %s: not refined", params, refine);
    const double tolerance = tolerance_of(chosen);
    cr_expect(status == WH_OK && trial.error < tolerance && trial.heat_error < tolerance,
              "%s, %s: errors %.3g and %.3g %s", params, refine, trial.error, trial.heat_error,
              err.message);
}

static void walk(combination chosen) {
    const char *const plugin_paths[] = {test_built("plugins"), NULL};
    const char *path = test_source("core/cli/verify/cases/channel.lua");
    const char *script = test_read(path, NULL);
    wh_registry *registry = wh_registry_open(plugin_paths);
    const wh_plugin *plugins[WH_ROLE_COUNT][32];
    size_t counts[WH_ROLE_COUNT] = {0}, product = 1;
    for (size_t i = 0; i < wh_registry_count(registry); i++) {
        const wh_plugin *plugin = &wh_registry_at(registry, i)->plugin;
        plugins[plugin->role][counts[plugin->role]++] = plugin;
    }
    if (chosen.mesh) counts[WH_ROLE_INDICATOR] = 1; /* a mesh is not adaptive */
    for (int role = 0; role < WH_ROLE_COUNT; role++) product *= counts[role];
    cr_assert(product >= (size_t)5 * 4 * 9);
    wh_mute_notes();
    for (size_t number = 0; number < product; number += stride) {
        for (size_t role = 0, rest = number; role < WH_ROLE_COUNT; rest /= counts[role++]) {
            chosen.plugin[role] = plugins[role][rest % counts[role]];
        }
        try_combination(&chosen, path, script, plugin_paths);
    }
    wh_registry_close(registry);
}

Test(matrix, in_2d) { walk((combination){.dimension = 2}); }
Test(matrix, in_2d_with_heat) { walk((combination){.dimension = 2, .heat = true}); }
Test(matrix, in_3d) { walk((combination){.dimension = 3}); }
Test(matrix, in_3d_with_heat) { walk((combination){.dimension = 3, .heat = true}); }
Test(matrix, on_triangles) { walk((combination){.dimension = 2, .mesh = true}); }
Test(matrix, on_triangles_with_heat) {
    walk((combination){.dimension = 2, .heat = true, .mesh = true});
}
