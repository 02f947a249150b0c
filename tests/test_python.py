"""The Python package."""

import dataclasses
import itertools
import pickle
import random
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from math import dist, inf, nan

import boucle
import networkx
import numpy
import pytest
from support import program
from support.program import FRANCE, PATIENCE, ROOT, SAMPLE, TOWNS, write

TRIANGLE = [("a", "b", 2), ("b", "c", 3), ("c", "a", 4)]


def test_a_file_gives_the_programs_json():
    expected = program.answer(FRANCE, "--start", "Lille", "--end", "Paris")
    found = dataclasses.asdict(boucle.solve(ROOT / FRANCE, start="lille", end="Paris"))
    del expected["seconds"]
    assert {key: found[key] for key in expected} == expected
    assert found["route"] is None and found["reason"] is None


def test_cases_and_reading_options():
    assert [boucle.solve(SAMPLE, case=case).length for case in (1, 2)] == [9, 5]
    write("t.csv", "A|B|1|10\nB|C|2|20\nA|C|3|30\n")
    found = boucle.solve("t.csv", separator="|", header=False, columns=[1, 2, 4], undirected=True)
    assert found.length == 60


def test_any_hashable_names_come_back_as_they_are():
    cities = [1, "1", (0, 1), None, "", "A", "a", frozenset(), "nul\0", "\udc80", object()]
    found = boucle.solve((a, b, 1) for a, b in zip(cities, cities[1:] + cities[:1], strict=True))
    assert all(a is b for a, b in zip(found.tour, cities, strict=True))
    assert found._repr_svg_().startswith("<svg")


@pytest.mark.parametrize("absent", [None, inf, nan])
@pytest.mark.parametrize("make", [list, numpy.array])
def test_a_matrix_counts_from_0(make, absent):
    found = boucle.solve(make([[0, 2, 1], [1, 0, 3], [4, absent, 0]]))
    assert (found.length, found.tour, found.stages) == (9, [0, 1, 2], [2, 3, 4])


def test_random_matrices_agree_with_brute_force():
    rng = random.Random(1)
    for _ in range(100):
        n = rng.randint(4, 6)
        m = [[rng.choice([inf, rng.randint(-9, 9)]) for _ in range(n)] for _ in range(n)]
        paths = itertools.permutations(range(1, n))
        best = min(sum(m[a][b] for a, b in itertools.pairwise((0, *path))) for path in paths)
        assert boucle.solve(m, start=0, open=True).length == (None if best == inf else best)


def test_lengths_are_exact():
    assert boucle.solve([("a", "b", 0.1), ("b", "a", 0.2)]).length == 0.3
    assert boucle.solve([("a", "b", Decimal("0.1")), ("b", "a", 2)]).length == 2.1
    assert boucle.solve(numpy.array([[0, 0.1], [0.2, 0]], dtype="float32")).length == 0.3
    tenth = numpy.float32(0.1)
    assert boucle.solve([("a", "b", tenth), ("b", "a", tenth)]).length == 0.2
    assert boucle.solve([("a", "b", 2**58 + 1), ("b", "a", 0), ("a", "b", inf)]).length == 2**58 + 1
    rounded = boucle.solve([[0, 1 / 3], [1000 / 7, 0]])
    assert (rounded.length, rounded.rounded_to, len(rounded.notes)) == (143.1904761904, 10, 0)


def test_three_rows_of_three():
    either = [[0, 1, 2], [1, 2, 3], [2, 0, 4]]
    with pytest.raises(boucle.InputError, match="read="):
        boucle.solve(either)
    assert boucle.solve(either, read="arcs").length == 9
    assert boucle.solve(either, read="matrix").length == 3
    assert boucle.solve(list(map(tuple, either))).length == 9
    assert boucle.solve([[0, 20, 90], [10, 0, 60], [15, 70, 0]]).length == 95


