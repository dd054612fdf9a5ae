/* Orders between ranks. */
#pragma once

#include "solver/blocks/state.h"

/** Sends the post's orders for other ranks there, takes on theirs, and lists the parcels. Returns
 *  the first slot of each parcel that leaves. Collective. */
GArray *wh_trade_orders(const wh_blocks *solver, wh_post *post);

/** Points the parcels to the boards, once those are made. */
void wh_address_parcels(wh_post *post, const GArray *export_slots);
