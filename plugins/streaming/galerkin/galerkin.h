/* What the two Galerkin schemes share: their parameters, and the integrals of linear elements. */
#pragma once

#include <whorl/triangles.h>

enum { TAYLOR_GALERKIN, SEMI_IMPLICIT };

typedef struct galerkin_config {
    int scheme;
    double courant, damping; /* taylor_galerkin */
    double q;                /* semi_implicit */
} galerkin_config;

/** Integrals over the triangles that a site a shares with the site b. */
typedef struct integrals {
    int32_t site;        /* b */
    double mass;         /* phi_a phi_b */
    double advection[2]; /* grad phi_a phi_b */
    double diffusion[3]; /* grad phi_a grad phi_b: xx, xy + yx, yy */
} integrals;

/** Room for any row of the mesh, for the caller to free(); NULL if memory is short. */
integrals *new_row(const wh_triangles *mesh);

/** Fills the row of a site, which itself comes first, and returns its length. */
size_t integrate_row(const wh_triangles *mesh, size_t site, integrals *row);

/** The sum of the lengths of all rows, counting each as at least `least`. */
size_t count_entries(const wh_triangles *mesh, integrals *row, size_t least);

extern const char out_of_memory[];

extern const wh_triangle_streaming taylor_galerkin;
extern const wh_triangle_streaming semi_implicit; /* only in a build with SuiteSparse */