def test_networkx_graphs():
    graph = networkx.cycle_graph("abcd")
    assert boucle.solve(graph, require=[("b", "a")]).length == 4
    networkx.set_edge_attributes(graph, 2.5, "km")
    assert [boucle.solve(graph, weight=name).length for name in ("km", None)] == [10, 4]
    with pytest.raises(boucle.InputError, match="weight="):
        boucle.solve(graph)
    graph.add_node(("alone",))
    assert boucle.solve(graph, weight="km").reason.cities == [("alone",)]

    directed = networkx.MultiDiGraph()
    directed.add_weighted_edges_from([*TRIANGLE, ("a", "b", 1)])
    assert boucle.solve(directed).length == 8


def test_each_keyword_reaches_the_question():
    arcs = list(zip("ABCDACBC", "BCDACBDA", (2**i for i in range(8)), strict=True))
    for keywords, length in [
        ({"end": "B"}, 13),
        ({"open": True}, 7),
        ({"require": [("A", "C")]}, 120),
        ({"forbid": [("A", "B")]}, 120),
        ({"missing": 1}, 120),
        ({"skip": {"D"}}, 131),
        ({"only": ["A", "C"]}, 144),
        ({"stops": iter("AC")}, 15),
        ({"initial": list("ACBD"), "work_limit": 1e9, "gap": 0, "time_limit": inf}, 15),
    ]:
        assert boucle.solve(arcs, **keywords).length == length, keywords
    there_and_back = boucle.solve([(1, 2, 5), (2, 3, 5)], undirected=True, revisit=True)
    assert there_and_back.route == [1, 2, 3, 2]


@pytest.mark.parametrize(
    ("x", "keywords", "error", "cause"),
    [
        ("absent.csv", {}, FileNotFoundError, "absent.csv"),
        ("examples/solve.c", {}, ValueError, "examples/solve.c"),
        (SAMPLE, {}, ValueError, "case="),
        (SAMPLE, {"case": 3}, ValueError, "no case 3"),
        (FRANCE, {"start": "Bordeau"}, ValueError, "Bordeaux"),
        (FRANCE, {"skip": "Pau"}, TypeError, "list of cities"),
        (FRANCE, {"forbid": ("Pau", "Nice")}, TypeError, "list of"),
        ([], {}, ValueError, "at least one city"),
        (7, {}, TypeError, "networkx"),
        ({"a": "b"}, {}, TypeError, "a dict must be"),
        ([[0, 1], [1]], {}, ValueError, "row 1"),
        ([*TRIANGLE, ("a", "b")], {}, ValueError, "from, to, length"),
        ([("a", "b", "3")], {}, ValueError, "'3'"),
        ([("a", "b", 2**63 - 1)], {}, ValueError, "too large"),
        ([("a", "b", 2**64)], {}, ValueError, "too large"),
        ([("a", "b", -inf)], {}, ValueError, "infinity"),
        (numpy.zeros((5, 3)), {}, ValueError, "read="),
        ([[0, 1], [1, 0]], {"start": 2**32}, ValueError, "start"),
        ([[0, 1], [1, 0]], {"start": "1"}, ValueError, "did you mean 1"),
        (TRIANGLE, {"time_limit": -1}, ValueError, "time_limit"),
        (TRIANGLE, {"columns": "1,2,3"}, ValueError, "only to files"),
        (TRIANGLE, {"require": [("b", "a")]}, ValueError, "arc"),
    ],
)
def test_bad_input_raises(x, keywords, error, cause):
    with pytest.raises(error, match=cause):
        boucle.solve(x, **keywords)


def test_a_result_draws_itself_and_can_be_pickled():
    found = boucle.solve(FRANCE, places=TOWNS)
    assert found._repr_svg_() == program.read(ROOT / "docs/tour-de-france.svg")
    assert repr(found).endswith("... 26 more])")
    copy = pickle.loads(pickle.dumps(found))
    assert copy == found and copy._repr_svg_() is None
    placed = boucle.solve(TRIANGLE, places={"a": (0, 0), "b": (1, 0), "c": (0, 1)})
    assert "[[0,0],[1,0],[0,1],[0,0]]" in placed.render("geojson")


