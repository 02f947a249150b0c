"""Running boucle, its baseline, `wc -w` and the peer on a file, and checking that they agree."""

import json
import math
import os
import random
import statistics
import subprocess
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import families

PEER_SCRIPT = Path(__file__).with_name("peer.py")
PEER_SECONDS = 30


@dataclass(frozen=True)
class Outcome:
    status: str
    seconds: float
    length: int | None = None
    bound: float | None = None

    @property
    def proved(self) -> bool:
        return self.status in ("optimal", "infeasible")

    @property
    def stopped(self) -> bool:
        """A process that was only timed is "done"."""
        return not self.proved and self.status != "done"

    @property
    def span(self) -> tuple[float, float]:
        """Where the shortest length lies; infinity stands for no tour."""
        if self.status == "infeasible":
            return math.inf, math.inf
        return (
            -math.inf if self.bound is None else self.bound,
            math.inf if self.length is None else self.length,
        )

    @property
    def gap(self) -> float:
        """In percent of the tour."""
        low, high = self.span
        return 0 if self.proved else 100 * (high - low) / abs(high) if high < math.inf else high


@dataclass(frozen=True)
class Cost:
    """Of a whole process."""

    seconds: float
    words_seconds: float  # of `wc -w` on the same file
    megabytes: float

    @property
    def ratio(self) -> float:
        return self.seconds / self.words_seconds


@dataclass(frozen=True)
class Change:
    """One task, done by the program and by its baseline."""

    task: str
    now: Outcome
    before: Outcome


def parse_outcome(text: str) -> Outcome:
    keys = json.loads(text)
    return Outcome(keys["status"], keys["seconds"], keys.get("length"), keys.get("bound"))


def require_agreement(path: Path, ours: Outcome, other: Outcome) -> None:
    if max(ours.span[0], other.span[0]) > min(ours.span[1], other.span[1]) + 1e-6:
        raise SystemExit(f"{path}: boucle gives {ours}, against {other}")


def geometric_mean(values: Iterable[float]) -> float:
    return statistics.geometric_mean([*values])


def median_outcome(runs: Sequence[Outcome]) -> Outcome:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def wall_seconds(*command: str | Path) -> float:
    started = time.perf_counter()
    run = subprocess.run(command, stdout=subprocess.DEVNULL, env={**os.environ, "LC_ALL": "C"})
    if run.returncode not in (0, 1, 3):
        raise SystemExit(f"{command} failed")
    return time.perf_counter() - started


@dataclass
class Bench:
    program: Path
    folder: Path  # keeps the generated networks between runs
    peer_python: str | None
    data: Path | None
    seeds: range
    baseline: Path | None  # an earlier build, which takes turns with the program
    quick: bool
    changes: list[Change] = field(default_factory=list)
    peer_outcomes: dict[Path, Outcome] = field(default_factory=dict)

    @property
    def programs(self) -> list[Path]:
        return [self.program, self.baseline] if self.baseline else [self.program]

    def network(self, family: str, size: int, seed: int) -> Path:
        path = self.folder / f"{family}-{size}-{seed}.in"
        if not path.exists():
            text = families.contest_text([families.network(family, size, random.Random(seed))])
            self.keep(path, text)
        return path

    @staticmethod
    def keep(path: Path, text: str) -> None:
        """An interrupted run must not leave half a file for the next."""
        path.with_suffix(".part").write_text(text)
        path.with_suffix(".part").rename(path)

    def solve(self, path: Path, *options: str, seconds: float = PEER_SECONDS) -> Outcome:
        """A run of under a fifth of a second is the median of five."""
        arguments = [*options, "--json", "--quiet", f"--time-limit={seconds}", str(path)]

        def run(program: Path) -> Outcome:
            printed = subprocess.run([program, *arguments], stdout=subprocess.PIPE, text=True)
            return parse_outcome(printed.stdout)

        rounds = [[*map(run, self.programs)]]
        if max(outcome.seconds for outcome in rounds[0]) < 0.2:
            rounds += [[*map(run, self.programs)] for _ in range(4)]
        ours, *earlier = (median_outcome(runs) for runs in zip(*rounds, strict=True))
        for before in earlier:
            require_agreement(path, ours, before)
            self.changes.append(Change(" ".join([path.name, *options]), ours, before))
        return ours

    def cost(self, path: Path, *options: str, runs: int = 5) -> Cost:
        """The medians of runs that alternate with those of `wc -w`."""
        commands = [[str(program), *options, "--quiet", str(path)] for program in self.programs]
        commands.append(["wc", "-w", str(path)])
        rounds = [[wall_seconds(*command) for command in commands] for _ in range(runs)]
        ours, *earlier, words = (
            statistics.median(times[i] for times in rounds) for i in range(len(commands))
        )
        for before in earlier:
            self.changes.append(Change(path.name, Outcome("done", ours), Outcome("done", before)))
        # A child of this large process would inherit its peak memory, so `time` comes between.
        report = subprocess.run(["time", "-f", "%M", *commands[0]], capture_output=True, text=True)
        return Cost(ours, words, int(report.stderr.split()[-1]) * 1024 / 1e6)

    def peer(self, path: Path, ours: Outcome, seconds: float = PEER_SECONDS) -> Outcome | None:
        """The better of CP-SAT's two settings, with a time-out counted as the limit."""
        if self.peer_python is None:
            return None
        if path not in self.peer_outcomes:
            self.peer_outcomes[path] = race(self.peer_python, path, seconds)
        require_agreement(path, ours, self.peer_outcomes[path])
        return self.peer_outcomes[path]


def race(python: str, path: Path, seconds: float, script: Path = PEER_SCRIPT) -> Outcome:
    """Each setting has a process of its own. Once one has a proof, the other gets a second more."""
    commands = [[python, str(script), str(path), str(seconds), level] for level in "12"]
    running = [subprocess.Popen(command, stdout=subprocess.PIPE, text=True) for command in commands]
    outcomes: list[Outcome] = []
    deadline = time.monotonic() + 3 * seconds  # CP-SAT can overrun its limit
    while running and time.monotonic() < deadline:
        time.sleep(0.05)
        for process in [process for process in running if process.poll() is not None]:
            running.remove(process)
            outcomes.append(parse_outcome(process.communicate()[0]))
            if outcomes[-1].proved:
                deadline = time.monotonic() + 1
    for process in running:
        process.kill()
        process.communicate()
    proofs = [outcome for outcome in outcomes if outcome.proved]
    if proofs:
        return min(proofs, key=lambda outcome: outcome.seconds)
    best = min(outcomes, key=lambda outcome: outcome.gap, default=Outcome("unknown", 0))
    return Outcome(best.status, seconds, best.length, best.bound)
