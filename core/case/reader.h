/* Turns a script's statements into a wh_case. Private to case/.
 *
 * The script only records its statements. They are then read in the order of the functions below,
 * each of which may use what those before it have filled in, and may raise a Lua error. */
#pragma once

#include "case/case.h"
#include "case/registry.h"
#include "case/table.h"

typedef struct wh_reader {
    lua_State *lua;
    wh_case *spec;
    const wh_registry *registry;
    wh_boundary *boundaries; /* the case's, still open to change */
    bool has_reference_temperature;
} wh_reader;

void wh_read_domain(wh_reader *reader);
void wh_read_physics(wh_reader *reader); /* fluid, heat, time, initial */
void wh_read_schemes(wh_reader *reader); /* lattice, collision, streaming */
void wh_read_boundaries(wh_reader *reader);
void wh_settle_fields(wh_reader *reader); /* tries their functions, and fills in their defaults */
void wh_read_refines(wh_reader *reader);
void wh_read_measures(wh_reader *reader);
void wh_read_outputs(wh_reader *reader); /* output, average */

/* Statements. */

void wh_define_statements(lua_State *lua);
size_t wh_statement_count(const wh_reader *reader, const char *name);

typedef struct wh_statement {
    wh_table table;
    const wh_form *form;
    const wh_plugin *plugin; /* if the form has one */
} wh_statement;

/** Empties Lua's stack, pushes the statement's table, and checks its keys. One that the case lacks
 *  is an empty table. `default_plugin` may be NULL. */
wh_statement wh_open_statement(const wh_reader *reader, const char *name, size_t index,
                               const char *default_plugin);

/* What several statements share. */

/** Reads the plugin's params, and creates it for the case's model. */
wh_scheme wh_read_scheme(const wh_reader *reader, const wh_statement *statement);

/** The boundaries that a key's names or shapes refer to; none if the key is absent. */
wh_selection wh_get_selection(const wh_reader *reader, const wh_table *table, const char *key);

/** On a mesh, whose extent only the solver knows, a box about the origin. */
wh_box wh_domain_box(const wh_domain *domain);

/** "(0, 0) to (1, 2)", which lives as long as the case. */
const char *wh_box_text(const wh_reader *reader, const wh_box *box);

/** Refuses `key`, if the table has it, in a case without heat. */
void wh_require_heat_for(const wh_reader *reader, const wh_table *table, const char *key);
