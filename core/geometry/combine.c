/* Shapes made of other shapes. */
#include "geometry/bvh.h"
#include "geometry/kind.h"

#include <glib.h>

/* A difference has two parts: the one removed, then the one kept. An outside has only the first. */
typedef struct combination {
    wh_shape shape;
    size_t count;
    wh_shape **parts;
    wh_bvh bvh;
} combination;

static void combined_sweep(const wh_shape *shape, wh_sweep *sweep) {
    const combination *self = (const combination *)shape;
    wh_bvh_walk walk = wh_bvh_start(&self->bvh);
    wh_box left = wh_sweep_box(sweep);
    for (size_t i; wh_bvh_next(&walk, &left, &i); left = wh_sweep_box(sweep)) {
        wh_part_sweep(self->parts[i], sweep);
    }
}

static double combined_clearance(const wh_shape *shape, vec point, double limit) {
    const combination *self = (const combination *)shape;
    const wh_box around = box_grown(box_at(point), shape->dimension, limit);
    wh_bvh_walk walk = wh_bvh_start(&self->bvh);
    double least = limit;
    for (size_t i; wh_bvh_next(&walk, &around, &i);) {
        least = lesser(least, wh_part_clearance(self->parts[i], point, limit));
    }
    return least;
}

static void combined_tile(const wh_shape *shape, const wh_tiler *tiler) {
    const combination *self = (const combination *)shape;
    wh_bvh_walk walk = wh_bvh_start(&self->bvh);
    for (size_t i; wh_bvh_next(&walk, &tiler->window, &i);) {
        self->parts[i]->kind->tile(self->parts[i], tiler);
    }
}

static bool combined_is_round_about(const wh_shape *shape, vec center, vec axis) {
    const combination *self = (const combination *)shape;
    for (size_t i = 0; i < self->count; i++) {
        if (!wh_shape_is_round_about(self->parts[i], center.at, axis.at)) return false;
    }
    return true;
}

static void combined_release(wh_shape *shape) {
    combination *self = (combination *)shape;
    for (size_t i = 0; i < self->count; i++) wh_shape_unref(self->parts[i]);
    g_free(self->parts);
    wh_bvh_free(&self->bvh);
}

static wh_box part_reach(const void *parts, size_t i) {
    return ((wh_shape *const *)parts)[i]->reach;
}

/* The shape's extent is that of all its parts together. */
static wh_status combine(const wh_kind *kind, wh_shape *const *parts, size_t count,
                         wh_shape **shape, wh_error *err) {
    wh_shape whole = *parts[0];
    whole.part_count = 1;
    for (size_t i = 0; i < count; i++) {
        const wh_shape *part = parts[i];
        if (part->dimension != whole.dimension) {
            return wh_fail(err, WH_BAD_INPUT, "2D and 3D shapes cannot be combined");
        }
        whole.bounds = box_hull(whole.bounds, part->bounds);
        whole.reach = box_hull(whole.reach, part->reach);
        whole.body = box_hull(whole.body, part->body);
        whole.tolerance = greater(whole.tolerance, part->tolerance);
        whole.is_scripted |= part->is_scripted;
        whole.nesting = MAX(whole.nesting, part->nesting);
        whole.part_count += part->part_count;
    }
    if (++whole.nesting > WH_MAX_NESTING) {
        return wh_fail(err, WH_BAD_INPUT,
                       "shapes are nested more than %d deep; gather the parts in one list, and "
                       "make one union of it",
                       WH_MAX_NESTING);
    }
    if (whole.part_count > WH_MAX_PARTS) {
        return wh_fail(err, WH_BAD_INPUT, "the shape has %zu parts; the limit is %d",
                       whole.part_count, WH_MAX_PARTS);
    }
    whole.kind = kind;
    whole.has_centroid &= count == 1;
    whole.references = 1;

    combination *self = g_new(combination, 1);
    *self = (combination){whole, count, g_new(wh_shape *, count),
                          wh_bvh_build(count, part_reach, parts)};
    for (size_t i = 0; i < count; i++) self->parts[i] = wh_shape_ref(parts[i]);
    *shape = &self->shape;
    return WH_OK;
}

/* ---- Union ---- */

