/* Part of <whorl/kernel.h>: what all passes share. */
#ifndef WHORL_KERNEL_COMMON_H
#define WHORL_KERNEL_COMMON_H

#include <math.h>
#include <whorl/collision.h>

#define WH_PRAGMA(text) _Pragma(#text)
#define WH_JOIN_NOW(name, q, bytes, real) name##_q##q##_##bytes##_##real
#define WH_JOIN(name, q, bytes, real) WH_JOIN_NOW(name, q, bytes, real)
#define WH_PER_PASS(name) WH_JOIN(name, WH_Q, WH_VECTOR_BYTES, WH_REAL)

/* The static analyser learns nothing from reading the same text at other widths. */
#if defined(__x86_64__) && !defined(__clang_analyzer__)
#define WH_WIDEST_VECTOR 64
#else
#define WH_WIDEST_VECTOR 16
#endif

/* Whether the common cases get kernels of their own. Where speed matters least, leaving them out
 * halves the time to compile. */
#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define WH_TUNED 0
#endif
#endif
#ifndef WH_TUNED
#define WH_TUNED (WH_VECTOR_BYTES > 16 || WH_WIDEST_VECTOR == 16)
#endif

#ifdef __clang__
#pragma clang fp contract(fast)
#define WH_UNROLL WH_PRAGMA(clang loop unroll(full))
#define WH_BEGIN_TARGET(features)                                                                  \
    WH_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define WH_END_TARGET WH_PRAGMA(clang attribute pop)
#define WH_FEW_SPILLS
#else
#define WH_UNROLL WH_PRAGMA(GCC unroll 27)
#define WH_BEGIN_TARGET(features) WH_PRAGMA(GCC push_options) WH_PRAGMA(GCC target(features))
#define WH_END_TARGET WH_PRAGMA(GCC pop_options)
/* By default gcc computes all populations before it stores any, and runs out of registers. */
#define WH_FEW_SPILLS __attribute__((optimize("schedule-insns,sched-pressure,fp-contract=fast")))
#endif

/* Checks on each index, before unrolling has made it a constant, would take minutes to compile. */
#define WH_INLINE static inline __attribute__((always_inline, unused, no_sanitize("undefined")))

/* Loops that the compiler unrolls, so that tests on the lattice cost nothing and arrays live in
 * registers. The pair of q is q and its opposite, q + 1. */
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name being declared
#define WH_EACH(i, count) WH_UNROLL for (int i = 0; i < (count); i++)
#define WH_EACH_PAIR(q) WH_UNROLL for (int q = 1; q < WH_Q; q += 2)
// NOLINTEND(bugprone-macro-parentheses)
#define WH_EACH_DIRECTION(q) WH_EACH (q, WH_Q)
#define WH_EACH_AXIS(a) WH_EACH (a, WH_D)

/** What acts besides the collision. A kernel for which these are constants loses the branches. */
typedef struct wh_physics {
    wh_equilibrium_kind equilibrium_kind;
    bool heat, forced, force_field, smagorinsky;
} wh_physics;

/** What one pass makes. */
typedef struct wh_kernels {
    wh_collide_fn *collide;
    wh_equilibrium_fn *incompressible, *compressible;
} wh_kernels;

__attribute__((visibility("hidden"))) wh_collide_fn *
wh_choose_kernel(const void *config, const wh_model *model, wh_precision precision);
__attribute__((visibility("hidden"))) wh_equilibrium_fn *
wh_choose_equilibrium(const void *config, const wh_model *model);

static const wh_collision_vtable wh_kernel_vtable = {sizeof(wh_collision_vtable), wh_choose_kernel,
                                                     wh_choose_equilibrium, NULL};

#endif
