#include "case/plugin_file.h"

#include <dlfcn.h>
#include <errno.h>
#include <glib.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <whorl/boundary.h>
#include <whorl/collision.h>
#include <whorl/indicator.h>
#include <whorl/streaming.h>

enum { MAX_PARAMS = 256, MAX_CONFIG_BYTES = 1 << 28, CONFIG_ALIGNMENT = 64 };

/* The sizes in ABI 1.0, which every plugin has at least. */
#define SIZE_THROUGH(type, member) (offsetof(type, member) + sizeof(((type *)NULL)->member))
static const size_t least_plugin_size = SIZE_THROUGH(wh_plugin, destroy);
static const size_t least_param_size = SIZE_THROUGH(wh_param, help);

static const struct {
    const char *name;
    size_t vtable_size;
} roles[WH_ROLE_COUNT] = {
    [WH_ROLE_COLLISION] = {"collision", sizeof(wh_collision_vtable)},
    [WH_ROLE_STREAMING] = {"streaming", sizeof(wh_streaming_vtable)},
    [WH_ROLE_INDICATOR] = {"indicator", sizeof(wh_indicator_vtable)},
    [WH_ROLE_BOUNDARY] = {"boundary", sizeof(wh_boundary_vtable)},
};

const char *wh_role_name(wh_role role) { return roles[role].name; }

/* dlopen() maps what the headers promise, and dies of SIGBUS if the file is shorter than that. */
static const char *flaw_in_segments(FILE *file) {
    static const char *const cut_short = "the file is cut short; build or copy it again";
    struct stat about;
    ElfW(Ehdr) header;
    if (fstat(fileno(file), &about) != 0 || fread(&header, SELFMAG, 1, file) != 1 ||
        memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) {
        return "not a plugin: it is no shared object";
    }
    if (fseek(file, 0, SEEK_SET) != 0 || fread(&header, sizeof header, 1, file) != 1) {
        return cut_short;
    }
    if (header.e_phentsize != sizeof(ElfW(Phdr))) return "built for another kind of processor";
    if (fseek(file, (long)header.e_phoff, SEEK_SET) != 0) return cut_short;
    const size_t size = (size_t)about.st_size;
    for (int s = 0; s < header.e_phnum; s++) {
        ElfW(Phdr) segment;
        if (fread(&segment, sizeof segment, 1, file) != 1) return cut_short;
        if (segment.p_offset > size || segment.p_filesz > size - segment.p_offset) return cut_short;
    }
    return NULL;
}

static const char *flaw_in_file(const char *path) {
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR)) return "there is no such file";
    FILE *file = fopen(path, "rbe");
    if (!file) return g_strerror(errno);
    const char *flaw = flaw_in_segments(file);
    fclose(file);
    return flaw;
}

static wh_status find_entry(const char *path, const wh_plugin **entry, wh_error *err) {
    const char *flaw = flaw_in_file(path);
    if (flaw) return wh_fail(err, WH_BAD_INPUT, "%s: %s", path, flaw);
    // Without a slash, dlopen() would search the system's folders instead.
    g_autofree char *explicit_path = g_strconcat(strchr(path, '/') ? "" : "./", path, NULL);
    void *library = dlopen(explicit_path, RTLD_NOW | RTLD_LOCAL);
    if (!library) return wh_fail(err, WH_BAD_INPUT, "%s: cannot be loaded: %s", path, dlerror());
    *entry = dlsym(library, "wh_plugin_entry");
    if (*entry) return WH_OK;
    return wh_fail(err, WH_BAD_INPUT, "%s: not a plugin: it exports no wh_plugin_entry", path);
}

bool wh_is_plugin_name(const char *name) {
    if (!name || !*name) return false;
    while (g_ascii_isalnum(*name) || *name == '_' || *name == '-') name++;
    return *name == '\0';
}

static const char *flaw_in_entry(const wh_plugin *entry) {
    if (entry->struct_size < least_plugin_size || entry->param_size < least_param_size) {
        return "its entry has the wrong sizes; begin it with WH_PLUGIN_ABI";
    }
    if ((unsigned)entry->role >= WH_ROLE_COUNT) return "its role is none that whorl knows";
    if (!wh_is_plugin_name(entry->name))
        return "it needs a name, of letters, digits and underscores";
    if (!entry->vtable) return "it lacks a vtable";
    if (*(const size_t *)entry->vtable < sizeof(size_t)) return "its vtable lacks its struct_size";
    if (entry->param_count > MAX_PARAMS || (entry->param_count > 0 && !entry->params)) {
        return "its param_count does not match its params";
    }
    if (entry->config_size > MAX_CONFIG_BYTES) return "its config_size is over 256 MiB";
    return NULL;
}

bool wh_param_is_bounded(const wh_param *param) { return param->min != 0 || param->max != 0; }

static const char *flaw_in_param(const wh_param *param, size_t config_size) {
    static const size_t sizes[] = {[WH_PARAM_REAL] = sizeof(double),
                                   [WH_PARAM_INTEGER] = sizeof(int),
                                   [WH_PARAM_BOOLEAN] = sizeof(bool),
                                   [WH_PARAM_CHOICE] = sizeof(int)};
    if (!wh_is_plugin_name(param->name)) return "has no name";
    if ((unsigned)param->type >= WH_COUNT(sizes)) return "has an unknown type";
    if (param->offset > config_size || sizes[param->type] > config_size - param->offset) {
        return "lies beyond config_size";
    }
    if (param->type != WH_PARAM_CHOICE) return NULL;
    const guint count = param->choices ? g_strv_length((char **)param->choices) : 0;
    return param->initial >= 0 && param->initial < count ? NULL : "has no such default choice";
}

