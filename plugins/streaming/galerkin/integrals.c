#include "galerkin.h"

#include <stdlib.h>

const char out_of_memory[] = "there is not enough memory for this mesh; use a coarser one";

integrals *new_row(const wh_triangles *mesh) {
    size_t most = 0;
    for (size_t s = 0; s < mesh->site_count; s++) {
        const size_t triangles = (size_t)(mesh->first_around[s + 1] - mesh->first_around[s]);
        if (triangles > most) most = triangles;
    }
    return malloc((2 * most + 1) * sizeof(integrals));
}

size_t integrate_row(const wh_triangles *mesh, size_t site, integrals *row) {
    size_t length = 1;
    row[0] = (integrals){.site = (int32_t)site};
    for (int32_t k = mesh->first_around[site]; k < mesh->first_around[site + 1]; k++) {
        const int32_t *corner = mesh->triangles[mesh->around[k] / 3];
        const int a = mesh->around[k] % 3;
        double gradient[3][2];
        const double area = wh_triangle_gradients(mesh->position, corner, gradient);
        for (int b = 0; b < 3; b++) {
            integrals *entry = row;
            while (entry < row + length && entry->site != mesh->site[corner[b]]) entry++;
            if (entry == row + length) row[length++] = (integrals){.site = mesh->site[corner[b]]};
            const double *ga = gradient[a], *gb = gradient[b];
            entry->mass += area / (a == b ? 6 : 12);
            entry->advection[0] += area / 3 * ga[0];
            entry->advection[1] += area / 3 * ga[1];
            entry->diffusion[0] += area * ga[0] * gb[0];
            entry->diffusion[1] += area * (ga[0] * gb[1] + ga[1] * gb[0]);
            entry->diffusion[2] += area * ga[1] * gb[1];
        }
    }
    return length;
}

size_t count_entries(const wh_triangles *mesh, integrals *row, size_t least) {
    size_t entries = 0;
    for (size_t s = 0; s < mesh->site_count; s++) {
        const size_t length = integrate_row(mesh, s, row);
        entries += length > least ? length : least;
    }
    return entries;
}
