"""Twins among points, and a tour under any limit, as the program gives them."""

import itertools
import math
import random

import pytest
from support.program import answer, write

STOPPED = 3


def tsplib(places, kind="EUC_2D"):
    rows = "".join(f"{i + 1} {x} {y}\n" for i, (x, y) in enumerate(places))
    head = f"TYPE: TSP\nDIMENSION: {len(places)}\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n"
    return write("points.tsp", head + rows)


def shortest(places, closed, allowed):
    lengths = []
    for order in itertools.permutations(range(1, len(places) + 1)):
        stages = [*zip(order, order[1:] + order[:closed], strict=False)]
        if allowed(order, {frozenset(stage) for stage in stages}):
            pairs = ((places[a - 1], places[b - 1]) for a, b in stages)
            lengths.append(sum(int(math.dist(*pair) + 0.5) for pair in pairs))
    return min(lengths)


QUESTIONS = [
    ([], True, lambda order, edges: True),
    (["--open"], False, lambda order, edges: True),
    (["--open", "--start=2"], False, lambda order, edges: order[0] == 2),
    (["--start=4", "--end=2"], False, lambda order, edges: (order[0], order[-1]) == (4, 2)),
    (["--require=3,1"], True, lambda order, edges: {1, 3} in edges),
    (["--forbid=3,1"], True, lambda order, edges: {1, 3} not in edges),
    (["--end=2", "--require=2,5"], False, lambda order, edges: order[-2:] == (5, 2)),
]


@pytest.mark.parametrize(("options", "closed", "allowed"), QUESTIONS)
def test_twins_on_a_rounded_diagonal_lose_no_tour(options, closed, allowed):
    rng = random.Random(1)
    for _ in range(12):
        places = [(step, step) for step in rng.choices(range(4), k=6)]
        assert answer(tsplib(places), *options)["length"] == shortest(places, closed, allowed)


@pytest.mark.parametrize(("kind", "between_twins"), [("EUC_2D", 0), ("GEO", 1)])
@pytest.mark.parametrize("options", [[], ["--open"], ["--open", "--start=7"]])
def test_many_rows_at_few_addresses_take_little_work(kind, between_twins, options):
    rng = random.Random(2)
    addresses = [(rng.randrange(60), rng.randrange(60)) for _ in range(20)]
    few = answer(tsplib(addresses * 20, kind), *options)
    many = answer(tsplib(addresses * 500, kind), *options, "--work-limit=3000000")
    assert many["length"] == few["length"] + between_twins * 20 * 480


@pytest.mark.parametrize("options", [options for options, _, _ in QUESTIONS])
def test_a_complete_network_has_a_tour_without_any_work(options):
    path = tsplib([(step * step % 17, step) for step in range(12)])
    stopped = answer(path, *options, "--work-limit=0", status=STOPPED)
    assert stopped["status"] == "feasible"
    assert sorted(map(int, stopped["tour"])) == [*range(1, 13)]


@pytest.mark.parametrize("ends", [[], ["--open"], ["--start=9", "--end=2"]])
@pytest.mark.parametrize("stops", [None, [2, 5, 9, 11]])
@pytest.mark.parametrize("count", [12, 600])
def test_a_complete_network_has_a_route_without_any_work(ends, stops, count):
    places = [(step * step % 17, step) for step in range(count)]
    asked = ["--stops", write("stops.txt", "\n".join(map(str, stops)))] if stops else ["--revisit"]
    stopped = answer(tsplib(places), *asked, *ends, "--work-limit=0", status=STOPPED)
    assert sorted(map(int, stopped["tour"])) == (stops or [*range(1, count + 1)])
    route = [*map(int, stopped["route"])]
    stages = itertools.pairwise(route if ends else route + route[:1])
    lengths = (int(math.dist(places[a - 1], places[b - 1]) + 0.5) for a, b in stages)
    assert stopped["length"] == sum(lengths)


def test_a_complete_list_is_searched_like_its_matrix():
    rng = random.Random(3)
    cities = range(40)
    rows = [[rng.randrange(999) + 10**15 * (a % 4 != b % 4) for b in cities] for a in cities]
    arcs = [f"a {a + 1} {b + 1} {rows[a][b]}\n" for a, b in itertools.permutations(cities, 2)]
    listed = answer(write("list.gr", f"p sp 40 {len(arcs)}\n" + "".join(arcs)), "--stats")
    for city in cities:
        rows[city][city] = 0
    text = "".join(" ".join(map(str, row)) + "\n" for row in rows)
    matrix = answer(write("matrix.txt", text), "--stats")
    assert listed["length"] == matrix["length"]
    assert listed["stats"]["pivots"] == matrix["stats"]["pivots"] > 0
