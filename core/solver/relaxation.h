/* How long each moment takes to relax, found from the collision plugin itself. A moment's
 * departure from equilibrium is proportional to that time. */
#pragma once

#include "case/case.h"

/** Multiplies each moment of the q x `columns` matrix's columns by its relaxation time. */
void wh_times_relaxation_time(const wh_case *spec, bool heat, double tau, int columns,
                              double *matrix);

/** Writes the q x q matrix of each moment's time at `to` over its time at `from`. Returns false if
 *  that is simply to / from. */
bool wh_relaxation_ratio(const wh_case *spec, bool heat, double from, double to, double *matrix);
