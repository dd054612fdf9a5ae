#include "solver/blocks/cell_arrays.h"
#include "solver/blocks/loads.h"
#include "solver/blocks/patches.h"

#include <stdlib.h>
#include <string.h>

enum { CELL_TABLE = 16384 }; /* more than WH_BATCH_LINKS * WH_MAX_TAPS, and a power of two */

typedef struct planner {
    const wh_home *home;
    size_t (*index_of)(const wh_home *home, const int cell[3]);
    GArray *batches, *moves;
    size_t link_count;
} planner;

/* The distinct cells that a batch taps. */
typedef struct cell_set {
    GArray *origins;
    uint16_t *table; /* 1 + an index into `origins`, by open addressing */
    size_t mask;
} cell_set;

static uint32_t add_cell(cell_set *set, const wh_origin *origin) {
    size_t at = (origin->cell * 2654435761U >> 8) + origin->node;
    for (;; at++) {
        uint16_t *entry = &set->table[at & set->mask];
        if (*entry == 0) {
            g_array_append_val(set->origins, *origin);
            *entry = (uint16_t)set->origins->len;
        }
        const wh_origin *known = &g_array_index(set->origins, wh_origin, *entry - 1);
        if (known->node == origin->node && known->cell == origin->cell &&
            known->producer == origin->producer) {
            return *entry - 1;
        }
    }
}

typedef enum tap_result { TAP_FOUND, TAP_NO_FLUID, TAP_OTHER_LEVEL } tap_result;

/* Leaves `tapped` alone unless the tap finds a cell that it may read. */
static tap_result find_tap(const wh_home *home, const wh_cut *cut, const wh_origin *own,
                           const wh_tap *tap, bool whole_cell, wh_origin *tapped) {
    const wh_blocks *solver = home->solver;
    const int *offset = tap->offset;
    if (offset[0] == 0 && offset[1] == 0 && offset[2] == 0) return TAP_FOUND;
    int from[3], to[3], end[3];
    for (int a = 0; a < 3; a++) {
        if (ABS(offset[a]) > WH_TAP_REACH) return TAP_NO_FLUID;
        from[a] = home->start[a] + cut->cell[a];
        to[a] = cut->cell[a] + offset[a];
        end[a] = from[a] + offset[a];
    }
    wh_cut wall;
    if (!wh_forest_wrap(solver->forest, home->level, end) ||
        wh_obstacle_towards(solver, &home->near, home->level, from, offset, &wall) ||
        wh_obstacle_towards(solver, &home->moving, home->level, from, offset, &wall)) {
        return TAP_NO_FLUID;
    }
    /* Outer ghosts are out of date sooner, and some are never in a state before the collision. */
    wh_origin found;
    if (!wh_find_cell(home, to, &found) || found.layer > own->layer + 1) return TAP_OTHER_LEVEL;
    const bool collided = solver->coupling.after_collision && found.producer != WH_LEAF;
    if (whole_cell && collided && !home->ghosts) return TAP_OTHER_LEVEL;
    *tapped = found;
    return TAP_FOUND;
}

/* A word per link, with a bit per tap. */
typedef struct tap_flags {
    uint32_t missing[WH_BATCH_LINKS], other_level[WH_BATCH_LINKS];
} tap_flags;

static void flag_tap(tap_flags *flags, size_t link, int bit, tap_result result) {
    flags->missing[link] |= (uint32_t)(result != TAP_FOUND) << bit;
    flags->other_level[link] |= (uint32_t)(result == TAP_OTHER_LEVEL) << bit;
}

static const uint32_t *keep_flags(wh_arena *arena, const uint32_t *flags, size_t count) {
    static const uint32_t none[WH_BATCH_LINKS];
    const size_t bytes = count * sizeof *flags;
    return memcmp(flags, none, bytes) == 0 ? none : wh_arena_copy(arena, flags, bytes);
}

