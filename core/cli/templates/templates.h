/* The files of this folder, which the build puts into the program. */
#pragma once

typedef struct wh_template {
    const char *name, *text;
} wh_template;

extern const wh_template wh_templates[];
