"""The benchmark's section on large sets of points: how far the tour and the bound are apart."""

import math
import random
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from measure import Bench, Outcome, require_agreement
from report import rounded, table

Point = tuple[float, float]
SIDE = 10**6
PUBLISHED = {"rl11849": 923288, "pla33810": 66048945}


def uniform(count: int, rng: random.Random) -> list[Point]:
    return [(rng.uniform(0, SIDE), rng.uniform(0, SIDE)) for _ in range(count)]


def clustered(count: int, rng: random.Random) -> list[Point]:
    """About a hundred points lie around each centre."""
    spread = SIDE / math.sqrt(count)
    centres = rng.choices(uniform(count // 100, rng), k=count)
    return [(rng.gauss(x, spread), rng.gauss(y, spread)) for x, y in centres]


def drilled(count: int, rng: random.Random) -> list[Point]:
    """Rows of holes on a grid, as in a circuit board."""
    side = 3 * math.isqrt(count)
    holes: set[Point] = set()
    while len(holes) < count:
        x, y = rng.randrange(side), rng.randrange(side)
        holes.update((100 * (x + i), 100 * y) for i in range(rng.randint(1, 20)))
    return rng.sample(sorted(holes), count)


def point_file(bench: Bench, kind: Callable[[int, random.Random], list[Point]], count: int) -> Path:
    path = bench.folder / f"{kind.__name__}-{count}.tsp"
    if not path.exists():
        places = enumerate(kind(count, random.Random(1)), 1)
        head = f"TYPE: TSP\nDIMENSION: {count}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
        bench.keep(path, head + "".join(f"{i} {x:.0f} {y:.0f}\n" for i, (x, y) in places))
    return path


def gap_text(outcome: Outcome) -> str:
    return f"{rounded(outcome.gap)}%" if math.isfinite(outcome.gap) else "no bound"


def points(bench: Bench) -> str:
    """An earlier build may refuse these sizes, so none takes turns here."""
    alone = replace(bench, baseline=None)
    limits = (1,) if bench.quick else (1, 10)
    rows = []
    for count in (10_000,) if bench.quick else (10_000, 200_000):
        for kind in (uniform, clustered, drilled):
            outcomes = [alone.solve(point_file(bench, kind, count), seconds=s) for s in limits]
            rows.append([f"{kind.__name__} {count:,}", *map(gap_text, outcomes), ""])
    for name, optimum in PUBLISHED.items():
        if bench.data and (path := bench.data / "large" / f"{name}.tsp.gz").exists():
            outcomes = [alone.solve(path, seconds=s) for s in limits]
            require_agreement(path, outcomes[-1], Outcome("optimal", 0, optimum, optimum))
            excess = 100 * (outcomes[-1].span[1] / optimum - 1)
            rows.append([name, *map(gap_text, outcomes), f"{rounded(excess)}%"])
    gaps = [f"gap after {seconds} s" for seconds in limits]
    return table(("points", *gaps, "last tour above the optimum"), rows)
