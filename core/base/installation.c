#include "base/installation.h"

#include "config.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

char *wh_program_path(void) {
    char *path = g_file_read_link("/proc/self/exe", NULL);
    return path ? path : g_build_filename(WH_PREFIX, WH_BINDIR, "whorl", NULL);
}

/* `in_build` is relative to the build folder and `installed` to the prefix, unless absolute. */
static char *locate(const char *in_build, const char *installed) {
    g_autofree char *program = wh_program_path();
    g_autofree char *folder = g_path_get_dirname(program);
    g_autofree char *built_plugins = g_build_filename(folder, "plugins", "collision", NULL);
    if (g_file_test(built_plugins, G_FILE_TEST_IS_DIR)) {
        return g_canonicalize_filename(in_build, folder);
    }
    const bool in_bindir = g_str_has_suffix(folder, "/" WH_BINDIR);
    if (in_bindir) folder[strlen(folder) - strlen(WH_BINDIR)] = '\0';
    return g_canonicalize_filename(installed, in_bindir ? folder : WH_PREFIX);
}

char *wh_bundled_plugin_folder(void) { return locate("plugins", WH_LIBDIR "/whorl/plugins"); }

char *wh_header_folder(void) { return locate(WH_SOURCE_HEADERS, WH_INCLUDEDIR); }

char *wh_verification_folder(void) { return locate("core/cli/verify", WH_LIBDIR "/whorl/verify"); }
