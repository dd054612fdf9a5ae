/* Part of <whorl/kernel.h>: ends a pass, by making its wh_kernels from the plugin's wh_relax(). */
#ifndef WH_EQUILIBRIUM
#define WH_EQUILIBRIUM wh_second_order_equilibrium
#endif
#ifndef WH_LINEAR
#define WH_LINEAR 0
#endif
#ifndef WH_SUPPORTED
#define WH_SUPPORTED 1
#endif

#if WH_SUPPORTED
#include <whorl/kernel/step.h>

#define wh_prefetch WH_PER_PASS(wh_prefetch)
WH_INLINE void wh_prefetch(const wh_cells *cells, bool heat, size_t at) {
    void *const *in = cells->in;
    ptrdiff_t offset = (ptrdiff_t)(at * sizeof(wh_real)) + cells->prefetch;
    /* If it knew them, the compiler would keep these pointers on the stack for the loads. */
    __asm__("" : "+r"(in), "+r"(offset));
    WH_EACH_DIRECTION (q) __builtin_prefetch((const char *)in[q] + offset, 1, 2);
    if (!heat) return;
    WH_EACH (q, WH_HEAT_Q) __builtin_prefetch((const char *)in[WH_Q + q] + offset, 1, 2);
}

/** One vector's share of `later`. */
#define wh_prefetch_later WH_PER_PASS(wh_prefetch_later)
WH_INLINE void wh_prefetch_later(const char *later, bool heat) {
    const size_t most = (WH_Q + (heat ? WH_HEAT_Q : 0)) * sizeof(wh_vec) / 3;
    WH_EACH (line, WH_Q) {
        if ((size_t)line * 64 < most) __builtin_prefetch(later + (size_t)line * 64, 1, 2);
    }
}

/** Whether each result takes the place of its opposite, as it does in blocks that shift. */
#define wh_swaps WH_PER_PASS(wh_swaps)
WH_INLINE bool wh_swaps(const wh_cells *cells) {
    bool swaps = true;
    WH_EACH_DIRECTION (q) swaps &= cells->out[q] == cells->in[wh_opposite(q)];
    return swaps;
}

/** Collides the whole vectors among the cells. */
#define wh_sweep WH_PER_PASS(wh_sweep)
WH_INLINE void wh_sweep(const void *config, wh_physics physics, bool swaps, const wh_model *model,
                        const wh_relaxation *relaxation, const wh_cells *given) {
    const wh_constants constants = wh_constants_of(relaxation, physics.heat ? model->heat : NULL);
    wh_cells cells = {sizeof cells, given->count, given->in, given->out, {NULL}, 0, NULL, 0};
    WH_EACH (a, 3) cells.acceleration_field[a] = given->acceleration_field[a];
    /* Only 2D grids look ahead. Volatile, as the arrays' pointers need the registers more. */
    const bool has_later = WH_D == 2 && given->struct_size >= sizeof cells;
    const volatile size_t later_per_cell = has_later ? given->later_bytes / cells.count : 0;
    const bool prefetches = given->prefetch || (has_later && later_per_cell);
    /* In 2D there are few enough pointers to gain from registers. */
    void *in[WH_Q], *out[WH_Q];
    if (WH_D == 2 && !physics.heat) {
        WH_EACH_DIRECTION (q) in[q] = given->in[q];
        WH_EACH_DIRECTION (q) out[q] = swaps ? in[wh_opposite(q)] : given->out[q];
        cells.in = in;
        cells.out = out;
    }
    for (size_t at = 0, end = cells.count - cells.count % WH_LANES; at < end; at += WH_LANES) {
        const bool begins_line = at * sizeof(wh_real) % 64 == 0;
        if (WH_D == 2 && prefetches && later_per_cell) {
            wh_prefetch_later((const char *)given->later + at * later_per_cell, physics.heat);
        } else if (prefetches && begins_line) {
            wh_prefetch(given, physics.heat, at);
        }
        wh_step(config, physics, &constants, &cells, at);
    }
}

/* The common cases have kernels without branches. `restrict` lets the compiler move what
 * wh_relax() makes of its config out of the loop. */
#define WH_SWEEP(name)                                                                             \
    static __attribute__((noinline)) WH_FEW_SPILLS void name(                                      \
        const void *__restrict config, const wh_model *model, const wh_relaxation *relaxation,     \
        const wh_cells *cells)

#define wh_sweep_lean WH_PER_PASS(wh_sweep_lean)
WH_SWEEP(wh_sweep_lean) {
    const wh_physics physics = {WH_INCOMPRESSIBLE, false, false, false, false};
    wh_sweep(config, physics, false, model, relaxation, cells);
}

