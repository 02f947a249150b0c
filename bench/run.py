#!/usr/bin/env python3
"""Measure boucle against its goals, beside `wc -w` and OR-Tools CP-SAT."""

import argparse
import os
import platform
import re
import subprocess
import sys
from pathlib import Path

from measure import PEER_SCRIPT, Bench
from report import replace_section
from sections import SECTIONS, scaling_plot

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
        "Baseline": first_line("wc", "--version"),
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
    parser.add_argument("--docs", action="store_true", help="put the figures into docs/")
    arguments = parser.parse_args()
    if unknown := {*arguments.sections} - {*names}:
        parser.error(f"no such section: {', '.join(sorted(unknown))}")
    arguments.sections = arguments.sections or names
    return arguments


def main() -> None:
    arguments = parse_arguments()
    program = arguments.program.resolve()
    folder = program.parent / "bench"
    folder.mkdir(exist_ok=True)
    peer_version = first_line(arguments.peer, PEER_SCRIPT, "--version")
    peer = arguments.peer if peer_version else None
    bench = Bench(program, folder, peer, arguments.data, range(1, arguments.seeds + 1))
    output = DOCS if arguments.docs else folder
    page = (DOCS / "benchmarks.md").read_text()
    machine = describe_machine(program, peer_version)
    print(machine)
    page = replace_section(page, "machine", machine)
    for name in arguments.sections:
        if name == "plot":
            (output / "scaling.svg").write_text(scaling_plot(bench))
        elif name in ("atsp", "symmetric") and bench.data is None:
            print(f"## {name}\nskipped: it needs --data\n")
        else:
            text = SECTIONS[name](bench)
            print(f"## {name}\n{text}", flush=True)
            page = replace_section(page, name, text)
            (output / "benchmarks.md").write_text(page)
    print(f"The figures are in {output}")


if __name__ == "__main__":
    main()
