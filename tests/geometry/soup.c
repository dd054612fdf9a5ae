#include "soup.h"

#include "geometry/clip.h"

GArray *soup_new(void) { return g_array_new(FALSE, FALSE, sizeof(triangle)); }

static void add(GArray *soup, vec a, vec b, vec c) {
    const triangle added = {{a, b, c}};
    g_array_append_val(soup, added);
}

void soup_flip(GArray *soup, size_t first, size_t count) {
    for (size_t i = first; i < first + count; i++) {
        triangle *t = &g_array_index(soup, triangle, i);
        *t = (triangle){{t->corner[0], t->corner[2], t->corner[1]}};
    }
}

void soup_add_box(GArray *soup, wh_box box) {
    for (int face = 0; face < 6; face++) {
        const wh_piece quad = wh_box_face(&box, 3, face);
        add(soup, quad.corner[0], quad.corner[1], quad.corner[2]);
        add(soup, quad.corner[0], quad.corner[2], quad.corner[3]);
        if (face % 2 == 0) soup_flip(soup, soup->len - 2, 2);
    }
}

static vec on_sphere(vec center, double radius, int rings, int ring, int meridian) {
    const double polar = G_PI * ring / rings, azimuth = G_PI * (meridian % (2 * rings)) / rings;
    const double across = ring == rings ? 0 : sin(polar);
    return vec_along(center, radius,
                     vec_of(across * cos(azimuth), across * sin(azimuth), -cos(polar)));
}

void soup_add_sphere(GArray *soup, vec center, double radius, int rings) {
    for (int i = 0; i < rings; i++) {
        for (int j = 0; j < 2 * rings; j++) {
            vec p[4];
            for (int k = 0; k < 4; k++)
                p[k] = on_sphere(center, radius, rings, i + k / 2, j + k % 2);
            if (i > 0) add(soup, p[0], p[1], p[3]);
            if (i < rings - 1) add(soup, p[0], p[3], p[2]);
        }
    }
}

GString *soup_ascii(const GArray *soup) {
    GString *text = g_string_new("solid made\n");
    for (size_t i = 0; i < soup->len; i++) {
        g_string_append(text, "facet normal 0 0 0\n outer loop\n");
        for (int k = 0; k < 3; k++) {
            const double *p = g_array_index(soup, triangle, i).corner[k].at;
            g_string_append_printf(text, "  vertex %.9g %.9g %.9g\n", p[0], p[1], p[2]);
        }
        g_string_append(text, " endloop\nendfacet\n");
    }
    return g_string_append(text, "endsolid made\n");
}

GString *soup_binary(const GArray *soup) {
    const char header[80] = "solid, as many binary files claim";
    GString *bytes = g_string_new_len(header, sizeof header);
    g_string_append_len(bytes, (const char *)&soup->len, 4);
    for (size_t i = 0; i < soup->len; i++) {
        const triangle *t = &g_array_index(soup, triangle, i);
        float record[13] = {0};
        for (int k = 0; k < 9; k++) record[3 + k] = (float)t->corner[k / 3].at[k % 3];
        g_string_append_len(bytes, (const char *)record, 50);
    }
    return bytes;
}
