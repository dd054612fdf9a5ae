"""Qi, Klimach & Roller 2016, Comput. Math. Appl.: cylinder and sphere; and turbulence in 3D."""

import math
import struct
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from runner import ROOT, Lab, public_inputs
from study import Curve, Finding, Picture, Plot, Row, at_least, at_most, reference, study, within

PAPER = "Qi, Klimach & Roller (2016)"

# Script, result, reference value, and the paper's Table 1 at D = 40 and 80.
TABLE_1 = {
    "Re 20: cD": ("cylinder_steady.lua", "cd_mean", 5.57953523, 5.745, 5.664),
    "Re 20: cL": ("cylinder_steady.lua", "cl_mean", 0.010618948, 0.01438, 0.01234),
    "Re 100: cD max": ("cylinder.lua", "cd_max", 3.22739, 3.285, 3.272),
    "Re 100: cL max": ("cylinder.lua", "cl_max", 0.98657, 0.9751, 0.9934),
    "Re 100: St": ("cylinder.lua", "strouhal", 0.30184, 0.3087, 0.3088),
}


@study("cylinder_40", PAPER, "Cylinder in a channel, D = 40")
def cylinder_40(lab: Lab) -> Iterator[Finding]:
    """Schäfer & Turek's cases 2D-1 and 2D-2 with 40 finest cells per diameter, on three levels.
    The best values are Nabh's (1998) at Re 20, and FeatFlow's at Re 100."""
    tolerances = (0.4, None, 0.6, 2.5, 0.6)
    for (name, entry), percent in zip(TABLE_1.items(), tolerances, strict=True):
        script, key, best, paper, _ = entry
        value = lab.run(script).number(f"cylinder.{key}")
        yield Row(name, value, within(percent, best) if percent else None, paper, best, 5)
    drop = lab.run("cylinder_steady.lua").number("cylinder.dp")
    yield Row("Re 20: pressure difference", drop, within(1.5, 0.11752017), None, 0.11752017, 5)
    forces = lab.run("cylinder.lua").columns("cylinder")
    late = forces["time"] > 0.5
    for key in ("cd", "cl"):
        yield Plot("time", key, [Curve("Re 100", forces["time"][late], forces[key][late])])


@study("cylinder_80", PAPER, "Cylinder in a channel, D = 80")
def cylinder_80(lab: Lab) -> Iterator[Finding]:
    """The same with a fourth level. At Re 100 the Mach number is halved with the cell: left at 0.1,
    compressibility holds cD max 0.6% and cL max 2% too high. Each error must be under 0.5%, or
    else under both the paper's and whorl's own at D = 40."""
    for name, (script, key, best, _, paper) in TABLE_1.items():
        coarse = lab.run(script).number(f"cylinder.{key}")
        slower = {"mach": 0.05} if script == "cylinder.lua" else {}
        fine = lab.run(script, resolution=80, levels=4, **slower).number(f"cylinder.{key}")
        allowed = max(0.5, 100 * min(abs(coarse / best - 1), abs(paper / best - 1)))
        yield Row(name, fine, within(round(allowed, 2), best), paper, best, 5)


@study("cylinder_single", PAPER, "Cylinder in single precision")
def cylinder_single(lab: Lab) -> Iterator[Finding]:
    """How far `precision = "single"` moves the results at Re 100 and D = 40."""
    double, single = lab.run("cylinder.lua"), lab.run("cylinder.lua", precision="single")
    for key in ("cd_max", "cl_max", "strouhal"):
        change = single.number(f"cylinder.{key}") / double.number(f"cylinder.{key}") - 1
        yield Row(f"{key}: change in %", 100 * abs(change), at_most(0.2), digits=2)


@study("sphere", PAPER, "Sphere at Re 100")
def sphere(lab: Lab) -> Iterator[Finding]:
    """The paper's domain of 64 x 30 x 30 diameters, with a finest cell of D/32 on the sixth level.
    The best values are Fornberg's (1988)."""
    run = lab.run("sphere.lua")
    yield Row("cD", run.number("sphere.cd_mean"), within(1.5, 1.0852), 1.090, 1.0852, 5)
    yield Row("wake length / D", run.number("sphere.wake"), within(3, 0.8735), 0.872, 0.8735)
    yield Picture("The wake, with the blocks", run.last("ux*.png"))


