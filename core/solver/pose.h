/* Between where a body was given, and where it is now. */
#pragma once

#include "geometry/shape.h"

#include <math.h>

/** Where a body is: its point p is now at center + displacement + rotation (p - center). */
typedef struct wh_pose {
    double center[3], displacement[3], rotation[3][3];
    /* A travelling body crosses periodic sides, so it has images this far apart; zero if none. */
    double period[3];
    double middle[3]; /* of the body, now: each point of the domain sees the nearest image */
} wh_pose;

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

/** The number of periods that take a coordinate to within half of one from the body's middle. */
static inline double wh_pose_laps(const wh_pose *pose, int axis, double coordinate) {
    const double apart = pose->middle[axis] - coordinate, period = pose->period[axis];
    return period == 0 || fabs(apart) < period / 2 ? 0 : round(apart / period);
}

/** What those periods add to a point. */
static inline void wh_pose_shift(const wh_pose *pose, const double point[3], double shift[3]) {
    for (int a = 0; a < 3; a++) shift[a] = wh_pose_laps(pose, a, point[a]) * pose->period[a];
}

/** Some images, by their laps along each axis. */
typedef struct wh_images {
    double first[3];
    int count[3];
} wh_images;

/** Those that the points within `distance` of a box see. */
static inline wh_images wh_pose_images(const wh_pose *pose, const wh_box *box, double distance) {
    wh_images seen;
    for (int a = 0; a < 3; a++) {
        const double reach = distance < pose->period[a] ? distance : pose->period[a];
        seen.first[a] = wh_pose_laps(pose, a, box->max[a] + reach);
        seen.count[a] = (int)(wh_pose_laps(pose, a, box->min[a] - reach) - seen.first[a]) + 1;
    }
    return seen;
}
