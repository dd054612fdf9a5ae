/* An engine that solves nothing: it shows a given function on a box of 4 x 2 (x 2), whose blocks
 * are on level 1 where 1 < x < 3 and y < 1, or on a fan of triangles that fills the unit disc. */
#pragma once

#include "output/output.h"

typedef double still_field(const double point[3], double time);

typedef struct still_life {
    wh_engine engine;
    wh_case spec;
    wh_boundary body; /* counts once it has a shape */
    wh_pose pose;
    wh_output outputs[8];
    still_field *field; /* stands for every quantity but the level */
} still_life;

/** Lives until the test ends. `cells` is per block edge; blocks of level 0 are of size 1. */
still_life *still_blocks(int dimension, int cells, still_field *field, wh_output output);
still_life *still_triangles(still_field *field, wh_output output);
void still_add_body(still_life *life, const wh_shape *shape);
