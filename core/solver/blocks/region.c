#include "solver/blocks/region.h"

#include "solver/blocks/cell_arrays.h"
#include "solver/blocks/sweep.h"

#include <string.h>

struct wh_reader {
    wh_blocks *solver;
    wh_content content;
    int width;
    uint64_t varying; /* a bit per value, but for those that are always zero */
    const wh_region *regions;
    GArray *parts;
    size_t *first_part; /* per region */
    size_t *fetched_at; /* per part: in `fetched`, if another rank holds it */
    double *fetched;    /* per part: its values, then one more array that says which are fluid */
};

/* Where values go. */
typedef struct target {
    double *values;
    uint8_t *fluid;
    size_t stride;
    const int *size;
} target;

static void read_values(const wh_reader *reader, const wh_block *block, const wh_leaf_part *from,
                        const target *to, size_t corner) {
    const size_t plane = (size_t)to->size[0] * to->size[1];
    for (int z = 0; z < from->size[2]; z++) {
        const int cell[3] = {from->in_leaf[0], from->in_leaf[1], from->in_leaf[2] + z};
        wh_sheet_read(reader->solver, reader->content,
                      (wh_sheet){block, wh_cell_index(block->layout->size, cell), from->size[0],
                                 from->size[1], to->values + corner + z * plane, to->size[0],
                                 to->stride});
    }
}

/* Arrays of a box of cells, x fastest. */
typedef struct source {
    const double *values;
    size_t stride;
    const int *size;
} source;

static uint64_t varying_values(const wh_model *model, wh_content content, int width) {
    uint64_t varying = 0;
    for (int v = 0; v < width; v++) {
        const bool zero =
            content == WH_READ_FLOW && wh_is_always_zero(model->dimension, model->heat, v);
        varying |= (uint64_t)!zero << v;
    }
    return varying;
}

WH_SPECIALISED void copy_rows(const wh_reader *reader, const int size[3], source from,
                              const target *to, size_t corner, size_t length) {
    const size_t from_row = from.size[0], to_row = to->size[0], rows = size[1];
    for (uint64_t left = reader->varying; left; left &= left - 1) {
        const int v = __builtin_ctzll(left);
        for (size_t z = 0; z < (size_t)size[2]; z++) {
            const double *in = from.values + v * from.stride + z * from.size[1] * from_row;
            double *out = to->values + v * to->stride + corner + z * to->size[1] * to_row;
            for (size_t y = 0; y < rows; y++, in += from_row, out += to_row) {
                if (length == 1) *out = *in;
                if (length > 1) wh_copy_run((char *)out, (const char *)in, length * sizeof *out);
            }
        }
    }
}

/* Most parts of a halo are one cell long. */
static void copy_box(const wh_reader *reader, const int size[3], source from, const target *to,
                     size_t corner) {
    if (size[0] == 1) copy_rows(reader, size, from, to, corner, 1);
    if (size[0] > 1) copy_rows(reader, size, from, to, corner, size[0]);
}

static void clear_solid_cells(const wh_reader *reader, const wh_block *block,
                              const wh_leaf_part *from, const target *to, size_t corner) {
    WH_EACH_IN_BOX (offset, wh_zero_cell, from->size) {
        const int *first = from->in_leaf;
        const int cell[3] = {first[0] + offset[0], first[1] + offset[1], first[2] + offset[2]};
        if (!wh_is_solid(reader->solver, block, cell)) continue;
        const size_t at = corner + wh_cell_index(to->size, offset);
        to->fluid[at] = 0;
        for (int v = 0; reader->content != WH_READ_STATE && v < reader->width; v++) {
            to->values[v * to->stride + at] = 0;
        }
    }
}

/* The target is all fluid to begin with, and holds zeros where a value is always zero. Returns
 * whether it is sure to be all fluid still. */
static bool read_part(const wh_reader *reader, const wh_leaf_part *from, const int corner[3],
                      const target *to) {
    const wh_block *block = reader->solver->block_at[from->node];
    const wh_layout *layout = block->layout;
    const size_t first = wh_cell_index(to->size, corner);
    if (block->flow && reader->content == WH_READ_FLOW) {
        const source kept = {block->flow + wh_cell_index(layout->size, from->in_leaf),
                             wh_stride(layout->cells), layout->size};
        copy_box(reader, from->size, kept, to, first);
    } else {
        read_values(reader, block, from, to, first);
    }
    if (block->fluid_cells == (int64_t)layout->cells) return true;
    clear_solid_cells(reader, block, from, to, first);
    return false;
}

