"""Fakhari & Lee 2014, Phys. Rev. E 89, 033310: its four studies, under both streaming schemes."""

from collections.abc import Iterator

import numpy as np

from leaves import velocity_difference
from runner import Lab, Run
from study import (
    Check,
    Curve,
    Finding,
    Picture,
    Plot,
    Row,
    at_least,
    at_most,
    between,
    observed_order,
    reference,
    study,
    within,
)

PAPER = "Fakhari & Lee (2014)"
SCHEMES = ("lax_wendroff", "compact")


def convergence(label: str, sizes: tuple[int, ...], runs: list[Run], field: str) -> Curve:
    return Curve(label, sizes, [run.number(f"error.{field}") for run in runs], "both")


def order_row(curve: Curve, field: str, check: Check | None, paper: int | None = None) -> Row:
    order = observed_order(curve.x, curve.y)
    return Row(f"{curve.label}: order in {field}", order, check, paper, digits=3)


@study("taylor_green", PAPER, "Taylor-Green vortex")
def taylor_green(lab: Lab) -> Iterator[Finding]:
    """The vortex at Re 20 decays for one viscous time through a fixed refined region: half of the
    box, as in the paper, or a patch with corners. Errors are relative L2 norms against the exact
    solution. Orders are between 128 and 256 finest cells, at a fixed tau."""
    sizes = (64, 128, 256)
    for region in ("half", "patch"):
        curves = []
        for scheme, interpolation, check, paper in (
            ("lax_wendroff", "biquadratic", at_least(1.8), 2),
            ("lax_wendroff", "bilinear", between(0.8, 1.3), 1),
            ("compact", "", at_least(1.8), None),
        ):
            choice = {"streaming": scheme} | ({"interpolation": interpolation} if paper else {})
            label = ", ".join([region, *choice.values()])
            runs = [
                lab.run("taylor_green.lua", region=region, resolution=n, **choice) for n in sizes
            ]
            curves.append(convergence(label, sizes, runs, "velocity"))
            yield order_row(curves[-1], "velocity", check, paper if region == "half" else None)
            if region == "patch" and interpolation != "bilinear":
                yield order_row(convergence(label, sizes, runs, "strain"), "strain", at_least(1.7))
                yield Row(f"{label}: velocity error at 256", curves[-1].y[-1], digits=2)
        yield Plot("finest cells across the box", "error in velocity", curves, "xy")


@study("taylor_green_levels", PAPER, "Exact solutions on three levels and in 3D")
def taylor_green_levels(lab: Lab) -> Iterator[Finding]:
    """The same patch on three levels (128 and 256 finest cells), and the decaying
    Arnold-Beltrami-Childress flow through a refined box in 3D (32 and 64 cells, Re 10)."""
    for name, sizes, choice in (
        ("three levels", (128, 256), {"levels": 3}),
        ("3D", (32, 64), {"dimension": 3, "reynolds": 10}),
    ):
        for scheme in SCHEMES:
            runs = [
                lab.run("taylor_green.lua", streaming=scheme, resolution=n, **choice) for n in sizes
            ]
            for field, least in (("velocity", 1.8), ("strain", 1.7)):
                curve = convergence(f"{name}, {scheme}", sizes, runs, field)
                yield order_row(curve, field, at_least(least))


def centre_lines(runs: dict[str, Run], source: str, file: str) -> Iterator[Plot]:
    published = reference(file)
    for line, place, speed, field in (("vertical", "y", "u", "ux"), ("horizontal", "x", "v", "uy")):
        lines = {label: run.columns(line) for label, run in runs.items()}
        curves = [Curve(label, columns[place], columns[field]) for label, columns in lines.items()]
        curves.append(Curve(source, published[place], published[speed], "points"))
        yield Plot(place, f"{speed} on the {line} centre line", curves)


def extrema(runs: dict[str, Run], best: tuple[float, ...], percent: float) -> Iterator[Row]:
    for label, run in runs.items():
        for name, value in zip(("u_min", "v_max", "v_min"), best, strict=True):
            found = run.number(f"extrema.{name}")
            yield Row(
                f"{label}: {name.replace('_', ' ')}", found, within(percent, value), best=value
            )


@study("cavity_re1000", PAPER, "Lid-driven cavity at Re 1000")
def cavity_re1000(lab: Lab) -> Iterator[Finding]:
    """The extrema of the velocity on the centre lines at t = 50, adaptive on three levels with a
    finest cell of 1/256, against the spectral solution of Botella & Peyret (1998)."""
    runs = {scheme: lab.run("cavity.lua", streaming=scheme) for scheme in SCHEMES}
    yield from extrema(runs, (-0.3885698, 0.3769447, -0.5270771), 1)
    yield from centre_lines(runs, "Botella & Peyret", "cavity_botella_re1000.csv")


