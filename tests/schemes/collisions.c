/* What sets each collision apart. What all of them must do is checked by `whorl plugins --verify`.
 */
#include "case/isa.h"
#include "cli/verify/physics.h"
#include "support.h"

#include <math.h>

static wh_plugin_file *file;
static wh_audit *audit;
static wh_collider collider;
static const wh_model *const model = &collider.subject.model;

static void unload(void) {
    if (!file) return;
    wh_subject_close(&collider.subject);
    wh_audit_free(audit);
    wh_plugin_close(file);
    file = NULL;
}

TestSuite(collision, .fini = unload);

static void load(const char *name, const wh_lattice *flow, wh_equilibrium_kind kind,
                 wh_precision precision, double tau) {
    unload();
    wh_error err;
    const char *path = test_built(test_format("plugins/collision/%s.so", name));
    cr_assert(wh_plugin_open(path, &file, &err) == WH_OK, "%s", err.message);
    audit = wh_audit_new(file);
    wh_model wanted = wh_plain_model(flow, false);
    wanted.equilibrium_kind = kind;
    wanted.precision = precision;
    wanted.isa = wh_widest_isa();
    cr_assert(wh_collider_open(&collider, audit, wanted));
    collider.relaxation = (wh_relaxation){.struct_size = sizeof(wh_relaxation), .tau = tau};
}

static void velocity_of(const wh_test_cell *cell, double u[3]) {
    const double inertia = wh_inertia(model, wh_moment(model->flow, cell->f, -1, -1));
    for (int a = 0; a < 3; a++) u[a] = wh_moment(model->flow, cell->f, a, -1) / inertia;
}

static wh_test_cell off_equilibrium(const wh_test_cell *cell) {
    wh_test_cell excess = {0};
    double u[3];
    velocity_of(cell, u);
    wh_equilibrium(model, wh_moment(model->flow, cell->f, -1, -1), u, excess.f);
    for (int q = 0; q < model->flow->q; q++) excess.f[q] = cell->f[q] - excess.f[q];
    return excess;
}

/* The sum of (c_x - u_x)^i (c_y - u_y)^j (c_z - u_z)^k (f + weight * w). */
static double moment(const wh_test_cell *cell, double weight, const double u[3], int i, int j,
                     int k) {
    double sum = 0;
    for (int q = 0; q < model->flow->q; q++) {
        const int *c = model->flow->c[q];
        sum += pow(c[0] - u[0], i) * pow(c[1] - u[1], j) * pow(c[2] - u[2], k) *
               (cell->f[q] + weight * model->flow->w[q]);
    }
    return sum;
}

/* Lallemand & Luo's moments e, epsilon, q_x, q_y, p_xx and p_xy, with Fakhari & Lee's rates. */
Test(collision, mrt_is_the_published_matrix_operator) {
    load("mrt", &wh_d2q9, WH_INCOMPRESSIBLE, WH_DOUBLE, 0.6);
    const double rates[6] = {1, 1, 1.7, 1.7, 1 / 0.6, 1 / 0.6};
    const wh_test_cell cell = wh_random_cell(audit, model), excess = off_equilibrium(&cell);
    wh_test_cell wanted = cell;
    for (int m = 0; m < 6; m++) {
        double row[9], size = 0, norm = 0;
        for (int q = 0; q < 9; q++) {
            const double x = wh_d2q9.c[q][0], y = wh_d2q9.c[q][1], r = x * x + y * y;
            row[q] = (double[]){3 * r - 4,       4 - 10.5 * r + 4.5 * r * r,
                                (3 * r - 5) * x, (3 * r - 5) * y,
                                x * x - y * y,   x * y}[m];
            size += row[q] * excess.f[q];
            norm += row[q] * row[q];
        }
        for (int q = 0; q < 9; q++) wanted.f[q] -= rates[m] * row[q] * size / norm;
    }
    const wh_test_cell after = wh_collide_one(&collider, &cell);
    cr_expect(wh_cell_difference(&after, &wanted) < 1e-16);
}

