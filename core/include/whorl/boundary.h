/* The boundary role. A link leads from a fluid cell x along c_i to a wall or a side. For each one
 * the plugin supplies the population that comes back: f_j(x, t + 1), with j opposite to i. */
#ifndef WHORL_BOUNDARY_H
#define WHORL_BOUNDARY_H

#include <whorl/plugin.h>

/** The values that a case can prescribe, as bits. */
enum {
    WH_GIVEN_VELOCITY = 1, /* also set by angular_velocity and displacement */
    WH_GIVEN_PRESSURE = 2,
    WH_GIVEN_TEMPERATURE = 4,
    WH_GIVEN_HEAT_FLUX = 8
};

enum { WH_MAX_TAPS = 12, WH_TAP_REACH = 3 };

typedef struct wh_link {
    size_t struct_size;
    int direction;    /* i */
    double distance;  /* to the wall, as a share of the link, in [0, 1]; 1/2 on a side */
    double normal[3]; /* of the wall; of unit length, into the fluid */
    unsigned given;
    bool on_side;
    bool forced; /* the case has an acceleration or buoyancy */
} wh_link;

typedef struct wh_tap {
    int offset[3];  /* from x, at most WH_TAP_REACH cells along each axis */
    int population; /* value taps only */
} wh_tap;

/** What a link reads at time t besides f*_i(x). All links of one boundary get the same counts. */
typedef struct wh_taps {
    size_t struct_size;
    int value_count, cell_count;
    wh_tap values[WH_MAX_TAPS]; /* single populations after the collision: cheap */
    wh_tap cells[WH_MAX_TAPS];  /* whole cells before the collision */
} wh_taps;

/** Tapped cells. Half the force is already in `f`: its momentum is inertia * velocity. */
typedef struct wh_tapped_cells {
    size_t struct_size;
    size_t count;
    const double *f[WH_MAX_POPULATIONS];
    const double *density, *velocity[3], *temperature, *acceleration[3];
} wh_tapped_cells;

/** Links of one boundary on one level. Every array has `count` entries; none is NULL, and what
 *  the case does not give is zero. A tap that finds no cell (solid, behind a wall, outside, or on
 *  another level) reads x instead, and sets its bit in `missing`.
 *
 *  Where streaming also looks downwind, the core calls the rule a second time with every velocity
 *  and direction mirrored. A rule needs no code for that. */
typedef struct wh_links {
    size_t struct_size;
    size_t count;
    const uint8_t *direction;
    const double *distance;
    const double *normal[3];
    const double *outgoing;            /* f*_i(x, t) */
    const double *value[WH_MAX_TAPS];  /* the value taps */
    const uint32_t *cell[WH_MAX_TAPS]; /* the cell taps, as indices into `cells` */
    const uint32_t *missing;           /* bit k: value tap k; bit 16 + k: cell tap k */
    const wh_tapped_cells *cells;
    unsigned given;
    bool on_side;
    /* On the wall, at t + 1/2. The flux is temperature times lattice speed, into the fluid. */
    const double *velocity[3], *density, *temperature, *heat_flux;
    double tau, tau_heat;
    double courant;       /* cells crossed per step; 1 where streaming is the exact shift */
    double outflow_speed; /* this boundary's mean over the last coarsest step, if asked for */
    double *incoming;     /* the result */
    bool forced;
    double spin[3];              /* the body's angular velocity */
    double extent;               /* the domain's longest edge, in cells */
    const uint32_t *other_level; /* those bits of `missing` whose place is fluid on another level */
    /* On triangles, if a cell is tapped: nu d(u . normal)/ds, with s along (-normal_y, normal_x).
     */
    const double *rim_shear;
} wh_links;

/** Both slots run on worker threads, and keep no state. */
typedef struct wh_link_rule {
    /* Optional. `taps` arrives empty. */
    void (*plan)(const void *config, const wh_model *model, const wh_link *link, wh_taps *taps);
    void (*apply)(const void *config, const wh_model *model, const wh_links *links);
} wh_link_rule;

/** Decides who gets a link that ends on the edge between two sides: the lowest kind. A wall
 *  that is given a pressure and no velocity counts as open. */
typedef enum wh_boundary_kind {
    WH_BOUNDARY_WALL, /* sets the velocity */
    WH_BOUNDARY_OPEN, /* sets the pressure */
    WH_BOUNDARY_SLIP
} wh_boundary_kind;

typedef struct wh_boundary_vtable {
    size_t struct_size;
    wh_boundary_kind kind;
    unsigned accepts; /* WH_GIVEN_* bits; the core refuses a case that gives any other */
    bool sides_only;  /* refuses shapes */
    bool moves;       /* accepts bodies that turn or travel */
    bool needs_outflow_speed;
    wh_link_rule flow;
    /* For the links of the heat lattice; population flow->q + i is g_i. Without `apply`, cases
     * with heat are refused. */
    wh_link_rule heat;
    /* The rule reads the value that it last sent from f_j(x), so the core keeps the boundary on a
     * level where streaming is the exact shift. */
    bool needs_exact_shift;
    /* The flow rule on a mesh of triangles, where a plugin without one is refused. There a link is
     * a direction that leaves through one end of a rim edge. It counts as on a side, though its
     * normal may point anywhere. Every tap reads that end, and is missing if it has an offset. */
    wh_link_rule rim;
    /* The rule ignores where a link is cut, so each level has its own steps for a body. Where two
     * meet, the interface makes momentum; the core keeps such a body on the finest level. */
    bool stepped;
} wh_boundary_vtable;

static inline bool wh_value_missing(const wh_links *links, size_t link, int tap) {
    return (links->missing[link] >> tap) & 1U;
}

static inline bool wh_cell_missing(const wh_links *links, size_t link, int tap) {
    return (links->missing[link] >> (16 + tap)) & 1U;
}

#endif
