#include "solver/blocks/demand.h"

#include "solver/blocks/inspect.h"
#include "solver/blocks/motion.h"
#include "solver/blocks/obstacles.h"
#include "solver/blocks/reach.h"

#include <string.h>

/* A leaf's wishes are a bit per level that something wants it on. The finest wins. */
typedef uint32_t wishes;

/* Cells kept between a wall and the next level, so that its links and taps stay on the finest. */
static const double wall_margin = WH_TAP_REACH + 1;

static int shortest_block(const wh_forest *forest) {
    int shortest = G_MAXINT;
    for (int a = 0; a < forest->dimension; a++) shortest = MIN(shortest, forest->block[a]);
    return shortest;
}

void wh_demand_start(wh_blocks *solver) {
    const wh_case *spec = solver->spec;
    const wh_engine *engine = &solver->engine;
    /* By default, the time in which the fastest flow crosses half of a finest block. */
    const double usual = shortest_block(solver->forest) * spec->domain.cell / (2 * solver->speed);
    double every = solver->moving_bodies ? usual : INFINITY;
    for (const wh_refine *rule = spec->refines; rule < spec->refines + spec->refine_count; rule++) {
        if (rule->kind == WH_REFINE_INDICATOR)
            every = fmin(every, rule->every > 0 ? rule->every : usual);
    }
    if (engine->levels == 1 || isinf(every)) return;
    const double coarse_steps = floor(fmin(every / engine->scales[0].time, 1e9) + 1e-6);
    solver->regrid_ticks = (int64_t)fmax(coarse_steps, 1) * engine->substeps;
}

static double regrid_interval(const wh_blocks *solver) {
    return (double)solver->regrid_ticks * solver->engine.scales[solver->engine.levels - 1].time;
}

static bool is_near_fixed(const wh_blocks *solver, const wh_boundary *boundary, const wh_box *box,
                          double distance) {
    const double cell = solver->spec->domain.cell;
    if (boundary->shape) return wh_shape_near(boundary->shape, box, distance, cell);
    const int axis = boundary->side / 2;
    const wh_box *domain = &solver->engine.bounds;
    const double gap = boundary->side % 2 ? domain->max[axis] - box->max[axis]
                                          : box->min[axis] - domain->min[axis];
    return gap < fmax(distance - 1e-6 * cell, cell / 2);
}

/* A side whose velocity is given is a far field or an inlet if the flow crosses any side, and has
 * no boundary layer to resolve; in a closed box it is a sliding wall. */
static bool needs_finest(const wh_blocks *solver, const wh_boundary *boundary) {
    const wh_boundary_vtable *vtable = boundary->scheme.vtable;
    if (vtable->needs_exact_shift && solver->coupling.time_ratio == 1) return true;
    if (boundary->shape && (vtable->stepped || solver->coupling.bodies_on_finest)) return true;
    if (!solver->coupling.walls_on_finest) return false;
    if (boundary->shape) return true;
    if (vtable->kind != WH_BOUNDARY_WALL || boundary->given & WH_GIVEN_PRESSURE) return false;
    if (!(boundary->given & WH_GIVEN_VELOCITY)) return true;
    for (size_t b = 0; b < solver->spec->boundary_count; b++) {
        const wh_boundary *other = &solver->spec->boundaries[b];
        const wh_boundary_vtable *rule = other->scheme.vtable;
        if (rule->kind == WH_BOUNDARY_OPEN || other->given & WH_GIVEN_PRESSURE) return false;
    }
    return true;
}

static int fixed_level_of(const wh_blocks *solver, const wh_node *node) {
    const wh_case *spec = solver->spec;
    const wh_box box = wh_cells_box(solver->forest, node->level, node->start, node->size, 0);
    for (size_t b = 0; b < spec->boundary_count; b++) {
        const wh_boundary *boundary = &spec->boundaries[b];
        if (!solver->bodies[b].travels && needs_finest(solver, boundary) &&
            is_near_fixed(solver, boundary, &box, wall_margin * spec->domain.cell)) {
            return spec->domain.levels - 1;
        }
    }
    int level = 0;
    for (const wh_refine *rule = spec->refines; rule < spec->refines + spec->refine_count; rule++) {
        if (rule->level <= level) continue;
        bool applies = rule->kind == WH_REFINE_INSIDE &&
                       wh_shape_overlap(rule->inside, &box, spec->domain.cell) != WH_APART;
        for (size_t k = 0; rule->kind == WH_REFINE_NEAR && k < rule->near.count && !applies; k++) {
            const size_t b = rule->near.index[k];
            applies = !solver->bodies[b].travels &&
                      is_near_fixed(solver, &spec->boundaries[b], &box, rule->distance);
        }
        if (applies) level = rule->level;
    }
    return level;
}

