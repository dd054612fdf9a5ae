/* A checked case: plain data in the user's units, with every default filled in. Only fields,
 * scripted shapes and scripted measures call back into Lua. `where` is always "file:line". */
#pragma once

#include "case/field.h"
#include "case/quantity.h"
#include "geometry/shape.h"

#include <whorl/plugin.h>

enum { WH_MAX_LEVELS = 16, WH_SIDE_COUNT = 6 }; /* side 2 * axis + 1 is the upper one */

/** A plugin as one statement configured it; its create() has succeeded. */
typedef struct wh_scheme {
    const wh_plugin *plugin;
    const void *vtable; /* padded with zeros to this release's size; required slots are set */
    void *config;
    const char *where;
} wh_scheme;

typedef struct wh_domain {
    double origin[3], size[3]; /* size[2] is zero in 2D; all zero on a mesh */
    double cell;               /* finest */
    int levels;
    int64_t coarse_cells[3]; /* at least 1 */
    bool periodic[3];
    int block;             /* cells per block edge, even and at least 4; zero if not given */
    const char *mesh_path; /* or NULL */
    const char *where;
} wh_domain;

typedef struct wh_heat {
    double diffusivity, capacity, expansion, reference;
    double gravity[3];
} wh_heat;

/** Zero where the case gives none, except that `stop` is then infinite. */
typedef struct wh_timing {
    double start, stop, steady;
    int64_t steps;
    double speed, mach, tau, step;
    const char *where;
} wh_timing;

/** One place that a boundary statement is `on`: a side, a shape or part of a mesh's rim. A
 *  statement with several places gives several of these. Sides and names come first, sorted, and
 *  then the shapes as the case lists them. */
typedef struct wh_boundary {
    wh_scheme scheme;
    const char *name;       /* the statement's, which its places share; may be NULL */
    const char *place_name; /* the side's or the mesh's own name; NULL for a shape */
    int side;               /* or -1 */
    const wh_shape *shape;  /* or NULL */
    unsigned given;         /* WH_GIVEN_* */
    wh_field velocity, pressure, temperature, heat_flux;
    double angular_velocity[3]; /* along z in 2D */
    double center[3];           /* before any displacement */
    bool has_center;            /* the case gives `center`; else a mesh's rim has its own */
    wh_field displacement;
} wh_boundary;

/** The boundaries that a name refers to, as indices into wh_case.boundaries. */
typedef struct wh_selection {
    size_t count;
    const size_t *index;
} wh_selection;

typedef enum wh_refine_kind {
    WH_REFINE_INSIDE,
    WH_REFINE_NEAR,
    WH_REFINE_INDICATOR
} wh_refine_kind;

typedef struct wh_refine {
    wh_refine_kind kind;
    int level; /* the cap, at most levels - 1 */
    const wh_shape *inside;
    wh_selection near;
    double distance;
    wh_scheme indicator;
    double above, below;
    double every; /* zero: the solver's choice */
    const char *where;
} wh_refine;

typedef enum wh_measure_kind {
    WH_MEASURE_FORCE,
    WH_MEASURE_HEAT,
    WH_MEASURE_PROBE,
    WH_MEASURE_LINE,
    WH_MEASURE_SCRIPT
} wh_measure_kind;

/** Zero where the case gives none; `from` defaults to the start time. */
typedef struct wh_measure {
    wh_measure_kind kind;
    const char *name;
    double every, from;
    bool has_from;
    wh_selection on;
    double speed, area, length, difference;
    bool has_center; /* else torque is about the first boundary's, wherever that has moved */
    double center[3];
    double start[3], finish[3]; /* a probe is at `start` */
    int points;
    wh_script_function *function;
    const char *where;
} wh_measure;

typedef enum wh_output_kind {
    WH_OUTPUT_PNG,
    WH_OUTPUT_ANIMATION,
    WH_OUTPUT_VTK,
    WH_OUTPUT_SURFACE, /* pressure and shear on bodies, as VTK */
    WH_OUTPUT_CHECKPOINT
} wh_output_kind;

typedef struct wh_output {
    wh_output_kind kind;
    const char *name; /* of its files; NULL if the case gives none */
    double every;     /* zero: at the end only */
    wh_quantity field;
    bool has_range, blocks, has_window, has_slice;
    double range[2];
    wh_box window;  /* the part of the domain to draw */
    int slice_axis; /* the normal of the slice in 3D; without one, z through the middle */
    double slice_at;
    int width;            /* pixels; zero: the default */
    wh_quantities fields; /* "velocity" stands for its components */
    wh_selection on;
    int keep;
    const char *where;
} wh_output;

typedef struct wh_case {
    const char *path, *name;   /* the name is the file's, without folder and ending */
    const char *const *params; /* the command line's "name=value" words; NULL-terminated */
    uint64_t fingerprint;      /* a hash of the script's text and the params */
    wh_model model;
    wh_domain domain;
    double viscosity, density;
    wh_field acceleration;
    wh_heat heat;              /* if model.heat */
    double reference_pressure; /* where the lattice density is 1: the outlet's, else the initial */
    wh_timing time;
    wh_scheme collision, streaming;
    double smagorinsky;
    wh_field initial_velocity, initial_pressure, initial_temperature;
    struct {
        bool wanted;        /* by an `average` statement, or by any output of a mean field */
        double from, every; /* `every` is zero for the run's own choice */
    } average;
    size_t boundary_count, refine_count, measure_count, output_count;
    const wh_boundary *boundaries;
    const wh_refine *refines;
    const wh_measure *measures;
    const wh_output *outputs;
} wh_case;
