#include "solver/blocks/block.h"
#include "solver/blocks/motion.h"
#include "solver/blocks/record.h"
#include "solver/blocks/remesh.h"
#include "solver/blocks/store.h"
#include "solver/cell.h"
#include "solver/relaxation.h"

#include <string.h>

typedef struct restart {
    wh_blocks *solver;
    const wh_archive *archive;
    wh_state_record saved, now;
    wh_error *err;
} restart;

static wh_status refuse(const restart *job, const char *where, const char *what) {
    return wh_fail(job->err, WH_BAD_INPUT,
                   "%s: cannot restart from %s: %s. Undo that change, or start afresh in another "
                   "--out folder",
                   where, wh_archive_path(job->archive), what);
}

static wh_status damaged(const restart *job, const char *record) {
    return wh_archive_senseless(job->archive, record, job->err);
}

static bool nearly(double a, double b, double scale) { return fabs(a - b) <= 1e-9 * scale; }

static const char *domain_change(const restart *job) {
    const wh_state_record *saved = &job->saved, *now = &job->now;
    if (saved->dimension != now->dimension) return "the domain's dimension has changed";
    if (!nearly(saved->coarse_cell, now->coarse_cell, now->coarse_cell)) {
        return "the coarsest cell has changed (to add a level, raise `levels` and halve `cell`)";
    }
    if (saved->levels > now->levels) return "`levels` is lower";
    for (int a = 0; a < 3; a++) {
        if (saved->coarse_cells[a] != now->coarse_cells[a])
            return "the domain's `size` has changed";
        if (!nearly(saved->origin[a], now->origin[a], now->coarse_cell))
            return "the domain's `origin` has changed";
        if (saved->periodic[a] != now->periodic[a]) return "`periodic` has changed";
        if (job->solver->spec->domain.block && saved->block[a] != now->block[a])
            return "`block` has changed";
    }
    return NULL;
}

static bool is_positive(double value) { return value > 0 && isfinite(value); }

static bool is_sensible(const wh_state_record *saved) {
    bool sensible = saved->levels >= 1 && saved->levels <= (int64_t)G_N_ELEMENTS(saved->level) &&
                    (saved->value_bytes == sizeof(float) || saved->value_bytes == sizeof(double)) &&
                    wh_is_stored_count(saved->tick) && wh_is_stored_count(saved->first_step) &&
                    wh_is_stored_count(saved->samples_in_mean) && isfinite(saved->first_time) &&
                    is_positive(saved->density);
    for (int a = 0; a < 3; a++) {
        const int64_t edge = saved->block[a];
        sensible &= a < saved->dimension ? edge >= 4 && edge <= 4096 && edge % 2 == 0 : edge == 1;
    }
    for (int l = 0; sensible && l < saved->levels; l++) {
        const wh_level_record *level = &saved->level[l];
        sensible = is_positive(level->length) && is_positive(level->time) &&
                   is_positive(level->tau) && isfinite(level->tau_heat);
    }
    return sensible;
}

static wh_status check_state(const restart *job) {
    const wh_state_record *saved = &job->saved, *now = &job->now;
    const wh_case *spec = job->solver->spec;
    if (!is_sensible(saved)) return damaged(job, "blocks");
    const char *change = domain_change(job);
    if (change) return refuse(job, spec->domain.where, change);
    if (saved->flow_q != now->flow_q) change = "the `lattice` has changed";
    if (saved->equilibrium_kind != now->equilibrium_kind) change = "the `equilibrium` has changed";
    if (saved->heat_rests != now->heat_rests) change = "the `lattice` of `heat` has changed";
    if (saved->heat_q != now->heat_q) change = "`heat` has been turned on or off";
    return change ? refuse(job, spec->path, change) : WH_OK;
}

static wh_status set_clock(const restart *job) {
    wh_blocks *solver = job->solver;
    const wh_state_record *saved = &job->saved;
    const double old_step = saved->level[saved->levels - 1].time;
    const double new_step = job->now.level[job->now.levels - 1].time;
    const bool same = old_step == new_step && saved->tick % solver->engine.substeps == 0;
    const double steps = (double)(saved->first_step + saved->tick) * old_step / new_step;
    if (!(steps < 0x1p53)) return damaged(job, "blocks");
    solver->tick = same ? saved->tick : 0;
    solver->first_time = saved->first_time + (same ? 0 : (double)saved->tick * old_step);
    solver->first_step = same ? saved->first_step : llround(steps);
    solver->samples_in_mean = saved->has_means ? saved->samples_in_mean : 0;
    return WH_OK;
}

