#include "solver/blocks/sweep.h"

#include "solver/blocks/merge.h"
#include "solver/blocks/rim.h"
#include "solver/blocks/shell.h"

#include <string.h>

/* What a block takes in besides its letters. */
typedef struct intake {
    ptrdiff_t mail_side;
    const double *from_ghosts, *from_links[WH_WALL_KINDS];
    const double *coalesced;
    size_t next_family;
} intake;

WH_SPECIALISED void copy_letters(const wh_route *route, int slab, char *block, char *mail,
                                 ptrdiff_t side, const ptrdiff_t *boxes, bool sending,
                                 size_t bytes) {
    const wh_leg *end = route->legs + route->first_leg[slab + 1];
    for (const wh_leg *leg = route->legs + route->first_leg[slab]; leg < end; leg++) {
        if (boxes[leg->direction] < 0) continue;
        char *letter = mail + (boxes[leg->direction] ^ side);
        const wh_single *last_single = route->singles + leg->singles_end;
        const wh_run *last_run = route->runs + leg->runs_end;
#pragma GCC unroll 4
        for (const wh_single *one = route->singles + leg[-1].singles_end; one < last_single;
             one++) {
            char *inside = block + one->address * bytes, *outside = letter + one->position * bytes;
            memcpy(sending ? outside : inside, sending ? inside : outside, bytes);
        }
        for (const wh_run *run = route->runs + leg[-1].runs_end; run < last_run; run++) {
            char *inside = block + run->address * bytes, *outside = letter + run->position * bytes;
            wh_copy_run(sending ? outside : inside, sending ? inside : outside,
                        run->length * bytes);
        }
    }
}

WH_SPECIALISED void patch(const wh_patches *patches, int slab, char *to, size_t parity,
                          const double *values, size_t bytes) {
    if (!patches->first || !values) return;
    const uint32_t *slots = patches->slots, *address = patches->address + parity * patches->count;
    const size_t end = patches->first[slab + 1];
#pragma GCC unroll 4
    for (size_t k = patches->first[slab]; k < end; k++)
        wh_store(to, bytes, address[k], values[slots[k]]);
}

WH_SPECIALISED void blend_ghosts(const wh_blocks *solver, const wh_block *block, int slab,
                                 intake *in, size_t bytes) {
    const wh_shell *shell = block->duties.shell;
    const int populations = solver->model->populations;
    const size_t end = (slab + 1) * block->layout->slab_cells;
    for (; in->next_family < shell->families && shell->parent[in->next_family] < end;
         in->next_family++) {
        const double *addend = in->coalesced + in->next_family;
        const double *keep = addend + populations * shell->pitch;
        for (int q = 0; q < populations; q++) {
            const size_t k = q * shell->pitch;
            if (keep[k] == 1) continue;
            const ptrdiff_t at =
                block->layout->before[block->parity][q] + shell->parent[in->next_family];
            /* What is not kept may never have been streamed. */
            const double kept = keep[k] == 0 ? 0 : keep[k] * wh_load(block->data, bytes, at);
            wh_store(block->data, bytes, at, addend[k] + kept);
        }
    }
}

static intake begin_intake(const wh_blocks *solver, wh_block *block, int64_t tick) {
    const int written = !wh_parity(solver, block->level, tick);
    intake in = {written ? 0 : solver->mail_side,
                 wh_board_of(solver, block, WH_POST_STREAM, written),
                 {0},
                 NULL,
                 0};
    if (block->duties.ghosts.memo) {
        in.coalesced = wh_shell_coalesce(solver, block, tick);
    }
    for (int kind = 0; kind < WH_WALL_KINDS; kind++) {
        if (block->duties.links[kind].batch_count == 0) continue;
        in.from_links[kind] = wh_links_apply(solver, block, &block->duties.links[kind], kind, tick);
    }
    return in;
}

