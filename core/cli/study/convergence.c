#include "cli/study/convergence.h"

#include <math.h>

static const double least_order = 0.5, formal_order = 2, greatest_order = 16;

/* The coarse change over the fine one at this order, with which it grows. */
static double change_ratio(const double cell[3], double order) {
    return (pow(cell[2] / cell[1], order) - 1) / (1 - pow(cell[0] / cell[1], order));
}

wh_convergence wh_extrapolate(const double cell[3], const double value[3]) {
    const double fine_change = value[1] - value[0], ratio = (value[2] - value[1]) / fine_change;
    if (fabs(fine_change) <= 1e-12 * fabs(value[0])) {
        return (wh_convergence){WH_UNCHANGED, NAN, value[0], NAN};
    }
    if (ratio < 0) return (wh_convergence){WH_OSCILLATES, NAN, NAN, NAN};
    if (ratio < change_ratio(cell, least_order)) return (wh_convergence){WH_DRIFTS, NAN, NAN, NAN};
    double low = least_order, high = greatest_order;
    while (high - low > 1e-12) {
        const double middle = (low + high) / 2;
        *(change_ratio(cell, middle) < ratio ? &low : &high) = middle;
    }
    const double refinement = cell[1] / cell[0];
    // An order above the method's own is luck, and must not shrink the error estimate.
    const double error = 1.25 * fabs(fine_change) / (pow(refinement, fmin(low, formal_order)) - 1);
    return (wh_convergence){WH_CONVERGES, low, value[0] - fine_change / (pow(refinement, low) - 1),
                            error};
}
