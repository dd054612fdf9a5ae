/* The verification of one plugin: what the checks share, and what they have found. */
#pragma once

#include "case/plugin_file.h"

#include <glib.h>

typedef struct wh_audit {
    const wh_plugin_file *file;
    GRand *random;
    GArray *findings;
    GString *remarks;
    char *setting; /* what is being tried, for the report */
    int cases;     /* that were not refused */
} wh_audit;

wh_audit *wh_audit_new(const wh_plugin_file *file);
void wh_audit_free(wh_audit *audit);

/** Describes the setting of the checks that follow. */
G_GNUC_PRINTF(2, 3) void wh_audit_setting(wh_audit *audit, const char *format, ...);

/** Records one comparison. `claim` is a static phrase, under which only the worst is reported.
 *  NaN fails. */
void wh_expect_small(wh_audit *audit, const char *claim, double error, double limit);
void wh_expect(wh_audit *audit, const char *claim, bool holds);

/** Adds a line that is neither a pass nor a failure, unless the report has it already. */
G_GNUC_PRINTF(2, 3) void wh_remark(wh_audit *audit, const char *format, ...);

int wh_audit_failures(const wh_audit *audit);
void wh_audit_report(const wh_audit *audit);

/** Uniform in [-size, size), and the same in every run. */
double wh_audit_noise(wh_audit *audit, double size);

/** Millions of items per second, from the fastest of several calls of `work`. */
double wh_best_rate(void (*work)(void *context), void *context, double items);

/** The plugin, configured for a model. Stays where it is while open. */
typedef struct wh_subject {
    const wh_plugin *plugin;
    wh_model model;
    void *config;
} wh_subject;

/** False, with a remark, if the plugin refuses the model. Then there is nothing to close. */
bool wh_subject_open(wh_subject *subject, wh_audit *audit, wh_model model);
void wh_subject_close(wh_subject *subject);

/** Incompressible, in double precision and on the plain instruction set. */
wh_model wh_plain_model(const wh_lattice *flow, bool heat);

/* The checks that call a plugin directly. */
void wh_audit_collision(wh_audit *audit);
void wh_audit_indicator(wh_audit *audit);

/** The checks that run cases, for any role. */
void wh_audit_in_cases(wh_audit *audit);
