/* The statements, shapes and keys of the case language. Scripts are checked against these tables,
 * and the editor's annotations are made from them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <whorl/plugin.h>

typedef struct wh_key {
    const char *name;
    const char *type; /* as the Lua language server writes it */
    const char *help;
    bool required;
} wh_key;

/** What a form's table lists before its keys. */
typedef enum wh_items {
    WH_ITEMS_NONE,
    WH_ITEMS_KIND,    /* the form's `kind` */
    WH_ITEMS_LATTICE, /* a lattice's name, or nothing */
    WH_ITEMS_PLUGIN,  /* the name of a plugin of the form's `role`, whose params are further keys */
    WH_ITEMS_FUNCTION, /* one function */
    WH_ITEMS_SHAPES    /* any number of shapes */
} wh_items;

/** One way to write a statement or a shape. */
typedef struct wh_form {
    const char *statement;
    const char *help;
    const wh_key *keys; /* ends with a NULL name */
    const char *kind;
    wh_items items;
    wh_role role;
    bool is_shape;
    bool repeats; /* a case may have several such statements */
} wh_form;

/** The forms of one statement are adjacent. Ends with a NULL statement. */
extern const wh_form wh_forms[];

/** The plugins that a case gets if it names none. */
typedef struct wh_default_plugins {
    const char *collision, *streaming, *mesh_streaming;
} wh_default_plugins;
extern const wh_default_plugins wh_defaults;
