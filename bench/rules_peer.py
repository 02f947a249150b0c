"""Solve one TSPTW or SOP file with OR-Tools CP-SAT, on one thread, and print the outcome as JSON.

rules_peer.py FILE.gz SECONDS LINEARIZATION_LEVEL
"""

import gzip
import json
import sys
from decimal import Decimal
from pathlib import Path

from ortools.sat.python import cp_model
from peer import Arc, solve

Literals = list[cp_model.IntVar]


def with_hours(text: str, seconds: float, level: int) -> dict[str, object]:
    lines = [line for line in text.splitlines() if not line.lstrip().startswith("#")]
    count, *words = " ".join(lines).split()
    n = int(count)
    scale = 10 ** max(len(word.partition(".")[2].rstrip("0")) for word in words)
    numbers = [int(Decimal(word) * scale) for word in words]
    opens, closes = numbers[n * n :: 2], numbers[n * n + 1 :: 2]
    arcs = [(a, b, numbers[a * n + b]) for a in range(n) for b in range(n) if a != b]
    arcs = [(a, b, time) for a, b, time in arcs if opens[a] + time <= closes[b]]

    def add_arrivals(model: cp_model.CpModel, ridden: Literals) -> None:
        begins = [model.NewIntVar(opens[city], closes[city], "") for city in range(n)]
        for (a, b, time), x in zip(arcs, ridden, strict=True):
            model.Add(begins[b] >= (begins[a] if a else opens[0]) + time).OnlyEnforceIf(x)

    return solve(arcs, seconds, level, add_arrivals, scale)


def with_order(text: str, seconds: float, level: int) -> dict[str, object]:
    words = text.split("EDGE_WEIGHT_SECTION")[1].split()
    n, *cells = (int(word) for word in words if word != "EOF")
    pairs = [(a, b, cells[a * n + b]) for a in range(n) for b in range(n) if a != b]
    arcs: list[Arc] = [(a, b, length) for a, b, length in pairs if length >= 0 and b and a < n - 1]
    arcs.append((n - 1, 0, 0))

    def add_places(model: cp_model.CpModel, ridden: Literals) -> None:
        place = [model.NewIntVar(0, n - 1 if city else 0, "") for city in range(n)]
        for (a, b, _), x in zip(arcs, ridden, strict=True):
            if b:
                model.Add(place[b] == place[a] + 1).OnlyEnforceIf(x)
        for later, earlier, length in pairs:
            if length < 0:
                model.Add(place[earlier] < place[later])

    return solve(arcs, seconds, level, add_places)


if __name__ == "__main__":
    path, limit, linearization = sys.argv[1:]
    content = gzip.decompress(Path(path).read_bytes()).decode()
    method = with_order if "EDGE_WEIGHT_SECTION" in content else with_hours
    print(json.dumps(method(content, float(limit), int(linearization))))
