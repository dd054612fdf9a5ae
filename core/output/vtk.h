/* What goes into VTK files. Each call replaces one .vtu file, and is collective. */
#pragma once

#include "solver/engine.h"

/** The fluid leaf cells with the output's fields on them, or the triangles with them on nodes. */
wh_status wh_write_volume(wh_engine *engine, const wh_output *output, const char *path,
                          wh_error *err);

/** The wetted facets of the output's boundaries, with pressure and wall shear on them. */
wh_status wh_write_surface(wh_engine *engine, const wh_output *output, const char *path,
                           wh_error *err);
