"""Feldhusen, Deiterding & Wagner 2016, Int. J. Appl. Math. Comput. Sci. 26, 735: heat."""

import math
from collections.abc import Iterator

import numpy as np

from runner import Array, Lab, Run
from study import (
    Curve,
    Finding,
    Picture,
    Plot,
    Row,
    at_least,
    at_most,
    observed_order,
    study,
    within,
)

PAPER = "Feldhusen et al. (2016)"
PRANDTL = 0.71
WALLS = ("bouzidi", "ghost_fluid")
EXTREMA = ("u_max", "y_max", "v_max", "x_max")

# By the exponent of Ra: the best Nusselt number; then the paper's Table 2, with its own Nusselt
# number and extrema, and the extrema that it quotes from de Vahl Davis or, from 1e7, Kuznik et al.
SQUARE = {
    3: (1.118, 1.115, (3.640, 0.810, 3.688, 0.180), (3.649, 0.813, 3.697, 0.178)),
    4: (2.24475, 2.239, (16.161, 0.823, 19.595, 0.118), (16.178, 0.823, 19.617, 0.119)),
    5: (4.52164, 4.504, (34.666, 0.855, 68.457, 0.066), (34.730, 0.855, 68.590, 0.066)),
    6: (8.8252, 8.804, (64.756, 0.850, 220.125, 0.038), (64.630, 0.850, 219.360, 0.038)),
    7: (16.523, 16.429, (140.255, 0.887, 702.459, 0.021), (148.768, 0.881, 702.029, 0.020)),
    8: (30.225, 29.954, (297.145, 0.945, 2228.413, 0.012), (321.457, 0.940, 2243.36, 0.012)),
}

# The wall's mean and the mid-plane's from Tric et al.; then Table 3, with the paper's mid-plane
# value and extrema, and those of Fusegi et al.
CUBE = {
    3: (1.070, None, 1.099, (0.132, 0.195, 0.132, 0.829), (0.131, 0.200, 0.132, 0.833)),
    4: (2.0542, 2.25, 2.270, (0.197, 0.194, 0.220, 0.887), (0.201, 0.183, 0.225, 0.883)),
    5: (4.3371, 4.61, 4.583, (0.141, 0.152, 0.242, 0.935), (0.147, 0.145, 0.247, 0.935)),
}


@study("porous_plate", PAPER, "Porous plate")
def porous_plate(lab: Lab) -> Iterator[Finding]:
    """Relative L2 errors against the exact solution. The coarsest level has the paper's 32 cells
    across the gap, and two more levels line the plates (three at Re 20). Walls, coupling and
    equilibrium are the paper's: `extrapolation`, `volumetric` and `guo`."""
    speeds: list[Curve] = []
    temperatures: list[Curve] = []
    for reynolds, table in ((5, (1.08, 1.14)), (10, (0.64, 0.98)), (20, (0.19, 0.38))):
        run = lab.run("porous_plate.lua", reynolds=reynolds, levels=4 if reynolds == 20 else 3)
        for field, paper in zip(("velocity", "temperature"), table, strict=True):
            error = 100 * run.number(f"error.{field}")
            yield Row(f"Re {reynolds}: error in {field}, %", error, at_most(paper), paper, digits=2)
        line, y = run.columns("profile"), np.linspace(0, 1, 200)
        for curves, found, peclet in (
            (speeds, line["ux"] / 0.1, reynolds),
            (temperatures, line["temperature"], reynolds * PRANDTL),
        ):
            curves.append(Curve(f"Re {reynolds}", line["y"] / 32, found, "points"))
            curves.append(
                Curve(f"Re {reynolds}, exact", y, np.expm1(peclet * y) / np.expm1(peclet))
            )
    yield Plot("y / H", "u / U", speeds)
    yield Plot("y / H", "temperature", temperatures)


def extrema_rows(
    label: str, found: list[float], paper: tuple[float, ...], best: tuple[float, ...]
) -> Iterator[Row]:
    for name, value, theirs, published in zip(EXTREMA, found, paper, best, strict=True):
        quantity = f"{label}: {name.replace('_', ' ')}"
        yield Row(quantity, value, paper=theirs, best=published, digits=4 if value > 1 else 3)


def square_rows(lab: Lab, exponent: int, **choices: float) -> Iterator[Finding]:
    best, paper, *extrema = SQUARE[exponent]
    label, rayleigh = f"Ra 1e{exponent}", 10**exponent
    run = lab.run("heated_cavity.lua", rayleigh=f"1e{exponent}", **choices)
    check = within(0.5 if exponent <= 6 else 1, best)
    yield Row(f"{label}: Nu", run.number("hot.nusselt"), check, paper, best, digits=5)
    u, y, v, x = (run.number(f"midplane.{name}") for name in EXTREMA)
    scale = math.sqrt(rayleigh * PRANDTL)
    yield from extrema_rows(label, [u * scale, y, v * scale, x], *extrema)
    if exponent in (6, 8):
        yield Picture(f"Temperature and blocks at {label}", run.last("temperature*.png"))


