"""The benchmark's sections. Each measures one table of docs/benchmarks.md."""

import json
import random
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import families
from hard_tours import hard_tours
from measure import Bench, Outcome, geometric_mean, require_agreement
from plot import SIZES, Curve, plot
from report import duration, outcome_text, outcomes_text, rounded, table

SIX = ("two-way", "pairs", "mixed", "manhattan", "de-bruijn", "odd")
SLOWEST_CASE = Path(__file__).parents[1] / "tests/data/slowest-36.in"
BEYOND_THE_LIMIT = {("villages", 10**4), ("towns", 1000), ("four-way", 10**5), ("roads", 200)}


@dataclass(frozen=True)
class Comparison:
    """boucle and the peer on some files of one kind."""

    label: str
    ours: list[Outcome]
    theirs: list[Outcome | None]

    @property
    def ratios(self) -> list[float]:
        pairs = zip(self.ours, self.theirs, strict=True)
        return [theirs.seconds / ours.seconds for ours, theirs in pairs if theirs]


def chosen(bench: Bench, *shapes: tuple[str, int]) -> list[tuple[str, int]]:
    return [shape for shape in shapes if not (bench.quick and shape in BEYOND_THE_LIMIT)]


def compare(
    bench: Bench, family: str, size: int, seconds: float = 30, with_peer: bool = True
) -> Comparison:
    paths = [bench.network(family, size, seed) for seed in bench.seeds]
    ours = [bench.solve(path, seconds=seconds) for path in paths]
    theirs = [bench.peer(*pair) if with_peer else None for pair in zip(paths, ours, strict=True)]
    return Comparison(f"{family} {size:,}", ours, theirs)


def comparison_table(comparisons: list[Comparison]) -> str:
    def row(c: Comparison) -> list[str]:
        comparable = c.ratios and all(outcome.proved for outcome in c.ours)
        ratio = rounded(geometric_mean(c.ratios)) if comparable else ""
        return [c.label, outcomes_text(c.ours), outcomes_text(c.theirs), ratio]

    return table(("network", "boucle", "CP-SAT", "times faster"), map(row, comparisons))


def mean_ratio(rows: str, comparisons: list[Comparison]) -> str:
    ratios = [ratio for comparison in comparisons for ratio in comparison.ratios]
    if not ratios:
        return ""
    return f"\nOver {rows}, boucle is {rounded(geometric_mean(ratios))} times faster.\n"


def contest_file(bench: Bench) -> Path:
    path = bench.folder / "contest.in"
    if not path.exists():
        rng = random.Random(1)
        kinds = ("two-way", "pairs", "mixed", "villages", "manhattan") * 10000
        bench.keep(path, families.contest_text([families.network(k, 36, rng) for k in kinds]))
    return path


def contest(bench: Bench) -> str:
    cost = bench.cost(contest_file(bench), runs=15)
    slowest = bench.solve(SLOWEST_CASE).seconds
    rows = [
        ("50,000 cases", duration(cost.seconds), rounded(cost.ratio), rounded(cost.megabytes)),
        ("the slowest case found", duration(slowest), "", ""),
    ]
    return table(("input", "time", "times `wc -w`", "MB"), rows)


def million(bench: Bench) -> str:
    rows = []
    seeds = bench.seeds[:1] if bench.quick else bench.seeds
    for family in SIX:
        large = [bench.cost(bench.network(family, 10**6, seed)) for seed in seeds]
        small = [bench.cost(bench.network(family, 10**5, seed)) for seed in seeds]
        ratio = max(cost.ratio for cost in large)
        megabytes = max(cost.megabytes for cost in large)
        growth = sum(cost.seconds for cost in large) / sum(cost.seconds for cost in small)
        seconds = ", ".join(duration(cost.seconds) for cost in large)
        rows.append([family, seconds, *map(rounded, (ratio, megabytes, growth))])
    return table(("family", "time", "times `wc -w`, at worst", "MB", "times that of 100,000"), rows)


def two_way(bench: Bench) -> str:
    peered = [compare(bench, family, size) for family in SIX for size in (1000, 10000)]
    peered.append(compare(bench, "villages", 1000))
    large = [
        compare(bench, family, size, 15 if size == 10000 else 30, with_peer=False)
        for family, size in chosen(bench, *(("villages", size) for size in (2000, 5000, 10000)))
    ]
    return comparison_table(peered + large) + mean_ratio("the rows with CP-SAT", peered)


