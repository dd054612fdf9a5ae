/* Shapes as the solver sees them: through a lattice over the unit square or cube. */
#pragma once

#include "geometry/build.h"
#include "geometry/vec.h"
#include "support.h"

/** Calls a constructor without its last two arguments. The shape lives until the test ends. */
#define MADE(constructor, ...) made(constructor(__VA_ARGS__, &last_shape, &last_error))
#define REFUSED(part, constructor, ...)                                                            \
    expect_refusal(constructor(__VA_ARGS__, &last_shape, &last_error), part)

extern wh_shape *last_shape;
extern wh_error last_error;
wh_shape *made(wh_status status);
void expect_refusal(wh_status status, const char *part_of_message);

typedef struct audit {
    int solid, cut_links; /* links from fluid centres, diagonals too */
    int reached;          /* fluid centres that open links join to the side x = 0 */
    bool leaks;           /* they join it to the side x = 1 */
    bool is_mirrored;     /* about y = 1/2, in cells, fractions and normals */
} audit;

/** Also expects what must hold for any shape: links into the solid are hit, a link between fluid
 *  centres is hit from both ends or neither, and boxes that are not WH_PARTLY are uniform. */
audit audit_lattice(const wh_shape *shape, int dimension, int cells);

/** The area or volume within the shape's facets, by the divergence theorem. */
double tiled_volume(const wh_shape *shape, int dimension, double resolution);

#define expect_close(got, want, tolerance)                                                         \
    do {                                                                                           \
        const double value = (got), wanted = (want);                                               \
        cr_expect(fabs(value - wanted) <= (tolerance), "%s is %.12g, not %.12g", #got, value,      \
                  wanted);                                                                         \
    } while (0)
