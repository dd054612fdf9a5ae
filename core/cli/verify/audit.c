#include "cli/verify/audit.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct finding {
    const char *claim;
    char *setting; /* of the worst comparison */
    double error, limit;
} finding;

wh_audit *wh_audit_new(const wh_plugin_file *file) {
    wh_audit *audit = g_new0(wh_audit, 1);
    audit->file = file;
    audit->random = g_rand_new_with_seed(1);
    audit->findings = g_array_new(FALSE, FALSE, sizeof(finding));
    audit->remarks = g_string_new(NULL);
    audit->setting = g_strdup("");
    return audit;
}

void wh_audit_free(wh_audit *audit) {
    for (guint i = 0; i < audit->findings->len; i++) {
        g_free(g_array_index(audit->findings, finding, i).setting);
    }
    g_array_unref(audit->findings);
    g_string_free(audit->remarks, TRUE);
    g_rand_free(audit->random);
    g_free(audit->setting);
    g_free(audit);
}

void wh_audit_setting(wh_audit *audit, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_free(audit->setting);
    audit->setting = g_strdup_vprintf(format, arguments);
    va_end(arguments);
}

/* Above 1 is a failure. */
static double severity(double error, double limit) {
    if (isnan(error)) return INFINITY;
    return error == 0 ? 0 : error / limit;
}

void wh_expect_small(wh_audit *audit, const char *claim, double error, double limit) {
    error = fabs(error);
    for (guint i = 0; i < audit->findings->len; i++) {
        finding *worst = &g_array_index(audit->findings, finding, i);
        if (!g_str_equal(worst->claim, claim)) continue;
        if (severity(error, limit) > severity(worst->error, worst->limit)) {
            g_free(worst->setting);
            *worst = (finding){claim, g_strdup(audit->setting), error, limit};
        }
        return;
    }
    const finding first = {claim, g_strdup(audit->setting), error, limit};
    g_array_append_val(audit->findings, first);
}

void wh_expect(wh_audit *audit, const char *claim, bool holds) {
    wh_expect_small(audit, claim, !holds, 0);
}

void wh_remark(wh_audit *audit, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (!strstr(audit->remarks->str, text)) g_string_append_printf(audit->remarks, "  %s\n", text);
}

int wh_audit_failures(const wh_audit *audit) {
    int failures = 0;
    for (guint i = 0; i < audit->findings->len; i++) {
        const finding *worst = &g_array_index(audit->findings, finding, i);
        failures += severity(worst->error, worst->limit) > 1;
    }
    return failures;
}

void wh_audit_report(const wh_audit *audit) {
    for (guint i = 0; i < audit->findings->len; i++) {
        const finding *worst = &g_array_index(audit->findings, finding, i);
        const bool failed = severity(worst->error, worst->limit) > 1;
        printf("  %-5s %-*s", failed ? "FAIL" : "ok", worst->limit > 0 ? 56 : 0, worst->claim);
        if (worst->limit > 0) printf(" error %.1e, limit %.1e", worst->error, worst->limit);
        if (failed) printf("\n          %s", worst->setting);
        putchar('\n');
    }
    printf("\n%s\n", audit->remarks->str);
}

double wh_audit_noise(wh_audit *audit, double size) {
    return g_rand_double_range(audit->random, -size, size);
}

double wh_best_rate(void (*work)(void *context), void *context, double items) {
    gint64 fewest_microseconds = G_MAXINT64;
    for (int round = 0; round < 8; round++) {
        const gint64 start = g_get_monotonic_time();
        work(context);
        const gint64 taken = g_get_monotonic_time() - start;
        fewest_microseconds = MIN(fewest_microseconds, MAX(taken, 1));
    }
    return items / (double)fewest_microseconds;
}

bool wh_subject_open(wh_subject *subject, wh_audit *audit, wh_model model) {
    const wh_plugin *plugin = &audit->file->plugin;
    *subject = (wh_subject){plugin, model, wh_plugin_config(plugin)};
    const char *refusal = plugin->create ? plugin->create(subject->config, &subject->model) : NULL;
    if (!refusal) return true;
    wh_remark(audit, "Refused: %s", refusal);
    free(subject->config);
    return false;
}

void wh_subject_close(wh_subject *subject) {
    if (subject->plugin->destroy) subject->plugin->destroy(subject->config);
    free(subject->config);
}

wh_model wh_plain_model(const wh_lattice *flow, bool heat) {
    const wh_lattice *heat_lattice = flow->dimension == 2 ? &wh_d2q5 : &wh_d3q7;
    return (wh_model){.struct_size = sizeof(wh_model),
                      .dimension = flow->dimension,
                      .populations = flow->q + (heat ? heat_lattice->q : 0),
                      .flow = flow,
                      .heat = heat ? heat_lattice : NULL};
}
