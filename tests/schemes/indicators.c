/* Each indicator on a flow for which its formula can be worked out by hand: with y = 0.25 + 0.1 j,
 *     u = (y^2, 3 x, 0) at x = 0.1 i,    vorticity 3 - 2 y,    strain rate 3 + 2 y. */
#include "case/plugin_file.h"
#include "support.h"

#include <math.h>
#include <stdlib.h>
#include <whorl/indicator.h>

enum { EDGE = 4, PITCH = EDGE + 2, AREA = PITCH * PITCH, ORIGIN = PITCH + 1 };
static const double cell = 0.1;

/* The value in cell (1, j). `choice` is for the first parameter, or NULL. */
static double value_of(const char *name, const char *choice, int j, double scale) {
    static double zero[AREA], u[AREA], v[AREA], du_dy[AREA], dv_dx[AREA], values[AREA],
        work[3][AREA];
    static uint8_t fluid[AREA];
    for (int at = 0; at < AREA; at++) {
        const int column = at % PITCH - 1, row = at / PITCH - 1;
        const double y = 0.25 + cell * row;
        fluid[at] = 1;
        u[at] = scale * y * y;
        v[at] = scale * 3 * cell * column;
        du_dy[at] = scale * 2 * y;
        dv_dx[at] = scale * 3;
    }
    const wh_block_fields block = {
        .struct_size = sizeof block,
        .dimension = 2,
        .size = {EDGE, EDGE, 1},
        .stride = {1, PITCH, AREA},
        .cell = cell,
        .speed = 2,
        .length = 1,
        .fluid = fluid + ORIGIN,
        .velocity = {u + ORIGIN, v + ORIGIN},
        .pressure = zero + ORIGIN,
        .gradient = {{zero + ORIGIN, du_dy + ORIGIN}, {dv_dx + ORIGIN, zero + ORIGIN}},
    };
    wh_plugin_file *file = NULL;
    wh_error err;
    const char *path = test_built(test_format("plugins/indicators/%s.so", name));
    cr_assert(wh_plugin_open(path, &file, &err) == WH_OK, "%s", err.message);
    void *config = wh_plugin_config(&file->plugin);
    for (int k = 0; choice && file->plugin.params->choices[k]; k++) {
        if (g_str_equal(file->plugin.params->choices[k], choice)) {
            wh_param_store(file->plugin.params, config, k);
        }
    }
    const wh_indicator_vtable *vtable = file->plugin.vtable;
    vtable->evaluate(config, &block, values + ORIGIN,
                     (double *[]){work[0] + ORIGIN, work[1] + ORIGIN, work[2] + ORIGIN});
    free(config);
    wh_plugin_close(file);
    return values[ORIGIN + 1 + j * PITCH];
}

Test(indicator, values_follow_their_formulas) {
    const struct {
        const char *name, *choice;
        int j;
        double scale, wanted;
    } rows[] = {
        {"vorticity", NULL, 1, -1, 2.3},
        {"q_criterion", NULL, 1, 1, (2.3 * 2.3 - 3.7 * 3.7) / 4},
        {"q_criterion", "ratio", 1, 1, 2.3 * 2.3 / (3.7 * 3.7)},
        {"q_criterion", "ratio", 1, 1e-6, 2.3e-6 * 2.3e-6 / (0.02 * 0.02)}, /* the floor */
        {"relative_vorticity", NULL, 1, 1, 0.2 / 2.3},
        {"relative_vorticity", NULL, 0, 1, 0.2 / 2.5}, /* one-sided at the block's edge */
        {"relative_vorticity", NULL, 1, 1e-6, 0.2e-6 / 0.2},
        {"scaled_gradient", NULL, 1, 1, 0.3},
        {"scaled_gradient", "ux", 3, 1, 0.65 * 0.65 - 0.55 * 0.55}, /* into the halo */
        {"scaled_gradient", "speed", 1, 1, hypot(0.45 * 0.45, 0.6) - hypot(0.35 * 0.35, 0.3)},
        {"scaled_gradient", "pressure", 1, 1, 0},
        {"scaled_gradient", "vorticity", 0, 1, 0.2},
        {"scaled_gradient", "strain_rate", 3, 1, 0.2},
        {"scaled_gradient", "q", 1, 1, 0.6},
    };
    for (size_t k = 0; k < WH_COUNT(rows); k++) {
        const double got = value_of(rows[k].name, rows[k].choice, rows[k].j, rows[k].scale);
        cr_expect(fabs(got - rows[k].wanted) <= 1e-12 * fabs(rows[k].wanted), "row %zu: %g, not %g",
                  k, got, rows[k].wanted);
    }
}
