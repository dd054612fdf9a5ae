/* The solid where a function is negative. Nothing is known of the function but its values, so every
 * query samples it, and looks closer where the slope could take it through zero. */
#include "geometry/kind.h"

#include <glib.h>

enum {
    SEGMENT_PIECES = 4, /* of a link */
    WINDOW_PIECES = 64, /* of a segment as long as the window */
    CLOSER_LOOKS = 12,  /* halvings in search of a part that the samples straddle */
    DESCENT_STEPS = 64,
    ROOT_STEPS = 200,
};

/* The most intervals per axis, by dimension: to find the bounds, and for any other lattice. */
static const int survey_intervals[] = {[2] = 256, [3] = 48};
static const int most_intervals[] = {[2] = 2048, [3] = 160};

typedef struct level_set {
    wh_shape shape;
    wh_level_set function;
    double faint; /* a smaller value may be zero but for rounding */
} level_set;

typedef struct sample {
    vec point;
    double value;
} sample;

static sample sample_at(const level_set *self, vec point) {
    const double value = self->function.value(self->function.context, point.at);
    return (sample){point, isnan(value) ? 1e100 : clamped(value, -1e100, 1e100)};
}

static bool is_inside(sample s) { return s.value < 0; }

static wh_side side_of(const level_set *self, sample s, double tolerance) {
    const int dimension = self->shape.dimension;
    for (int corner = 0; fabs(s.value) <= self->faint && corner < 1 << dimension; corner++) {
        const wh_probe beside =
            wh_probe_nudged(&(wh_probe){s.point, tolerance / 4, false}, dimension, corner);
        if (is_inside(sample_at(self, beside.point)) != is_inside(s)) return WH_ON;
    }
    return is_inside(s) ? WH_IN : WH_OUT;
}

static wh_side level_set_side(const wh_shape *shape, const wh_probe *probe) {
    const level_set *self = (const level_set *)shape;
    return side_of(self, sample_at(self, probe->point), probe->tolerance);
}

/* ---- Along a segment ---- */

/* The surface between samples on either side of it. False position takes turns with bisection,
 * which also copes with a function that jumps. */
static vec root_between(const level_set *self, sample a, sample b, double tolerance) {
    for (int step = 0; step < ROOT_STEPS; step++) {
        const double width = vec_distance(a.point, b.point), margin = tolerance / 8 / width;
        if (width <= tolerance / 2) break;
        const double t = step % 3 == 2 ? 0.5 : a.value / (a.value - b.value);
        const sample next =
            sample_at(self, vec_between(a.point, b.point, clamped(t, margin, 1 - margin)));
        *(is_inside(next) == is_inside(a) ? &a : &b) = next;
    }
    return vec_between(a.point, b.point, a.value / (a.value - b.value));
}

static void offer(const level_set *self, wh_sweep *sweep, vec point) {
    const double length = vec_length(sweep->step);
    const double fraction = clamped(vec_distance(point, sweep->from) / length, 0, 1);
    if (fraction <= sweep->after) return;
    vec gradient = vec_of(0, 0, 0);
    for (int a = 0; a < self->shape.dimension; a++) {
        const vec nudge = vec_scaled(1e-4 * length, vec_unit_axis(a));
        gradient.at[a] = sample_at(self, vec_add(point, nudge)).value -
                         sample_at(self, vec_sub(point, nudge)).value;
    }
    wh_sweep_offer(sweep, fraction, vec_unit(gradient));
}

/* `swing` is how much the function may change from one sample to the other. */
static void sweep_between(const level_set *self, wh_sweep *sweep, sample a, sample b, double swing,
                          int looks) {
    if (is_inside(a) != is_inside(b)) {
        offer(self, sweep, root_between(self, a, b, sweep->tolerance));
    } else if (looks > 0 && fabs(a.value + b.value) < swing) {
        const sample middle = sample_at(self, vec_between(a.point, b.point, 0.5));
        sweep_between(self, sweep, a, middle, swing / 2, looks - 1);
        sweep_between(self, sweep, middle, b, swing / 2, looks - 1);
    }
}

