/* The checks that put a plugin to work beside the bundled ones, in flows with exact solutions.
 *
 * The limits let a first-order scheme pass on these coarse meshes, and stop one that is wrong by a
 * tenth in its viscosity, or by a cell in the place of a wall. */
#include "base/installation.h"
#include "case/load.h"
#include "cli/verify/audit.h"
#include "cli/verify/trial.h"

#include <math.h>
#include <whorl/boundary.h>
#include <whorl/streaming.h>

static const char *const lattices[] = {"dimension=2 lattice=D2Q9", "dimension=3 lattice=D3Q19",
                                       "dimension=3 lattice=D3Q27"};

/* It crosses a block, so that an adaptive mesh refines ahead of it and coarsens behind. */
static const char *const moving_vortex = "levels=2 cells=64 viscosity=0.2 tau=0.56 drift=3";

/* A failure quotes the command that repeats the case. Returns false unless it ran to its end. */
static bool attempt(wh_audit *audit, const char *script, const char *params, int threads,
                    wh_trial *trial) {
    const wh_plugin *plugin = &audit->file->plugin;
    g_autofree char *folder = wh_verification_folder();
    g_autofree char *path = g_build_filename(folder, script, NULL);
    g_autofree char *all =
        g_strdup_printf("%s=%s %s", wh_role_name(plugin->role), plugin->name, params);
    g_auto(GStrv) list = g_strsplit(g_strstrip(all), " ", -1);
    g_autofree char *command =
        g_strdup_printf("whorl run %s %s --plugin-path %s", path, all, audit->file->path);
    const wh_load_options options = {.params = (const char *const *)list,
                                     .plugin_paths =
                                         (const char *const[]){audit->file->path, NULL}};
    wh_case *spec = NULL;
    wh_error err;
    wh_status status = wh_case_load(path, &options, &spec, &err);
    if (status == WH_OK) status = wh_try_case(spec, threads, trial, &err);
    wh_case_free(spec);
    if (status == WH_BAD_INPUT) {
        wh_remark(audit, "Not checked: %s", err.message);
        return false;
    }
    wh_audit_setting(audit, "%s%s%s", command, status ? "\n          " : "",
                     status ? err.message : "");
    wh_expect(audit, "runs its cases to their end", status == WH_OK);
    audit->cases++;
    return status == WH_OK;
}

G_GNUC_PRINTF(4, 5)
static bool run(wh_audit *audit, wh_trial *trial, const char *script, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *params = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return attempt(audit, script, params, 1, trial);
}

static void check_threads(wh_audit *audit, const char *script, const char *params) {
    wh_trial one, several;
    if (!attempt(audit, script, params, 1, &one) || !attempt(audit, script, params, 3, &several)) {
        return;
    }
    wh_expect(audit, "gives the same bits on 1 and 3 threads", one.checksum == several.checksum);
    if (audit->file->plugin.role == WH_ROLE_COLLISION) return;
    wh_remark(audit, "Speed of a small case with it: %.1f million updates per second (one thread)",
              one.mlups);
}

static void audit_collision(wh_audit *audit) {
    for (size_t l = 0; l < WH_COUNT(lattices); l++) {
        wh_trial trial;
        if (!run(audit, &trial, "vortex.lua", "%s cells=%d tau=0.6", lattices[l], l ? 16 : 32))
            continue;
        wh_expect_small(audit, "lets a vortex decay at the exact rate", trial.error, 0.01);
    }
    check_threads(audit, "vortex.lua", "levels=2");
}

static void audit_indicator(wh_audit *audit) {
    wh_trial trial;
    if (run(audit, &trial, "vortex.lua", "%s", moving_vortex)) {
        wh_expect_small(audit, "drives a mesh on which a vortex decays rightly", trial.error, 0.02);
    }
    check_threads(audit, "vortex.lua", moving_vortex);
}

static void check_channel(wh_audit *audit, const char *claim, const wh_trial *trial, double limit) {
    wh_expect_small(audit, claim, trial->error, limit);
    if (trial->heat_error == 0) return;
    wh_expect_small(audit, "gives the channel's exact temperature", trial->heat_error, limit);
}

