/* The fields that cases ask for by name, in the user's units. */
#pragma once

#include <stdint.h>

typedef enum wh_quantity {
    WH_UX,
    WH_UY,
    WH_UZ,
    WH_PRESSURE,
    WH_TEMPERATURE,
    WH_SXX,
    WH_SYY,
    WH_SZZ,
    WH_SXY,
    WH_SXZ,
    WH_SYZ,
    WH_VORTICITY, /* signed in 2D, the magnitude in 3D */
    WH_Q,         /* (|rotation|^2 - |strain|^2) / 2 */
    WH_SPEED,
    WH_STRAIN_RATE, /* sqrt(2 S:S) */
    WH_LEVEL,
    WH_MEAN_UX,
    WH_MEAN_UY,
    WH_MEAN_UZ, /* time averages; see wh_case.average */
    WH_MEAN_PRESSURE,
    WH_MEAN_TEMPERATURE,
    WH_MEAN_SPEED, /* the magnitude of the mean velocity */
    WH_QUANTITY_COUNT
} wh_quantity;

/** A set of quantities. */
typedef uint32_t wh_quantities;
#define WH_BIT(quantity) ((wh_quantities)1 << (quantity))

/** The name that cases and files use, such as "ux" or "mean_pressure". */
const char *wh_quantity_name(wh_quantity quantity);

/** The fluid at one point. What a case lacks (z in 2D, heat, averages) is zero. */
typedef struct wh_sample {
    double position[3];
    double value[WH_QUANTITY_COUNT];
    int64_t found; /* zero outside the domain, and inside a solid away from its wall */
} wh_sample;
