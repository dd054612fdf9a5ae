#include "case/reader.h"

#include <math.h>

static void read_fluid(wh_reader *reader) {
    const wh_table table = wh_open_statement(reader, "fluid", 0, NULL).table;
    wh_case *spec = reader->spec;
    spec->viscosity = wh_get_number(&table, "viscosity", WH_POSITIVE, 0);
    spec->density = wh_get_number(&table, "density", WH_POSITIVE, 1);
    spec->acceleration = wh_get_field(&table, "acceleration", table.dimension);
}

static void read_heat(wh_reader *reader) {
    static const wh_lattice *const lattices[2][2] = {{&wh_d2q5, &wh_d2q4}, {&wh_d3q7, &wh_d3q6}};
    if (wh_statement_count(reader, "heat") == 0) return;
    const wh_table table = wh_open_statement(reader, "heat", 0, NULL).table;
    const wh_lattice *const *choices = lattices[table.dimension - 2];
    const char *const names[] = {choices[0]->name, choices[1]->name, NULL};
    reader->spec->model.heat = choices[wh_get_choice(&table, "lattice", names, 0)];
    wh_heat *heat = &reader->spec->heat;
    heat->diffusivity = wh_get_number(&table, "diffusivity", WH_POSITIVE, 0);
    heat->capacity = wh_get_number(&table, "capacity", WH_POSITIVE, 1);
    heat->expansion = wh_get_number(&table, "expansion", WH_FINITE, 0);
    heat->reference = wh_get_number(&table, "reference", WH_FINITE, 0);
    reader->has_reference_temperature = wh_has(&table, "reference");
    if (!wh_get_point(&table, "gravity", heat->gravity) && heat->expansion != 0) {
        wh_warn("%s: heat has 'expansion' but no 'gravity', so there is no buoyancy", table.where);
    }
}

static void read_end(const wh_table *table, wh_timing *time) {
    time->start = wh_get_number(table, "start", WH_FINITE, 0);
    time->stop = wh_get_number(table, "stop", WH_MAYBE_INFINITE, INFINITY);
    time->steps = wh_get_integer(table, "steps", 0, 1000000000000000, 0);
    time->steady = wh_get_number(table, "steady", WH_NOT_NEGATIVE, 0);
    if (time->stop < time->start) {
        wh_refuse(table, "'stop' must be at least the start, %g, not %g", time->start, time->stop);
    }
    if (time->steps == 0 && wh_has(table, "steps")) time->stop = time->start;
    if (isinf(time->stop) && time->steps == 0 && time->steady == 0) {
        wh_refuse(table, "the run would never end; give 'stop', 'steps' or 'steady'");
    }
}

static void read_step(const wh_table *table, wh_timing *time, bool on_mesh) {
    time->speed = wh_get_number(table, "speed", WH_POSITIVE, 0);
    time->mach = wh_get_number(table, "mach", WH_POSITIVE, 0);
    time->step = wh_get_number(table, "step", WH_POSITIVE, 0);
    time->tau = wh_get_number(table, "tau", WH_FINITE, 0);
    if (wh_has(table, "tau") && time->tau <= 0.5) {
        wh_refuse(table, "'tau' must be above 0.5, not %g", time->tau);
    }
    if ((time->mach > 0) + (time->tau > 0) + (time->step > 0) > 1) {
        wh_refuse(table, "'mach', 'tau' and 'step' each set the time step; give only one");
    }
    if (time->speed == 0 && time->tau == 0 && time->step == 0) {
        wh_refuse(table, "nothing sets the time step; give 'speed' (the largest expected)%s",
                  on_mesh ? "" : ", 'tau' or 'step'");
    }
}

static void read_initial(wh_reader *reader) {
    const wh_table table = wh_open_statement(reader, "initial", 0, NULL).table;
    wh_case *spec = reader->spec;
    wh_require_heat_for(reader, &table, "temperature");
    spec->initial_velocity = wh_get_field(&table, "velocity", table.dimension);
    spec->initial_pressure = wh_get_field(&table, "pressure", 1);
    spec->initial_temperature = wh_get_field(&table, "temperature", 1);
}

void wh_read_physics(wh_reader *reader) {
    read_fluid(reader);
    read_heat(reader);
    const wh_table table = wh_open_statement(reader, "time", 0, NULL).table;
    reader->spec->time.where = table.where;
    read_end(&table, &reader->spec->time);
    read_step(&table, &reader->spec->time, reader->spec->model.on_triangles);
    read_initial(reader);
}

void wh_require_heat_for(const wh_reader *reader, const wh_table *table, const char *key) {
    if (!reader->spec->model.heat && wh_has(table, key)) {
        wh_refuse(table, "'%s' needs heat, which heat { diffusivity = ... } turns on", key);
    }
}
