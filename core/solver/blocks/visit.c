#include "solver/blocks/observe.h"
#include "solver/blocks/view.h"
#include "solver/cell.h"

static const wh_quantities means = WH_BIT(WH_MEAN_SPEED + 1) - WH_BIT(WH_MEAN_UX);
static const wh_quantities strains = (WH_BIT(WH_SYZ + 1) - WH_BIT(WH_SXX)) | WH_BIT(WH_STRAIN_RATE);
static const wh_quantities gradients = WH_BIT(WH_VORTICITY) | WH_BIT(WH_Q);

static bool reaches_into(const wh_forest *forest, const wh_node *node, const wh_box *within) {
    const wh_box box = wh_cells_box(forest, node->level, node->start, node->size, 0);
    for (int a = 0; within && a < forest->dimension; a++) {
        if (box.max[a] < within->min[a] || box.min[a] > within->max[a]) return false;
    }
    return true;
}

static double quantity_at(const wh_view *view, wh_quantity quantity, ptrdiff_t at) {
    double *const *value = view->value, *const *mean = view->value + WH_READ_STRAIN;
    double gradient[3][3], strain[6];
    switch (quantity) {
    case WH_VORTICITY:
        wh_view_gradient(view, at, gradient);
        return wh_vorticity(view->fields.dimension, gradient);
    case WH_Q: wh_view_gradient(view, at, gradient); return wh_q_invariant(gradient);
    case WH_SPEED: return wh_magnitude(value[WH_UX][at], value[WH_UY][at], value[WH_UZ][at]);
    case WH_MEAN_SPEED: return wh_magnitude(mean[0][at], mean[1][at], mean[2][at]);
    case WH_STRAIN_RATE:
        for (int k = 0; k < 6; k++) strain[k] = value[WH_SXX + k][at];
        return wh_strain_rate(strain);
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): the view has all that is wanted
    default: return quantity < WH_MEAN_UX ? value[quantity][at] : mean[quantity - WH_MEAN_UX][at];
    }
}

static wh_piece piece_of(const wh_blocks *solver, const wh_block *block, wh_quantities wanted,
                         const wh_view *view) {
    const wh_node *node = wh_node_of(solver, block);
    const wh_box box = wh_cells_box(solver->forest, node->level, node->start, node->size, 0);
    wh_piece piece = {.count = block->layout->cells,
                      .level = node->level,
                      .size = {node->size[0], node->size[1], node->size[2]},
                      .corner = {box.min[0], box.min[1], box.min[2]},
                      .cell = wh_cell_edge(solver->forest, node->level)};
    const size_t values = __builtin_popcount(wanted) * piece.count;
    double *next = wh_scratch(solver, WH_SCRATCH_CELLS, values * sizeof(double) + piece.count);
    for (wh_quantity quantity = 0; quantity < WH_QUANTITY_COUNT; quantity++) {
        if (!(wanted & WH_BIT(quantity))) continue;
        piece.value[quantity] = next;
        WH_EACH_IN_BOX (cell, wh_zero_cell, node->size) {
            *next++ = quantity == WH_LEVEL ? node->level
                                           : quantity_at(view, quantity, wh_view_index(view, cell));
        }
    }
    uint8_t *fluid = (uint8_t *)next;
    piece.fluid = fluid;
    WH_EACH_IN_BOX (cell, wh_zero_cell, node->size) *fluid++ = !wh_is_solid(solver, block, cell);
    return piece;
}

wh_status wh_blocks_visit(wh_engine *engine, wh_quantities wanted, const wh_box *within,
                          wh_visitor *visitor, void *context, wh_error *err) {
    wh_blocks *solver = (wh_blocks *)engine;
    g_autoptr(GPtrArray) blocks = g_ptr_array_new();
    g_autofree wh_region *regions = g_new(wh_region, solver->block_count + 1);
    for (int b = 0; b < solver->block_count; b++) {
        const wh_node *node = wh_node_of(solver, solver->blocks[b]);
        if (solver->blocks[b]->fluid_cells == 0 || !reaches_into(solver->forest, node, within))
            continue;
        regions[blocks->len] = wh_region_around(solver->forest, node, 1);
        g_ptr_array_add(blocks, solver->blocks[b]);
    }
    const wh_content content = wanted & means     ? WH_READ_MEANS
                               : wanted & strains ? WH_READ_STRAIN
                                                  : WH_READ_FLOW;
    g_autoptr(wh_reader) reader =
        wanted & ~WH_BIT(WH_LEVEL) ? wh_reader_open(solver, content, regions, blocks->len) : NULL;
    wh_status status = WH_OK;
    for (guint b = 0; b < blocks->len && status == WH_OK; b++) {
        wh_view view = {0};
        if (reader) view = wh_view_read(solver, wh_node_of(solver, blocks->pdata[b]), reader, b);
        if (wanted & gradients) wh_view_differentiate(&view);
        const wh_piece piece = piece_of(solver, blocks->pdata[b], wanted, &view);
        status = visitor(context, &piece, err);
    }
    return wh_agree(status, err);
}

void wh_blocks_add_to_average(wh_engine *engine) {
    wh_blocks *solver = (wh_blocks *)engine;
    g_autofree wh_region *regions = g_new(wh_region, solver->block_count + 1);
    for (int b = 0; b < solver->block_count; b++) {
        regions[b] = wh_region_around(solver->forest, wh_node_of(solver, solver->blocks[b]), 0);
    }
    g_autoptr(wh_reader) reader =
        wh_reader_open(solver, WH_READ_FLOW, regions, solver->block_count);
    const double share = 1 / (double)++solver->samples_in_mean;
#pragma omp parallel for schedule(dynamic)
    for (int b = 0; b < solver->block_count; b++) {
        const size_t cells = solver->blocks[b]->layout->cells, values = WH_MEAN_COUNT * cells;
        double *now = wh_scratch(solver, WH_SCRATCH_CELLS, values * sizeof(double) + cells);
        double *mean = solver->blocks[b]->mean;
        wh_reader_read(reader, b, now, cells, (uint8_t *)(now + values));
        for (size_t k = 0; k < values; k++) mean[k] += share * (now[k] - mean[k]);
    }
}
