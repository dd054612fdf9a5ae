/* Bodies that turn and travel. Those whose surface changes place stay on the finest level. */
#pragma once

#include "solver/blocks/state.h"

void wh_find_travelling_bodies(wh_blocks *solver);

/** Poses the bodies at the present tick. */
void wh_motion_start(wh_blocks *solver);

/** Main thread. */
wh_pose wh_pose_at(wh_blocks *solver, size_t boundary, double time);

/** From the body's centre to a point on it, which may lie across periodic sides. */
static inline void wh_body_arm(const wh_blocks *solver, size_t boundary, const double point[3],
                               double arm[3]) {
    const wh_pose *pose = &solver->bodies[boundary].pose;
    wh_pose_shift(pose, point, arm);
    for (int a = 0; a < 3; a++) arm[a] += point[a] - pose->center[a] - pose->displacement[a];
}

void wh_body_velocity(const wh_blocks *solver, size_t boundary, const double point[3],
                      double velocity[3]);

/** After a finest step: moves the bodies, refills the cells that they left, and plans their links
 *  anew. Collective. */
void wh_motion_step(wh_blocks *solver);
