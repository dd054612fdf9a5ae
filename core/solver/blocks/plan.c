#include "solver/blocks/plan.h"

#include "solver/blocks/catalogue.h"
#include "solver/blocks/mail.h"
#include "solver/blocks/mask.h"
#include "solver/blocks/schedule.h"
#include "solver/blocks/shell.h"

static const wh_post_name lasting[] = {WH_POST_STREAM, WH_POST_SOURCES, WH_POST_CHILDREN};

static void open_post(wh_blocks *solver, wh_post_name name) {
    wh_post *post = &solver->posts[name];
    post->two_sided = name == WH_POST_STREAM || name == WH_POST_MOVING;
    post->occasion = name == WH_POST_CHILDREN ? WH_WITH_COARSER : WH_EVERY_STEP;
    post->width = wh_cell_width(solver);
    wh_post_open(post);
}

static void close_post(wh_blocks *solver, wh_post_name name) {
    if (solver->posts[name].size > UINT32_MAX / 2) {
        wh_error err;
        wh_keep_error(solver,
                      wh_fail(&err, WH_BAD_INPUT,
                              "%s: one rank's walls and level interfaces exchange over 2^31 "
                              "values; use more ranks",
                              solver->spec->domain.where),
                      &err);
    }
    wh_post_close(solver, &solver->posts[name]);
}

static void reserve_slots(wh_blocks *solver, wh_block *block, wh_post_name name, size_t slots) {
    block->duties.first_slot[name] = wh_reserve_slots(&solver->posts[name].size, slots);
}

static void place_orders(wh_blocks *solver, const wh_block *block, wh_post_name name,
                         const wh_orders *orders) {
    wh_post *post = &solver->posts[name];
    const bool moving = name == WH_POST_MOVING;
    wh_arena *arena = &wh_worker_of(solver)->arena[moving ? WH_MOVING : WH_FIXED];
    const size_t first_slot = block->duties.first_slot[name];
    for (wh_order *order = orders->items; order < orders->items + orders->count; order++) {
        const int node = moving ? order->supply.node
                                : wh_supplier(solver->forest, wh_node_of(solver, block), order);
        wh_post_order(solver, post, order, node, first_slot, arena);
    }
}

static wh_orders plan_moving_links_of(wh_blocks *solver, wh_block *block) {
    block->duties.links[WH_MOVING] = (wh_link_set){0};
    if (block->mask[WH_MOVING].cut_count == 0) return (wh_orders){0};
    wh_home home = wh_home_open(solver, block, false, WH_MOVING);
    g_autoptr(GArray) cuts = wh_cuts_of(&block->mask[WH_MOVING]);
    block->duties.links[WH_MOVING] = wh_links_plan(&home, cuts, NULL);
    wh_home_close(&home);
    return wh_orders_from(&home.requests[WH_POST_MOVING], home.arena);
}

void wh_plan_moving_links(wh_blocks *solver) {
    open_post(solver, WH_POST_MOVING);
    for (int t = 0; t < solver->threads; t++) wh_arena_reset(&solver->workers[t].arena[WH_MOVING]);
    const wh_level *finest = &solver->levels[solver->engine.levels - 1];
    wh_block **blocks = solver->blocks + finest->first_block;
    const int count = finest->end_block - finest->first_block;
    g_autofree wh_orders *orders = g_new(wh_orders, count + 1);
#pragma omp parallel for schedule(dynamic, 4) if (!solver->scripted_shapes)
    for (int b = 0; b < count; b++) orders[b] = plan_moving_links_of(solver, blocks[b]);
    for (int b = 0; b < count; b++) {
        reserve_slots(solver, blocks[b], WH_POST_MOVING, orders[b].slots);
        place_orders(solver, blocks[b], WH_POST_MOVING, &orders[b]);
        wh_links_prescribe(solver, &blocks[b]->duties.links[WH_MOVING], WH_MOVING, solver->tick,
                           true);
    }
    close_post(solver, WH_POST_MOVING);
}

static void find_finer_sides(wh_blocks *solver) {
    const wh_forest *forest = solver->forest;
    g_free(solver->finer_sides);
    solver->finer_sides = g_new0(uint32_t, forest->count);
    for (int n = 0; n < forest->count; n++) {
        if (!wh_is_leaf(&forest->nodes[n])) continue;
        WH_EACH_NEIGHBOUR (d, forest) {
            const int other = forest->nodes[n].neighbour[d];
            if (other >= 0 && !wh_is_leaf(&forest->nodes[other])) solver->finer_sides[n] |= 1U << d;
        }
    }
}

static void find_tallied_blocks(wh_blocks *solver) {
    g_ptr_array_set_size(solver->tallied_blocks, 0);
    for (int b = 0; b < solver->block_count; b++) {
        const wh_duties *duties = &solver->blocks[b]->duties;
        if (duties->links[WH_FIXED].tallied || (duties->shell && duties->shell->links.tallied)) {
            g_ptr_array_add(solver->tallied_blocks, solver->blocks[b]);
        }
    }
}

static void take_up_pattern(wh_blocks *solver, wh_block *block) {
    wh_duties *duties = &block->duties;
    if (!duties->pattern) return;
    duties->shell = duties->pattern->shell;
    duties->rim = duties->pattern->rim;
    duties->from_ghosts = duties->pattern->from_ghosts;
    duties->links[WH_FIXED] = duties->pattern->links;
    if (duties->shell) wh_shell_furnish(solver, block);
    for (size_t k = 0; k < WH_COUNT(lasting); k++) {
        reserve_slots(solver, block, lasting[k], duties->pattern->orders[lasting[k]].slots);
    }
}

static void place_lasting_orders(wh_blocks *solver, wh_post_name name) {
    for (int b = 0; b < solver->block_count; b++) {
        const wh_pattern *pattern = solver->blocks[b]->duties.pattern;
        if (pattern) place_orders(solver, solver->blocks[b], name, &pattern->orders[name]);
    }
}

/* These touch none of each other's data. The longest goes first. */
static void connect_blocks(wh_blocks *solver) {
    enum { POSTS = WH_COUNT(lasting) };
#pragma omp parallel for schedule(dynamic)
    for (int chore = 0; chore <= 2 * POSTS; chore++) {
        if (chore < POSTS) place_lasting_orders(solver, lasting[chore]);
        if (chore == POSTS) wh_mail_plan(solver);
        if (chore > POSTS) wh_post_prepare(&solver->posts[lasting[chore - POSTS - 1]]);
    }
}

void wh_plan(wh_blocks *solver) {
    find_finer_sides(solver);
    wh_arena_reset(&solver->plan_memory);
    solver->buckets = 0;
    for (int b = 0; b < solver->block_count; b++) {
        wh_block *block = solver->blocks[b];
        block->duties = (wh_duties){.bucket = solver->buckets, .exports = solver->moving_bodies};
        solver->buckets += block->layout->slabs + WH_GHOST_PRODUCERS;
    }
    wh_assign_patterns(solver);
    for (size_t k = 0; k < WH_COUNT(lasting); k++) open_post(solver, lasting[k]);
    for (int b = 0; b < solver->block_count; b++) take_up_pattern(solver, solver->blocks[b]);
    connect_blocks(solver);
    for (size_t k = 0; k < WH_COUNT(lasting); k++) close_post(solver, lasting[k]);
    if (solver->moving_bodies) wh_plan_moving_links(solver);
    find_tallied_blocks(solver);
    wh_schedule_plan(solver);
}
