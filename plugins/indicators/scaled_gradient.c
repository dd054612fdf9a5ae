/* The largest difference of a field between a cell and its neighbours: Feldhusen et al. (2016),
 * eq. 18. The paper looks along (1, 0), (0, 1) and (1, 1); looking along every direction of the
 * lattice instead keeps the mesh of a symmetric flow symmetric. */
#include <math.h>
#include <whorl/indicator.h>

enum { VELOCITY, SPEED, UX, UY, UZ, PRESSURE, TEMPERATURE, VORTICITY, Q, STRAIN_RATE };
static const char *const fields[] = {"velocity", "speed",       "ux",          "uy",
                                     "uz",       "pressure",    "temperature", "vorticity",
                                     "q",        "strain_rate", NULL};

typedef struct gradient_config {
    int field;
} gradient_config;

static const wh_param params[] = {
    {.name = "field",
     .type = WH_PARAM_CHOICE,
     .offset = offsetof(gradient_config, field),
     .choices = fields,
     .help = "whose differences count; of \"velocity\", those of each component"},
};

static const char *create(void *config, const wh_model *model) {
    const int field = ((const gradient_config *)config)->field;
    if (field == TEMPERATURE && !model->heat) {
        return "this case has no temperature; add a heat statement, or choose another field";
    }
    if (field == UZ && model->dimension == 2) return "a 2D case has no uz; choose another field";
    return NULL;
}

/* Sets `known` to 1 in the fluid, and computes the field if the core has not. Returns the field. */
static const double *prepare(int field, const wh_block_fields *block, double *derived,
                             double *known) {
    if (field == SPEED || field >= VORTICITY) {
        WH_EACH_CELL_WITH_HALO (block, at) derived[at] = known[at] = 0;
    }
    if (field >= VORTICITY) { /* the halo has no gradient */
        WH_EACH_CELL (block, at) known[at] = block->fluid[at] != 0;
    } else {
        WH_EACH_CELL_WITH_HALO (block, at) known[at] = block->fluid[at] != 0;
    }
    switch (field) {
    case PRESSURE: return block->pressure;
    case TEMPERATURE: return block->temperature;
    case SPEED:
        for (int a = 0; a < block->dimension; a++) {
            const double *u = block->velocity[a];
            WH_EACH_CELL_WITH_HALO (block, at) derived[at] += u[at] * u[at];
        }
        WH_EACH_CELL_WITH_HALO (block, at) derived[at] = sqrt(derived[at]);
        return derived;
    case VORTICITY:
        WH_EACH_CELL (block, at) {
            derived[at] = block->dimension == 2 ? wh_curl(block, 0, 1, at)
                                                : sqrt(wh_vorticity_squared(block, at));
        }
        return derived;
    case Q:
        WH_EACH_CELL (block, at) derived[at] = wh_q_criterion(block, at);
        return derived;
    case STRAIN_RATE:
        WH_EACH_CELL (block, at) derived[at] = sqrt(wh_strain_rate_squared(block, at));
        return derived;
    default: return block->velocity[field - UX];
    }
}

/* With a constant lattice, a cell's largest difference stays in a register. */
static inline __attribute__((always_inline)) void
raise_along(const wh_lattice *lattice, const wh_block_fields *block, const double *restrict field,
            const double *restrict known, double *restrict values) {
    const ptrdiff_t row = block->stride[1], plane = block->stride[2];
    WH_EACH_CELL (block, at) {
        double largest = values[at];
#pragma GCC unroll 18
        for (int q = 1; q < lattice->q; q++) {
            const int *c = lattice->c[q];
            const ptrdiff_t other = at + c[0] + c[1] * row + c[2] * plane;
            const double difference = known[other] * fabs(field[other] - field[at]);
            largest = difference > largest ? difference : largest;
        }
        values[at] = largest;
    }
}

#ifdef __x86_64__
__attribute__((target_clones("avx2", "default")))
#endif
static void
raise_to_differences(const wh_block_fields *block, const double *field, const double *known,
                     double *values) {
    if (block->dimension == 2) raise_along(&wh_d2q9, block, field, known, values);
    if (block->dimension == 3) raise_along(&wh_d3q19, block, field, known, values);
}

static void evaluate(const void *config, const wh_block_fields *block, double *values,
                     double *const scratch[3]) {
    const int field = ((const gradient_config *)config)->field;
    double *known = scratch[1];
    WH_EACH_CELL (block, at) values[at] = 0;
    raise_to_differences(block, prepare(field == VELOCITY ? UX : field, block, scratch[0], known),
                         known, values);
    for (int a = 1; field == VELOCITY && a < block->dimension; a++) {
        raise_to_differences(block, block->velocity[a], known, values);
    }
}

static const wh_indicator_vtable vtable = {.struct_size = sizeof vtable, .evaluate = evaluate};

WH_EXPORT const wh_plugin wh_plugin_entry = {
    WH_PLUGIN_ABI,
    .role = WH_ROLE_INDICATOR,
    .name = "scaled_gradient",
    .summary = "The largest difference of a field between neighbouring cells, in its own unit",
    .vtable = &vtable,
    .params = params,
    .param_count = WH_COUNT(params),
    .config_size = sizeof(gradient_config),
    .create = create,
};
