#include "audit.h"

static wh_shape *ball(int dimension, double x, double y, double z, double radius) {
    return MADE(wh_shape_ball, dimension, vec_of(x, y, z).at, radius);
}

static wh_shape *box(int dimension, wh_box extent) {
    return MADE(wh_shape_box, dimension, &extent);
}

/* Across the whole lattice in z. */
static wh_shape *bar(int dimension, double x0, double y0, double x1, double y1) {
    return box(dimension, (wh_box){{x0, y0, -1}, {x1, y1, 2}});
}

static wh_shape *both(wh_shape *a, wh_shape *b) {
    wh_shape *parts[] = {a, b};
    return MADE(wh_shape_union, parts, 2);
}

typedef double function(void *context, const double point[3]);

static wh_shape *level_set(int dimension, function *value) {
    const wh_level_set set = {.value = value, .window = {{0, 0, 0}, {1, 1, 1}}};
    return MADE(wh_shape_level_set, dimension, &set);
}

static double disc(void *context, const double p[3]) {
    (void)context;
    return pow(p[0] - 0.45, 2) + pow(p[1] - 0.5, 2) - 0.25 * 0.25;
}

static double stepped_disc(void *context, const double p[3]) {
    return disc(context, p) < 1e-14 ? -1 : 0;
}

static double globe(void *context, const double p[3]) {
    return disc(context, p) + pow(p[2] - 0.45, 2);
}

static double foil(void *context, const double p[3]) {
    (void)context;
    return fabs(p[0] - 0.513) - 0.0005;
}

static wh_hit hit_of(const wh_shape *shape, vec from, vec to) {
    wh_hit hit;
    cr_assert(wh_shape_hit(shape, from.at, to.at, &hit));
    return hit;
}

static wh_overlap overlap_of(const wh_shape *shape, wh_box extent) {
    return wh_shape_overlap(shape, &extent, 0.01);
}

Test(shapes, links_are_cut_at_the_exact_distance) {
    const wh_shape *round[] = {
        ball(2, 0.45, 0.5, 0, 0.25), ball(3, 0.45, 0.5, 0, 0.25), level_set(2, disc),
        MADE(wh_shape_cylinder, 3, vec_of(0.45, 0.5, -1).at, vec_of(0.45, 0.5, 1).at, 0.25)};
    for (size_t i = 0; i < G_N_ELEMENTS(round); i++) { /* a 3-4-5 triangle */
        const wh_hit hit = hit_of(round[i], vec_of(0.22, 0.65, 0), vec_of(0.32, 0.65, 0));
        expect_close(hit.fraction, 0.3, 1e-9);
        expect_close(hit.normal[0], -0.8, 1e-7);
        expect_close(hit.normal[1], 0.6, 1e-7);
    }
    const wh_shape *pipe = MADE(wh_shape_outside, ball(2, 0.45, 0.5, 0, 0.25));
    const wh_hit hit = hit_of(pipe, vec_of(0.32, 0.65, 0), vec_of(0.22, 0.65, 0));
    expect_close(hit.fraction, 0.7, 1e-14);
    expect_close(hit.normal[0], 0.8, 1e-14);
}

/* The circle passes through centres such as (0.25, 0.65), and is tangent to links. */
Test(shapes, every_description_of_a_circle_gives_the_same_cells) {
    const audit want = audit_lattice(ball(2, 0.45, 0.5, 0, 0.25), 2, 10);
    cr_expect(want.solid == 22 && want.is_mirrored);
    const audit smooth = audit_lattice(level_set(2, disc), 2, 10);
    cr_expect(smooth.solid == want.solid && smooth.cut_links == want.cut_links &&
              smooth.is_mirrored);
    cr_expect(audit_lattice(level_set(2, stepped_disc), 2, 10).solid == want.solid);
    const audit rod = audit_lattice(
        MADE(wh_shape_cylinder, 3, vec_of(0.45, 0.5, 0).at, vec_of(0.45, 0.5, 1).at, 0.25), 3, 10);
    cr_expect(rod.solid == 10 * want.solid && rod.is_mirrored);
}

/* Around n by n cells, 4 n axial links and 4 (2 n - 1) diagonal ones end in the solid. The eight
 * that only graze a corner stay open. */
