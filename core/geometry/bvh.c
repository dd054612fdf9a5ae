/* Built from the top, by halving each node's items along the axis on which they spread most. */
#include "geometry/bvh.h"

#include <glib.h>

enum { LEAF_ITEMS = 4, THREADED_ITEMS = 20000 };

typedef struct entry {
    float center[3]; /* only steers the splits, so its rounding does no harm */
    uint32_t item;
} entry;

static entry entry_for(wh_box box, size_t item, vec origin) {
    const wh_box anchor = box_at(origin), finite = box_ended(box, &anchor);
    const vec center = vec_sub(box_middle(&finite), origin);
    entry made = {.item = (uint32_t)item};
    for (int a = 0; a < 3; a++) made.center[a] = (float)clamped(center.at[a], -1e37, 1e37);
    return made;
}

static int widest_axis(const entry *entries, size_t count) {
    wh_box spread = box_empty();
    for (size_t i = 0; i < count; i++) {
        const float *center = entries[i].center;
        spread = box_with(spread, vec_of(center[0], center[1], center[2]));
    }
    return box_widest_axis(&spread);
}

/* Hoare's selection: afterwards no entry before `split` lies beyond one from `split` on. */
static void partition(entry *entries, ptrdiff_t count, ptrdiff_t split, int axis) {
    uint64_t random = 1;
    for (ptrdiff_t low = 0, high = count - 1; low < high;) {
        random = random * 6364136223846793005U + 1442695040888963407U;
        const float pivot = entries[low + (ptrdiff_t)(random >> 33) % (high - low)].center[axis];
        ptrdiff_t i = low, j = high;
        while (i <= j) {
            while (entries[i].center[axis] < pivot) i++;
            while (entries[j].center[axis] > pivot) j--;
            if (i > j) break;
            const entry swapped = entries[i];
            entries[i++] = entries[j];
            entries[j--] = swapped;
        }
        if (split >= i) {
            low = i;
        } else if (split <= j) {
            high = j;
        } else {
            return;
        }
    }
}

static void sort_entries(entry *entries, size_t count, int depth) {
    for (int level = 0; level < depth; level++) {
#pragma omp parallel for if (count > THREADED_ITEMS)
        for (size_t k = 0; k < (size_t)1 << level; k++) {
            const size_t first = k * count >> level, size = ((k + 1) * count >> level) - first;
            const size_t split = ((2 * k + 1) * count >> (level + 1)) - first;
            partition(entries + first, (ptrdiff_t)size, (ptrdiff_t)split,
                      widest_axis(entries + first, size));
        }
    }
}

wh_bvh wh_bvh_build(size_t item_count, wh_item_box *item_box, const void *context) {
    wh_bvh bvh = {.item_count = item_count, .items = g_new(uint32_t, item_count)};
    while ((size_t)LEAF_ITEMS << bvh.depth < item_count) bvh.depth++;
    const size_t leaves = (size_t)1 << bvh.depth;
    bvh.nodes = g_new(wh_box, 2 * leaves);

    const wh_box zero = box_at(vec_of(0, 0, 0));
    const wh_box first = item_count ? box_ended(item_box(context, 0), &zero) : zero;
    entry *entries = g_new(entry, item_count);
#pragma omp parallel for if (item_count > THREADED_ITEMS)
    for (size_t i = 0; i < item_count; i++) {
        entries[i] = entry_for(item_box(context, i), i, box_middle(&first));
    }
    sort_entries(entries, item_count, bvh.depth);

#pragma omp parallel for if (item_count > THREADED_ITEMS)
    for (size_t k = 0; k < leaves; k++) {
        wh_box box = box_empty();
        for (size_t i = k * item_count / leaves; i < (k + 1) * item_count / leaves; i++) {
            bvh.items[i] = entries[i].item;
            box = box_hull(box, item_box(context, entries[i].item));
        }
        bvh.nodes[leaves + k] = box;
    }
    for (size_t k = leaves - 1; k > 0; k--) {
        bvh.nodes[k] = box_hull(bvh.nodes[2 * k], bvh.nodes[2 * k + 1]);
    }
    g_free(entries);
    return bvh;
}

void wh_bvh_free(wh_bvh *bvh) {
    g_free(bvh->nodes);
    g_free(bvh->items);
}
