#include "solver/blocks/orders.h"

#include "solver/blocks/pattern.h"
#include "solver/blocks/rim.h"
#include "solver/blocks/shell.h"

#include <string.h>

typedef struct sorter {
    GArray *orders;
    uint32_t recent[256]; /* indices into them, by a hash of the supply */
} sorter;

static bool has_supply(const sorter *sort, uint32_t index, const wh_supply *supply) {
    return memcmp(&g_array_index(sort->orders, wh_order, index).supply, supply, sizeof *supply) ==
           0;
}

static uint32_t order_for(sorter *sort, const wh_supply *supply) {
    const uint32_t hash = 29U * supply->node + 7 * supply->producer + supply->stride;
    uint32_t *index = &sort->recent[hash % WH_COUNT(sort->recent)];
    const uint32_t count = sort->orders->len;
    if (*index < count && has_supply(sort, *index, supply)) return *index;
    for (*index = 0; *index < count && !has_supply(sort, *index, supply);) ++*index;
    if (*index == count) g_array_append_vals(sort->orders, &(wh_order){.supply = *supply}, 1);
    return *index;
}

wh_orders wh_orders_from(wh_requests *list, wh_arena *arena) {
    wh_orders orders = {.slots = list->slots};
    list->slots = 0;
    if (list->count == 0) return orders;
    sorter sort = {g_array_new(FALSE, FALSE, sizeof(wh_order)), {0}};
    g_autofree uint32_t *order_of = g_new(uint32_t, list->count);
    for (size_t k = 0; k < list->count; k++) {
        order_of[k] = order_for(&sort, &list->items[k].supply);
        g_array_index(sort.orders, wh_order, order_of[k]).count++;
    }
    orders.count = sort.orders->len;
    orders.items = wh_arena_copy(arena, sort.orders->data, orders.count * sizeof(wh_order));
    g_array_unref(sort.orders);
    wh_move *next = WH_TAKE(arena, wh_move, list->count);
    for (wh_order *order = orders.items; order < orders.items + orders.count; order++) {
        order->moves = next;
        next += order->count;
        order->count = 0;
    }
    for (size_t k = 0; k < list->count; k++) {
        wh_order *order = &orders.items[order_of[k]];
        order->moves[order->count++] = list->items[k].move;
    }
    list->count = 0;
    return orders;
}

static size_t ghost_address(const wh_pattern *pattern, wh_producer producer, uint32_t place) {
    const wh_shell *shell = pattern->shell;
    const size_t population = wh_place_channel(place), cell = wh_place_cell(place);
    if (producer == WH_PARENT) return pattern->rim->family_at[cell];
    if (producer == WH_COARSE_GHOST) return population * shell->source_stride + cell;
    const size_t ghost = wh_ghost_index(shell, cell / 8, cell % 8);
    if (producer == WH_FRESH_GHOST) return population * shell->ghost_stride + ghost;
    return population * shell->streamed_stride + shell->streamed_at[ghost];
}

/* Equal for blocks that keep these cells in the same places. */
static uint64_t numbering_of(const wh_block *block, wh_producer producer) {
    switch (producer) {
    case WH_LEAF: return (uintptr_t)block->layout;
    case WH_COARSE_GHOST: return block->duties.shell->source_stride;
    case WH_PARENT: return block->duties.rim->numbering;
    default: return block->duties.shell->numbering;
    }
}

static wh_patches fit(const wh_order *order, const wh_block *block, wh_arena *arena) {
    const wh_layout *layout = block->layout;
    const wh_producer producer = order->supply.producer;
    if (producer == WH_LEAF && order->supply.stride) {
        return wh_sort_by_slab(arena, layout, order->moves, order->count);
    }
    if (producer == WH_LEAF) {
        return wh_leaf_patches(arena, layout, order->moves, order->count, layout->after[0],
                               layout->after[1]);
    }
    const wh_patches patches = wh_sort_by_slab(arena, NULL, order->moves, order->count);
    for (size_t k = 0; k < patches.count; k++) {
        patches.address[k] = ghost_address(block->duties.pattern, producer, patches.address[k]);
    }
    return patches;
}

const wh_patches *wh_order_fit(wh_order *order, const wh_block *block, wh_arena *arena) {
    const uint64_t numbering = numbering_of(block, order->supply.producer);
    wh_fitting *fitting = &order->fitting;
    while (fitting->patches.count && fitting->numbering != numbering) {
        if (!fitting->next) fitting->next = WH_TAKE(arena, wh_fitting, 1);
        fitting = fitting->next;
    }
    if (!fitting->patches.count) *fitting = (wh_fitting){numbering, fit(order, block, arena), NULL};
    return &fitting->patches;
}
