"""Krivovichev 2014, Appl. Math. Sci. 8: its two studies on triangles, and four that it lacks."""

import os
import subprocess
from collections.abc import Iterator

import numpy as np

from cavity_spectral import centre_lines
from runner import ROOT, Lab, Run, RunError, public_inputs
from study import (
    Curve,
    Finding,
    Picture,
    Plot,
    Row,
    at_least,
    at_most,
    between,
    observed_order,
    study,
    within,
)

PAPER = "Krivovichev (2014)"
PAPERS_SCHEME = {"scheme": "semi_implicit", "wall": "equilibrium"}


def mesh(lab: Lab, geometry: str, **numbers: float) -> str:
    """Meshes a geometry of scripts/meshes with other numbers; the path is from the checkout."""
    name = "_".join([geometry, *(f"{key}_{value}" for key, value in numbers.items())])
    path = lab.folder / f"{name}.msh"
    path.parent.mkdir(parents=True, exist_ok=True)
    settings = [word for key, value in numbers.items() for word in ("-setnumber", key, str(value))]
    command = ["gmsh", "-2", f"scripts/meshes/{geometry}.geo", *settings, "-o", str(path)]
    if subprocess.run(command, cwd=ROOT, capture_output=True, check=False).returncode != 0:
        raise RunError(f"{' '.join(command)} failed")
    return os.path.relpath(path, ROOT)


@study("triangles_order", PAPER, "Order of accuracy on triangles")
def order(lab: Lab) -> Iterator[Finding]:
    """The periodic Taylor-Green vortex at Re 100 over one half-life, and circular Couette flow at
    Re 10 between radii 0.5 and 1, on unstructured meshes at a fixed Mach number. Errors are
    relative L2 norms of the velocity against the exact solutions. Orders are between the two finest
    meshes, whose size is taken from their number of nodes."""
    squares = [mesh(lab, "periodic_square", edges=edges) for edges in (16, 32, 64)]
    rings = [mesh(lab, "annulus", h=h) for h in (0.16, 0.08, 0.04)]
    vortex = [lab.run("triangles_taylor_green.lua", mesh=square) for square in squares]
    couette = [lab.run("triangles_couette.lua", mesh=ring) for ring in rings]
    curves = []
    for label, runs in (("Taylor-Green", vortex), ("Couette", couette)):
        sizes = [run.summary["cells"] ** 0.5 for run in runs]
        errors = [run.number("exact.error") for run in runs]
        curves.append(Curve(label, sizes, errors, "both"))
        yield Row(f"{label}: order", observed_order(sizes, errors), at_least(1.9), digits=3)
        yield Row(f"{label}: error on {runs[-1].summary['cells']} nodes", errors[-1], digits=2)
    exact = couette[-1].number("exact.torque")
    yield Row("Couette: torque", couette[-1].number("inner.torque"), within(1, of=exact))
    yield Plot("square root of the number of nodes", "error in velocity", curves, log="xy")


def table_1_measure(run: Run, reynolds: int) -> float:
    """The paper's I, in units of 1e-4."""
    vertical, horizontal = run.columns("vertical"), run.columns("horizontal")
    u, v = centre_lines(reynolds, vertical["y"])
    squares = np.mean((vertical["ux"] - u) ** 2), np.mean((horizontal["uy"] - v) ** 2)
    return 1e4 * float(np.hypot(*squares))


@study("triangles_cavity", PAPER, "Lid-driven cavity on triangles")
def cavity(lab: Lab) -> Iterator[Finding]:
    """3,015 nodes (the paper has 3,028), with the lid at a tenth of the lattice speed.
    `taylor_galerkin` runs with `bounce_back` walls, and `semi_implicit` with the paper's
    `equilibrium` walls. The extrema on the centre lines at Re 100 are Botella & Peyret's (1998).
    The paper's Table 1 measure I combines the mean square errors at 100 points of each centre line;
    here they are taken against `validation/cavity_spectral.py`, a Navier-Stokes solver."""
    extrema = {"u_min": -0.2140424, "v_max": 0.1795728, "v_min": -0.2538030}
    schemes: dict[str, dict[str, str]] = {"taylor_galerkin": {}, "semi_implicit": PAPERS_SCHEME}
    points = np.linspace(0, 1, 1001)
    u, v = centre_lines(100, points)
    spectral = {"u_min": u.min(), "v_max": v.max(), "v_min": v.min()}
    worst = max(abs(spectral[key] / best - 1) for key, best in extrema.items())
    yield Row("Navier-Stokes solver: worst error in the extrema", worst, at_most(1e-3), digits=2)

    profiles = [Curve("Navier-Stokes", points[::40], u[::40], "points")]
    for (scheme, choice), percent in zip(schemes.items(), (1, 4), strict=True):
        run = lab.run("triangles_cavity.lua", reynolds=100, **choice)
        for key, best in extrema.items():
            yield Row(f"{scheme}: {key}", run.number(f"extrema.{key}"), within(percent, of=best))
        profiles.append(Curve(scheme, run.columns("vertical")["y"], run.columns("vertical")["ux"]))
    run = lab.run("triangles_cavity.lua", reynolds=100)
    drift = abs(run.number("box.mass_gained"))
    yield Row(
        f"taylor_galerkin: mass drift in {run.summary['steps']} steps",
        drift,
        at_most(1e-9),
        digits=2,
    )

    table_1 = {10: 17.1, 20: 4.65, 30: 2.38, 40: 1.62, 60: 1.16, 100: 2.04}
    curves = [Curve("paper", list(table_1), list(table_1.values()), "points")]
    for scheme, choice in schemes.items():
        measures = []
        for reynolds, paper in table_1.items():
            run = lab.run("triangles_cavity.lua", reynolds=reynolds, **choice)
            measures.append(table_1_measure(run, reynolds))
            yield Row(f"{scheme}: I / 1e-4 at Re {reynolds}", measures[-1], paper=paper, digits=2)
        curves.append(Curve(scheme, list(table_1), measures, "both"))
    yield Plot("y", "u on x = 1/2, at Re 100", profiles)
    yield Plot("Re", "I / 1e-4", curves, log="y")


