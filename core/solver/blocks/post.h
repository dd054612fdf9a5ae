/* How values reach boundaries and level interfaces. Whoever needs one reserves a slot on a board
 * of doubles and orders it, once per mesh. From then on its producer pushes it there while it is
 * in the cache, and no consumer knows whether it came from a leaf, a ghost or another rank. */
#pragma once

#include "solver/blocks/copy.h"
#include "solver/blocks/courier.h"
#include "solver/blocks/orders.h"

/** An order, as its producer fills it. */
typedef struct wh_delivery {
    const uint32_t *address, *slots; /* see wh_order_fit() */
    uint32_t count, stride;
    size_t to_odd; /* from `address` to those of a leaf's odd parity */
    size_t first_slot;
    size_t bucket; /* a slab of a leaf, or one kind of its ghosts */
} wh_delivery;

typedef struct wh_post {
    bool two_sided;       /* read a step after it is written, so it has a board per parity */
    wh_occasion occasion; /* of the leaves' pushes */
    int width;            /* values in a whole cell */
    size_t size;
    double *board[2];
    wh_buffer board_memory;
    /* Bucket b's deliveries of values begin at first[2 b], and of whole cells at first[2 b + 1]. */
    uint32_t *first;
    wh_delivery *deliveries;
    wh_parcels parcels;
    wh_arena arena;
    GArray *unsorted, *abroad; /* until the post is closed: deliveries, and wh_import */
} wh_post;

/** An order for another rank to fill. */
typedef struct wh_import {
    const wh_order *order;
    int node;
    size_t first_slot;
} wh_import;

struct wh_blocks;

/** Forgets all orders and slots. */
void wh_post_open(wh_post *post);

/** Has a node, on any rank, fill an order. `arena` lasts as long as the order. One thread at a time
 *  for each post. */
void wh_post_order(const struct wh_blocks *solver, wh_post *post, wh_order *order, int node,
                   size_t first_slot, wh_arena *arena);

/** Optional, once this rank has reserved its slots: does some of the closing while orders are still
 *  being placed. Any thread. */
void wh_post_prepare(wh_post *post);

/** Makes the boards, and hands every order to its producer. Collective. */
void wh_post_close(const struct wh_blocks *solver, wh_post *post);

void wh_post_free(wh_post *post);

/** `parity` is the board's, and `data_parity` a leaf's own. */
WH_SPECIALISED void wh_push_values(const wh_post *post, size_t bucket, int parity, const void *data,
                                   size_t value_bytes, size_t data_parity) {
    const wh_delivery *last = post->deliveries + post->first[2 * bucket + 1];
    for (const wh_delivery *job = post->deliveries + post->first[2 * bucket]; job < last; job++) {
        double *board = post->board[parity] + job->first_slot;
        const size_t count = job->count;
        const uint32_t *slots = job->slots, *address = job->address + data_parity * job->to_odd;
#pragma GCC unroll 4
        for (size_t k = 0; k < count; k++) board[slots[k]] = wh_load(data, value_bytes, address[k]);
    }
}

WH_SPECIALISED void wh_push_cells(const wh_post *post, size_t bucket, int parity, const void *data,
                                  size_t value_bytes, const ptrdiff_t *address) {
    const wh_delivery *job = post->deliveries + post->first[2 * bucket + 1];
    const wh_delivery *last = post->deliveries + post->first[2 * bucket + 2];
    for (; job < last; job++) {
        const wh_cell_copy copy = {
            data,       value_bytes, address, post->width, post->board[parity] + job->first_slot,
            job->stride};
        wh_copy_cells(copy, job->address, job->slots, job->count);
    }
}