static const char *missing_slot(const wh_plugin *plugin) {
    const wh_collision_vtable *collision = plugin->vtable;
    const wh_streaming_vtable *streaming = plugin->vtable;
    const wh_indicator_vtable *indicator = plugin->vtable;
    const wh_boundary_vtable *boundary = plugin->vtable;
    switch (plugin->role) {
    case WH_ROLE_COLLISION:
        if (!collision->kernel) return "kernel";
        return collision->equilibrium ? NULL : "equilibrium";
    case WH_ROLE_STREAMING:
        if (streaming->triangles) return NULL;
        if (!streaming->describe) return "describe";
        if (!streaming->split) return "split";
        if (!streaming->refine) return "refine";
        return streaming->coarsen ? NULL : "coarsen";
    case WH_ROLE_INDICATOR: return indicator->evaluate ? NULL : "evaluate";
    case WH_ROLE_BOUNDARY: return boundary->flow.apply ? NULL : "flow.apply";
    }
    return NULL;
}

static wh_status check_copy(const wh_plugin_file *file, wh_error *err) {
    const wh_plugin *plugin = &file->plugin;
    const char *slot = missing_slot(plugin);
    if (slot) {
        return wh_fail(err, WH_BAD_INPUT, "%s: %s '%s' lacks the required slot '%s'", file->path,
                       wh_role_name(plugin->role), plugin->name, slot);
    }
    for (size_t p = 0; p < plugin->param_count; p++) {
        const char *flaw = flaw_in_param(&plugin->params[p], plugin->config_size);
        if (flaw) {
            return wh_fail(err, WH_BAD_INPUT, "%s: parameter %zu of '%s' %s", file->path, p + 1,
                           plugin->name, flaw);
        }
    }
    return WH_OK;
}

/* An older plugin's structs are shorter; what they lack becomes zero. */
static void copy_entry(const wh_plugin *entry, wh_plugin *copy) {
    memcpy(copy, entry, MIN(entry->struct_size, sizeof *copy));
    const size_t vtable_size = roles[entry->role].vtable_size;
    void *vtable = g_malloc0(vtable_size);
    memcpy(vtable, entry->vtable, MIN(*(const size_t *)entry->vtable, vtable_size));
    wh_param *params = g_new0(wh_param, entry->param_count);
    for (size_t p = 0; p < entry->param_count; p++) {
        memcpy(&params[p], (const char *)entry->params + p * entry->param_size,
               MIN(entry->param_size, sizeof *params));
        if (!params[p].help) params[p].help = "";
    }
    copy->vtable = vtable;
    copy->params = params;
    copy->param_size = sizeof *params;
    if (!copy->summary) copy->summary = "";
}

wh_status wh_plugin_open(const char *path, wh_plugin_file **file, wh_error *err) {
    const wh_plugin *entry = NULL;
    const wh_status found = find_entry(path, &entry, err);
    if (!entry) return found;
    if (entry->abi_major != WH_ABI_MAJOR || entry->abi_minor > WH_ABI_MINOR) {
        return wh_fail(err, WH_BAD_INPUT,
                       "%s: built for plugin ABI %u.%u, but this whorl speaks %d.%d; rebuild it "
                       "with this whorl's headers",
                       path, entry->abi_major, entry->abi_minor, WH_ABI_MAJOR, WH_ABI_MINOR);
    }
    const char *flaw = flaw_in_entry(entry);
    if (flaw) return wh_fail(err, WH_BAD_INPUT, "%s: %s", path, flaw);
    wh_plugin_file *opened = g_new0(wh_plugin_file, 1);
    opened->path = g_strdup(path);
    copy_entry(entry, &opened->plugin);
    const wh_status status = check_copy(opened, err);
    if (status == WH_OK) {
        *file = opened;
    } else {
        wh_plugin_close(opened);
    }
    return status;
}

void wh_plugin_close(wh_plugin_file *file) {
    if (!file) return;
    g_free((void *)file->plugin.vtable);
    g_free((void *)file->plugin.params);
    g_free(file->path);
    g_free(file);
}

void wh_param_store(const wh_param *param, void *config, double value) {
    void *place = (char *)config + param->offset;
    switch (param->type) {
    case WH_PARAM_REAL: *(double *)place = value; break;
    case WH_PARAM_BOOLEAN: *(bool *)place = value != 0; break;
    case WH_PARAM_INTEGER:
    case WH_PARAM_CHOICE: *(int *)place = (int)value; break;
    }
}

void *wh_plugin_config(const wh_plugin *plugin) {
    const size_t size = (plugin->config_size / CONFIG_ALIGNMENT + 1) * CONFIG_ALIGNMENT;
    void *config = aligned_alloc(CONFIG_ALIGNMENT, size);
    if (!config) g_error("no memory for the config of '%s'", plugin->name);
    memset(config, 0, size);
    for (size_t p = 0; p < plugin->param_count; p++) {
        wh_param_store(&plugin->params[p], config, plugin->params[p].initial);
    }
    return config;
}
