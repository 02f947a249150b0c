"""The section on hours and order: public files and loose rules on real roads, and the K best."""

import csv
import math
import re
import statistics
import subprocess
from dataclasses import dataclass
from pathlib import Path

from measure import Bench, Outcome, parse_outcome, race, require_agreement, wall_seconds
from report import duration, outcome_text, rounded, table

SECONDS = 10
PEER_SECONDS = 3
PEER_SCRIPT = Path(__file__).with_name("rules_peer.py")
EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
FOLDERS = ("tsptw", "sop", "rounds")
SAMPLE = (
    "AFG-rbg020a", "AFG-rbg067a", "Dumas-n40w40.004", "Dumas-n100w40.002",
    "GendreauDumasExtended-n40w160.001", "Langevin-N40ft401", "SolomonPesant-rc202.0",
    "ESC25", "ft53.4", "rbg048a", "half-030", "prec-030",
)  # fmt: skip


@dataclass(frozen=True)
class Trial:
    path: Path
    outcome: Outcome
    megabytes: float
    best_known: float

    @property
    def name(self) -> str:
        return re.sub(r"(\.(tw|txt|dat|sop))?\.gz$", "", self.path.name)

    @property
    def excess(self) -> float:
        """Above the best known tour, in percent."""
        return max(0, 100 * (self.outcome.span[1] / self.best_known - 1))


def require_consistency(path: Path, outcome: Outcome, best: str, proved: bool) -> None:
    """`best` may be rounded, so it stands for all that rounds to it."""
    slack = 0.5 * 10 ** -len(best.partition(".")[2]) if "." in best else 0
    low, high = outcome.span
    if low > float(best) + slack + 1e-9 or (proved and high < float(best) - slack - 1e-9):
        raise SystemExit(f"{path}: boucle gives {outcome}, against {best} in optima.tsv")


def attempt(bench: Bench, folder: Path, row: dict[str, str]) -> Trial:
    path = folder / row["file"]
    command = [str(bench.program), "--json", "--quiet", f"--time-limit={SECONDS}", str(path)]
    run = subprocess.run(["time", "-f", "%M", *command], capture_output=True, text=True)
    if run.returncode not in (0, 1, 3):
        raise SystemExit(f"{path}: {run.stderr}")
    outcome = parse_outcome(run.stdout)
    require_consistency(path, outcome, row["best"], row["proved"] == "yes")
    megabytes = int(run.stderr.split()[-1]) * 1024 / 1e6
    return Trial(path, outcome, megabytes, float(row["best"]))


def run_folder(bench: Bench, folder: Path) -> list[Trial]:
    """A quick run leaves out what optima.tsv does not list as proved within a second."""
    with (folder / "optima.tsv").open() as listing:
        rows = [*csv.DictReader(listing, delimiter="\t")]
    quick = [row for row in rows if row["seconds"].startswith("0.")]
    return [attempt(bench, folder, row) for row in (quick if bench.quick else rows)]


def summary(name: str, trials: list[Trial]) -> list[str]:
    worst = max(trials, key=lambda trial: trial.excess)
    excess = "no tour" if math.isinf(worst.excess) else f"{worst.excess:.2f}%"
    return [
        f"`{name}`",
        f"{sum(trial.outcome.proved for trial in trials)} of {len(trials)}",
        duration(statistics.median(trial.outcome.seconds for trial in trials)),
        f"{rounded(max(trial.megabytes for trial in trials))} MB",
        f"{excess} ({worst.name})" if worst.excess >= 0.005 else "none",
    ]


def rounds_table(trials: list[Trial]) -> str:
    cells = {(*t.name.split("-"),): outcome_text(t.outcome) for t in trials}
    kinds, sizes = (sorted({key[i] for key in cells}) for i in (0, 1))
    rows = [[kind, *(cells.get((kind, size), "") for size in sizes)] for kind in kinds]
    return table(("rounds", *(f"{int(size)} stops" for size in sizes)), rows)


def peer_table(python: str, trials: list[Trial]) -> str:
    rows = []
    for trial in (trial for trial in trials if trial.name in SAMPLE):
        theirs = race(python, trial.path, PEER_SECONDS, PEER_SCRIPT)
        require_agreement(trial.path, trial.outcome, theirs)
        rows.append([trial.name, outcome_text(trial.outcome), outcome_text(theirs)])
    return table(("file", "boucle", f"CP-SAT, {PEER_SECONDS} s"), rows)


def best_table(bench: Bench) -> str:
    def row(name: str) -> list[str]:
        command = (bench.program, "--best=100", EXAMPLES / name)
        return [name, duration(statistics.median(wall_seconds(*command) for _ in range(5)))]

    return table(("example", "`--best 100`"), map(row, ("tour-de-france.csv", "towns.csv")))


def rules(bench: Bench) -> str:
    assert bench.data
    trials = {name: run_folder(bench, bench.data / name) for name in FOLDERS}
    header = ("folder", "proved", "median time", "peak memory", "worst tour above the best known")
    tables = [table(header, [summary(*item) for item in trials.items()])]
    tables.append(rounds_table(trials["rounds"]))
    everything = [trial for listed in trials.values() for trial in listed]
    unproved = [t for t in everything if not t.outcome.proved and t not in trials["rounds"]]
    if unproved:
        tables.append(
            table(("not proved", "left"), [[t.name, outcome_text(t.outcome)] for t in unproved])
        )
    if bench.peer_python:
        tables.append(peer_table(bench.peer_python, everything))
    return "\n".join([*tables, best_table(bench)])
