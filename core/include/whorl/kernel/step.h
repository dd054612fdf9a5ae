/* Part of <whorl/kernel.h>: all that happens to a vector of cells, around the plugin's wh_relax().
 */
#define WH_HEAT_Q (2 * WH_D + 1)

/** What is the same in all cells of a call. */
#define wh_constants WH_PER_PASS(wh_constants)
typedef struct wh_constants {
    wh_vec tau, omega, eddy; /* eddy = 18 C_s^2 */
    wh_vec half_acceleration[WH_D], half_buoyancy[WH_D];
    wh_vec omega_heat, rest_weight, moving_weight;
} wh_constants;

#define wh_constants_of WH_PER_PASS(wh_constants_of)
WH_INLINE wh_constants wh_constants_of(const wh_relaxation *relaxation, const wh_lattice *heat) {
    wh_constants constants;
    constants.tau = wh_splat(relaxation->tau);
    constants.omega = wh_splat(1 / relaxation->tau);
    constants.eddy = wh_splat(18 * relaxation->smagorinsky * relaxation->smagorinsky);
    WH_EACH_AXIS (a) {
        constants.half_acceleration[a] = wh_splat(relaxation->acceleration[a] / 2);
        constants.half_buoyancy[a] = wh_splat(relaxation->buoyancy[a] / 2);
    }
    constants.omega_heat = wh_splat(heat ? 1 / relaxation->tau_heat : 1);
    constants.moving_weight = wh_splat(heat ? heat->w[1] : 0);
    /* In this order nothing is rounded, so the weights add up to exactly 1 and heat is kept. */
    constants.rest_weight =
        (1 - 4 * constants.moving_weight) - 2 * (WH_D - 2) * constants.moving_weight;
    return constants;
}

/** Sets all but the stress and the rates, for cells on which no force acts. */
#define wh_find_flow WH_PER_PASS(wh_find_flow)
WH_INLINE void wh_find_flow(wh_cell *cell, wh_equilibrium_kind kind) {
    cell->density = cell->f[0] + wh_moving_sum(cell->f, -1);
    cell->inertia = wh_splat(1);
    WH_EACH_AXIS (a) cell->u[a] = cell->momentum[a] = wh_first_moment(cell->f, a);
    cell->half_force.scalar = WH_ZERO;
    WH_EACH_AXIS (a) cell->half_force.vector[a] = WH_ZERO;
    WH_EACH (k, WH_TENSOR) cell->half_force.tensor[k] = WH_ZERO;
    if (kind == WH_COMPRESSIBLE) {
        cell->inertia += cell->density;
        const wh_vec volume = 1 / cell->inertia;
        WH_EACH_AXIS (a) cell->u[a] *= volume;
    }
}

/** Half of the force term of Guo, Zheng & Shi, Phys. Rev. E 65, 046308 (2002). Adding it before
 *  and after any collision gives each moment its factor 1 - rate / 2. */
#define wh_find_force WH_PER_PASS(wh_find_force)
WH_INLINE void wh_find_force(wh_cell *cell, const wh_vec half_acceleration[WH_D]) {
    wh_series *half = &cell->half_force;
    WH_EACH_AXIS (a) {
        half->vector[a] = cell->inertia * half_acceleration[a];
        cell->momentum[a] += half->vector[a];
        cell->u[a] += half_acceleration[a];
    }
    WH_EACH (k, WH_TENSOR) {
        const int a = WH_ROW(k), b = WH_COLUMN(k);
        half->tensor[k] = half->vector[a] * cell->u[b] + half->vector[b] * cell->u[a];
    }
}

#define wh_add_half_force WH_PER_PASS(wh_add_half_force)
WH_INLINE void wh_add_half_force(wh_cell *cell) {
    wh_vec half[WH_Q];
    wh_expand(&cell->half_force, half);
    WH_EACH_DIRECTION (q) cell->f[q] += half[q];
}

/** Guo, Shi & Wang's model (Feldhusen et al. 2016, eq. 8): the pressure is that of the equilibrium
 *  which has the same sum of moving populations, and f_0 is that equilibrium's. */
#define wh_replace_rest WH_PER_PASS(wh_replace_rest)
WH_INLINE void wh_replace_rest(const void *config, wh_cell *cell) {
    const wh_vec moving = wh_moving_sum(cell->f, -1);
    wh_vec feq[WH_Q];
    cell->density = WH_ZERO;
    WH_EQUILIBRIUM(config, cell, feq);
    cell->density = (moving - wh_even_part(&cell->half_force, 0) + feq[0]) *
                    (wh_real)(1 / (1 - WH_LATTICE.w[0]));
    cell->f[0] = cell->density - moving;
}

