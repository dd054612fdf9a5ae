/* Cutting segments and convex polygons by planes. */
#pragma once

#include "geometry/vec.h"

enum { WH_PIECE_CORNERS = 16 };

/** A segment, if it has two corners; else a flat convex polygon. */
typedef struct wh_piece {
    int count;
    vec corner[WH_PIECE_CORNERS];
} wh_piece;

/** An interval of the parameter along a line; empty if `first` > `last`. */
typedef struct wh_span {
    double first, last;
} wh_span;

/** Keeps the part of the span where start + t rate <= 0; false if none is left. */
static inline bool wh_span_clip(wh_span *span, double start, double rate) {
    if (rate == 0) return start <= 0;
    if (rate > 0) span->last = lesser(span->last, -start / rate);
    if (rate < 0) span->first = greater(span->first, -start / rate);
    return span->first <= span->last;
}

/** Keeps the part where from + t step is in the box, on its first `axes` axes. */
bool wh_span_clip_to_box(wh_span *span, vec from, vec step, const wh_box *box, int axes);

/** Keeps the part where normal . x <= level; false if none is left. */
bool wh_piece_clip(wh_piece *piece, vec normal, double level);
bool wh_piece_clip_to_box(wh_piece *piece, const wh_box *box);

/** Keeps the lower (-1) or upper (1) half along the axis on which it is widest. */
bool wh_piece_halve(wh_piece *piece, int side);

wh_box wh_piece_bounds(const wh_piece *piece);

/** Face 2 * axis + 1 is the upper one. */
wh_piece wh_box_face(const wh_box *box, int dimension, int face);
