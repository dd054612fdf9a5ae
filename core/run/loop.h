/* The time loop. Calls are collective. */
#pragma once

#include "run/state.h"

/** Steps until the run has an `ending` or fails. */
wh_status wh_run_loop(wh_run *run, wh_error *err);

/** After the loop: the last checkpoint, the last frames and the results. Does all that it can, and
 *  returns the first failure. */
wh_status wh_run_conclude(wh_run *run, wh_error *err);
