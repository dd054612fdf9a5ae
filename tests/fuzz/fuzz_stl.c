#include "../geometry/soup.h"
#include "shapes.h"

void fuzz_make_seeds(void) {
    g_autoptr(GArray) soup = soup_new();
    for (int cubes = 1; cubes <= 2; cubes++) {
        soup_add_box(soup, (wh_box){{0, 0, -1}, {cubes, 3 - cubes, 1}});
        if (cubes == 2) g_array_remove_index(soup, 0);
        g_autoptr(GString) text = soup_ascii(soup);
        g_autoptr(GString) binary = soup_binary(soup);
        fuzz_add_seed(text->str, text->len);
        fuzz_add_seed(binary->str, binary->len);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_shape(wh_shape_stl, 3, data, size);
    fuzz_shape(wh_shape_stl, 2, data, size);
    return 0;
}
