/* What outputs' files are called. */
#pragma once

#include "case/case.h"

/** The start of the names of this output's files, for the caller to g_free(). No two outputs get
 *  the same file, even where letter case does not count, and none gets mesh.png. */
char *wh_output_stem(const wh_case *spec, size_t index);

/** The name of frame `number`, from 1, for the caller to g_free(). */
char *wh_frame_name(const char *stem, wh_output_kind kind, size_t number);
