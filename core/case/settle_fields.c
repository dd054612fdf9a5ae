/* Tries each field's function at a few points, so that `whorl check` finds a broken one, and takes
 * the reference pressure and temperature from what the case prescribes. The lattice stores
 * deviations from those, which keeps the digits of kelvin and pascals in single precision. */
#include "case/reader.h"

#include <math.h>
#include <whorl/boundary.h>

enum { SAMPLES_PER_AXIS = 6, MAX_SAMPLES = SAMPLES_PER_AXIS * SAMPLES_PER_AXIS * SAMPLES_PER_AXIS };

typedef struct samples {
    size_t count;
    double points[MAX_SAMPLES][3];
    bool exact; /* the solver will ask for such points too, so a failure at one is the case's */
} samples;

typedef struct span {
    double low, high;
} span;

static const span no_span = {INFINITY, -INFINITY};
static bool is_empty(span values) { return values.low > values.high; }
static double middle(span values) { return is_empty(values) ? 0 : (values.low + values.high) / 2; }
static span joined(span a, span b) { return (span){fmin(a.low, b.low), fmax(a.high, b.high)}; }

static bool is_fluid(const wh_case *spec, const double point[3]) {
    for (size_t b = 0; b < spec->boundary_count; b++) {
        const wh_shape *shape = spec->boundaries[b].shape;
        if (shape && wh_shape_contains(shape, point)) return false;
    }
    return true;
}

/* Centres of finest fluid cells all over the domain, or else their feet on one side. */
static void sample_cells(const wh_case *spec, int side, samples *found) {
    const wh_domain *domain = &spec->domain;
    const int dimension = spec->model.dimension, axis = side < 0 ? -1 : side / 2;
    const int total = (int)pow(SAMPLES_PER_AXIS, dimension - (side >= 0));
    *found = (samples){.exact = true};
    for (int s = 0; s < total && !domain->mesh_path; s++) {
        double *point = found->points[found->count];
        for (int a = 0, rest = s; a < dimension; a++) {
            const double share =
                a == axis ? side % 2 : (rest % SAMPLES_PER_AXIS) / (SAMPLES_PER_AXIS - 1.0);
            const double last = round(domain->size[a] / domain->cell) - 1;
            point[a] = domain->origin[a] + (round(share * last) + 0.5) * domain->cell;
            if (a != axis) rest /= SAMPLES_PER_AXIS;
        }
        if (!is_fluid(spec, point)) continue;
        if (side >= 0) point[axis] = domain->origin[axis] + (side % 2) * domain->size[axis];
        found->count++;
    }
}

static void sample_body(const wh_case *spec, const wh_shape *shape, samples *found) {
    const wh_box window = wh_domain_box(&spec->domain), bounds = wh_shape_bounds(shape);
    double resolution = spec->domain.cell;
    for (int a = 0; a < spec->model.dimension; a++) {
        const double extent = fmin(bounds.max[a] - bounds.min[a], spec->domain.size[a]);
        resolution = fmax(resolution, extent / 16);
    }
    const wh_facets facets = wh_shape_facets(shape, &window, resolution);
    *found = (samples){.count = MIN(facets.count, MAX_SAMPLES)};
    for (size_t s = 0; s < found->count; s++) {
        const size_t corner = s * facets.count / found->count * (size_t)spec->model.dimension;
        for (int a = 0; a < 3; a++) found->points[s][a] = facets.corners[corner][a];
    }
    g_free(facets.corners);
    g_free(facets.normals);
}

/* The values of the field's first component; empty if it is not given or was not sampled. */
static span try_field(const wh_reader *reader, const wh_field *field, const samples *at) {
    if (!field->given) return no_span;
    if (!field->function) return (span){field->constant[0], field->constant[0]};
    span values = no_span;
    for (size_t s = 0; s < at->count; s++) {
        double value[3];
        wh_error err;
        const wh_status status =
            wh_field_evaluate(field, 1, &at->points[s], reader->spec->time.start, value, &err);
        if (status == WH_OK) values = joined(values, (span){value[0], value[0]});
        if (at->exact || (s + 1 == at->count && is_empty(values))) {
            wh_raise_failure(reader->lua, NULL, status, &err);
        }
    }
    return values;
}

