/* All that whorl asks of MPI. Without MPI, or without a launcher, there is one rank and these are
 * trivial. Main thread only. Unless it says otherwise, every rank must make the same calls. */
#pragma once

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** Fails if a launcher started several copies of a build without MPI. */
wh_status wh_comm_start(int *argc, char ***argv, wh_error *err);
void wh_comm_stop(void);

/* Not collective; any thread. */
int wh_rank(void);
int wh_ranks(void);
int wh_ranks_on_this_machine(void);

/** Gives every rank the status and message of the lowest rank that failed, if any did. */
wh_status wh_agree(wh_status status, wh_error *err);

void wh_broadcast(void *data, size_t bytes); /* from rank 0 */
void wh_all_max(double *values, size_t count);
void wh_all_add(int64_t *values, size_t count); /* modulo 2^64 */
/** Bitwise or. Merges, exactly, arrays that are zero wherever another rank has the value. */
void wh_all_merge(void *data, size_t bytes);

/** Every rank's bytes, in rank order. The caller frees the result with g_free(). */
void *wh_all_gather(const void *data, size_t bytes, size_t *total_bytes);

/** Sends send_bytes[r] consecutive bytes to each rank r. Returns what arrived, in rank order, for
 *  the caller to g_free(), and its sizes in received_bytes[]. */
void *wh_all_to_all(const void *data, const size_t *send_bytes, size_t *received_bytes);

/** Messages between neighbours, under way while other work goes on. Not collective. */
typedef struct wh_transfers wh_transfers;
wh_transfers *wh_transfers_new(void);
void wh_transfers_free(wh_transfers *transfers);
void wh_transfers_send(wh_transfers *transfers, int rank, const void *data, size_t bytes);
void wh_transfers_receive(wh_transfers *transfers, int rank, void *data, size_t bytes);
void wh_transfers_progress(wh_transfers *transfers);
void wh_transfers_finish(wh_transfers *transfers);
