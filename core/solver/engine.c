#include "solver/engine.h"

#include "base/comm.h"
#include "solver/blocks/engine.h"
#include "solver/stability.h"
#include "solver/triangles/engine.h"

#ifdef __SSE__
#include <xmmintrin.h>
#endif

/* Ahead of a wave in still fluid the deviations fade into subnormal numbers, which x86 handles a
 * hundred times slower than zeros. */
static void flush_subnormals(void) {
#ifdef __SSE__
#pragma omp parallel
    _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
#endif
}

wh_status wh_engine_open(const wh_case *spec, const wh_engine_options *options, wh_engine **engine,
                         wh_error *err) {
    flush_subnormals();
    WH_TRY((spec->model.on_triangles ? wh_triangles_open : wh_blocks_open)(spec, options, engine,
                                                                           err));
    wh_all_max(&(*engine)->fastest_given, 1);
    wh_warn_of_instability(*engine);
    return WH_OK;
}
