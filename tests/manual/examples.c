/* Every shipped case, and every Lua snippet of the manual, takes its first steps. */
#include "support.h"

#include <string.h>

/* Put before a case, on its first line, this ends the run after two finest steps. */
static const char brief[] = "local whole_time = time local function time(keys) "
                            "keys.steps = 2 return whole_time(keys) end ";

/* What a snippet that is not a whole case may build on. */
static const char setting[] =
    "domain { size = { 2, 1 }, cell = 1 / 16 } fluid { viscosity = 0.1 }\n"
    "time { steps = 2, speed = 1 } heat { diffusivity = 0.1 }\n"
    "boundary { 'bounce_back', on = { 'xmin', 'xmax', 'ymin', 'ymax' }, name = 'walls' }\n"
    "boundary { 'bouzidi', on = circle { center = { 0.5, 0.5 }, radius = 0.2 }, name = 'cylinder' "
    "}\n"
    "local D, U = 0.4, 1\n";

static const char tetrahedron[] =
    "solid\n"
    "facet normal 0 0 0 outer loop vertex 0 0 0 vertex 0 1 0 vertex 1 0 0 endloop endfacet\n"
    "facet normal 0 0 0 outer loop vertex 0 0 0 vertex 1 0 0 vertex 0 0 1 endloop endfacet\n"
    "facet normal 0 0 0 outer loop vertex 0 0 0 vertex 0 0 1 vertex 0 1 0 endloop endfacet\n"
    "facet normal 0 0 0 outer loop vertex 1 0 0 vertex 0 1 0 vertex 0 0 1 endloop endfacet\n"
    "endsolid\n";

static GPtrArray *files_in(const char *folder, const char *ending) {
    GPtrArray *names = g_ptr_array_new();
    g_autoptr(GDir) listing = g_dir_open(test_source(folder), 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));) {
        if (g_str_has_suffix(name, ending)) {
            g_ptr_array_add(names, (char *)test_format("%s/%s", folder, name));
        }
    }
    return names;
}

/* The largest cases start on a coarser mesh. */
static const char *arguments_for(const char *script) {
    if (strstr(script, "wind_tunnel")) return "file=body.stl resolution=16";
    if (strstr(script, "sphere")) return "resolution=4";
    if (strstr(script, "turbulent_vortex")) return "resolution=16";
    return "";
}

static void copy_meshes(void) {
    g_autoptr(GPtrArray) meshes = files_in("scripts/meshes", ".msh");
    for (guint k = 0; k < meshes->len; k++) {
        size_t size = 0;
        const char *bytes = test_read(test_source(meshes->pdata[k]), &size);
        test_write_bytes(meshes->pdata[k], bytes, size);
    }
}

Test(manual, every_script_starts) {
    copy_meshes();
    test_write("body.stl", tetrahedron);
    g_autoptr(GPtrArray) scripts = files_in("scripts", ".lua");
    cr_assert(scripts->len > 0);
    for (guint k = 0; k < scripts->len; k++) {
        const char *script = scripts->pdata[k];
        test_write(script, test_format("%s%s", brief, test_read(test_source(script), NULL)));
        const test_run *run = test_whorl("run %s --quiet %s", script, arguments_for(script));
        cr_expect(run->status == 0 && test_number(run, "steps") >= 2, "%s:\n%s", script,
                  run->errors);
    }
}

static int run_snippets(const char *page) {
    g_auto(GStrv) parts = g_strsplit(test_read(test_source(page), NULL), "```lua\n", -1);
    int count = 0;
    for (char **snippet = parts + 1; *snippet; snippet++, count++) {
        *strstr(*snippet, "```") = '\0';
        const char *prelude = strstr(*snippet, "domain {") ? brief : setting;
        const test_run *run = test_case(test_format("%s%s", prelude, *snippet), "--quiet");
        cr_expect(run->status == 0, "%s, snippet %d:\n%s", page, count + 1, run->errors);
    }
    return count;
}

Test(manual, every_snippet_runs) {
    copy_meshes();
    g_autoptr(GPtrArray) pages = files_in("docs", ".md");
    int count = run_snippets("README.md");
    for (guint k = 0; k < pages->len; k++) count += run_snippets(pages->pdata[k]);
    cr_expect(count > 0);
}

Test(manual, the_readme_shows_the_shipped_case) {
    const char *script = test_read(test_source("scripts/cylinder.lua"), NULL);
    cr_expect(strstr(test_read(test_source("README.md"), NULL), script) != NULL);
}
