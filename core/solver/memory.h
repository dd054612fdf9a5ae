/* Refusing a mesh before it exhausts the machine. */
#pragma once

#include "case/case.h"

/** Fails, with the estimate, if this rank cannot have `bytes` for its share of `cells`. */
wh_status wh_check_memory(const wh_case *spec, double cells, double bytes, wh_error *err);
