/* Part of <whorl/kernel.h>: after the last pass, the slots that choose among the kernels. */
#define WH_LATTICES(bytes, real)                                                                   \
    {                                                                                              \
        &WH_JOIN(wh_kernels, 9, bytes, real), &WH_JOIN(wh_kernels, 19, bytes, real),               \
            &WH_JOIN(wh_kernels, 27, bytes, real)                                                  \
    }

static const wh_kernels *wh_kernels_for(const wh_model *model, wh_precision precision) {
    static const wh_kernels *const by_isa[][2][3] = {
        {WH_LATTICES(16, double), WH_LATTICES(16, float)},
#if WH_WIDEST_VECTOR == 64
        {WH_LATTICES(32, double), WH_LATTICES(32, float)},
        {WH_LATTICES(64, double), WH_LATTICES(64, float)},
#endif
    };
    const size_t isa = (size_t)model->isa < WH_COUNT(by_isa) ? model->isa : WH_ISA_PLAIN;
    return by_isa[isa][precision][(model->flow->q > 9) + (model->flow->q > 19)];
}

wh_collide_fn *wh_choose_kernel(const void *config, const wh_model *model, wh_precision precision) {
    (void)config;
    return wh_kernels_for(model, precision)->collide;
}

wh_equilibrium_fn *wh_choose_equilibrium(const void *config, const wh_model *model) {
    (void)config;
    const wh_kernels *kernels = wh_kernels_for(model, WH_DOUBLE);
    return model->equilibrium_kind == WH_COMPRESSIBLE ? kernels->compressible
                                                      : kernels->incompressible;
}
