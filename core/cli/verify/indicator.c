/* Calls an indicator on one made-up block. No formula is known, so what is checked is what a
 * reproducible and symmetric mesh needs of any. */
#include "cli/verify/audit.h"

#include <math.h>
#include <whorl/indicator.h>

enum { EDGE = 8, PITCH = EDGE + 2, VOLUME = PITCH * PITCH * PITCH, TIMED_CALLS = 100 };
enum { PRESSURE = 3, TEMPERATURE, GRADIENT, FIELDS = GRADIENT + 9 };

typedef struct inputs {
    double field[FIELDS][VOLUME];
    uint8_t fluid[VOLUME];
} inputs;

typedef struct block {
    const wh_subject *subject;
    wh_block_fields view;
    ptrdiff_t origin; /* where the arrays have the first cell */
    inputs given;
    double values[VOLUME], scratch[3][VOLUME];
} block;

/* Of fluid at rest. */
static block *block_new(const wh_subject *subject) {
    block *made = g_new0(block, 1);
    const int dimension = subject->model.dimension;
    const ptrdiff_t origin = made->origin = 1 + PITCH + (dimension == 3 ? PITCH * PITCH : 0);
    double(*field)[VOLUME] = made->given.field;
    made->subject = subject;
    made->view = (wh_block_fields){
        .struct_size = sizeof(wh_block_fields),
        .dimension = dimension,
        .size = {EDGE, EDGE, dimension == 3 ? EDGE : 1},
        .stride = {1, PITCH, (ptrdiff_t)PITCH * PITCH},
        .cell = 0.05,
        .speed = 1,
        .length = 2,
        .fluid = made->given.fluid + origin,
        .velocity = {field[0] + origin, field[1] + origin, field[2] + origin},
        .pressure = field[PRESSURE] + origin,
        .temperature = subject->model.heat ? field[TEMPERATURE] + origin : NULL,
    };
    for (int k = 0; k < 9; k++) made->view.gradient[k / 3][k % 3] = field[GRADIENT + k] + origin;
    memset(made->given.fluid, 1, VOLUME);
    return made;
}

static bool exists(int field, int dimension) {
    const int k = field - GRADIENT;
    return dimension == 3 || (k < 0 ? field != 2 : k / 3 < 2 && k % 3 < 2);
}

/* Random fields, with a tenth of the cells solid. A gradient in the halo is NaN: there is none. */
static void stir(wh_audit *audit, block *cells) {
    for (int at = 0; at < VOLUME; at++) cells->given.fluid[at] = wh_audit_noise(audit, 1) < 0.8;
    for (int k = 0; k < FIELDS; k++) {
        if (!exists(k, cells->view.dimension)) continue;
        double *field = cells->given.field[k] + cells->origin;
        WH_EACH_CELL_WITH_HALO (&cells->view, at) {
            field[at] = k >= GRADIENT ? NAN : cells->view.fluid[at] * wh_audit_noise(audit, 1);
        }
        if (k < GRADIENT) continue;
        WH_EACH_CELL (&cells->view, at)
            field[at] = cells->view.fluid[at] * wh_audit_noise(audit, 5);
    }
}

static ptrdiff_t mirrored(ptrdiff_t at) { return at - at % PITCH + (PITCH - 1 - at % PITCH); }

static void mirror(const inputs *from, inputs *to) {
    for (ptrdiff_t at = 0; at < VOLUME; at++) {
        to->fluid[mirrored(at)] = from->fluid[at];
        for (int k = 0; k < FIELDS; k++) {
            const int g = k - GRADIENT;
            const bool flips = g < 0 ? k == 0 : (g / 3 == 0) != (g % 3 == 0);
            to->field[k][mirrored(at)] = flips ? -from->field[k][at] : from->field[k][at];
        }
    }
}

static void evaluate(block *cells) {
    const wh_indicator_vtable *vtable = cells->subject->plugin->vtable;
    double *scratch[3];
    for (int k = 0; k < 3; k++) scratch[k] = cells->scratch[k] + cells->origin;
    vtable->evaluate(cells->subject->config, &cells->view, cells->values + cells->origin, scratch);
}

/* The core does not clear the plugin's arrays between blocks. */
static void evaluate_over(block *cells, double leftovers) {
    for (int at = 0; at < VOLUME; at++) {
        cells->values[at] = leftovers;
        for (int k = 0; k < 3; k++) cells->scratch[k][at] = leftovers;
    }
    evaluate(cells);
}

static void evaluate_often(void *cells) {
    for (int call = 0; call < TIMED_CALLS; call++) evaluate(cells);
}

static bool all_finite(const block *cells) {
    bool finite = true;
    WH_EACH_FLUID_CELL (&cells->view, at)
        finite &= isfinite(cells->values[cells->origin + at]) != 0;
    return finite;
}

static void check(wh_audit *audit, const wh_subject *subject) {
    g_autofree block *one = block_new(subject), *other = block_new(subject);
    evaluate_over(one, 0);
    wh_expect(audit, "is finite in fluid at rest", all_finite(one));

    stir(audit, one);
    other->given = one->given;
    evaluate_over(one, NAN);
    wh_expect(audit, "sets every fluid cell, from what it is given", all_finite(one));
    const void *now = &one->given, *then = &other->given; /* as bytes, so NaN equals itself */
    wh_expect(audit, "leaves the fields alone", memcmp(now, then, sizeof(inputs)) == 0);

    evaluate_over(other, 1e3);
    WH_EACH_FLUID_CELL (&one->view, at) {
        wh_expect(audit, "keeps nothing from one block to the next",
                  one->values[one->origin + at] == other->values[one->origin + at]);
    }

    mirror(&one->given, &other->given);
    evaluate_over(other, 0);
    WH_EACH_FLUID_CELL (&one->view, at) {
        const double value = one->values[one->origin + at];
        const double image = other->values[mirrored(one->origin + at)];
        wh_expect_small(audit, "is the same in a mirror", (image - value) / (1 + fabs(value)),
                        1e-12);
    }

    if (!subject->model.heat) return;
    const int dimension = subject->model.dimension;
    wh_remark(audit, "Speed in %dD: %.0f million cells per second (one thread)", dimension,
              wh_best_rate(evaluate_often, one, TIMED_CALLS * pow(EDGE, dimension)));
}

void wh_audit_indicator(wh_audit *audit) {
    for (int dimension = 2; dimension <= 3; dimension++) {
        for (int heat = 0; heat < 2; heat++) {
            wh_subject subject;
            wh_audit_setting(audit, "in %dD%s", dimension, heat ? " with heat" : "");
            const wh_model model = wh_plain_model(dimension == 2 ? &wh_d2q9 : &wh_d3q19, heat);
            if (!wh_subject_open(&subject, audit, model)) continue;
            check(audit, &subject);
            wh_subject_close(&subject);
        }
    }
}
