#include "run/steady.h"

#include "base/comm.h"
#include "run/schedule.h"

#include <float.h>
#include <glib.h>
#include <math.h>

enum { POINTS = 256, MAX_ROUNDS = 64, LOOKS_PER_CROSSING = 4 };
enum { VELOCITY, TEMPERATURE, FIELDS };
static const char record_name[] = "run/steady";

/* Rounding, in units in the last place, that a field picks up however steady it is. */
static const double noise_ulps = 16;

typedef struct snapshot {
    double time;
    double value[POINTS][4]; /* velocity, then temperature */
    double size[FIELDS];     /* rms; of temperature, about its mean */
    double noise[FIELDS];
} snapshot;

/* All that a checkpoint holds. */
typedef struct watch {
    uint64_t fingerprint;
    int64_t count, looks, reached;
    int64_t stirred[FIELDS]; /* whether the field has ever been other than still */
    double next_look, change, peak[FIELDS];
    double position[POINTS][3];
    snapshot anchor; /* no look since has differed from it by more than the tolerance */
} watch;

struct wh_steady {
    wh_engine *engine;
    double speed, crossing_time;
    watch watch;
    wh_sample samples[POINTS];
};

static double halton(int index, int base) {
    double value = 0, digit_weight = 1;
    for (; index > 0; index /= base) {
        digit_weight /= base;
        value += digit_weight * (index % base);
    }
    return value;
}

/* Draws on until enough points are in the fluid, which may be a small part of the domain. */
static void choose_points(wh_steady *steady) {
    static const int bases[3] = {2, 3, 5};
    wh_engine *engine = steady->engine;
    watch *state = &steady->watch;
    const wh_box *box = &engine->bounds;
    for (int round = 0; round < MAX_ROUNDS && state->count < POINTS; round++) {
        for (int k = 0; k < POINTS; k++) {
            for (int a = 0; a < engine->spec->model.dimension; a++) {
                const double share = halton(1 + round * POINTS + k, bases[a]);
                steady->samples[k].position[a] = box->min[a] + share * (box->max[a] - box->min[a]);
            }
        }
        engine->ops->sample(engine, POINTS, steady->samples);
        for (int k = 0; k < POINTS && state->count < POINTS; k++) {
            if (!steady->samples[k].found) continue;
            memcpy(state->position[state->count++], steady->samples[k].position, sizeof(double[3]));
        }
    }
}

static void take_snapshot(wh_steady *steady, snapshot *now) {
    wh_engine *engine = steady->engine;
    const wh_case *spec = engine->spec;
    const int count = (int)steady->watch.count;
    for (int k = 0; k < count; k++) {
        steady->samples[k] = (wh_sample){0};
        memcpy(steady->samples[k].position, steady->watch.position[k], sizeof(double[3]));
    }
    engine->ops->sample(engine, (size_t)count, steady->samples);

    *now = (snapshot){.time = engine->time};
    const wh_scales *scales = &engine->scales[0];
    double mean = 0, stored[FIELDS] = {0}; /* the size of what the populations hold */
    for (int k = 0; k < count; k++) {
        const double *value = steady->samples[k].value;
        if (!steady->samples[k].found) continue;
        double *kept = now->value[k];
        memcpy(kept, value + WH_UX, sizeof(double[3]));
        kept[3] = spec->model.heat ? value[WH_TEMPERATURE] - spec->heat.reference : 0;
        const double speed = hypot(hypot(kept[0], kept[1]), kept[2]);
        const double density = (value[WH_PRESSURE] - spec->reference_pressure) / scales->pressure;
        stored[VELOCITY] = fmax(stored[VELOCITY], speed + fabs(density) * scales->velocity);
        stored[TEMPERATURE] = fmax(stored[TEMPERATURE], fabs(kept[3]));
        now->size[VELOCITY] += speed * speed;
        mean += kept[3] / count;
    }
    for (int k = 0; k < count; k++) now->size[TEMPERATURE] += pow(now->value[k][3] - mean, 2);
    const double ulp = spec->model.precision == WH_SINGLE ? FLT_EPSILON : DBL_EPSILON;
    for (int field = 0; field < FIELDS; field++) {
        now->size[field] = sqrt(now->size[field] / count);
        now->noise[field] = noise_ulps * ulp * stored[field];
    }
}

static double rms_change(const watch *state, const snapshot *now, int field) {
    double squares = 0;
    for (int k = 0; k < state->count; k++) {
        for (int c = field == VELOCITY ? 0 : 3; c < (field == VELOCITY ? 3 : 4); c++) {
            squares += pow(now->value[k][c] - state->anchor.value[k][c], 2);
        }
    }
    return sqrt(squares / (double)state->count);
}

/* A field that is dying away keeps its relative rate of change for ever. So once next to nothing is
 * left of it, its change is held against the size that it once had. */
static double relative_change(watch *state, const snapshot *now, int field, double tolerance) {
    const double size = now->size[field], change = rms_change(state, now, field);
    const double noise = now->noise[field];
    state->peak[field] = fmax(state->peak[field], size);
    state->stirred[field] |= change > noise || (field == VELOCITY && size > noise);
    const bool gone = size <= tolerance * state->peak[field] && size <= state->anchor.size[field];
    if (change <= noise) return 0;
    return change / (gone ? state->peak[field] : fmax(size, state->anchor.size[field]));
}

