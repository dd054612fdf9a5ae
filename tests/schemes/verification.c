#include "case/isa.h"
#include "support.h"

static void expect_folder_to_pass(const char *role) {
    const char *folder = test_built(test_format("plugins/%s", role));
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    int count = 0;
    for (const char *name = NULL; (name = g_dir_read_name(listing));) {
        if (!g_str_has_suffix(name, ".so")) continue;
        const test_run *run = test_whorl("plugins --verify '%s/%s'", folder, name);
        cr_expect(run->status == 0, "%s%s", run->output, run->errors);
        if (!g_str_equal(name, "cumulant.so")) { /* which refuses D3Q19 */
            cr_expect(!strstr(run->output, ".lua:"), "a case was refused:\n%s", run->output);
        }
        test_expect_contains(run->output, "Speed");
        count++;
    }
    cr_expect(count >= 3);
}

Test(verify, bundled_collisions_pass) { expect_folder_to_pass("collision"); }
Test(verify, bundled_streaming_passes) { expect_folder_to_pass("streaming"); }
Test(verify, bundled_indicators_pass) { expect_folder_to_pass("indicators"); }
Test(verify, bundled_boundaries_pass) { expect_folder_to_pass("boundaries"); }

static const test_run *verify_with(const char *sound, const char *fault) {
    g_setenv("SOUND_PLUGIN", test_built(test_format("plugins/%s.so", sound)), TRUE);
    g_setenv("FAULT", fault, TRUE);
    return test_whorl("plugins --verify '%s'", test_built("tests/schemes/faulty_plugin.so"));
}

static void expect_caught(const char *sound, const char *fault, const char *claim) {
    const test_run *run = verify_with(sound, fault);
    cr_expect(run->status == 2 && strstr(run->output, test_format("FAIL  %s", claim)),
              "%s with the fault '%s':\n%s%s", sound, fault, run->output, run->errors);
}

Test(verify, wrong_collisions_are_caught) {
    const char *bgk = "collision/bgk";
    test_assert_done(verify_with(bgk, "none"));
    expect_caught(bgk, "leak", "conserves mass");
    expect_caught(bgk, "viscosity", "relaxes the shear stress");
    expect_caught(bgk, "diffusivity", "relaxes the heat flux");
    expect_caught(bgk, "buoyancy", "changes the momentum");
    expect_caught(bgk, "smagorinsky", "adds Smagorinsky's");
    expect_caught(bgk, "lopsided", "has the symmetries");
    expect_caught(bgk, "single", "agrees in single precision");
    expect_caught(bgk, "place", "gives a cell the same bits");
    expect_caught(bgk, "overrun", "writes only the cells");
    expect_caught(bgk, "no_kernel", "has kernels");
    expect_caught(bgk, "rates", "relaxes at the rates");
    if (wh_widest_isa() != WH_ISA_PLAIN) expect_caught(bgk, "isa", "agrees with its plain kernel");
}

Test(verify, wrong_indicators_are_caught) {
    const char *vorticity = "indicators/vorticity";
    expect_caught(vorticity, "no_floor", "is finite");
    expect_caught(vorticity, "halo", "sets every fluid cell");
    expect_caught(vorticity, "stale", "keeps nothing");
    expect_caught(vorticity, "one_sided", "is the same in a mirror");
    expect_caught(vorticity, "scribble", "leaves the fields alone");
}

Test(verify, wrong_boundaries_are_caught) {
    const char *wall = "boundaries/bounce_back";
    expect_caught(wall, "shape", "gives a channel's exact flow, on a shape");
    expect_caught(wall, "adiabatic", "gives the channel's exact temperature");
    expect_caught(wall, "axis", "gives the same when the channel is turned");
    expect_caught(wall, "race", "gives the same bits on 1 and 3 threads");
    expect_caught("boundaries/slip", "bounce", "gives a channel's exact flow, on a side");
    expect_caught("boundaries/outlet", "pressure", "gives a channel's exact flow, on a side");
}

Test(verify, wrong_streaming_is_caught) {
    expect_caught("streaming/compact", "drift", "passes a uniform flow");
    expect_caught("streaming/compact", "rescaling", "converges to a vortex");
    expect_caught("streaming/galerkin", "diffusion", "gives a channel's exact flow");
}

Test(verify, a_file_that_is_no_plugin_is_named) {
    const test_run *run = test_whorl("plugins --verify %s", test_write("notes.so", "text"));
    test_assert_status(run, 2);
    test_expect_contains(run->errors, "notes.so: not a plugin");
}