/* `taps` is all zeros, or holds another link's. */
static void find_taps(const wh_blocks *solver, const wh_link_batch *batch, const wh_cut *cut,
                      wh_taps *taps) {
    const wh_boundary *boundary = &solver->spec->boundaries[batch->boundary];
    const wh_boundary_vtable *vtable = boundary->scheme.vtable;
    const wh_link_rule *rule = batch->heat ? &vtable->heat : &vtable->flow;
    const wh_link link = {.struct_size = sizeof link,
                          .direction = cut->direction,
                          .distance = cut->distance,
                          .normal = {cut->normal[0], cut->normal[1], cut->normal[2]},
                          .given = boundary->given,
                          .on_side = !boundary->shape,
                          .forced = batch->links.forced};
    while (taps->value_count > 0) taps->values[--taps->value_count] = (wh_tap){0};
    while (taps->cell_count > 0) taps->cells[--taps->cell_count] = (wh_tap){0};
    if (rule->plan) rule->plan(boundary->scheme.config, solver->model, &link, taps);
    taps->value_count = CLAMP(taps->value_count, 0, WH_MAX_TAPS);
    taps->cell_count = CLAMP(taps->cell_count, 0, WH_MAX_TAPS);
}

static void ask_value(const wh_home *home, const wh_link_batch *batch, const wh_origin *origin,
                      int population, size_t index) {
    const wh_model *model = home->solver->model;
    population = CLAMP(population, 0, model->populations - 1);
    if (batch->mirrored) population = wh_opposite_population(model, population);
    wh_ask_value(home, origin, population, batch->values_slot + index);
}

static void ask_for_taps(const wh_home *home, wh_link_batch *batch, const wh_cut *const *cuts) {
    const size_t count = batch->links.count;
    wh_taps taps = {.struct_size = sizeof taps};
    find_taps(home->solver, batch, cuts[0], &taps);
    const int value_count = taps.value_count, cell_count = taps.cell_count;
    const wh_post_name post = (wh_post_name)home->kind;
    batch->value_taps = value_count;
    batch->values_slot = wh_reserve(home, post, (1 + value_count) * count);
    tap_flags flags;
    uint32_t *cell_taps = WH_TAKE(home->arena, uint32_t, cell_count * count);
    cell_set cells = {g_array_new(FALSE, FALSE, sizeof(wh_origin)), NULL, 15};
    while (cells.mask < MIN(2 * cell_count * count, CELL_TABLE - 1)) {
        cells.mask = 2 * cells.mask + 1;
    }
    cells.table = g_new0(uint16_t, cells.mask + 1);
    const int first_population = batch->heat ? home->solver->model->flow->q : 0;
    for (size_t k = 0; k < count; k++) {
        wh_origin own;
        flags.missing[k] = flags.other_level[k] = 0;
        wh_find_cell(home, cuts[k]->cell, &own);
        ask_value(home, batch, &own, first_population + cuts[k]->direction, k);
        if (value_count + cell_count == 0) continue;
        find_taps(home->solver, batch, cuts[k], &taps);
        for (int t = 0; t < value_count; t++) {
            wh_origin tapped = own;
            flag_tap(&flags, k, t, find_tap(home, cuts[k], &own, &taps.values[t], false, &tapped));
            ask_value(home, batch, &tapped, taps.values[t].population, (1 + t) * count + k);
        }
        for (int t = 0; t < cell_count; t++) {
            wh_origin tapped = own;
            flag_tap(&flags, k, 16 + t,
                     find_tap(home, cuts[k], &own, &taps.cells[t], true, &tapped));
            cell_taps[t * count + k] = add_cell(&cells, &tapped);
        }
    }
    batch->links.missing = keep_flags(home->arena, flags.missing, count);
    batch->links.other_level = keep_flags(home->arena, flags.other_level, count);
    for (int t = 0; t < cell_count; t++) batch->links.cell[t] = cell_taps + t * count;
    batch->cell_count = cells.origins->len;
    batch->cell_stride = wh_stride(batch->cell_count);
    batch->cells_slot = wh_reserve(home, post, wh_cell_width(home->solver) * batch->cell_stride);
    for (guint c = 0; c < cells.origins->len; c++) {
        wh_ask_cell(home, &g_array_index(cells.origins, wh_origin, c), batch->cells_slot + c,
                    batch->cell_stride);
    }
    g_array_unref(cells.origins);
    g_free(cells.table);
}

