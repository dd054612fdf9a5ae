/* From a Lua script to a checked case. Main thread only. Not collective: every rank loads the case
 * for itself, so pass the status through wh_agree(). */
#pragma once

#include "case/case.h"

/** The lists are NULL-terminated. Any pointer may be NULL. */
typedef struct wh_load_options {
    const char *const *params;       /* each "name=value" */
    const char *const *plugin_paths; /* searched before WHORL_PLUGIN_PATH and the bundled plugins */
    const char *out_dir;             /* the only place where an untrusted script may write */
    bool trust;
} wh_load_options;

/** Runs the script and checks all that it says. The caller frees `*spec` with wh_case_free(). */
wh_status wh_case_load(const char *path, const wh_load_options *options, wh_case **spec,
                       wh_error *err);

/** The same for UTF-8 `text`, taken to be the contents of the file `path`. */
wh_status wh_case_load_text(const char *text, const char *path, const wh_load_options *options,
                            wh_case **spec, wh_error *err);

void wh_case_free(wh_case *spec); /* accepts NULL */

/** The name of the case in the file `path`, for the caller to g_free(). */
char *wh_case_name(const char *path);

/** A Lua file's text, however it was saved, for the caller to g_free(). `kind` is for messages. */
wh_status wh_read_script(const char *path, const char *kind, char **text, wh_error *err);
