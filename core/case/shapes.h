/* Shapes in scripts. Private to case/. A shape needs the dimension, which a later statement may
 * give, so a script's shape is only a description until it is first used. */
#pragma once

#include "case/table.h"
#include "geometry/shape.h"

/** Defines `circle`, `union` and the rest. */
void wh_define_shapes(lua_State *lua);

bool wh_is_shape(lua_State *lua, int index);

/** Pops a shape, and builds it in the table's dimension. Level sets are searched within `window`.
 *  The result lives as long as the case. */
const wh_shape *wh_pop_shape(const wh_table *table, const char *key, const wh_box *window);
