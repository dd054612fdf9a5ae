/* What every plugin has in common: one exported symbol, declared parameters, and the model.
 *
 * Plugins work in the lattice units of the level at hand (cell = step = reference density = 1),
 * and every stored quantity is a deviation, which keeps its digits in single precision:
 *     flow populations  f - w        so they sum to `density` = rho - 1 = 3 (p - p_ref)
 *     heat populations  g            which sum to `temperature` = T - T_ref, in the user's degrees
 * A cell's populations are numbered flow first, then heat. */
#ifndef WHORL_PLUGIN_H
#define WHORL_PLUGIN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <whorl/lattice.h>

/* Structs grow only at the end, which raises the minor; any other change raises the major. */
#define WH_ABI_MAJOR 1
#define WH_ABI_MINOR 1

#define WH_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#ifdef __cplusplus
#define WH_EXPORT extern "C" __attribute__((visibility("default")))
#else
#define WH_EXPORT __attribute__((visibility("default")))
#endif

typedef enum wh_role {
    WH_ROLE_COLLISION,
    WH_ROLE_STREAMING,
    WH_ROLE_INDICATOR,
    WH_ROLE_BOUNDARY
} wh_role;
typedef enum wh_precision { WH_DOUBLE, WH_SINGLE } wh_precision;
typedef enum wh_isa { WH_ISA_PLAIN, WH_ISA_AVX2, WH_ISA_AVX512 } wh_isa;

typedef enum wh_equilibrium_kind {
    WH_INCOMPRESSIBLE, /* He & Luo: momentum is u */
    WH_COMPRESSIBLE,   /* momentum is rho u */
    WH_GUO /* as He & Luo, but the collision takes the pressure from the moving populations */
} wh_equilibrium_kind;

/** Writes the flow equilibrium of `count` cells to f[q][0 .. count). Any thread. */
typedef void wh_equilibrium_fn(const void *collision_config, size_t count, const double *density,
                               const double *const velocity[3], double *const *f);

/** What is being solved. Owned by the core; constant, and valid for the whole run. */
typedef struct wh_model {
    size_t struct_size;
    int dimension;
    int populations; /* per cell: flow->q, plus heat->q with heat */
    const wh_lattice *flow;
    const wh_lattice *heat; /* NULL without heat */
    wh_equilibrium_kind equilibrium_kind;
    wh_precision precision; /* of the blocks; all else is double */
    wh_isa isa;
    bool on_triangles;
    /* The chosen collision's equilibrium; NULL until that collision's create() has returned. */
    wh_equilibrium_fn *equilibrium;
    const void *collision_config;
} wh_model;

typedef enum wh_param_type {
    WH_PARAM_REAL,    /* stored as double */
    WH_PARAM_INTEGER, /* stored as int */
    WH_PARAM_BOOLEAN, /* stored as bool */
    WH_PARAM_CHOICE   /* stored as int: the index into `choices` */
} wh_param_type;

/** One key that a case may give. The core checks it, fills the default and prints the help. */
typedef struct wh_param {
    const char *name;
    wh_param_type type;
    size_t offset; /* in the plugin's config */
    double initial;
    double min, max;            /* inclusive; both zero means unbounded */
    const char *const *choices; /* NULL-terminated */
    const char *unit;           /* may be NULL */
    const char *help;
} wh_param;

/** The one symbol that a plugin exports, under the name `wh_plugin_entry`. */
typedef struct wh_plugin {
    uint32_t abi_major, abi_minor;
    size_t struct_size;
    size_t param_size;
    wh_role role;
    const char *name;
    const char *summary; /* one line */
    const void *vtable;  /* the role's, beginning with its own size */
    const wh_param *params;
    size_t param_count;
    /* The core allocates and zeroes one config per use in a case, and stores the params in it. */
    size_t config_size;
    /* Optional; main thread. Completes the config, which is read-only from then on. Returns NULL,
     * or a static sentence saying why this model is refused and what to use instead. */
    const char *(*create)(void *config, const wh_model *model);
    void (*destroy)(void *config); /* optional; main thread; only after a successful create */
} wh_plugin;

/** Opens the entry's initialiser: `wh_plugin_entry = {WH_PLUGIN_ABI, .role = ...}`. */
#define WH_PLUGIN_ABI                                                                              \
    .abi_major = WH_ABI_MAJOR, .abi_minor = WH_ABI_MINOR, .struct_size = sizeof(wh_plugin),        \
    .param_size = sizeof(wh_param)

/** The chosen collision's flow equilibrium for one cell. */
static inline void wh_equilibrium(const wh_model *model, double density, const double u[3],
                                  double *f) {
    const double *const velocity[3] = {u, u + 1, u + 2};
    double *out[WH_MAX_FLOW_Q];
    for (int q = 0; q < model->flow->q; q++) {
        out[q] = f + q;
    }
    model->equilibrium(model->collision_config, 1, &density, velocity, out);
}

/** g_q = w_q T (1 + c_q . u / cs^2) */
static inline double wh_heat_equilibrium(const wh_lattice *heat, int q, double temperature,
                                         const double u[3]) {
    return heat->w[q] * temperature * (1 + wh_along(heat, q, u) / heat->cs2);
}

/** Momentum over velocity. */
static inline double wh_inertia(const wh_model *model, double density) {
    return model->equilibrium_kind == WH_COMPRESSIBLE ? 1 + density : 1;
}

#endif
