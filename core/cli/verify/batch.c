#include "cli/verify/batch.h"

#include <math.h>

enum { MARGIN = 17, ROOM = WH_BATCH + 2 * MARGIN };
static const double unwritten = 0.015625;

typedef union row {
    double doubles[ROOM];
    float floats[ROOM];
} row;

static double get(const row *from, wh_precision precision, size_t at) {
    return precision == WH_DOUBLE ? from->doubles[at] : from->floats[at];
}

static void set(row *to, wh_precision precision, size_t at, double value) {
    if (precision == WH_DOUBLE) {
        to->doubles[at] = value;
    } else {
        to->floats[at] = (float)value;
    }
}

/* Returns the place of the first cell. */
static void *clear(row *to, wh_precision precision) {
    for (size_t at = 0; at < ROOM; at++) set(to, precision, at, unwritten);
    return precision == WH_DOUBLE ? (void *)&to->doubles[MARGIN] : (void *)&to->floats[MARGIN];
}

bool wh_collider_open(wh_collider *collider, wh_audit *audit, wh_model model) {
    wh_subject *subject = &collider->subject;
    if (!wh_subject_open(subject, audit, model)) return false;
    const wh_collision_vtable *vtable = subject->plugin->vtable;
    subject->model.collision_config = subject->config;
    subject->model.equilibrium = vtable->equilibrium(subject->config, &subject->model);
    collider->kernel = vtable->kernel(subject->config, &subject->model, model.precision);
    const bool complete = collider->kernel && subject->model.equilibrium;
    wh_expect(audit, "has kernels for each model that it accepts", complete);
    if (!complete) wh_subject_close(subject);
    return complete;
}

static int swapped(const wh_model *model, int population) {
    const int first = population < model->flow->q ? 0 : model->flow->q;
    return first + wh_opposite(population - first);
}

bool wh_collide_batch(const wh_collider *collider, size_t count, const wh_test_cell *before,
                      wh_test_cell *after) {
    const wh_model *model = &collider->subject.model;
    const wh_precision precision = model->precision;
    row f[WH_MAX_POPULATIONS] = {0}, field[3];
    void *in[WH_MAX_POPULATIONS], *out[WH_MAX_POPULATIONS];
    wh_cells cells = {.struct_size = sizeof cells, .count = count, .in = in, .out = out};
    for (int q = 0; q < model->populations; q++) {
        in[q] = out[swapped(model, q)] = clear(&f[q], precision);
        for (size_t k = 0; k < count; k++) set(&f[q], precision, MARGIN + k, before[k].f[q]);
    }
    for (int a = 0; collider->force_field && a < model->dimension; a++) {
        cells.acceleration_field[a] = clear(&field[a], precision);
        for (size_t k = 0; k < count; k++) {
            set(&field[a], precision, MARGIN + k, before[k].acceleration[a]);
        }
    }
    cells.prefetch = count % 2 ? 4096 : 0;
    cells.later = f;
    cells.later_bytes = count % 3 ? count : 0;
    collider->kernel(collider->subject.config, model, &collider->relaxation, &cells);

    bool intact = true;
    for (size_t k = 0; k < count; k++) after[k] = before[k];
    for (int q = 0; q < model->populations; q++) {
        const row *result = &f[swapped(model, q)];
        for (size_t at = 0; at < ROOM; at++) {
            if (at >= MARGIN && at < MARGIN + count) {
                after[at - MARGIN].f[q] = get(result, precision, at);
            } else {
                intact &= get(result, precision, at) == unwritten;
            }
        }
    }
    return intact;
}

wh_test_cell wh_collide_one(const wh_collider *collider, const wh_test_cell *cell) {
    wh_test_cell after;
    wh_collide_batch(collider, 1, cell, &after);
    return after;
}

double wh_moment(const wh_lattice *lattice, const double *f, int a, int b) {
    double sum = 0;
    for (int q = 0; q < lattice->q; q++) {
        sum += (a < 0 ? 1 : lattice->c[q][a]) * (b < 0 ? 1 : lattice->c[q][b]) * f[q];
    }
    return sum;
}

double wh_cell_difference(const wh_test_cell *one, const wh_test_cell *other) {
    double largest = 0;
    for (int q = 0; q < WH_MAX_POPULATIONS; q++) {
        const double difference = fabs(one->f[q] - other->f[q]);
        if (difference > largest || isnan(difference)) largest = difference;
    }
    return largest;
}
