/* Walks a collision through every model and option. The plain kernel in double precision answers
 * to the equations, and every other kernel to that one. */
#include "case/isa.h"
#include "cli/verify/physics.h"

typedef enum option { UNFORCED, UNIFORM_FORCE, FORCE_FIELD, SMAGORINSKY, OPTION_COUNT } option;

static const wh_lattice *const lattices[] = {&wh_d2q9, &wh_d3q19, &wh_d3q27};

static void describe(wh_audit *audit, const wh_model *model, option chosen) {
    static const char *const kinds[] = {"incompressible", "compressible", "guo"};
    static const char *const options[] = {"no force", "a uniform force", "a force field",
                                          "smagorinsky"};
    wh_audit_setting(audit, "on %s%s, %s, with %s, in %s precision on %s", model->flow->name,
                     model->heat ? " with heat" : "", kinds[model->equilibrium_kind],
                     options[chosen], model->precision == WH_DOUBLE ? "double" : "single",
                     wh_isa_name(model->isa));
}

static bool open_with(wh_collider *collider, wh_audit *audit, wh_model model, option chosen) {
    describe(audit, &model, chosen);
    collider->force_field = chosen == FORCE_FIELD;
    collider->relaxation =
        (wh_relaxation){.struct_size = sizeof(wh_relaxation),
                        .tau = model.heat ? 1.3 : 0.56,
                        .tau_heat = 0.7,
                        .smagorinsky = chosen == SMAGORINSKY ? 0.5 : 0,
                        .forced = chosen == UNIFORM_FORCE || chosen == FORCE_FIELD};
    for (int a = 0; collider->relaxation.forced && a < model.dimension; a++) {
        collider->relaxation.acceleration[a] = 1e-3 * (0.7 - a);
        if (model.heat) collider->relaxation.buoyancy[a] = 2e-3 * (a - 0.4);
    }
    return wh_collider_open(collider, audit, model);
}

static void check_equilibria(wh_audit *audit, const wh_model *model, const wh_model *plain) {
    double density[WH_BATCH], u[3][WH_BATCH] = {0}, f[WH_MAX_FLOW_Q][WH_BATCH],
                              *rows[WH_MAX_FLOW_Q];
    const size_t count = (size_t)g_rand_int_range(audit->random, 1, WH_BATCH);
    for (size_t k = 0; k < WH_BATCH; k++) {
        density[k] = wh_audit_noise(audit, 0.03);
        for (int a = 0; a < model->dimension; a++) u[a][k] = wh_audit_noise(audit, 0.08);
    }
    for (int q = 0; q < model->flow->q; q++) {
        rows[q] = f[q];
        f[q][count] = 1;
    }
    model->equilibrium(model->collision_config, count, density,
                       (const double *const[]){u[0], u[1], u[2]}, rows);
    for (size_t k = 0; k < count; k++) {
        const double velocity[3] = {u[0][k], u[1][k], u[2][k]};
        wh_test_cell got = {0}, alone = {0}, wanted = {0};
        for (int q = 0; q < model->flow->q; q++) got.f[q] = f[q][k];
        wh_equilibrium(model, density[k], velocity, alone.f);
        wh_equilibrium(plain, density[k], velocity, wanted.f);
        wh_expect(audit, "gives a cell the same bits in any place",
                  wh_cell_difference(&got, &alone) == 0);
        wh_expect_small(audit, "agrees with its plain kernel", wh_cell_difference(&got, &wanted),
                        1e-14);
    }
    bool intact = true;
    for (int q = 0; q < model->flow->q; q++) intact &= f[q][count] == 1;
    wh_expect(audit, "writes only the cells that it is given", intact);
}

static void check_kernel(wh_audit *audit, const wh_collider *collider, const wh_test_cell *before,
                         const wh_test_cell *wanted) {
    const wh_model *model = &collider->subject.model;
    wh_test_cell all[WH_BATCH], some[WH_BATCH];
    bool intact = wh_collide_batch(collider, WH_BATCH, before, all), same = true;
    for (size_t k = 0; k < WH_BATCH; k++) {
        const double error = wh_cell_difference(&all[k], &wanted[k]);
        if (model->precision == WH_DOUBLE) {
            wh_expect_small(audit, "agrees with its plain kernel", error, 1e-14);
        } else {
            wh_expect_small(audit, "agrees in single precision with double", error, 3e-7);
        }
    }
    /* The last cells, for every length of tail, now in other lanes. */
    for (size_t count = 0; count <= WH_BATCH / 2 + 1; count++) {
        const size_t first = WH_BATCH - count;
        intact &= wh_collide_batch(collider, count, before + first, some);
        for (size_t k = 0; k < count; k++)
            same &= wh_cell_difference(&some[k], &all[first + k]) == 0;
    }
    wh_expect(audit, "gives a cell the same bits in any place", same);
    wh_expect(audit, "writes only the cells that it is given", intact);
}

