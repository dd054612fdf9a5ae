/* Makes a script do the same on every rank and in every run. Private to case/. */
#pragma once

#include "case/interpreter.h"

/** Replaces `pairs` by one with a fixed order, and seeds `math.random`. */
void wh_make_repeatable(lua_State *lua);

/** From now on, random numbers follow from this place and time, and so not from which cells this
 *  rank has visited before. */
static inline void wh_move_random(wh_interpreter *interpreter, const double *point, int coordinates,
                                  double time) {
    for (int a = 0; a < 3; a++) interpreter->random.place[a] = a < coordinates ? point[a] : 0;
    interpreter->random.place[3] = time;
    interpreter->random.moved = true;
}
