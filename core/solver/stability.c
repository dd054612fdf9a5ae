#include "solver/stability.h"

#include <glib.h>
#include <math.h>

static const double highest_mach = 0.3, lowest_tau = 0.503, safe_tau = 0.51, highest_tau = 2.5;

static double mach_of(const wh_engine *engine) {
    const wh_case *spec = engine->spec;
    const double speed = fmax(spec->time.speed, engine->fastest_given);
    return speed / (engine->scales[0].velocity * sqrt(spec->model.flow->cs2));
}

static char *mach_advice(const wh_engine *engine) {
    const double mach = mach_of(engine), step = engine->scales[engine->levels - 1].time;
    return g_strdup_printf("a speed of %.3g is Mach %.2f on the lattice; set time { speed = %.3g, "
                           "mach = 0.1 }, or step = %.2g",
                           fmax(engine->spec->time.speed, engine->fastest_given), mach,
                           fmax(engine->spec->time.speed, engine->fastest_given),
                           step * 0.1 / mach);
}

/* At a fixed Mach number, tau - 1/2 is inversely proportional to the cell. */
static char *tau_advice(const wh_engine *engine, int level) {
    const double tau = engine->scales[level].relaxation.tau;
    const double factor = (safe_tau - 0.5) / (tau - 0.5);
    return g_strdup_printf("tau = %.5f on level %d is too near 1/2; use a `cell` of %.2g or less, "
                           "a viscosity of %.2g or more, or a collision with smagorinsky = 0.1",
                           tau, level, engine->scales[engine->levels - 1].length / factor,
                           engine->spec->viscosity * factor);
}

void wh_warn_of_instability(const wh_engine *engine) {
    const wh_case *spec = engine->spec;
    const int finest = engine->levels - 1;
    const wh_relaxation *fine = &engine->scales[finest].relaxation;
    if (mach_of(engine) > highest_mach * (1 + 1e-9)) {
        g_autofree char *advice = mach_advice(engine);
        wh_warn("%s: %s", spec->time.where, advice);
    }
    /* Coarser levels are nearer still, but are meant for the smooth parts of the flow. */
    if (fine->tau < lowest_tau && spec->smagorinsky == 0 && !spec->model.on_triangles) {
        g_autofree char *advice = tau_advice(engine, finest);
        wh_warn("%s: the run may blow up: %s", spec->time.where, advice);
    }
    const double tau = fmax(fine->tau, fine->tau_heat);
    if (tau > highest_tau) {
        wh_warn("%s: tau = %.3g is too large for accurate walls; a time { step = %.2g } or a "
                "lower `mach` brings it to 1",
                spec->time.where, tau, engine->scales[finest].time * 0.5 / (tau - 0.5));
    }
}

wh_status wh_fail_diverged(const wh_engine *engine, const double place[3], int level,
                           wh_error *err) {
    const bool too_thin = engine->scales[level].relaxation.tau < safe_tau;
    g_autofree char *cause =
        mach_of(engine) > highest_mach ? mach_advice(engine)
        : too_thin                     ? tau_advice(engine, level)
                   : g_strdup("the flow there is too fast or too fine for the lattice; raise "
                              "time { speed }, lower `mach`, or use a smaller `cell`");
    g_autofree char *z =
        engine->spec->model.dimension == 3 ? g_strdup_printf(", %.4g", place[2]) : g_strdup("");
    return wh_fail(err, WH_DIVERGED,
                   "the run diverged by time %.6g (step %lld), around (%.4g, %.4g%s) on level %d. "
                   "Likely cause: %s",
                   engine->time, (long long)engine->steps, place[0], place[1], z, level, cause);
}
