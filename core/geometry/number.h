/* Numbers as programs and spreadsheets write them into geometry files. */
#pragma once

#include <stdbool.h>

/** Reads a number at `*cursor` and moves past it; false, without moving, if none starts there.
 *  Knows Fortran's D exponent and the typographic minus; with `decimal_comma`, also "0,5".
 *  A number too large for a double is infinite. */
bool wh_scan_number(const char **cursor, bool decimal_comma, double *value);
