/* The file is: signature, IHDR, acTL, PLTE, then fcTL and IDAT for the first frame, fcTL and fdAT
 * for each later one, and IEND. A chunk is a length, a type, the data and a CRC, all big-endian.
 * fcTL and fdAT chunks share one sequence of numbers from zero. */
#include "output/animation.h"

#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

enum {
    WRAPPING = 12, /* of a chunk's data */
    ACTL_AT = 8 + WRAPPING + 13,
    ACTL_SIZE = WRAPPING + 8,
    PLTE_SIZE = WRAPPING + 3 * 256,
    HEAD_SIZE = ACTL_AT + ACTL_SIZE + PLTE_SIZE,
    FCTL_SIZE = WRAPPING + 26,
    FRAMES_PER_SECOND = 15
};

static const uint8_t closing_chunk[WRAPPING] = {0,   0,   0,    0,    'I',  'E',
                                                'N', 'D', 0xae, 0x42, 0x60, 0x82};

static uint32_t number_at(const uint8_t *bytes) {
    uint32_t number;
    memcpy(&number, bytes, sizeof number);
    return GUINT32_FROM_BE(number);
}

static void add_number(GByteArray *bytes, uint32_t number) {
    const uint32_t big_endian = GUINT32_TO_BE(number);
    g_byte_array_append(bytes, (const uint8_t *)&big_endian, sizeof big_endian);
}

/* A chunk whose data are some numbers and then some bytes. */
static void add_chunk(GByteArray *out, const char type[4], const uint32_t *numbers, guint count,
                      const uint8_t *bytes, guint size) {
    add_number(out, 4 * count + size);
    const guint start = out->len;
    g_byte_array_append(out, (const uint8_t *)type, 4);
    for (guint i = 0; i < count; i++) add_number(out, numbers[i]);
    if (size) g_byte_array_append(out, bytes, size);
    add_number(out, (uint32_t)crc32(0, out->data + start, out->len - start));
}

static void add_frame_count(GByteArray *out, uint32_t frames) {
    add_chunk(out, "acTL", (uint32_t[]){frames, 0 /* loop for ever */}, 2, NULL, 0);
}

static GByteArray *head_for(const GByteArray *png) {
    GByteArray *head = g_byte_array_append(g_byte_array_new(), png->data, ACTL_AT);
    add_frame_count(head, 1);
    return g_byte_array_append(head, png->data + ACTL_AT, PLTE_SIZE);
}

/* Frame `index`, from zero, and the closing chunk. */
static void add_frame(GByteArray *out, uint32_t index, const wh_canvas *frame,
                      const GByteArray *png) {
    g_autoptr(GByteArray) deflated = g_byte_array_new();
    for (size_t at = ACTL_AT + PLTE_SIZE; at < png->len - WRAPPING;) {
        const uint32_t size = number_at(png->data + at);
        g_byte_array_append(deflated, png->data + at + 8, size);
        at += WRAPPING + size;
    }
    const uint32_t sequence = index ? 2 * index - 1 : 0, delay = 1 << 16 | FRAMES_PER_SECOND;
    const uint32_t control[] = {sequence, frame->width, frame->height, 0, 0, delay};
    add_chunk(out, "fcTL", control, 6, (uint8_t[]){0 /* keep */, 0 /* then replace */}, 2);
    add_chunk(out, index ? "fdAT" : "IDAT", (uint32_t[]){sequence + 1}, index ? 1 : 0,
              deflated->data, deflated->len);
    g_byte_array_append(out, closing_chunk, WRAPPING);
}

static wh_status begin(wh_animation *animation, const wh_canvas *frame, const GByteArray *png,
                       wh_error *err) {
    g_autoptr(GByteArray) file = head_for(png);
    add_frame(file, 0, frame, png);
    WH_TRY(wh_replace_file(animation->path, file->data, file->len, err));
    animation->frames = 1;
    animation->end = file->len - WRAPPING;
    return WH_OK;
}

/* Where the first `frames` frames end; zero if the file lacks them or has another size or palette.
 */
