"""Each study's latest findings, kept in results/ so that the page needs no run."""

import json
import math
import platform
import re
import shutil
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from runner import ROOT, Array, Run
from study import Check, Curve, Finding, Picture, Plot, Row

RESULTS = ROOT / "validation" / "results"
IMAGES = ROOT / "docs" / "images"
MOST_POINTS = 200  # of a curve


@dataclass(frozen=True)
class Record:
    rows: list[Row]
    plots: list[Plot]
    pictures: dict[str, str]  # file in docs/images -> caption
    commands: list[str]
    seconds: float
    hardware: str


def _hardware(runs: Sequence[Run]) -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    threads = max((run.summary["threads"] for run in runs), default=1)
    plural = "s" if threads > 1 else ""
    return f"{threads} thread{plural} of {model[1] if model else platform.machine()}"


def make_record(name: str, findings: Sequence[Finding], runs: Iterable[Run]) -> Record:
    """Also copies the study's pictures into the manual."""
    pictures = {}
    IMAGES.mkdir(parents=True, exist_ok=True)
    for number, picture in enumerate((f for f in findings if isinstance(f, Picture)), 1):
        file = f"validation_{name}_{number}.png"
        shutil.copyfile(picture.path, IMAGES / file)
        pictures[file] = picture.caption
    distinct = list({run.command: run for run in runs}.values())
    return Record(
        rows=[f for f in findings if isinstance(f, Row)],
        plots=[f for f in findings if isinstance(f, Plot)],
        pictures=pictures,
        commands=[run.command for run in distinct],
        seconds=round(sum(run.processor_seconds for run in distinct), 1),
        hardware=_hardware(distinct),
    )


def _thinned(values: Sequence[float] | Array) -> list[float | None]:
    kept = np.linspace(0, len(values) - 1, min(len(values), MOST_POINTS)).round().astype(int)
    return [float(f"{v:.5g}") if math.isfinite(v) else None for v in np.asarray(values)[kept]]


def save(name: str, record: Record) -> None:
    data = asdict(record)
    for row in data["rows"]:
        row["value"] = float(row["value"]) if math.isfinite(row["value"]) else None
    for plot in data["plots"]:
        for curve in plot["curves"]:
            curve.update(x=_thinned(curve["x"]), y=_thinned(curve["y"]))

    def one_item_a_line(value: object) -> str:
        if isinstance(value, list) and value:
            return "[\n  " + ",\n  ".join(json.dumps(item) for item in value) + "\n ]"
        return json.dumps(value)

    members = ",\n".join(f' "{key}": {one_item_a_line(value)}' for key, value in data.items())
    RESULTS.mkdir(exist_ok=True)
    (RESULTS / f"{name}.json").write_text(f"{{\n{members}\n}}\n", encoding="utf-8")


def _row(data: dict[str, Any]) -> Row:
    value = math.nan if data["value"] is None else data["value"]
    return Row(**data | {"value": value, "check": data["check"] and Check(**data["check"])})


def _plot(data: dict[str, Any]) -> Plot:
    curves = [Curve(**curve) for curve in data["curves"]]
    return Plot(data["x_label"], data["y_label"], curves, data["log"])


def load(name: str) -> Record | None:
    path = RESULTS / f"{name}.json"
    if not path.exists():
        return None
    data = json.loads(path.read_text(encoding="utf-8"))
    rows, plots = [_row(row) for row in data["rows"]], [_plot(plot) for plot in data["plots"]]
    return Record(**data | {"rows": rows, "plots": plots})
