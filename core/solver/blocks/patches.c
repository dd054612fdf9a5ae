#include "solver/blocks/patches.h"

#include "solver/blocks/shell.h"

static wh_patches sort(wh_arena *arena, const wh_layout *layout, const wh_move *moves, size_t count,
                       int parities) {
    if (count == 0) return (wh_patches){0};
    const int slabs = layout ? layout->slabs : 1;
    uint32_t *first = WH_TAKE(arena, uint32_t, slabs + 2 + (1 + parities) * count);
    const wh_patches patches = {first, first + slabs + 2, first + slabs + 2 + count, count};
    if (slabs == 1) {
        for (size_t k = 0; k < count; k++) patches.address[k] = moves[k].place;
        for (size_t k = 0; k < count; k++) patches.slots[k] = moves[k].slot;
        first[1] = count;
        return patches;
    }
    const uint32_t slab_cells = layout->slab_cells;
    for (size_t k = 0; k < count; k++) first[wh_place_cell(moves[k].place) / slab_cells + 2]++;
    for (int slab = 2; slab <= slabs; slab++) first[slab + 1] += first[slab];
    for (size_t k = 0; k < count; k++) {
        const uint32_t at = first[wh_place_cell(moves[k].place) / slab_cells + 1]++;
        patches.address[at] = moves[k].place;
        patches.slots[at] = moves[k].slot;
    }
    return patches;
}

wh_patches wh_sort_by_slab(wh_arena *arena, const wh_layout *layout, const wh_move *moves,
                           size_t count) {
    return sort(arena, layout, moves, count, 1);
}

wh_patches wh_leaf_patches(wh_arena *arena, const wh_layout *layout, const wh_move *moves,
                           size_t count, const ptrdiff_t *even, const ptrdiff_t *odd) {
    const wh_patches patches = sort(arena, layout, moves, count, 1 + layout->shifts);
    for (size_t k = 0; k < count; k++) {
        const uint32_t channel = wh_place_channel(patches.address[k]);
        const uint32_t cell = wh_place_cell(patches.address[k]);
        patches.address[k] = even[channel] + cell;
        if (layout->shifts) patches.address[count + k] = odd[channel] + cell;
    }
    return patches;
}

wh_patches wh_patches_from(const wh_home *home, const wh_move *moves, size_t count) {
    const wh_layout *layout = home->block->layout;
    if (!home->ghosts) {
        return wh_leaf_patches(home->arena, layout, moves, count, layout->arriving[0],
                               layout->arriving[1]);
    }
    const size_t stride = home->block->duties.shell->streamed_stride;
    const wh_patches patches = wh_sort_by_slab(home->arena, NULL, moves, count);
    for (size_t k = 0; k < count; k++) {
        const uint32_t place = patches.address[k];
        patches.address[k] = wh_place_channel(place) * stride + wh_place_cell(place);
    }
    return patches;
}
