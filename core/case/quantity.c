#include "case/quantity.h"

static const char *const names[WH_QUANTITY_COUNT] = {
    [WH_UX] = "ux",
    [WH_UY] = "uy",
    [WH_UZ] = "uz",
    [WH_PRESSURE] = "pressure",
    [WH_TEMPERATURE] = "temperature",
    [WH_SXX] = "sxx",
    [WH_SYY] = "syy",
    [WH_SZZ] = "szz",
    [WH_SXY] = "sxy",
    [WH_SXZ] = "sxz",
    [WH_SYZ] = "syz",
    [WH_VORTICITY] = "vorticity",
    [WH_Q] = "q",
    [WH_SPEED] = "speed",
    [WH_STRAIN_RATE] = "strain_rate",
    [WH_LEVEL] = "level",
    [WH_MEAN_UX] = "mean_ux",
    [WH_MEAN_UY] = "mean_uy",
    [WH_MEAN_UZ] = "mean_uz",
    [WH_MEAN_PRESSURE] = "mean_pressure",
    [WH_MEAN_TEMPERATURE] = "mean_temperature",
    [WH_MEAN_SPEED] = "mean_speed",
};

const char *wh_quantity_name(wh_quantity quantity) { return names[quantity]; }