static void audit_streaming_on_blocks(wh_audit *audit) {
    wh_trial trial, finer;
    for (size_t l = 0; l < WH_COUNT(lattices); l++) {
        if (run(audit, &trial, "vortex.lua", "%s levels=2 amplitude=0 drift=1 stop=0.02",
                lattices[l])) {
            wh_expect_small(audit, "passes a uniform flow through a refined patch", trial.error,
                            1e-12);
        }
        if (run(audit, &trial, "channel.lua", "%s levels=2 patch=true heat=true", lattices[l])) {
            check_channel(audit, "gives a channel's exact flow on two levels", &trial, 0.02);
        }
    }
    if (run(audit, &trial, "vortex.lua", "levels=2 cells=32") &&
        run(audit, &finer, "vortex.lua", "levels=2 cells=64")) {
        const double order = log2(trial.error / finer.error);
        wh_expect_small(audit, "converges to a vortex through a refined patch",
                        finer.error / trial.error, 0.62);
        wh_remark(audit, "Order of convergence: %.2f, from 32 to 64 finest cells", order);
    }
    g_autofree char *adaptive = g_strconcat(moving_vortex, " indicator=vorticity", NULL);
    if (run(audit, &trial, "vortex.lua", "%s", adaptive)) {
        wh_expect_small(audit, "keeps a vortex right while the mesh changes", trial.error, 0.03);
    }
    check_threads(audit, "vortex.lua", adaptive);
}

static void audit_streaming_on_triangles(wh_audit *audit) {
    const char *params = "mesh=true";
    wh_trial trial;
    if (run(audit, &trial, "channel.lua", "%s", params)) {
        check_channel(audit, "gives a channel's exact flow", &trial, 0.02);
    }
    if (run(audit, &trial, "channel.lua", "%s heat=true", params)) {
        check_channel(audit, "gives a channel's exact flow", &trial, 0.02);
    }
    check_threads(audit, "channel.lua", params);
}

static void audit_boundary(wh_audit *audit) {
    const wh_boundary_vtable *vtable = audit->file->plugin.vtable;
    const bool open = vtable->kind == WH_BOUNDARY_OPEN;
    const bool heat = vtable->heat.apply && (open || vtable->accepts & WH_GIVEN_TEMPERATURE);
    const bool lid = open || vtable->accepts & WH_GIVEN_VELOCITY;
    g_autofree char *params =
        g_strdup_printf("kind=%s heat=%s lid=%s", wh_channel_kind(vtable->kind),
                        heat ? "true" : "false", lid ? "true" : "false");
    wh_trial trial, turned;
    for (size_t l = 0; l < WH_COUNT(lattices); l++) {
        if (!run(audit, &trial, "channel.lua", "%s %s", params, lattices[l])) continue;
        check_channel(audit, "gives a channel's exact flow, on a side", &trial, 0.01);
        if (run(audit, &turned, "channel.lua", "%s %s turned=true", params, lattices[l])) {
            wh_expect_small(audit, "gives the same when the channel is turned",
                            fabs(turned.error - trial.error) +
                                fabs(turned.heat_error - trial.heat_error),
                            1e-10);
        }
        if (!open && !vtable->sides_only &&
            run(audit, &trial, "channel.lua", "%s %s shapes=true", params, lattices[l])) {
            check_channel(audit, "gives a channel's exact flow, on a shape", &trial, 0.02);
        }
    }
    if (!open && !vtable->sides_only &&
        run(audit, &trial, "channel.lua", "%s shapes=true shift=0.3", params)) {
        wh_remark(audit, "Error with walls 0.3 cells off the middle of the links: %.1e",
                  trial.error);
    }
    g_autofree char *refined = g_strconcat(params, " levels=2 patch=true", NULL);
    if (run(audit, &trial, "channel.lua", "%s", refined)) {
        check_channel(audit, "gives a channel's exact flow on two levels", &trial, 0.02);
    }
    check_threads(audit, "channel.lua", refined);
}

void wh_audit_in_cases(wh_audit *audit) {
    const wh_plugin *plugin = &audit->file->plugin;
    wh_mute_notes();
    switch (plugin->role) {
    case WH_ROLE_COLLISION: audit_collision(audit); break;
    case WH_ROLE_INDICATOR: audit_indicator(audit); break;
    case WH_ROLE_BOUNDARY: audit_boundary(audit); break;
    case WH_ROLE_STREAMING:
        if (((const wh_streaming_vtable *)plugin->vtable)->triangles) {
            audit_streaming_on_triangles(audit);
        } else {
            audit_streaming_on_blocks(audit);
        }
        break;
    }
    wh_audit_setting(audit, "every case was refused; the reasons follow");
    wh_expect(audit, "can be used in a case", audit->cases > 0);
}
