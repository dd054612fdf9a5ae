/* STL files, ASCII and binary. */
#pragma once

#include "geometry/surface.h"

/** The facets as written, with equal vertices shared, for the caller to wh_surface_free(). Stored
 *  normals are ignored. `path` is for messages. */
wh_status wh_stl_parse(const char *bytes, size_t size, const char *path, wh_surface *surface,
                       wh_error *err);
