/* Populations from velocity, pressure and temperature. */
#include "solver/triangles/state.h"

#include <string.h>

static void stored_fields(const void *context, size_t site, double fields[WH_BASIC_COUNT]) {
    memcpy(fields, (const double *)context + site * WH_BASIC_COUNT, sizeof(double[WH_BASIC_COUNT]));
}

/* To first order in the Chapman-Enskog expansion, and less the half force that the collision adds:
 *     f = feq - w rho (tau (c c - cs^2) : grad u + c . a / 2) / cs^2
 *     g = geq - w tau_heat c . grad T */
static void set_site(wh_triangle_solver *solver, size_t site, const double *fields,
                     double slope[WH_BASIC_COUNT][2]) {
    const wh_case *spec = solver->engine.spec;
    const wh_model *model = &spec->model;
    const wh_scales *scales = &solver->engine.scales[0];
    const double u[3] = {fields[WH_BASIC_UX] / scales->velocity,
                         fields[WH_BASIC_UY] / scales->velocity, 0};
    const double density =
        (fields[WH_BASIC_PRESSURE] - spec->reference_pressure) / scales->pressure;
    const double temperature =
        model->heat ? fields[WH_BASIC_TEMPERATURE] - spec->heat.reference : 0;
    double f[WH_TRIANGLE_Q], acceleration[3];
    wh_equilibrium(model, density, u, f);
    wh_total_acceleration(solver, site, temperature, acceleration);
    for (int q = 0; q < WH_TRIANGLE_Q; q++) {
        const int *c = wh_d2q9.c[q];
        double strain = 0;
        for (int a = 0; a < 2; a++) {
            for (int b = 0; b < 2; b++) {
                strain += (c[a] * c[b] - (a == b) * wh_d2q9.cs2) * slope[a][b] * scales->time;
            }
        }
        const double excess =
            scales->relaxation.tau * strain + wh_along(&wh_d2q9, q, acceleration) / 2;
        solver->f[q][site] =
            f[q] - wh_d2q9.w[q] * wh_inertia(model, density) * excess / wh_d2q9.cs2;
    }
    const double *warming = slope[WH_BASIC_TEMPERATURE];
    const double rise[3] = {warming[0] * scales->length, warming[1] * scales->length, 0};
    for (int q = 0; model->heat && q < model->heat->q; q++) {
        solver->f[WH_TRIANGLE_Q + q][site] =
            wh_heat_equilibrium(model->heat, q, temperature, u) -
            model->heat->w[q] * scales->relaxation.tau_heat * wh_along(model->heat, q, rise);
    }
}

void wh_start_from_fields(wh_triangle_solver *solver, const double (*fields)[WH_BASIC_COUNT]) {
#pragma omp parallel for
    for (size_t site = 0; site < solver->mesh->site_count; site++) {
        double slope[WH_BASIC_COUNT][2];
        wh_site_slopes(solver->mesh, site, stored_fields, fields, slope);
        set_site(solver, site, fields[site], slope);
    }
}

wh_status wh_start_from_case(wh_triangle_solver *solver, wh_error *err) {
    const wh_case *spec = solver->engine.spec;
    const size_t sites = solver->mesh->site_count;
    const struct {
        const wh_field *field;
        size_t first, components;
        double otherwise;
    } sources[] = {
        {&spec->initial_velocity, WH_BASIC_UX, 2, 0},
        {&spec->initial_pressure, WH_BASIC_PRESSURE, 1, spec->reference_pressure},
        {&spec->initial_temperature, WH_BASIC_TEMPERATURE, 1, spec->heat.reference},
    };
    g_autofree double *fields = g_new(double, WH_BASIC_COUNT *sites);
    g_autofree double *values = g_new(double, 2 * sites);
    for (size_t s = 0; s < WH_COUNT(sources); s++) {
        const wh_field *field = sources[s].field;
        const size_t components = sources[s].components;
        if (field->given) {
            WH_TRY(wh_field_evaluate(field, sites, (const double(*)[3])solver->site_position,
                                     solver->engine.time, values, err));
        }
        for (size_t k = 0; k < components * sites; k++) {
            fields[k / components * WH_BASIC_COUNT + sources[s].first + k % components] =
                field->given ? values[k] : sources[s].otherwise;
        }
    }
    for (size_t k = 0; k < 2 * sites; k++) {
        const double speed = fabs(fields[k / 2 * WH_BASIC_COUNT + k % 2]);
        solver->engine.fastest_given = MAX(solver->engine.fastest_given, speed);
    }
    WH_TRY(wh_evaluate_acceleration(solver, err));
    wh_start_from_fields(solver, (const double(*)[WH_BASIC_COUNT])fields);
    return WH_OK;
}
