#include "case/isa.h"

#include <glib.h>

static const char *const names[] = {
    [WH_ISA_PLAIN] = "plain", [WH_ISA_AVX2] = "avx2", [WH_ISA_AVX512] = "avx512"};

const char *wh_isa_name(wh_isa isa) { return names[isa]; }

wh_isa wh_widest_isa(void) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        const bool wider = __builtin_cpu_supports("avx512f") &&
                           __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
        return wider ? WH_ISA_AVX512 : WH_ISA_AVX2;
    }
#endif
    return WH_ISA_PLAIN;
}

wh_status wh_choose_isa(wh_isa *isa, wh_error *err) {
    const wh_isa widest = wh_widest_isa();
    const char *forced = g_getenv("WHORL_ISA");
    *isa = widest;
    if (!forced || !*forced) return WH_OK;
    for (*isa = WH_ISA_PLAIN; *isa <= widest; ++*isa) {
        if (g_ascii_strcasecmp(forced, names[*isa]) == 0) return WH_OK;
    }
    return wh_fail(err, WH_FAILED,
                   "WHORL_ISA is '%s'; it may be plain, avx2 or avx512, and this processor goes up "
                   "to %s",
                   forced, names[widest]);
}
