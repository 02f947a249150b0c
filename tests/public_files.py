#!/usr/bin/env python3
"""public_files.py PROGRAM FOLDER: checks answers to other people's files against the known ones.

FOLDER holds optima.tsv with the files that it lists, and real/expected.tsv with its own.
"""

import csv
import json
import shlex
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

QUICK = "br17 ft53 ftv70 rbg323 ry48p att48 bayg29 berlin52 brazil58 gr24 gr96 ulysses22 alb1000"
TOLERANCES = {"f1_circuits.csv": 0.001}  # its answer is known for rounded lengths


def rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as table:
        return list(csv.DictReader(table, delimiter="\t"))


def questions(folder: Path) -> Iterator[tuple[Path, str, str]]:
    """Each file, its options, and what is expected."""
    optima = {Path(row["file"]).name.split(".")[0]: row for row in rows(folder / "optima.tsv")}
    for name in QUICK.split():
        yield folder / optima[name]["file"], "", optima[name]["optimum"]
    for row in rows(folder / "real/expected.tsv"):
        yield folder / "real" / row["file"], row["options"], row["length"]


def is_expected(run: subprocess.CompletedProcess[str], expected: str, tolerance: float) -> bool:
    if expected.startswith("message naming "):
        return run.returncode == 2 and expected.split()[-1] in run.stderr
    if run.returncode != (1 if expected == "no tour" else 0):
        return False
    answer = json.loads(run.stdout)
    if expected == "no tour":
        return bool(answer["status"] == "infeasible")
    return bool(
        answer["status"] == "optimal" and abs(answer["length"] - float(expected)) <= tolerance
    )


def main() -> int:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    program, failures = Path(sys.argv[1]).resolve(), 0
    for path, options, expected in questions(Path(sys.argv[2])):
        command = [str(program), path.name, *shlex.split(options), "--json", "--time-limit", "30"]
        run = subprocess.run(command, cwd=path.parent, capture_output=True, encoding="utf-8")
        right = is_expected(run, expected, TOLERANCES.get(path.name, 0))
        print("ok   " if right else "WRONG", path.name, options, "->", expected, flush=True)
        if not right:
            print(f"      status {run.returncode}: {run.stdout[:200]} {run.stderr[:400]}")
            failures += 1
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
