/* Forces and heat flows on boundaries. */
#include "run/gauge.h"
#include "run/json.h"

#include <math.h>

/* The share of the dynamic force that stands for the size of a force which is itself nothing. */
static const double least_force = 1e-2;

/* About a new centre c, torque gains (c_old - c) x F. */
static wh_loads total_loads(const wh_gauge *gauge) {
    const wh_measure *measure = gauge->measure;
    wh_loads total = {0};
    for (size_t k = 0; k < measure->on.count; k++) {
        const wh_loads part = gauge->engine->ops->loads(gauge->engine, measure->on.index[k]);
        if (k == 0) {
            memcpy(total.center, measure->has_center ? measure->center : part.center,
                   sizeof total.center);
        }
        for (int a = 0; a < 3; a++) {
            const int b = (a + 1) % 3, c = (a + 2) % 3;
            total.force[a] += part.force[a];
            total.torque[a] += part.torque[a] + (part.center[b] - total.center[b]) * part.force[c] -
                               (part.center[c] - total.center[c]) * part.force[b];
        }
        total.heat_flow += part.heat_flow;
        total.area += part.area;
    }
    return total;
}

static int dimension_of(const wh_gauge *gauge) { return gauge->engine->spec->model.dimension; }

/* Zero means that the case gives none. In 2D, a force's area and length stand in for each other. */
static double size_or(const wh_gauge *gauge, double size, double stand_in) {
    if (size == 0 && dimension_of(gauge) == 2) size = stand_in;
    return size != 0 ? size : NAN;
}

static double speed_of(const wh_gauge *gauge) { return size_or(gauge, gauge->measure->speed, 0); }

static double dynamic_force(const wh_gauge *gauge) {
    const double area = size_or(gauge, gauge->measure->area, gauge->measure->length);
    return gauge->engine->spec->density * speed_of(gauge) * speed_of(gauge) * area / 2;
}

static wh_status read_force(wh_gauge *gauge, wh_error *err) {
    (void)err;
    gauge->loads = total_loads(gauge);
    const double *force = gauge->loads.force, *torque = gauge->loads.torque;
    wh_gauge_put(gauge, "fx", force[0]);
    wh_gauge_put(gauge, "fy", force[1]);
    wh_gauge_put(gauge, "fz", force[2]);
    if (dimension_of(gauge) == 3) {
        wh_gauge_put(gauge, "torque_x", torque[0]);
        wh_gauge_put(gauge, "torque_y", torque[1]);
    }
    wh_gauge_put(gauge, dimension_of(gauge) == 3 ? "torque_z" : "torque", torque[2]);
    const double dynamic = dynamic_force(gauge);
    if (!isnan(dynamic)) {
        wh_gauge_put(gauge, "cd", force[0] / dynamic);
        wh_gauge_put(gauge, "cl", force[1] / dynamic);
    }
    return WH_OK;
}

static void remember_force(wh_gauge *gauge) {
    wh_gauge_remember(gauge, "fx", gauge->loads.force[0]);
    wh_gauge_remember(gauge, "fy", gauge->loads.force[1]);
}

static void report_force(const wh_gauge *gauge, json_t *results) {
    const double *force = gauge->loads.force, *torque = gauge->loads.torque;
    const double dynamic = dynamic_force(gauge);
    wh_json_set_number(results, "fx", force[0]);
    wh_json_set_number(results, "fy", force[1]);
    wh_json_set_number(results, "fz", force[2]);
    wh_json_set(results, "torque",
                dimension_of(gauge) == 3 ? wh_json_vector(torque, 3) : wh_json_number(torque[2]));
    wh_json_set_number(results, "cd", force[0] / dynamic);
    wh_json_set_number(results, "cl", force[1] / dynamic);

    const wh_series lifts = wh_gauge_series(gauge, "fy");
    const wh_statistics drag = wh_statistics_of(wh_gauge_series(gauge, "fx"));
    const wh_statistics lift = wh_statistics_of(lifts);
    wh_json_set_number(results, "cd_mean", drag.mean / dynamic);
    wh_json_set_number(results, "cd_max", drag.max / dynamic);
    wh_json_set_number(results, "cl_mean", lift.mean / dynamic);
    wh_json_set_number(results, "cl_max", lift.max / dynamic);
    wh_json_set_number(results, "cl_rms", lift.rms / dynamic);
    const double scale = fmax(hypot(drag.mean, lift.mean), least_force * dynamic);
    const double length = size_or(gauge, gauge->measure->length, gauge->measure->area);
    wh_json_set_number(results, "strouhal", wh_frequency(lifts, scale) * length / speed_of(gauge));
}

const wh_gauge_kind wh_force_gauge = {true, read_force, remember_force, report_force};

/* Nu = Q L / (A k dT), with the conductivity k = density * capacity * diffusivity. */
static double nusselt(const wh_gauge *gauge, double flow) {
    const wh_case *spec = gauge->engine->spec;
    const double conductivity = spec->density * spec->heat.capacity * spec->heat.diffusivity;
    return flow * size_or(gauge, gauge->measure->length, 0) /
           (gauge->loads.area * conductivity * size_or(gauge, gauge->measure->difference, 0));
}

static wh_status read_heat(wh_gauge *gauge, wh_error *err) {
    (void)err;
    gauge->loads = total_loads(gauge);
    wh_gauge_put(gauge, "flow", gauge->loads.heat_flow);
    if (gauge->measure->length != 0 && gauge->measure->difference != 0) {
        wh_gauge_put(gauge, "nusselt", nusselt(gauge, gauge->loads.heat_flow));
    }
    return WH_OK;
}

static void remember_heat(wh_gauge *gauge) {
    wh_gauge_remember(gauge, "flow", gauge->loads.heat_flow);
}

static void report_heat(const wh_gauge *gauge, json_t *results) {
    const double mean = wh_statistics_of(wh_gauge_series(gauge, "flow")).mean;
    wh_json_set_number(results, "flow", gauge->loads.heat_flow);
    wh_json_set_number(results, "nusselt", nusselt(gauge, gauge->loads.heat_flow));
    wh_json_set_number(results, "flow_mean", mean);
    wh_json_set_number(results, "nusselt_mean", nusselt(gauge, mean));
}

const wh_gauge_kind wh_heat_gauge = {true, read_heat, remember_heat, report_heat};
