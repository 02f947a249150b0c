"""The section on plain networks with awkward lengths: twins, lines, products and huge lengths."""

import math
import random
from collections.abc import Callable, Sequence

import families
from measure import Bench
from report import outcome_text, table

Place = tuple[int, int]
MOST_CITIES_FOR_PEER = 200  # its model has a variable for each arc


def points_text(places: Sequence[Place]) -> str:
    return "x,y\n" + "".join(f"{x},{y}\n" for x, y in places)


def complete_text(n: int, length: Callable[[int, int], int]) -> str:
    arcs = [(a, b, length(a, b)) for a in range(n) for b in range(n) if a != b]
    return families.contest_text([(n, arcs)])


def places_text(places: Sequence[Place]) -> str:
    """Few places become rounded lengths, which the peer can read too."""
    if len(places) > MOST_CITIES_FOR_PEER:
        return points_text(places)
    return complete_text(len(places), lambda a, b: round(math.dist(places[a], places[b])))


def crowded(addresses: int) -> Callable[[int, random.Random], str]:
    def text(n: int, rng: random.Random) -> str:
        places = [(rng.randrange(1000), rng.randrange(1000)) for _ in range(addresses)]
        return places_text(rng.choices(places, k=n))

    return text


def line(n: int, rng: random.Random) -> str:
    return places_text([(2 * step, step) for step in rng.sample(range(100 * n), n)])


def product(n: int, _: random.Random) -> str:
    if n <= MOST_CITIES_FOR_PEER:
        return complete_text(n, lambda a, b: (a + 1) * (b + 2))
    rows = (" ".join(str((a + 1) * (b + 2) * (a != b)) for b in range(n)) for a in range(n))
    return "\n".join(rows) + "\n"


def two_scales(n: int, rng: random.Random) -> str:
    """The peer reports lengths as doubles, so the tour stays below 2^53."""
    return complete_text(n, lambda a, b: rng.randrange(1000) + 10**15 * (a % 5 != b % 5))


CASES = (
    ("20 addresses", crowded(20), (200, 10000)),
    ("200 addresses", crowded(200), (10000,)),
    ("line", line, (200, 1000)),
    ("product", product, (200, 3000)),
    ("two scales", two_scales, (50, 90)),
)


def awkward(bench: Bench) -> str:
    rows = []
    for name, text, sizes in CASES:
        for size in sizes:
            path = bench.folder / f"{name.replace(' ', '-')}-{size}.txt"
            if not path.exists():
                bench.keep(path, text(size, random.Random(1)))
            ours = bench.solve(path, seconds=10)
            theirs = bench.peer(path, ours, 10) if size <= MOST_CITIES_FOR_PEER else None
            rows.append([f"{name}, {size:,} cities", outcome_text(ours), outcome_text(theirs)])
    return table(("network", "boucle, within 10 s", "CP-SAT, likewise"), rows)