static wh_status restore_bodies(const restart *job) {
    g_autofree wh_body_record *bodies = NULL;
    size_t bytes = 0;
    WH_TRY(wh_archive_read(job->archive, "blocks/bodies", (void **)&bodies, &bytes, job->err));
    if (bytes != job->solver->spec->boundary_count * sizeof *bodies) {
        return refuse(job, job->solver->spec->path, "a `boundary` has been added or removed");
    }
    for (size_t b = 0; b < bytes / sizeof *bodies; b++) {
        wh_body *body = &job->solver->bodies[b];
        memcpy(body->loads.force, bodies[b].force, sizeof bodies[b].force);
        memcpy(body->loads.torque, bodies[b].torque, sizeof bodies[b].torque);
        memcpy(body->loads.center, bodies[b].center, sizeof bodies[b].center);
        body->loads.heat_flow = bodies[b].heat_flow;
        body->loads.area = bodies[b].area;
        body->outflow_speed = bodies[b].outflow_speed;
    }
    return WH_OK;
}

/* Grows the saved forest level by level; nodes keep their numbers as it does. */
static wh_status regrow(const restart *job, const uint8_t *flags, size_t count) {
    wh_blocks *solver = job->solver;
    const int block[3] = {(int)job->saved.block[0], (int)job->saved.block[1],
                          (int)job->saved.block[2]};
    WH_TRY(wh_set_forest(
        solver, wh_forest_new(&solver->spec->domain, solver->model->dimension, block), job->err));
    for (int l = 1; l < job->saved.levels && (size_t)solver->forest->count <= count; l++) {
        g_autofree bool *refined = g_new(bool, solver->forest->count);
        for (int n = 0; n < solver->forest->count; n++) refined[n] = flags[n] != 0;
        wh_forest_balance(solver->forest, refined);
        WH_TRY(wh_set_forest(solver, wh_forest_adapted(solver->forest, refined), job->err));
    }
    return (size_t)solver->forest->count == count ? WH_OK : damaged(job, "blocks/forest");
}

/* From a level's saved units and relaxation times to its present ones. */
typedef struct conversion {
    bool needed;
    double velocity, density, density_shift, temperature_shift;
    double departure[2], ratio[2][WH_MAX_FLOW_Q * WH_MAX_FLOW_Q]; /* flow, heat */
} conversion;

static void find_conversion(const restart *job, int level, conversion *to) {
    const wh_state_record *saved = &job->saved, *now = &job->now;
    const wh_level_record *old = &saved->level[level], *new = &now->level[level];
    const wh_case *spec = job->solver->spec;
    to->departure[0] = new->time / old->time;
    to->departure[1] = new->length / old->length;
    to->velocity = to->departure[0] / to->departure[1];
    to->density = to->velocity * to->velocity * saved->density / now->density;
    to->density_shift = (saved->reference_pressure - now->reference_pressure) /
                        wh_level_scales(job->solver, level)->pressure;
    to->temperature_shift = saved->reference_temperature - now->reference_temperature;
    to->needed = old->time != new->time || old->length != new->length || old->tau != new->tau ||
                 old->tau_heat != new->tau_heat || to->density != 1 || to->density_shift != 0 ||
                 to->temperature_shift != 0;
    if (!to->needed) return;
    wh_relaxation_ratio(spec, false, old->tau, new->tau, to->ratio[0]);
    if (spec->model.heat)
        wh_relaxation_ratio(spec, true, old->tau_heat, new->tau_heat, to->ratio[1]);
}

