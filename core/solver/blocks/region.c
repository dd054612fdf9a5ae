#include "solver/blocks/region.h"

#include "solver/blocks/cell_arrays.h"
#include "solver/blocks/sweep.h"

#include <string.h>

/* What one leaf holds of a region. */
typedef struct part {
    int node;
    int in_leaf[3], in_region[3], size[3];
} part;

struct wh_reader {
    wh_blocks *solver;
    wh_content content;
    int width;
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

wh_region wh_region_around(const wh_forest *forest, const wh_node *node, int margin) {
    wh_region region = {.level = node->level, .halo_of = margin == 1 ? node : NULL};
    for (int a = 0; a < 3; a++) {
        const int grow = a < forest->dimension ? margin : 0;
        region.start[a] = node->start[a] - grow;
        region.size[a] = node->size[a] + 2 * grow;
    }
    return region;
}

/* Cuts a region along one axis where blocks end or the domain does, and goes on to the next. */
static void find_parts(const wh_forest *forest, const wh_region *region, int axis, part *found,
                       int cell[3], GArray *parts) {
    if (axis < 0) {
        found->node = wh_forest_locate(forest, region->level, cell);
        const wh_node *node = &forest->nodes[found->node];
        if (node->level != region->level || !wh_is_stored(node)) return;
        for (int a = 0; a < 3; a++) found->in_leaf[a] = cell[a] - node->start[a];
        g_array_append_val(parts, *found);
        return;
    }
    for (int at = 0; at < region->size[axis]; at += found->size[axis]) {
        int probe[3] = {0, 0, 0};
        probe[axis] = region->start[axis] + at;
        found->size[axis] = 1;
        if (!wh_forest_wrap(forest, region->level, probe)) continue;
        int coarse[3] = {probe[0] >> region->level, probe[1] >> region->level,
                         probe[2] >> region->level};
        const wh_node *root = &forest->nodes[wh_forest_locate(forest, 0, coarse)];
        const int inside = (probe[axis] - (root->start[axis] << region->level)) % root->size[axis];
        found->size[axis] = MIN(root->size[axis] - inside, region->size[axis] - at);
        found->in_region[axis] = at;
        cell[axis] = probe[axis];
        find_parts(forest, region, axis - 1, found, cell, parts);
    }
}

/* The same for a block with its halo, whose parts lie in its neighbours. */
static void find_parts_around(const wh_forest *forest, const wh_node *node, GArray *parts) {
    part found[WH_NEIGHBOURS];
    guint count = 0;
    const int reach = forest->dimension == 3, low[3] = {-1, -1, -reach},
              high[3] = {2, 2, 1 + reach};
    WH_EACH_IN_BOX (side, low, high) {
        const int index = node->neighbour[WH_SELF + side[0] + 3 * side[1] + 9 * side[2]];
        if (index < 0 || !wh_is_stored(&forest->nodes[index])) continue;
        part *next = &found[count++];
        next->node = index;
        for (int a = 0; a < 3; a++) {
            next->size[a] = side[a] ? 1 : node->size[a];
            next->in_leaf[a] = side[a] < 0 ? forest->nodes[index].size[a] - 1 : 0;
            next->in_region[a] = side[a] < 0 ? 0 : -low[a] + side[a] * node->size[a];
        }
    }
    g_array_append_vals(parts, found, count);
}

static void read_values(const wh_reader *reader, const wh_block *block, const part *from,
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

/* Between two boxes of values, each x fastest. */
static void copy_box(const int size[3], const double *restrict from, const int from_size[3],
                     double *restrict to, const int to_size[3]) {
    const size_t length = size[0], from_row = from_size[0], to_row = to_size[0];
    for (size_t z = 0; z < (size_t)size[2]; z++) {
        const double *source = from + z * from_size[1] * from_row;
        const double *end = source + size[1] * from_row;
        double *row = to + z * to_size[1] * to_row;
        for (; source < end && length == 1; source += from_row, row += to_row) *row = *source;
        for (; source < end; source += from_row, row += to_row) {
            memcpy(row, source, length * sizeof *row);
        }
    }
}

static bool is_always_zero(const wh_reader *reader, int value) {
    const wh_model *model = reader->solver->model;
    return reader->content == WH_READ_FLOW &&
           ((value == WH_UZ && model->dimension == 2) || (value == WH_TEMPERATURE && !model->heat));
}

static void recall_values(const wh_reader *reader, const wh_block *block, const part *from,
                          const target *to, size_t corner) {
    const wh_layout *layout = block->layout;
    const double *first = block->flow + wh_cell_index(layout->size, from->in_leaf);
    for (int v = 0; v < WH_READ_FLOW; v++) {
        if (is_always_zero(reader, v)) continue;
        copy_box(from->size, first + v * wh_stride(layout->cells), layout->size,
                 to->values + v * to->stride + corner, to->size);
    }
}

/* The target holds zeros to begin with, where a value is always zero. */
static void read_part(const wh_reader *reader, const part *from, const int corner[3],
                      const target *to) {
    const wh_block *block = reader->solver->block_at[from->node];
    const size_t first = wh_cell_index(to->size, corner);
    const bool kept = block->flow && reader->content == WH_READ_FLOW;
    (kept ? recall_values : read_values)(reader, block, from, to, first);
    const bool all_fluid = block->fluid_cells == (int64_t)block->layout->cells;
    const int rows[3] = {1, from->size[1], from->size[2]};
    WH_EACH_IN_BOX (row, wh_zero_cell, rows) {
        const size_t at = first + wh_cell_index(to->size, row);
        to->fluid[at] = 1;
        if (from->size[0] > 1) memset(to->fluid + at, 1, from->size[0]);
        if (all_fluid) continue;
        int cell[3] = {from->in_leaf[0], from->in_leaf[1] + row[1], from->in_leaf[2] + row[2]};
        for (int k = 0; k < from->size[0]; k++, cell[0]++) {
            if (!wh_is_solid(reader->solver, block, cell)) continue;
            to->fluid[at + k] = 0;
            for (int v = 0; reader->content != WH_READ_STATE && v < reader->width; v++) {
                to->values[v * to->stride + at + k] = 0;
            }
        }
    }
}

static size_t fetched_values(const wh_reader *reader, const part *of) {
    const size_t cells = wh_cells_in(of->size);
    return reader->width * cells + (cells + sizeof(double) - 1) / sizeof(double);
}

static void copy_fetched(const wh_reader *reader, const part *from, const double *values,
                         const target *to) {
    const size_t cells = wh_cells_in(from->size);
    const uint8_t *fluid = (const uint8_t *)(values + reader->width * cells);
    const size_t first = wh_cell_index(to->size, from->in_region);
    for (int v = 0; v < reader->width; v++) {
        copy_box(from->size, values + v * cells, from->size, to->values + v * to->stride + first,
                 to->size);
    }
    const int rows[3] = {1, from->size[1], from->size[2]};
    WH_EACH_IN_BOX (row, wh_zero_cell, rows) {
        memcpy(to->fluid + first + wh_cell_index(to->size, row),
               fluid + wh_cell_index(from->size, row), from->size[0]);
    }
}

void wh_reader_read(const wh_reader *reader, size_t region, double *values, size_t stride,
                    uint8_t *fluid) {
    const target to = {values, fluid, stride, reader->regions[region].size};
    const size_t cells = wh_cells_in(to.size);
    size_t found = 0;
    for (size_t k = reader->first_part[region]; k < reader->first_part[region + 1]; k++) {
        found += wh_cells_in(g_array_index(reader->parts, part, k).size);
    }
    for (int v = 0; v < reader->width; v++) {
        if (found == cells && !is_always_zero(reader, v)) continue;
        memset(values + v * stride, 0, cells * sizeof(double));
    }
    memset(fluid, 0, cells);
    for (size_t k = reader->first_part[region]; k < reader->first_part[region + 1]; k++) {
        const part *from = &g_array_index(reader->parts, part, k);
        if (reader->solver->block_at[from->node]) {
            read_part(reader, from, from->in_region, &to);
        } else {
            copy_fetched(reader, from, reader->fetched + reader->fetched_at[k], &to);
        }
    }
}

static void settle_parts(const wh_blocks *solver, const part *parts, size_t count) {
    g_autoptr(GPtrArray) blocks = g_ptr_array_new();
    for (size_t k = 0; k < count; k++) {
        wh_block *block = solver->block_at[parts[k].node];
        if (!block || block->settled) continue;
        block->settled = true; /* for now: to list it once */
        g_ptr_array_add(blocks, block);
    }
    for (guint b = 0; b < blocks->len; b++) ((wh_block *)blocks->pdata[b])->settled = false;
    wh_settle_all(solver, (wh_block **)blocks->pdata, (int)blocks->len);
}

/* Reads what other ranks asked for, and turns the sizes of their questions into the answers'. */
static double *answer(const wh_reader *reader, const part *asked, size_t *bytes) {
    g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(size_t));
    size_t total = 0;
    for (int r = 0; r < wh_ranks(); r++) {
        const size_t before = total;
        for (size_t k = 0; k < bytes[r] / sizeof(part); k++) {
            g_array_append_val(starts, total);
            total += fetched_values(reader, &asked[starts->len - 1]);
        }
        bytes[r] = (total - before) * sizeof(double);
    }
    settle_parts(reader->solver, asked, starts->len);
    double *answers = g_new0(double, total + 1);
#pragma omp parallel for schedule(dynamic)
    for (guint k = 0; k < starts->len; k++) {
        const size_t cells = wh_cells_in(asked[k].size);
        double *values = answers + g_array_index(starts, size_t, k);
        const target to = {values, (uint8_t *)(values + reader->width * cells), cells,
                           asked[k].size};
        read_part(reader, &asked[k], wh_zero_cell, &to);
    }
    return answers;
}

static void fetch(wh_reader *reader) {
    const wh_node *nodes = reader->solver->forest->nodes;
    const part *parts = (const void *)reader->parts->data;
    const int ranks = wh_ranks();
    g_autofree size_t *sent = g_new0(size_t, ranks), *received = g_new0(size_t, ranks);
    g_autofree size_t *next_part = g_new0(size_t, ranks + 1),
                      *next_value = g_new0(size_t, ranks + 1);
    for (guint k = 0; k < reader->parts->len; k++) {
        const int rank = nodes[parts[k].node].rank;
        if (rank == wh_rank()) continue;
        sent[rank] += sizeof(part);
        next_value[rank + 1] += fetched_values(reader, &parts[k]);
    }
    for (int r = 0; r < ranks; r++) {
        next_part[r + 1] = next_part[r] + sent[r] / sizeof(part);
        next_value[r + 1] += next_value[r];
    }
    g_autofree part *questions = g_new(part, next_part[ranks] + 1);
    reader->fetched_at = g_new0(size_t, reader->parts->len + 1);
    for (guint k = 0; k < reader->parts->len; k++) {
        const int rank = nodes[parts[k].node].rank;
        if (rank == wh_rank()) continue;
        questions[next_part[rank]++] = parts[k];
        reader->fetched_at[k] = next_value[rank];
        next_value[rank] += fetched_values(reader, &parts[k]);
    }
    g_autofree part *asked = wh_all_to_all(questions, sent, received);
    g_autofree double *answers = answer(reader, asked, received);
    reader->fetched = wh_all_to_all(answers, received, sent);
}

wh_reader *wh_reader_open(wh_blocks *solver, wh_content content, const wh_region *regions,
                          size_t count) {
    const int state = wh_cell_width(solver) + (solver->spec->average.wanted ? WH_MEAN_COUNT : 0);
    wh_reader *reader = g_new(wh_reader, 1);
    *reader = (wh_reader){.solver = solver,
                          .content = content,
                          .width = content == WH_READ_STATE ? state : (int)content,
                          .regions = regions,
                          .parts = g_array_sized_new(FALSE, FALSE, sizeof(part), 9 * count),
                          .first_part = g_new0(size_t, count + 1)};
    for (size_t k = 0; k < count; k++) {
        if (regions[k].halo_of) {
            find_parts_around(solver->forest, regions[k].halo_of, reader->parts);
        } else {
            find_parts(solver->forest, &regions[k], 2, &(part){0}, (int[3]){0}, reader->parts);
        }
        reader->first_part[k + 1] = reader->parts->len;
    }
    settle_parts(solver, (const void *)reader->parts->data, reader->parts->len);
    if (wh_ranks() > 1) fetch(reader);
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
