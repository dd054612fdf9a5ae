/* What a block asks of the blocks around it. Its requests, one per value or cell, are gathered into
 * orders, one per producer. Slots count from the block's first on the board, so an order suits any
 * block with the same surroundings. */
#pragma once

#include "solver/blocks/patches.h"

/** Ghosts belong to the coarse leaf beside the interface, and parents to the fine one. */
typedef enum wh_producer {
    WH_LEAF,
    WH_COARSE_GHOST,
    WH_FRESH_GHOST,    /* fine, in the step in which it was split from its parent */
    WH_STREAMED_GHOST, /* fine, in the steps after that */
    WH_PARENT,         /* of a family of leaves; see rim.h */
} wh_producer;

enum { WH_GHOST_PRODUCERS = 4 };

/** Who is asked, and for what. */
typedef struct wh_supply {
    int node;
    wh_producer producer;
    uint32_t stride; /* between the values of a whole cell; zero for single values */
} wh_supply;

/** A place's cell is in the node's block. A fine ghost's is 8 times its parent's plus its child,
 *  and a parent's is its first child's. */
typedef struct wh_request {
    wh_supply supply;
    wh_move move;
} wh_request;

typedef struct wh_requests {
    wh_request *items;
    size_t count, room;
    size_t slots;
} wh_requests;

/** See wh_order_fit(). Unused while it has no patches. */
typedef struct wh_fitting {
    uint64_t numbering;
    wh_patches patches;
    struct wh_fitting *next;
} wh_fitting;

typedef struct wh_order {
    wh_supply supply;
    wh_move *moves;
    uint32_t count;
    int8_t direction, child; /* the way to the node from the block that asks; see pattern.h */
    wh_fitting fitting;      /* most need only this one */
} wh_order;

typedef struct wh_orders {
    wh_order *items;
    size_t count, slots;
} wh_orders;

/** The slots begin on a cache line, and hold zeros until something is pushed. */
static inline size_t wh_reserve_slots(size_t *used, size_t count) {
    enum { LINE_VALUES = 8 };
    const size_t first = *used;
    *used += (count + LINE_VALUES - 1) / LINE_VALUES * LINE_VALUES;
    return first;
}

static inline void wh_request_add(wh_requests *list, wh_request request) {
    if (list->count == list->room) {
        list->room = 2 * list->room + 1024;
        list->items = g_renew(wh_request, list->items, list->room);
    }
    list->items[list->count++] = request;
}

/** Empties the list. The moves of an order keep their sequence. */
wh_orders wh_orders_from(wh_requests *list, wh_arena *arena);

struct wh_block;

/** An order as a block fills it: by that block's slabs, which only its own rank knows, and with the
 *  indices of whole cells or the addresses of values. Worked out once for each kind of block, in
 *  `arena`, which must last as long as the order. One thread at a time for each order. */
const wh_patches *wh_order_fit(wh_order *order, const struct wh_block *block, wh_arena *arena);
