/* What the machine can do, as a yardstick for whorl's speed. Compile with -DDIM=2|3 and
 * -DREAL=double|float. Each figure is the best of several passes.
 *
 *   bandwidth   read-modify-write of 512 MB: GB/s, and the MLUPS that it would allow
 *   flat        periodic BGK with no walls, in one array, fused and in place: a uniform-grid code
 *               at its best
 */
#define _GNU_SOURCE
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

typedef REAL real;
#ifdef __AVX512F__
#define VECTOR_BYTES 64
#else
#define VECTOR_BYTES 32
#endif
typedef real vec __attribute__((vector_size(VECTOR_BYTES), aligned(sizeof(real)), may_alias));
enum { LANES = sizeof(vec) / sizeof(real), PREFETCH_AHEAD = 4096 / sizeof(real) };
#define EACH(q, from, step) _Pragma("GCC unroll 27") for (int q = from; q < Q; q += step)

/* Opposite directions are neighbours: 1 and 2, 3 and 4, ... In 2D the lattice lies in the x-z
 * plane, so that a "plane" of constant z is a row. */
#if DIM == 3
enum { Q = 19 };
static const int C[Q][3] = {{0, 0, 0},  {1, 0, 0},   {-1, 0, 0},  {0, 1, 0},   {0, -1, 0},
                            {0, 0, 1},  {0, 0, -1},  {1, 1, 0},   {-1, -1, 0}, {1, -1, 0},
                            {-1, 1, 0}, {1, 0, 1},   {-1, 0, -1}, {1, 0, -1},  {-1, 0, 1},
                            {0, 1, 1},  {0, -1, -1}, {0, 1, -1},  {0, -1, 1}};
#define WEIGHT(q) ((real)((q) == 0 ? 1. / 3 : (q) < 7 ? 1. / 18 : 1. / 36))
#else
enum { Q = 9 };
static const int C[Q][3] = {{0, 0, 0}, {1, 0, 0},   {-1, 0, 0}, {0, 0, 1}, {0, 0, -1},
                            {1, 0, 1}, {-1, 0, -1}, {1, 0, -1}, {-1, 0, 1}};
#define WEIGHT(q) ((real)((q) == 0 ? 4. / 9 : (q) < 5 ? 1. / 9 : 1. / 36))
#endif
#define OPP(q) ((q) == 0 ? 0 : (q) % 2 ? (q) + 1 : (q)-1)

static int NX, NY, NZ;

static real *allocate(size_t count) {
    size_t huge = 2 << 20, bytes = (count * sizeof(real) / huge + 2) * huge;
    real *memory = aligned_alloc(huge, bytes);
    if (!memory) {
        perror("yardstick");
        exit(1);
    }
    madvise(memory, bytes, MADV_HUGEPAGE);
    return memset(memory, 0, bytes);
}

/* Reads f_q at p[q][i] and leaves the post-collision f_q at p[opposite q][i]. */
static inline __attribute__((always_inline)) void bgk(int n, real *const p[Q], int prefetch) {
    const real omega = 1.6f;
    real *at[Q];
    EACH(q, 0, 1) at[q] = p[q];
    for (int i = 0; i < n; i += LANES) {
        vec f[Q], rho = {0}, u[3] = {{0}};
        EACH(q, 0, 1) {
            if (prefetch) __builtin_prefetch(at[q] + i + PREFETCH_AHEAD, 1, 2);
            f[q] = *(vec *)(at[q] + i);
        }
        rho = f[0];
        EACH(q, 1, 2) {
            vec difference = f[q] - f[q + 1];
            rho += f[q] + f[q + 1];
            for (int a = 0; a < 3; a++)
                if (C[q][a]) u[a] = C[q][a] > 0 ? u[a] + difference : u[a] - difference;
        }
        vec base = rho - (real)1.5 * (u[0] * u[0] + u[1] * u[1] + u[2] * u[2]);
        *(vec *)(at[0] + i) = (1 - omega) * f[0] + omega * WEIGHT(0) * base;
        EACH(q, 1, 2) {
            vec cu = {0};
            for (int a = 0; a < 3; a++)
                if (C[q][a]) cu = C[q][a] > 0 ? cu + u[a] : cu - u[a];
            vec even = omega * WEIGHT(q) * (base + (real)4.5 * cu * cu);
            vec odd = omega * WEIGHT(q) * 3 * cu;
            *(vec *)(at[q + 1] + i) = (1 - omega) * f[q] + even + odd;
            *(vec *)(at[q] + i) = (1 - omega) * f[q + 1] + even - odd;
        }
    }
}

