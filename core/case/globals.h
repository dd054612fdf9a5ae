/* What a script may ask for besides statements: parameters, and globals that exist. Private to
 * case/. */
#pragma once

#include "case/interpreter.h"

/** Defines `param`. `given` is NULL, or a NULL-terminated list of "name=value". */
void wh_define_param(lua_State *lua, const char *const *given);

/** Raises an error for a given name that no `param` has asked for. */
void wh_check_params_asked(lua_State *lua);

/** From now on, reading a global that was never assigned is an error. */
void wh_forbid_unknown_globals(lua_State *lua);
