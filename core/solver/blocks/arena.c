#include "solver/blocks/arena.h"

#include "base/error.h"

#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static const size_t cache_line = 64, small_chunk = 1 << 18, huge_page = 2 << 20;

typedef struct chunk {
    char *data;
    size_t bytes, dirty;
} chunk;

static size_t round_up(size_t bytes, size_t unit) { return (bytes + unit - 1) / unit * unit; }

/* Rounds `bytes` up to what was mapped. */
static void *map_pages(size_t *bytes) {
    const bool huge = *bytes >= huge_page / 2;
    *bytes = round_up(*bytes, huge ? huge_page : small_chunk);
    const size_t slack = huge ? huge_page : 0;
    char *start =
        mmap(NULL, *bytes + slack, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) {
        /* Any thread may get here, and none could go on. */
        fprintf(stderr, "error: out of memory; use a larger `cell`, less refinement or more "
                        "machines, and --restart from the last checkpoint\n");
        _exit(WH_FAILED);
    }
    if (!huge) return start;
    const size_t skipped = round_up((size_t)start, huge_page) - (size_t)start;
    if (skipped) munmap(start, skipped);
    munmap(start + skipped + *bytes, slack - skipped);
    madvise(start + skipped, *bytes, MADV_HUGEPAGE);
    return start + skipped;
}

static chunk *chunk_with_room(wh_arena *arena, size_t bytes) {
    if (!arena->chunks) arena->chunks = g_array_new(FALSE, FALSE, sizeof(chunk));
    size_t total = 0;
    for (; arena->chunk < arena->chunks->len; arena->chunk++, arena->used = 0) {
        chunk *current = &g_array_index(arena->chunks, chunk, arena->chunk);
        if (arena->used + bytes <= current->bytes) return current;
    }
    for (guint k = 0; k < arena->chunks->len; k++) {
        total += g_array_index(arena->chunks, chunk, k).bytes;
    }
    /* Untouched pages cost nothing, so chunks can grow quickly. */
    chunk fresh = {.bytes = MAX(MAX(bytes, small_chunk), MIN(4 * total, (size_t)1 << 28))};
    fresh.data = map_pages(&fresh.bytes);
    g_array_append_val(arena->chunks, fresh);
    return &g_array_index(arena->chunks, chunk, arena->chunk);
}

void *wh_arena_take(wh_arena *arena, size_t bytes) {
    bytes = round_up(bytes, cache_line);
    chunk *from = chunk_with_room(arena, bytes);
    char *piece = from->data + arena->used;
    if (arena->used < from->dirty) memset(piece, 0, MIN(bytes, from->dirty - arena->used));
    arena->used += bytes;
    from->dirty = MAX(from->dirty, arena->used);
    return piece;
}

void *wh_arena_copy(wh_arena *arena, const void *data, size_t bytes) {
    void *copy = wh_arena_take(arena, bytes);
    return bytes ? memcpy(copy, data, bytes) : copy;
}

size_t wh_arena_bytes(const wh_arena *arena) {
    size_t bytes = arena->used;
    for (size_t k = 0; k < arena->chunk; k++) bytes += g_array_index(arena->chunks, chunk, k).bytes;
    return bytes;
}

void wh_arena_reset(wh_arena *arena) { arena->chunk = arena->used = 0; }

void wh_arena_free(wh_arena *arena) {
    for (guint k = 0; arena->chunks && k < arena->chunks->len; k++) {
        const chunk *old = &g_array_index(arena->chunks, chunk, k);
        munmap(old->data, old->bytes);
    }
    if (arena->chunks) g_array_unref(arena->chunks);
    *arena = (wh_arena){0};
}

void wh_buffer_grow(wh_buffer *buffer, size_t bytes) {
    wh_buffer_free(buffer);
    buffer->bytes = bytes + bytes / 4 + 1;
    buffer->data = map_pages(&buffer->bytes);
}

void wh_buffer_free(wh_buffer *buffer) {
    if (buffer->data) munmap(buffer->data, buffer->bytes);
    *buffer = (wh_buffer){0};
}
