"""The benchmark's sections. Each measures one table of docs/benchmarks.md, with its goals."""

import json
import random
import statistics
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import families
from measure import Bench, Outcome, geometric_mean, require_agreement
from plot import SIZES, Curve, plot
from report import duration, goals, outcome_text, outcomes_text, rounded, table

SIX = ("two-way", "pairs", "mixed", "manhattan", "de-bruijn", "odd")
SLOWEST_CASE = Path(__file__).parents[1] / "tests/data/slowest-36.in"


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

    def proved_goal(self, seconds: float) -> tuple[str, str, bool]:
        worst = max(self.ours, key=lambda outcome: (outcome.gap, outcome.seconds))
        met = worst.proved and worst.seconds <= seconds
        return f"{self.label} proved within {seconds} s", f"{outcome_text(worst)} at worst", met


def compare(
    bench: Bench, family: str, size: int, seconds: float = 30, with_peer: bool = True
) -> Comparison:
    paths = [bench.network(family, size, seed) for seed in bench.seeds]
    ours = [bench.solve(path, seconds) for path in paths]
    theirs = [bench.peer(*pair) if with_peer else None for pair in zip(paths, ours, strict=True)]
    return Comparison(f"{family} {size:,}", ours, theirs)


def comparison_table(comparisons: list[Comparison]) -> str:
    def row(c: Comparison) -> list[str]:
        comparable = c.ratios and all(outcome.proved for outcome in c.ours)
        ratio = rounded(geometric_mean(c.ratios)) if comparable else ""
        return [c.label, outcomes_text(c.ours), outcomes_text(c.theirs), ratio]

    return table(("network", "boucle", "CP-SAT", "times faster"), map(row, comparisons))


def ratio_goal(what: str, times: int, comparisons: list[Comparison]) -> tuple[str, str, bool]:
    ratios = [ratio for comparison in comparisons for ratio in comparison.ratios]
    goal = f"{what}: {times} times faster than CP-SAT"
    if not ratios:
        return goal, "not run", False
    return goal, f"{rounded(geometric_mean(ratios))} times", geometric_mean(ratios) >= times


def contest(bench: Bench) -> str:
    path = bench.folder / "contest.in"
    if not path.exists():
        rng = random.Random(1)
        kinds = ("two-way", "pairs", "mixed", "villages", "manhattan") * 10000
        bench.keep(path, families.contest_text([families.network(k, 36, rng) for k in kinds]))
    cost = bench.cost(path, runs=15)
    slowest = bench.solve(SLOWEST_CASE).seconds
    times = f"{rounded(cost.ratio)} times ({duration(cost.seconds)})"
    return goals(
        ("50,000 cases in 2 times `wc -w`", times, cost.ratio <= 2),
        ("in a few MB", f"{rounded(cost.megabytes)} MB", cost.megabytes < 10),
        ("the slowest case found in under 1 ms", duration(slowest), slowest < 1e-3),
    ).lstrip()


def million(bench: Bench) -> str:
    rows, ratios, sizes, growths = [], [], [], []
    for family in SIX:
        large = [bench.cost(bench.network(family, 10**6, seed)) for seed in bench.seeds]
        small = [bench.cost(bench.network(family, 10**5, seed)) for seed in bench.seeds]
        ratios.append(max(cost.ratio for cost in large))
        sizes.append(max(cost.megabytes for cost in large))
        growths.append(sum(c.seconds for c in large) / sum(c.seconds for c in small))
        seconds = ", ".join(duration(cost.seconds) for cost in large)
        rows.append([family, seconds, *map(rounded, (ratios[-1], sizes[-1], growths[-1]))])
    header = ("family", "time", "times `wc -w`, at worst", "MB", "times that of 100,000")
    return table(header, rows) + goals(
        ("at most 6 times `wc -w`", f"{rounded(max(ratios))} times", max(ratios) <= 6),
        ("under 300 MB", f"{rounded(max(sizes))} MB", max(sizes) < 300),
        ("at most 15 times 100,000", f"{rounded(max(growths))} times", max(growths) <= 15),
    )


def two_way(bench: Bench) -> str:
    peered = [compare(bench, family, size) for family in SIX for size in (1000, 10000)]
    peered.append(compare(bench, "villages", 1000))
    limits = {2000: 5, 5000: 30, 10000: 15}
    large = [compare(bench, "villages", *limit, with_peer=False) for limit in limits.items()]
    gap = max(outcome.gap for outcome in large[2].ours)
    return comparison_table(peered + large) + goals(
        ratio_goal("the rows with CP-SAT", 500, peered),
        large[0].proved_goal(5),
        large[1].proved_goal(30),
        ("villages 10,000 within 2% in 15 s", f"{rounded(gap)}% at worst", gap <= 2),
    )


