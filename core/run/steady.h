/* Watches for a steady state: one in which velocity and temperature, at a fixed set of points, stay
 * within the tolerance of what they were for a whole crossing of the domain. Calls are collective,
 * and do nothing if the case has no `steady`. */
#pragma once

#include "solver/engine.h"

typedef struct wh_steady wh_steady;

/** `restart` may be NULL. The caller frees `*steady` with g_free(), after a failure too. */
wh_status wh_steady_open(wh_engine *engine, const wh_archive *restart, wh_steady **steady,
                         wh_error *err);

/** The time of the next look at the fields. */
double wh_steady_next(const wh_steady *steady);
/** Looks, if that time has come. */
void wh_steady_look(wh_steady *steady);

bool wh_steady_reached(const wh_steady *steady);
/** The latest relative change per crossing; NaN before there is one. */
double wh_steady_change(const wh_steady *steady);

void wh_steady_save(const wh_steady *steady, wh_archive_writer *writer);
