"""Uniform cavities with walls: whorl, lbmpy and the yardstick, in turn."""

import os
import statistics
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from machine import HERE, THREADS, Figure, Machine, Rate, median_ratio

LBMPY = "1.3.7"

# Lattice, collision, precision, cells per edge, steps, and the least share of `flat`.
CAVITIES = (
    ("D3Q19", "bgk", "double", 160, 40, 0.8),
    ("D3Q19", "bgk", "single", 160, 60, 0.7),
    ("D3Q19", "mrt", "double", 160, 40, 0.7),
    ("D3Q27", "cumulant", "double", 160, 20, None),
    ("D2Q9", "bgk", "double", 256, 10000, 0.8),
    ("D2Q9", "bgk", "double", 2048, 80, 1.2),
)


def lbmpy_python() -> Path:
    cache = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"))
    folder = cache / "whorl" / f"lbmpy-{LBMPY}"
    python = folder / "bin" / "python"
    if not list(folder.glob("lib/*/site-packages/lbmpy")):
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        packages = [f"lbmpy=={LBMPY}", f"pystencils=={LBMPY}", "setuptools", "py-cpuinfo", "cython"]
        subprocess.run([python, "-m", "pip", "install", "--quiet", *packages], check=True)
    return python


@contextmanager
def lbmpy(*settings: object) -> Iterator[Rate]:
    """Its kernels take long to generate, so one process serves all rounds."""
    command = [str(lbmpy_python()), str(HERE / "lbmpy_cavity.py"), *map(str, (*settings, THREADS))]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as peer:
        if not peer.stdin or not peer.stdout or peer.stdout.readline() != "ready\n":
            raise RuntimeError("lbmpy did not start; see its message above")
        requests, answers = peer.stdin, peer.stdout

        def rate() -> float:
            print(file=requests, flush=True)
            return float(answers.readline())

        yield rate


def cavities(machine: Machine) -> Iterator[Figure]:
    for dimension in (3, 2):
        limit = machine.yardstick(dimension, "double", "bandwidth")()
        yield Figure(f"bandwidth limit, {dimension}D double: MLUPS", limit)
    for lattice, collision, precision, n, steps, share in CAVITIES:
        dimension = int(lattice[1])
        words = f"dimension={dimension} lattice={lattice} collision={collision} n={n}"
        with lbmpy(lattice, collision, precision, n, steps) as peer:
            ours, theirs, flat = machine.take_turns(
                machine.rate("cavity.lua", f"{words} precision={precision} steps={steps}"),
                peer,
                machine.yardstick(dimension, precision, "flat", str(n)),
            )
        name = f"{lattice} {collision} {precision} {n}"
        yield Figure(f"{name}: MLUPS", statistics.median(ours))
        yield Figure(f"{name}: over flat", median_ratio(ours, flat), at_least=share)
        yield Figure(f"{name}: over lbmpy", median_ratio(ours, theirs), at_least=1)
