/* Lists of names, and help for a user who misspelt one. */
#pragma once

#include <glib.h>

/** "did you mean 'x'? Known: a, b, x", for the caller to g_free(). `valid` holds strings. The guess
 *  is left out if nothing is near, and the list if it is long. */
char *wh_suggest(const char *wrong, const GPtrArray *valid);

void wh_sort_names(GPtrArray *names);
