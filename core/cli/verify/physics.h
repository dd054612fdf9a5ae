/* What the equations demand of a collision, cell by cell. */
#pragma once

#include "cli/verify/batch.h"

/** Near a random equilibrium, as a resolved flow is. */
wh_test_cell wh_random_cell(wh_audit *audit, const wh_model *model);

/** For a collider in double precision, with its relaxation set. */
void wh_audit_physics(wh_audit *audit, const wh_collider *collider);
