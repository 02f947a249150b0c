"""The section on proof files: what writing and checking one cost, beside solving."""

import re
import subprocess
import time
from pathlib import Path

from grids import grid_file
from hard_tours import petersen
from measure import Bench, Outcome, geometric_mean, parse_outcome, require_agreement
from report import duration, rounded, table

SECONDS = 5
SECONDS_FOR_A_MILLION = 30
LONG_RUN = 0.1
GENERATED = [("mixed", 36), ("mixed", 10**4), ("villages", 1000), ("villages", 2000)]
GENERATED += [("towns", 400), ("four-way", 1000), ("four-way", 10**4), ("roads", 100)]
LARGE = [(family, 10**6) for family in ("mixed", "two-way", "pairs", "manhattan", "odd")]
PUBLIC = ["ftv170.atsp", "p43.atsp", "rbg443.atsp", "kro124p.atsp", "pr76.tsp", "gr202.tsp"]
PUBLIC += ["lin318.tsp", "pcb442.tsp", "bar-n100-1.atsp", "nyc-n200-3.atsp", "ortec-201.atsp"]
PUBLIC += ["alb1000.hcp", "graph2.hcp"]


def timed(*command: str | Path) -> tuple[subprocess.CompletedProcess[str], float]:
    started = time.perf_counter()
    run = subprocess.run(command, capture_output=True, text=True)
    return run, time.perf_counter() - started


def solve(bench: Bench, path: Path, limit: float, *options: str) -> tuple[Outcome, float]:
    run, seconds = timed(bench.program, "--json", f"--time-limit={limit}", *options, path)
    return parse_outcome(run.stdout), seconds


def check(bench: Bench, proof: Path, outcome: Outcome) -> tuple[bool, float]:
    """Whether the proof is of the whole answer, and not only of a bound."""
    run, seconds = timed(bench.program.with_name("boucle-verify"), proof)
    if run.returncode:
        raise SystemExit(f"a proof is refused: {run.stderr}")
    whole = "no tour" if outcome.length is None else f"shortest tour has length {outcome.length}"
    return re.search(f"{whole}$", run.stdout) is not None, seconds


def networks(bench: Bench) -> list[tuple[Path, int]]:
    paths = [bench.network(*shape, 1) for shape in GENERATED]
    paths += [grid_file(bench, "blocks", 5, 9), grid_file(bench, "grid", 7, 9), petersen(bench, 47)]
    paths += [path for name in PUBLIC if bench.data for path in bench.data.glob(f"*/{name}*")]
    large = [bench.network(*shape, 1) for shape in (LARGE[:1] if bench.quick else LARGE)]
    return [(path, SECONDS) for path in paths] + [(path, SECONDS_FOR_A_MILLION) for path in large]


def proofs(bench: Bench) -> str:
    proof = bench.folder / "bench.proof"
    rows, writing, checking = [], [], []
    for path, limit in networks(bench):
        proof.unlink(missing_ok=True)
        plain, alone = solve(bench, path, limit)
        outcome, with_proof = solve(bench, path, limit, f"--proof={proof}")
        require_agreement(path, outcome, plain)
        whole, to_check = check(bench, proof, outcome) if proof.exists() else (False, 0)
        name = path.stem.removesuffix("-1") if path.suffix == ".in" else path.name.split(".")[0]
        row = [name, duration(alone) if plain.proved else "stopped"]
        if not whole:
            rows.append([*row, "no whole proof", "", ""])
            continue
        size = rounded(proof.stat().st_size / 1000)
        rows.append([*row, duration(with_proof), duration(to_check), size])
        if plain.proved and alone > LONG_RUN:
            writing.append(with_proof / alone)
            checking.append(to_check / alone)
    proof.unlink(missing_ok=True)
    text = table(("network", "solving", "with `--proof`", "checking", "kB"), rows)
    if writing:
        text += (
            f"\nOver the {len(writing)} runs above {LONG_RUN} s with a whole proof, `--proof` "
            f"takes {rounded(geometric_mean(writing))} times as long\nas solving, and checking "
            f"{rounded(geometric_mean(checking))} times (geometric means).\n"
        )
    return text
