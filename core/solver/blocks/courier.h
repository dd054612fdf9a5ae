/* Carries parcels between ranks: one message per neighbouring rank and exchange. */
#pragma once

#include "base/comm.h"
#include "solver/blocks/arena.h"

/** When a parcel travels, in terms of its level. */
typedef enum wh_occasion {
    WH_EVERY_STEP,
    WH_WITH_COARSER, /* the steps that the next coarser level begins too */
    WH_BETWEEN,      /* the other steps */
    WH_AFTER_COUPLING,
    WH_OCCASION_COUNT
} wh_occasion;

typedef struct wh_parcel {
    int rank, level;
    wh_occasion occasion;
    char *data[2]; /* by the parity of the level's step */
    size_t bytes;
    const uint32_t *slots; /* on arrival: where each double goes in `data`; NULL: in a row */
} wh_parcel;

/** Two ranks list the parcels between them in the same order. */
typedef struct wh_parcels {
    GArray *leaving, *arriving;
} wh_parcels;

typedef struct wh_exchange {
    int coarsest;  /* the levels from this one on are stepping */
    bool coupling; /* after the coupling, not after the sweep */
    const int *parity;
} wh_exchange;

typedef struct wh_courier wh_courier;

void wh_parcels_clear(wh_parcels *parcels); /* also readies a {0} */
void wh_parcels_free(wh_parcels *parcels);

wh_courier *wh_courier_new(void);
void wh_courier_free(wh_courier *courier);

/** Every exchange looks through these, which must outlive the courier. */
void wh_courier_serve(wh_courier *courier, const wh_parcels *parcels);

/* Main thread only. */
void wh_courier_begin(wh_courier *courier, const wh_exchange *exchange);
void wh_courier_progress(wh_courier *courier);
void wh_courier_end(wh_courier *courier, const wh_exchange *exchange);