static bool is_mine(const wh_node *node) { return wh_is_stored(node) && node->rank == wh_rank(); }

static void wish_by_place(wh_blocks *solver, wishes *wished) {
    wh_forest *forest = solver->forest;
#pragma omp parallel for schedule(dynamic, 16) if (!solver->scripted_shapes)
    for (int n = 0; n < forest->count; n++) {
        wh_node *node = &forest->nodes[n];
        if (!is_mine(node)) continue;
        if (!node->placed) node->placed = 1U << fixed_level_of(solver, node);
        wished[n] |= node->placed;
    }
}

static void wish_around_body(const wh_blocks *solver, size_t body, const wh_pose *pose,
                             double distance, int level, wishes *wished) {
    const wh_forest *forest = solver->forest;
    for (int n = 0; n < forest->count; n++) {
        const wh_node *node = &forest->nodes[n];
        if (!is_mine(node) || wished[n] >> level) continue;
        const wh_box box = wh_cells_box(forest, node->level, node->start, node->size, 0);
        if (wh_body_reaches(solver, body, pose, &box, distance)) wished[n] |= 1U << level;
    }
}

/* Covers a travelling body's way until the next regrid, by poses that are a few cells apart. */
static void wish_along_way(wh_blocks *solver, size_t body, wishes *wished) {
    const wh_case *spec = solver->spec;
    enum { TICKS_APART = 16, MOST_POSES = 64 };
    const int poses = (int)MIN(solver->regrid_ticks / TICKS_APART + 1, MOST_POSES);
    const double gap = regrid_interval(solver) / poses;
    const double margin = wall_margin * spec->domain.cell + gap * solver->speed;
    for (int k = 0; k <= poses; k++) {
        const wh_pose pose = wh_pose_at(solver, body, solver->engine.time + k * gap);
        wish_around_body(solver, body, &pose, margin, spec->domain.levels - 1, wished);
        for (const wh_refine *rule = spec->refines; rule < spec->refines + spec->refine_count;
             rule++) {
            for (size_t i = 0; rule->kind == WH_REFINE_NEAR && i < rule->near.count; i++) {
                if (rule->near.index[i] != body) continue;
                wish_around_body(solver, body, &pose, rule->distance, rule->level, wished);
            }
        }
    }
}

static void add_wish(wishes *wished, int node, int level) {
    __atomic_fetch_or(&wished[node], 1U << level, __ATOMIC_RELAXED);
}

/* Wishes a level for the leaves that touch a node at `direction`. */
static void wish_beside(const wh_forest *forest, const wh_node *node, int direction, int level,
                        wishes *wished) {
    const int beside = wh_forest_beside(forest, node, direction);
    if (beside == WH_OUTSIDE) return;
    const int children = forest->nodes[beside].children;
    if (children < 0) add_wish(wished, beside, level);
    for (int k = 0; children >= 0 && k < 1 << forest->dimension; k++) {
        bool touches = true;
        for (int a = 0; a < 3; a++) {
            touches &= wh_offset(direction, a) != (k >> a & 1 ? 1 : -1);
        }
        if (touches) add_wish(wished, children + k, level);
    }
}

/* A feature gets its level wherever it can drift before the next regrid. */
static void wish_by_indicator(const wh_blocks *solver, const wh_node *node, const wh_refine *rule,
                              const wh_view *view, wishes *wished) {
    const double drift = solver->speed * regrid_interval(solver) / view->fields.cell;
    const int buffer = (int)ceil(fmin(drift, shortest_block(solver->forest)) - 1e-6);
    const wh_reach reach = wh_reach_of(view, view->spare[0], rule->below, rule->above, buffer);
    WH_EACH_NEIGHBOUR (d, solver->forest) {
        if (!(reach.of_low >> d & 1)) continue;
        const int level = MIN(node->level + (int)(reach.of_high >> d & 1), rule->level);
        wish_beside(solver->forest, node, d, level, wished);
    }
}