static void level_set_sweep(const wh_shape *shape, wh_sweep *sweep) {
    const level_set *self = (const level_set *)shape;
    const double share = vec_length(sweep->step) / vec_largest(box_size(&self->function.window));
    /* An even number, whatever rounding does to the length of the segment and of its reverse. */
    const int pieces =
        2 * (int)(clamped(share * WINDOW_PIECES + 0.37, SEGMENT_PIECES, WINDOW_PIECES) / 2);
    sample samples[WINDOW_PIECES + 1];
    double swing = 0;
    for (int i = 0; i <= pieces; i++) {
        samples[i] = sample_at(self, wh_sweep_point(sweep, (double)i / pieces));
        if (i > 0) swing = greater(swing, 1.5 * fabs(samples[i].value - samples[i - 1].value));
    }
    for (int i = 0; i <= pieces && i - 1 <= sweep->fraction * pieces; i++) {
        if (i < sweep->after * pieces) continue;
        if (side_of(self, samples[i], sweep->tolerance) == WH_ON) {
            offer(self, sweep, samples[i].point);
        }
        if (i > 0) sweep_between(self, sweep, samples[i - 1], samples[i], swing, CLOSER_LOOKS);
    }
}

/* ---- Over a box ---- */

typedef struct lattice {
    vec origin, spacing;
    size_t nodes[3], count;
} lattice;

static lattice lattice_over(const wh_box *box, double resolution, int most) {
    lattice made = {.origin = box_corner(box, 0), .count = 1};
    for (int a = 0; a < 3; a++) {
        const double width = box->max[a] - box->min[a];
        const double intervals = width > 0 ? clamped(ceil(width / resolution - 1e-6), 1, most) : 0;
        made.spacing.at[a] = width > 0 ? width / intervals : 0;
        made.nodes[a] = (size_t)intervals + 1;
        made.count *= made.nodes[a];
    }
    return made;
}

static size_t lattice_stride(const lattice *grid, int axis) {
    return (axis > 0 ? grid->nodes[0] : 1) * (axis > 1 ? grid->nodes[1] : 1);
}

static size_t lattice_index(const lattice *grid, size_t node, int axis) {
    return node / lattice_stride(grid, axis) % grid->nodes[axis];
}

static vec lattice_point(const lattice *grid, size_t node) {
    vec point = grid->origin;
    for (int a = 0; a < 3; a++) {
        point.at[a] += (double)lattice_index(grid, node, a) * grid->spacing.at[a];
    }
    return point;
}

static double *lattice_values(const level_set *self, const lattice *grid) {
    double *values = g_new0(double, grid->count);
    for (size_t node = 0; node < grid->count; node++) {
        values[node] = sample_at(self, lattice_point(grid, node)).value;
    }
    return values;
}

/* A compass search within the box, towards zero: true if it gets across. */
static bool descends_across(const level_set *self, const wh_box *box, sample best, vec stride) {
    for (int step = 0; step < DESCENT_STEPS; step++) {
        const sample start = best;
        for (int way = 0; way < 2 * self->shape.dimension; way++) {
            const int a = way / 2;
            vec point = start.point;
            point.at[a] += way % 2 ? stride.at[a] : -stride.at[a];
            if (point.at[a] < box->min[a] || point.at[a] > box->max[a]) continue;
            const sample next = sample_at(self, point);
            if (is_inside(next) != is_inside(start)) return true;
            if (fabs(next.value) < fabs(best.value)) best = next;
        }
        if (best.value == start.value) stride = vec_scaled(0.5, stride);
    }
    return false;
}

static wh_overlap level_set_overlap(const wh_shape *shape, const wh_box *box, double resolution) {
    const level_set *self = (const level_set *)shape;
    const lattice grid = lattice_over(box, resolution, most_intervals[shape->dimension]);
    sample least = sample_at(self, box_middle(box));
    double most = fabs(least.value);
    for (size_t node = 0; node < grid.count; node++) {
        const sample next = sample_at(self, lattice_point(&grid, node));
        if (is_inside(next) != is_inside(least)) return WH_PARTLY;
        if (fabs(next.value) < fabs(least.value)) least = next;
        most = greater(most, fabs(next.value));
    }
    if (2 * fabs(least.value) < most && descends_across(self, box, least, grid.spacing)) {
        return WH_PARTLY;
    }
    return is_inside(least) ? WH_ENCLOSED : WH_APART;
}

/* The surface within one triangle or tetrahedron. */
static void tile_simplex(const level_set *self, const wh_tiler *tiler, const sample *corner,
                         double gap) {
    wh_piece piece = {0};
    for (int i = 0; i <= self->shape.dimension; i++) {
        for (int j = 0; j <= self->shape.dimension; j++) {
            if (!is_inside(corner[i]) || is_inside(corner[j])) continue;
            piece.corner[piece.count++] = root_between(self, corner[i], corner[j], 1e-3 * gap);
        }
    }
    if (piece.count == 4) { /* two triangles, since the four points need not lie in a plane */
        wh_tiler_add(tiler, &(wh_piece){3, {piece.corner[1], piece.corner[2], piece.corner[3]}},
                     gap);
        piece.count = 3;
    }
    if (piece.count > 0) wh_tiler_add(tiler, &piece, gap);
}