static void check_model(wh_audit *audit, wh_model model, option chosen) {
    wh_collider plain, other;
    if (!open_with(&plain, audit, model, chosen)) return;
    wh_audit_physics(audit, &plain);
    wh_test_cell before[WH_BATCH], wanted[WH_BATCH];
    for (size_t k = 0; k < WH_BATCH; k++) before[k] = wh_random_cell(audit, &plain.subject.model);
    wh_collide_batch(&plain, WH_BATCH, before, wanted);
    for (model.isa = WH_ISA_PLAIN; model.isa <= wh_widest_isa(); model.isa++) {
        for (model.precision = WH_DOUBLE; model.precision <= WH_SINGLE; model.precision++) {
            if (!open_with(&other, audit, model, chosen)) continue;
            check_kernel(audit, &other, before, wanted);
            if (chosen == UNFORCED)
                check_equilibria(audit, &other.subject.model, &plain.subject.model);
            wh_subject_close(&other.subject);
        }
    }
    wh_subject_close(&plain.subject);
}

enum { TIMED_CELLS = 512, TIMED_CALLS = 40, TIMED_PITCH = TIMED_CELLS + 8 };

typedef struct timed {
    wh_collider collider;
    wh_cells cells;
} timed;

static void collide_often(void *context) {
    const timed *work = context;
    const wh_subject *subject = &work->collider.subject;
    for (int call = 0; call < TIMED_CALLS; call++) {
        work->collider.kernel(subject->config, &subject->model, &work->collider.relaxation,
                              &work->cells);
    }
}

static double kernel_speed(wh_audit *audit, const wh_lattice *flow, wh_precision precision) {
    static _Alignas(64) double f[WH_MAX_FLOW_Q][TIMED_PITCH];
    void *rows[WH_MAX_FLOW_Q];
    for (int q = 0; q < flow->q; q++) rows[q] = memset(f[q], 0, sizeof f[q]);
    timed work = {
        .cells = {.struct_size = sizeof(wh_cells), .count = TIMED_CELLS, .in = rows, .out = rows}};
    wh_model model = wh_plain_model(flow, false);
    model.isa = wh_widest_isa();
    model.precision = precision;
    if (!open_with(&work.collider, audit, model, UNFORCED)) return 0;
    const double rate = wh_best_rate(collide_often, &work, TIMED_CELLS * TIMED_CALLS);
    wh_subject_close(&work.collider.subject);
    return rate;
}

void wh_audit_collision(wh_audit *audit) {
    for (size_t l = 0; l < WH_COUNT(lattices); l++) {
        for (int heat = 0; heat < 2; heat++) {
            wh_model model = wh_plain_model(lattices[l], heat);
            for (; model.equilibrium_kind <= WH_GUO; model.equilibrium_kind++) {
                for (option chosen = 0; chosen < OPTION_COUNT; chosen++) {
                    check_model(audit, model, chosen);
                }
            }
        }
    }
    for (wh_isa isa = wh_widest_isa() + 1; isa <= WH_ISA_AVX512; isa++) {
        wh_remark(audit, "Not checked: %s, which this processor lacks", wh_isa_name(isa));
    }
    for (size_t l = 0; l < WH_COUNT(lattices) && wh_audit_failures(audit) == 0; l++) {
        const double rate = kernel_speed(audit, lattices[l], WH_DOUBLE);
        if (rate == 0) continue;
        wh_remark(audit,
                  "Speed on %s: %.0f million cells per second, %.0f in single precision "
                  "(one thread, %s, in cache)",
                  lattices[l]->name, rate, kernel_speed(audit, lattices[l], WH_SINGLE),
                  wh_isa_name(wh_widest_isa()));
    }
}
