#include "shapes.h"

#include <string.h>

void fuzz_make_seeds(void) {
    static const char *const seeds[] = {
        "Selig\r\n1 0\r\n.5 .1\r\n0 0\r\n.5 -5e-2\r\n1 0\r\n",
        "Lednicer\n3. 3.\n\n0 0\n0.5 0.1\n1 0\n\n0 0\n0.5 -0.05\n1 0\n",
        "\xef\xbb\xbfx;y;z\n1;0;0\n0,5;0,1;0\n0;0;0\n\"0,5\";(-0,05);0 # note\n1 ....\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(seeds); i++) fuzz_add_seed(seeds[i], strlen(seeds[i]));
    glong units;
    g_autofree gunichar2 *wide = g_utf8_to_utf16(seeds[0], -1, NULL, &units, NULL);
    fuzz_add_seed(wide, 2 * (size_t)units);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_shape(wh_shape_airfoil, 2, data, size);
    return 0;
}
