#include "solver/blocks/post.h"

#include "solver/blocks/shell.h"
#include "solver/blocks/trade.h"

void wh_post_open(wh_post *post) {
    if (!post->unsorted) {
        post->unsorted = g_array_new(FALSE, FALSE, sizeof(wh_delivery));
        post->abroad = g_array_new(FALSE, FALSE, sizeof(wh_import));
    }
    g_array_set_size(post->unsorted, 0);
    g_array_set_size(post->abroad, 0);
    post->size = 0;
    post->board[0] = post->board[1] = NULL;
    wh_arena_reset(&post->arena);
    wh_parcels_clear(&post->parcels);
}

void wh_post_order(const wh_blocks *solver, wh_post *post, wh_order *order, int node,
                   size_t first_slot, wh_arena *arena) {
    const wh_block *block = solver->block_at[node];
    if (!block) {
        g_array_append_vals(post->abroad, &(wh_import){order, node, first_slot}, 1);
        return;
    }
    const wh_patches *fitted = wh_order_fit(order, block, arena);
    const bool leaf = order->supply.producer == WH_LEAF;
    const size_t bucket =
        leaf ? block->duties.bucket : wh_ghost_bucket(block, order->supply.producer);
    const int slabs = leaf ? block->layout->slabs : 1;
    for (int slab = 0; slab < slabs; slab++) {
        /* With one slab, this spares a cache miss. */
        const uint32_t first = slab == 0 ? 0 : fitted->first[slab];
        const uint32_t end = slab + 1 == slabs ? fitted->count : fitted->first[slab + 1];
        const wh_delivery delivery = {.address = fitted->address + first,
                                      .slots = fitted->slots + first,
                                      .count = end - first,
                                      .stride = order->supply.stride,
                                      .to_odd = fitted->count,
                                      .first_slot = first_slot,
                                      .bucket = bucket + slab};
        if (delivery.count) g_array_append_val(post->unsorted, delivery);
    }
}

static size_t sort_key(const wh_delivery *delivery) {
    return 2 * delivery->bucket + (delivery->stride != 0);
}

static void sort_deliveries(wh_post *post, size_t buckets) {
    const wh_delivery *unsorted = (const void *)post->unsorted->data;
    const size_t count = post->unsorted->len;
    uint32_t *first = post->first = WH_TAKE(&post->arena, uint32_t, 2 * buckets + 2);
    post->deliveries = WH_TAKE(&post->arena, wh_delivery, count);
    for (size_t k = 0; k < count; k++) first[sort_key(&unsorted[k]) + 2]++;
    for (size_t k = 2; k <= 2 * buckets; k++) first[k + 1] += first[k];
    for (size_t k = 0; k < count; k++) {
        post->deliveries[first[sort_key(&unsorted[k]) + 1]++] = unsorted[k];
    }
}

static void make_boards(wh_post *post) {
    const size_t bytes = (1 + post->two_sided) * post->size * sizeof(double);
    post->board[0] = wh_buffer_get(&post->board_memory, bytes + 1);
    post->board[1] = post->board[0] + post->two_sided * post->size;
    memset(post->board[0], 0, bytes);
}

/* Other ranks' orders are yet to take slots. */
void wh_post_prepare(wh_post *post) {
    if (wh_ranks() == 1) make_boards(post);
}

void wh_post_close(const wh_blocks *solver, wh_post *post) {
    g_autoptr(GArray) export_slots = wh_ranks() > 1 ? wh_trade_orders(solver, post) : NULL;
    sort_deliveries(post, solver->buckets);
    if (!post->board[0]) make_boards(post);
    if (export_slots) wh_address_parcels(post, export_slots);
}

void wh_post_free(wh_post *post) {
    if (post->unsorted) g_array_unref(post->unsorted);
    if (post->abroad) g_array_unref(post->abroad);
    wh_parcels_free(&post->parcels);
    wh_arena_free(&post->arena);
    wh_buffer_free(&post->board_memory);
}
