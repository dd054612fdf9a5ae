/* Richardson extrapolation from three grids with any ratios. */
#pragma once

typedef enum wh_verdict {
    WH_CONVERGES,
    WH_UNCHANGED,  /* to rounding, on the two finest grids */
    WH_OSCILLATES, /* the two changes have opposite signs */
    WH_DRIFTS      /* the changes shrink more slowly than at order 1/2, or grow */
} wh_verdict;

/** What the verdict does not support is NaN. */
typedef struct wh_convergence {
    wh_verdict verdict;
    double order, limit;
    double error; /* of the finest value: Roache's grid convergence index */
} wh_convergence;

/** Fits value = limit + C cell^order. The cells increase. */
wh_convergence wh_extrapolate(const double cell[3], const double value[3]);
