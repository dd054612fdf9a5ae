/* Definitions for the Lua language server, which give editors completion and checks for cases. */
#pragma once

#include "case/registry.h"

void wh_print_annotations(const wh_registry *registry);
