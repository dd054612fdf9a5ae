/* One plugin: opening its file, checking what it declares, and filling its config. */
#pragma once

#include "base/error.h"

#include <whorl/plugin.h>

enum { WH_ROLE_COUNT = WH_ROLE_BOUNDARY + 1 };

typedef struct wh_plugin_file {
    char *path;
    /* A copy in this release's layout, as are its params and vtable; required slots are set. */
    wh_plugin plugin;
} wh_plugin_file;

/** Fails with the file's name and the cause. */
wh_status wh_plugin_open(const char *path, wh_plugin_file **file, wh_error *err);

/** Accepts NULL. The code stays loaded, since threads and leak reports may still refer to it. */
void wh_plugin_close(wh_plugin_file *file);

const char *wh_role_name(wh_role role);

/** Letters, digits, "_" and "-"; the same holds for a param's name. */
bool wh_is_plugin_name(const char *name);

/** A config that holds the params' defaults, for the caller to free(). create() has not run. */
void *wh_plugin_config(const wh_plugin *plugin);

/** A param of any type, as a number. */
void wh_param_store(const wh_param *param, void *config, double value);

bool wh_param_is_bounded(const wh_param *param);
