#include "cli/verify/verify.h"

#include "cli/verify/audit.h"

#include <stdio.h>

wh_status wh_verify_plugin(const char *path, wh_error *err) {
    wh_plugin_file *file = NULL;
    WH_TRY(wh_plugin_open(path, &file, err));
    const wh_plugin *plugin = &file->plugin;
    printf("Verifying the %s plugin '%s' in %s\n\n", wh_role_name(plugin->role), plugin->name,
           path);
    fflush(stdout); /* the plugin may crash */

    wh_audit *audit = wh_audit_new(file);
    if (plugin->role == WH_ROLE_COLLISION) wh_audit_collision(audit);
    if (plugin->role == WH_ROLE_INDICATOR) wh_audit_indicator(audit);
    /* A plugin that strays from its arrays could bring a case down, and the report with it. */
    if (wh_audit_failures(audit) == 0) wh_audit_in_cases(audit);
    wh_audit_report(audit);

    const int failures = wh_audit_failures(audit);
    wh_status status = WH_OK;
    if (failures == 0) {
        printf("'%s' passes all %u checks.\n", plugin->name, audit->findings->len);
    } else {
        status = wh_fail(err, WH_BAD_INPUT, "%s: '%s' fails %d of %u checks", path, plugin->name,
                         failures, audit->findings->len);
    }
    wh_audit_free(audit);
    wh_plugin_close(file);
    return status;
}
