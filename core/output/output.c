/* A writer is a series of frames: their numbers, their times, and what a restart needs of them. */
#include "output/output.h"

#include "base/comm.h"
#include "base/files.h"
#include "output/animation.h"
#include "output/names.h"
#include "output/picture.h"
#include "output/vtk.h"

#include <string.h>
#include <unistd.h>

struct wh_writer {
    wh_engine *engine;
    const wh_output *output;
    char *folder, *stem;
    GArray *times;       /* of the frames so far */
    bool has_written;    /* in this process */
    wh_picture *picture; /* NULL for VTK */
    char *animation_path;
    wh_animation animation; /* kept by the first rank */
};

/* A checkpoint's record is an array of doubles: these, and then the frames' times. */
enum { SAVED_LOW, SAVED_HIGH, SAVED_ANIMATION_FRAMES, SAVED_TIMES };

static char *frame_path(const wh_writer *writer, size_t number) {
    g_autofree char *name = wh_frame_name(writer->stem, writer->output->kind, number);
    return g_build_filename(writer->folder, name, NULL);
}

/* From the files' name, so that a restart may add, drop and reorder outputs. */
static char *record_name(const wh_writer *writer) {
    g_autofree char *file = wh_frame_name(writer->stem, writer->output->kind, 1);
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, file, -1);
    return g_strdup_printf("output/%.32s", digest);
}

void wh_writer_save(const wh_writer *writer, wh_archive_writer *archive) {
    if (wh_rank() != 0) return;
    const wh_range held = writer->picture ? writer->picture->held : (wh_range){0};
    const double head[SAVED_TIMES] = {held.low, held.high, writer->animation.frames};
    g_autoptr(GArray) record = g_array_prepend_vals(g_array_copy(writer->times), head, SAVED_TIMES);
    g_autofree char *name = record_name(writer);
    wh_archive_add(archive, name, record->data, record->len * sizeof(double));
    if (writer->animation.frames) wh_animation_sync(&writer->animation);
}

/* An output that the checkpoint does not know starts at its first frame. */
static void restore(wh_writer *writer, const wh_archive *archive) {
    g_autofree char *name = record_name(writer);
    g_autofree void *bytes = NULL;
    size_t size;
    if (wh_archive_read(archive, name, &bytes, &size, &(wh_error){0}) != WH_OK) return;
    const size_t count = size / sizeof(double);
    if (count < SAVED_TIMES) return;
    const double *saved = bytes, frames = saved[SAVED_ANIMATION_FRAMES];
    g_array_append_vals(writer->times, saved + SAVED_TIMES, (guint)(count - SAVED_TIMES));
    if (frames >= 0 && frames <= writer->times->len) writer->animation.frames = (uint32_t)frames;
    if (writer->picture) writer->picture->held = (wh_range){saved[SAVED_LOW], saved[SAVED_HIGH]};
}

wh_status wh_writer_open(wh_engine *engine, size_t index, const char *folder,
                         const wh_archive *restart, wh_writer **writer, wh_error *err) {
    const wh_output *output = &engine->spec->outputs[index];
    wh_picture *picture = NULL;
    if (output->kind == WH_OUTPUT_PNG || output->kind == WH_OUTPUT_ANIMATION)
        WH_TRY(wh_picture_new(engine, output, &picture, err));
    wh_writer *made = *writer = g_new(wh_writer, 1);
    *made = (wh_writer){.engine = engine,
                        .output = output,
                        .folder = g_strdup(folder),
                        .stem = wh_output_stem(engine->spec, index),
                        .times = g_array_new(FALSE, FALSE, sizeof(double)),
                        .picture = picture};
    made->animation.path = made->animation_path = frame_path(made, 1);
    if (restart) restore(made, restart);
    return WH_OK;
}

void wh_writer_close(wh_writer *writer) {
    if (!writer) return;
    wh_picture_free(writer->picture);
    g_array_unref(writer->times);
    g_free(writer->animation_path);
    g_free(writer->folder);
    g_free(writer->stem);
    g_free(writer);
}

