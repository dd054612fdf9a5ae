#include "solver/blocks/trade.h"

/* An order as it travels. Its places follow it. */
typedef struct order_head {
    wh_supply supply;
    uint32_t count;
} order_head;

/* Values travel together if they share a rank, level and occasion. */
static wh_parcel parcel_for(const wh_blocks *solver, const wh_post *post, int node,
                            wh_producer producer) {
    const wh_node *from = &solver->forest->nodes[node];
    if (producer == WH_LEAF || producer == WH_PARENT) {
        const wh_occasion occasion = producer == WH_LEAF ? post->occasion : WH_WITH_COARSER;
        return (wh_parcel){.rank = from->rank, .level = from->level, .occasion = occasion};
    }
    const wh_occasion occasion = producer == WH_FRESH_GHOST ? WH_AFTER_COUPLING : WH_BETWEEN;
    return (wh_parcel){.rank = from->rank, .level = from->level + 1, .occasion = occasion};
}

static int parcel_number(wh_parcel of) {
    return (of.rank * WH_MAX_LEVELS + of.level) * WH_OCCASION_COUNT + (int)of.occasion;
}

typedef struct trade {
    const wh_blocks *solver;
    wh_post *post;
} trade;

static wh_parcel parcel_of(const trade *job, const wh_import *import) {
    return parcel_for(job->solver, job->post, import->node, import->order->supply.producer);
}

static int compare_imports(const void *left, const void *right, void *job) {
    return parcel_number(parcel_of(job, left)) - parcel_number(parcel_of(job, right));
}

/* The last of the parcels, which is a new one unless that is like this already. */
static wh_parcel *open_parcel(GArray *parcels, wh_parcel like) {
    if (parcels->len == 0 ||
        parcel_number(g_array_index(parcels, wh_parcel, parcels->len - 1)) != parcel_number(like)) {
        g_array_append_val(parcels, like);
    }
    return &g_array_index(parcels, wh_parcel, parcels->len - 1);
}

static size_t values_each(const wh_post *post, const wh_supply *supply) {
    return supply->stride ? post->width : 1;
}

static void expect_imports(const trade *job) {
    wh_post *post = job->post;
    const wh_import *imports = (const void *)post->abroad->data;
    size_t values = 0;
    for (guint k = 0; k < post->abroad->len; k++) {
        values += imports[k].order->count * values_each(post, &imports[k].order->supply);
    }
    uint32_t *slot = WH_TAKE(&post->arena, uint32_t, values);
    for (guint k = 0; k < post->abroad->len; k++) {
        const wh_order *order = imports[k].order;
        const size_t each = values_each(post, &order->supply);
        wh_parcel *parcel = open_parcel(post->parcels.arriving, parcel_of(job, &imports[k]));
        if (!parcel->slots) parcel->slots = slot;
        parcel->bytes += order->count * each * sizeof(double);
        for (size_t v = 0; v < each; v++) {
            const size_t first = imports[k].first_slot + v * order->supply.stride;
            for (uint32_t m = 0; m < order->count; m++) *slot++ = first + order->moves[m].slot;
        }
    }
}

static GArray *write_imports(const trade *job, size_t *bytes_to) {
    GArray *words = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    for (guint k = 0; k < job->post->abroad->len; k++) {
        const wh_import *import = &g_array_index(job->post->abroad, wh_import, k);
        order_head head = {import->order->supply, import->order->count};
        head.supply.node = import->node;
        g_array_append_vals(words, &head, sizeof head / sizeof(uint32_t));
        for (uint32_t m = 0; m < head.count; m++)
            g_array_append_val(words, import->order->moves[m].place);
        bytes_to[parcel_of(job, import).rank] += sizeof head + head.count * sizeof(uint32_t);
    }
    return words;
}

/* Gives another rank's order the next slots here. Returns where its places end. */
static const char *accept_export(const trade *job, int rank, const order_head *head,
                                 GArray *export_slots) {
    wh_post *post = job->post;
    const int node = head->supply.node;
    wh_parcel like = parcel_for(job->solver, post, node, head->supply.producer);
    like.rank = rank;
    wh_parcel *parcel = open_parcel(post->parcels.leaving, like);
    if (parcel->bytes == 0) g_array_append_val(export_slots, post->size);
    const size_t each = values_each(post, &head->supply);
    const uint32_t *places = (const uint32_t *)(head + 1);
    wh_order order = {.supply = head->supply,
                      .moves = WH_TAKE(&post->arena, wh_move, head->count),
                      .count = head->count};
    if (order.supply.stride) order.supply.stride = head->count;
    for (uint32_t m = 0; m < head->count; m++) order.moves[m] = (wh_move){places[m], m};
    wh_post_order(job->solver, post, &order, node, post->size, &post->arena);
    post->size += head->count * each;
    parcel->bytes += head->count * each * sizeof(double);
    job->solver->block_at[node]->duties.exports = true;
    return (const char *)(places + head->count);
}

GArray *wh_trade_orders(const wh_blocks *solver, wh_post *post) {
    trade job = {solver, post};
    g_array_sort_with_data(post->abroad, compare_imports, &job);
    expect_imports(&job);
    g_autofree size_t *sent = g_new0(size_t, wh_ranks()), *received = g_new0(size_t, wh_ranks());
    g_autoptr(GArray) words = write_imports(&job, sent);
    g_autofree char *asked = wh_all_to_all(words->data, sent, received);
    GArray *export_slots = g_array_new(FALSE, FALSE, sizeof(size_t));
    const char *next = asked;
    for (int r = 0; r < wh_ranks(); r++) {
        for (const char *end = next + received[r]; next < end;) {
            next = accept_export(&job, r, (const order_head *)next, export_slots);
        }
    }
    return export_slots;
}

void wh_address_parcels(wh_post *post, const GArray *export_slots) {
    for (int parity = 0; parity < 2; parity++) {
        for (guint k = 0; k < post->parcels.arriving->len; k++) {
            g_array_index(post->parcels.arriving, wh_parcel, k).data[parity] =
                (char *)post->board[parity];
        }
        for (guint k = 0; k < export_slots->len; k++) {
            g_array_index(post->parcels.leaving, wh_parcel, k).data[parity] =
                (char *)(post->board[parity] + g_array_index(export_slots, size_t, k));
        }
    }
}