def other_shapes(bench: Bench) -> str:
    """These show where the methods end. The peer gets only the first seed."""
    shapes = [("long-switches", 10**4), ("ties", 10**4), ("detours", 10**4), ("detours", 10**5)]
    rows = []
    for family, size in chosen(
        bench, *shapes, ("towns", 400), ("towns", 1000), ("four-way", 10**5)
    ):
        ours = compare(bench, family, size, 10, with_peer=False)
        first = bench.network(family, size, bench.seeds[0])
        theirs = bench.peer(first, ours.ours[0]) if size <= 10**4 else None
        rows.append([ours.label, outcomes_text(ours.ours), outcome_text(theirs)])
    return table(("network", "boucle, within 10 s", "CP-SAT, first seed"), rows)


def any_degree(bench: Bench) -> str:
    four_way = [compare(bench, "four-way", size) for size in (1000, 10000)]
    roads = [compare(bench, *shape, 60) for shape in chosen(bench, ("roads", 100), ("roads", 200))]
    return comparison_table(four_way + roads) + mean_ratio("the four-way rows", four_way)


def public_files(bench: Bench, *prefixes: str) -> list[tuple[Path, Outcome]]:
    """Each file with boucle's outcome, which must agree with the published optimum."""
    if bench.data is None:
        return []
    solved = []
    for line in (bench.data / "optima.tsv").read_text().splitlines()[1:]:
        name, optimum, *_ = line.split("\t")
        if name.startswith(prefixes):
            outcome = bench.solve(bench.data / name)
            published = Outcome("optimal", 0, int(optimum), int(optimum))
            require_agreement(bench.data / name, outcome, published)
            solved.append((bench.data / name, outcome))
    return solved


def atsp(bench: Bench) -> str:
    files = [
        Comparison(path.name.split(".")[0], [ours], [bench.peer(path, ours)])
        for path, ours in public_files(bench, "atsp/")
    ]
    return comparison_table(files) + mean_ratio("these files", files)


def symmetric(bench: Bench) -> str:
    files = public_files(bench, "tsp/", "hcp/")
    cells = [(path.stem, outcome_text(outcome)) for path, outcome in files]
    height = -(-len(cells) // 3)
    cells += [("", "")] * (3 * height - len(cells))
    rows = [[text for cell in cells[row::height] for text in cell] for row in range(height)]
    return table(("file", "boucle") * 3, rows)


def tables(bench: Bench) -> str:
    costs = []
    for cities in (50_000, 500_000):
        path = bench.folder / f"named-{cities}.csv"
        if not path.exists():
            _, arcs = families.network("mixed", cities, random.Random(1))
            lines = (f"Town {a},Town {b},{length / 10}\n" for a, b, length in arcs)
            bench.keep(path, "from,to,km\n" + "".join(lines))
        costs.append(bench.cost(path, "--print=length", "--work-limit=0"))
    small, large = costs
    growth = large.seconds / small.seconds, large.megabytes / small.megabytes

    path = bench.network("mixed", 10000, 1)
    tour = json.loads(subprocess.check_output([bench.program, "--json", path]))["tour"]
    closed = bench.solve(path)
    opened = bench.solve(path, f"--start={tour[0]}", f"--end={tour[-1]}")
    figures = {
        "reading a CSV of a million named arcs": (
            f"{duration(large.seconds)}, or {rounded(large.ratio)} times `wc -w`"
        ),
        "its time and memory, against a tenth as many arcs": (
            f"{rounded(growth[0])} and {rounded(growth[1])} times"
        ),
        "a tour through mixed 10,000": outcome_text(closed),
        "a path with fixed ends through it": outcome_text(opened),
    }
    return table(("task", "boucle"), figures.items())


def scaling_plot(bench: Bench) -> str:
    """The first seed at each size, up to the first without a proof."""
    curves = []
    for family, sizes in (("mixed", [*SIZES]), ("villages", [100, 300, 1000, 2000, 5000, 10000])):
        ours: dict[int, Outcome] = {}
        theirs: dict[int, Outcome] = {}
        for size in sizes:
            path = bench.network(family, size, bench.seeds[0])
            ours[size] = bench.solve(path)
            if all(at.proved for at in theirs.values()) and (peer := bench.peer(path, ours[size])):
                theirs[size] = peer
            if not ours[size].proved:
                break
        curves.append(Curve(f"boucle, {family}", "#c2410c", family == "villages", ours))
        curves.append(Curve(f"CP-SAT, {family}", "#475569", family == "villages", theirs))
    return plot([curve for curve in curves if curve.outcomes])


SECTIONS: dict[str, Callable[[Bench], str]] = {
    section.__name__.replace("_", "-"): section
    for section in (
        *(contest, million, two_way, other_shapes, any_degree, atsp, symmetric, tables),
        hard_tours,
    )
}
