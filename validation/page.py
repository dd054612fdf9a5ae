"""Writes docs/validation.md and its plots from the studies' records."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from record import IMAGES, Record, load
from runner import ROOT
from study import Plot, Row, Study

INTRODUCTION = """\
# Validation

whorl's figures beside those of the papers that it implements, and the best published ones.
`./dev validate` runs every study and writes this page; `./dev validate NAME` runs one, and `--list`
names them. It fails if a figure misses what is required of it. Each study's latest figures are in
`validation/results/`, and `validation/study.py` shows how to add a study.

Published values other than the papers' own were taken from texts that quote them.
"""

STYLES = {"line": "-", "dashed": "--", "points": "o", "both": "o-"}


def plot_path(name: str) -> Path:
    return IMAGES / f"validation_{name}.png"


def draw(name: str, plots: Sequence[Plot]) -> None:
    columns = 2 if len(plots) == 4 else min(len(plots), 3)
    rows = math.ceil(len(plots) / columns)
    figure = Figure(figsize=(4.8 * columns, 3.7 * rows), layout="constrained")
    for number, plot in enumerate(plots, 1):
        axes = figure.add_subplot(rows, columns, number)
        for curve in plot.curves:
            x, y = np.array(curve.x, dtype=float), np.array(curve.y, dtype=float)
            look = {"color": "black", "fillstyle": "none"} if curve.style == "points" else {}
            marker = STYLES[curve.style]
            axes.plot(x, y, marker, label=curve.label, markersize=5, linewidth=1.3, **look)
        axes.set(xlabel=plot.x_label, ylabel=plot.y_label)
        if "x" in plot.log:
            axes.set_xscale("log", base=2)
            axes.xaxis.set_major_formatter("{x:g}")
        if "y" in plot.log:
            axes.set_yscale("log")
        axes.grid(color="0.9")
        axes.legend(fontsize=8)
    figure.savefig(plot_path(name), dpi=100, metadata={"Software": None})


def measured(row: Row) -> str:
    if not math.isfinite(row.value):
        return "none"
    text = f"{row.value:#.{row.digits}g}".rstrip(".")
    if row.check and row.check.target:
        text += f" ({100 * (row.value / row.check.target - 1):+.2f}%)"
    return text


def verdict(row: Row) -> str:
    return "" if row.check is None else "**missed**" if row.missed else "met"


def _table(rows: Sequence[Row]) -> Iterator[str]:
    """Columns with nothing in them are left out."""
    columns = {
        "Figure": [row.quantity for row in rows],
        "whorl": [measured(row) for row in rows],
        "Paper": ["" if row.paper is None else str(row.paper) for row in rows],
        "Best published": ["" if row.best is None else str(row.best) for row in rows],
        "Required": [row.check.text if row.check else "" for row in rows],
        "Result": [verdict(row) for row in rows],
    }
    used = [[heading, "---", *cells] for heading, cells in columns.items() if any(cells)]
    for line in zip(*used, strict=True):
        yield "| " + " | ".join(line) + " |"


def _section(study: Study, record: Record) -> Iterator[str]:
    yield from (f'<a name="{study.name}"></a>', "", f"### {study.title}", "")
    yield from (study.description, "", *_table(record.rows), "")
    if record.plots:
        yield f"![{study.title}](images/{plot_path(study.name).name})\n"
    for file, caption in record.pictures.items():
        yield f"![{caption}](images/{file})\n\n{caption}\n"
    cost = f"{record.seconds:.0f} s of processor time, on {record.hardware}"
    yield f"<details><summary><code>./dev validate {study.name}</code>: {cost}</summary>\n"
    yield from ("```text", *record.commands, "```", "", "</details>", "")


def _overview_line(study: Study, record: Record | None) -> str:
    if record is None:
        return f"| {study.paper} | {study.title} | `{study.name}` | not run |"
    checked = [row for row in record.rows if row.check]
    met = sum(not row.missed for row in checked)
    score = f"{met} of {len(checked)}" if met == len(checked) else f"**{met} of {len(checked)}**"
    return f"| {study.paper} | [{study.title}](#{study.name}) | `{study.name}` | {score} |"


def write_page(studies: Sequence[Study]) -> Path:
    papers = list(dict.fromkeys(study.paper for study in studies))
    records = [(s, load(s.name)) for s in sorted(studies, key=lambda s: papers.index(s.paper))]
    lines = [INTRODUCTION, "| Source | Study | Name | Checks met |", "| --- | --- | --- | --- |"]
    lines += [_overview_line(study, record) for study, record in records] + [""]
    for paper in papers:
        done = [(study, record) for study, record in records if record and study.paper == paper]
        lines += [f"## {paper}\n"] if done else []
        for study, record in done:
            lines += _section(study, record)
    path = ROOT / "docs" / "validation.md"
    path.write_text("\n".join(lines), encoding="utf-8")
    return path