def other_shapes(bench: Bench) -> str:
    """No goal: these show where the methods end. The peer gets only the first seed."""
    shapes = [("long-switches", 10**4), ("ties", 10**4), ("detours", 10**4), ("detours", 10**5)]
    rows = []
    for family, size in [*shapes, ("towns", 400), ("towns", 1000), ("four-way", 10**5)]:
        ours = compare(bench, family, size, 10, with_peer=False)
        first = bench.network(family, size, bench.seeds[0])
        theirs = bench.peer(first, ours.ours[0]) if size <= 10**4 else None
        rows.append([ours.label, outcomes_text(ours.ours), outcome_text(theirs)])
    return table(("network", "boucle, within 10 s", "CP-SAT, first seed"), rows)


def any_degree(bench: Bench) -> str:
    four_way = [compare(bench, "four-way", size) for size in (1000, 10000)]
    roads = [compare(bench, "roads", size, 60) for size in (100, 200)]
    return comparison_table(four_way + roads) + goals(
        ratio_goal("four-way", 100, four_way),
        four_way[1].proved_goal(5),
        roads[0].proved_goal(2),
        roads[1].proved_goal(60),
    )


def public_files(bench: Bench, *prefixes: str) -> list[tuple[Path, int, str, Outcome]]:
    """Each file with its published optimum, what is due, and boucle's outcome."""
    if bench.data is None:
        return []
    solved = []
    for line in (bench.data / "optima.tsv").read_text().splitlines()[1:]:
        name, optimum, due = line.split("\t")
        if name.startswith(prefixes):
            outcome = bench.solve(bench.data / name)
            published = Outcome("optimal", 0, int(optimum), int(optimum))
            require_agreement(bench.data / name, outcome, published)
            solved.append((bench.data / name, int(optimum), due, outcome))
    return solved


def atsp(bench: Bench) -> str:
    files = [
        Comparison(path.name.split(".")[0], [ours], [bench.peer(path, ours)])
        for path, _, _, ours in public_files(bench, "atsp/")
    ]
    least = min((ratio for file in files for ratio in file.ratios), default=0)
    proved = sum(file.ours[0].proved for file in files)
    return comparison_table(files) + goals(
        ("all proved", f"{proved} of {len(files)}", proved == len(files)),
        ratio_goal("all", 30, files),
        ("slower on none", f"{rounded(least)} times faster at least", least >= 1),
    )


def symmetric(bench: Bench) -> str:
    files = public_files(bench, "tsp/", "hcp/")
    cells = [(path.stem, outcome_text(outcome)) for path, _, _, outcome in files]
    height = -(-len(cells) // 3)
    cells += [("", "")] * (3 * height - len(cells))
    rows = [[text for cell in cells[row::height] for text in cell] for row in range(height)]
    due = Comparison("each file marked `prove`", [f[3] for f in files if f[2] == "prove"], [])
    near = [(optimum, outcome.span) for _, optimum, due, outcome in files if due == "near"]
    tour = max(100 * (high / optimum - 1) for optimum, (_, high) in near)
    bound = max(100 * (1 - low / optimum) for optimum, (low, _) in near)
    return table(("file", "boucle") * 3, rows) + goals(
        due.proved_goal(30),
        ("`near`: the tour within 0.5% of the optimum", f"{rounded(tour)}%", tour <= 0.5),
        ("`near`: the bound within 1.5%", f"{rounded(bound)}%", bound <= 1.5),
    )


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
    command = [str(bench.program), "--json", str(path)]
    tour = json.loads(subprocess.check_output(command))["tour"]
    ends = [f"--start={tour[0]}", f"--end={tour[-1]}"]
    closed, opened = (
        statistics.median(json.loads(subprocess.check_output(c))["seconds"] for _ in range(9))
        for c in (command, command + ends)
    )
    return goals(
        (
            "a CSV of a million named arcs read in 10 times `wc -w`",
            f"{rounded(large.ratio)} times ({duration(large.seconds)})",
            large.ratio <= 10,
        ),
        (
            "time and memory in proportion, from a tenth of that",
            f"{rounded(growth[0])} and {rounded(growth[1])} times",
            max(growth) <= 15,
        ),
        (
            "a path with fixed ends through mixed 10,000 in twice its tour's time",
            f"{duration(opened)} against {duration(closed)}",
            opened <= 2 * closed,
        ),
    ).lstrip()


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
    for section in (contest, million, two_way, other_shapes, any_degree, atsp, symmetric, tables)
}
