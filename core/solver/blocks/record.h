/* What the block engine stores, as little-endian 64-bit integers and IEEE numbers. These layouts
 * are version 1 of the checkpoint format, and never change. */
#pragma once

#include "solver/blocks/state.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "checkpoints are written as in memory");

typedef struct wh_level_record {
    double length, time, tau, tau_heat; /* the lattice's units, and its relaxation times */
} wh_level_record;

/** "blocks". */
typedef struct wh_state_record {
    int64_t dimension, flow_q, heat_q, heat_rests, equilibrium_kind, value_bytes, has_means;
    int64_t levels, coarse_cells[3], periodic[3], block[3];
    double origin[3], coarse_cell;
    double density, reference_pressure, reference_temperature;
    int64_t tick, first_step, samples_in_mean;
    double first_time;
    wh_level_record level[16];
} wh_state_record;

/** "blocks/bodies" has one of these per boundary; "blocks/forest" a byte per node, in the forest's
 *  order, that is 1 if it has children. */
typedef struct wh_body_record {
    double force[3], torque[3], center[3], heat_flow, area, outflow_speed;
} wh_body_record;

/** A leaf's record begins with a hash of which cells fixed bodies fill. Then come its populations
 *  before the collision, one array after another, and then any time averages as doubles. */
typedef uint64_t wh_leaf_header;

enum { WH_RECORD_NAME = 64 };

void wh_leaf_record_name(const wh_node *node, char name[WH_RECORD_NAME]);
wh_leaf_header wh_hash_of_solids(const wh_blocks *solver, const wh_block *block);
wh_state_record wh_describe_state(const wh_blocks *solver);