static void mark_as_fluid(const wh_leaf_part *of, const target *to) {
    const int rows[3] = {1, of->size[1], of->size[2]};
    uint8_t *first = to->fluid + wh_cell_index(to->size, of->in_region);
    WH_EACH_IN_BOX (row, wh_zero_cell, rows) {
        uint8_t *fluid = first + wh_cell_index(to->size, row);
        *fluid = 1;
        if (of->size[0] > 1) memset(fluid, 1, of->size[0]);
    }
}

static size_t fetched_values(const wh_reader *reader, const wh_leaf_part *of) {
    const size_t cells = wh_cells_in(of->size);
    return reader->width * cells + (cells + sizeof(double) - 1) / sizeof(double);
}

static bool copy_fetched(const wh_reader *reader, const wh_leaf_part *from, const double *values,
                         const target *to) {
    const size_t cells = wh_cells_in(from->size);
    const uint8_t *fluid = (const uint8_t *)(values + reader->width * cells);
    const size_t first = wh_cell_index(to->size, from->in_region);
    copy_box(reader, from->size, (source){values, cells, from->size}, to, first);
    const int rows[3] = {1, from->size[1], from->size[2]};
    WH_EACH_IN_BOX (row, wh_zero_cell, rows) {
        memcpy(to->fluid + first + wh_cell_index(to->size, row),
               fluid + wh_cell_index(from->size, row), from->size[0]);
    }
    return !memchr(fluid, 0, cells);
}

/* Only a fetch needs a halo's parts beforehand, and one thread would have to list them all. */
static bool is_listed(const wh_region *region) { return !region->halo_of || wh_ranks() > 1; }

bool wh_reader_read(const wh_reader *reader, size_t index, double *values, size_t stride,
                    uint8_t *fluid) {
    const wh_region *region = &reader->regions[index];
    const target to = {values, fluid, stride, region->size};
    wh_leaf_part around[WH_NEIGHBOURS];
    const size_t first = reader->first_part[index], cells = wh_cells_in(to.size);
    const wh_leaf_part *parts = &g_array_index(reader->parts, wh_leaf_part, first);
    size_t count = reader->first_part[index + 1] - first;
    if (!is_listed(region)) {
        count = wh_parts_around(reader->solver->forest, region->halo_of, around);
        parts = around;
    }
    size_t found = 0;
    for (size_t k = 0; k < count; k++) found += wh_cells_in(parts[k].size);
    for (int v = 0; v < reader->width; v++) {
        if (found == cells && reader->varying >> v & 1) continue;
        memset(values + v * stride, 0, cells * sizeof(double));
    }
    memset(fluid, found == cells, cells);
    bool all_fluid = true;
    for (size_t k = 0; k < count; k++) {
        if (found < cells) mark_as_fluid(&parts[k], &to);
        if (reader->solver->block_at[parts[k].node]) {
            all_fluid &= read_part(reader, &parts[k], parts[k].in_region, &to);
        } else {
            all_fluid &= copy_fetched(reader, &parts[k],
                                      reader->fetched + reader->fetched_at[first + k], &to);
        }
    }
    return all_fluid;
}

static void list_unsettled(const wh_blocks *solver, int node, GPtrArray *blocks) {
    wh_block *block = node < 0 ? NULL : solver->block_at[node];
    if (!block || block->settled) return;
    block->settled = true; /* for now: to list it once */
    g_ptr_array_add(blocks, block);
}

static void settle_sources(const wh_blocks *solver, const wh_leaf_part *parts, size_t part_count,
                           const wh_region *regions, size_t region_count) {
    g_autoptr(GPtrArray) blocks = g_ptr_array_new();
    for (size_t k = 0; k < part_count; k++) list_unsettled(solver, parts[k].node, blocks);
    for (const wh_region *region = regions; region < regions + region_count; region++) {
        if (is_listed(region)) continue;
        WH_EACH_NEIGHBOUR (d, solver->forest) {
            list_unsettled(solver, region->halo_of->neighbour[d], blocks);
        }
    }
    for (guint b = 0; b < blocks->len; b++) ((wh_block *)blocks->pdata[b])->settled = false;
    wh_settle_all(solver, (wh_block **)blocks->pdata, (int)blocks->len);
}

