#include "solver/blocks/plan.h"

#include "solver/blocks/mail.h"
#include "solver/blocks/prescribed.h"
#include "solver/blocks/schedule.h"
#include "solver/blocks/shell.h"

#include <string.h>

static GArray *cuts_of_mask(const wh_mask *mask) {
    GArray *cuts = g_array_new(FALSE, FALSE, sizeof(wh_cut));
    return g_array_append_vals(cuts, mask->cuts, mask->cut_count);
}

static bool touches_side(const wh_blocks *solver, const wh_node *node) {
    for (int a = 0, stride = 1; a < solver->model->dimension; a++, stride *= 3) {
        if (node->neighbour[WH_SELF - stride] == WH_OUTSIDE) return true;
        if (node->neighbour[WH_SELF + stride] == WH_OUTSIDE) return true;
    }
    return false;
}

/* Whether a fluid cell's link is still open. */
static bool is_open(const wh_home *home, const uint32_t *cut_links, const int cell[3], int link) {
    const int *size = home->block->layout->size;
    const uint8_t *solid = home->block->mask[WH_FIXED].solid;
    if (solid && solid[wh_halo_index(home->solver->model->dimension, size, cell)]) return false;
    return !cut_links || !(cut_links[wh_cell_index(size, cell)] >> link & 1);
}

static void add_side_cuts(const wh_home *home, int direction, uint32_t *cut_links, GArray *cuts) {
    const wh_lattice *flow = home->solver->model->flow;
    const int *size = home->block->layout->size;
    for (int q = 1; q < flow->q; q++) {
        int low[3], high[3];
        if (!wh_cells_facing(size, direction, flow->c[q], low, high)) continue;
        WH_EACH_IN_BOX (cell, low, high) {
            if (!is_open(home, cut_links, cell, q)) continue;
            wh_cut cut = {.cell = {cell[0], cell[1], cell[2]}, .direction = q};
            const int *start = home->start;
            const int global[3] = {start[0] + cell[0], start[1] + cell[1], start[2] + cell[2]};
            wh_side_towards(home->solver, home->level, global, flow->c[q], &cut);
            cut_links[wh_cell_index(size, cell)] |= 1U << q;
            g_array_append_val(cuts, cut);
        }
    }
}

/* Adds the sides' cuts to the bodies'. Returns a bit per cut link for each cell, or NULL. */
static uint32_t *complete_cuts(const wh_home *home, GArray *cuts) {
    const wh_node *node = wh_node_of(home->solver, home->block);
    if (cuts->len == 0 && !touches_side(home->solver, node)) return NULL;
    uint32_t *cut_links = g_new0(uint32_t, home->block->layout->cells);
    for (guint k = 0; k < cuts->len; k++) {
        const wh_cut *cut = &g_array_index(cuts, wh_cut, k);
        cut_links[wh_cell_index(node->size, cut->cell)] |= 1U << cut->direction;
    }
    for (int d = 0; d < WH_NEIGHBOURS; d++) {
        if (node->neighbour[d] == WH_OUTSIDE) add_side_cuts(home, d, cut_links, cuts);
    }
    return cut_links;
}

/* The places that ghosts stream into, and for each the ghost. */
typedef struct inflow {
    wh_move *moves;
    wh_origin *origins;
    uint32_t count;
} inflow;

static void find_ghost_inflow(const wh_home *home, int direction, const uint32_t *cut_links,
                              inflow *found) {
    const wh_model *model = home->solver->model;
    const wh_layout *layout = home->block->layout;
    const bool walled = cut_links || home->block->mask[WH_FIXED].solid;
    for (int k = 0; k < layout->channels; k++) {
        const int upwind = wh_opposite(wh_channel_direction(model, k));
        const int *c = model->flow->c[upwind];
        int low[3], high[3];
        if (!wh_cells_facing(layout->size, direction, c, low, high)) continue;
        WH_EACH_IN_BOX (cell, low, high) {
            const int from[3] = {cell[0] + c[0], cell[1] + c[1], cell[2] + c[2]};
            if (walled && !is_open(home, cut_links, cell, upwind)) continue;
            if (!wh_find_cell(home, from, &found->origins[found->count])) continue;
            found->moves[found->count] =
                (wh_move){wh_place(k, wh_cell_index(layout->size, cell)), found->count};
            found->count++;
        }
    }
}

static wh_patches plan_ghost_inflow(const wh_home *home, const uint32_t *cut_links) {
    wh_blocks *solver = home->solver;
    const wh_node *node = wh_node_of(solver, home->block);
    uint32_t sides = solver->finer_sides[home->block->node];
    size_t most = 0;
    for (int d = 0; d < WH_NEIGHBOURS; d++) {
        sides |= (uint32_t)(node->neighbour[d] == WH_COARSER) << d;
        if (sides >> d & 1) most += home->block->layout->letter_values[d];
    }
    if (most == 0) return (wh_patches){0};
    inflow found = {wh_scratch(solver, WH_SCRATCH_TAPS, most * sizeof(wh_move)),
                    wh_scratch(solver, WH_SCRATCH_CELLS, most * sizeof(wh_origin)), 0};
    for (; sides; sides &= sides - 1) {
        find_ghost_inflow(home, __builtin_ctz(sides), cut_links, &found);
    }
    const wh_patches patches = wh_patches_from(home, found.moves, found.count);
    const uint32_t first = wh_post_reserve(&solver->posts[WH_POST_STREAM], found.count);
    for (uint32_t k = 0; k < found.count; k++) {
        wh_move *move = &patches.moves[k];
        const int population = wh_channel_population(solver->model, wh_place_channel(move->place));
        wh_ask(home, &found.origins[move->slot], population, first + k, 0);
        move->slot = first + k;
    }
    return patches;
}