static wh_side union_side(const wh_shape *shape, const wh_probe *probe) {
    const combination *self = (const combination *)shape;
    const wh_box around = box_grown(box_at(probe->point), 3, probe->tolerance);
    wh_bvh_walk walk = wh_bvh_start(&self->bvh);
    wh_side deepest = WH_OUT;
    for (size_t i; deepest != WH_IN && wh_bvh_next(&walk, &around, &i);) {
        const wh_side side = wh_part_side(self->parts[i], probe);
        deepest = MAX(deepest, side);
    }
    return deepest;
}

static wh_overlap union_overlap(const wh_shape *shape, const wh_box *box, double resolution) {
    const combination *self = (const combination *)shape;
    wh_bvh_walk walk = wh_bvh_start(&self->bvh);
    wh_overlap most = WH_APART;
    for (size_t i; most != WH_ENCLOSED && wh_bvh_next(&walk, box, &i);) {
        const wh_overlap overlap = wh_part_overlap(self->parts[i], box, resolution);
        most = MAX(most, overlap);
    }
    return most;
}

wh_status wh_shape_union(wh_shape *const *parts, size_t count, wh_shape **shape, wh_error *err) {
    static const wh_kind kind = {union_side,      combined_sweep, combined_clearance,
                                 union_overlap,   combined_tile,  combined_is_round_about,
                                 combined_release};
    if (count == 0) return wh_fail(err, WH_BAD_INPUT, "a union needs at least one shape");
    return combine(&kind, parts, count, shape, err);
}

/* ---- Difference and outside ---- */

static wh_side difference_side(const wh_shape *shape, const wh_probe *probe) {
    const combination *self = (const combination *)shape;
    const wh_side removed = wh_part_side(self->parts[0], probe);
    if (removed == WH_IN) return WH_OUT;
    const wh_side kept = self->count == 2 ? wh_part_side(self->parts[1], probe) : WH_IN;
    if (kept == WH_OUT || removed == WH_OUT) return kept;
    if (probe->is_nudged) return WH_ON;

    /* A cut that ends flush with a face leaves no skin, nor does a seam between removed parts. */
    for (int corner = 0; corner < 1 << shape->dimension; corner++) {
        const wh_probe beside = wh_probe_nudged(probe, shape->dimension, corner);
        if (difference_side(shape, &beside) == WH_IN) return WH_ON;
    }
    return WH_OUT;
}

static wh_overlap difference_overlap(const wh_shape *shape, const wh_box *box, double resolution) {
    const combination *self = (const combination *)shape;
    const wh_overlap removed = wh_part_overlap(self->parts[0], box, resolution);
    if (removed == WH_ENCLOSED) return WH_APART;
    const wh_overlap kept =
        self->count == 2 ? wh_part_overlap(self->parts[1], box, resolution) : WH_ENCLOSED;
    if (kept == WH_APART || removed == WH_APART) return kept;

    /* Both surfaces pass through the box. What is still in doubt at the resolution counts. */
    const double smallest = greater(resolution, wh_shape_tolerance(shape, box_magnitude(box)));
    if (kept == WH_ENCLOSED || vec_largest(box_size(box)) <= smallest) return WH_PARTLY;
    for (int corner = 0; corner < 1 << shape->dimension; corner++) {
        const wh_box child = box_child(box, corner);
        if (difference_overlap(shape, &child, resolution) != WH_APART) return WH_PARTLY;
    }
    return WH_APART;
}

static const wh_kind difference_kind = {difference_side,    combined_sweep, combined_clearance,
                                        difference_overlap, combined_tile,  combined_is_round_about,
                                        combined_release};

wh_status wh_shape_difference(wh_shape *kept, wh_shape *removed, wh_shape **shape, wh_error *err) {
    WH_TRY(combine(&difference_kind, (wh_shape *[]){removed, kept}, 2, shape, err));
    (*shape)->bounds = kept->bounds;
    (*shape)->reach = kept->reach;
    (*shape)->body = box_ended(kept->bounds, &(*shape)->body);
    return WH_OK;
}

wh_status wh_shape_outside(wh_shape *part, wh_shape **shape, wh_error *err) {
    WH_TRY(combine(&difference_kind, &part, 1, shape, err));
    (*shape)->bounds = (*shape)->reach = box_everywhere(part->dimension);
    /* A drum turns about the middle of its hollow. */
    wh_shape_centroid(part, (*shape)->centroid.at);
    (*shape)->has_centroid = true;
    return WH_OK;
}
