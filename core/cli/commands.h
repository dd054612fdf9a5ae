/* The program's commands. Each gets at least as many words as its usage demands. */
#pragma once

#include "cli/arguments.h"

wh_status wh_run_command(const wh_arguments *arguments, wh_error *err);
wh_status wh_check_command(const wh_arguments *arguments, wh_error *err);
wh_status wh_study_command(const wh_arguments *arguments, wh_error *err);
wh_status wh_new_command(const wh_arguments *arguments, wh_error *err);
wh_status wh_plugins_command(const wh_arguments *arguments, wh_error *err);
