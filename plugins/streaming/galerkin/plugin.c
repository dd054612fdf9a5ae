/* Finite-element streaming on linear triangles: the entry, and the choice between two schemes. */
#include "galerkin.h"

static const char *const scheme_names[] = {"taylor_galerkin", "semi_implicit", NULL};

static const wh_param params[] = {
    {.name = "scheme",
     .type = WH_PARAM_CHOICE,
     .offset = offsetof(galerkin_config, scheme),
     .initial = TAYLOR_GALERKIN,
     .choices = scheme_names,
     .help = "explicit and second order in time, or Krivovichev's (2014) for steady flows"},
    {.name = "courant",
     .type = WH_PARAM_REAL,
     .offset = offsetof(galerkin_config, courant),
     .initial = 0.4,
     .min = 0.01,
     .max = 1,
     .help = "taylor_galerkin: the share of the thinnest triangle that a step crosses"},
    {.name = "damping",
     .type = WH_PARAM_REAL,
     .offset = offsetof(galerkin_config, damping),
     .initial = 0.2,
     .min = 0,
     .max = 1,
     .help = "taylor_galerkin: the least share of the one-stage scheme's damping that is kept"},
    {.name = "q",
     .type = WH_PARAM_REAL,
     .offset = offsetof(galerkin_config, q),
     .initial = 10,
     .min = 0.01,
     .max = 1e6,
     .help = "semi_implicit: the paper's time step over its relaxation time"},
};

static const wh_triangle_streaming *chosen(const void *config) {
    if (((const galerkin_config *)config)->scheme == TAYLOR_GALERKIN) return &taylor_galerkin;
#ifdef HAVE_SUITESPARSE
    return &semi_implicit;
#else
    return NULL;
#endif
}

static const char *create(void *config, const wh_model *model) {
    if (!model->on_triangles) {
        return "it needs triangles; give domain { mesh = \"FILE.msh\" }, or choose \"compact\"";
    }
    if (!chosen(config)) {
        return "this build has no \"semi_implicit\"; install SuiteSparse and build whorl again";
    }
    if (model->heat && chosen(config) != &taylor_galerkin) {
        return "\"semi_implicit\" carries no heat; choose scheme = \"taylor_galerkin\"";
    }
    return NULL;
}

static const wh_streaming_vtable vtable = {.struct_size = sizeof vtable, .triangles = chosen};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_STREAMING,
    .name = "galerkin",
    .summary = "finite elements on a mesh of triangles",
    .vtable = &vtable,
    .params = params,
    .param_count = WH_COUNT(params),
    .config_size = sizeof(galerkin_config),
    .create = create,
};
