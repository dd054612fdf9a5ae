#include "solver/blocks/sheet.h"

#include "solver/cell.h"

/* With constant `flow`, `model`, `bytes`, `axes` and `strain` this unrolls and vectorises. */
WH_SPECIALISED void read_fields(const wh_lattice *flow, const wh_model *model, size_t bytes,
                                int axes, bool strain, const wh_blocks *solver, wh_sheet from) {
    const wh_layout *layout = from.block->layout;
    const wh_scales *scales = wh_level_scales(solver, from.block->level);
    const ptrdiff_t *address = layout->before[from.block->parity];
    for (size_t row = 0; row < (size_t)from.rows; row++) {
        const char *data = from.block->data + (from.cell + row * layout->size[0]) * bytes;
        double *restrict values = from.values + row * from.pitch;
        WH_INDEPENDENT for (int k = 0; k < from.length; k++) {
            double f[WH_MAX_POPULATIONS], field[3] = {0}, value[WH_QUANTITY_COUNT];
            WH_UNROLLED for (int q = 0; q < flow->q; q++) f[q] =
                wh_load(data, bytes, address[q] + k);
            WH_UNROLLED for (int q = flow->q; q <= flow->q + 2 * flow->dimension; q++) {
                if (model->heat) f[q] = wh_load(data, bytes, address[q] + k);
            }
            for (int a = 0; a < axes; a++) field[a] = wh_load(data, bytes, layout->field[a] + k);
            const wh_moments m = wh_moments_of(flow, model, &scales->relaxation, f, field, strain);
            wh_measure_moments(solver->spec, scales, &m, value);
            WH_UNROLLED for (int v = 0; v < WH_READ_FLOW; v++) {
                const bool zero = wh_is_always_zero(flow->dimension, model->heat, v);
                if (strain || !zero) values[v * from.stride + k] = value[v];
            }
            for (int v = WH_READ_FLOW; strain && v < WH_READ_STRAIN; v++)
                values[v * from.stride + k] = value[v];
        }
    }
}

/* Each regrid reads every cell, so its usual cases get loops with no branches. */
WH_SPECIALISED void read_usual_on(const wh_lattice *flow, const wh_blocks *solver, wh_sheet from) {
    static const wh_lattice any_heat;
    static const wh_model plain = {.equilibrium_kind = WH_INCOMPRESSIBLE};
    static const wh_model heated = {.equilibrium_kind = WH_INCOMPRESSIBLE, .heat = &any_heat};
    const bool single = solver->model->precision == WH_SINGLE, heat = solver->model->heat;
    if (single && heat) read_fields(flow, &heated, sizeof(float), 0, false, solver, from);
    if (single && !heat) read_fields(flow, &plain, sizeof(float), 0, false, solver, from);
    if (!single && heat) read_fields(flow, &heated, sizeof(double), 0, false, solver, from);
    if (!single && !heat) read_fields(flow, &plain, sizeof(double), 0, false, solver, from);
}

/* Without fused multiply-add, so that it gives the bits that read_any() would. */
#ifdef __x86_64__
__attribute__((target("avx2")))
#endif
static void
read_usual(const wh_blocks *solver, wh_sheet from) {
    const int q = solver->model->flow->q;
    if (q == wh_d2q9.q) read_usual_on(&wh_d2q9, solver, from);
    if (q == wh_d3q19.q) read_usual_on(&wh_d3q19, solver, from);
    if (q == wh_d3q27.q) read_usual_on(&wh_d3q27, solver, from);
}

static bool is_usual(const wh_blocks *solver) {
#ifdef __x86_64__
    if (solver->model->isa == WH_ISA_PLAIN) return false;
#endif
    return !solver->field_axes && solver->model->equilibrium_kind != WH_COMPRESSIBLE;
}

static void read_any(const wh_blocks *solver, bool strain, wh_sheet from) {
    const wh_model *model = solver->model;
    const size_t bytes = from.block->layout->value_bytes;
    const int q = model->flow->q, axes = solver->field_axes;
    if (q == wh_d2q9.q) read_fields(&wh_d2q9, model, bytes, axes, strain, solver, from);
    if (q == wh_d3q19.q) read_fields(&wh_d3q19, model, bytes, axes, strain, solver, from);
    if (q == wh_d3q27.q) read_fields(&wh_d3q27, model, bytes, axes, strain, solver, from);
}

/* Copies one of the block's arrays, which begins at `first` in `data`, to array `v`. */
static void copy_array(wh_sheet from, const void *data, size_t bytes, ptrdiff_t first, int v) {
    for (size_t row = 0; row < (size_t)from.rows; row++) {
        const ptrdiff_t at = first + (ptrdiff_t)(from.cell + row * from.block->layout->size[0]);
        double *to = from.values + v * from.stride + row * from.pitch;
        for (int k = 0; k < from.length; k++) to[k] = wh_load(data, bytes, at + k);
    }
}

void wh_sheet_read(const wh_blocks *solver, wh_content content, wh_sheet from) {
    const wh_block *block = from.block;
    const wh_layout *layout = block->layout;
    int width = MIN((int)content, WH_READ_STRAIN);
    if (content == WH_READ_STATE) {
        width = wh_cell_width(solver);
        for (int q = 0; q < width; q++) {
            copy_array(from, block->data, layout->value_bytes, layout->before[block->parity][q], q);
        }
    } else if (content == WH_READ_FLOW && is_usual(solver)) {
        read_usual(solver, from);
    } else {
        read_any(solver, content >= WH_READ_STRAIN, from);
    }
    if (!block->mean || (content != WH_READ_STATE && content != WH_READ_MEANS)) return;
    for (int m = 0; m < WH_MEAN_COUNT; m++) {
        copy_array(from, block->mean, sizeof(double), (ptrdiff_t)(m * layout->cells), width + m);
    }
}
