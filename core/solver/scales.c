#include "solver/scales.h"

#include <math.h>

static const double default_mach = 0.1;

double wh_finest_step(const wh_case *spec, double length, double slowdown) {
    const wh_timing *time = &spec->time;
    const double cs2 = spec->model.flow->cs2;
    if (time->step > 0) return time->step;
    if (time->tau > 0) return cs2 * (time->tau - 0.5) * length * length / spec->viscosity;
    const double mach = time->mach > 0 ? time->mach : default_mach;
    return mach * sqrt(cs2) * length / (time->speed * slowdown);
}

wh_scales wh_scales_of(const wh_case *spec, double length, double time) {
    const wh_model *model = &spec->model;
    const double velocity = length / time, area = pow(length, model->dimension - 1);
    const double heat_flux = spec->density * spec->heat.capacity * velocity;
    wh_scales scales = {
        .length = length,
        .time = time,
        .velocity = velocity,
        .acceleration = velocity / time,
        .pressure = spec->density * velocity * velocity * model->flow->cs2,
        .force = spec->density * velocity * velocity * area,
        .heat_flux = heat_flux,
        .heat_flow = heat_flux * area,
        .relaxation = {.struct_size = sizeof(wh_relaxation),
                       .tau = 0.5 + spec->viscosity / (model->flow->cs2 * velocity * length),
                       .tau_heat = 1,
                       .smagorinsky = spec->smagorinsky,
                       .forced = spec->acceleration.function != NULL},
    };
    wh_relaxation *relaxation = &scales.relaxation;
    if (model->heat) {
        relaxation->tau_heat =
            0.5 + spec->heat.diffusivity / (model->heat->cs2 * velocity * length);
    }
    for (int a = 0; a < model->dimension; a++) {
        if (!spec->acceleration.function) {
            relaxation->acceleration[a] = spec->acceleration.constant[a] / scales.acceleration;
        }
        if (model->heat) {
            relaxation->buoyancy[a] =
                -spec->heat.gravity[a] * spec->heat.expansion / scales.acceleration;
        }
        relaxation->forced |= relaxation->acceleration[a] != 0 || relaxation->buoyancy[a] != 0;
    }
    return scales;
}

double wh_expected_speed(const wh_case *spec, const wh_scales *slowest) {
    if (spec->time.speed > 0) return spec->time.speed;
    return default_mach * sqrt(spec->model.flow->cs2) * slowest->velocity;
}
