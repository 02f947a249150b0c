#!/usr/bin/env python3
"""Measure boucle beside `wc -w`, OR-Tools CP-SAT and an earlier build of itself."""

import argparse
import os
import platform
import re
import subprocess
import sys
from pathlib import Path

from awkward import awkward
from binding import python
from grids import grids, shapes
from measure import PEER_SCRIPT, Bench, Change
from points import points
from proofs import proofs
from report import changes_text, replace_section
from roads import larger_symmetric, roads
from sections import SECTIONS as USUAL_SECTIONS
from sections import scaling_plot
from threads import contest_threads, threads

from rules import rules

SECTIONS = {**USUAL_SECTIONS, **{f.__name__: f for f in (awkward, grids, shapes, points)}}
SECTIONS |= {"roads": roads, "larger-symmetric": larger_symmetric, "rules": rules}
SECTIONS |= {"threads": threads, "contest-threads": contest_threads, "proofs": proofs}
SECTIONS |= {"python": python}
NEED_DATA = ("atsp", "symmetric", "roads", "larger-symmetric", "rules")
DOCS = Path(__file__).resolve().parents[1] / "docs"


def first_line(*command: str | Path) -> str | None:
    run = subprocess.run(command, capture_output=True, text=True)
    return run.stdout.partition("\n")[0] if run.returncode == 0 else None


def describe_machine(program: Path, peer_version: str | None) -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    facts = {
        "Machine": f"{model[1] if model else platform.machine()}, {os.cpu_count()} processors",
        "boucle": f"{first_line(program, '--version')}, built by {first_line('cc', '--version')}",
        "CLP": first_line("pkg-config", "--modversion", "clp"),
        "OR-Tools": peer_version or "not installed",
        "wc": first_line("wc", "--version"),
    }
    return "".join(f"- {name}: {fact}\n" for name, fact in facts.items())


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    names = [*SECTIONS, "plot"]
    parser.add_argument("sections", nargs="*", help=f"of {', '.join(names)}; by default all")
    parser.add_argument("--program", type=Path, default=Path("build/boucle"))
    parser.add_argument("--peer", default=sys.executable, help="a Python that has OR-Tools")
    parser.add_argument("--data", type=Path, help="the folder of public files, with optima.tsv")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--baseline", type=Path, help="an earlier boucle, to compare times with")
    extent = parser.add_mutually_exclusive_group()
    extent.add_argument("--quick", action="store_true", help="no peer, plot or hopeless networks")
    extent.add_argument("--docs", action="store_true", help="put the figures into docs/")
    arguments = parser.parse_args()
    if unknown := {*arguments.sections} - {*names}:
        parser.error(f"no such section: {', '.join(sorted(unknown))}")
    for program in (arguments.program, arguments.baseline):
        if program and not program.is_file():
            parser.error(f"no such program: {program}")
    arguments.sections = arguments.sections or ([*SECTIONS] if arguments.quick else names)
    return arguments


def main() -> None:
    arguments = parse_arguments()
    program = arguments.program.resolve()
    folder = program.parent / "bench"
    folder.mkdir(exist_ok=True)
    peer_version = first_line(arguments.peer, PEER_SCRIPT, "--version")
    peer = arguments.peer if peer_version and not arguments.quick else None
    baseline = arguments.baseline and arguments.baseline.resolve()
    seeds = range(1, arguments.seeds + 1)
    bench = Bench(program, folder, peer, arguments.data, seeds, baseline, arguments.quick)
    output = DOCS if arguments.docs else folder
    page = (DOCS / "benchmarks.md").read_text()
    machine = describe_machine(program, peer_version)
    print(machine)
    page = replace_section(page, "machine", machine)
    changes: dict[str, list[Change]] = {}
    for name in arguments.sections:
        changes[name] = bench.changes = []
        if name == "plot":
            (output / "scaling.svg").write_text(scaling_plot(bench))
        elif name in NEED_DATA and bench.data is None:
            print(f"## {name}\nskipped: it needs --data\n")
        else:
            text = SECTIONS[name](bench)
            print(f"## {name}\n{text}", flush=True)
            page = replace_section(page, name, text)
            (output / "benchmarks.md").write_text(page)
    if baseline:
        print(f"## against {baseline}\n{changes_text(changes)}")
    print(f"The figures are in {output}")


if __name__ == "__main__":
    main()