/* Marching simplices: each order of the axes gives one path across a cell, and one simplex. */
static void level_set_tile(const wh_shape *shape, const wh_tiler *tiler) {
    static const int orders[6][3] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1},
                                     {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    const level_set *self = (const level_set *)shape;
    const int dimension = shape->dimension;
    if (!boxes_meet(&tiler->window, &shape->bounds)) return;
    const wh_box box = box_common(tiler->window, shape->bounds);
    const lattice grid = lattice_over(&box, tiler->resolution, most_intervals[dimension]);
    double *values = lattice_values(self, &grid);
    for (size_t cell = 0; cell < grid.count; cell++) {
        bool is_cell = true;
        for (int a = 0; a < dimension; a++) {
            is_cell &= lattice_index(&grid, cell, a) + 1 < grid.nodes[a];
        }
        for (int order = 0; is_cell && order < (dimension == 2 ? 2 : 6); order++) {
            sample corner[4] = {{lattice_point(&grid, cell), values[cell]}};
            size_t node = cell;
            for (int i = 0; i < dimension; i++) {
                node += lattice_stride(&grid, orders[order][i]);
                corner[i + 1] = (sample){lattice_point(&grid, node), values[node]};
            }
            tile_simplex(self, tiler, corner, vec_largest(grid.spacing) / 4);
        }
    }
    g_free(values);
}

/* ---- Construction ---- */

/* True if the node is inside, or nearer to zero than to a neighbour's value. */
static bool may_be_solid(const lattice *grid, const double *values, size_t node) {
    double swing = 0;
    for (int a = 0; a < 3; a++) {
        const size_t stride = lattice_stride(grid, a), index = lattice_index(grid, node, a);
        if (index > 0) swing = greater(swing, fabs(values[node - stride] - values[node]));
        if (index + 1 < grid->nodes[a]) {
            swing = greater(swing, fabs(values[node + stride] - values[node]));
        }
    }
    return values[node] < swing;
}

/* Estimates the bounds, and the size of the function's values. */
static void survey(level_set *self) {
    const wh_box *window = &self->function.window;
    const int dimension = self->shape.dimension, intervals = survey_intervals[dimension];
    const lattice grid = lattice_over(window, 0, intervals);
    double *values = lattice_values(self, &grid);
    wh_box found = box_empty();
    double log_sum = 0;
    for (size_t node = 0; node < grid.count; node++) {
        log_sum += log(clamped(fabs(values[node]), 1e-30, 1e30));
        if (!may_be_solid(&grid, values, node)) continue;
        const vec point = lattice_point(&grid, node);
        found =
            box_with(box_with(found, vec_sub(point, grid.spacing)), vec_add(point, grid.spacing));
    }
    g_free(values);

    self->faint = 1e-6 * exp(log_sum / (double)grid.count); /* of the geometric mean */
    if (!boxes_meet(&found, window)) return;
    self->shape.body = box_common(found, *window);
    for (int a = 0; a < dimension; a++) { /* what reaches the window's edge may go on */
        const double margin = grid.spacing.at[a] / 2;
        if (found.min[a] > window->min[a] - margin) self->shape.bounds.min[a] = found.min[a];
        if (found.max[a] < window->max[a] + margin) self->shape.bounds.max[a] = found.max[a];
    }
}

static void level_set_release(wh_shape *shape) {
    const wh_level_set *function = &((level_set *)shape)->function;
    if (function->release) function->release(function->context);
}

wh_status wh_shape_level_set(int dimension, const wh_level_set *function, wh_shape **shape,
                             wh_error *err) {
    static const wh_kind kind = {level_set_side,    level_set_sweep, NULL,
                                 level_set_overlap, level_set_tile,  NULL,
                                 level_set_release};
    const wh_box window = box_load(dimension, &function->window);
    level_set *self = wh_shape_new(sizeof *self, &kind, dimension, box_everywhere(dimension));
    self->function = *function;
    self->function.window = self->shape.body = window;
    if (!vec_is_finite(box_size(&window)) || !wh_is_length(vec_largest(box_size(&window)))) {
        wh_shape_unref(&self->shape);
        return wh_fail(err, WH_BAD_INPUT, "a level set needs a domain with a size");
    }
    self->shape.tolerance = WH_ROUNDING * box_magnitude(&window);
    self->shape.is_scripted = true;
    self->shape.has_centroid = false;
    survey(self);
    *shape = &self->shape;
    return WH_OK;
}
