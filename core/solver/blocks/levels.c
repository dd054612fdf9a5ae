#include "solver/blocks/levels.h"

#include "solver/blocks/wavefront.h"
#include "solver/relaxation.h"

#include <math.h>

static const double *ratio_matrix(wh_blocks *solver, bool heat, double from, double to) {
    if (from == to || (heat && !solver->model->heat)) return NULL;
    double *matrix = WH_TAKE(&solver->memory, double, (size_t)WH_MAX_FLOW_Q *WH_MAX_FLOW_Q);
    return wh_relaxation_ratio(solver->spec, heat, from, to, matrix) ? matrix : NULL;
}

static wh_level_change change_between(wh_blocks *solver, int from_level, int to_level) {
    const wh_scales *from = wh_level_scales(solver, from_level),
                    *to = wh_level_scales(solver, to_level);
    const wh_relaxation *old = &from->relaxation, *new = &to->relaxation;
    return (wh_level_change){.struct_size = sizeof(wh_level_change),
                             .tau_from = old->tau,
                             .tau_to = new->tau,
                             .tau_heat_from = old->tau_heat,
                             .tau_heat_to = new->tau_heat,
                             .time_scale = to->time / from->time,
                             .flow_ratio = ratio_matrix(solver, false, old->tau, new->tau),
                             .heat_ratio =
                                 ratio_matrix(solver, true, old->tau_heat, new->tau_heat)};
}

static const char *coupling_fault(const wh_streaming_vtable *vtable, const wh_coupling *coupling) {
    const int ratio = coupling->time_ratio;
    if (ratio != 1 && ratio != 2 && ratio != 4) return "its time_ratio is not 1, 2 or 4";
    if (ratio == 1 && !(vtable->stream && vtable->flux_weights)) {
        return "time_ratio 1 needs the slots `stream` and `flux_weights`";
    }
    if (ratio == 1 && vtable->coalesce) return "`coalesce` needs a time_ratio above 1";
    if (coupling->coarse_ghosts && !vtable->merge) return "coarse ghosts need the slot `merge`";
    if (!coupling->coarse_ghosts && !vtable->coalesce)
        return "it needs coarse ghosts or the slot `coalesce`";
    return NULL;
}

wh_status wh_levels_start(wh_blocks *solver, wh_error *err) {
    const wh_case *spec = solver->spec;
    wh_engine *engine = &solver->engine;
    solver->coupling = (wh_coupling){.struct_size = sizeof(wh_coupling)};
    solver->streaming->describe(spec->streaming.config, &solver->coupling);
    const char *fault = coupling_fault(solver->streaming, &solver->coupling);
    if (fault) {
        return wh_fail(err, WH_BAD_INPUT, "%s: the streaming plugin '%s' is faulty: %s",
                       spec->streaming.where, spec->streaming.plugin->name, fault);
    }
    /* With one step for all levels there is one set of lattice units too: the finest level's. */
    const int ratio = solver->coupling.time_ratio, growth = MIN(ratio, 2),
              finest = engine->levels - 1;
    const double step =
        wh_finest_step(spec, spec->domain.cell, pow((double)ratio / growth, finest));
    for (int l = finest; l >= 0; l--) {
        wh_level *level = &solver->levels[l];
        level->ticks = l == finest ? 1 : ratio * level[1].ticks;
        level->courant = ratio == 1 ? ldexp(1, l - finest) : 1;
        level->flux_weights[0] = 1;
        if (level->courant < 1) {
            solver->streaming->flux_weights(spec->streaming.config, level->courant,
                                            level->flux_weights);
        }
        engine->scales[l] = wh_scales_of(spec, spec->domain.cell * pow(growth, finest - l),
                                         step * (double)level->ticks);
    }
    for (int l = 1; l <= finest; l++) {
        solver->levels[l].from_coarser = change_between(solver, l - 1, l);
        solver->levels[l].to_coarser = change_between(solver, l, l - 1);
    }
    engine->substeps = solver->levels[0].ticks;
    solver->speed = wh_expected_speed(spec, &engine->scales[0]);
    return WH_OK;
}

static double blocks_in(const wh_domain *domain, const int block[3]) {
    double count = 1;
    for (int a = 0; a < 3; a++) count *= ceil((double)domain->coarse_cells[a] / block[a]);
    return count;
}

/* Faces across x cost the most, as their cells are not in a row; so blocks are long in x. They are
 * as large as leaves enough of them to share out. */
static void choose_uniform_block(const wh_case *spec, int block[3]) {
    const int enough = spec->model.dimension == 2 ? 8 : 16;
    static const int sizes[][3] = {{256, 32, 1},  {256, 16, 1},  {128, 16, 1},  {64, 16, 1},
                                   {32, 16, 1},   {192, 48, 48}, {192, 32, 32}, {192, 16, 32},
                                   {192, 16, 16}, {64, 16, 16},  {32, 8, 16}};
    for (size_t k = 0; k < G_N_ELEMENTS(sizes); k++) {
        if ((sizes[k][2] > 1) != (spec->model.dimension == 3)) continue;
        for (int a = 0; a < 3; a++) block[a] = sizes[k][a];
        if (blocks_in(&spec->domain, block) >= enough) return;
    }
}

void wh_choose_block(const wh_blocks *solver, int block[3]) {
    const wh_case *spec = solver->spec;
    const wh_domain *domain = &spec->domain;
    if (!domain->block && wh_wavefront_block(solver, block)) return;
    if (!domain->block && domain->levels == 1) {
        choose_uniform_block(spec, block);
        return;
    }
    /* Larger blocks update faster, and smaller ones follow the flow more closely. */
    int64_t shortest = INT64_MAX, longest = 0; /* in finest cells */
    for (int a = 0; a < spec->model.dimension; a++) {
        shortest = MIN(shortest, domain->coarse_cells[a] << (domain->levels - 1));
        longest = MAX(longest, domain->coarse_cells[a] << (domain->levels - 1));
    }
    const bool large = spec->model.dimension == 2 && shortest >= 1024;
    const int edge = domain->block ? domain->block : longest <= 64 ? 8 : large ? 32 : 16;
    for (int a = 0; a < 3; a++) block[a] = a < spec->model.dimension ? edge : 1;
}
