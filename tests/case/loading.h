/* Loads cases within the test's own process. */
#pragma once

#include "case/load.h"
#include "support.h"

/* Each is one line, so that what follows them is on line 2. */
#define FLUID "fluid { viscosity = 0.01 } "
#define TIME "time { stop = 1, speed = 1 } "
#define OPEN_BOX "domain { size = { 2, 1 }, cell = 0.125 } " FLUID TIME
#define PERIODIC                                                                                   \
    "domain { size = { 2, 1 }, cell = 0.125, periodic = { 'x', 'y' } } " FLUID TIME "\n"
#define CHANNEL "domain { size = { 2, 1 }, cell = 0.125, periodic = 'y' } " FLUID TIME "\n"
#define CUBE                                                                                       \
    "domain { size = { 1, 1, 1 }, cell = 0.125, periodic = { 'x', 'y', 'z' } } " FLUID TIME "\n"

/** Loads the text as cases/case.lua in the test's folder, with `out` there as its out folder. A
 *  case that loads is freed by the next call, or with the test. Returns NULL if it is refused. */
const wh_case *try_load(const char *lua, wh_load_options options, wh_error *err);

const wh_case *load(const char *lua);

/** Expects status 2, and a message with the case's file, this line and `part`. */
void expect_refused(const char *lua, int line, const char *part);
