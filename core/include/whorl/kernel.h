/* Makes a collision plugin from one function on a vector of cells. The plugin's file includes
 * itself once per lattice, precision and instruction set; each of these is a pass.
 *
 *     #include <whorl/kernel.h>
 *
 *     #if WH_FIRST_PASS
 *     ... the config, its parameters, and wh_plugin_entry with .vtable = &wh_kernel_vtable
 *     #endif
 *
 *     WH_INLINE void wh_relax(const void *config, wh_cell *cell) { ... changes cell->f ... }
 *
 *     #include WH_NEXT_PASS
 *
 * Forces, heat, the Smagorinsky model and all memory traffic are added around wh_relax().
 * kernel/vector.h, kernel/cell.h, kernel/series.h and kernel/hermite.h hold what it may use.
 * A further function needs a name in each pass: `#define helper WH_PER_PASS(helper)`.
 *
 * The plugin may define, anywhere before its last line:
 *     WH_EQUILIBRIUM  the name of a function like wh_second_order_equilibrium(), the default, which
 *                     gives the state that wh_relax() leaves unchanged
 *     WH_LINEAR       1 if wh_relax() takes the force from wh_gain_series(), which is cheaper than
 *                     having it added to f
 *     WH_SUPPORTED    a condition on WH_Q; create() must refuse the lattices that it leaves out
 *
 * This header has no include guard: each inclusion ends one pass and begins the next. */
#ifndef WH_FIRST_PASS
#define WH_FIRST_PASS 1
#include <whorl/kernel/common.h>
#else
#undef WH_FIRST_PASS
#define WH_FIRST_PASS 0
#include <whorl/kernel/sweep.h>
#endif

#include <whorl/kernel/pass.h>

#ifdef WH_Q
#include <whorl/kernel/vector.h>

#include <whorl/kernel/cell.h>

#include <whorl/kernel/series.h>

#include <whorl/kernel/hermite.h>
#else
#include <whorl/kernel/vtable.h>
#endif