Test(shapes, a_square_on_faces_or_on_centres_is_the_usual_staircase) {
    for (int i = 0; i < 2; i++) {
        const double low = 0.3 + 0.05 * i, high = 1 - low;
        const double xy[] = {low, low, low, high, high, high, high, low};
        const wh_shape *squares[] = {
            bar(2, low, low, high, high), MADE(wh_shape_polygon, 2, xy, 4, &WH_IN_PLACE),
            both(bar(2, low, low, 0.5, high), bar(2, 0.5, low, high, high)),
            MADE(wh_shape_cylinder, 2, vec_of(low, 0.5, 0).at, vec_of(high, 0.5, 0).at, 0.5 - low)};
        for (size_t s = 0; s < G_N_ELEMENTS(squares); s++) {
            const audit seen = audit_lattice(squares[s], 2, 10);
            cr_expect(seen.solid == 16 && seen.cut_links == 44 && seen.is_mirrored,
                      "square %zu from %g: %d cells, %d links", s, low, seen.solid, seen.cut_links);
        }
    }
}

Test(shapes, thin_walls_and_their_seams_let_nothing_through) {
    for (int d = 2; d <= 3; d++) {
        const double slanted[] = {-0.5, -1, -0.499, -1, 1.501, 2, 1.5, 2};
        const wh_shape *walls[] = {
            bar(d, 0.5, 0, 0.5, 1),
            bar(d, 0.55, 0, 0.55, 1),
            bar(d, 0.51, 0, 0.52, 1),
            both(bar(d, 0.51, 0, 0.52, 0.45), bar(d, 0.51, 0.45, 0.52, 1)), /* along a link */
            both(bar(d, 0.4, 0, 0.5, 0.5), bar(d, 0.5, 0.5, 0.6, 1)),       /* corner to corner */
            MADE(wh_shape_polygon, d, slanted, 4, &WH_IN_PLACE),
            level_set(d, foil),
        };
        for (size_t w = 0; w < G_N_ELEMENTS(walls); w++) {
            const audit seen = audit_lattice(walls[w], d, 10);
            cr_expect(!seen.leaks && seen.reached > 0, "wall %zu in %dD", w, d);
        }
        cr_expect(audit_lattice(bar(d, 0.5, 0, 0.5, 0.9), d, 10).leaks);
        const wh_hit over_rim = hit_of(walls[0], vec_of(0.45, 0.05, 0), vec_of(0.55, -0.05, 0));
        expect_close(over_rim.fraction, 0.5, 1e-14);
    }
}

Test(shapes, flush_cuts_and_seams_leave_no_skin) {
    for (int i = 0; i < 2; i++) {
        const double x = 0.4 + 0.05 * i; /* on faces, then on centres */
        wh_shape *bore =
            MADE(wh_shape_cylinder, 3, vec_of(x, 0.5, 0.5).at, vec_of(x + 0.2, 0.5, 0.5).at, 0.2);
        const audit plate =
            audit_lattice(MADE(wh_shape_difference, bar(3, x, 0, x + 0.2, 1), bore), 3, 10);
        cr_expect(plate.leaks && plate.is_mirrored && plate.solid == (2 + i) * (100 - 12));

        wh_shape *duct = both(bar(2, -1, 0.4, x, 0.6), bar(2, x, 0.3, 2, 0.7));
        const audit step = audit_lattice(MADE(wh_shape_outside, duct), 2, 10);
        cr_expect(step.leaks && step.is_mirrored && step.reached == 32 - 2 * i);
    }
}

static wh_shape *random_shape(GRand *random, int dimension, int depth) {
    double x[7]; /* on centres and faces, where the ties are */
    for (int i = 0; i < 7; i++) x[i] = g_rand_int_range(random, 1, 12) / 12.0;
    const vec a = vec_load(3, x), b = vec_of(x[3] == x[0] ? 0 : x[3], x[4], x[5]);
    const double xy[] = {x[0], x[1], x[2], 0, 0, 0, 0, x[3], x[4], x[5]};
    switch (g_rand_int_range(random, depth > 1 ? 4 : 0, depth > 0 ? 7 : 4)) {
    case 0: return ball(dimension, x[0], x[1], x[2], x[6] / 2);
    case 1: return box(dimension, box_with(box_at(a), vec_of(b.at[0], 1, 0)));
    case 2: return MADE(wh_shape_cylinder, dimension, a.at, b.at, x[6] / 2);
    case 3: return MADE(wh_shape_polygon, dimension, xy, 5, &WH_IN_PLACE);
    case 4: return MADE(wh_shape_outside, random_shape(random, dimension, depth - 1));
    default: break;
    }
    wh_shape *first = random_shape(random, dimension, depth - 1);
    wh_shape *second = random_shape(random, dimension, depth - 1);
    return x[6] < 0.5 ? both(first, second) : MADE(wh_shape_difference, first, second);
}

