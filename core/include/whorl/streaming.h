/* The streaming role: how levels are joined, and how populations move where the exact shift does
 * not apply.
 *
 * Around each patch of fine leaves the core keeps fine ghosts, the children of the nearest coarse
 * leaves. Under its rim it may keep coarse ghosts, the parents of the outermost fine leaves.
 * Whenever both levels begin a step, `merge` fills the coarse ghosts and then `split` the fine
 * ones. Child k lies on the upper side of its parent along axis a if bit a of k is set.
 *
 * Cells read before the collision carry half their force in `f`: momentum is inertia * velocity.
 * Every slot but `describe` runs on worker threads: no allocation, no I/O, no state. */
#ifndef WHORL_STREAMING_H
#define WHORL_STREAMING_H

#include <whorl/plugin.h>

typedef struct wh_coupling {
    size_t struct_size;
    int time_ratio; /* steps of a level per step of the next coarser: 1, 2 or 4 */
    bool coarse_ghosts;
    /* True: ghosts are made from cells after their collision, and do not collide themselves.
     * False: they are made from cells before it, and collide like leaves. */
    bool after_collision;
    bool walls_on_finest;  /* the core refines bodies and no-slip sides to the finest level */
    bool bodies_on_finest; /* it refines bodies only */
} wh_coupling;

/** The way from one level to the next. */
typedef struct wh_level_change {
    size_t struct_size;
    double tau_from, tau_to, tau_heat_from, tau_heat_to;
    double time_scale; /* the new step over the old */
    /* Each moment's new relaxation time over its old: a matrix, row by row, that acts on f - feq.
     * NULL if all moments share the ratio of the taus. */
    const double *flow_ratio, *heat_ratio;
} wh_level_change;

/** Cells as one array per quantity. Every array is padded to a multiple of WH_PAD entries, and the
 *  padding may be read and written. */
enum { WH_PAD = 8 };
typedef struct wh_cell_arrays {
    size_t struct_size;
    size_t count;
    double *f[WH_MAX_POPULATIONS];
    double *acceleration[3]; /* sources before the collision only; NULL if nothing is forced */
} wh_cell_arrays;

/** Working memory: WH_SCRATCH_PER_CELL doubles for each padded source and target. */
enum { WH_SCRATCH_PER_CELL = 128 };

enum { WH_BOUNCED = 0x80 };

/** Child k of parent p is at k * pitch + p among the children. */
typedef struct wh_families {
    size_t struct_size;
    size_t pitch; /* parents, rounded up to a multiple of WH_PAD */
    size_t count; /* parents */
    const wh_level_change *change;
    const wh_cell_arrays *coarse, *fine;
    const uint8_t *fluid_children; /* per parent, a bit per child; `merge` reads only those */
    /* `split` only. The coarse cell at (x, y, z) from parent p, each -1, 0 or 1, is
     * around[p * 3^dimension + (x + 1) + 3 (y + 1) + 9 (z + 1)], leaving out z in 2D. It is -1 if
     * solid, behind a wall, outside, or covered and no ghost. Even the parent may be solid. */
    const int32_t *around;
    /* With `coalesce` only. entry[direction * fine->count + child] is the fine step, from 1, in
     * which that population enters a fine leaf if walls bounce it back, plus WH_BOUNCED if one
     * did; 0 if it never enters. */
    const uint8_t *entry;
    const uint32_t *cut; /* with `coalesce`: per parent, a bit per link that ends on a boundary */
    double *memo;        /* with `coalesce`: populations * pitch values, kept from `split` */
    double *scratch;
} wh_families;

/** One population of a run of cells, as doubles or floats after the model's precision. */
typedef struct wh_characteristics {
    size_t struct_size;
    size_t count;
    double courant;
    const void *upwind, *downwind; /* f*(x - c) and f*(x + c) */
    void *center;                  /* f*(x), to be replaced by f(x, t + 1) */
} wh_characteristics;

struct wh_triangle_streaming; /* <whorl/triangles.h> */

/** A plugin for blocks sets the first five slots; one for triangles sets `triangles`. */
typedef struct wh_streaming_vtable {
    size_t struct_size;
    void (*describe)(const void *config, wh_coupling *coupling);
    /* Ghosts: coarse to fine, and fine to coarse (needed only with coarse ghosts). */
    void (*split)(const void *config, const wh_model *model, const wh_families *families);
    void (*merge)(const void *config, const wh_model *model, const wh_families *families);
    /* Regridding: the same for new leaves, always before the collision. The core then restores
     * each parent's mass and heat. */
    void (*refine)(const void *config, const wh_model *model, const wh_families *families);
    void (*coarsen)(const void *config, const wh_model *model, const wh_families *families);
    /* Optional. Hands the fine ghosts back to their parents at the end of the coarse step: each
     * population of a parent becomes coarse->f + keep * (what coarse streaming gave it), with
     * keep[population * pitch + parent]. */
    void (*coalesce)(const void *config, const wh_model *model, const wh_families *families,
                     double *keep);
    /* Needed with time_ratio 1, where coarse levels cross only `courant` of a cell per step. */
    void (*stream)(const void *config, const wh_model *model, const wh_characteristics *line);
    /* With `stream`: the flux over a link is weights[0] f*(upwind end) + weights[1] f*(other). */
    void (*flux_weights)(const void *config, double courant, double weights[2]);
    /* The scheme that this config chooses; static. */
    const struct wh_triangle_streaming *(*triangles)(const void *config);
} wh_streaming_vtable;

#endif
