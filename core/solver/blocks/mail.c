#include "solver/blocks/mail.h"

/* A letter between two ranks, as both of them name it. */
typedef struct foreign_letter {
    int rank, level, receiver, direction;
    size_t bytes;
    ptrdiff_t *box;
} foreign_letter;

static int compare_letters(const void *left, const void *right) {
    const foreign_letter *a = left, *b = right;
    if (a->rank != b->rank) return a->rank - b->rank;
    /* Nodes are numbered level by level. */
    return a->receiver != b->receiver ? a->receiver - b->receiver : a->direction - b->direction;
}

/* Lays the letters out in parcels, from `used` bytes into the mail, and notes where each begins. */
static size_t bundle(GArray *letters, size_t used, GArray *parcels, GArray *offsets) {
    g_array_sort(letters, compare_letters);
    for (guint k = 0; k < letters->len; k++) {
        const foreign_letter *letter = &g_array_index(letters, foreign_letter, k);
        if (k == 0 || letter->rank != letter[-1].rank || letter->level != letter[-1].level) {
            const wh_parcel parcel = {.rank = letter->rank, .level = letter->level};
            g_array_append_val(parcels, parcel);
            g_array_append_val(offsets, used);
        }
        g_array_index(parcels, wh_parcel, parcels->len - 1).bytes += letter->bytes;
        *letter->box = (ptrdiff_t)used;
        used += letter->bytes;
    }
    return used;
}

static size_t plan_block(const wh_blocks *solver, wh_block *block, size_t used, GArray *arriving,
                         GArray *leaving) {
    const wh_node *node = wh_node_of(solver, block);
    WH_EACH_NEIGHBOUR (d, solver->forest) {
        const int index = node->neighbour[d], back = WH_NEIGHBOURS - 1 - d;
        const size_t bytes = block->layout->letter_values[d] * block->layout->value_bytes;
        if (bytes == 0 || index < 0 || !wh_is_stored(&solver->forest->nodes[index])) {
            block->inbox[d] = block->outbox[d] = -1;
        } else if (solver->block_at[index]) {
            if (d < WH_SELF) continue;
            block->outbox[d] = solver->block_at[index]->outbox[back] = (ptrdiff_t)used;
            used += bytes;
        } else {
            const int rank = solver->forest->nodes[index].rank;
            const foreign_letter in = {rank, node->level, block->node, d, bytes, &block->inbox[d]};
            const foreign_letter out = {rank, node->level, index, back, bytes, &block->outbox[d]};
            g_array_append_val(arriving, in);
            g_array_append_val(leaving, out);
            block->duties.exports = true;
        }
    }
    return used;
}

/* Two blocks on one rank swap two letters: each writes its answer over the one that it has just
 * read, and has in its cache. Letters between ranks are written on one side and read on the other.
 */
static void choose_sides(const wh_blocks *solver, wh_block *block) {
    const int *neighbour = wh_node_of(solver, block)->neighbour;
    WH_EACH_NEIGHBOUR (d, solver->forest) {
        if (block->outbox[d] < 0) continue;
        if (!solver->block_at[neighbour[d]]) {
            block->inbox[d] ^= solver->mail_side;
            continue;
        }
        if (d < WH_SELF) block->outbox[d] ^= solver->mail_side;
        block->inbox[d] = block->outbox[d];
    }
}

static void address(const wh_blocks *solver, GArray *parcels, const GArray *offsets) {
    for (guint k = 0; k < parcels->len; k++) {
        for (int parity = 0; parity < 2; parity++) {
            g_array_index(parcels, wh_parcel, k).data[parity] =
                solver->mail + parity * solver->mail_side + g_array_index(offsets, size_t, k);
        }
    }
}

void wh_mail_plan(wh_blocks *solver) {
    g_autoptr(GArray) arriving = g_array_new(FALSE, FALSE, sizeof(foreign_letter));
    g_autoptr(GArray) leaving = g_array_new(FALSE, FALSE, sizeof(foreign_letter));
    g_autoptr(GArray) arriving_at = g_array_new(FALSE, FALSE, sizeof(size_t));
    g_autoptr(GArray) leaving_at = g_array_new(FALSE, FALSE, sizeof(size_t));
    size_t used = 0;
    for (int b = 0; b < solver->block_count; b++) {
        used = plan_block(solver, solver->blocks[b], used, arriving, leaving);
    }
    wh_parcels *parcels = &solver->mail_parcels;
    wh_parcels_clear(parcels);
    used = bundle(arriving, used, parcels->arriving, arriving_at);
    used = bundle(leaving, used, parcels->leaving, leaving_at);
    solver->mail_side = (ptrdiff_t)1 << g_bit_storage(used | 63);
    solver->mail = wh_buffer_get(&solver->mail_memory, solver->mail_side + used);
    for (int b = 0; b < solver->block_count; b++) choose_sides(solver, solver->blocks[b]);
    address(solver, parcels->arriving, arriving_at);
    address(solver, parcels->leaving, leaving_at);
}
