#include "base/comm.h"

#include <glib.h>
#include <mpi.h>
#include <string.h>

/* MPI counts are ints, so long messages go in pieces. */
static const size_t piece_bytes = (size_t)1 << 30;

static bool started;
static int rank = 0, ranks = 1, local_ranks = 1;

struct wh_transfers {
    GArray *requests;
};

/* MPI_Init costs a lone process 0.4 s, so it waits for a sign of a launcher. */
static bool launched(void) {
    return g_getenv("OMPI_COMM_WORLD_SIZE") || g_getenv("PMI_SIZE") || g_getenv("PMIX_RANK");
}

wh_status wh_comm_start(int *argc, char ***argv, wh_error *err) {
    if (!launched()) return WH_OK;
    int provided = 0;
    if (MPI_Init_thread(argc, argv, MPI_THREAD_FUNNELED, &provided) != MPI_SUCCESS) {
        return wh_fail(err, WH_FAILED, "MPI did not start; check the launcher's messages above");
    }
    started = true;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &local_ranks);
    MPI_Comm_free(&machine);
    return WH_OK;
}

void wh_comm_stop(void) {
    if (started) MPI_Finalize();
    started = false;
}

int wh_rank(void) { return rank; }
int wh_ranks(void) { return ranks; }
int wh_ranks_on_this_machine(void) { return local_ranks; }

wh_status wh_agree(wh_status status, wh_error *err) {
    if (ranks == 1) return status;
    int first = status == WH_OK ? ranks : rank;
    MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (first == ranks) return WH_OK;
    err->status = status;
    MPI_Bcast(err, sizeof *err, MPI_BYTE, first, MPI_COMM_WORLD);
    return err->status;
}

static void broadcast_from(int root, void *data, size_t bytes) {
    for (size_t done = 0; ranks > 1 && done < bytes; done += piece_bytes) {
        MPI_Bcast((char *)data + done, (int)MIN(piece_bytes, bytes - done), MPI_BYTE, root,
                  MPI_COMM_WORLD);
    }
}

void wh_broadcast(void *data, size_t bytes) { broadcast_from(0, data, bytes); }

static void reduce(void *data, size_t count, size_t size, MPI_Datatype type, MPI_Op operation) {
    const size_t piece = piece_bytes / size;
    for (size_t done = 0; ranks > 1 && done < count; done += piece) {
        MPI_Allreduce(MPI_IN_PLACE, (char *)data + done * size, (int)MIN(piece, count - done), type,
                      operation, MPI_COMM_WORLD);
    }
}

void wh_all_max(double *values, size_t count) {
    reduce(values, count, sizeof *values, MPI_DOUBLE, MPI_MAX);
}

void wh_all_add(int64_t *values, size_t count) {
    reduce(values, count, sizeof *values, MPI_UINT64_T, MPI_SUM);
}

void wh_all_merge(void *data, size_t bytes) { reduce(data, bytes, 1, MPI_BYTE, MPI_BOR); }

void *wh_all_gather(const void *data, size_t bytes, size_t *total_bytes) {
    g_autofree int64_t *sizes = g_new0(int64_t, ranks);
    sizes[rank] = (int64_t)bytes;
    wh_all_add(sizes, ranks);
    size_t total = 0, mine = 0;
    for (int r = 0; r < ranks; r++) {
        if (r == rank) mine = total;
        total += sizes[r];
    }
    char *all = g_malloc0(total);
    if (bytes) memcpy(all + mine, data, bytes);
    wh_all_merge(all, total);
    *total_bytes = total;
    return all;
}

void *wh_all_to_all(const void *data, const size_t *send_bytes, size_t *received_bytes) {
    if (ranks == 1) return wh_all_gather(data, send_bytes[0], received_bytes);
    MPI_Alltoall(send_bytes, sizeof(size_t), MPI_BYTE, received_bytes, sizeof(size_t), MPI_BYTE,
                 MPI_COMM_WORLD);
    size_t total = 0;
    for (int r = 0; r < ranks; r++) total += received_bytes[r];
    char *received = g_malloc(total);
    wh_transfers *transfers = wh_transfers_new();
    size_t in = 0, out = 0;
    for (int r = 0; r < ranks; r++) {
        if (received_bytes[r]) wh_transfers_receive(transfers, r, received + in, received_bytes[r]);
        if (send_bytes[r]) wh_transfers_send(transfers, r, (const char *)data + out, send_bytes[r]);
        in += received_bytes[r];
        out += send_bytes[r];
    }
    wh_transfers_finish(transfers);
    wh_transfers_free(transfers);
    return received;
}

wh_transfers *wh_transfers_new(void) {
    wh_transfers *transfers = g_new(wh_transfers, 1);
    transfers->requests = g_array_new(FALSE, FALSE, sizeof(MPI_Request));
    return transfers;
}

void wh_transfers_free(wh_transfers *transfers) {
    if (!transfers) return;
    g_array_unref(transfers->requests);
    g_free(transfers);
}

static MPI_Request *next_request(wh_transfers *transfers) {
    g_array_set_size(transfers->requests, transfers->requests->len + 1);
    return &g_array_index(transfers->requests, MPI_Request, transfers->requests->len - 1);
}

/* Messages between two ranks never overtake each other, so one tag serves all. */
void wh_transfers_send(wh_transfers *transfers, int to, const void *data, size_t bytes) {
    for (size_t done = 0; done < bytes; done += piece_bytes) {
        MPI_Isend((const char *)data + done, (int)MIN(piece_bytes, bytes - done), MPI_BYTE, to, 0,
                  MPI_COMM_WORLD, next_request(transfers));
    }
}

void wh_transfers_receive(wh_transfers *transfers, int from, void *data, size_t bytes) {
    for (size_t done = 0; done < bytes; done += piece_bytes) {
        MPI_Irecv((char *)data + done, (int)MIN(piece_bytes, bytes - done), MPI_BYTE, from, 0,
                  MPI_COMM_WORLD, next_request(transfers));
    }
}

void wh_transfers_progress(wh_transfers *transfers) {
    if (transfers->requests->len == 0) return;
    int done = 0;
    MPI_Testall((int)transfers->requests->len, &g_array_index(transfers->requests, MPI_Request, 0),
                &done, MPI_STATUSES_IGNORE);
    if (done) g_array_set_size(transfers->requests, 0);
}

void wh_transfers_finish(wh_transfers *transfers) {
    if (transfers->requests->len == 0) return;
    MPI_Waitall((int)transfers->requests->len, &g_array_index(transfers->requests, MPI_Request, 0),
                MPI_STATUSES_IGNORE);
    g_array_set_size(transfers->requests, 0);
}