static void find_edges(const wh_home *home, wh_link_batch *batch, const wh_cut *const *cuts) {
    const wh_blocks *solver = home->solver;
    const wh_boundary *boundaries = solver->spec->boundaries;
    wh_edge_link edges[2 * WH_BATCH_LINKS];
    for (uint32_t k = 0; k < batch->links.count; k++) {
        for (int a = 0; a < solver->model->dimension; a++) {
            if (solver->spec->domain.periodic[a] || a == boundaries[batch->boundary].side / 2) {
                continue;
            }
            const int end =
                home->start[a] + cuts[k]->cell[a] + solver->model->flow->c[cuts[k]->direction][a];
            if (end >= 0 && end < wh_extent(solver->forest, home->level, a)) continue;
            const wh_boundary *other = &boundaries[solver->side_boundary[2 * a + (end > 0)]];
            if (wh_is_open(other)) continue;
            edges[batch->edge_count++] = (wh_edge_link){k, other};
            batch->unsteady |= other->velocity.unsteady;
        }
    }
    batch->edges = wh_arena_copy(home->arena, edges, batch->edge_count * sizeof *edges);
}

static void describe_walls(const wh_home *home, wh_link_batch *batch, const wh_cut *const *cuts) {
    wh_blocks *solver = home->solver;
    const size_t count = batch->links.count;
    const bool on_side = batch->links.on_side;
    double column[WH_BATCH_LINKS];
    uint8_t *direction = WH_TAKE(home->arena, uint8_t, count);
    for (size_t k = 0; k < count; k++) {
        direction[k] = (uint8_t)cuts[k]->direction;
        column[k] = cuts[k]->distance;
    }
    batch->links.direction = direction;
    batch->links.distance = wh_link_column(solver, home->arena, column, count, on_side);
    for (int a = 0; a < 3; a++) {
        for (size_t k = 0; k < count; k++) column[k] = cuts[k]->normal[a];
        batch->links.normal[a] = wh_link_column(solver, home->arena, column, count, on_side);
    }
    const wh_boundary *boundary = &solver->spec->boundaries[batch->boundary];
    const bool varies = boundary->velocity.function || boundary->pressure.function ||
                        boundary->temperature.function || boundary->heat_flux.function;
    if (on_side && boundary->given & WH_GIVEN_VELOCITY) find_edges(home, batch, cuts);
    if (on_side && !varies && !batch->tallied && !wh_turns(boundary) && !batch->edge_count) return;
    double(*points)[3] = wh_arena_take(home->arena, count * sizeof *points);
    const double edge = wh_cell_edge(solver->forest, home->level);
    for (size_t k = 0; k < count; k++) {
        const int *cell = cuts[k]->cell, *start = home->start;
        const int global[3] = {start[0] + cell[0], start[1] + cell[1], start[2] + cell[2]};
        wh_cell_center(solver->forest, home->level, global, points[k]);
        for (int a = 0; a < 3; a++) {
            points[k][a] += cuts[k]->distance * edge * solver->model->flow->c[direction[k]][a];
        }
    }
    batch->points = (const double(*)[3])points;
}