static bool depends_on_time(const wh_case *spec) {
    bool unsteady = spec->acceleration.unsteady;
    for (size_t k = 0; k < spec->boundary_count; k++) {
        const wh_boundary *b = &spec->boundaries[k];
        unsteady |= b->velocity.unsteady || b->pressure.unsteady || b->temperature.unsteady ||
                    b->heat_flux.unsteady || b->displacement.function;
    }
    return unsteady;
}

/* Fields that have never moved may yet be set going by a function of time, and heat may not have
 * got from a wall to the nearest point: over a gap s, erfc(s / sqrt(4 a t)) shows at t = s^2/64a.
 */
static bool may_yet_start(const wh_steady *steady) {
    const wh_case *spec = steady->engine->spec;
    const int64_t *stirred = steady->watch.stirred;
    if (stirred[TEMPERATURE]) return false;
    if (!stirred[VELOCITY] && depends_on_time(spec)) return true;
    const double gap =
        steady->speed * steady->crossing_time / pow(POINTS, 1.0 / spec->model.dimension);
    const double elapsed = steady->engine->time - spec->time.start;
    return spec->model.heat && elapsed < gap * gap / (64 * spec->heat.diffusivity);
}

/* Gaps vary as multiples of the golden ratio do, so no period can hide between the looks. They are
 * whole pairs of steps, as the lattice has modes that only change sign from step to step. */
static void plan_next_look(wh_steady *steady) {
    const double golden = (sqrt(5) - 1) / 2, pair = 2 * wh_coarsest_step(steady->engine);
    const double share = 0.5 + fmod((double)steady->watch.looks++ * golden, 1);
    const double gap = share * steady->crossing_time / LOOKS_PER_CROSSING;
    steady->watch.next_look = steady->engine->time + ceil(gap / pair) * pair;
}

void wh_steady_look(wh_steady *steady) {
    watch *state = &steady->watch;
    if (!wh_reached(steady->engine, state->next_look)) return;
    const double tolerance = steady->engine->spec->time.steady;
    snapshot now;
    take_snapshot(steady, &now);
    const double of_velocity = relative_change(state, &now, VELOCITY, tolerance);
    const double of_temperature = relative_change(state, &now, TEMPERATURE, tolerance);
    const double crossings = (now.time - state->anchor.time) / steady->crossing_time;
    state->change = fmax(of_velocity, of_temperature) / crossings;
    if (of_velocity <= tolerance && of_temperature <= tolerance && !may_yet_start(steady)) {
        state->reached = crossings >= 1;
    } else {
        state->anchor = now;
    }
    plan_next_look(steady);
}

static void start_watching(wh_steady *steady) {
    watch *state = &steady->watch;
    take_snapshot(steady, &state->anchor);
    for (int field = 0; field < FIELDS; field++) {
        state->peak[field] = fmax(state->peak[field], state->anchor.size[field]);
    }
    state->reached = false;
    plan_next_look(steady);
}

static wh_status resume(wh_steady *steady, const wh_archive *restart, wh_error *err) {
    watch *state = &steady->watch;
    WH_TRY(wh_agree(wh_archive_read_into(restart, record_name, state, sizeof *state, err), err));
    bool sensible = state->count >= 1 && state->count <= POINTS &&
                    wh_is_stored_count(state->looks) && isfinite(state->next_look);
    for (int k = 0; k < POINTS; k++) {
        for (int a = 0; a < 3; a++) sensible &= isfinite(state->position[k][a]) != 0;
    }
    if (!sensible) return wh_archive_senseless(restart, record_name, err);
    /* What was steady for one case need not be for another. */
    if (state->reached && state->fingerprint != steady->engine->spec->fingerprint) {
        start_watching(steady);
    }
    return WH_OK;
}

static wh_status begin(wh_steady *steady, wh_error *err) {
    choose_points(steady);
    if (steady->watch.count == 0) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: `steady` finds no fluid to watch; shrink the domain around the fluid, "
                       "or end the run with `stop`",
                       steady->engine->spec->time.where);
    }
    start_watching(steady);
    return WH_OK;
}

wh_status wh_steady_open(wh_engine *engine, const wh_archive *restart, wh_steady **steady,
                         wh_error *err) {
    wh_steady *opened = *steady = g_new0(wh_steady, 1);
    opened->engine = engine;
    opened->watch.next_look = INFINITY;
    opened->watch.change = NAN;
    const wh_case *spec = engine->spec;
    if (spec->time.steady == 0) return WH_OK;

    double length = 0;
    for (int a = 0; a < spec->model.dimension; a++) {
        length = fmax(length, engine->bounds.max[a] - engine->bounds.min[a]);
    }
    const wh_scales *coarsest = &engine->scales[0], *finest = &engine->scales[engine->levels - 1];
    opened->speed =
        wh_expected_speed(spec, coarsest->velocity < finest->velocity ? coarsest : finest);
    opened->crossing_time = length / opened->speed;
    const bool resumed = restart && wh_archive_has(restart, record_name);
    WH_TRY(resumed ? resume(opened, restart, err) : begin(opened, err));
    opened->watch.fingerprint = spec->fingerprint;
    return WH_OK;
}

double wh_steady_next(const wh_steady *steady) { return steady->watch.next_look; }
bool wh_steady_reached(const wh_steady *steady) { return steady->watch.reached; }
double wh_steady_change(const wh_steady *steady) { return steady->watch.change; }

void wh_steady_save(const wh_steady *steady, wh_archive_writer *writer) {
    if (wh_rank() != 0 || steady->watch.count == 0) return;
    wh_archive_add(writer, record_name, &steady->watch, sizeof steady->watch);
}
