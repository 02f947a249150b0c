"""What --threads gains: measured on two processors, and estimated from counted work for more."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

from measure import Bench, Outcome, geometric_mean, require_agreement
from report import duration, outcome_text, rounded, table
from sections import contest_file

LIMIT = 120  # seconds
LONG_RUN = 5  # seconds
ESTIMATED = (2, 8, 32)
PUBLIC = ("ortec-289", "ortec-351", "dsj1000")
FAMILIES = (("villages", 5000),)


@dataclass(frozen=True)
class Counted:
    outcome: Outcome
    work: int  # along the longest chain


def solve(bench: Bench, path: Path, threads: int, seed: int) -> Counted:
    """More threads than processors take longer than they would, so those get more time."""
    options = [f"--threads={threads}", f"--seed={seed}", f"--time-limit={LIMIT * min(threads, 4)}"]
    command = [str(bench.program), str(path), "--json", "--quiet", "--stats", *options]
    keys = json.loads(subprocess.run(command, capture_output=True, text=True).stdout)
    outcome = Outcome(keys["status"], keys["seconds"], keys.get("length"), keys.get("bound"))
    return Counted(outcome, keys["stats"]["work"])


def networks(bench: Bench) -> list[Path]:
    public = [path for name in PUBLIC if bench.data for path in bench.data.rglob(f"{name}.*tsp*")]
    paths = public + [bench.network(family, size, 1) for family, size in FAMILIES]
    return paths[::4] if bench.quick else paths


def speed_ups(bench: Bench, path: Path, seed: int) -> tuple[Outcome, list[float]]:
    """One thread's outcome. Then the measured ratio and the estimates, if all runs are proofs."""
    alone = solve(bench, path, 1, seed)
    if not alone.outcome.proved:
        return alone.outcome, []
    runs = [solve(bench, path, threads, seed) for threads in ESTIMATED]
    for run in runs:
        require_agreement(path, run.outcome, alone.outcome)
    if not all(run.outcome.proved for run in runs):
        raise SystemExit(f"{path}: proved with one thread, but not with more")
    measured = alone.outcome.seconds / runs[0].outcome.seconds
    return alone.outcome, [measured, *(alone.work / run.work for run in runs)]


def means(ratios: list[list[float]]) -> list[str]:
    columns = [rounded(geometric_mean(column)) for column in zip(*ratios, strict=True)]
    return columns or [""] * (1 + len(ESTIMATED))


def threads(bench: Bench) -> str:
    rows, long_runs = [], []
    for path in networks(bench):
        runs = [speed_ups(bench, path, seed) for seed in bench.seeds]
        alone = ", ".join(outcome_text(outcome) for outcome, _ in runs)
        rows.append([path.name.partition(".")[0], alone, *means([r for _, r in runs if r])])
        long_runs += [ratios for outcome, ratios in runs if ratios and outcome.seconds > LONG_RUN]
    rows.append([f"the {len(long_runs)} runs above {LONG_RUN} s", "", *means(long_runs)])
    heads = ["network", "one thread", "times faster with 2", *(f"estimate, {n}" for n in ESTIMATED)]
    return table(heads, rows)


def contest_threads(bench: Bench) -> str:
    def row(count: int) -> list[str]:
        cost = bench.cost(contest_file(bench), f"--threads={count}", runs=15)
        return [str(count), duration(cost.seconds), rounded(cost.ratio), rounded(cost.megabytes)]

    return table(("threads", "time", "times `wc -w`", "MB"), map(row, (1, 2)))
