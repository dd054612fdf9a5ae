/* Pictures, animations and VTK files. Every call is collective, is made from the main thread and
 * gives every rank the same status, unless it says otherwise. */
#pragma once

#include "solver/engine.h"

typedef struct wh_writer wh_writer;

/** Opens the writer of engine->spec->outputs[index], which is no checkpoint, in a folder that
 *  exists. With `restart` (else NULL) it goes on from what wh_writer_save() put there, and its next
 *  frame replaces all that came after that moment. The engine must outlive the writer. */
wh_status wh_writer_open(wh_engine *engine, size_t index, const char *folder,
                         const wh_archive *restart, wh_writer **writer, wh_error *err);

/** Writes the engine's present state as the next frame, unless the last frame shows this time
 *  already. Files are whole after every call, whether it fails or not. */
wh_status wh_writer_write(wh_writer *writer, wh_error *err);

/** Adds the writer's state to a checkpoint. */
void wh_writer_save(const wh_writer *writer, wh_archive_writer *archive);

/** The files so far, for the user to read, such as "speed_0001.png to speed_0100.png"; NULL if
 *  there are none. The caller frees it with g_free(). Not collective. */
char *wh_writer_files(const wh_writer *writer);

/** Writes nothing. Accepts NULL. Not collective. */
void wh_writer_close(wh_writer *writer);

/** Draws the levels, blocks or triangles, and bodies as a PNG. The engine may be `mesh_only`. */
wh_status wh_draw_mesh(wh_engine *engine, const char *path, wh_error *err);