@study("heated_square", PAPER, "Heated square, Ra 1e3 to 1e6")
def heated_square(lab: Lab) -> Iterator[Finding]:
    """The hot wall's mean Nusselt number at the steady state, on meshes that follow the scaled
    gradients of temperature and velocity. The best values are from de Vahl Davis (1983), Hortmann
    et al. (1990) and Le Quéré (1991). Velocities are in units of diffusivity over height, beside
    those of de Vahl Davis."""
    yield from square_rows(lab, 3, resolution=64, mach=0.03)
    yield from square_rows(lab, 4, resolution=64, mach=0.05)
    yield from square_rows(lab, 5)
    yield from square_rows(lab, 6)


@study("heated_square_couplings", PAPER, "Heated square under each coupling")
def heated_square_couplings(lab: Lab) -> Iterator[Finding]:
    """Ra 1e5, adaptive, with a finest cell of 1/128."""
    best = SQUARE[5][0]
    for scheme in ("compact", "lax_wendroff", "volumetric"):
        choice = {} if scheme == "compact" else {"streaming": scheme}
        run = lab.run("heated_cavity.lua", rayleigh="1e5", **choice)
        yield Row(f"{scheme}: Nu", run.number("hot.nusselt"), within(1, best), best=best, digits=5)


@study("heated_square_1e7", PAPER, "Heated square, Ra 1e7")
def heated_square_1e7(lab: Lab) -> Iterator[Finding]:
    """Against Le Quéré (1991), with the velocities of Kuznik et al. (2007)."""
    yield from square_rows(lab, 7, resolution=192, levels=2, steady=1e-3)


@study("heated_square_1e8", PAPER, "Heated square, Ra 1e8")
def heated_square_1e8(lab: Lab) -> Iterator[Finding]:
    """The same on three levels, with a finest cell of 1/320."""
    yield from square_rows(lab, 8, resolution=320, levels=3, stop=500)


def cube_rows(lab: Lab, exponent: int, **choices: float) -> Iterator[Finding]:
    wall, midplane, paper, *extrema = CUBE[exponent]
    label = f"Ra 1e{exponent}"
    run = lab.run("heated_cavity.lua", dimension=3, rayleigh=f"1e{exponent}", **choices)
    yield Row(f"{label}: Nu of the wall", run.number("hot.nusselt"), within(1, wall), best=wall)
    yield Row(
        f"{label}: Nu of the mid-plane", run.number("midplane.nusselt"), None, paper, midplane
    )
    u, y, v, x = (run.number(f"midplane.{name}") for name in EXTREMA)
    yield from extrema_rows(label, [u, 1 - y, v, 1 - x], *extrema)


@study("heated_cube", PAPER, "Heated cube, Ra 1e3 and 1e4")
def heated_cube(lab: Lab) -> Iterator[Finding]:
    """The best Nusselt numbers are from Tric et al. (2000); the paper's are those of the mid-plane.
    Velocities are in units of sqrt(g beta dT H), beside those of Fusegi et al. (1991). Their places
    are measured from the opposite corner, as in the paper."""
    yield from cube_rows(lab, 3, resolution=32, mach=0.05)
    yield from cube_rows(lab, 4, resolution=32)


@study("heated_cube_1e5", PAPER, "Heated cube, Ra 1e5")
def heated_cube_1e5(lab: Lab) -> Iterator[Finding]:
    """The same with a finest cell of 1/48."""
    yield from cube_rows(lab, 5)


def wake(run: Run, field: str, time: float) -> Array:
    """A field along the wake's axis, at the sample nearest to `time`."""
    table = run.columns("wake")
    nearest = table["time"][np.argmin(np.abs(table["time"] - time))]
    return np.asarray(table[field][table["time"] == nearest])


