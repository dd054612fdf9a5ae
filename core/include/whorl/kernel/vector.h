/* Part of <whorl/kernel.h>: a wh_vec holds one wh_real for each of WH_LANES cells. It takes
 * + - * / with its own kind, with a wh_real, and with a constant that a float holds exactly. */
#define wh_real WH_PER_PASS(wh_real)
#define wh_vec WH_PER_PASS(wh_vec)
#define wh_stored_vec WH_PER_PASS(wh_stored_vec)
typedef WH_REAL wh_real;
typedef wh_real wh_vec __attribute__((vector_size(WH_VECTOR_BYTES)));
typedef wh_real wh_stored_vec
    __attribute__((vector_size(WH_VECTOR_BYTES), aligned(sizeof(wh_real)), may_alias));
#define WH_LANES (WH_VECTOR_BYTES / sizeof(wh_real))

/** The same value in every cell. */
#define wh_splat WH_PER_PASS(wh_splat)
WH_INLINE wh_vec wh_splat(double value) {
    const wh_vec zero = {0};
    return (wh_real)value - zero;
}

/** Start sums from this: the compiler may drop an addition of -0, but not one of +0. */
#define WH_ZERO wh_splat(-0.0)

#define wh_load WH_PER_PASS(wh_load)
WH_INLINE wh_vec wh_load(const void *array, size_t at) {
    return *(const wh_stored_vec *)((const wh_real *)array + at);
}

#define wh_store WH_PER_PASS(wh_store)
WH_INLINE void wh_store(void *array, size_t at, wh_vec value) {
    *(wh_stored_vec *)((wh_real *)array + at) = value;
}

/* Compilers vectorise sqrt() only if told to ignore errno, which a plugin's build may not do. */
#define wh_sqrt WH_PER_PASS(wh_sqrt)
WH_INLINE wh_vec wh_sqrt(wh_vec x) {
#if WH_VECTOR_BYTES == 16
    for (size_t lane = 0; lane < WH_LANES; lane++) x[lane] = (wh_real)sqrt((double)x[lane]);
#elif WH_SINGLE_PASS
    __asm__("vsqrtps %0, %0" : "+v"(x));
#else
    __asm__("vsqrtpd %0, %0" : "+v"(x));
#endif
    return x;
}

/** sum + factor * value, for a factor known at compile time; 0 costs nothing. */
#define wh_add_times WH_PER_PASS(wh_add_times)
WH_INLINE wh_vec wh_add_times(wh_vec sum, double factor, wh_vec value) {
    return factor == 0 ? sum : sum + (wh_real)factor * value;
}

/** c_q . v */
#define wh_project WH_PER_PASS(wh_project)
WH_INLINE wh_vec wh_project(int q, const wh_vec v[WH_D]) {
    wh_vec sum = WH_ZERO;
    WH_EACH_AXIS (a) sum = wh_add_times(sum, WH_LATTICE.c[q][a], v[a]);
    return sum;
}

/** A symmetric tensor is an array: its diagonal, then xy, and in 3D xz and yz. */
#define WH_TENSOR (WH_D * (WH_D + 1) / 2)
#define WH_AT(a, b) ((a) == (b) ? (a) : WH_D - 1 + (a) + (b))
#define WH_ROW(k) ((k) < WH_D ? (k) : (k) == 5)
#define WH_COLUMN(k) ((k) < WH_D ? (k) : (k) == WH_D ? 1 : 2)

#define wh_trace WH_PER_PASS(wh_trace)
WH_INLINE wh_vec wh_trace(const wh_vec tensor[WH_TENSOR]) {
    wh_vec sum = WH_ZERO;
    WH_EACH_AXIS (a) sum += tensor[a];
    return sum;
}

/** result = shear * (the tensor less its isotropic part) + bulk * (that part) */
#define wh_scale_tensor WH_PER_PASS(wh_scale_tensor)
WH_INLINE void wh_scale_tensor(const wh_vec tensor[WH_TENSOR], wh_vec shear, wh_vec bulk,
                               wh_vec result[WH_TENSOR]) {
    const wh_vec isotropic = (bulk - shear) * (wh_real)(1. / WH_D) * wh_trace(tensor);
    WH_EACH (k, WH_TENSOR) result[k] = shear * tensor[k] + (k < WH_D ? isotropic : WH_ZERO);
}