/** For an f that does not hold the force yet. */
#define wh_find_stress WH_PER_PASS(wh_find_stress)
WH_INLINE void wh_find_stress(wh_cell *cell) {
    WH_EACH (k, WH_TENSOR) {
        const int a = WH_ROW(k), b = WH_COLUMN(k);
        cell->stress[k] = wh_second_moment(cell->f, a, b) + cell->half_force.tensor[k] -
                          cell->momentum[a] * cell->u[b];
        if (a == b) cell->stress[k] -= (wh_real)(1. / 3) * cell->density;
    }
}

/** Smagorinsky's viscosity C_s^2 sqrt(2 S:S), with S = -3 stress / (2 rho tau), solved for tau. */
#define wh_add_eddy_viscosity WH_PER_PASS(wh_add_eddy_viscosity)
WH_INLINE void wh_add_eddy_viscosity(wh_cell *cell, wh_vec eddy, wh_equilibrium_kind kind) {
    wh_vec square = WH_ZERO;
    WH_EACH (k, WH_TENSOR) square += (k < WH_D ? 2.f : 4.f) * cell->stress[k] * cell->stress[k];
    if (kind == WH_COMPRESSIBLE) eddy /= cell->inertia;
    cell->tau = (cell->tau + wh_sqrt(cell->tau * cell->tau + eddy * wh_sqrt(square))) / 2;
    cell->omega = 1 / cell->tau;
}

/** BGK towards wh_heat_equilibrium(), in which w / cs^2 is 1/2 on every heat lattice. */
#define wh_relax_heat WH_PER_PASS(wh_relax_heat)
WH_INLINE void wh_relax_heat(const wh_constants *constants, wh_vec temperature,
                             const wh_vec u[WH_D], wh_vec g[WH_HEAT_Q]) {
    const wh_vec keep = 1 - constants->omega_heat, gain = constants->omega_heat * temperature;
    const wh_vec even = constants->moving_weight * gain;
    g[0] = keep * g[0] + constants->rest_weight * gain;
    WH_EACH_AXIS (a) {
        const wh_vec odd = 0.5f * gain * u[a];
        g[2 * a + 1] = keep * g[2 * a + 1] + (even + odd);
        g[2 * a + 2] = keep * g[2 * a + 2] + (even - odd);
    }
}

#define wh_relax_flow WH_PER_PASS(wh_relax_flow)
WH_INLINE void wh_relax_flow(const void *config, wh_physics physics, const wh_constants *constants,
                             wh_cell *cell) {
    if (physics.equilibrium_kind == WH_GUO) wh_replace_rest(config, cell);
    wh_find_stress(cell);
    cell->tau = constants->tau;
    cell->omega = constants->omega;
    if (physics.smagorinsky) wh_add_eddy_viscosity(cell, constants->eddy, physics.equilibrium_kind);
    cell->force_is_due = physics.forced && WH_LINEAR;
    if (physics.forced && !WH_LINEAR) wh_add_half_force(cell);
    wh_relax(config, cell);
    if (physics.forced && !WH_LINEAR) wh_add_half_force(cell);
}

/** Collides the WH_LANES cells from `at` on. */
#define wh_step WH_PER_PASS(wh_step)
WH_INLINE void wh_step(const void *config, wh_physics physics, const wh_constants *constants,
                       const wh_cells *cells, size_t at) {
    wh_cell cell;
    wh_vec g[WH_HEAT_Q] = {{0}}, temperature = WH_ZERO;
    WH_EACH_DIRECTION (q) cell.f[q] = wh_load(cells->in[q], at);
    wh_find_flow(&cell, physics.equilibrium_kind);
    if (physics.heat) {
        WH_EACH (q, WH_HEAT_Q) g[q] = wh_load(cells->in[WH_Q + q], at);
        temperature = g[0];
        WH_EACH_AXIS (a) temperature += g[2 * a + 1] + g[2 * a + 2];
    }
    if (physics.forced) {
        wh_vec half[WH_D];
        WH_EACH_AXIS (a) {
            half[a] = constants->half_acceleration[a] + constants->half_buoyancy[a] * temperature;
            if (physics.force_field) half[a] += 0.5f * wh_load(cells->acceleration_field[a], at);
        }
        wh_find_force(&cell, half);
    }
    if (physics.heat) {
        wh_relax_heat(constants, temperature, cell.u, g);
        WH_EACH (q, WH_HEAT_Q) wh_store(cells->out[WH_Q + q], at, g[q]);
    }
    wh_relax_flow(config, physics, constants, &cell);
    WH_EACH_DIRECTION (q) wh_store(cells->out[q], at, cell.f[q]);
}