@study("cavity_3d", PAPER, "Lid-driven cube at Re 1000")
def cavity_3d(lab: Lab) -> Iterator[Finding]:
    """The extrema of the velocity on the centre lines at t = 30, adaptive on two levels with a
    finest cell of 1/96, against the spectral solution of Albensoeder & Kuhlmann (2005)."""
    runs = {"compact": lab.run("cavity.lua", dimension=3, stop=30)}
    yield from extrema(runs, (-0.2803833, 0.2466511, -0.4350186), 2)
    yield from centre_lines(runs, "Albensoeder & Kuhlmann", "cavity_albensoeder_re1000.csv")


def cost(
    label: str, adaptive: Run, uniform: Run, paper: float, least: float | None = None
) -> Iterator[Row]:
    fewer = uniform.summary["updates"] / adaptive.summary["updates"]
    faster = uniform.processor_seconds / adaptive.processor_seconds
    yield Row(f"{label}: times fewer cell updates than uniform", fewer, digits=2)
    check = at_least(least) if least else None
    yield Row(f"{label}: speed-up over uniform, in processor time", faster, check, paper, digits=2)


def cavity_re3200(lab: Lab, scheme: str) -> Iterator[Finding]:
    case = {"reynolds": 3200, "stop": 78.125}  # the paper's 200,000 steps
    runs = {"uniform": lab.run("cavity.lua", **case, levels=1)}
    for indicator, check, paper in (
        ("vorticity", at_most(0.5), "under 0.5"),
        ("relative_vorticity", at_most(0.3), "0.3"),
        ("q_criterion", None, "ten times more"),
    ):
        run = runs[indicator] = lab.run("cavity.lua", **case, streaming=scheme, indicator=indicator)
        percent = 100 * velocity_difference(run, runs["uniform"])
        yield Row(f"{indicator}: difference from uniform, %", percent, check, paper, digits=2)
    yield from cost("vorticity", runs["vorticity"], runs["uniform"], 0.9)
    yield from centre_lines(runs, "Ghia et al.", "cavity_ghia_re3200.csv")


@study("cavity_re3200_lax_wendroff", PAPER, "Lid-driven cavity at Re 3200, `lax_wendroff`")
def cavity_re3200_lax_wendroff(lab: Lab) -> Iterator[Finding]:
    """The three indicators after 200,000 steps, with a finest cell of 1/256. The difference is the
    relative L2 norm of the velocity against whorl's uniform run, weighted by area, at the centres
    of the adaptive run's cells. The points are from Ghia, Ghia & Shin (1982)."""
    return cavity_re3200(lab, "lax_wendroff")


@study("cavity_re3200_compact", PAPER, "Lid-driven cavity at Re 3200, `compact`")
def cavity_re3200_compact(lab: Lab) -> Iterator[Finding]:
    """The same with the default streaming scheme."""
    return cavity_re3200(lab, "compact")


@study("shear_layer", PAPER, "Shear layer at Re 1500")
def shear_layer(lab: Lab) -> Iterator[Finding]:
    """The billow at t* = 26 with 256 finest cells across, against whorl's uniform run, in the same
    norm as the cavity. The paper does not give the amplitude of its disturbance, so this billow
    is not exactly the paper's."""
    uniform = lab.run("shear_layer.lua", levels=1)
    for scheme in SCHEMES:
        for indicator, check, paper in (
            ("vorticity", at_most(0.15), 0.14),
            ("relative_vorticity", None, 0.67),
            ("q_criterion", None, 2.6),
        ):
            run = lab.run("shear_layer.lua", streaming=scheme, indicator=indicator)
            percent = 100 * velocity_difference(run, uniform)
            label = f"{scheme}, {indicator}"
            yield Row(f"{label}: difference from uniform, %", percent, check, paper, digits=2)
            if check:
                yield from cost(label, run, uniform, 1.7)
    run = lab.run("shear_layer.lua", streaming="lax_wendroff", indicator="vorticity")
    yield Picture("The billow with `lax_wendroff` and `vorticity`.", run.last("vorticity_*.png"))


