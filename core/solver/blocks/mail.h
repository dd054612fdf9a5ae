/* Room for the letters between leaves of one level. */
#pragma once

#include "solver/blocks/state.h"

/** Sets every block's inboxes and outboxes, and the parcels of letters for other ranks. */
void wh_mail_plan(wh_blocks *solver);
