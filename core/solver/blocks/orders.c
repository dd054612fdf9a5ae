#include "solver/blocks/orders.h"

#include "solver/blocks/shell.h"

#include <string.h>

typedef struct wh_fitting {
    const wh_shell *shell;
    struct wh_fitting *next;
    wh_move moves[];
} wh_fitting;

typedef struct sorter {
    GArray *orders;
    uint32_t recent[256]; /* indices into them, by a hash of the supply */
} sorter;

static bool has_supply(const sorter *sort, uint32_t index, const wh_supply *supply) {
    return memcmp(&g_array_index(sort->orders, wh_order, index).supply, supply, sizeof *supply) ==
           0;
}

static uint32_t order_for(sorter *sort, const wh_supply *supply) {
    const uint32_t hash = 29U * supply->node + 7 * supply->producer + supply->slab + supply->stride;
    uint32_t *index = &sort->recent[hash % WH_COUNT(sort->recent)];
    const uint32_t count = sort->orders->len;
    if (*index < count && has_supply(sort, *index, supply)) return *index;
    for (*index = 0; *index < count && !has_supply(sort, *index, supply);) ++*index;
    if (*index == count) g_array_append_vals(sort->orders, &(wh_order){.supply = *supply}, 1);
    return *index;
}

static void find_slabs(const wh_blocks *solver, wh_requests *list) {
    int last = -1;
    uint32_t slab_cells = 1;
    for (wh_request *request = list->items; request < list->items + list->count; request++) {
        if (request->supply.producer != WH_LEAF) continue;
        if (request->supply.node != last) {
            const wh_node *node = &solver->forest->nodes[last = request->supply.node];
            slab_cells = wh_slab_cells(solver->model, node->size, wh_shifts(solver, node->level));
        }
        request->supply.slab = wh_place_cell(request->move.place) / slab_cells;
    }
}

wh_orders wh_orders_from(const wh_blocks *solver, wh_requests *list, wh_arena *arena) {
    wh_orders orders = {.slots = list->slots};
    list->slots = 0;
    if (list->count == 0) return orders;
    find_slabs(solver, list);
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

const wh_move *wh_order_fit(wh_order *order, const wh_shell *shell, wh_arena *arena) {
    const wh_producer producer = order->supply.producer;
    if (producer != WH_FRESH_GHOST && producer != WH_STREAMED_GHOST) return order->moves;
    for (const wh_fitting *known = order->fittings; known; known = known->next) {
        if (known->shell == shell) return known->moves;
    }
    wh_fitting *fitting = wh_arena_take(arena, sizeof *fitting + order->count * sizeof(wh_move));
    fitting->shell = shell;
    fitting->next = order->fittings;
    order->fittings = fitting;
    for (uint32_t k = 0; k < order->count; k++) {
        const wh_move move = order->moves[k];
        const uint32_t cell = wh_place_cell(move.place);
        size_t ghost = wh_ghost_index(shell, cell / 8, cell % 8);
        if (producer == WH_STREAMED_GHOST) ghost = shell->streamed_at[ghost];
        fitting->moves[k] = (wh_move){move.place - cell + ghost, move.slot};
    }
    return fitting->moves;
}
