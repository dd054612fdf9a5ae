#include "solver/blocks/patches.h"

#include "solver/blocks/shell.h"

static wh_patches sort(const wh_home *home, const wh_move *moves, size_t count, int parities) {
    if (count == 0) return (wh_patches){0};
    const wh_layout *layout = home->block->layout;
    const int slabs = home->ghosts ? 1 : layout->slabs;
    const uint32_t slab_cells = home->ghosts ? UINT32_MAX : layout->slab_cells;
    uint32_t *first = WH_TAKE(home->arena, uint32_t, slabs + 2 + (1 + parities) * count);
    const wh_patches patches = {first, first + slabs + 2, first + slabs + 2 + count, count};
    for (size_t k = 0; k < count; k++) first[wh_place_cell(moves[k].place) / slab_cells + 2]++;
    for (int slab = 2; slab <= slabs; slab++) first[slab + 1] += first[slab];
    for (size_t k = 0; k < count; k++) {
        const uint32_t at = first[wh_place_cell(moves[k].place) / slab_cells + 1]++;
        patches.address[at] = moves[k].place;
        patches.slots[at] = moves[k].slot;
    }
    return patches;
}

wh_patches wh_sort_by_slab(const wh_home *home, const wh_move *moves, size_t count) {
    return sort(home, moves, count, 1);
}

wh_patches wh_patches_from(const wh_home *home, const wh_move *moves, size_t count) {
    const wh_layout *layout = home->block->layout;
    const int parities = 1 + (layout->shifts && !home->ghosts);
    const wh_patches patches = sort(home, moves, count, parities);
    for (size_t k = 0; k < count; k++) {
        const uint32_t channel = wh_place_channel(patches.address[k]);
        const uint32_t cell = wh_place_cell(patches.address[k]);
        for (int parity = 0; parity < parities; parity++) {
            const size_t array = home->ghosts ? channel * home->block->duties.shell->streamed_stride
                                              : (size_t)layout->arriving[parity][channel];
            patches.address[parity * count + k] = array + cell;
        }
    }
    return patches;
}
