/* The two loops over neighbours. taylor_galerkin.c includes this once per instruction set, with
 * WIDTH doubles to a vector, the TARGET attribute, and NAMED() to tell the copies apart. */

typedef double NAMED(vector) __attribute__((vector_size(WIDTH * sizeof(double)), may_alias));
#define VECTOR NAMED(vector)
#define PART(site, part) (((VECTOR *)(site).lane)[part])

/* lumped = r / m, without the rim's share. */
TARGET static void NAMED(residual)(const streamer *shared, wh_span sites) {
    const streamer s = *shared;
    for (size_t a = sites.first; a < sites.end; a++) {
        for (int part = 0; part < MOVING / WIDTH; part++) {
            const VECTOR own = PART(s.collided[a], part);
            VECTOR x = {0}, y = {0}, xx = {0}, xy = {0}, yy = {0};
            for (size_t k = s.first[a]; k < s.first[a + 1]; k++) {
                const VECTOR difference = PART(s.collided[s.neighbour[k]], part) - own;
                x += s.flux[k].x * difference;
                y += s.flux[k].y * difference;
                xx += s.flux[k].xx * difference;
                xy += s.flux[k].xy * difference;
                yy += s.flux[k].yy * difference;
            }
            const VECTOR u = PART(cx, part), v = PART(cy, part);
            PART(s.lumped[a], part) = u * (x + u * xx + v * xy) + v * (y + v * yy);
        }
    }
}

/* to = lumped + N from; to[0] is the first of the sites. */
TARGET static void NAMED(sweep)(const streamer *shared, wh_span sites, const moving *from,
                                moving *to) {
    const streamer s = *shared;
    for (size_t a = sites.first; a < sites.end; a++) {
        for (int part = 0; part < MOVING / WIDTH; part++) {
            const VECTOR own = PART(from[a], part);
            VECTOR sum = PART(s.lumped[a], part);
            for (size_t k = s.first[a]; k < s.first[a + 1]; k++) {
                sum += s.mass[k] * (own - PART(from[s.neighbour[k]], part));
            }
            PART(to[a - sites.first], part) = sum;
        }
    }
}

#undef PART
#undef VECTOR
#undef NAMED
#undef TARGET
#undef WIDTH