/* The .pvd file, from which ParaView learns the frames' times. */
static wh_status write_collection(const wh_writer *writer, wh_error *err) {
    g_autoptr(GString) xml = g_string_new(
        "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n");
    g_autofree char *stem = g_markup_escape_text(writer->stem, -1);
    for (guint frame = 0; frame < writer->times->len; frame++) {
        g_autofree char *file = wh_frame_name(stem, writer->output->kind, frame + 1);
        g_string_append_printf(xml, "<DataSet timestep=\"%.15g\" part=\"0\" file=\"%s\"/>\n",
                               g_array_index(writer->times, double, frame), file);
    }
    g_string_append(xml, "</Collection>\n</VTKFile>\n");
    g_autofree char *path = g_strdup_printf("%s/%s.pvd", writer->folder, writer->stem);
    return wh_replace_file(path, xml->str, xml->len, err);
}

/* Those of an earlier run would pass for this one's. */
static void remove_later_frames(const wh_writer *writer) {
    for (size_t number = writer->times->len + 1;; number++) {
        g_autofree char *path = frame_path(writer, number);
        if (unlink(path) != 0) return;
    }
}

static wh_status append_to_animation(wh_writer *writer, wh_error *err) {
    WH_TRY(wh_picture_draw(writer->picture, err));
    const wh_canvas *frame = &writer->picture->canvas;
    return wh_agree(wh_rank() ? WH_OK : wh_animation_append(&writer->animation, frame, err), err);
}

static wh_status write_frame(wh_writer *writer, wh_error *err) {
    g_autofree char *path = frame_path(writer, writer->times->len + 1);
    switch (writer->output->kind) {
    case WH_OUTPUT_PNG: return wh_picture_write(writer->picture, path, err);
    case WH_OUTPUT_ANIMATION: return append_to_animation(writer, err);
    case WH_OUTPUT_SURFACE: return wh_write_surface(writer->engine, writer->output, path, err);
    default: return wh_write_volume(writer->engine, writer->output, path, err);
    }
}

static wh_status update_folder(wh_writer *writer, wh_error *err) {
    if (!writer->picture) WH_TRY(write_collection(writer, err));
    if (!writer->has_written && writer->output->kind != WH_OUTPUT_ANIMATION)
        remove_later_frames(writer);
    writer->has_written = true;
    return WH_OK;
}

wh_status wh_writer_write(wh_writer *writer, wh_error *err) {
    const double time = writer->engine->time;
    GArray *times = writer->times;
    if (times->len && g_array_index(times, double, times->len - 1) == time) return WH_OK;
    WH_TRY(write_frame(writer, err));
    g_array_append_val(times, time);
    return wh_agree(wh_rank() ? WH_OK : update_folder(writer, err), err);
}

char *wh_writer_files(const wh_writer *writer) {
    const guint frames = writer->times->len;
    const char *plural = frames == 1 ? "" : "s";
    if (frames == 0) return NULL;
    if (!writer->picture)
        return g_strdup_printf("%s.pvd (%u frame%s)", writer->stem, frames, plural);
    g_autofree char *first = wh_frame_name(writer->stem, writer->output->kind, 1);
    g_autofree char *last = wh_frame_name(writer->stem, writer->output->kind, frames);
    if (writer->output->kind == WH_OUTPUT_ANIMATION)
        return g_strdup_printf("%s (%u frame%s)", first, frames, plural);
    return frames == 1 ? g_strdup(first) : g_strdup_printf("%s to %s", first, last);
}

wh_status wh_draw_mesh(wh_engine *engine, const char *path, wh_error *err) {
    wh_output output = {.field = WH_LEVEL, .blocks = true, .where = engine->spec->domain.where};
    /* The first slice that the case asks for is likely to go through what matters. */
    for (size_t i = 0; i < engine->spec->output_count && !output.has_slice; i++) {
        const wh_output *asked = &engine->spec->outputs[i];
        if (!asked->has_slice) continue;
        output.has_slice = true;
        output.slice_axis = asked->slice_axis;
        output.slice_at = asked->slice_at;
        output.where = asked->where;
    }
    wh_picture *picture;
    WH_TRY(wh_picture_new(engine, &output, &picture, err));
    picture->heading = engine->spec->model.on_triangles ? "triangles" : "blocks and levels";
    const wh_status status = wh_picture_write(picture, path, err);
    wh_picture_free(picture);
    return status;
}