@study("rotating_cylinder", PAPER, "Heated rotating cylinder at Re 200")
def rotating_cylinder(lab: Lab) -> Iterator[Finding]:
    """The start of the flow in the paper's box, with k = 0.5 and Pr 0.5; time is in units of radius
    over speed. The plots are the paper's Figs. 7 to 9, from `bouzidi` (lines) and `ghost_fluid`
    (dashes) at 64 cells per diameter. The differences between the two are rms values along the
    wake's axis at t = 8, and each must be under that of the next coarser mesh."""
    before = dict.fromkeys(("ux", "uy", "temperature"), math.inf)
    for resolution, levels in ((16, 2), (32, 3), (64, 4)):
        runs = [
            lab.run(
                "rotating_cylinder.lua", wall=wall, resolution=resolution, levels=levels, stop=8
            )
            for wall in WALLS
        ]
        for field, coarser in before.items():
            gap = float(np.sqrt(np.mean((wake(runs[0], field, 8) - wake(runs[1], field, 8)) ** 2)))
            check = at_most(coarser) if math.isfinite(coarser) else None
            yield Row(
                f"{resolution} cells per diameter: difference in {field}", gap, check, digits=2
            )
            before[field] = gap
    for field in before:
        curves = []
        for time in (2, 4, 8):
            x = wake(runs[0], "x", time)
            curves.append(Curve(f"t = {time}", x, wake(runs[0], field, time)))
            curves.append(
                Curve(f"t = {time}, ghost_fluid", x, wake(runs[1], field, time), "dashed")
            )
        yield Plot("x / R", field, curves)
    later = lab.run("rotating_cylinder.lua")
    yield Picture("Temperature and blocks at t = 24", later.last("temperature*.png"))


@study("rotating_cylinder_forces", PAPER, "Rotating cylinder at Re 100")
def rotating_cylinder_forces(lab: Lab) -> Iterator[Finding]:
    """Mean forces in open fluid against Stojkovic et al. (2002), with the surface moving at half
    the stream's speed and at all of it. The box is 88 by 64 diameters. `bouzidi` has 24 cells per
    diameter at the wall; `ghost_fluid` needs 32, as its lift is 3.2% off with 24.
    The means are over five periods of the shedding."""
    open_fluid = {
        "reynolds": 100,
        "room": 8,
        "resolution": 24,
        "levels": 6,
        "from": 100,
        "stop": 160,
    }
    for spin, drag, lift in ((0.5, 1.277, -1.220), (1, 1.108, -2.504)):
        for wall in WALLS:
            mesh = open_fluid | ({"resolution": 32} if wall == "ghost_fluid" else {})
            run = lab.run("rotating_cylinder.lua", wall=wall, spin=spin, **mesh)
            for name, best in (("cd", drag), ("cl", lift)):
                found = run.number(f"cylinder.{name}_mean")
                yield Row(f"k {spin}, {wall}: mean {name}", found, within(3, best), best=best)


@study("towed_cylinder", PAPER, "Towed cylinder")
def towed_cylinder(lab: Lab) -> Iterator[Finding]:
    """The mean drag at Re 40 between 4 and 8 diameters of travel, in a periodic box, on an adaptive
    mesh with 24 cells per diameter. The towed cylinder is held against the fixed one."""
    curves = []
    for wall in WALLS:
        fixed, towed = (lab.run("towed_cylinder.lua", wall=wall, towed=t) for t in (False, True))
        drag = fixed.number("cylinder.cd_mean")
        yield Row(f"{wall}: cd of the fixed cylinder", drag)
        yield Row(f"{wall}: cd of the towed one", towed.number("cylinder.cd_mean"), within(3, drag))
        for label, run in (("towed", towed), ("fixed", fixed)):
            table = run.columns("cylinder")
            late = table["time"] > 0.5
            curves.append(Curve(f"{wall}, {label}", table["time"][late], table["cd"][late]))
    yield Plot("time", "cd", curves)
    yield Picture("Vorticity and blocks behind the towed cylinder", towed.last("vorticity*.png"))


@study("volumetric", PAPER, "Conservation and order of the volumetric coupling")
def volumetric(lab: Lab) -> Iterator[Finding]:
    """Warm and cold fluid overturn in a closed, adiabatic box for 10,000 steps, while three levels
    follow the front; the drifts are the largest over the run. The order is that of the Taylor-Green
    vortex through a refined patch with corners, between 128 and 256 finest cells."""
    run = lab.run("lock_exchange.lua")
    totals = run.columns("totals")
    for name in ("mass", "heat"):
        drift = float(np.max(np.abs(totals[name] / totals[name][0] - 1)))
        yield Row(f"relative drift of {name}", drift, at_most(1e-12), digits=2)
    growth = totals["fine_volume"][-1] / totals["fine_volume"][0]
    yield Row("refined volume at the end, over that at the start", float(growth), digits=2)
    sizes = (128, 256)
    vortices = [lab.run("taylor_green.lua", streaming="volumetric", resolution=n) for n in sizes]
    order = observed_order(sizes, [vortex.number("error.velocity") for vortex in vortices])
    yield Row("order in velocity", order, at_least(1.8), digits=3)
    yield Picture("Temperature and blocks after 10,000 steps", run.last("temperature*.png"))
