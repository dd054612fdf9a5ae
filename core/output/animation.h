/* An animated PNG that grows in place, and can be viewed while it does. Not collective. */
#pragma once

#include "base/error.h"
#include "output/canvas.h"

/** To begin, set `path`; to go on after a restart, `frames` too. */
typedef struct wh_animation {
    const char *path;
    uint32_t frames;
    uint64_t end; /* where the closing chunk lies; zero until the first append */
} wh_animation;

/** Adds a frame. The first call drops whatever the file holds beyond `frames`. A full disk leaves
 *  the earlier frames whole. */
wh_status wh_animation_append(wh_animation *animation, const wh_canvas *frame, wh_error *err);

/** Waits until the frames so far are on the disk. */
void wh_animation_sync(const wh_animation *animation);
