"""`optimal` is about the user's numbers: rounding and clipping against exact arithmetic."""

import itertools
import random
import re
from fractions import Fraction
from math import dist

import boucle
import pytest
from support.program import answer, refusal, write

pytestmark = pytest.mark.filterwarnings("ignore::boucle.InputWarning")
HUGE = [1e6, 1e9, 1e12, 1e15, 1e18, 1e30, 1e100, 1e300, 1.7976931348623157e308]


def measure(m, tour, closed=True):
    return sum(m[a][b] for a, b in itertools.pairwise([*tour, *tour[:closed]]))


def assert_shortest(matrix, found, cities=None, closed=True, first=0):
    m = [[Fraction(repr(length)) for length in row] for row in matrix]
    cities = list(cities or range(len(m)))
    orders = (o for o in itertools.permutations(cities) if not closed or o[0] == cities[0])
    best = min(measure(m, order, closed) for order in orders)
    assert found.status == "optimal"
    assert measure(m, [city - first for city in found.tour], closed) - best <= abs(best) / 10**9
    assert abs(Fraction(found.length) - best) <= abs(best) / 10**9


def floats(rng, n, low=0, scale=1):
    return [[rng.uniform(low, 1) * scale * (a != b) for b in range(n)] for a in range(n)]


def as_csv(m):
    return write("m.csv", "".join(",".join(map(repr, row)) + "\n" for row in m))


def every_form(m):
    """The matrix as each thing that holds lengths, with the number of its first city."""
    n = len(m)
    arcs = [(a, b, m[a][b]) for a in range(n) for b in range(n) if a != b]
    yield m, 0
    yield arcs, 0
    yield as_csv(m), 1
    lines = "".join(f"a {a + 1} {b + 1} {length!r}\n" for a, b, length in arcs)
    yield write("m.gr", f"p sp {n} {len(arcs)}\n{lines}"), 1
    head = "TYPE: ATSP\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
    cells = " ".join(repr(length) for row in m for length in row)
    yield write("m.atsp", f"DIMENSION: {n}\n{head}EDGE_WEIGHT_SECTION\n{cells}\n"), 1


@pytest.mark.parametrize("huge", HUGE)
def test_huge_cells_that_a_tour_can_avoid_change_nothing(huge):
    rng = random.Random(huge)
    for _ in range(8):
        m = floats(rng, 6, rng.choice([0, 0, -1]), rng.choice([1, 1e-3, 1e-30, 1e3]))
        order = rng.sample(range(6), 6)
        spared = set(itertools.pairwise(order + order[:1]))
        others = [pair for pair in itertools.permutations(range(6), 2) if pair not in spared]
        for a, b in rng.sample(others, rng.choice([1, 5, 24])):
            m[a][b] = huge
        for x, first in every_form(m):
            assert_shortest(m, boucle.solve(x), first=first)


@pytest.mark.parametrize("scale", [1e-300, 1e-9, 1, 1e9])
def test_ordinary_floats_get_neither_note_nor_refusal(scale):
    rng = random.Random(scale)
    for _ in range(8):
        m = floats(rng, 6, rng.choice([0, -0.3, -1]), scale)
        for x, first in every_form(m):
            some, closed = sorted(rng.sample(range(6), rng.randint(2, 6))), rng.random() < 0.5
            found = boucle.solve(x, only=[city + first for city in some], open=not closed)
            assert_shortest(m, found, some, closed, first)
            assert found.notes == []


SHAPES = {
    "far city": lambda a, b, length: length * 1e12 if 0 in (a, b) else length,
    "costly return": lambda a, b, length: 1e12 if b == 0 else length,
    "two clusters": lambda a, b, length: length + 1e12 * (a % 2 != b % 2),
    "twins": lambda a, b, length: length * 1e-17 if a // 2 == b // 2 else length,
    "free depot": lambda a, b, length: 1e-15 if 0 in (a, b) else length,
    "reward": lambda a, b, length: -1e12 if (a, b) == (1, 2) else length,
}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_tour_that_must_ride_the_longest_arcs_is_found(shape):
    rng = random.Random(shape)
    for _ in range(5):
        m = [
            [SHAPES[shape](a, b, length) if a != b else 0 for b, length in enumerate(row)]
            for a, row in enumerate(floats(rng, 6))
        ]
        for x, first in every_form(m):
            assert_shortest(m, boucle.solve(x), first=first)


