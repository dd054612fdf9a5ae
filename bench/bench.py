#!/usr/bin/python3
"""Measures speed and memory, as ratios within one run. Keep the machine otherwise idle."""

import argparse
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import costs
import surfaces
import triangles
import uniform
from machine import HERE, Figure, Machine

BENCHES: dict[str, Callable[[Machine], Iterator[Figure]]] = {
    bench.__name__: bench
    for bench in (
        uniform.cavities,
        costs.refined,
        costs.bodies,
        costs.overheads,
        costs.memory,
        costs.size,
        costs.vectors,
        costs.heat,
        costs.ranks,
        surfaces.stl,
        triangles.triangles,
    )
}


def verdict(figure: Figure) -> str:
    word = "met" if figure.holds else "MISSED"
    if figure.at_least is not None:
        return f"{word}: at least {figure.at_least:.3g}"
    return "" if figure.at_most is None else f"{word}: at most {figure.at_most:.3g}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(BENCHES) + " (all)")
    parser.add_argument("--rounds", type=int, default=3, help="turns that each rival takes (3)")
    parser.add_argument("--program", type=Path, default=HERE.parent / "build" / "whorl")
    options = parser.parse_args()
    for name in set(options.names) - set(BENCHES):
        parser.error(f"no bench is named '{name}'; there are {', '.join(BENCHES)}")
    all_hold = True
    with tempfile.TemporaryDirectory() as scratch:
        machine = Machine(options.program, Path(scratch), options.rounds)
        for name in options.names or BENCHES:
            for figure in BENCHES[name](machine):
                print(
                    f"{figure.label:<48} {figure.value:8.3g}  {verdict(figure)}".rstrip(),
                    flush=True,
                )
                all_hold &= figure.holds
    return 0 if all_hold else 1


if __name__ == "__main__":
    sys.exit(main())
