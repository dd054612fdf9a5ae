#include "solver/blocks/layout.h"

#include "solver/blocks/caches.h"

enum { CACHE_LINE = 64, SHORTEST_RUN = 6 };

bool wh_cells_facing(const int size[3], int direction, const int c[3], int low[3], int high[3]) {
    for (int a = 0; a < 3; a++) {
        const int side = wh_offset(direction, a);
        if (side != 0 && side != c[a]) return false;
        low[a] = side > 0 ? size[a] - 1 : side == 0 && c[a] < 0;
        high[a] = side < 0 ? 1 : size[a] - (side == 0 && c[a] > 0);
        if (low[a] >= high[a]) return false;
    }
    return direction != WH_SELF;
}

/* The channels that move towards `direction`. */
static int channels_towards(const wh_model *model, int channels, int direction, int *found) {
    int count = 0;
    for (int k = 0; k < channels && direction != WH_SELF; k++) {
        const int *c = model->flow->c[wh_channel_direction(model, k)];
        bool crosses = true;
        for (int a = 0; a < 3; a++) {
            crosses &= wh_offset(direction, a) == 0 || wh_offset(direction, a) == c[a];
        }
        if (crosses) found[count++] = k;
    }
    return count;
}

size_t wh_letter_values(const wh_model *model, const int size[3], int channels, int direction) {
    int found[WH_MAX_CHANNELS];
    size_t values = channels_towards(model, channels, direction, found);
    for (int a = 0; a < 3; a++) values *= wh_offset(direction, a) ? 1 : size[a];
    return values;
}

typedef struct route_builder {
    const wh_model *model;
    const wh_layout *layout;
    int parity;
    bool sending;
    GArray *legs, *singles, *runs;
} route_builder;

/* The same channel backwards. */
static int reversed(const wh_model *model, int channel) {
    const int population = wh_channel_population(model, channel);
    return channel - population + wh_opposite_population(model, population);
}

/* Letters are ordered by the lower block's z, then y, then channel, then x. Along the axes that
 * they cross they are one cell thick, so they do not depend on either block's size there. */
static size_t letter_position(const int size[3], int direction, const int cell[3], int channel,
                              int channels) {
    int at[3], extent[3];
    for (int a = 0; a < 3; a++) {
        at[a] = wh_offset(direction, a) ? 0 : cell[a];
        extent[a] = wh_offset(direction, a) ? 1 : size[a];
    }
    return (((size_t)at[2] * extent[1] + at[1]) * channels + channel) * extent[0] + at[0];
}

static void add_copy(route_builder *builder, size_t address, size_t position, int length) {
    if (length >= SHORTEST_RUN) {
        const wh_run run = {(uint32_t)address, (uint32_t)position, (uint32_t)length};
        g_array_append_val(builder->runs, run);
        return;
    }
    for (int k = 0; k < length; k++) {
        const wh_single single = {(uint32_t)(address + k), (uint32_t)(position + k)};
        g_array_append_val(builder->singles, single);
    }
}

static void add_row(route_builder *builder, int row, int direction, const int *channels,
                    int channel_count) {
    const wh_model *model = builder->model;
    const wh_layout *layout = builder->layout;
    const int y = row % layout->size[1], z = row / layout->size[1];
    const bool lower = direction > WH_SELF;
    for (int k = 0; k < channel_count; k++) {
        const int leaving = lower ? channels[k] : reversed(model, channels[k]);
        const int *across = model->flow->c[wh_channel_direction(model, leaving)];
        int low[3], high[3];
        if (!wh_cells_facing(layout->size, direction, across, low, high)) continue;
        if (y < low[1] || y >= high[1] || z < low[2] || z >= high[2]) continue;
        int cell[3] = {low[0], y, z};
        const ptrdiff_t array =
            builder->sending ? layout->after[builder->parity][wh_channel_population(model, leaving)]
                             : layout->arriving[builder->parity][reversed(model, leaving)];
        const size_t address = array + wh_cell_index(layout->size, cell);
        for (int a = 0; a < 3 && !lower; a++) cell[a] += across[a];
        add_copy(builder, address, letter_position(layout->size, direction, cell, k, channel_count),
                 high[0] - low[0]);
    }
}

static void add_leg(route_builder *builder, int slab, int direction) {
    const wh_layout *layout = builder->layout;
    int channels[WH_MAX_CHANNELS];
    const int upwards = MAX(direction, WH_NEIGHBOURS - 1 - direction);
    const int count = channels_towards(builder->model, layout->channels, upwards, channels);
    const int slab_rows = (int)(layout->slab_cells / layout->size[0]);
    const int end = MIN((slab + 1) * slab_rows, layout->size[1] * layout->size[2]);
    const size_t copies = builder->singles->len + builder->runs->len;
    for (int row = slab * slab_rows; row < end; row++) {
        add_row(builder, row, direction, channels, count);
    }
    if (builder->singles->len + builder->runs->len == copies) return;
    const wh_leg leg = {direction, builder->singles->len, builder->runs->len};
    g_array_append_val(builder->legs, leg);
}

