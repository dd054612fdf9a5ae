/* Which build of the plugins' kernels this processor runs. */
#pragma once

#include "base/error.h"

#include <whorl/plugin.h>

wh_isa wh_widest_isa(void);

/** The widest, unless the environment variable WHORL_ISA forces another. */
wh_status wh_choose_isa(wh_isa *isa, wh_error *err);

const char *wh_isa_name(wh_isa isa);