/* Reads what other ranks asked for, and turns the sizes of their questions into the answers'. */
static double *answer(const wh_reader *reader, const wh_leaf_part *asked, size_t *bytes) {
    g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(size_t));
    size_t total = 0;
    for (int r = 0; r < wh_ranks(); r++) {
        const size_t before = total;
        for (size_t k = 0; k < bytes[r] / sizeof(wh_leaf_part); k++) {
            g_array_append_val(starts, total);
            total += fetched_values(reader, &asked[starts->len - 1]);
        }
        bytes[r] = (total - before) * sizeof(double);
    }
    settle_sources(reader->solver, asked, starts->len, reader->regions, 0);
    double *answers = g_new0(double, total + 1);
#pragma omp parallel for schedule(dynamic)
    for (guint k = 0; k < starts->len; k++) {
        const size_t cells = wh_cells_in(asked[k].size);
        double *values = answers + g_array_index(starts, size_t, k);
        const target to = {values, (uint8_t *)(values + reader->width * cells), cells,
                           asked[k].size};
        memset(to.fluid, 1, cells);
        read_part(reader, &asked[k], wh_zero_cell, &to);
    }
    return answers;
}

static void fetch(wh_reader *reader) {
    const wh_node *nodes = reader->solver->forest->nodes;
    const wh_leaf_part *parts = (const void *)reader->parts->data;
    const int ranks = wh_ranks();
    g_autofree size_t *sent = g_new0(size_t, ranks), *received = g_new0(size_t, ranks);
    g_autofree size_t *next_part = g_new0(size_t, ranks + 1),
                      *next_value = g_new0(size_t, ranks + 1);
    for (guint k = 0; k < reader->parts->len; k++) {
        const int rank = nodes[parts[k].node].rank;
        if (rank == wh_rank()) continue;
        sent[rank] += sizeof(wh_leaf_part);
        next_value[rank + 1] += fetched_values(reader, &parts[k]);
    }
    for (int r = 0; r < ranks; r++) {
        next_part[r + 1] = next_part[r] + sent[r] / sizeof(wh_leaf_part);
        next_value[r + 1] += next_value[r];
    }
    g_autofree wh_leaf_part *questions = g_new(wh_leaf_part, next_part[ranks] + 1);
    reader->fetched_at = g_new0(size_t, reader->parts->len + 1);
    for (guint k = 0; k < reader->parts->len; k++) {
        const int rank = nodes[parts[k].node].rank;
        if (rank == wh_rank()) continue;
        questions[next_part[rank]++] = parts[k];
        reader->fetched_at[k] = next_value[rank];
        next_value[rank] += fetched_values(reader, &parts[k]);
    }
    g_autofree wh_leaf_part *asked = wh_all_to_all(questions, sent, received);
    g_autofree double *answers = answer(reader, asked, received);
    reader->fetched = wh_all_to_all(answers, received, sent);
}

wh_reader *wh_reader_open_unsettled(wh_blocks *solver, wh_content content, const wh_region *regions,
                                    size_t count) {
    const int state = wh_cell_width(solver) + (solver->spec->average.wanted ? WH_MEAN_COUNT : 0);
    wh_reader *reader = g_new(wh_reader, 1);
    *reader = (wh_reader){.solver = solver,
                          .content = content,
                          .width = content == WH_READ_STATE ? state : (int)content,
                          .regions = regions,
                          .parts = g_array_sized_new(FALSE, FALSE, sizeof(wh_leaf_part), 1),
                          .first_part = g_new0(size_t, count + 1)};
    reader->varying = varying_values(solver->model, content, reader->width);
    for (size_t k = 0; k < count; k++) {
        if (!regions[k].halo_of) {
            wh_find_parts(solver->forest, &regions[k], reader->parts);
        } else if (is_listed(&regions[k])) {
            wh_leaf_part around[WH_NEIGHBOURS];
            const size_t found = wh_parts_around(solver->forest, regions[k].halo_of, around);
            g_array_append_vals(reader->parts, around, found);
        }
        reader->first_part[k + 1] = reader->parts->len;
    }
    if (wh_ranks() > 1) fetch(reader);
    return reader;
}

wh_reader *wh_reader_open(wh_blocks *solver, wh_content content, const wh_region *regions,
                          size_t count) {
    wh_reader *reader = wh_reader_open_unsettled(solver, content, regions, count);
    settle_sources(solver, (const void *)reader->parts->data, reader->parts->len, regions, count);
    return reader;
}

int wh_reader_width(const wh_reader *reader) { return reader->width; }

void wh_reader_close(wh_reader *reader) {
    g_array_unref(reader->parts);
    g_free(reader->first_part);
    g_free(reader->fetched_at);
    g_free(reader->fetched);
    g_free(reader);
}