/* Only in 2D, where nine pointers fit the registers and eighteen do not. */
#define wh_sweep_swapping WH_PER_PASS(wh_sweep_swapping)
WH_SWEEP(wh_sweep_swapping) {
    const wh_physics physics = {WH_INCOMPRESSIBLE, false, false, false, false};
    wh_sweep(config, physics, true, model, relaxation, cells);
}

#define wh_sweep_buoyant WH_PER_PASS(wh_sweep_buoyant)
WH_SWEEP(wh_sweep_buoyant) {
    const wh_physics physics = {WH_INCOMPRESSIBLE, true, true, false, false};
    wh_sweep(config, physics, false, model, relaxation, cells);
}

#define wh_sweep_general WH_PER_PASS(wh_sweep_general)
WH_SWEEP(wh_sweep_general) {
    const wh_physics physics = {model->equilibrium_kind, model->heat != NULL, relaxation->forced,
                                cells->acceleration_field[0] != NULL, relaxation->smagorinsky > 0};
    wh_sweep(config, physics, false, model, relaxation, cells);
}

/** Pads the cells from `start` on to one vector and gives them to the same machine code as the
 *  others, so that no bit of a cell's result depends on its place. */
#define wh_sweep_tail WH_PER_PASS(wh_sweep_tail)
static void wh_sweep_tail(wh_collide_fn *sweep, const void *config, const wh_model *model,
                          const wh_relaxation *relaxation, const wh_cells *cells, size_t start) {
    wh_vec padded[WH_Q + WH_HEAT_Q], field[WH_D];
    void *arrays[WH_Q + WH_HEAT_Q], *results[WH_Q + WH_HEAT_Q];
    wh_cells tail = {sizeof tail, WH_LANES, arrays, results, {NULL, NULL, NULL}, 0, NULL, 0};
    const int populations = model->populations, axes = cells->acceleration_field[0] ? WH_D : 0;
    for (int q = 0; q < populations; q++) {
        padded[q] = wh_splat(((const wh_real *)cells->in[q])[start]);
        arrays[q] = &padded[q];
        results[q] = &padded[q < WH_Q ? wh_opposite(q) : q]; /* suits every kernel */
    }
    for (int a = 0; a < axes; a++) {
        field[a] = wh_splat(((const wh_real *)cells->acceleration_field[a])[start]);
        tail.acceleration_field[a] = &field[a];
    }
    for (size_t at = start + 1; at < cells->count; at++) {
        for (int q = 0; q < populations; q++) {
            padded[q][at - start] = ((const wh_real *)cells->in[q])[at];
        }
        for (int a = 0; a < axes; a++) {
            field[a][at - start] = ((const wh_real *)cells->acceleration_field[a])[at];
        }
    }
    sweep(config, model, relaxation, &tail);
    for (size_t at = start; at < cells->count; at++) {
        for (int q = 0; q < populations; q++) {
            ((wh_real *)cells->out[q])[at] = (*(wh_vec *)results[q])[at - start];
        }
    }
}

#define wh_collide WH_PER_PASS(wh_collide)
static void wh_collide(const void *config, const wh_model *model, const wh_relaxation *relaxation,
                       const wh_cells *cells) {
    wh_collide_fn *sweep = wh_sweep_general;
    if (WH_TUNED && model->equilibrium_kind == WH_INCOMPRESSIBLE && relaxation->smagorinsky == 0 &&
        !cells->acceleration_field[0]) {
        if (!model->heat && !relaxation->forced) {
            sweep = WH_D == 2 && wh_swaps(cells) ? wh_sweep_swapping : wh_sweep_lean;
        }
        if (WH_Q < 27 && model->heat) sweep = wh_sweep_buoyant; /* rare on D3Q27 */
    }
    const size_t whole = cells->count - cells->count % WH_LANES;
    if (whole > 0) sweep(config, model, relaxation, cells);
    if (whole < cells->count) wh_sweep_tail(sweep, config, model, relaxation, cells, whole);
}

#if WH_SINGLE_PASS
static const wh_kernels WH_PER_PASS(wh_kernels) = {wh_collide, NULL, NULL};
#else
#include <whorl/kernel/equilibrium.h>
static const wh_kernels WH_PER_PASS(wh_kernels) = {wh_collide, wh_incompressible, wh_compressible};
#endif

#else
static const wh_kernels WH_PER_PASS(wh_kernels) = {NULL, NULL, NULL};
#endif
