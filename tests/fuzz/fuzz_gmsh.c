#include "../triangles/meshes.h"
#include "fuzz.h"
#include "mesh/gmsh.h"
#include "mesh/triangle_search.h"

void fuzz_make_seeds(void) {
    for (int form = 0; form < 32; form++) {
        const test_grid grid = {.nx = 2,
                                .ny = 2,
                                .version_4 = form & 1,
                                .binary = form & 2,
                                .swapped = form & 4,
                                .scrambled = form & 8,
                                .quadrilaterals = form & 16};
        size_t size = 0;
        g_autofree char *bytes = test_mesh_file(grid, &size);
        fuzz_add_seed(bytes, size);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autoptr(wh_triangle_mesh) mesh = NULL;
    wh_error err;
    if (wh_gmsh_parse((const char *)data, size, "fuzz.msh", &mesh, &err) != WH_OK) return 0;
    g_assert(mesh->area > 0 && mesh->min_altitude > 0);
    g_autofree wh_triangle_search *search = wh_triangle_search_new(mesh);
    wh_mesh_point found;
    wh_triangle_search_find(search, mesh->position[0], &found);
    wh_triangle_mesh_join(mesh, (bool[]){true, true}, "fuzz.lua:1", &err);
    return 0;
}
