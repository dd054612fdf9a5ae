#include "case/reader.h"
#include "case/shapes.h"

#include <math.h>
#include <string.h>
#include <whorl/boundary.h>

static const char *const side_names[WH_SIDE_COUNT + 1] = {"xmin", "xmax", "ymin", "ymax",
                                                          "zmin", "zmax", NULL};

static bool turns(const wh_boundary *boundary) {
    const double *spin = boundary->angular_velocity;
    return spin[0] != 0 || spin[1] != 0 || spin[2] != 0;
}

static void read_motion(const wh_table *table, wh_boundary *boundary) {
    if (table->dimension == 2) {
        boundary->angular_velocity[2] = wh_get_number(table, "angular_velocity", WH_FINITE, 0);
    } else {
        wh_get_point(table, "angular_velocity", boundary->angular_velocity);
    }
    boundary->has_center = wh_get_point(table, "center", boundary->center);
    wh_field *displacement = &boundary->displacement;
    *displacement = (wh_field){.components = table->dimension, .where = table->where};
    if (!wh_push_key(table, "displacement")) return;
    if (!lua_isfunction(table->lua, -1)) wh_refuse_value(table, "displacement", "a function of t");
    displacement->given = displacement->unsteady = true;
    displacement->function = wh_keep_function(table->lua, -1, 0, "displacement", table->where);
    lua_pop(table->lua, 1);
}

static unsigned given_if(const wh_table *table, const wh_boundary *boundary, bool given,
                         unsigned bit, const char *key) {
    const wh_boundary_vtable *vtable = boundary->scheme.vtable;
    if (given && !(vtable->accepts & bit)) {
        wh_refuse(table, "it cannot prescribe '%s'; `whorl plugins` shows the boundaries that can",
                  key);
    }
    return given ? bit : 0;
}

/* All that the statement's places share. */
static wh_boundary read_condition(const wh_reader *reader, const wh_statement *statement) {
    const wh_table *table = &statement->table;
    const wh_boundary_vtable *vtable = statement->plugin->vtable;
    if (reader->spec->model.heat && !vtable->heat.apply) {
        wh_refuse(table, "it has no rule for heat; use another boundary in a case with heat");
    }
    wh_require_heat_for(reader, table, "temperature");
    wh_require_heat_for(reader, table, "heat_flux");
    wh_boundary b = {.scheme = wh_read_scheme(reader, statement), .side = -1};
    b.name = wh_get_text(table, "name", NULL);
    b.velocity = wh_get_field(table, "velocity", table->dimension);
    b.pressure = wh_get_field(table, "pressure", 1);
    b.temperature = wh_get_field(table, "temperature", 1);
    b.heat_flux = wh_get_field(table, "heat_flux", 1);
    read_motion(table, &b);
    if (b.temperature.given && b.heat_flux.given) {
        wh_refuse(table, "give either 'temperature' or 'heat_flux'; one follows from the other");
    }
    b.given = given_if(table, &b, b.velocity.given, WH_GIVEN_VELOCITY, "velocity") |
              given_if(table, &b, turns(&b), WH_GIVEN_VELOCITY, "angular_velocity") |
              given_if(table, &b, b.displacement.given, WH_GIVEN_VELOCITY, "displacement") |
              given_if(table, &b, b.pressure.given, WH_GIVEN_PRESSURE, "pressure") |
              given_if(table, &b, b.temperature.given, WH_GIVEN_TEMPERATURE, "temperature") |
              given_if(table, &b, b.heat_flux.given, WH_GIVEN_HEAT_FLUX, "heat_flux");
    return b;
}

static void pop_side(const wh_reader *reader, const wh_table *table, wh_boundary *boundary) {
    const wh_domain *domain = &reader->spec->domain;
    boundary->side = wh_pop_choice(table, "on", side_names);
    boundary->place_name = side_names[boundary->side];
    const int axis = boundary->side / 2;
    if (axis >= table->dimension) wh_refuse(table, "a 2D case has no '%s'", boundary->place_name);
    if (domain->periodic[axis]) {
        wh_refuse(table, "'%s' is periodic, so it takes no boundary", boundary->place_name);
    }
    for (int a = 0; a < 3 && !boundary->has_center; a++) {
        const double share = a == axis ? boundary->side % 2 : 0.5;
        boundary->center[a] = domain->origin[a] + share * domain->size[a];
    }
}

static double longest_side(const wh_box *box) {
    return fmax(box->max[0] - box->min[0],
                fmax(box->max[1] - box->min[1], box->max[2] - box->min[2]));
}

typedef enum body_fit { FITS, TOO_SMALL, TOO_LARGE, OUTSIDE, FILLS } body_fit;

