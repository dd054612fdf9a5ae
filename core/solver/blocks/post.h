/* How values reach boundaries and level interfaces. Whoever needs one reserves a slot on a board
 * of doubles and asks for it, once per mesh. From then on its producer pushes it there while it is
 * in the cache, and no consumer knows whether it came from a leaf, a ghost or another rank. */
#pragma once

#include "solver/blocks/courier.h"
#include "solver/blocks/layout.h"

/** Ghosts belong to the coarse leaf beside the interface. */
typedef enum wh_producer {
    WH_LEAF,
    WH_COARSE_GHOST,
    WH_FRESH_GHOST,    /* fine, in the step in which it was split from its parent */
    WH_STREAMED_GHOST, /* fine, in the steps after that */
} wh_producer;

enum { WH_WHOLE_CELL = 0xFF, WH_GHOST_PRODUCERS = 3 };

typedef struct wh_request {
    int node;
    uint32_t cell; /* in the node's block; for a fine ghost, 8 times its parent's plus its child */
    uint32_t slot; /* on the board */
    uint32_t stride; /* between the values of a whole cell */
    uint8_t producer, population;
} wh_request;

/** One value, between a block or a set of ghosts and a slot. */
typedef struct wh_move {
    uint32_t place, slot;
} wh_move;

typedef struct wh_cell_move {
    uint32_t cell, slot, stride;
} wh_cell_move;

typedef struct wh_post {
    bool two_sided;       /* read a step after it is written, so it has a board per parity */
    wh_occasion occasion; /* of the leaves' pushes */
    int width;            /* values in a whole cell: populations, then any acceleration field */
    size_t size;
    double *board[2];
    /* A bucket is a slab of a leaf, or one kind of its ghosts. Both lists are sorted by bucket. */
    uint32_t *first_value, *first_cell;
    wh_move *values;
    wh_cell_move *cells;
    wh_parcels parcels;
    wh_arena arena;
    int threads;
    struct wh_request_list *requests; /* per thread, until the post is closed */
} wh_post;

typedef struct wh_request_list {
    _Alignas(64) wh_request *items;
    size_t count, room;
} wh_request_list;

/** Finds a request's bucket, and turns its `cell` into the producer's own index. */
typedef uint32_t wh_post_directory(void *context, wh_request *request, bool remote);

/** Forgets all requests and slots. */
void wh_post_open(wh_post *post, int threads);

/** Any thread. The slots begin on a cache line, and hold zeros until something is pushed. */
uint32_t wh_post_reserve(wh_post *post, size_t count);

static inline void wh_post_ask(wh_post *post, int thread, wh_request request) {
    wh_request_list *list = &post->requests[thread];
    if (list->count == list->room) {
        list->room = 2 * list->room + 1024;
        list->items = g_renew(wh_request, list->items, list->room);
    }
    list->items[list->count++] = request;
}

/** Hands every request to its producer. Collective. */
void wh_post_close(wh_post *post, const wh_forest *forest, size_t buckets,
                   wh_post_directory *directory, void *context);

void wh_post_free(wh_post *post);

static inline __attribute__((always_inline)) void wh_push_values(const wh_post *post, size_t bucket,
                                                                 int parity, const void *data,
                                                                 size_t value_bytes,
                                                                 const ptrdiff_t *address) {
    double *board = post->board[parity];
    const wh_move *end = post->values + post->first_value[bucket + 1];
#pragma GCC unroll 4
    for (const wh_move *move = post->values + post->first_value[bucket]; move < end; move++) {
        const ptrdiff_t from = address[wh_place_channel(move->place)] + wh_place_cell(move->place);
        board[move->slot] = wh_load(data, value_bytes, from);
    }
}

static inline __attribute__((always_inline)) void wh_push_cells(const wh_post *post, size_t bucket,
                                                                int parity, const void *data,
                                                                size_t value_bytes,
                                                                const ptrdiff_t *address) {
    const size_t width = post->width;
    const wh_cell_move *move = post->cells + post->first_cell[bucket];
    const wh_cell_move *end = post->cells + post->first_cell[bucket + 1];
    double *board = post->board[parity];
    while (move < end) {
        /* Most cells are posted in one piece, and four of those share the work of addressing. */
        if (end - move >= 4 &&
            (move[0].stride | move[1].stride | move[2].stride | move[3].stride) == 1) {
            const char *cell[4];
            double *to[4];
            for (int i = 0; i < 4; i++, move++) {
                cell[i] = (const char *)data + move->cell * value_bytes;
                to[i] = board + move->slot;
            }
            for (size_t k = 0; k < width; k++) {
                const ptrdiff_t array = address[k];
                for (int i = 0; i < 4; i++) to[i][k] = wh_load(cell[i], value_bytes, array);
            }
            continue;
        }
        double *to = board + move->slot;
        const char *cell = (const char *)data + move->cell * value_bytes;
        const size_t stride = move++->stride;
        for (size_t k = 0; k < width; k++) to[k * stride] = wh_load(cell, value_bytes, address[k]);
    }
}
