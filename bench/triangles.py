"""Time per step and memory of the default scheme on triangles, from 1e4 to 1e6 nodes."""

import json
import random
import statistics
import subprocess
from pathlib import Path

SIDES = (100, 316, 1000)  # nodes along each side of the square
UPDATES = 20_000_000  # per run
ROUNDS = 3

CASE = """
domain { mesh = param("mesh", "") }
fluid { viscosity = 0.01 }
time { steps = param("steps", 1), speed = 1 }
boundary { "bounce_back", on = "ymax", velocity = { 1, 0 } }
boundary { "bounce_back", on = { "xmin", "xmax", "ymin" } }
"""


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


def cost(whorl: Path, folder: Path, side: int) -> tuple[float, float]:
    """Seconds per node and step, and peak bytes per node."""
    nodes, out = side * side, folder / f"out_{side}"
    parameters = [f"mesh={folder / f'{side}.msh'}", f"steps={UPDATES // nodes}"]
    command = [str(whorl), "run", str(folder / "case.lua"), *parameters]
    subprocess.run([*command, "--quiet", "--threads", "2", "--out", str(out)], check=True)
    summary = json.loads((out / "summary.json").read_text(encoding="utf-8"))
    return summary["seconds"] / summary["updates"], summary["peak_memory"] / nodes


def run(whorl: Path, scratch: Path) -> list[tuple[str, float, float, bool]]:
    """Cost per node on the largest mesh over that on each smaller one: 1 is in proportion."""
    folder = scratch.resolve() / "triangles"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "case.lua").write_text(CASE, encoding="ascii")
    for side in SIDES:
        write_mesh(folder / f"{side}.msh", side)
    rounds = [[cost(whorl, folder, side) for side in SIDES] for _ in range(ROUNDS)]
    # The smallest mesh fits in the cache, which is worth up to a factor of two.
    figures = [
        ("time per node, 1e6 over 1e4 nodes", 0, 0, 2.0),
        ("time per node, 1e6 over 1e5 nodes", 0, 1, 1.3),
        ("memory per node, 1e6 over 1e4 nodes", 1, 0, 1.1),
        ("memory per node, 1e6 over 1e5 nodes", 1, 1, 1.1),
    ]
    rows = []
    for label, figure, smaller, bound in figures:
        ratio = statistics.median(costs[-1][figure] / costs[smaller][figure] for costs in rounds)
        rows.append((f"triangles: {label}", ratio, bound, ratio <= bound))
    return rows
