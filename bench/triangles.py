"""Time per step and memory of the default scheme on triangles, from 1e4 to 1e6 nodes."""

import random
import statistics
from collections.abc import Iterator
from pathlib import Path

from machine import Figure, Machine

SIDES = (100, 316, 1000)  # nodes along each side of the square
UPDATES = 20_000_000  # per run


def write_mesh(path: Path, side: int) -> None:
    """The unit square. Its nodes are numbered at random, so any order in memory is whorl's own."""
    tags = list(range(1, side * side + 1))
    random.Random(side).shuffle(tags)
    cells = side - 1
    with path.open("w", encoding="ascii") as file:
        file.write(f"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{len(tags)}\n")
        for node in sorted(range(len(tags)), key=tags.__getitem__):
            file.write(f"{tags[node]} {node % side / cells} {node // side / cells} 0\n")
        file.write(f"$EndNodes\n$Elements\n{2 * cells * cells}\n")
        for cell in range(cells * cells):
            low = cell + cell // cells
            a, b, c, d = tags[low], tags[low + 1], tags[low + side + 1], tags[low + side]
            file.write(f"{2 * cell + 1} 2 0 {a} {b} {c}\n{2 * cell + 2} 2 0 {a} {c} {d}\n")
        file.write("$EndElements\n")


def cost(machine: Machine, side: int) -> tuple[float, float]:
    """Seconds per node and step, and peak bytes per node."""
    nodes, mesh = side * side, machine.scratch / f"{side}.msh"
    run = machine.whorl("triangles.lua", f"mesh={mesh} steps={UPDATES // nodes}")
    return run["seconds"] / run["updates"], run["peak_memory"] / nodes


def triangles(machine: Machine) -> Iterator[Figure]:
    """Cost per node on the largest mesh over that on each smaller one: 1 is in proportion."""
    for side in SIDES:
        write_mesh(machine.scratch / f"{side}.msh", side)
    rounds = [[cost(machine, side) for side in SIDES] for _ in range(machine.rounds)]
    # The smallest mesh fits in the cache, which is worth up to a factor of two.
    for label, figure, smaller, bound in (
        ("time per node, 1e6 over 1e4", 0, 0, 2.0),
        ("time per node, 1e6 over 1e5", 0, 1, 1.3),
        ("memory per node, 1e6 over 1e4", 1, 0, 1.1),
        ("memory per node, 1e6 over 1e5", 1, 1, 1.1),
    ):
        ratio = statistics.median(costs[-1][figure] / costs[smaller][figure] for costs in rounds)
        yield Figure(f"triangles: {label}", ratio, at_most=bound)