static void add_batch(planner *plan, const wh_cut *const *cuts, size_t count, bool heat,
                      bool mirrored) {
    const wh_home *home = plan->home;
    const wh_blocks *solver = home->solver;
    const wh_model *model = solver->model;
    const wh_boundary *boundary = &solver->spec->boundaries[cuts[0]->boundary];
    const wh_relaxation *relaxation = &wh_level_scales(solver, home->level)->relaxation;
    wh_link_batch batch = {
        .boundary = cuts[0]->boundary,
        .level = home->level,
        .heat = heat,
        .mirrored = mirrored,
        .unsteady = wh_is_unsteady(boundary),
        .tallied = !home->ghosts && solver->bodies[cuts[0]->boundary].tally >= 0,
        .links = {.struct_size = sizeof(wh_links),
                  .count = count,
                  .given = boundary->given,
                  .on_side = !boundary->shape,
                  .tau = relaxation->tau,
                  .tau_heat = relaxation->tau_heat,
                  .forced = relaxation->forced,
                  .courant = solver->levels[home->level].courant},
        .first_result = plan->link_count,
    };
    for (int a = 0; a < 3; a++) {
        batch.links.spin[a] = (mirrored ? -1 : 1) * boundary->angular_velocity[a] *
                              wh_level_scales(solver, home->level)->time;
        batch.links.extent = MAX(batch.links.extent, wh_extent(solver->forest, home->level, a));
    }
    describe_walls(home, &batch, cuts);
    if (batch.tallied) wh_loads_plan(solver, &batch, home->arena);
    ask_for_taps(home, &batch, cuts);
    for (size_t k = 0; k < count; k++) {
        /* Mirrored, the result is the leaving population's value beyond the wall. */
        const int first = heat ? model->flow->q : 0, direction = cuts[k]->direction;
        const int channel =
            first + (mirrored ? model->populations + direction : wh_opposite(direction));
        const size_t cell = plan->index_of
                                ? plan->index_of(home, cuts[k]->cell)
                                : wh_cell_index(home->block->layout->size, cuts[k]->cell);
        const wh_move move = {wh_place(channel, cell), plan->link_count++};
        g_array_append_val(plan->moves, move);
    }
    g_array_append_val(plan->batches, batch);
}

static void add_batches(planner *plan, const wh_cut *cuts, size_t count, bool heat, bool mirrored) {
    const wh_model *model = plan->home->solver->model;
    const int directions = heat ? model->heat->q : model->flow->q;
    const wh_cut *chosen[WH_BATCH_LINKS];
    size_t taken = 0;
    for (size_t k = 0; k < count; k++) {
        if (cuts[k].direction < directions) chosen[taken++] = &cuts[k];
        const bool last = k + 1 == count || cuts[k + 1].boundary != cuts[k].boundary;
        if (taken == 0 || (!last && taken < WH_BATCH_LINKS)) continue;
        add_batch(plan, chosen, taken, heat, mirrored);
        taken = 0;
    }
}

static int compare_boundaries(const void *left, const void *right) {
    const wh_cut *a = left, *b = right;
    return (a->boundary > b->boundary) - (a->boundary < b->boundary);
}

wh_link_set wh_links_plan(const wh_home *home, GArray *cuts,
                          size_t (*index_of)(const wh_home *home, const int cell[3])) {
    if (cuts->len == 0) return (wh_link_set){0};
    const wh_blocks *solver = home->solver;
    for (guint k = 1; k < cuts->len; k++) {
        const wh_cut *cut = &g_array_index(cuts, wh_cut, k);
        if (cut->boundary >= cut[-1].boundary) continue;
        g_array_sort(cuts, compare_boundaries); /* stable */
        break;
    }
    planner plan = {home, index_of, g_array_new(FALSE, FALSE, sizeof(wh_link_batch)),
                    g_array_sized_new(FALSE, FALSE, sizeof(wh_move), cuts->len), 0};
    for (int mirrored = 0; mirrored <= !wh_shifts(solver, home->level); mirrored++) {
        for (int heat = 0; heat <= (solver->model->heat != NULL); heat++) {
            add_batches(&plan, &g_array_index(cuts, wh_cut, 0), cuts->len, heat, mirrored);
        }
    }
    wh_link_set set = {
        .batches = wh_arena_copy(home->arena, plan.batches->data,
                                 plan.batches->len * sizeof(wh_link_batch)),
        .batch_count = plan.batches->len,
        .link_count = plan.link_count,
        .patches = wh_patches_from(home, &g_array_index(plan.moves, wh_move, 0), plan.moves->len),
    };
    for (size_t b = 0; b < set.batch_count; b++) {
        set.tallied |= solver->bodies[set.batches[b].boundary].tally >= 0;
    }
    g_array_unref(plan.batches);
    g_array_unref(plan.moves);
    return set;
}
