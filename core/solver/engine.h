/* What the time loop, measures and outputs see of a solver, on blocks or on triangles. All values
 * are in the user's units. Every call is collective, is made from the main thread, and gives every
 * rank the same answer and status unless it says otherwise. */
#pragma once

#include "base/archive.h"
#include "case/case.h"
#include "solver/pose.h"
#include "solver/scales.h"

typedef struct wh_engine wh_engine;

/** What the fluid did to one boundary, averaged over the last coarsest step. */
typedef struct wh_loads {
    double force[3];  /* from gauge pressure and stress */
    double torque[3]; /* about `center` */
    double center[3]; /* the boundary's, where it is now */
    double heat_flow; /* into the fluid */
    double area;      /* wetted; a length in 2D */
} wh_loads;

/** An edge of a triangle mesh that lies on a boundary. */
typedef struct wh_rim_edge {
    int32_t nodes[2]; /* with the fluid on the left */
    int32_t boundary; /* an index into wh_case.boundaries */
} wh_rim_edge;

/** A part of the field that this rank holds: a leaf block, or all the triangles. Valid only during
 *  the visit. Values belong to a block's cells (x fastest, then y, then z) or to a mesh's nodes. */
typedef struct wh_piece {
    size_t count;
    const double *value[WH_QUANTITY_COUNT]; /* those asked for */
    const uint8_t *fluid;                   /* zero in solids */
    /* A block. */
    int level, size[3];
    double corner[3], cell;
    /* Triangles, if triangle_count is not zero. */
    size_t triangle_count;
    const double (*nodes)[3];
    const int32_t (*triangles)[3]; /* counter-clockwise */
    const double *node_volume;
    size_t rim_count;
    const wh_rim_edge *rim;
} wh_piece;

typedef wh_status wh_visitor(void *context, const wh_piece *piece, wh_error *err);

typedef struct wh_census {
    int64_t cells, cells_per_level[WH_MAX_LEVELS]; /* fluid leaf cells, or nodes */
    int64_t updates;                               /* of those, by this process and its peers */
    double bytes;                                  /* an estimate, over all ranks */
    uint64_t revision;                             /* changes whenever the fluid cells do */
} wh_census;

typedef enum wh_phase {
    WH_PHASE_SWEEP,
    WH_PHASE_COUPLING,
    WH_PHASE_EXCHANGE,
    WH_PHASE_REGRID,
    WH_PHASE_SCRIPTS,
    WH_PHASE_COUNT
} wh_phase;

typedef struct wh_engine_ops {
    /** Takes `count` coarsest steps, regridding and moving bodies as they fall due. The result does
     *  not depend on how the steps are split over calls, nor on any other call in between. */
    wh_status (*advance)(wh_engine *engine, int64_t count, wh_error *err);
    /** Cheap. Fails with WH_DIVERGED, and with time, place, level, cause and remedy. */
    wh_status (*check_health)(wh_engine *engine, wh_error *err);
    /** Not collective. Only for boundaries that a force or heat measure is on. */
    wh_loads (*loads)(const wh_engine *engine, size_t boundary);
    /** Not collective. */
    wh_pose (*pose)(const wh_engine *engine, size_t boundary);
    /** Fills each sample at its `position`. */
    void (*sample)(wh_engine *engine, size_t count, wh_sample *samples);
    /** Visits this rank's pieces that reach into `within` (NULL: all), in a fixed order, until a
     *  visit fails. A visitor may make no collective call. */
    wh_status (*visit)(wh_engine *engine, wh_quantities wanted, const wh_box *within,
                       wh_visitor *visitor, void *context, wh_error *err);
    /** Adds the present fields to the time averages. */
    void (*add_to_average)(wh_engine *engine);
    wh_census (*census)(wh_engine *engine);
    uint64_t (*checksum)(wh_engine *engine);
    /** Adds the records that wh_engine_open() needs to go on from here. */
    void (*save)(wh_engine *engine, wh_archive_writer *writer);
    void (*destroy)(wh_engine *engine);
} wh_engine_ops;

struct wh_engine {
    const wh_engine_ops *ops;
    const wh_case *spec;
    wh_box bounds;
    int levels;
    wh_scales scales[WH_MAX_LEVELS];
    int64_t substeps; /* finest steps in a coarsest one */
    int64_t steps;    /* finest steps so far; rescaled if a restart changed the step */
    double time;
    double fastest_given; /* the largest speed that the case has prescribed on this rank */
    double seconds[WH_PHASE_COUNT]; /* on this rank */
};

typedef struct wh_engine_options {
    const wh_archive *restart; /* or NULL, to start from the initial fields */
    /* Builds the start mesh but no populations. Then only `census`, `pose`, `destroy` and a `visit`
     * for WH_LEVEL may be called. */
    bool mesh_only;
} wh_engine_options;

/** Sets up the solver that the case's domain calls for, and warns of a tau or Mach number that is
 *  unlikely to work. Refuses by name what it cannot do, and what a restart cannot honour. */
wh_status wh_engine_open(const wh_case *spec, const wh_engine_options *options, wh_engine **engine,
                         wh_error *err);
