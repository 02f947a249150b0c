"""Matrices of real driving times and the larger symmetric files, beside an earlier build."""

from pathlib import Path

from measure import Bench, Outcome, geometric_mean
from report import outcome_text, rounded, table

SECONDS = 15
PEER_SECONDS = 2
LONG_RUN = 1  # seconds, for the earlier build
SYMMETRIC = ["att532", "pa561", "gr666", "dsj1000", "pr1002", "ts225", "d1291", "rl1323"]
SYMMETRIC += ["nrw1379", "u1432"]


def beside_baseline(bench: Bench, paths: list[Path], with_peer: bool) -> str:
    """A run that is stopped counts with the limit. Where both are, there is no ratio."""
    rows, ratios = [], []
    for path in paths:
        ours = bench.solve(path, seconds=SECONDS)
        before: Outcome | None = bench.changes[-1].before if bench.baseline else None
        row = [path.name.split(".")[0], outcome_text(ours), outcome_text(before), ""]
        if before and before.seconds > LONG_RUN and (ours.proved or before.proved):
            ratios.append(before.seconds / ours.seconds)
            row[-1] = ("" if before.proved else "over ") + rounded(ratios[-1])
        if with_peer:
            row.append(outcome_text(bench.peer(path, ours, PEER_SECONDS)))
        rows.append(row)
    header = ["file", f"boucle, within {SECONDS} s", "baseline", "times faster"]
    text = table(header + [f"CP-SAT, within {PEER_SECONDS} s"] * with_peer, rows)
    if ratios:
        text += f"\nThe geometric mean of the ratios is {rounded(geometric_mean(ratios))}.\n"
    return text


def roads(bench: Bench) -> str:
    paths = sorted(bench.data.glob("road/*.atsp*")) if bench.data else []
    return beside_baseline(bench, paths[::4] if bench.quick else paths, with_peer=True)


def larger_symmetric(bench: Bench) -> str:
    names = SYMMETRIC[:3] if bench.quick else SYMMETRIC
    paths = [path for name in names if bench.data for path in bench.data.rglob(f"{name}.tsp*")]
    return beside_baseline(bench, paths, with_peer=False)
