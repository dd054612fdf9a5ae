#include "solver/blocks/post.h"

#include <stdlib.h>
#include <string.h>

enum { LINE_VALUES = 8, KEPT_REQUESTS = 1 << 17 };

/* Requests that travel together: one rank, level and occasion. */
typedef struct group {
    int rank, level;
    wh_occasion occasion;
} group;

static group group_of(const wh_post *post, const wh_forest *forest, const wh_request *request) {
    const wh_node *node = &forest->nodes[request->node];
    if (request->producer == WH_LEAF) return (group){node->rank, node->level, post->occasion};
    const bool fresh = request->producer == WH_FRESH_GHOST;
    return (group){node->rank, node->level + 1, fresh ? WH_AFTER_COUPLING : WH_BETWEEN};
}

static int group_order(group of) {
    return (of.rank * WH_MAX_LEVELS + of.level) * WH_OCCASION_COUNT + (int)of.occasion;
}

static int values_of(const wh_post *post, const wh_request *request) {
    return request->population == WH_WHOLE_CELL ? post->width : 1;
}

void wh_post_open(wh_post *post, int threads) {
    if (!post->requests) {
        /* One more list, for what other ranks ask. */
        const size_t bytes = (threads + 1) * sizeof(wh_request_list);
        post->requests = memset(aligned_alloc(_Alignof(wh_request_list), bytes), 0, bytes);
        post->threads = threads;
    }
    post->size = 0;
    wh_arena_reset(&post->arena);
    wh_parcels_clear(&post->parcels);
}

uint32_t wh_post_reserve(wh_post *post, size_t count) {
    const size_t padded = (count + LINE_VALUES - 1) / LINE_VALUES * LINE_VALUES;
    return (uint32_t)__atomic_fetch_add(&post->size, padded, __ATOMIC_RELAXED);
}

/* Takes the requests for other ranks out of the threads' lists, sorted by group. */
static wh_request *take_remote(wh_post *post, const wh_forest *forest, size_t *count) {
    const int groups = wh_ranks() * WH_MAX_LEVELS * WH_OCCASION_COUNT, me = wh_rank();
    g_autofree size_t *next = g_new0(size_t, groups + 1);
    for (const wh_request_list *list = post->requests; list < post->requests + post->threads;
         list++) {
        for (size_t k = 0; k < list->count; k++) {
            const group of = group_of(post, forest, &list->items[k]);
            if (of.rank != me) next[group_order(of) + 1]++;
        }
    }
    for (int g = 0; g < groups; g++) next[g + 1] += next[g];
    *count = next[groups];
    wh_request *remote = g_new0(wh_request, *count + 1);
    for (wh_request_list *list = post->requests; list < post->requests + post->threads; list++) {
        size_t kept = 0;
        for (size_t k = 0; k < list->count; k++) {
            const group of = group_of(post, forest, &list->items[k]);
            *(of.rank == me ? &list->items[kept++] : &remote[next[group_order(of)]++]) =
                list->items[k];
        }
        list->count = kept;
    }
    return remote;
}

/* Adds a parcel for the group that begins at `requests`, and returns how many requests it has. */
static size_t add_parcel(const wh_post *post, const wh_forest *forest, const wh_request *requests,
                         size_t count, GArray *parcels) {
    const group of = group_of(post, forest, requests);
    wh_parcel parcel = {.rank = of.rank, .level = of.level, .occasion = of.occasion};
    size_t taken = 0;
    while (taken < count &&
           group_order(group_of(post, forest, &requests[taken])) == group_order(of)) {
        parcel.bytes += values_of(post, &requests[taken++]) * sizeof(double);
    }
    g_array_append_val(parcels, parcel);
    return taken;
}

static wh_parcel *last_of(GArray *parcels) {
    return &g_array_index(parcels, wh_parcel, parcels->len - 1);
}

static void expect_imports(wh_post *post, const wh_forest *forest, const wh_request *requests,
                           size_t count) {
    for (size_t k = 0; k < count;) {
        const size_t end =
            k + add_parcel(post, forest, requests + k, count - k, post->parcels.arriving);
        wh_parcel *parcel = last_of(post->parcels.arriving);
        uint32_t *slot = WH_TAKE(&post->arena, uint32_t, parcel->bytes / sizeof(double));
        parcel->slots = slot;
        for (; k < end; k++) {
            for (int v = 0; v < values_of(post, &requests[k]); v++) {
                *slot++ = requests[k].slot + v * requests[k].stride;
            }
        }
    }
}

/* Gives another rank's requests consecutive slots here. Notes each parcel's first in `starts`. */
static void accept_exports(wh_post *post, const wh_forest *forest, int rank, wh_request *requests,
                           size_t count, GArray *starts) {
    for (size_t k = 0; k < count;) {
        const size_t end =
            k + add_parcel(post, forest, requests + k, count - k, post->parcels.leaving);
        wh_parcel *parcel = last_of(post->parcels.leaving);
        parcel->rank = rank;
        uint32_t slot = wh_post_reserve(post, parcel->bytes / sizeof(double));
        g_array_append_val(starts, slot);
        for (; k < end; k++) {
            requests[k].slot = slot;
            requests[k].stride = 1;
            slot += values_of(post, &requests[k]);
            wh_post_ask(post, post->threads, requests[k]);
        }
    }
}