WH_SPECIALISED void take_in(const wh_blocks *solver, const wh_block *block, int slab, intake *in,
                            char *to, size_t bytes) {
    const wh_duties *duties = &block->duties;
    copy_letters(&block->layout->receive[block->parity], slab, to, solver->mail, in->mail_side,
                 block->inbox, false, bytes);
    patch(&duties->from_ghosts, slab, to, block->parity, in->from_ghosts, bytes);
    for (int kind = 0; kind < WH_WALL_KINDS; kind++) {
        patch(&duties->links[kind].patches, slab, to, block->parity, in->from_links[kind], bytes);
    }
    if (in->coalesced) blend_ghosts(solver, block, slab, in, bytes);
}

/* Where populations cross less than a cell per step, the streaming plugin moves them. */
WH_SPECIALISED void stream_by_plugin(const wh_blocks *solver, const wh_block *block, intake *in,
                                     size_t bytes) {
    const wh_model *model = solver->model;
    const wh_layout *layout = block->layout;
    char *arriving = wh_scratch(solver, WH_SCRATCH_ARRIVING, layout->arriving_bytes);
    for (int k = 0; k < layout->channels; k++) {
        const int direction = wh_channel_direction(model, k);
        if (direction == 0) continue;
        const ptrdiff_t from = layout->after[0][wh_channel_population(model, k)] -
                               wh_index_offset(layout->size, model->flow->c[direction]);
        memcpy(arriving + layout->arriving[0][k] * bytes, block->data + from * bytes,
               layout->cells * bytes);
    }
    take_in(solver, block, 0, in, arriving, bytes);
    for (int q = 0; q < model->populations; q++) {
        if (wh_channel_direction(model, q) == 0) continue;
        const wh_characteristics line = {sizeof line,
                                         layout->cells,
                                         solver->levels[block->level].courant,
                                         arriving + layout->arriving[0][q] * bytes,
                                         arriving +
                                             layout->arriving[0][model->populations + q] * bytes,
                                         block->data + layout->before[0][q] * bytes};
        solver->streaming->stream(solver->spec->streaming.config, model, &line);
    }
}

WH_SPECIALISED void settle(const wh_blocks *solver, wh_block *block, int64_t tick, size_t bytes) {
    intake in = begin_intake(solver, block, tick);
    if (!block->layout->shifts) stream_by_plugin(solver, block, &in, bytes);
    for (int slab = 0; block->layout->shifts && slab < block->layout->slabs; slab++) {
        take_in(solver, block, slab, &in, block->data, bytes);
    }
    block->settled = true;
}

void wh_settle(const wh_blocks *solver, wh_block *block) {
    if (block->settled) return;
    if (block->layout->value_bytes == sizeof(double)) {
        settle(solver, block, solver->tick, sizeof(double));
    } else {
        settle(solver, block, solver->tick, sizeof(float));
    }
}

void wh_settle_all(const wh_blocks *solver, wh_block *const *blocks, int count) {
#pragma omp parallel for schedule(dynamic) if (count > 8)
    for (int b = 0; b < count; b++) wh_settle(solver, blocks[b]);
}

static void choose_prefetch(const wh_blocks *solver, const wh_block *block, int slab,
                            wh_span *later, wh_cells *cells) {
    const wh_layout *layout = block->layout;
    const size_t array_bytes = cells->count * layout->value_bytes;
    if (later) {
        cells->later = later->first;
        cells->later_bytes = MIN(later->bytes, array_bytes * solver->model->populations / 3);
        *later = (wh_span){later->first + cells->later_bytes, later->bytes - cells->later_bytes};
        return;
    }
    cells->prefetch = layout->ahead;
    if (cells->prefetch) return;
    const char *start = block->data + slab * layout->slab_cells * layout->value_bytes;
    const bool last = slab + 1 == layout->slabs;
    cells->prefetch = last ? block->duties.next_data - start : (ptrdiff_t)array_bytes;
}

