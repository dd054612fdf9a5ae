/* The loops over sites. taylor_galerkin.c includes this once per instruction set, with WIDTH
 * doubles to a vector, the TARGET attribute, and NAMED() to tell the copies apart. */

typedef double NAMED(vector) __attribute__((vector_size(WIDTH * sizeof(double)), may_alias));
#define VECTOR NAMED(vector)
#define PART(site, part) (((VECTOR *)(site).lane)[part])

/* Runs the statement for each entry k of site a's row. The usual ones go without a branch. */
#define EACH_NEIGHBOUR(s, a, values, statement)                                                    \
    _Pragma("GCC unroll 6") for (size_t usual = 0; usual < USUAL_NEIGHBOURS; usual++) {            \
        const size_t k = (s).first[a] + usual;                                                     \
        __builtin_prefetch(&(values)[(s).neighbour[k + LOOK_AHEAD]]);                              \
        statement                                                                                  \
    }                                                                                              \
    for (size_t k = (s).first[a] + USUAL_NEIGHBOURS; k < (s).first[(a) + 1]; k++) statement

/* predictor = C g / m and corrector = theta D g / m; in one stage, corrector is their sum. */
TARGET static void NAMED(first_residual)(const streamer *shared, wh_span sites) {
    const streamer s = *shared;
    for (size_t a = sites.first; a < sites.end; a++) {
        for (int part = 0; part < MOVING / WIDTH; part++) {
            const VECTOR own = PART(s.collided[a], part);
            VECTOR x = {0}, y = {0}, xx = {0}, xy = {0}, yy = {0};
            EACH_NEIGHBOUR(s, a, s.collided, {
                const VECTOR difference = PART(s.collided[s.neighbour[k]], part) - own;
                x += s.advection[k][0] * difference;
                y += s.advection[k][1] * difference;
                xx += s.diffusion[k][0] * difference;
                xy += s.diffusion[k][1] * difference;
                yy += s.diffusion[k][2] * difference;
            })
            const VECTOR u = PART(cx, part), v = PART(cy, part);
            const VECTOR carried = u * x + v * y, diffused = u * (u * xx + v * xy) + v * v * yy;
            if (s.predictor) {
                PART(s.predictor[a], part) = carried;
                PART(s.corrector[a], part) = diffused;
            } else {
                PART(s.corrector[a], part) = carried + diffused;
            }
        }
    }
}

/* corrector += C halfway / m */
TARGET static void NAMED(second_residual)(const streamer *shared, wh_span sites) {
    const streamer s = *shared;
    for (size_t a = sites.first; a < sites.end; a++) {
        for (int part = 0; part < MOVING / WIDTH; part++) {
            const VECTOR own = PART(s.halfway[a], part);
            VECTOR x = {0}, y = {0};
            EACH_NEIGHBOUR(s, a, s.halfway, {
                const VECTOR difference = PART(s.halfway[s.neighbour[k]], part) - own;
                x += s.advection[k][0] * difference;
                y += s.advection[k][1] * difference;
            })
            PART(s.corrector[a], part) += PART(cx, part) * x + PART(cy, part) * y;
        }
    }
}

/* to = g + share (1 + N) from; to[0] is the first of the sites. */
TARGET static void NAMED(advance)(const streamer *shared, wh_span sites, const moving *from,
                                  double share, moving *to) {
    const streamer s = *shared;
    for (size_t a = sites.first; a < sites.end; a++) {
        for (int part = 0; part < MOVING / WIDTH; part++) {
            const VECTOR own = PART(from[a], part);
            VECTOR sum = own;
            EACH_NEIGHBOUR(s, a, from,
                           { sum += s.mass[k] * (own - PART(from[s.neighbour[k]], part)); })
            PART(to[a - sites.first], part) = PART(s.collided[a], part) + share * sum;
        }
    }
}

/* From one array per direction to one line per site. */
TARGET static void NAMED(pack)(size_t count, directions from, moving *to) {
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
#pragma GCC unroll 8
        for (int l = 0; l < MOVING; l++) to[i].lane[l] = from.lane[l][i];
    }
}

TARGET static void NAMED(unpack)(size_t count, const moving *from, directions to) {
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
#pragma GCC unroll 8
        for (int l = 0; l < MOVING; l++) to.lane[l][i] = from[i].lane[l];
    }
}

static const kernels NAMED(kernels) = {NAMED(first_residual), NAMED(second_residual),
                                       NAMED(advance), NAMED(pack), NAMED(unpack)};

#undef EACH_NEIGHBOUR
#undef PART
#undef VECTOR
#undef NAMED
#undef TARGET
#undef WIDTH