static void trade_requests(wh_post *post, const wh_forest *forest, GArray *export_starts) {
    size_t count = 0;
    g_autofree wh_request *remote = take_remote(post, forest, &count);
    g_autofree size_t *sent = g_new0(size_t, wh_ranks()), *received = g_new0(size_t, wh_ranks());
    for (size_t k = 0; k < count; k++) sent[forest->nodes[remote[k].node].rank] += sizeof *remote;
    expect_imports(post, forest, remote, count);
    g_autofree wh_request *asked = wh_all_to_all(remote, sent, received);
    size_t first = 0;
    for (int r = 0; r < wh_ranks(); r++) {
        if (received[r] == 0) continue;
        accept_exports(post, forest, r, asked + first, received[r] / sizeof *asked, export_starts);
        first += received[r] / sizeof *asked;
    }
}

static void make_boards(wh_post *post, const GArray *export_starts) {
    post->board[0] = post->board[1] = WH_TAKE(&post->arena, double, post->size);
    if (post->two_sided) post->board[1] = WH_TAKE(&post->arena, double, post->size);
    for (int parity = 0; parity < 2; parity++) {
        for (guint k = 0; k < post->parcels.arriving->len; k++) {
            g_array_index(post->parcels.arriving, wh_parcel, k).data[parity] =
                (char *)post->board[parity];
        }
        for (guint k = 0; k < export_starts->len; k++) {
            g_array_index(post->parcels.leaving, wh_parcel, k).data[parity] =
                (char *)(post->board[parity] + g_array_index(export_starts, uint32_t, k));
        }
    }
}

/* A counting sort, with a set of counters per list so that the lists can work side by side.
 * Counter 2 b is for bucket b's values, and 2 b + 1 for its whole cells. */
static void count_requests(const wh_post *post, int list, wh_post_directory *directory,
                           void *context, uint32_t *counters) {
    for (size_t k = 0; k < post->requests[list].count; k++) {
        wh_request *request = &post->requests[list].items[k];
        const uint32_t bucket = directory(context, request, list == post->threads);
        request->node = (int)(2 * bucket + (request->population == WH_WHOLE_CELL));
        counters[request->node]++;
    }
}

static void file_requests(wh_post *post, wh_request_list *list, uint32_t *counters) {
    for (const wh_request *request = list->items; request < list->items + list->count; request++) {
        const uint32_t at = counters[request->node]++;
        if (request->population == WH_WHOLE_CELL) {
            post->cells[at] = (wh_cell_move){request->cell, request->slot, request->stride};
        } else {
            post->values[at] =
                (wh_move){wh_place(request->population, request->cell), request->slot};
        }
    }
    list->count = 0;
    if (list->room <= KEPT_REQUESTS) return;
    g_clear_pointer(&list->items, g_free);
    list->room = 0;
}

static uint32_t *lay_out_buckets(wh_post *post, size_t buckets, uint32_t *counters) {
    uint32_t *first = WH_TAKE(&post->arena, uint32_t, buckets + 1), total = 0;
    for (size_t b = 0; b < buckets; b++) {
        first[b] = total;
        for (int list = 0; list <= post->threads; list++) {
            uint32_t *counter = &counters[2 * (list * buckets + b)];
            const uint32_t count = *counter;
            *counter = total;
            total += count;
        }
    }
    first[buckets] = total;
    return first;
}

void wh_post_close(wh_post *post, const wh_forest *forest, size_t buckets,
                   wh_post_directory *directory, void *context) {
    g_autoptr(GArray) export_starts = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    if (wh_ranks() > 1) trade_requests(post, forest, export_starts);
    const int lists = post->threads + 1;
    g_autofree uint32_t *counters = g_new0(uint32_t, 2 * buckets * lists + 2);
#pragma omp parallel for schedule(static, 1)
    for (int list = 0; list < lists; list++) {
        count_requests(post, list, directory, context, counters + 2 * buckets * list);
    }
    post->first_value = lay_out_buckets(post, buckets, counters);
    post->first_cell = lay_out_buckets(post, buckets, counters + 1);
    post->values = WH_TAKE(&post->arena, wh_move, post->first_value[buckets]);
    post->cells = WH_TAKE(&post->arena, wh_cell_move, post->first_cell[buckets]);
#pragma omp parallel for schedule(static, 1)
    for (int list = 0; list < lists; list++) {
        file_requests(post, &post->requests[list], counters + 2 * buckets * list);
    }
    make_boards(post, export_starts);
}

void wh_post_free(wh_post *post) {
    for (int list = 0; post->requests && list <= post->threads; list++) {
        g_free(post->requests[list].items);
    }
    free(post->requests);
    wh_parcels_free(&post->parcels);
    wh_arena_free(&post->arena);
}
