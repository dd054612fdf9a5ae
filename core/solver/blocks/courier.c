#include "solver/blocks/courier.h"

#include <string.h>

typedef struct message {
    wh_buffer buffer;
    size_t bytes, done;
} message;

struct wh_courier {
    GPtrArray *customers;
    message *leaving, *arriving; /* per rank */
    wh_transfers *transfers;
};

void wh_parcels_clear(wh_parcels *parcels) {
    wh_parcels_free(parcels);
    parcels->leaving = g_array_new(FALSE, FALSE, sizeof(wh_parcel));
    parcels->arriving = g_array_new(FALSE, FALSE, sizeof(wh_parcel));
}

void wh_parcels_free(wh_parcels *parcels) {
    g_clear_pointer(&parcels->leaving, g_array_unref);
    g_clear_pointer(&parcels->arriving, g_array_unref);
}

wh_courier *wh_courier_new(void) {
    wh_courier *courier = g_new(wh_courier, 1);
    *courier = (wh_courier){g_ptr_array_new(), g_new0(message, wh_ranks()),
                            g_new0(message, wh_ranks()), wh_transfers_new()};
    return courier;
}

void wh_courier_free(wh_courier *courier) {
    if (!courier) return;
    for (int r = 0; r < wh_ranks(); r++) {
        wh_buffer_free(&courier->leaving[r].buffer);
        wh_buffer_free(&courier->arriving[r].buffer);
    }
    wh_transfers_free(courier->transfers);
    g_ptr_array_unref(courier->customers);
    g_free(courier->leaving);
    g_free(courier->arriving);
    g_free(courier);
}

void wh_courier_serve(wh_courier *courier, const wh_parcels *parcels) {
    g_ptr_array_add(courier->customers, (void *)parcels);
}

static bool is_due(const wh_parcel *parcel, const wh_exchange *exchange) {
    if (exchange->coupling != (parcel->occasion == WH_AFTER_COUPLING)) return false;
    switch (parcel->occasion) {
    case WH_EVERY_STEP: return parcel->level >= exchange->coarsest;
    case WH_BETWEEN: return parcel->level == exchange->coarsest;
    default: return parcel->level > exchange->coarsest;
    }
}

typedef void parcel_action(const wh_parcel *parcel, char *data, message *in);

static void each_due(wh_courier *courier, const wh_exchange *exchange, message *messages,
                     parcel_action *action) {
    for (guint c = 0; c < courier->customers->len; c++) {
        const wh_parcels *parcels = courier->customers->pdata[c];
        const GArray *list = messages == courier->leaving ? parcels->leaving : parcels->arriving;
        for (guint k = 0; list && k < list->len; k++) {
            const wh_parcel *parcel = &g_array_index(list, wh_parcel, k);
            if (!is_due(parcel, exchange)) continue;
            action(parcel, parcel->data[exchange->parity[parcel->level]], &messages[parcel->rank]);
        }
    }
}

static void weigh(const wh_parcel *parcel, G_GNUC_UNUSED char *data, message *in) {
    in->bytes += parcel->bytes;
}

static void pack(const wh_parcel *parcel, char *data, message *in) {
    memcpy((char *)wh_buffer_get(&in->buffer, in->bytes) + in->done, data, parcel->bytes);
    in->done += parcel->bytes;
}

static void unpack(const wh_parcel *parcel, char *data, message *in) {
    const char *from = (char *)in->buffer.data + in->done;
    in->done += parcel->bytes;
    if (!parcel->slots) {
        memcpy(data, from, parcel->bytes);
        return;
    }
    for (size_t k = 0; k < parcel->bytes / sizeof(double); k++) {
        memcpy(data + parcel->slots[k] * sizeof(double), from + k * sizeof(double), sizeof(double));
    }
}

void wh_courier_begin(wh_courier *courier, const wh_exchange *exchange) {
    for (int r = 0; r < wh_ranks(); r++) {
        courier->leaving[r].bytes = courier->leaving[r].done = 0;
        courier->arriving[r].bytes = courier->arriving[r].done = 0;
    }
    each_due(courier, exchange, courier->arriving, weigh);
    each_due(courier, exchange, courier->leaving, weigh);
    each_due(courier, exchange, courier->leaving, pack);
    for (int r = 0; r < wh_ranks(); r++) {
        message *in = &courier->arriving[r];
        const message *out = &courier->leaving[r];
        if (in->bytes) {
            void *room = wh_buffer_get(&in->buffer, in->bytes);
            wh_transfers_receive(courier->transfers, r, room, in->bytes);
        }
        if (out->bytes) wh_transfers_send(courier->transfers, r, out->buffer.data, out->bytes);
    }
}

void wh_courier_progress(wh_courier *courier) { wh_transfers_progress(courier->transfers); }

void wh_courier_end(wh_courier *courier, const wh_exchange *exchange) {
    wh_transfers_finish(courier->transfers);
    each_due(courier, exchange, courier->arriving, unpack);
}
