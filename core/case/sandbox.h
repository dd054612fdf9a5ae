/* The part of Lua's standard library that a case gets. Private to case/. */
#pragma once

#include "case/interpreter.h"
#include "case/load.h"

/** Opens the libraries, makes their paths relative to the case, leaves printing and writing to the
 *  first rank, and without trust bars commands, native code and writing outside the out folder. */
void wh_open_sandbox(lua_State *lua, const wh_load_options *options);

/** Pushes the text as a function, or raises its syntax error. */
void wh_push_chunk(lua_State *lua, const char *text, const char *path);
