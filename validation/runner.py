"""Runs whorl, and reads what it wrote."""

import csv
import hashlib
import json
import math
import resource
import shlex
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt

Array: TypeAlias = npt.NDArray[np.float64]

ROOT = Path(__file__).resolve().parent.parent


class RunError(Exception):
    """A run did not give what a study asked of it."""


def read_columns(path: Path) -> dict[str, Array]:
    """A CSV file's numbers by heading. Lines that start with # are comments."""
    lines = path.read_text(encoding="utf-8").splitlines()
    headings, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    return {
        heading: np.array([float(row[i] or "nan") for row in rows])
        for i, heading in enumerate(headings)
    }


def public_inputs(*names: str) -> Iterator[str]:
    """The paths of those files that are found. They are others' work, so not in the repository."""
    for name in names:
        path = f"../shared/inputs/{name}"
        if (ROOT / path).exists():
            yield path
        else:
            print(f"  skipped: {path} is missing")


@dataclass(frozen=True)
class Run:
    """A finished run."""

    command: str
    folder: Path
    summary: dict[str, Any]
    processor_seconds: float  # of all threads; unlike wall time, fair on a busy machine

    def number(self, path: str) -> float:
        """A measure's result, as in "cylinder.cd"; NaN if it is null."""
        item = self.summary["results"]
        for key in path.split("."):
            if key not in item:
                raise RunError(f"{self.command}: no result {path}")
            item = item[key]
        return math.nan if item is None else float(item)

    def columns(self, measure: str) -> dict[str, Array]:
        return read_columns(self.folder / f"{measure}.csv")

    def last(self, pattern: str) -> Path:
        """The last frame of an output, as in "vorticity_*.png"."""
        frames = sorted(self.folder.glob(pattern))
        if not frames:
            raise RunError(f"{self.command}: no file {pattern}")
        return frames[-1]


def _processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass
class Lab:
    """Where studies run their cases. A run that several studies need is made once."""

    program: Path
    folder: Path
    threads: int | None = None
    reuse: bool = False
    finished: dict[str, Run] = field(default_factory=dict)
    log: list[Run] = field(default_factory=list)

    def run(self, script: str, **parameters: float | str) -> Run:
        """Runs a case of scripts/. Raises RunError unless it ends well."""
        words = [f"scripts/{script}"]
        for name, value in parameters.items():
            words.append(f"{name}={str(value).lower() if isinstance(value, bool) else value}")
        command = shlex.join(["whorl", "run", *words])
        if command not in self.finished:
            self.finished[command] = self._execute(command, words)
        self.log.append(self.finished[command])
        return self.finished[command]

    def _execute(self, command: str, words: list[str]) -> Run:
        digest = hashlib.sha256(command.encode() + (ROOT / words[0]).read_bytes()).hexdigest()
        folder = self.folder / f"{Path(words[0]).stem}-{digest[:10]}"
        done = folder / "processor_seconds.txt"
        if not (self.reuse and done.exists()):
            print(f"  {command}", flush=True)
            done.unlink(missing_ok=True)
            options = ["--quiet", "--out", str(folder)]
            options += ["--threads", str(self.threads)] if self.threads else []
            before = _processor_seconds()
            status = subprocess.run([self.program, "run", *words, *options], cwd=ROOT, check=False)
            if status.returncode != 0:
                raise RunError(f"{command}: exit status {status.returncode}")
            done.write_text(f"{_processor_seconds() - before:.2f}\n", encoding="utf-8")
        summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
        if summary["status"] not in ("finished", "steady"):
            done.unlink()
            raise RunError(f"{command}: {summary['status']}")
        return Run(command, folder, summary, float(done.read_text(encoding="utf-8")))
