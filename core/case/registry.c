#include "case/registry.h"

#include "base/installation.h"
#include "case/names.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

struct wh_registry {
    GPtrArray *files; /* of wh_plugin_file */
    GHashTable *seen; /* real paths */
    GString *refused; /* a line for each flawed file */
};

static const wh_plugin_file *lookup(const wh_registry *registry, wh_role role, const char *name) {
    for (guint i = 0; i < registry->files->len; i++) {
        const wh_plugin_file *file = registry->files->pdata[i];
        if (file->plugin.role == role && g_str_equal(file->plugin.name, name)) return file;
    }
    return NULL;
}

static void add_file(wh_registry *registry, const char *path) {
    char *real_path = realpath(path, NULL);
    if (real_path && !g_hash_table_add(registry->seen, real_path)) return;
    wh_plugin_file *file = NULL;
    wh_error err;
    if (wh_plugin_open(path, &file, &err) != WH_OK) {
        wh_warn("%s (ignored)", err.message);
        g_string_append_printf(registry->refused, "\n  not loaded: %s", err.message);
        return;
    }
    const wh_plugin_file *earlier = lookup(registry, file->plugin.role, file->plugin.name);
    if (!earlier) {
        g_ptr_array_add(registry->files, file);
        return;
    }
    wh_warn("%s: the %s name '%s' is already taken by %s, which is used instead; rename one", path,
            wh_role_name(file->plugin.role), file->plugin.name, earlier->path);
    wh_plugin_close(file);
}

static void add_folder(wh_registry *registry, const char *folder) {
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    if (!listing) return;
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    for (const char *name = NULL; (name = g_dir_read_name(listing));) {
        if (name[0] != '.' && g_str_has_suffix(name, ".so")) {
            g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
        }
    }
    wh_sort_names(paths);
    for (guint i = 0; i < paths->len; i++) add_file(registry, paths->pdata[i]);
}

static void add_tree(wh_registry *registry, const char *root) {
    static const char *const subfolders[] = {"", "collision", "streaming", "indicators",
                                             "boundaries"};
    for (size_t s = 0; s < WH_COUNT(subfolders); s++) {
        g_autofree char *folder = g_build_filename(root, subfolders[s], NULL);
        add_folder(registry, folder);
    }
}

static void add_paths(wh_registry *registry, const char *const *paths) {
    for (; paths && *paths; paths++) {
        if (**paths == '\0') continue; // to a shell, that would be the current folder
        if (g_file_test(*paths, G_FILE_TEST_IS_DIR)) {
            g_autofree char *in_build = g_build_filename(*paths, "plugins", NULL);
            add_tree(registry, *paths);
            add_tree(registry, in_build);
        } else if (g_file_test(*paths, G_FILE_TEST_EXISTS)) {
            add_file(registry, *paths);
        } else {
            wh_warn("%s: there is no such folder of plugins (ignored)", *paths);
        }
    }
}

static int by_role_and_name(const void *a, const void *b) {
    const wh_plugin *first = &(*(wh_plugin_file *const *)a)->plugin;
    const wh_plugin *second = &(*(wh_plugin_file *const *)b)->plugin;
    if (first->role != second->role) return (int)first->role - (int)second->role;
    return strcmp(first->name, second->name);
}

static void close_file(void *file) { wh_plugin_close(file); }

wh_registry *wh_registry_open(const char *const *paths) {
    wh_registry *registry = g_new(wh_registry, 1);
    registry->files = g_ptr_array_new_with_free_func(close_file);
    registry->seen = g_hash_table_new_full(g_str_hash, g_str_equal, free, NULL);
    registry->refused = g_string_new(NULL);
    const char *variable = g_getenv("WHORL_PLUGIN_PATH");
    g_auto(GStrv) from_environment = g_strsplit(variable ? variable : "", ":", -1);
    g_autofree char *bundled = wh_bundled_plugin_folder();
    add_paths(registry, paths);
    add_paths(registry, (const char *const *)from_environment);
    add_tree(registry, bundled);
    g_ptr_array_sort(registry->files, by_role_and_name);
    return registry;
}

void wh_registry_close(wh_registry *registry) {
    g_ptr_array_unref(registry->files);
    g_hash_table_unref(registry->seen);
    g_string_free(registry->refused, TRUE);
    g_free(registry);
}

size_t wh_registry_count(const wh_registry *registry) { return registry->files->len; }

const wh_plugin_file *wh_registry_at(const wh_registry *registry, size_t index) {
    return registry->files->pdata[index];
}

wh_status wh_registry_find(const wh_registry *registry, wh_role role, const char *name,
                           const wh_plugin **plugin, wh_error *err) {
    const wh_plugin_file *found = lookup(registry, role, name);
    if (found) {
        *plugin = &found->plugin;
        return WH_OK;
    }
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t i = 0; i < wh_registry_count(registry); i++) {
        const wh_plugin *other = &wh_registry_at(registry, i)->plugin;
        if (other->role == role) g_ptr_array_add(names, (void *)other->name);
    }
    g_autofree char *suggestion = wh_suggest(name, names);
    return wh_fail(err, WH_BAD_INPUT,
                   "no %s plugin is named '%s'; %s. Others are found through --plugin-path%s",
                   wh_role_name(role), name, suggestion, registry->refused->str);
}
