/* The one rank of a build without MPI. */
#include "base/comm.h"

#include <glib.h>

// NOLINTNEXTLINE(readability-non-const-parameter): MPI_Init may change the arguments
wh_status wh_comm_start(G_GNUC_UNUSED int *argc, G_GNUC_UNUSED char ***argv, wh_error *err) {
    const char *size = g_getenv("OMPI_COMM_WORLD_SIZE");
    if (!size) size = g_getenv("PMI_SIZE");
    if (size && g_ascii_strtoll(size, NULL, 10) > 1) {
        return wh_fail(err, WH_FAILED,
                       "started on %s ranks, but built without MPI; install Open MPI and rebuild",
                       size);
    }
    return WH_OK;
}

void wh_comm_stop(void) {}
int wh_rank(void) { return 0; }
int wh_ranks(void) { return 1; }
int wh_ranks_on_this_machine(void) { return 1; }
wh_status wh_agree(wh_status status, G_GNUC_UNUSED wh_error *err) { return status; }
void wh_broadcast(G_GNUC_UNUSED void *data, G_GNUC_UNUSED size_t bytes) {}
void wh_all_max(G_GNUC_UNUSED double *values, G_GNUC_UNUSED size_t count) {}
void wh_all_add(G_GNUC_UNUSED int64_t *values, G_GNUC_UNUSED size_t count) {}
void wh_all_merge(G_GNUC_UNUSED void *data, G_GNUC_UNUSED size_t bytes) {}

void *wh_all_gather(const void *data, size_t bytes, size_t *total_bytes) {
    *total_bytes = bytes;
    return g_memdup2(data, bytes);
}

void *wh_all_to_all(const void *data, const size_t *send_bytes, size_t *received_bytes) {
    return wh_all_gather(data, send_bytes[0], received_bytes);
}

wh_transfers *wh_transfers_new(void) { return NULL; }
void wh_transfers_free(G_GNUC_UNUSED wh_transfers *transfers) {}
void wh_transfers_progress(G_GNUC_UNUSED wh_transfers *transfers) {}
void wh_transfers_finish(G_GNUC_UNUSED wh_transfers *transfers) {}

void wh_transfers_send(G_GNUC_UNUSED wh_transfers *transfers, G_GNUC_UNUSED int rank,
                       G_GNUC_UNUSED const void *data, G_GNUC_UNUSED size_t bytes) {
    g_assert_not_reached();
}

void wh_transfers_receive(G_GNUC_UNUSED wh_transfers *transfers, G_GNUC_UNUSED int rank,
                          G_GNUC_UNUSED void *data, G_GNUC_UNUSED size_t bytes) {
    g_assert_not_reached();
}
