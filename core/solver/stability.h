/* Advice on the settings that make a lattice Boltzmann run blow up. */
#pragma once

#include "solver/engine.h"

/** Warns of a tau or Mach number that is unlikely to work, with the value to change. */
void wh_warn_of_instability(const wh_engine *engine);

/** Says when and where the run diverged, its likely cause, and the remedy. */
wh_status wh_fail_diverged(const wh_engine *engine, const double place[3], int level,
                           wh_error *err);
