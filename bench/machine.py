"""Timed runs. Single timings swing widely, so rivals take turns and only ratios are kept."""

import json
import os
import statistics
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

HERE = Path(__file__).resolve().parent
THREADS = 2

Summary: TypeAlias = dict[str, Any]
Rate: TypeAlias = Callable[[], float]


@dataclass(frozen=True)
class Figure:
    """Without a bound it is only reported."""

    label: str
    value: float
    at_least: float | None = None
    at_most: float | None = None

    @property
    def holds(self) -> bool:
        return (self.at_least is None or self.value >= self.at_least) and (
            self.at_most is None or self.value <= self.at_most
        )


@dataclass(frozen=True)
class Machine:
    program: Path
    scratch: Path
    rounds: int

    def whorl(self, case: str, words: str, ranks: int = 1, isa: str = "") -> Summary:
        """Runs a case on THREADS cores in all."""
        launcher = ["mpirun", "--allow-run-as-root", "--mca", "btl", "self,vader", "-n", str(ranks)]
        out = self.scratch / "out"
        command = [str(self.program), "run", str(HERE / case), *words.split(), "--quiet"]
        command += ["--out", str(out), "--threads", str(THREADS // ranks)]
        subprocess.run(
            launcher + command if ranks > 1 else command,
            env=os.environ | ({"WHORL_ISA": isa} if isa else {}),
            check=True,
        )
        summary: Summary = json.loads((out / "summary.json").read_text(encoding="utf-8"))
        return summary

    def rate(self, case: str, words: str, ranks: int = 1, isa: str = "") -> Rate:
        return lambda: float(self.whorl(case, words, ranks, isa)["mlups"])

    def yardstick(self, dimension: int, precision: str, *words: str) -> Rate:
        real = "float" if precision == "single" else "double"
        program = self.scratch / f"yardstick_{dimension}_{real}"
        flags = ["-O3", "-march=native", "-fopenmp", f"-DDIM={dimension}", f"-DREAL={real}"]
        if not program.exists():
            subprocess.run(["gcc", *flags, HERE / "yardstick.c", "-o", program, "-lm"], check=True)
        threads = os.environ | {"OMP_NUM_THREADS": str(THREADS)}
        return lambda: float(
            json.loads(subprocess.check_output([program, *words], env=threads))["mlups"]
        )

    def take_turns(self, *rivals: Rate) -> list[list[float]]:
        """Each rival's rates, round by round."""
        rounds = [[rival() for rival in rivals] for _ in range(self.rounds)]
        return [list(rates) for rates in zip(*rounds, strict=True)]

    def ratio(self, first: Rate, second: Rate) -> float:
        return median_ratio(*self.take_turns(first, second))


def median_ratio(first: list[float], second: list[float]) -> float:
    return statistics.median(a / b for a, b in zip(first, second, strict=True))
