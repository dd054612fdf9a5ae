"""What a study is: a function that runs cases, and returns figures to set beside published ones.

    @study("cavity_re100", "Krivovichev (2014)", "Cavity at Re 100")
    def cavity(lab: Lab) -> Iterator[Finding]:
        '''This text goes above the table: the method, and where the references are from.'''
        run = lab.run("cavity.lua", reynolds=100)
        yield Row("u min", run.number("extrema.u_min"), within(1, of=-0.2140), best=-0.2140)

Every module in studies/ is found by itself, and the page keeps the order of its functions.
"""

import inspect
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

import numpy as np

from runner import Array, Lab, read_columns


@dataclass(frozen=True)
class Check:
    """The band that a figure must lie in."""

    text: str
    low: float | None = None
    high: float | None = None
    target: float | None = None

    def admits(self, value: float) -> bool:
        above = self.low is None or value >= self.low
        return math.isfinite(value) and above and (self.high is None or value <= self.high)


def within(percent: float, of: float) -> Check:
    margin = abs(of) * percent / 100
    return Check(f"within {percent:g}% of {of:.7g}", of - margin, of + margin, of)


def at_least(low: float) -> Check:
    return Check(f"at least {low:.4g}", low=low)


def at_most(high: float) -> Check:
    return Check(f"at most {high:.4g}", high=high)


def between(low: float, high: float) -> Check:
    return Check(f"{low:.4g} to {high:.4g}", low, high)


@dataclass(frozen=True)
class Row:
    """One figure. Without a check it is only reported."""

    quantity: str
    value: float
    check: Check | None = None
    paper: float | str | None = None
    best: float | str | None = None
    digits: int = 4

    @property
    def missed(self) -> bool:
        return self.check is not None and not self.check.admits(self.value)


@dataclass(frozen=True)
class Curve:
    label: str
    x: Sequence[float] | Array
    y: Sequence[float] | Array
    style: Literal["line", "dashed", "points", "both"] = "line"


@dataclass(frozen=True)
class Plot:
    """One panel of the study's figure."""

    x_label: str
    y_label: str
    curves: Sequence[Curve]
    log: Literal["", "x", "y", "xy"] = ""


@dataclass(frozen=True)
class Picture:
    """A PNG file that a run wrote, to be shown on the page."""

    caption: str
    path: Path


Finding: TypeAlias = Row | Plot | Picture
Method: TypeAlias = Callable[[Lab], Iterator[Finding]]


@dataclass(frozen=True)
class Study:
    name: str
    paper: str
    title: str
    description: str
    method: Method


STUDIES: dict[str, Study] = {}


def study(name: str, paper: str, title: str) -> Callable[[Method], Method]:
    """Registers a function as a study, under the heading `paper`."""

    def register(method: Method) -> Method:
        if name in STUDIES:
            raise ValueError(f"two studies are named {name}")
        STUDIES[name] = Study(name, paper, title, inspect.getdoc(method) or "", method)
        return method

    return register


def reference(name: str) -> dict[str, Array]:
    """The columns of a file of published values in reference/."""
    return read_columns(Path(__file__).parent / "reference" / name)


def observed_order(resolutions: Iterable[float], errors: Iterable[float]) -> float:
    """The order of convergence between the last two resolutions."""
    return float(-np.diff(np.log(list(errors)))[-1] / np.diff(np.log(list(resolutions)))[-1])
