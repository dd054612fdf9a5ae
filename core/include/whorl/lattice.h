/* Velocity sets. Direction 0 rests, opposite directions are neighbours (1 and 2, 3 and 4, ...),
 * and the axes come first, so a heat lattice shares its directions with the flow's. */
#ifndef WHORL_LATTICE_H
#define WHORL_LATTICE_H

enum { WH_MAX_FLOW_Q = 27, WH_MAX_HEAT_Q = 7, WH_MAX_POPULATIONS = WH_MAX_FLOW_Q + WH_MAX_HEAT_Q };

typedef struct wh_lattice {
    const char *name;
    int dimension;
    int q;      /* number of directions; D2Q4 and D3Q6 keep a rest direction of weight zero */
    double cs2; /* squared speed of sound */
    double w[WH_MAX_FLOW_Q];
    int c[WH_MAX_FLOW_Q][3];
} wh_lattice;

static inline int wh_opposite(int q) { return q == 0 ? 0 : ((q - 1) ^ 1) + 1; }

// clang-format off
#define WH_AXES_2D {0, 0, 0}, {1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}
#define WH_AXES_3D WH_AXES_2D, {0, 0, 1}, {0, 0, -1}
#define WH_EDGES_2D {1, 1, 0}, {-1, -1, 0}, {1, -1, 0}, {-1, 1, 0}
#define WH_EDGES_3D WH_EDGES_2D, {1, 0, 1}, {-1, 0, -1}, {1, 0, -1}, {-1, 0, 1}, \
                                 {0, 1, 1}, {0, -1, -1}, {0, 1, -1}, {0, -1, 1}
#define WH_CORNERS {1, 1, 1}, {-1, -1, -1}, {1, 1, -1}, {-1, -1, 1}, \
                   {1, -1, 1}, {-1, 1, -1}, {1, -1, -1}, {-1, 1, 1}
#define WH_X4(w) w, w, w, w
#define WH_X6(w) w, w, w, w, w, w

/* Constants, so that loops over a known lattice unroll. Every binary has its own copy: tell
 * lattices apart by `q`, never by address. */
static const wh_lattice wh_d2q9 = {"D2Q9", 2, 9, 1. / 3,
    {4. / 9, WH_X4(1. / 9), WH_X4(1. / 36)}, {WH_AXES_2D, WH_EDGES_2D}};
static const wh_lattice wh_d3q19 = {"D3Q19", 3, 19, 1. / 3,
    {1. / 3, WH_X6(1. / 18), WH_X6(1. / 36), WH_X6(1. / 36)}, {WH_AXES_3D, WH_EDGES_3D}};
static const wh_lattice wh_d3q27 = {"D3Q27", 3, 27, 1. / 3,
    {8. / 27, WH_X6(2. / 27), WH_X6(1. / 54), WH_X6(1. / 54), WH_X4(1. / 216), WH_X4(1. / 216)},
    {WH_AXES_3D, WH_EDGES_3D, WH_CORNERS}};
static const wh_lattice wh_d2q5 = {"D2Q5", 2, 5, 1. / 3, {1. / 3, WH_X4(1. / 6)}, {WH_AXES_2D}};
static const wh_lattice wh_d2q4 = {"D2Q4", 2, 5, 1. / 2, {0, WH_X4(1. / 4)}, {WH_AXES_2D}};
static const wh_lattice wh_d3q7 = {"D3Q7", 3, 7, 1. / 4, {1. / 4, WH_X6(1. / 8)}, {WH_AXES_3D}};
static const wh_lattice wh_d3q6 = {"D3Q6", 3, 7, 1. / 3, {0, WH_X6(1. / 6)}, {WH_AXES_3D}};
// clang-format on

/** The direction whose velocity is `c`, or -1. */
static inline int wh_direction(const wh_lattice *lattice, const int c[3]) {
    for (int q = 0; q < lattice->q; q++) {
        if (lattice->c[q][0] == c[0] && lattice->c[q][1] == c[1] && lattice->c[q][2] == c[2]) {
            return q;
        }
    }
    return -1;
}

/** c_q . v */
static inline double wh_along(const wh_lattice *lattice, int q, const double v[3]) {
    return lattice->c[q][0] * v[0] + lattice->c[q][1] * v[1] + lattice->c[q][2] * v[2];
}

#endif