typedef struct prescribed {
    span temperature;
    double outlet_pressure, other_pressure; /* the lowest of each; infinite if there is none */
} prescribed;

static void try_boundary(const wh_reader *reader, const wh_boundary *boundary, prescribed *seen) {
    const wh_case *spec = reader->spec;
    samples at = {.count = 1, .exact = true};
    try_field(reader, &boundary->displacement, &at);
    at.count = 0;
    if (!spec->model.on_triangles &&
        (boundary->velocity.function || boundary->pressure.function ||
         boundary->temperature.function || boundary->heat_flux.function)) {
        if (boundary->shape) {
            sample_body(spec, boundary->shape, &at);
        } else {
            sample_cells(spec, boundary->side, &at);
        }
    }
    try_field(reader, &boundary->velocity, &at);
    try_field(reader, &boundary->heat_flux, &at);
    seen->temperature = joined(seen->temperature, try_field(reader, &boundary->temperature, &at));
    const double pressure = middle(try_field(reader, &boundary->pressure, &at));
    const wh_boundary_vtable *vtable = boundary->scheme.vtable;
    if (vtable->kind == WH_BOUNDARY_OPEN ||
        (boundary->pressure.given && !boundary->velocity.given)) {
        seen->outlet_pressure = fmin(seen->outlet_pressure, pressure);
    } else if (boundary->pressure.given) {
        seen->other_pressure = fmin(seen->other_pressure, pressure);
    }
}

/* Only the solver knows a mesh's points. */
static void warn_if_unsampled(const wh_reader *reader, const wh_field *temperature) {
    if (!reader->spec->model.on_triangles || !temperature->function) return;
    wh_warn("%s: on a mesh, a temperature that is a function does not count towards the default "
            "'reference', which is %g; give it in heat { ... }",
            temperature->where, reader->spec->heat.reference);
}

static void default_to(wh_field *field, double value) {
    if (!field->given) field->constant[0] = value;
}

void wh_settle_fields(wh_reader *reader) {
    wh_case *spec = reader->spec;
    prescribed seen = {no_span, INFINITY, INFINITY};
    for (size_t b = 0; b < spec->boundary_count; b++) {
        try_boundary(reader, &spec->boundaries[b], &seen);
    }
    samples inside;
    sample_cells(spec, -1, &inside);
    try_field(reader, &spec->acceleration, &inside);
    try_field(reader, &spec->initial_velocity, &inside);
    const span pressure = try_field(reader, &spec->initial_pressure, &inside);
    const span temperature = try_field(reader, &spec->initial_temperature, &inside);

    spec->reference_pressure = isfinite(seen.outlet_pressure)  ? seen.outlet_pressure
                               : isfinite(seen.other_pressure) ? seen.other_pressure
                                                               : middle(pressure);
    if (!reader->has_reference_temperature) {
        spec->heat.reference = middle(is_empty(seen.temperature) ? temperature : seen.temperature);
        for (size_t b = 0; b < spec->boundary_count; b++) {
            warn_if_unsampled(reader, &spec->boundaries[b].temperature);
        }
    }
    default_to(&spec->initial_pressure, spec->reference_pressure);
    default_to(&spec->initial_temperature, spec->heat.reference);
    for (size_t b = 0; b < spec->boundary_count; b++) {
        wh_boundary *boundary = &reader->boundaries[b];
        const wh_boundary_vtable *vtable = boundary->scheme.vtable;
        const bool outlet = vtable->kind == WH_BOUNDARY_OPEN;
        default_to(&boundary->pressure, outlet ? 0 : spec->reference_pressure);
        default_to(&boundary->temperature, spec->heat.reference);
        if (outlet) {
            boundary->given |= vtable->accepts & WH_GIVEN_PRESSURE;
            boundary->pressure.given = boundary->given & WH_GIVEN_PRESSURE;
        }
    }
}