static uint64_t end_of_frames(int file, uint32_t frames, const GByteArray *png) {
    uint8_t head[HEAD_SIZE], chunk[8];
    if (pread(file, head, HEAD_SIZE, 0) != HEAD_SIZE || memcmp(head, png->data, ACTL_AT) != 0 ||
        memcmp(head + ACTL_AT + ACTL_SIZE, png->data + ACTL_AT, PLTE_SIZE) != 0)
        return 0;
    uint64_t end = HEAD_SIZE;
    for (uint32_t i = 0; i < frames; i++) {
        if (pread(file, chunk, 8, (off_t)end + FCTL_SIZE) != 8) return 0;
        if (memcmp(chunk + 4, i ? "fdAT" : "IDAT", 4) != 0) return 0;
        end += FCTL_SIZE + WRAPPING + (uint64_t)number_at(chunk);
    }
    return (off_t)end <= lseek(file, 0, SEEK_END) ? end : 0;
}

static wh_status write_frame_count(int file, const char *path, uint32_t frames, wh_error *err) {
    g_autoptr(GByteArray) chunk = g_byte_array_new();
    add_frame_count(chunk, frames);
    return wh_write_at(file, path, ACTL_AT, chunk->data, chunk->len, err);
}

static wh_status cut_at_end(const wh_animation *animation, int file, wh_error *err) {
    WH_TRY(write_frame_count(file, animation->path, animation->frames, err));
    WH_TRY(wh_write_at(file, animation->path, animation->end, closing_chunk, WRAPPING, err));
    if (ftruncate(file, (off_t)animation->end + WRAPPING) == 0) return WH_OK;
    return wh_fail_to_write(err, animation->path, errno);
}

static void set_aside(wh_animation *animation) {
    g_autofree char *old = g_strconcat(animation->path, ".old", NULL);
    if (rename(animation->path, old) == 0) {
        wh_warn("%s is damaged, or its size or colours have changed: it is kept as %s, and a new "
                "animation starts here",
                animation->path, old);
    }
    animation->frames = 0;
}

static wh_status resume(wh_animation *animation, const GByteArray *png, wh_error *err) {
    const int file = open(animation->path, O_RDWR | O_CLOEXEC);
    if (file < 0) return wh_fail_to_write(err, animation->path, errno);
    animation->end = end_of_frames(file, animation->frames, png);
    const wh_status status = animation->end ? cut_at_end(animation, file, err) : WH_OK;
    close(file);
    if (!animation->end) set_aside(animation);
    return status;
}

/* Readers stop at the closing chunk. So the frame goes in behind it, and then two small writes,
 * which need no new room on the disk, make it part of the animation. */
static wh_status extend(wh_animation *animation, int file, const GByteArray *tail, wh_error *err) {
    const char *path = animation->path;
    const wh_status status = wh_write_at(file, path, animation->end + WRAPPING,
                                         tail->data + WRAPPING, tail->len - WRAPPING, err);
    if (status != WH_OK) {
        cut_at_end(animation, file, &(wh_error){0});
        return status;
    }
    WH_TRY(wh_write_at(file, path, animation->end, tail->data, WRAPPING, err));
    WH_TRY(write_frame_count(file, path, animation->frames + 1, err));
    animation->frames++;
    animation->end += tail->len - WRAPPING;
    return WH_OK;
}

wh_status wh_animation_append(wh_animation *animation, const wh_canvas *frame, wh_error *err) {
    g_autoptr(GByteArray) png = wh_canvas_encode(frame);
    /* A user who takes the file away during the run gets a new one. */
    if (access(animation->path, F_OK) != 0) animation->frames = 0;
    if (animation->frames && !animation->end) WH_TRY(resume(animation, png, err));
    if (!animation->frames) return begin(animation, frame, png, err);

    g_autoptr(GByteArray) tail = g_byte_array_new();
    add_frame(tail, animation->frames, frame, png);
    const int file = open(animation->path, O_WRONLY | O_CLOEXEC);
    if (file < 0) return wh_fail_to_write(err, animation->path, errno);
    const wh_status status = extend(animation, file, tail, err);
    if (close(file) != 0 && status == WH_OK) return wh_fail_to_write(err, animation->path, errno);
    return status;
}

void wh_animation_sync(const wh_animation *animation) {
    const int file = open(animation->path, O_WRONLY | O_CLOEXEC);
    if (file < 0) return;
    fdatasync(file);
    close(file);
}
