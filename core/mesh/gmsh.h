/* Gmsh's MSH format, versions 2.2 and 4.1, as text or binary. */
#pragma once

#include "mesh/triangle_mesh.h"

/** The mesh in a file's bytes, which need no NUL after them. `path` is for messages. */
wh_status wh_gmsh_parse(const char *bytes, size_t size, const char *path, wh_triangle_mesh **mesh,
                        wh_error *err);

wh_status wh_gmsh_read(const char *path, wh_triangle_mesh **mesh, wh_error *err);
