"""What the Python package adds to the solver's time and memory. Each task is a fresh process."""

import importlib.util
import json
import os
import resource
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from measure import Bench
from report import duration, rounded, table

LARGE = 3000
SHORT_LIMIT = 0.1  # seconds
BATCH = 1000, 50


def distances(numpy: Any, points: Any, kind: str) -> Any:
    """Row by row, so that making it leaves no peak of memory."""
    matrix = numpy.empty((len(points), len(points)), kind)
    for row, point in zip(matrix, points, strict=True):
        row[:] = numpy.hypot(*(points - point).T)
    return matrix


def large(boucle: Any, numpy: Any, kind: str) -> list[str]:
    matrix = distances(numpy, numpy.random.default_rng(1).random((LARGE, 2)) * 1000, kind)
    before, started = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.process_time()
    boucle.solve(matrix, work_limit=0)
    seconds = time.process_time() - started
    grown = 1024 * (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before)
    started = time.monotonic()
    boucle.solve(matrix, time_limit=SHORT_LIMIT)
    returned = time.monotonic() - started
    return [duration(seconds), rounded(grown / (8 * matrix.size)), duration(returned)]


def noisy(boucle: Any, numpy: Any, kind: str) -> list[str]:
    seconds = [0.0, 0.0]
    for seed in range(10):
        rng = numpy.random.default_rng(seed)
        exact = distances(numpy, rng.random((100, 2)) * 1000, kind)
        noise = rng.integers(-2, 3, exact.shape) * numpy.spacing(exact)
        for side, matrix in enumerate((exact, (exact + noise).astype(kind))):
            started = time.process_time()
            if boucle.solve(matrix).status != "optimal":
                raise SystemExit(f"seed {seed} is not proved")
            seconds[side] += time.process_time() - started
    return [*map(duration, seconds), rounded(seconds[1] / seconds[0])]


def many(boucle: Any, numpy: Any, kind: str) -> list[str]:
    """The solver has a thread of its own, and the caller's does all the rest."""
    batch = numpy.random.default_rng(1).random((*BATCH, 2))
    if kind != "points":
        batch = numpy.array([distances(numpy, points, kind) for points in batch])
    started = time.process_time(), time.thread_time()
    boucle.solve_many(batch, threads=1)
    whole, outside = time.process_time() - started[0], time.thread_time() - started[1]
    return [duration(whole), f"{rounded(100 * outside / whole)}%"]


def python(bench: Bench) -> str:
    library = {"BOUCLE_LIBRARY": str(bench.program.with_name("libboucle.so"))}
    package = {"PYTHONPATH": str(Path(__file__).resolve().parents[1] / "python")}

    def rows(task: str, *kinds: str) -> list[list[str]]:
        commands = ([sys.executable, "-B", __file__, task, kind] for kind in kinds)
        environment = os.environ | library | package
        return [json.loads(subprocess.check_output(c, env=environment)) for c in commands]

    if not importlib.util.find_spec("numpy"):
        return "Not run: this Python has no NumPy.\n"
    limit = f"returns from `time_limit={SHORT_LIMIT}` after"
    return "\n".join([
        table(
            (f"{LARGE:,} by {LARGE:,}", "time", "memory, in int64 matrices", limit),
            rows("large", "float32", "float64", "int32", "int64"),
        ),
        table(
            ("10 matrices of 100 points", "symmetric", "with noise", "times as long"),
            rows("noisy", "float64", "float32"),
        ),
        table(
            (f"`solve_many`, {BATCH[0]:,} of {BATCH[1]} cities", "time", "outside the solver"),
            rows("many", "points", "float32", "float64"),
        ),
    ])  # fmt: skip


if __name__ == "__main__":
    task = {f.__name__: f for f in (large, noisy, many)}[sys.argv[1]]
    boucle, numpy = map(importlib.import_module, ("boucle", "numpy"))
    print(json.dumps([sys.argv[2], *task(boucle, numpy, sys.argv[2])]))