Test(shapes, random_combinations_are_watertight) {
    g_autoptr(GRand) random = g_rand_new_with_seed(test_seed());
    int cut_links = 0;
    for (int i = 0; i < 400; i++) {
        const int dimension = i % 4 ? 2 : 3;
        cut_links += audit_lattice(random_shape(random, dimension, i % 3), dimension, 6).cut_links;
    }
    cr_expect(cut_links > 10000);
}

Test(shapes, touching_is_not_overlapping) {
    const wh_shape *notched = MADE(wh_shape_difference, bar(2, 0, 0, 1, 1), bar(2, 0.3, 0.3, 1, 1));
    cr_expect(overlap_of(notched, (wh_box){{0.7 - 0.4, 0.3}, {1.2, 0.6}}) == WH_APART);
    cr_expect(overlap_of(notched, (wh_box){{0, 0}, {0.1 + 0.2, 1}}) == WH_ENCLOSED);
    cr_expect(overlap_of(notched, (wh_box){{0.299, 0.3}, {0.6, 0.6}}) == WH_PARTLY);

    const wh_shape *circles[] = {ball(2, 0.45, 0.5, 0, 0.25), level_set(2, disc)};
    for (int i = 0; i < 2; i++) {
        cr_expect(overlap_of(circles[i], (wh_box){{0.7, 0.123}, {1, 1}}) == WH_APART);
        cr_expect(overlap_of(circles[i], (wh_box){{0.6999, 0.123}, {1, 1}}) == WH_PARTLY);
        cr_expect(overlap_of(circles[i], (wh_box){{0.65, 0.65}, {1, 1}}) == WH_APART);
        cr_expect(overlap_of(circles[i], (wh_box){{0.25, 0.35}, {0.65, 0.65}}) == WH_ENCLOSED);
        cr_expect(overlap_of(circles[i], box_everywhere(2)) == WH_PARTLY);
    }

    /* The box's edge is 0.2 sqrt(2) = 0.2828 from the axis. */
    const wh_box beside = {{0.7, 0, -5}, {1, 0.3, 5}};
    const vec from = vec_of(0, 0, 0), to = vec_of(1, 1, 0);
    cr_expect(overlap_of(MADE(wh_shape_cylinder, 3, from.at, to.at, 0.282), beside) == WH_APART);
    cr_expect(overlap_of(MADE(wh_shape_cylinder, 3, from.at, to.at, 0.283), beside) == WH_PARTLY);
}

Test(shapes, nearness_is_the_distance_to_the_surface) {
    const wh_box corner = {{0.75, 0.9, 0}, {1, 1, 1}}; /* 0.5 from the centre */
    const wh_box core = {{0.42, 0.46, 0.45}, {0.48, 0.54, 0.45}};
    const wh_shape *round[] = {ball(2, 0.45, 0.5, 0, 0.25), ball(3, 0.45, 0.5, 0.45, 0.25),
                               level_set(2, disc)};
    for (size_t i = 0; i < G_N_ELEMENTS(round); i++) {
        cr_expect(wh_shape_near(round[i], &corner, 0.2501, 0.01));
        cr_expect(!wh_shape_near(round[i], &corner, 0.248, 0.01));
        cr_expect(wh_shape_near(round[i], &core, 0.2001, 0.01));
        cr_expect(!wh_shape_near(round[i], &core, 0.198, 0.01));
    }
    cr_expect(!wh_shape_near(bar(3, 0, 0, 0.5, 1), &corner, 0.25, 0.01));
    cr_expect(wh_shape_near(bar(3, 0, 0, 0.75, 1), &corner, 0, 0.01));
}

/* Chords lose a share of about (resolution / radius)^2 of a round body. */
Test(shapes, facets_enclose_the_volume) {
    const double circle = G_PI / 16, sphere = G_PI / 48;
    expect_close(tiled_volume(ball(2, 1, 2, 0, 0.25), 2, 0.01) / circle, 1, 0.002);
    expect_close(tiled_volume(ball(3, 1, 2, 3, 0.25), 3, 0.02) / sphere, 1, 0.007);
    expect_close(tiled_volume(level_set(2, disc), 2, 0.01) / circle, 1, 0.002);
    expect_close(tiled_volume(level_set(3, globe), 3, 0.03) / sphere, 1, 0.015);
    const wh_shape *rod = MADE(wh_shape_cylinder, 3, vec_of(0, 0, 0).at, vec_of(1, 2, 2).at, 0.25);
    expect_close(tiled_volume(rod, 3, 0.03) / (3 * circle), 1, 0.005);
    const wh_shape *notched = MADE(wh_shape_difference, bar(3, 0, 0, 1, 1), bar(3, 0.5, 0.5, 1, 1));
    expect_close(tiled_volume(notched, 3, 0.2), 2.25, 1e-12);
}

