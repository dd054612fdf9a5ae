"""Reading a large STL file and cutting it into cells."""

import struct
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from machine import Figure, Machine


def write_torus(path: Path, triangles: int) -> None:
    n = round((triangles / 2) ** 0.5)
    u, v = np.meshgrid(*[np.arange(n) * 2 * np.pi / n] * 2, indexing="ij")
    ring = 0.3 + 0.1 * np.cos(v)
    a = 0.5 + np.stack([ring * np.cos(u), ring * np.sin(u), 0.1 * np.sin(v)], axis=-1)
    b, c, d = np.roll(a, -1, 0), np.roll(a, (-1, -1), (0, 1)), np.roll(a, -1, 1)
    facets = np.zeros(2 * n * n, [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("_", "<u2")])
    facets["corners"] = np.stack([a, b, c, a, c, d], axis=2).reshape(-1, 3, 3)
    path.write_bytes(bytes(80) + struct.pack("<I", len(facets)) + facets.tobytes())


def stl(machine: Machine) -> Iterator[Figure]:
    """All that is not the time loop counts, allocating the cells included."""
    in_steps = []
    for triangles in (100_000, 1_000_000):
        file = machine.scratch / "torus.stl"
        write_torus(file, triangles)
        start = time.perf_counter()
        run = machine.whorl("stl.lua", f"file={file}")
        in_steps.append(
            (time.perf_counter() - start - run["seconds"]) / run["seconds"] * run["steps"]
        )
    yield Figure("a million triangles: set-up, in steps", in_steps[1], at_most=200)
    yield Figure("a million triangles over 100,000", in_steps[1] / in_steps[0], at_most=10)
