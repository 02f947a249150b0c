"""Solve one network with OR-Tools CP-SAT, on one thread, and print the outcome as JSON.

    peer.py FILE SECONDS LINEARIZATION_LEVEL
    peer.py --version

FILE is one contest case, or a gzipped TSPLIB file with a full matrix or a list of edges.
"""

import gzip
import json
import sys
from collections.abc import Callable
from pathlib import Path

import ortools
from ortools.sat.python import cp_model

Arc = tuple[int, int, int]


def read_arcs(path: Path) -> list[Arc]:
    if path.suffix != ".gz":
        numbers = [*map(int, path.read_text().split())][3:]
        return [*zip(numbers[::3], numbers[1::3], numbers[2::3], strict=True)]
    text = gzip.decompress(path.read_bytes()).decode()
    if "EDGE_DATA_SECTION" in text:
        listed = text.split("EDGE_DATA_SECTION")[1].split()
        ends = [int(word) - 1 for word in listed if word.isdigit()]
        edges = zip(ends[::2], ends[1::2], strict=True)
        return [(a, b, 0) for edge in edges for a, b in (edge, edge[::-1])]
    words = text.split("EDGE_WEIGHT_SECTION")[1].split()
    lengths = [int(word) for word in words if word != "EOF"]
    n = round(len(lengths) ** 0.5)
    return [(a, b, lengths[a * n + b]) for a in range(n) for b in range(n) if a != b]


def solve(
    arcs: list[Arc],
    seconds: float,
    level: int,
    add_rules: Callable[[cp_model.CpModel, list[cp_model.IntVar]], None] | None = None,
    scale: int = 1,
) -> dict[str, object]:
    """The arcs' lengths are `scale` times those of the file."""
    model = cp_model.CpModel()
    ridden = [model.NewBoolVar("") for _ in arcs]
    model.AddCircuit([(a, b, x) for (a, b, _), x in zip(arcs, ridden, strict=True)])
    if add_rules:
        add_rules(model, ridden)
    model.Minimize(cp_model.LinearExpr.WeightedSum(ridden, [length for _, _, length in arcs]))
    solver = cp_model.CpSolver()
    solver.parameters.num_search_workers = 1
    solver.parameters.linearization_level = level
    solver.parameters.max_time_in_seconds = seconds
    status = solver.StatusName(solver.Solve(model)).lower()
    outcome: dict[str, object] = {"status": status, "seconds": solver.WallTime()}
    if status in ("optimal", "feasible"):
        length = round(solver.ObjectiveValue())
        outcome["length"] = length if scale == 1 else length / scale
        outcome["bound"] = solver.BestObjectiveBound() / scale
    return outcome


if __name__ == "__main__":
    if sys.argv[1] == "--version":
        print(ortools.__version__)
    else:
        path, limit, linearization = sys.argv[1:]
        print(json.dumps(solve(read_arcs(Path(path)), float(limit), int(linearization))))
