/* The plugins that a run can use. */
#pragma once

#include "case/plugin_file.h"

typedef struct wh_registry wh_registry;

/** Opens the plugins in `paths` (NULL-terminated, or NULL), then in WHORL_PLUGIN_PATH, then the
 *  bundled ones. A path is a plugin, or a folder with plugins in it or in a subfolder per role.
 *  Warns of each file that it leaves out: a flawed one, or a later one with a name already taken.
 */
wh_registry *wh_registry_open(const char *const *paths);
void wh_registry_close(wh_registry *registry);

/** Sorted by role, then by name. */
size_t wh_registry_count(const wh_registry *registry);
const wh_plugin_file *wh_registry_at(const wh_registry *registry, size_t index);

/** Fails with the nearest name. */
wh_status wh_registry_find(const wh_registry *registry, wh_role role, const char *name,
                           const wh_plugin **plugin, wh_error *err);
