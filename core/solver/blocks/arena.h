/* Memory that is taken piece by piece and given back all at once. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct wh_arena {
    GArray *chunks; /* NULL until first used: an arena starts as {0} */
    size_t chunk, used;
} wh_arena;

/** Zeroed, aligned to a cache line, and on huge pages where the system has them. */
void *wh_arena_take(wh_arena *arena, size_t bytes);
#define WH_TAKE(arena, type, count) ((type *)wh_arena_take(arena, sizeof(type) * (count)))

void *wh_arena_copy(wh_arena *arena, const void *data, size_t bytes);

/** How much has been taken since the last reset, with what that wasted. */
size_t wh_arena_bytes(const wh_arena *arena);

/** Makes all its memory available again, without returning it to the system. */
void wh_arena_reset(wh_arena *arena);
void wh_arena_free(wh_arena *arena);

/** A buffer that is reused, and grows until it has met the largest demand. Starts as {0}. */
typedef struct wh_buffer {
    void *data;
    size_t bytes;
} wh_buffer;

void wh_buffer_grow(wh_buffer *buffer, size_t bytes);
void wh_buffer_free(wh_buffer *buffer);

/** Aligned to a cache line. Growing loses the contents, and leaves zeros. */
static inline void *wh_buffer_get(wh_buffer *buffer, size_t bytes) {
    if (bytes >= buffer->bytes) wh_buffer_grow(buffer, bytes);
    return buffer->data;
}
