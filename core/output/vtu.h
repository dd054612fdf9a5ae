/* VTK's XML file of an unstructured grid (.vtu), with raw appended arrays. Each rank streams its
 * parts into its own stretch of every array. */
#pragma once

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { WH_VTU_MAX_FIELDS = 32 };

/** The values are VTK's. */
typedef enum wh_vtu_cell {
    WH_VTU_LINE = 3,
    WH_VTU_TRIANGLE = 5,
    WH_VTU_QUAD = 9,
    WH_VTU_HEXAHEDRON = 12
} wh_vtu_cell;

typedef struct wh_vtu_field {
    const char *name; /* needs no escaping */
    int components;
} wh_vtu_field;

typedef struct wh_vtu_layout {
    double time;
    int64_t points, cells; /* that this rank will add */
    wh_vtu_cell cell;
    bool on_points; /* where the fields are; else on cells */
    int field_count;
    wh_vtu_field fields[WH_VTU_MAX_FIELDS];
} wh_vtu_layout;

typedef struct wh_vtu wh_vtu;

/** Collective. After a success, wh_vtu_finish() must follow. */
wh_status wh_vtu_open(const char *path, const wh_vtu_layout *layout, wh_vtu **vtu, wh_error *err);

/** Returns the point's index. */
int64_t wh_vtu_add_point(wh_vtu *vtu, const double position[3]);

/** Takes the indices of the corners, in VTK's order. */
void wh_vtu_add_cell(wh_vtu *vtu, const int64_t *corners);

/** Adds one cell's or point's data: each field's components, in the layout's order. */
void wh_vtu_add_values(wh_vtu *vtu, const double *values);

/** Moves the file into place, unless `status` or any write failed on some rank. Collective. */
wh_status wh_vtu_finish(wh_vtu *vtu, wh_status status, wh_error *err);