Test(collision, trt_holds_the_magic_product) {
    for (int k = 0; k < 3; k++) {
        const double tau = (double[]){0.51, 1, 3}[k];
        load("trt", &wh_d3q19, WH_INCOMPRESSIBLE, WH_DOUBLE, tau);
        const wh_test_cell cell = wh_random_cell(audit, model), excess = off_equilibrium(&cell);
        const wh_test_cell after = wh_collide_one(&collider, &cell);
        const double tau_odd =
            (excess.f[7] - excess.f[8]) / (cell.f[7] - after.f[7] - cell.f[8] + after.f[8]);
        cr_expect(fabs((tau - 0.5) * (tau_odd - 0.5) - 3. / 16) < 1e-10, "tau %g", tau);
    }
}

Test(collision, regularized_rebuilds_the_third_order_from_the_stress) {
    const wh_lattice *const lattices[] = {&wh_d2q9, &wh_d3q19, &wh_d3q27};
    for (size_t l = 0; l < WH_COUNT(lattices); l++) {
        load("regularized", lattices[l], WH_COMPRESSIBLE, WH_DOUBLE, 0.6);
        const wh_test_cell cell = wh_random_cell(audit, model);
        const wh_test_cell after = wh_collide_one(&collider, &cell), a = off_equilibrium(&after);
        double u[3];
        const double o[3] = {0};
        velocity_of(&after, u);
        const double wanted =
            u[1] * moment(&a, 0, o, 2, 0, 0) + 2 * u[0] * moment(&a, 0, o, 1, 1, 0);
        cr_expect(fabs(wanted) > 1e-6 && fabs(moment(&a, 0, o, 2, 1, 0) - wanted) < 1e-16, "%s",
                  lattices[l]->name);
    }
}

Test(collision, cumulant_leaves_no_cumulant_above_the_second_order) {
    load("cumulant", &wh_d3q27, WH_COMPRESSIBLE, WH_DOUBLE, 0.6);
    const wh_test_cell cell = wh_random_cell(audit, model),
                       after = wh_collide_one(&collider, &cell);
    double u[3];
    velocity_of(&after, u);
#define K(i, j, k) (moment(&after, 1, u, i, j, k) / moment(&after, 1, u, 0, 0, 0))
    const double xx = K(2, 0, 0), yy = K(0, 2, 0), zz = K(0, 0, 2);
    const double xy = K(1, 1, 0), xz = K(1, 0, 1), yz = K(0, 1, 1);
    const double cumulants[] = {
        K(2, 1, 0),
        K(1, 1, 1),
        K(2, 2, 0) - xx * yy - 2 * xy * xy,
        K(2, 1, 1) - xx * yz - 2 * xy * xz,
        K(1, 2, 2),
        K(2, 2, 2) - xx * yy * zz - 2 * (xx * yz * yz + yy * xz * xz + zz * xy * xy) -
            8 * xy * xz * yz,
    };
    for (size_t k = 0; k < WH_COUNT(cumulants); k++) {
        cr_expect(fabs(cumulants[k]) < 1e-15, "cumulant %zu is %g", k, cumulants[k]);
    }
}

/* Feldhusen et al., eq. 8: p = (sum of the moving populations + s_0) / (4 sigma), sigma = 5/12. */
Test(collision, guo_takes_the_pressure_from_the_moving_populations) {
    load("bgk", &wh_d2q9, WH_GUO, WH_DOUBLE, 1);
    const wh_test_cell cell = wh_random_cell(audit, model),
                       after = wh_collide_one(&collider, &cell);
    double u[3];
    velocity_of(&cell, u);
    const double moving = wh_moment(&wh_d2q9, cell.f, -1, -1) - cell.f[0];
    const double pressure = (moving - 2. / 3 * (u[0] * u[0] + u[1] * u[1])) * 3 / 5;
    cr_expect(fabs(wh_moment(&wh_d2q9, after.f, -1, -1) / 3 - pressure) < 1e-16);
}

