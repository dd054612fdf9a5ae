/* Files of airfoil coordinates. */
#pragma once

#include "base/error.h"

#include <stddef.h>

/** The outline as x, y pairs in order of travel, for the caller to g_free(). The layout is Selig's
 *  (one loop) or Lednicer's (two counts, then each side from the nose). `path` is for messages. */
wh_status wh_airfoil_parse(const char *bytes, size_t size, const char *path, double **xy,
                           size_t *point_count, wh_error *err);
