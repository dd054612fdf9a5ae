/* The entropic collision of Karlin, Boesch & Chikatamarla, Phys. Rev. E 90, 031302 (2014).
 *
 * f - feq is split into s, which holds the shear stress, and the rest, h. The viscosity fixes the
 * rate of s. Each cell chooses the rate of h that leaves it with the most entropy:
 *     f* = feq + (1 - omega) (s - h <s|h> / <h|h>),     <a|b> = sum of a b / feq. */
#include <whorl/kernel.h>

#if WH_FIRST_PASS
#define WH_EQUILIBRIUM wh_product_equilibrium

typedef struct kbc_config {
    double floor;
} kbc_config;

static const wh_param params[] = {
    {.name = "floor",
     .type = WH_PARAM_REAL,
     .offset = offsetof(kbc_config, floor),
     .initial = 1e-9,
     .min = 1e-30,
     .max = 1,
     .help = "added to <h|h>, which is zero at equilibrium"},
};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_COLLISION,
    .name = "kbc",
    .summary = "Entropic multiple relaxation: stable at high Reynolds numbers, with no tuning",
    .vtable = &wh_kernel_vtable,
    .params = params,
    .param_count = WH_COUNT(params),
    .config_size = sizeof(kbc_config),
};
#endif

/* Normal stresses go on the axes, and shear stresses on the diagonals of their own plane. */
#define shear_part WH_PER_PASS(shear_part)
WH_INLINE wh_vec shear_part(const wh_vec stress[WH_TENSOR], int q) {
    const int *c = WH_LATTICE.c[q], axes = c[0] * c[0] + c[1] * c[1] + c[2] * c[2];
    wh_vec s = WH_ZERO;
    WH_EACH (k, WH_TENSOR) {
        const double share = k < WH_D ? (axes == 1) / 2. : (axes == 2) / 4.;
        s = wh_add_times(s, share * c[WH_ROW(k)] * c[WH_COLUMN(k)], stress[k]);
    }
    return s;
}

WH_INLINE void wh_relax(const void *config, wh_cell *cell) {
    wh_vec shear[WH_TENSOR], feq[WH_Q], s[WH_Q], h[WH_Q];
    wh_scale_tensor(cell->stress, wh_splat(1), WH_ZERO, shear);
    wh_product_equilibrium(config, cell, feq);

    wh_vec sh = WH_ZERO, hh = wh_splat(((const kbc_config *)config)->floor);
    WH_EACH_DIRECTION (q) {
        s[q] = shear_part(shear, q);
        h[q] = cell->f[q] - feq[q] - s[q];
        const wh_vec weighted = h[q] / (feq[q] + (wh_real)WH_LATTICE.w[q]); /* feq lacks w */
        sh += s[q] * weighted;
        hh += h[q] * weighted;
    }
    const wh_vec overlap = sh / hh;
    WH_EACH_DIRECTION (q) cell->f[q] = feq[q] + (1 - cell->omega) * (s[q] - overlap * h[q]);
}

#include WH_NEXT_PASS