static void convert(const wh_model *model, const conversion *to, double *f) {
    const wh_moments m =
        wh_moments_of(model->flow, model, &(wh_relaxation){0}, f, (double[3]){0}, false);
    double u[3], before[WH_MAX_POPULATIONS] = {0}, after[WH_MAX_POPULATIONS] = {0};
    for (int a = 0; a < 3; a++) u[a] = m.velocity[a] * to->velocity;
    wh_equilibrium(model, m.density, m.velocity, before);
    wh_equilibrium(model, m.density * to->density + to->density_shift, u, after);
    for (int q = 0; model->heat && q < model->heat->q; q++) {
        before[model->flow->q + q] = wh_heat_equilibrium(model->heat, q, m.temperature, m.velocity);
        after[model->flow->q + q] =
            wh_heat_equilibrium(model->heat, q, m.temperature + to->temperature_shift, u);
    }
    for (int heat = 0; heat <= (model->heat != NULL); heat++) {
        const int first = heat * model->flow->q, count = heat ? model->heat->q : model->flow->q;
        for (int k = 0; k < count * count; k++) {
            const int j = first + k % count;
            after[first + k / count] +=
                to->departure[heat] * to->ratio[heat][k] * (f[j] - before[j]);
        }
    }
    memcpy(f, after, model->populations * sizeof *f);
}

static wh_status restore_leaf(const restart *job, wh_block *block, const conversion *to) {
    const wh_blocks *solver = job->solver;
    const size_t cells = block->layout->cells, value = job->saved.value_bytes;
    const size_t means_at = sizeof(wh_leaf_header) + solver->model->populations * cells * value;
    const size_t mean_bytes = job->saved.has_means ? WH_MEAN_COUNT * cells * sizeof(double) : 0;
    char name[WH_RECORD_NAME];
    wh_leaf_record_name(wh_node_of(solver, block), name);
    g_autofree char *record = NULL;
    size_t bytes = 0;
    /* The file has been verified, so a leaf that it lacks was inside a body. */
    const bool found =
        wh_archive_read(job->archive, name, (void **)&record, &bytes, job->err) == WH_OK;
    if (!found && block->fluid_cells == 0) return WH_OK;
    if (found && bytes != means_at + mean_bytes) return damaged(job, name);
    if (!found || *(wh_leaf_header *)(void *)record != wh_hash_of_solids(solver, block)) {
        return refuse(job, solver->spec->path, "the shape or place of a `boundary` has changed");
    }
    for (size_t cell = 0; cell < cells; cell++) {
        double f[WH_MAX_POPULATIONS] = {0};
        for (int q = 0; q < solver->model->populations; q++) {
            f[q] = wh_load(record + sizeof(wh_leaf_header), value, (ptrdiff_t)(q * cells + cell));
        }
        if (to->needed) convert(solver->model, to, f);
        wh_block_write(solver, block, cell, f);
    }
    if (block->mean) memcpy(block->mean, record + means_at, mean_bytes);
    return WH_OK;
}

static wh_status restore_leaves(const restart *job) {
    const wh_blocks *solver = job->solver;
    g_autofree conversion *to = g_new(conversion, 1);
    for (int l = 0; l < job->saved.levels; l++) {
        find_conversion(job, l, to);
        for (int b = solver->levels[l].first_block; b < solver->levels[l].end_block; b++) {
            WH_TRY(restore_leaf(job, solver->blocks[b], to));
        }
    }
    return WH_OK;
}

static wh_status read_shared(restart *job, uint8_t **flags, size_t *count) {
    g_autofree void *state = NULL;
    size_t bytes = 0;
    if (wh_archive_read(job->archive, "blocks", &state, &bytes, job->err) != WH_OK) {
        return refuse(job, job->solver->spec->domain.where, "it is of a run on triangles");
    }
    if (bytes != sizeof job->saved) return damaged(job, "blocks");
    memcpy(&job->saved, state, bytes);
    WH_TRY(check_state(job));
    WH_TRY(restore_bodies(job));
    return wh_archive_read(job->archive, "blocks/forest", (void **)flags, count, job->err);
}

wh_status wh_blocks_restore(wh_blocks *solver, const wh_archive *archive, bool *altered,
                            wh_error *err) {
    restart job = {
        .solver = solver, .archive = archive, .now = wh_describe_state(solver), .err = err};
    g_autofree uint8_t *flags = NULL;
    size_t count = 0;
    WH_TRY(wh_agree(read_shared(&job, &flags, &count), err));
    WH_TRY(set_clock(&job));
    wh_motion_start(solver);
    WH_TRY(regrow(&job, flags, count));
    wh_make_blocks(solver);
    *altered = job.saved.levels != job.now.levels;
    return wh_agree(restore_leaves(&job), err);
}