@study("shear_layer_growth", PAPER, "Growth of a small wave on the shear layer")
def shear_layer_growth(lab: Lab) -> Iterator[Finding]:
    """A wave of amplitude 1e-5 at Re 20,000 and Mach 0.05, adaptive, against the inviscid rate of
    Michalke (1964). The rate is the slope of the logarithm of the root mean square of v from
    t* = 20 to 35, when the disturbance has become the fastest mode."""
    michalke = 0.1897
    case = {"amplitude": 1e-5, "reynolds": 20000, "mach": 0.05, "stop": 35, "resolution": 128}
    curves = []
    for scheme in SCHEMES:
        wave = lab.run("shear_layer.lua", **case, levels=2, streaming=scheme).columns("wave")
        time, amplitude = wave["time"], wave["amplitude"]
        rate = np.polyfit(time[time >= 20], np.log(amplitude[time >= 20]), 1)[0]
        yield Row(f"{scheme}: growth rate", rate, within(5, michalke), best=michalke)
        curves.append(Curve(scheme, time, amplitude))
    slope = amplitude[-1] * np.exp(michalke * (time - time[-1])) / 2
    curves.append(Curve("Michalke's slope", time, slope, "dashed"))
    yield Plot("t*", "root mean square of v", curves, "y")


# Cells per side: the mean drag and Strouhal number of Table III, and the speed-up of Table IV.
SQUARE_CYLINDER = {16: (1.53, 0.151, 2.1), 32: (1.51, 0.150, 3.3), 64: (1.51, 0.149, 3.9)}


def square_cylinder(lab: Lab, resolution: int) -> Iterator[Finding]:
    drag, strouhal, _ = SQUARE_CYLINDER[resolution]
    for scheme in SCHEMES:
        run = lab.run("square_cylinder.lua", resolution=resolution, streaming=scheme)
        mean, frequency = run.number("cylinder.cd_mean"), run.number("cylinder.strouhal")
        yield Row(f"{scheme}: mean cD", mean, within(3, drag), drag, "1.477 to 1.494")
        yield Row(f"{scheme}: St", frequency, within(3, strouhal), strouhal, "0.145 to 0.149")


def against_uniform(lab: Lab, resolution: int) -> Iterator[Finding]:
    uniform = lab.run("square_cylinder.lua", resolution=resolution, levels=1)
    for scheme in SCHEMES:
        run = lab.run("square_cylinder.lua", resolution=resolution, streaming=scheme)
        for name, result in (("mean cD", "cylinder.cd_mean"), ("St", "cylinder.strouhal")):
            same = within(1.5, round(uniform.number(result), 4))
            yield Row(f"{scheme}: {name} against uniform", run.number(result), same)
        least = 15 if (scheme, resolution) == ("compact", 64) else None
        yield from cost(scheme, run, uniform, SQUARE_CYLINDER[resolution][2], least)


@study("square_cylinder_16", PAPER, "Square cylinder at Re 100, D = 16")
def square_cylinder_16(lab: Lab) -> Iterator[Finding]:
    """The paper's box of 32 D by 16 D, adaptive, with means from t = 84 to 140. The best published
    values are the spread of computations at about 5% blockage, among them Sohankar, Norberg &
    Davidson (1998) and Sharma & Eswaran (2004); the blockage here is 6.25%."""
    yield from square_cylinder(lab, 16)
    yield from against_uniform(lab, 16)
    run = lab.run("square_cylinder.lua", resolution=16, streaming="compact")
    yield Picture("The wake at t = 140 with `compact`.", run.last("vorticity_*.png"))


@study("square_cylinder_32", PAPER, "Square cylinder at Re 100, D = 32")
def square_cylinder_32(lab: Lab) -> Iterator[Finding]:
    """The same with one more level. Each level beyond D/16 is for vorticity eight times as strong
    as the one before; `graded=false` refines the whole wake, as the paper does."""
    return square_cylinder(lab, 32)


@study("square_cylinder_64", PAPER, "Square cylinder at Re 100, D = 64")
def square_cylinder_64(lab: Lab) -> Iterator[Finding]:
    """The same with two more levels."""
    return square_cylinder(lab, 64)


@study("square_cylinder_32_uniform", PAPER, "Square cylinder against a uniform grid, D = 32")
def square_cylinder_32_uniform(lab: Lab) -> Iterator[Finding]:
    """The adaptive runs against whorl's uniform grid of 1024 by 512 cells."""
    return against_uniform(lab, 32)


@study("square_cylinder_64_uniform", PAPER, "Square cylinder against a uniform grid, D = 64")
def square_cylinder_64_uniform(lab: Lab) -> Iterator[Finding]:
    """The adaptive runs against whorl's uniform grid of 2048 by 1024 cells."""
    return against_uniform(lab, 64)
