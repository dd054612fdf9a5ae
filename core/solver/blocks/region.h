/* Reading boxes of cells, whichever blocks and ranks they lie in. */
#pragma once

#include "solver/blocks/parts.h"
#include "solver/blocks/sheet.h"

typedef struct wh_reader wh_reader;

/** Settles the blocks in these regions, and fetches what other ranks hold. Collective; each rank
 *  gives its own regions, which must outlive the reader. */
wh_reader *wh_reader_open(wh_blocks *solver, wh_content content, const wh_region *regions,
                          size_t count);

/** The same, but the caller settles a region's blocks on this rank before it reads them. */
wh_reader *wh_reader_open_unsettled(wh_blocks *solver, wh_content content, const wh_region *regions,
                                    size_t count);

void wh_reader_close(wh_reader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(wh_reader, wh_reader_close)

/** Values per cell. */
int wh_reader_width(const wh_reader *reader);

/** Writes values[k * stride + cell] and fluid[cell], x fastest. Both are zero where the level has
 *  no fluid leaf, except that WH_READ_STATE also has the values of solid cells. Returns false if
 *  the leaves that it read may have solid cells. Any thread. */
bool wh_reader_read(const wh_reader *reader, size_t index, double *values, size_t stride,
                    uint8_t *fluid);