static void plan_block(wh_blocks *solver, wh_block *block) {
    wh_home home = wh_home_open(solver, block, false, WH_FIXED);
    g_autoptr(GArray) cuts = cuts_of_mask(&block->mask[WH_FIXED]);
    g_autofree uint32_t *cut_links = complete_cuts(&home, cuts);
    if (solver->finer_sides[block->node]) wh_shell_plan(solver, block, cut_links);
    block->duties.from_ghosts = plan_ghost_inflow(&home, cut_links);
    block->duties.links[WH_FIXED] = wh_links_plan(&home, cuts, NULL);
    wh_home_close(&home);
}

static uint32_t find_producer(void *context, wh_request *request, bool remote) {
    const wh_blocks *solver = context;
    wh_block *block = solver->block_at[request->node];
    const wh_layout *layout = block->layout;
    if (remote) block->duties.exports = true;
    if (request->producer == WH_LEAF) {
        if (layout->slabs == 1) return block->duties.bucket; /* spares a division */
        return block->duties.bucket + request->cell / (uint32_t)layout->slab_cells;
    }
    if (request->producer != WH_COARSE_GHOST) {
        const wh_shell *shell = block->duties.shell;
        request->cell = wh_ghost_index(shell, request->cell / 8, request->cell % 8);
        if (request->producer == WH_STREAMED_GHOST)
            request->cell = shell->streamed_at[request->cell];
    }
    return wh_ghost_bucket(block, request->producer);
}

static void open_post(wh_blocks *solver, wh_post_name name) {
    wh_post *post = &solver->posts[name];
    post->two_sided = name == WH_POST_STREAM || name == WH_POST_MOVING;
    post->occasion = name == WH_POST_CHILDREN ? WH_WITH_COARSER : WH_EVERY_STEP;
    post->width = solver->model->populations + solver->field_axes;
    wh_post_open(post, solver->threads);
    for (int t = 0; t < solver->threads && post->two_sided; t++) {
        wh_arena_reset(&solver->workers[t].arena[name]);
    }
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
    wh_post_close(&solver->posts[name], solver->forest, solver->buckets, find_producer, solver);
}

void wh_plan_moving_links(wh_blocks *solver) {
    open_post(solver, WH_POST_MOVING);
    const wh_level *finest = &solver->levels[solver->engine.levels - 1];
#pragma omp parallel for schedule(dynamic, 4) if (!solver->scripted_shapes)
    for (int b = finest->first_block; b < finest->end_block; b++) {
        wh_block *block = solver->blocks[b];
        block->duties.links[WH_MOVING] = (wh_link_set){0};
        if (block->mask[WH_MOVING].cut_count == 0) continue;
        wh_home home = wh_home_open(solver, block, false, WH_MOVING);
        g_autoptr(GArray) cuts = cuts_of_mask(&block->mask[WH_MOVING]);
        block->duties.links[WH_MOVING] = wh_links_plan(&home, cuts, NULL);
        wh_home_close(&home);
    }
    close_post(solver, WH_POST_MOVING);
    for (int b = finest->first_block; b < finest->end_block; b++) {
        wh_link_set *links = &solver->blocks[b]->duties.links[WH_MOVING];
        wh_links_prescribe(solver, links, WH_MOVING, solver->tick, true);
    }
}

static void find_finer_sides(wh_blocks *solver) {
    const wh_forest *forest = solver->forest;
    g_free(solver->finer_sides);
    solver->finer_sides = g_new0(uint32_t, forest->count);
    for (int n = 0; n < forest->count; n++) {
        for (int d = 0; d < WH_NEIGHBOURS && wh_is_leaf(&forest->nodes[n]); d++) {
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

void wh_plan(wh_blocks *solver) {
    static const wh_post_name lasting[] = {WH_POST_STREAM, WH_POST_SOURCES, WH_POST_CHILDREN};
    find_finer_sides(solver);
    solver->buckets = 0;
    for (int b = 0; b < solver->block_count; b++) {
        wh_block *block = solver->blocks[b];
        block->duties = (wh_duties){.bucket = solver->buckets, .exports = solver->moving_bodies};
        solver->buckets += block->layout->slabs + WH_GHOST_PRODUCERS;
    }
    for (size_t k = 0; k < WH_COUNT(lasting); k++) open_post(solver, lasting[k]);
#pragma omp parallel if (!solver->scripted_shapes)
    {
#pragma omp single nowait
        wh_mail_plan(solver);
#pragma omp for schedule(dynamic, 4)
        for (int b = 0; b < solver->block_count; b++) plan_block(solver, solver->blocks[b]);
    }
    for (size_t k = 0; k < WH_COUNT(lasting); k++) close_post(solver, lasting[k]);
    wh_prescribe_plan(solver);
    if (solver->moving_bodies) wh_plan_moving_links(solver);
    find_tallied_blocks(solver);
    wh_schedule_plan(solver);
}