WH_SPECIALISED void collide_slab(const wh_blocks *solver, const wh_block *block, int slab,
                                 wh_span *later, size_t bytes) {
    const wh_layout *layout = block->layout;
    const size_t first = slab * layout->slab_cells;
    char *start = block->data + first * bytes;
    void *in[WH_MAX_POPULATIONS], *out[WH_MAX_POPULATIONS];
    for (int q = 0; q < solver->model->populations; q++) {
        in[q] = start + layout->before[block->parity][q] * bytes;
        out[q] = start + layout->after[block->parity][q] * bytes;
    }
    wh_cells cells = {.struct_size = sizeof cells,
                      .count = MIN(layout->slab_cells, layout->cells - first),
                      .in = in,
                      .out = out};
    for (int a = 0; a < solver->field_axes; a++) {
        cells.acceleration_field[a] = start + layout->field[a] * bytes;
    }
    if (solver->prefetch) choose_prefetch(solver, block, slab, later, &cells);
    solver->collide(solver->spec->collision.config, solver->model,
                    &wh_level_scales(solver, block->level)->relaxation, &cells);
}

static bool begins_with_coarser(const wh_blocks *solver, const wh_block *block, int64_t tick) {
    return block->level > 0 && wh_begins_step(solver, block->level - 1, tick);
}

WH_SPECIALISED void post_to_interfaces(const wh_blocks *solver, const wh_block *block, int slab,
                                       const ptrdiff_t *address, int64_t tick, size_t bytes) {
    if (solver->engine.levels == 1) return;
    const size_t bucket = block->duties.bucket + slab;
    wh_push_cells(&solver->posts[WH_POST_SOURCES], bucket, 0, block->data, bytes, address);
    if (!begins_with_coarser(solver, block, tick)) return;
    wh_push_cells(&solver->posts[WH_POST_CHILDREN], bucket, 0, block->data, bytes, address);
    const wh_rim *rim = block->duties.rim;
    if (!rim) return;
    const uint32_t *first = rim->children.first + slab;
    double *children = wh_rim_children(solver, rim);
    const size_t width = wh_cell_width(solver);
    const wh_cell_copy copy = {block->data, bytes, address, width, children, WH_BATCH_STRIDE};
    wh_copy_cells(copy, rim->children.address + first[0], rim->children.slots + first[0],
                  first[1] - first[0]);
}

WH_SPECIALISED void sweep(const wh_blocks *solver, wh_block *block, int64_t tick, wh_span *later,
                          size_t bytes) {
    const wh_layout *layout = block->layout;
    if (!layout->shifts && !block->settled) settle(solver, block, tick, bytes);
    intake in = block->settled ? (intake){0} : begin_intake(solver, block, tick);
    const int parity = wh_parity(solver, block->level, tick), walls = 1 + solver->moving_bodies;
    const ptrdiff_t *before = layout->before[block->parity], *after = layout->after[block->parity];
    const bool sources_after = solver->coupling.after_collision;
    for (int slab = 0; slab < layout->slabs; slab++) {
        const size_t bucket = block->duties.bucket + slab;
        if (!block->settled) take_in(solver, block, slab, &in, block->data, bytes);
        for (int kind = 0; kind < walls; kind++) {
            wh_push_cells(&solver->posts[kind], bucket, parity, block->data, bytes, before);
        }
        if (!sources_after) post_to_interfaces(solver, block, slab, before, tick, bytes);
        collide_slab(solver, block, slab, later, bytes);
        if (sources_after) post_to_interfaces(solver, block, slab, after, tick, bytes);
        for (int kind = 0; kind < walls; kind++) {
            wh_push_values(&solver->posts[kind], bucket, parity, block->data, bytes, block->parity);
        }
        copy_letters(&layout->send[block->parity], slab, block->data, solver->mail,
                     parity * solver->mail_side, block->outbox, true, bytes);
    }
    if (block->duties.rim && begins_with_coarser(solver, block, tick)) wh_rim_merge(solver, block);
    block->settled = false;
    block->parity ^= layout->shifts;
}

void wh_sweep(const wh_blocks *solver, wh_block *block, int64_t tick, wh_span *later) {
    if (block->layout->value_bytes == sizeof(double)) {
        sweep(solver, block, tick, later, sizeof(double));
    } else {
        sweep(solver, block, tick, later, sizeof(float));
    }
}