def write_geodesic_sphere(path: Path, subdivisions: int) -> None:
    """An icosahedron's faces, each cut in four again and again, on the unit sphere."""
    gold = (1 + math.sqrt(5)) / 2
    points = np.array(
        [np.roll([0, a, b], k) for a in (-1, 1) for b in (-gold, gold) for k in range(3)]
    )
    beside = np.isclose(np.linalg.norm(points[:, None] - points[None], axis=2), 2)
    i, j, k = np.nonzero(beside[:, :, None] & beside[:, None, :] & beside[None, :, :])
    faces = points[np.stack([i, j, k], axis=1)[(i < j) & (i < k)]]
    faces = faces[np.linalg.det(faces) > 0] / math.hypot(1, gold)
    for _ in range(subdivisions):
        middles = faces + np.roll(faces, -1, axis=1)
        middles /= np.linalg.norm(middles, axis=2, keepdims=True)
        tips = np.stack([faces, middles, np.roll(middles, 1, axis=1)], axis=2).reshape(-1, 3, 3)
        faces = np.concatenate([tips, middles])
    facets = np.zeros(len(faces), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("_", "<u2")])
    facets["corners"] = faces
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(bytes(80) + struct.pack("<I", len(faces)) + facets.tobytes())


@study("sphere_stl", PAPER, "The sphere from an STL file")
def sphere_stl(lab: Lab) -> Iterator[Finding]:
    """The same run on a geodesic sphere of 1,280 facets, which has 0.9% less volume.
    `sphere_binary.stl` is trimesh's `unit_sphere.STL` (MIT), with as many facets. It is run only
    where it is found, in `../shared/inputs/stl`."""
    own = "out/validation/sphere.stl"
    write_geodesic_sphere(ROOT / own, 3)
    exact = lab.run("sphere.lua")
    for file in (own, *public_inputs("stl/sphere_binary.stl")):
        faceted = lab.run("sphere.lua", file=file)
        for label, key in (("cD", "sphere.cd_mean"), ("wake length", "sphere.wake")):
            ratio = faceted.number(key) / exact.number(key)
            yield Row(f"{Path(file).name}: {label} over the analytic shape's", ratio, within(1, 1))


@study("wind_tunnel", PAPER, "The wind tunnel at Re 1e5")
def wind_tunnel(lab: Lab) -> Iterator[Finding]:
    """Not from the paper, and of stability only: each run must reach its end on four adaptive
    levels. The drag, referred to L², has no reference, and
    [is not resolved](geometry.md#what-forces-at-a-high-reynolds-number-are-worth). Beside the
    default sphere, a wing from PyPan and Bitcraze's Crazyflie (both MIT) are run where they are
    found, in `../shared/inputs/stl`."""
    runs = {"sphere": lab.run("wind_tunnel.lua", Re="1e5")}
    for file in public_inputs("stl/wing_body.stl", "stl/quadcopter_not_watertight.stl"):
        runs[Path(file).name] = lab.run("wind_tunnel.lua", Re="1e5", file=file)
    for body, run in runs.items():
        levels = sum(cells > 0 for cells in run.summary["cells_per_level"])
        yield Row(f"{body}: levels in use at the end", levels, at_least(4), digits=1)
        yield Row(f"{body}: mean cD", run.number("body.cd_mean"), at_least(0), digits=3)
        yield Picture(f"The last speed around {body}, with the blocks", run.last("speed_z_*.png"))


@study("turbulent_vortex", PAPER, "Taylor-Green vortex at Re 1600")
def turbulent_vortex(lab: Lab) -> Iterator[Finding]:
    """Not from the paper: 256³ cells, D3Q19, `bgk`, single precision. The dissipation is the loss
    of kinetic energy over half a time unit. The best value is the spectral solution of the
    High-Order CFD Workshop (Wang et al. 2013)."""
    mean = lab.run("turbulent_vortex.lua", resolution=256).columns("mean")
    times = (mean["time"][1:] + mean["time"][:-1]) / 2
    rate = -np.diff(mean["energy"]) / np.diff(mean["time"])
    yield Row("peak of dissipation", rate.max(), within(5, 0.012858), best=0.012858)
    yield Row("its time", times[rate.argmax()], best=8.97, digits=3)
    spectral = reference("taylor_green_re1600.csv")
    curves = [
        Curve("whorl", times, rate, "points"),
        Curve("spectral, 512³", spectral["t"], spectral["dissipation"]),
    ]
    yield Plot("time", "dissipation", curves)
