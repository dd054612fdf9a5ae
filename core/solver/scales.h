/* The time step, and the lattice units that follow from it. */
#pragma once

#include "case/case.h"

#include <whorl/collision.h>

/** One level's lattice units, each as its size in the user's units. */
typedef struct wh_scales {
    double length, time;
    double velocity, acceleration;
    double pressure;  /* per unit of lattice density */
    double force;     /* per unit depth in 2D */
    double heat_flux; /* per lattice speed and degree */
    double heat_flow;
    wh_relaxation relaxation;
} wh_scales;

/** The finest step. `length` is the finest lattice length, and the lattice speed of the slowest
 *  level is `slowdown` times lower than the finest's. */
double wh_finest_step(const wh_case *spec, double length, double slowdown);

wh_scales wh_scales_of(const wh_case *spec, double length, double time);

/** The largest expected speed: the case's, or else what Mach 0.1 means in these units. */
double wh_expected_speed(const wh_case *spec, const wh_scales *slowest);
