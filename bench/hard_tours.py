"""The section on networks in which any tour is hard to find."""

from pathlib import Path

import families
from measure import Bench, Outcome
from report import outcome_text, table

SECONDS = 5


def petersen(bench: Bench, k: int) -> Path:
    """GP(k, 2), which has no tour if k is 5 modulo 6, and three if it is 3 modulo 6."""
    path = bench.folder / f"petersen-{k}.in"
    edges = [(i, (i + 1) % k) for i in range(k)]
    edges += [(k + i, end) for i in range(k) for end in (i, k + (i + 2) % k)]
    arcs = [(a, b, 1) for edge in edges for a, b in (edge, edge[::-1])]
    bench.keep(path, families.contest_text([(2 * k, arcs)]))
    return path


def challenge_graphs(bench: Bench) -> list[Path]:
    """Those of the FHCP Challenge Set, by size. A quick run takes the smallest."""
    found = [*(bench.data / "fhcp").glob("graph*.hcp.gz")] if bench.data else []
    found.sort(key=lambda path: int(path.name.split(".")[0].removeprefix("graph")))
    return found[:6] if bench.quick else found


def hard_tours(bench: Bench) -> str:
    def race(path: Path) -> tuple[Outcome, Outcome | None]:
        ours = bench.solve(path, seconds=SECONDS)
        return ours, bench.peer(path, ours, SECONDS)

    rows = [[f"GP({k}, 2)", *map(outcome_text, race(petersen(bench, k)))] for k in (47, 69)]
    raced = {path: race(path) for path in challenge_graphs(bench)}
    for path, outcomes in raced.items():
        if outcomes[0].status == "infeasible":
            raise SystemExit(f"{path}: boucle finds no tour, but every graph of the set has one")
        rows.append([path.name.split(".")[0], *map(outcome_text, outcomes)])
    if raced:
        counts = (
            f"{sum(run.proved for run in runs if run)} of {len(runs)}" if any(runs) else "not run"
            for runs in zip(*raced.values(), strict=True)
        )
        rows.append(["graphs with a tour found", *counts])
    return table(("network", f"boucle, within {SECONDS} s", "CP-SAT, likewise"), rows)
