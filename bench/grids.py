"""The sections on grids: a few beside the peer, and then every shape."""

import random
from pathlib import Path

import families
from measure import Bench
from report import outcome_text, table

KINDS = {"blocks": families.along_streets, "grid": families.across_fields}
MOST_CITIES = 120
SECONDS_PER_SHAPE = 1
SECONDS = 10


def grid_file(bench: Bench, kind: str, rows: int, columns: int) -> Path:
    path = bench.folder / f"{kind}-{rows}x{columns}.in"
    if not path.exists():
        lattice = families.lattice(rows, columns, KINDS[kind])
        bench.keep(path, families.contest_text([families.shuffled(*lattice, random.Random(1))]))
    return path


def grids(bench: Bench) -> str:
    lines = []
    for kind, rows, columns in (
        ("blocks", 3, 20),
        ("blocks", 5, 9),
        ("grid", 3, 20),
        ("grid", 7, 9),
    ):
        path = grid_file(bench, kind, rows, columns)
        ours = bench.solve(path, seconds=SECONDS)
        lines.append([path.stem, outcome_text(ours), outcome_text(bench.peer(path, ours, SECONDS))])
    return table(("network", f"boucle, within {SECONDS} s", "CP-SAT, likewise"), lines)


def shapes(bench: Bench) -> str:
    if bench.quick:
        return ""
    lines = []
    for kind in KINDS:
        paths = [
            grid_file(bench, kind, rows, columns)
            for rows in range(2, MOST_CITIES // 2 + 1)
            for columns in range(2, MOST_CITIES // rows + 1)
        ]
        outcomes = {path.stem: bench.solve(path, seconds=SECONDS_PER_SHAPE) for path in paths}
        left = [name for name, outcome in outcomes.items() if not outcome.proved]
        worst = max(outcomes, key=lambda name: (outcomes[name].gap, outcomes[name].seconds))
        figures = len(paths), len(paths) - len(left), left[0] if left else ""
        lines.append([kind, *map(str, figures), f"{worst}: {outcome_text(outcomes[worst])}"])
    return table(("family", "shapes", "proved", "first not proved", "worst"), lines)
