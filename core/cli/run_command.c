#include "base/comm.h"
#include "cli/commands.h"
#include "run/run.h"

/* `*spec` may be set after a failure too, if only another rank failed. */
static wh_status load(const wh_arguments *arguments, const char *folder, wh_case **spec,
                      wh_error *err) {
    const wh_load_options options = wh_load_options_of(arguments, folder);
    return wh_agree(wh_case_load(arguments->words[0], &options, spec, err), err);
}

wh_status wh_run_command(const wh_arguments *arguments, wh_error *err) {
    g_autofree char *folder = NULL;
    WH_TRY(wh_case_folder(arguments, &folder, err));
    wh_case *spec = NULL;
    wh_status status = load(arguments, folder, &spec, err);
    if (status == WH_OK) {
        const wh_run_options options = {.folder = folder,
                                        .restart = arguments->given & WH_OPTION_RESTART,
                                        .quiet = arguments->given & WH_OPTION_QUIET};
        status = wh_run_case(spec, &options, err);
    } else {
        wh_report_unloaded_case(arguments->words[0], folder, err);
    }
    wh_case_free(spec);
    return status;
}

wh_status wh_check_command(const wh_arguments *arguments, wh_error *err) {
    g_autofree char *folder = NULL;
    WH_TRY(wh_case_folder(arguments, &folder, err));
    wh_case *spec = NULL;
    wh_status status = load(arguments, folder, &spec, err);
    if (status == WH_OK) status = wh_check_case(spec, folder, arguments->ranks, err);
    wh_case_free(spec);
    return status;
}