def test_any_mix_of_sizes_is_right_or_refused_with_a_cell():
    rng = random.Random(1)
    outcomes = []
    for _ in range(400):
        n = rng.randint(2, 5)
        m = floats(rng, n, rng.choice([0, 0, -1]))
        sizes = rng.sample([0, 1e-20, -1e12, *HUGE[:-1]], 2)
        for a, b in rng.choices(list(itertools.permutations(range(n), 2)), k=rng.randint(1, n * n)):
            m[a][b] = rng.choice(sizes)
        some, closed = sorted(rng.sample(range(n), rng.randint(2, n))), rng.random() < 0.7
        x, first = rng.choice(list(every_form(m)))
        keywords = {"only": [c + first for c in some], "open": not closed, "missing": "none"}
        if x is m or x == "m.csv":
            keywords["read"] = "matrix"
        try:
            found = boucle.solve(x, **keywords)
        except boucle.InputError as error:
            assert re.search(r"from (city )?\d to (city )?\d|^m\.\w+:\d+: the length", str(error))
            outcomes.append(False)
        else:
            assert_shortest(m, found, some, closed, first)
            outcomes.append(True)
    assert 0.5 < sum(outcomes) / len(outcomes) < 1


def test_a_triangle_or_a_list_of_edges_may_end_in_a_huge_cell():
    m = floats(random.Random(2), 6)
    m = [[m[min(a, b)][max(a, b)] for b in range(6)] for a in range(6)]
    m[4][5] = m[5][4] = m[0][1] = m[1][0] = 1e15
    write("t.csv", "".join(",".join(map(repr, row[: a + 1])) + "\n" for a, row in enumerate(m)))
    assert_shortest(m, boucle.solve("t.csv"), first=1)
    edges = [(a, b, m[a][b]) for a, b in itertools.combinations(range(6), 2)]
    assert_shortest(m, boucle.solve(edges, undirected=True))


def test_refusals_name_the_cell_and_their_advice_works():
    m = floats(random.Random(3), 5)
    m[0][1] = 1e30
    clipped = as_csv(m)
    assert "notes" not in answer(clipped)
    assert answer("info", clipped)["lengths"]["max"] == 1e30
    cell = "a length of 1e30, from city 1 to city 2"
    assert cell in refusal(clipped, "--require", "1,2")
    assert cell in refusal("check", clipped, write("tour.txt", "1 2 3 4 5\n"))
    assert cell in refusal(clipped, "--only", write("two.txt", "1\n2\n"), "--revisit")
    assert answer(clipped, "--initial", "tour.txt")["length"] == answer(clipped)["length"]

    m[0][1:] = [1e12] * 4
    cause = refusal(as_csv(m), "--skip", "1")
    assert "the 1e12 from city 1 to city 2" in cause and "--missing 1e12" in cause
    assert "delete the skipped cities" in cause
    assert_shortest(m, boucle.solve(m, skip=[0], missing=1e12), range(1, 5))
    checked = answer("check", "m.csv", write("tour.txt", "2 3 4 5\n"), "--skip", "1")
    assert "fewer than nine" in checked["notes"][0]
    with pytest.raises(boucle.InputError, match="cancel, such as the -1e12 from b to c"):
        boucle.solve([("a", "b", 1e12), ("b", "c", -1e12), ("c", "a", 1 / 3)])


def test_a_tour_of_zeros_needs_no_digits():
    m = floats(random.Random(4), 5, scale=1000)
    for city in range(5):
        m[city][city - 1] = 0
    assert boucle.solve(m).length == 0
    m[1][0] = 1e-200
    assert_shortest(m, boucle.solve(m))


@pytest.mark.parametrize("far", [1e3, 1e6, 1e9, 1e11, 1e15])
def test_a_far_point_leaves_the_others_their_digits(far):
    rng = random.Random(far)
    for _ in range(5):
        points = [(rng.random(), rng.random()) for _ in range(6)] + [(far, 0)]
        write("p.csv", "x,y\n" + "".join(f"{x!r},{y!r}\n" for x, y in points))
        m = [[dist(a, b) for b in points] for a in points]
        if far > 1e3:
            assert_shortest(m, boucle.solve("p.csv"), first=1)
        if far > 1e12:
            assert "to city 7" in refusal("p.csv", "--skip", "7")
        else:
            near = boucle.solve([row[:6] for row in m[:6]]).length
            assert boucle.solve("p.csv", skip=[7]).length == pytest.approx(near, abs=1e-4)


@pytest.mark.parametrize("metric", ["EUC_2D", "CEIL_2D", "MAN_2D", "MAX_2D", "ATT"])
def test_tsplibs_rounding_gets_a_note_where_it_swallows_the_lengths(metric):
    rng = random.Random(metric)
    for side, swallowed in (0.3, True), (1, True), (100, False), (1e6, False):
        rows = "".join(f"{i + 1} {rng.random() * side} {rng.random() * side}\n" for i in range(12))
        head = f"DIMENSION: 12\nEDGE_WEIGHT_TYPE: {metric}\nNODE_COORD_SECTION\n"
        found = answer(write("p.tsp", head + rows))
        assert ["swallowed" in note for note in found.get("notes", [])] == [True] * swallowed
        if side == 0.3 and metric == "EUC_2D":
            assert found["length"] == 0