Test(shapes, centroids_and_symmetry) {
    double c[3];
    wh_shape_centroid(MADE(wh_shape_difference, ball(3, 0, 0, 0, 2), ball(3, 0, 0.7, 0, 1)), c);
    expect_close(c[1], -0.1, 4e-3); /* 0.1% of the body */
    expect_close(hypot(c[0], c[2]), 0, 1e-12);
    wh_shape_centroid(level_set(2, disc), c);
    expect_close(hypot(c[0] - 0.45, c[1] - 0.5), 0, 1e-5);

    const double xy[] = {0, 0, 3, 0, 0, 3};
    const wh_placement placement = {.scale = {2, 2, 2}, .degrees = 90, .translate = {10, 20}};
    wh_shape_centroid(MADE(wh_shape_polygon, 2, xy, 3, &placement), c);
    expect_close(hypot(c[0] - 8, c[1] - 22), 0, 1e-13);

    const wh_shape *ring = MADE(wh_shape_difference, ball(2, 1, 2, 0, 2), ball(2, 1, 2, 0, 1));
    wh_shape_centroid(ring, c);
    cr_expect(wh_shape_is_round_about(ring, c, vec_unit_axis(2).at));
    cr_expect(!wh_shape_is_round_about(ring, vec_of(1, 2.001, 0).at, vec_unit_axis(2).at));
    const wh_shape *rod = MADE(wh_shape_cylinder, 3, vec_of(0, 0, 0).at, vec_of(1, 2, 2).at, 1);
    cr_expect(wh_shape_is_round_about(rod, vec_of(2, 4, 4).at, vec_of(-3, -6, -6).at));
    cr_expect(!wh_shape_is_round_about(rod, vec_of(0.5, 1, 1).at, vec_unit_axis(2).at));
}

Test(shapes, a_union_of_thousands_finds_each_part) {
    enum { COUNT = 5000 };
    static wh_shape *parts[COUNT];
    g_autoptr(GRand) random = g_rand_new_with_seed(test_seed());
    for (int i = 0; i < COUNT; i++) {
        parts[i] = ball(3, g_rand_double(random), g_rand_double(random), 1.0 * i / COUNT, 0.03);
    }
    const wh_shape *bed = MADE(wh_shape_union, parts, COUNT);
    for (int i = 0; i < 200; i++) {
        const vec p = vec_of(g_rand_double(random), g_rand_double(random), g_rand_double(random));
        bool in_any = false;
        for (int j = 0; j < COUNT; j++) in_any |= wh_shape_contains(parts[j], p.at);
        cr_assert(wh_shape_contains(bed, p.at) == in_any);
    }
    cr_expect(audit_lattice(bed, 3, 8).cut_links > 0);
}

Test(shapes, nonsense_and_excess_are_refused) {
    const double origin[3] = {0}, line[] = {0, 0, 1, 1, 2, 2};
    const wh_box backwards = {{0, 1}, {1, 0}};
    REFUSED("radius is -1", wh_shape_ball, 2, origin, -1);
    REFUSED("finite", wh_shape_ball, 3, vec_of(0, 0, NAN).at, 1);
    REFUSED("along y", wh_shape_box, 2, &backwards);
    REFUSED("must differ", wh_shape_cylinder, 3, origin, origin, 1);
    REFUSED("one line", wh_shape_polygon, 2, line, 3, &WH_IN_PLACE);
    REFUSED("scale is 0", wh_shape_polygon, 2, line, 3, &(wh_placement){0});
    REFUSED("2D and 3D", wh_shape_difference, ball(2, 0, 0, 0, 1), ball(3, 0, 0, 0, 1));

    wh_shape *nested = ball(2, 0, 0, 0, 1), *doubled = nested;
    for (int i = 0; i < WH_MAX_NESTING; i++) nested = MADE(wh_shape_outside, nested);
    cr_expect(wh_shape_contains(nested, vec_of(1, 0, 0).at));
    REFUSED("nested more than", wh_shape_outside, nested);
    for (size_t parts = 3; parts <= WH_MAX_PARTS; parts = 2 * parts + 1) {
        doubled = both(doubled, doubled);
    }
    REFUSED("the limit", wh_shape_difference, doubled, doubled);
}