static wh_route build_route(const wh_model *model, const wh_layout *layout, int parity,
                            bool sending) {
    route_builder builder = {model,
                             layout,
                             parity,
                             sending,
                             g_array_new(FALSE, TRUE, sizeof(wh_leg)),
                             g_array_new(FALSE, FALSE, sizeof(wh_single)),
                             g_array_new(FALSE, FALSE, sizeof(wh_run))};
    wh_route route = {.first_leg = g_new(uint32_t, layout->slabs + 1)};
    g_array_set_size(builder.legs, 1);
    for (int slab = 0; slab < layout->slabs; slab++) {
        route.first_leg[slab] = builder.legs->len;
        for (int d = 0; d < WH_NEIGHBOURS; d++) add_leg(&builder, slab, d);
    }
    route.first_leg[layout->slabs] = builder.legs->len;
    route.legs = (void *)g_array_free(builder.legs, FALSE);
    route.singles = (void *)g_array_free(builder.singles, FALSE);
    route.runs = (void *)g_array_free(builder.runs, FALSE);
    return route;
}

/* Takes room for one array with margins, and returns its address. Each begins on a cache line,
 * and an odd number of lines after the last, so that they do not all compete for one cache set. */
static ptrdiff_t take_array(const wh_layout *layout, ptrdiff_t *used, ptrdiff_t *last,
                            ptrdiff_t below, ptrdiff_t above) {
    const ptrdiff_t line = CACHE_LINE / (ptrdiff_t)layout->value_bytes;
    ptrdiff_t address = (*used + below + line - 1) / line * line;
    if ((address - *last) / line % 2 == 0) address += line;
    *last = address;
    *used = address + (ptrdiff_t)layout->cells + above;
    return address;
}

static void place_arrays(const wh_model *model, wh_layout *layout, int field_axes) {
    ptrdiff_t used = 0, last = 0, array[WH_MAX_POPULATIONS], shift[WH_MAX_POPULATIONS];
    for (int q = 0; q < model->populations; q++) {
        shift[q] = wh_index_offset(layout->size, model->flow->c[wh_channel_direction(model, q)]);
        const ptrdiff_t both = layout->shifts ? 0 : ABS(shift[q]);
        array[q] = take_array(layout, &used, &last, MAX(both, -shift[q]), MAX(both, shift[q]));
    }
    for (int a = 0, k = model->populations; a < field_axes; a++, k++) {
        layout->field[a] = take_array(layout, &used, &last, 0, 0);
        layout->before[0][k] = layout->before[1][k] = layout->field[a];
        layout->after[0][k] = layout->after[1][k] = layout->field[a];
    }
    layout->bytes = (used * layout->value_bytes / CACHE_LINE + 1) * CACHE_LINE;
    for (int q = 0; q < model->populations; q++) {
        const int opposite = wh_opposite_population(model, q);
        layout->before[0][q] = layout->arriving[0][q] = array[q];
        layout->before[1][q] = layout->arriving[1][q] = array[opposite] - shift[q];
        layout->after[0][q] = layout->shifts ? array[opposite] : array[q];
        layout->after[1][q] = array[q] + shift[q];
    }
    if (layout->shifts) return;
    used = last = 0;
    for (int k = 0; k < layout->channels; k++) {
        layout->arriving[0][k] = take_array(layout, &used, &last, 0, 0);
    }
    layout->arriving_bytes = used * layout->value_bytes;
}

static void cut_slabs(const wh_model *model, wh_layout *layout) {
    const size_t row_bytes = layout->size[0] * layout->value_bytes * model->populations;
    const size_t rows = layout->cells / layout->size[0];
    const wh_slabbing best = wh_slabbing_for(layout->size[0]);
    size_t slab_rows = 1;
    while (2 * slab_rows * row_bytes <= best.bytes && slab_rows < rows) slab_rows *= 2;
    if (!layout->shifts || slab_rows > rows) slab_rows = rows;
    layout->slab_cells = slab_rows * layout->size[0];
    layout->slabs = (int)((rows + slab_rows - 1) / slab_rows);
    layout->ahead = layout->slabs > 1 ? best.ahead : 0;
}

wh_layout *wh_layout_new(const wh_model *model, const int size[3], bool shifts, int field_axes) {
    wh_layout *layout = g_new(wh_layout, 1);
    *layout = (wh_layout){
        .size = {size[0], size[1], size[2]},
        .shifts = shifts,
        .channels = model->populations * (shifts ? 1 : 2),
        .cells = wh_cells_in(size),
        .value_bytes = model->precision == WH_SINGLE ? sizeof(float) : sizeof(double),
        .spare = g_ptr_array_new(),
    };
    place_arrays(model, layout, field_axes);
    cut_slabs(model, layout);
    for (int d = 0; d < WH_NEIGHBOURS; d++) {
        layout->letter_values[d] = wh_letter_values(model, size, layout->channels, d);
    }
    for (int parity = 0; parity < (shifts ? 2 : 1); parity++) {
        layout->receive[parity] = build_route(model, layout, parity, false);
        layout->send[parity] =
            shifts ? layout->receive[parity] : build_route(model, layout, parity, true);
    }
    return layout;
}

static void free_route(wh_route *route) {
    g_free(route->first_leg);
    g_free(route->legs);
    g_free(route->singles);
    g_free(route->runs);
}

void wh_layout_free(wh_layout *layout) {
    for (int parity = 0; parity < 2; parity++) {
        free_route(&layout->receive[parity]);
        if (!layout->shifts) free_route(&layout->send[parity]);
    }
    g_ptr_array_unref(layout->spare);
    g_free(layout);
}