static bool is_same_indicator(const wh_scheme *one, const wh_scheme *other) {
    const size_t bytes = one->plugin->config_size;
    return one->plugin == other->plugin && (!bytes || !memcmp(one->config, other->config, bytes));
}

/* Rules that grade one indicator by level share its values. */
static void wish_by_view(const wh_blocks *solver, const wh_node *node, wh_view *view,
                         void *wished) {
    const wh_case *spec = solver->spec;
    wh_view_differentiate(view);
    const wh_scheme *evaluated = NULL;
    for (const wh_refine *rule = spec->refines; rule < spec->refines + spec->refine_count; rule++) {
        if (rule->kind != WH_REFINE_INDICATOR || node->level > rule->level) continue;
        if (!evaluated || !is_same_indicator(evaluated, &rule->indicator)) {
            evaluated = &rule->indicator;
            const wh_indicator_vtable *vtable = evaluated->vtable;
            vtable->evaluate(evaluated->config, &view->fields, view->spare[0], view->spare + 1);
        }
        wish_by_indicator(solver, node, rule, view, wished);
    }
}

static void wish_by_indicators(wh_blocks *solver, wh_demand_source source, wishes *wished) {
    const wh_case *spec = solver->spec;
    int finest = 0; /* that any indicator may ask for */
    for (const wh_refine *rule = spec->refines; rule < spec->refines + spec->refine_count; rule++) {
        if (rule->kind == WH_REFINE_INDICATOR) finest = MAX(finest, rule->level);
    }
    if (finest == 0 || source == WH_BY_PLACE) return;
    if (source == WH_BY_FLOW) wh_inspect(solver, finest, wish_by_view, wished);
    if (source == WH_BY_FLOW || !wh_initial_varies(spec)) return;
    for (int n = 0; n < solver->forest->first[finest + 1]; n++) {
        const wh_node *node = &solver->forest->nodes[n];
        if (!is_mine(node)) continue;
        wh_view view = wh_view_initial(solver, node);
        wish_by_view(solver, node, &view, wished);
    }
}

static bool may_merge(const wh_forest *forest, const wh_node *parent, const wishes *wished) {
    for (int n = parent->children; n < parent->children + (1 << forest->dimension); n++) {
        if (!wh_is_leaf(&forest->nodes[n]) || wished[n] >> forest->nodes[n].level) return false;
    }
    return true;
}

wh_forest *wh_demand_forest(wh_blocks *solver, wh_demand_source source) {
    const wh_forest *forest = solver->forest;
    if (solver->engine.levels == 1) return NULL;
    g_autofree wishes *wished = g_new0(wishes, forest->count);
    wish_by_place(solver, wished);
    for (size_t b = 0; b < solver->spec->boundary_count; b++) {
        if (solver->bodies[b].travels) wish_along_way(solver, b, wished);
    }
    wish_by_indicators(solver, source, wished);
    wh_all_merge(wished, forest->count * sizeof *wished);

    g_autofree bool *refined = g_new(bool, forest->count);
    for (int n = 0; n < forest->count; n++) {
        const wh_node *node = &forest->nodes[n];
        refined[n] = wh_is_leaf(node) ? !node->solid && wished[n] >> (node->level + 1)
                                      : source != WH_BY_FLOW || !may_merge(forest, node, wished);
    }
    wh_forest_balance(forest, refined);
    for (int n = 0; n < forest->count; n++) {
        if (refined[n] == wh_is_leaf(&forest->nodes[n])) return wh_forest_adapted(forest, refined);
    }
    return NULL;
}

void wh_tell_of_finest_walls(const wh_blocks *solver) {
    const wh_case *spec = solver->spec;
    g_autoptr(GString) names = g_string_new(NULL);
    for (size_t b = 0; b < spec->boundary_count && solver->engine.levels > 1; b++) {
        const wh_boundary *boundary = &spec->boundaries[b];
        const char *name = boundary->place_name ? boundary->place_name : boundary->name;
        if (!name) name = boundary->scheme.where;
        if (!needs_finest(solver, boundary) || strstr(names->str, name)) continue;
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", name);
    }
    if (names->len == 0) return;
    wh_note("the mesh is refined along these walls, whose rule needs the finest level under "
            "streaming '%s': %s",
            spec->streaming.plugin->name, names->str);
}