static real initial(int q, int x, int y, int z) {
    double ux = 0.05 * sin(2 * M_PI * z / NZ) * cos(2 * M_PI * y / NY);
    double uz = 0.03 * cos(2 * M_PI * x / NX);
    return (real)(WEIGHT(q) * 3 * (C[q][0] * ux + C[q][2] * uz));
}

static double energy(real *const p[Q], int n) {
    double sum = 0;
    for (int i = 0; i < n; i++)
        for (int a = 0; a < 3; a++) {
            double u = 0;
            EACH(q, 0, 1) u += C[q][a] * p[q][i];
            sum += u * u;
        }
    return sum;
}

/* ---- flat: rows wrap in y and z by index, and in x through one spare slot at either end ---- */

static real *flat;
static size_t flat_row, flat_plane;

static real *row_of(int q, int y, int z) {
    return flat + q * flat_plane + ((size_t)((z + NZ) % NZ) * NY + (y + NY) % NY) * flat_row +
           LANES;
}

static void flat_step(int odd) {
#pragma omp for collapse(2) schedule(static)
    for (int z = 0; z < NZ; z++)
        for (int y = 0; y < NY; y++) {
            int down[3] = {z ? z - 1 : NZ - 1, z, z + 1 < NZ ? z + 1 : 0};
            int back[3] = {y ? y - 1 : NY - 1, y, y + 1 < NY ? y + 1 : 0};
            real *p[Q];
            EACH(q, 0, 1) {
                size_t row =
                    odd ? (size_t)down[1 - C[q][2]] * NY + back[1 - C[q][1]] : (size_t)z * NY + y;
                p[q] =
                    flat + (odd ? OPP(q) : q) * flat_plane + row * flat_row + LANES - odd * C[q][0];
                if (odd && C[q][0] > 0) p[q][0] = p[q][NX];
                if (odd && C[q][0] < 0) p[q][NX - 1] = p[q][-1];
            }
            bgk(NX, p, flat_plane * Q * sizeof(real) > 16 << 20);
            EACH(q, 0, 1) {
                if (odd && C[q][0] > 0) p[q][NX] = p[q][0];
                if (odd && C[q][0] < 0) p[q][-1] = p[q][NX - 1];
            }
        }
}

static void flat_start(void) {
    flat_row = NX + LANES;
    flat_plane = flat_row * NY * NZ + 17 * LANES;
    flat = allocate(Q * flat_plane);
    for (int q = 0; q < Q; q++)
        for (int z = 0; z < NZ; z++)
            for (int y = 0; y < NY; y++)
                for (int x = 0; x < NX; x++) row_of(q, y, z)[x] = initial(q, x, y, z);
}

static double flat_energy(void) {
    double sum = 0;
    for (int z = 0; z < NZ; z++)
        for (int y = 0; y < NY; y++) {
            real *p[Q];
            EACH(q, 0, 1) p[q] = row_of(q, y, z);
            sum += energy(p, NX);
        }
    return sum;
}

static void bandwidth(void) {
    size_t n = (512u << 20) / sizeof(real) / 8;
    real *a = allocate(8 * n + 8 * 136);
    double best = 0;
    for (int pass = 0; pass < 12; pass++) {
        double start = omp_get_wtime();
#pragma omp parallel for schedule(static)
        for (size_t i = 0; i < n; i += LANES)
            for (int stream = 0; stream < 8; stream++) *(vec *)(a + stream * (n + 136) + i) += 1;
        best = fmax(best, 2.0 * 8 * n * sizeof(real) / (omp_get_wtime() - start));
    }
    printf("{\"gb_per_s\": %.1f, \"mlups\": %.1f}\n", best / 1e9,
           best / 1e6 / (2 * Q * sizeof(real)));
}

int main(int argc, char **argv) {
    if (argc == 2 && !strcmp(argv[1], "bandwidth")) return bandwidth(), 0;
    const int n = argc == 3 && !strcmp(argv[1], "flat") ? atoi(argv[2]) : 0;
    if (n <= 0 || n % 16) {
        fprintf(stderr, "usage: yardstick bandwidth | flat N   (N a multiple of 16)\n");
        return 2;
    }
    NX = NZ = n, NY = DIM == 3 ? n : 1;
    flat_start();
    double count = (double)NX * NY * NZ, best = 0;
    int steps = 2 * (int)ceil(3e7 / count);
    for (int pass = 0; pass < 5; pass++) {
        double start = omp_get_wtime();
#pragma omp parallel
        for (int step = 0; step < steps; step++) flat_step(step % 2);
        best = fmax(best, count * steps / (omp_get_wtime() - start));
    }
    printf("{\"mlups\": %.1f, \"energy\": %.7g}\n", best / 1e6, flat_energy() / count);
}
