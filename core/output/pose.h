/* Between where a body was given, and where it is now. */
#pragma once

#include "solver/engine.h"

static inline void wh_pose_turn(const wh_pose *pose, const double given[3], double now[3]) {
    for (int a = 0; a < 3; a++) {
        now[a] = 0;
        for (int b = 0; b < 3; b++) now[a] += pose->rotation[a][b] * given[b];
    }
}

static inline void wh_pose_apply(const wh_pose *pose, const double given[3], double now[3]) {
    double arm[3];
    for (int a = 0; a < 3; a++) arm[a] = given[a] - pose->center[a];
    wh_pose_turn(pose, arm, now);
    for (int a = 0; a < 3; a++) now[a] += pose->center[a] + pose->displacement[a];
}

static inline void wh_pose_undo(const wh_pose *pose, const double now[3], double given[3]) {
    for (int a = 0; a < 3; a++) {
        given[a] = pose->center[a];
        for (int b = 0; b < 3; b++)
            given[a] += pose->rotation[b][a] * (now[b] - pose->center[b] - pose->displacement[b]);
    }
}