def test_limits_stop_a_run(hard):
    assert boucle.solve(hard, case=2, time_limit=0.1).stopped == "time-limit"
    with ThreadPoolExecutor() as pool:
        first, second = pool.map(lambda _: boucle.solve(hard, case=2, work_limit=2e6), range(2))
    assert first == second and first.stopped == "work-limit"


INTERRUPTED = """
import boucle, sys, threading, time

def report_when_solving():  # this gets its turn only if solve releases the GIL
    while time.process_time() < 1:
        time.sleep(0.01)
    print("solving", "numpy" in sys.modules or "networkx" in sys.modules, flush=True)

threading.Thread(target=report_when_solving).start()
try:
    boucle.solve(sys.argv[1], case=2)
except KeyboardInterrupt:
    for thread in set(threading.enumerate()) - {threading.main_thread()}:
        thread.join()
    print("stopped")
"""


def test_other_threads_run_and_ctrl_c_stops_the_search(hard):
    with subprocess.Popen(
        [sys.executable, "-Bc", INTERRUPTED, hard],
        cwd=ROOT / "python",
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            assert process.stdout.readline() == "solving False\n"
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=PATIENCE)[0] == "stopped\n"
        finally:
            process.kill()


def test_places_may_be_a_list():
    matrix, places = [[0, 1], [2, 0]], [(0, 0), (3, 4)]
    expected = boucle.solve(matrix, places=dict(enumerate(places))).render("svg")
    assert expected != boucle.solve(matrix).render("svg")
    for listed in (places, numpy.array(places)):
        assert boucle.solve(matrix, places=listed).render("svg") == expected


@pytest.mark.parametrize("side", [6, 40, 3000])
def test_stops_among_points_take_every_gain_from_rounding(side):
    rng = random.Random(side)
    for _ in range(10):
        points = [(rng.uniform(0, side), rng.uniform(0, 4)) for _ in range(120)]
        rows = "".join(f"{i + 1} {x} {y}\n" for i, (x, y) in enumerate(points))
        write("p.tsp", f"DIMENSION: 120\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{rows}")
        matrix = [[int(dist(a, b) + 0.5) for b in points] for a in points]
        expected = boucle.solve(matrix, stops=range(6), skip=[9]).length
        assert boucle.solve("p.tsp", stops=range(1, 7), skip=[10]).length == expected


def test_seed_and_stats_are_the_programs():
    rows = (f"{x},{y}\n" for x, y in numpy.random.default_rng(1).integers(0, 9999, (120, 2)))
    points = write("points.csv", "x,y\n" + "".join(rows))
    expected = program.answer(points, "--seed", 5, "--stats")["stats"]
    assert boucle.solve(points, seed=5, stats=True).stats["work"] == expected["work"]
    assert boucle.solve(points, stats=True).stats["work"] != expected["work"]
    assert boucle.solve(points).stats is None
    expected = program.answer(points, "--seed", 2**64 - 1, "--stats")["stats"]
    assert boucle.solve(points, seed=2**64 - 1, stats=True).stats["work"] == expected["work"]
    for seed in -1, 2**64:
        with pytest.raises(boucle.InputError, match="seed= takes"):
            boucle.solve(points, seed=seed)


def test_threads_are_the_programs():
    rows = (f"{x},{y}\n" for x, y in numpy.random.default_rng(1).integers(0, 9999, (120, 2)))
    points = write("points.csv", "x,y\n" + "".join(rows))
    expected = program.answer(points, "--threads", 3, "--stats")
    found = boucle.solve(points, threads=3, stats=True)
    assert found.stats["work_of_all_threads"] == expected["stats"]["work_of_all_threads"]
    assert boucle.solve(points, threads="auto").length == expected["length"]
    for threads in 0, 1025, 2**32 + 2, 1.5, "all", True, None:
        with pytest.raises(boucle.InputError, match="threads= takes"):
            boucle.solve(points, threads=threads)
