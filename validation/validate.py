#!/usr/bin/python3
"""Runs the papers' cases, checks each figure, and writes docs/validation.md."""

import argparse
import difflib
import fnmatch
import importlib
import sys
from pathlib import Path

import page
import record
from runner import ROOT, Lab, RunError
from study import STUDIES, Study


def parser() -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(prog="./dev validate", description=__doc__)
    add = made.add_argument
    add("names", nargs="*", metavar="NAME", help="studies, or patterns such as 'cavity*' (all)")
    add("--list", action="store_true", help="name the studies, with their processor time")
    add("--page", action="store_true", help="run nothing; write the page from the kept figures")
    add("--reuse", action="store_true", help="keep finished runs, even those of an older build")
    add("--threads", type=int, help="for each run (all cores)")
    add("--program", type=Path, default=ROOT / "build" / "whorl", help="(build/whorl)")
    add("--out", type=Path, default=ROOT / "out" / "validation", help="(out/validation)")
    return made


def choose(patterns: list[str]) -> list[Study]:
    for module in sorted((Path(__file__).parent / "studies").glob("[a-z]*.py")):
        importlib.import_module(f"studies.{module.stem}")
    names: list[str] = []
    for pattern in patterns or ["*"]:
        matching = fnmatch.filter(STUDIES, pattern)
        if not matching:
            nearest = difflib.get_close_matches(pattern, STUDIES, 1, 0)[0]
            parser().error(f"no study is named '{pattern}'; the nearest is '{nearest}'")
        names += matching
    return [STUDIES[name] for name in dict.fromkeys(names)]


def carry_out(study: Study, lab: Lab) -> bool:
    """True if every figure is as required. A failed run leaves the kept figures as they are."""
    print(f"{study.name}: {study.title}", flush=True)
    lab.log.clear()
    try:
        made = record.make_record(study.name, list(study.method(lab)), lab.log)
    except RunError as error:
        print(f"  failed: {error}", file=sys.stderr)
        return False
    record.save(study.name, made)
    if made.plots:
        page.draw(study.name, made.plots)
    for row in made.rows:
        required = f"{'MISSED' if row.missed else 'met'}: {row.check.text}" if row.check else ""
        print(f"  {row.quantity:<58} {page.measured(row):<20} {required}".rstrip(), flush=True)
    return not any(row.missed for row in made.rows)


def list_studies(studies: list[Study]) -> None:
    for study in studies:
        kept = record.load(study.name)
        cost = f"{kept.seconds:.0f} s" if kept else "not run"
        print(f"{study.name:<34} {cost:>8}  {study.paper}: {study.title}")


def main() -> int:
    options = parser().parse_args()
    studies = choose(options.names)
    if options.list:
        list_studies(studies)
        return 0
    if not options.page and not options.program.exists():
        parser().error(f"{options.program} is missing; build it first")
    lab = Lab(options.program.resolve(), options.out.resolve(), options.threads, options.reuse)
    failed = [] if options.page else [s.name for s in studies if not carry_out(s, lab)]
    print(f"Wrote {page.write_page(list(STUDIES.values())).relative_to(ROOT)}")
    if failed:
        print(f"Not as required: {', '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