@study("triangles_confined_cylinder", PAPER, "Confined cylinder on triangles")
def confined_cylinder(lab: Lab) -> Iterator[Finding]:
    """The free stream is imposed on a circle ten times as wide as the cylinder, on 2,963 nodes (the
    paper has 2,889). The required values are those of a converged P2/P1 Navier-Stokes solution of
    that problem; [the page on triangles](triangles.md#the-papers-table-2) says why the paper's
    differ. On wider circles the drag must fall towards Dennis & Chang's (1970) unbounded value."""
    ratios, curves = (10, 40, 160), []
    for reynolds, confined, paper, unbounded in (
        (10, 3.721, 2.437, 2.846),
        (20, 2.615, 2.051, 2.045),
        (40, 1.944, 1.526, 1.522),
    ):
        runs = [lab.run("triangles_confined_cylinder.lua", reynolds=reynolds)]
        for ratio in ratios[1:]:
            wide = mesh(lab, "confined_cylinder", ratio=ratio, edges=48)
            runs.append(
                lab.run(
                    "triangles_confined_cylinder.lua", reynolds=reynolds, mesh=wide, ratio=ratio
                )
            )
        drag = [run.number("cylinder.cd_mean") for run in runs]
        yield Row(f"cD at Re {reynolds}", drag[0], within(1, of=confined), paper)
        yield Row(f"cD at Re {reynolds}, 40 times as wide", drag[1], between(drag[2], drag[0]))
        yield Row(f"cD at Re {reynolds}, 160 times as wide", drag[2], within(3, of=unbounded))
        curves.append(Curve(f"Re {reynolds}", ratios, [cd / unbounded for cd in drag], "both"))
    yield Plot("outer radius over the cylinder's", "cD over the unbounded value", curves, log="x")


@study("triangles_channel", PAPER, "Schäfer-Turek 2D-1 on triangles")
def channel(lab: Lab) -> Iterator[Finding]:
    """4,067 nodes, 64 of them on the cylinder. The references are Nabh's (1998). The lift is a
    five-hundredth of the drag, and needs a finer mesh."""
    run = lab.run("triangles_channel.lua")
    yield Row("cD", run.number("cylinder.cd_mean"), within(1, of=5.57953523))
    yield Row("cL", run.number("cylinder.cl_mean"), best=0.010619, digits=3)
    yield Row("pressure difference", run.number("cylinder.dp"), best=0.11752)


@study("triangles_shedding", PAPER, "Vortex shedding on triangles")
def shedding(lab: Lab) -> Iterator[Finding]:
    """A cylinder at Re 100, against the unbounded values of Park, Kwon & Choi (1998). The public
    mesh is `inc-cylinder.msh` of the PyFR test cases (CC BY 4.0): 16 diameters wide, with 1,861
    corner nodes. It is run only where it is found, as `cylinder_order2_v22.msh` in
    `../shared/inputs/mesh`."""
    own = lab.run("triangles_shedding.lua")
    runs = {"own mesh, mrt": own}
    for public in public_inputs("mesh/cylinder_order2_v22.msh"):
        for collision in ("bgk", "mrt"):
            run = lab.run("triangles_shedding.lua", mesh=public, collision=collision)
            runs[f"public mesh, {collision}"] = run
    for label, run in runs.items():
        yield Row(f"{label}: St", run.number("cylinder.strouhal"), within(5, of=0.165))
        yield Row(f"{label}: mean cD", run.number("cylinder.cd_mean"), best=1.33)
    yield Picture("The vortex street on whorl's own mesh.", own.last("vorticity_*.png"))