static body_fit fit_of(const wh_reader *reader, const wh_boundary *body) {
    const double cell = reader->spec->domain.cell;
    const wh_box domain = wh_domain_box(&reader->spec->domain);
    const wh_box bounds = wh_shape_bounds(body->shape);
    const wh_overlap overlap = wh_shape_overlap(body->shape, &domain, cell);
    const double length = longest_side(&bounds);
    if (overlap == WH_ENCLOSED) return FILLS;
    if (overlap == WH_APART && !body->displacement.given && !turns(body) &&
        !wh_shape_near(body->shape, &domain, cell, cell)) {
        return OUTSIDE;
    }
    if (isfinite(length) && length > 50 * longest_side(&domain)) return TOO_LARGE;
    return length < cell ? TOO_SMALL : FITS;
}

/* Tells of the worst fit among one statement's places; the usual cause is a file in other units.
 * Some of a list may lie outside, as when a packing is cut to the domain. */
static void check_bodies_fit(const wh_reader *reader, const wh_table *table,
                             const wh_boundary *places, size_t count) {
    static const char *const faults[] = {[TOO_SMALL] = "is smaller than a cell",
                                         [TOO_LARGE] = "is far larger than the domain",
                                         [OUTSIDE] = "lies wholly outside the domain",
                                         [FILLS] = "fills the whole domain"};
    const wh_boundary *culprit = places;
    body_fit worst = FITS;
    size_t outside = 0;
    for (const wh_boundary *place = places; place < places + count; place++) {
        const body_fit fit = place->shape ? fit_of(reader, place) : FITS;
        outside += fit == OUTSIDE;
        if (fit > worst) culprit = place;
        worst = MAX(worst, fit);
    }
    const wh_error *failure = &wh_interpreter_of(reader->lua)->level_set_failure;
    wh_raise_failure(reader->lua, NULL, failure->status, failure);
    if (worst == FITS) return;
    const wh_box domain = wh_domain_box(&reader->spec->domain);
    const wh_box bounds = wh_shape_bounds(culprit->shape);
    const char *message = wh_keep_text(reader->lua,
                                       "%s body %s: it spans %s, and the domain %s; check its "
                                       "units ('scale = 0.001' turns mm into m) and its place",
                                       count > 1 ? "a" : "the", faults[worst],
                                       wh_box_text(reader, &bounds), wh_box_text(reader, &domain));
    if (worst == FILLS || outside == count) wh_refuse(table, "%s", message);
    wh_warn("%s: %s", table->where, message);
}

static void pop_body(const wh_reader *reader, const wh_table *table, wh_boundary *body) {
    const wh_boundary_vtable *vtable = body->scheme.vtable;
    const wh_box window = wh_domain_box(&reader->spec->domain);
    body->shape = wh_pop_shape(table, "on", &window);
    if (!body->has_center) wh_shape_centroid(body->shape, body->center);
    if (reader->spec->model.on_triangles) return; // there, a shape only picks part of the rim
    if (vtable->sides_only) wh_refuse(table, "it works on the domain's sides, not on a shape");
    const bool sweeps =
        turns(body) && !wh_shape_is_round_about(body->shape, body->center, body->angular_velocity);
    if ((sweeps || body->displacement.given) && !vtable->moves) {
        wh_refuse(table, "it cannot follow a body that moves through the cells; `whorl plugins` "
                         "shows the boundaries that can");
    }
}

static void read_places(const wh_reader *reader, const wh_statement *statement, GArray *all) {
    const wh_table *table = &statement->table;
    const bool on_mesh = reader->spec->model.on_triangles;
    const wh_boundary condition = read_condition(reader, statement);
    const size_t count = wh_push_list(table, "on");
    if (count == 0) wh_refuse(table, "'on' is an empty list");
    for (size_t p = 1; p <= count; p++) {
        wh_boundary boundary = condition;
        const bool named = lua_rawgeti(reader->lua, -1, (lua_Integer)p) == LUA_TSTRING;
        if (!named && !wh_is_shape(reader->lua, -1)) {
            wh_refuse_value(table, "on", "a side's name, a shape, or a list of these");
        }
        if (boundary.displacement.given && (named || on_mesh)) {
            wh_refuse(table, "only a shape among blocks can have a 'displacement'; a side or a "
                             "mesh's rim can have a 'velocity'");
        }
        if (!named) {
            pop_body(reader, table, &boundary);
        } else if (on_mesh) {
            boundary.place_name = wh_pop_text(table, "on");
        } else {
            pop_side(reader, table, &boundary);
        }
        g_array_append_val(all, boundary);
    }
    const wh_boundary *places = &g_array_index(all, wh_boundary, all->len - count);
    if (!on_mesh) check_bodies_fit(reader, table, places, count);
}

/* Named places first, by name, so that the order of statements cannot decide who gets a corner. */
static int by_place(const void *first, const void *second) {
    const wh_boundary *a = first, *b = second;
    if (!a->place_name || !b->place_name) return !a->place_name - !b->place_name;
    return a->side != b->side ? a->side - b->side : strcmp(a->place_name, b->place_name);
}