/* Weights rounded each for itself would give 3e-8; the noise of this mean is about 1e-9. */
Test(collision, single_precision_has_no_friction) {
    const wh_lattice *const lattices[] = {&wh_d2q9, &wh_d3q19, &wh_d3q27};
    for (size_t l = 0; l < WH_COUNT(lattices); l++) {
        load("bgk", lattices[l], WH_INCOMPRESSIBLE, WH_SINGLE, 0.55);
        double work = 0, energy = 0;
        for (int n = 0; n < 20000; n++) {
            const wh_test_cell cell = wh_random_cell(audit, model);
            const wh_test_cell after = wh_collide_one(&collider, &cell);
            const double u = wh_moment(model->flow, cell.f, 0, -1);
            work += u * (wh_moment(model->flow, after.f, 0, -1) - u);
            energy += u * u;
        }
        cr_expect(fabs(work / energy) < 1e-8, "%s: %g", lattices[l]->name, work / energy);
    }
}

/* A periodic flow that varies only with x + slope * y is a ring of cells. */
enum { RING = 32 };

static void advance_ring(wh_test_cell ring[RING], int slope, int steps) {
    for (int step = 0; step < steps; step++) {
        wh_test_cell after[RING];
        wh_collide_batch(&collider, RING, ring, after);
        for (int q = 0; q < model->flow->q; q++) {
            const int shift = RING + model->flow->c[q][0] + slope * model->flow->c[q][1];
            for (int k = 0; k < RING; k++) ring[(k + shift) % RING].f[q] = after[k].f[q];
        }
    }
}

static double shear_wave_size(const wh_test_cell ring[RING]) {
    double sum = 0, u[3];
    for (int k = 0; k < RING; k++) {
        velocity_of(&ring[k], u);
        sum += pow(u[0] - u[1], 2);
    }
    return sqrt(sum);
}

static double diagonal_decay(double drift) {
    wh_test_cell ring[RING] = {0};
    for (int k = 0; k < RING; k++) {
        const double wave = 1e-5 * sin(2 * M_PI * k / RING);
        wh_equilibrium(model, 0, (double[]){drift + wave, drift - wave, 0}, ring[k].f);
    }
    advance_ring(ring, 1, 100);
    const double before = shear_wave_size(ring);
    advance_ring(ring, 1, 200);
    return log(before / shear_wave_size(ring));
}

/* Without the correction, the viscosity of this wave is 9/2 u^2 = 4.5% too low. */
Test(collision, cumulant_has_one_viscosity_in_any_frame) {
    load("cumulant", &wh_d3q27, WH_INCOMPRESSIBLE, WH_DOUBLE, 0.6);
    const double ratio = diagonal_decay(0.1) / diagonal_decay(0);
    cr_expect(fabs(ratio - 1) < 0.003, "%g", ratio);
    load("regularized", &wh_d3q27, WH_INCOMPRESSIBLE, WH_DOUBLE, 0.6);
    const double uncorrected = diagonal_decay(0.1) / diagonal_decay(0);
    cr_expect(fabs(uncorrected - 0.955) < 0.003, "%g", uncorrected);
}

/* mrt with odd_rate = 1.7 would let such noise grow by 0.2% in each step. */
Test(collision, noise_on_a_stream_dies_down_near_tau_one_half) {
    static const char *const names[] = {"mrt", "regularized", "cumulant"};
    for (size_t n = 0; n < WH_COUNT(names); n++) {
        load(names[n], n == 2 ? &wh_d3q27 : &wh_d3q19, WH_INCOMPRESSIBLE, WH_DOUBLE, 0.5005);
        wh_test_cell ring[RING] = {0};
        for (int k = 0; k < RING; k++) {
            const double across = wh_audit_noise(audit, 1e-6);
            wh_equilibrium(model, 0, (double[]){0.1, across, 0}, ring[k].f);
        }
        advance_ring(ring, 0, 3000);
        for (int k = 0; k < RING; k++) {
            cr_expect(fabs(wh_moment(model->flow, ring[k].f, 1, -1)) < 1e-6, "%s", names[n]);
        }
    }
}
