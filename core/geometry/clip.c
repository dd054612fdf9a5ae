#include "geometry/clip.h"

bool wh_span_clip_to_box(wh_span *span, vec from, vec step, const wh_box *box, int axes) {
    for (int a = 0; a < axes; a++) {
        if (!wh_span_clip(span, from.at[a] - box->max[a], step.at[a])) return false;
        if (!wh_span_clip(span, box->min[a] - from.at[a], -step.at[a])) return false;
    }
    return true;
}

/* Sutherland and Hodgman's walk around the rim; a segment has no edge back to its start. */
bool wh_piece_clip(wh_piece *piece, vec normal, double level) {
    const int count = piece->count;
    vec kept[2 * WH_PIECE_CORNERS];
    int kept_count = 0;
    for (int i = 0; i < count; i++) {
        const vec here = piece->corner[i], next = piece->corner[i + 1 < count ? i + 1 : 0];
        const double height = vec_dot(normal, here) - level;
        const double next_height = vec_dot(normal, next) - level;
        const bool crosses = (height < 0 && next_height > 0) || (height > 0 && next_height < 0);
        if (height <= 0) kept[kept_count++] = here;
        if (crosses && (count > 2 || i == 0)) {
            kept[kept_count++] = vec_between(here, next, height / (height - next_height));
        }
    }
    piece->count = kept_count < WH_PIECE_CORNERS ? kept_count : WH_PIECE_CORNERS;
    for (int i = 0; i < piece->count; i++) piece->corner[i] = kept[i];
    return kept_count > 0;
}

bool wh_piece_clip_to_box(wh_piece *piece, const wh_box *box) {
    const wh_box bounds = wh_piece_bounds(piece);
    if (!boxes_meet(&bounds, box)) return false;
    for (int a = 0; a < 3; a++) {
        const vec up = vec_unit_axis(a), down = vec_scaled(-1, up);
        if (bounds.max[a] > box->max[a] && !wh_piece_clip(piece, up, box->max[a])) return false;
        if (bounds.min[a] < box->min[a] && !wh_piece_clip(piece, down, -box->min[a])) return false;
    }
    return true;
}

bool wh_piece_halve(wh_piece *piece, int side) {
    const wh_box bounds = wh_piece_bounds(piece);
    const int axis = box_widest_axis(&bounds);
    return wh_piece_clip(piece, vec_scaled(-side, vec_unit_axis(axis)),
                         -side * box_middle(&bounds).at[axis]);
}

wh_box wh_piece_bounds(const wh_piece *piece) {
    wh_box bounds = box_empty();
    for (int i = 0; i < piece->count; i++) bounds = box_with(bounds, piece->corner[i]);
    return bounds;
}

wh_piece wh_box_face(const wh_box *box, int dimension, int face) {
    const int axis = face / 2, base = face % 2 << axis;
    const int u = 1 << (axis + 1) % dimension, v = 1 << (axis + 2) % 3;
    return (wh_piece){dimension == 2 ? 2 : 4,
                      {box_corner(box, base), box_corner(box, base | u),
                       box_corner(box, base | u | v), box_corner(box, base | v)}};
}