static void check_each_place_once(const wh_reader *reader) {
    const wh_case *spec = reader->spec;
    bool covered[WH_SIDE_COUNT] = {false};
    for (size_t b = 0; b < spec->boundary_count; b++) {
        const wh_boundary *boundary = &spec->boundaries[b];
        if (boundary->side >= 0) covered[boundary->side] = true;
        if (b > 0 && boundary->place_name && by_place(boundary - 1, boundary) == 0) {
            wh_raise(reader->lua, boundary->scheme.where, "'%s' already has a boundary, at %s",
                     boundary->place_name, boundary[-1].scheme.where);
        }
    }
    if (spec->model.on_triangles) return;
    const char *bare = NULL;
    for (int side = 0; side < 2 * spec->model.dimension; side++) {
        if (covered[side] || spec->domain.periodic[side / 2]) continue;
        bare = wh_keep_text(reader->lua, "%s%s\"%s\"", bare ? bare : "", bare ? ", " : "",
                            side_names[side]);
    }
    if (bare) {
        wh_raise(reader->lua, spec->domain.where,
                 "each side that is not periodic needs a boundary; add one with on = { %s }", bare);
    }
}

static void free_array(void *array) { g_array_unref(array); }

void wh_read_boundaries(wh_reader *reader) {
    GArray *all = wh_keep(reader->lua, g_array_new(FALSE, FALSE, sizeof(wh_boundary)), free_array);
    for (size_t s = 0; s < wh_statement_count(reader, "boundary"); s++) {
        const wh_statement statement = wh_open_statement(reader, "boundary", s, NULL);
        read_places(reader, &statement, all);
    }
    g_array_sort(all, by_place); // stable
    reader->boundaries = (wh_boundary *)(void *)all->data;
    reader->spec->boundaries = reader->boundaries;
    reader->spec->boundary_count = all->len;
    check_each_place_once(reader);
}

static _Noreturn void refuse_name(const wh_reader *reader, const wh_table *table,
                                  const char *wrong) {
    const char *complaint = wh_keep_text(reader->lua, "%s: no boundary is named", table->what);
    GHashTable *seen = g_hash_table_new(g_str_hash, g_str_equal);
    GPtrArray *names = g_ptr_array_new();
    for (size_t b = 0; b < reader->spec->boundary_count; b++) {
        const char *own[] = {reader->boundaries[b].name, reader->boundaries[b].place_name};
        for (int k = 0; k < 2; k++) {
            if (own[k] && g_hash_table_add(seen, (void *)own[k])) {
                g_ptr_array_add(names, (void *)own[k]);
            }
        }
    }
    g_hash_table_unref(seen);
    wh_raise_unknown(reader->lua, table->where, complaint, wrong, names);
}

static void pop_and_choose(const wh_reader *reader, const wh_table *table, const char *key,
                           bool *chosen) {
    const wh_box window = wh_domain_box(&reader->spec->domain);
    const wh_shape *shape = wh_is_shape(reader->lua, -1) ? wh_pop_shape(table, key, &window) : NULL;
    const char *name = shape ? NULL : wh_pop_text(table, key);
    bool found = false;
    for (size_t b = 0; b < reader->spec->boundary_count; b++) {
        const wh_boundary *boundary = &reader->boundaries[b];
        const bool matches =
            shape ? boundary->shape == shape
                  : !g_strcmp0(boundary->name, name) || !g_strcmp0(boundary->place_name, name);
        chosen[b] |= matches;
        found |= matches;
    }
    if (!found && shape) wh_refuse(table, "no boundary is on the shape in '%s'", key);
    if (!found) refuse_name(reader, table, name);
}

wh_selection wh_get_selection(const wh_reader *reader, const wh_table *table, const char *key) {
    lua_State *lua = reader->lua;
    const size_t total = reader->spec->boundary_count, listed = wh_push_list(table, key);
    if (listed == 0 && wh_has(table, key)) wh_refuse(table, "'%s' is an empty list", key);
    if (listed == 0) return (wh_selection){0};
    bool *chosen = memset(lua_newuserdatauv(lua, total, 0), 0, total);
    for (size_t k = 1; k <= listed; k++) {
        lua_rawgeti(lua, -2, (lua_Integer)k);
        pop_and_choose(reader, table, key, chosen);
    }
    GArray *indices = wh_keep(lua, g_array_new(FALSE, FALSE, sizeof(size_t)), free_array);
    for (size_t b = 0; b < total; b++) {
        if (chosen[b]) g_array_append_val(indices, b);
    }
    lua_pop(lua, 2);
    return (wh_selection){indices->len, (const size_t *)(void *)indices->data};
}
