"""Arrays, DataFrames and dicts, and the functions around solve."""

import doctest
import inspect
import itertools
import json
import os
import re
import signal
import subprocess
import sys
import typing

import boucle
import networkx
import numpy
import pandas
import pytest
from scipy import sparse
from scipy.spatial.distance import pdist, squareform
from support.program import FRANCE, ROOT, answer, write

pytestmark = pytest.mark.filterwarnings("error::boucle.InputWarning")
XY = numpy.random.default_rng(1).random((12, 2)) * 50
NAMES = list("abcdefghijkl")
MATRIX = numpy.random.default_rng(2).integers(100, 200, (12, 12))
ARCS = [(a, b, int(MATRIX[a, b])) for a, b in itertools.permutations(range(12), 2)]


@pytest.mark.parametrize(("header", "read"), [("x,y", None), ("lat,lon", "lat-lon")])
def test_points_are_measured_as_in_a_file(header, read):
    frame = pandas.DataFrame(XY, NAMES, header.split(","))
    expected = answer(write("p.csv", frame.to_csv(index=False)))["length"]
    for x in XY, numpy.asfortranarray(XY), XY.tolist(), pandas.DataFrame(XY):
        assert boucle.solve(x, read=read).length == expected
    for x in frame, dict(zip(NAMES, XY, strict=True)), pandas.DataFrame(XY, NAMES):
        found = boucle.solve(x, read=read, start="c")
        assert (found.length, found.tour[0], sorted(found.tour)) == (expected, "c", NAMES)
    assert sorted(boucle.solve(frame.set_axis(range(5, 17))).tour) == list(range(5, 17))


def test_three_coordinates_and_doubtful_points():
    rows = [(0, 0, 0), (1, 2, 2), (2, 4, 4), (3, 6, 6)]
    assert boucle.solve(rows, read="points").length == 18
    assert boucle.solve(numpy.array(rows) / 2).length == 9
    with pytest.warns(boucle.InputWarning, match="arcs without lengths"):
        boucle.solve([(0, 1), (1, 2), (2, 0)])
    assert boucle.solve([(0, 1), (1, 2), (2, 0)], read="arcs").length == 3
    neighbours = networkx.to_dict_of_lists(networkx.cycle_graph(5))
    assert boucle.solve(neighbours, read="arcs").length == 5
    for x, read, cause in [
        (neighbours, None, "neighbours or points"),
        (XY * numpy.nan, None, "not finite"),
        (XY * 9, "lat-lon", "not on the globe"),
        (rows, "lat-lon", "2 numbers"),
        (numpy.ones(4), None, "condensed"),
        (numpy.ones((2, 4, 4)), None, "solve_many"),
        (numpy.full((2, 2), 2**63, "uint64"), None, "too large"),
    ]:
        with pytest.raises(boucle.InputError, match=cause):
            boucle.solve(x, read=read)


def test_every_form_of_a_matrix_agrees():
    expected = boucle.solve(ARCS)
    labelled = pandas.DataFrame(MATRIX)
    for x in [
        *(MATRIX.astype(kind) for kind in ("u1", ">i4", "i8", "f2", "f4", ">f8", "g")),
        numpy.asfortranarray(MATRIX),
        sparse.csr_matrix(MATRIX),
        sparse.dok_matrix(MATRIX.astype("f4")),
        labelled,
        labelled.astype("Int64").rename(columns=str).iloc[:, ::-1],
        pandas.DataFrame(ARCS, columns=["source", "target", "weight"]),
        {(a, b): length for a, b, length in ARCS},
        labelled.T.to_dict(),
    ]:
        found = boucle.solve(x, start=0)
        assert found.length == expected.length == boucle.check(ARCS, found.tour).length
    shuffled = numpy.random.default_rng(6).permutation(ARCS) + 70
    for arcs in shuffled, shuffled.astype("f4"):
        assert boucle.solve(arcs, read="arcs") == boucle.solve(arcs.tolist())
    hidden = MATRIX[0, expected.tour[1]]
    without = boucle.solve(MATRIX.tolist(), missing=hidden)
    assert boucle.solve(MATRIX, missing=hidden) == without != expected
    assert boucle.solve(numpy.ma.masked_equal(MATRIX, hidden)) == without
    assert boucle.solve(pdist(XY)) == boucle.solve(squareform(pdist(XY)))


def test_dataframes_take_a_weight_and_places():
    edges = pandas.DataFrame({"from": list("abc"), "to": list("bca"), "km": 1, "toll": 2})
    places = pandas.DataFrame({"lat": [1, 2, 3], "lon": [4, 6, 5]}, list("abc"))
    found = boucle.solve(edges, weight="toll", directed=True, places=places)
    assert found.length == 6 and json.loads(found.render("geojson"))["features"]


def test_a_float32_counts_as_its_shortest_decimal():
    rng = numpy.random.default_rng(3)
    values = [*10 ** rng.uniform(-30, 15, 1500), *2.0 ** numpy.arange(-60, 50), 0.1, 1048576.25]
    matrices = numpy.array([[[0, value], [value, 0]] for value in values], "float32")
    found = boucle.solve_many(matrices, missing="none")
    assert [result.stages[0] for result in found] == [float(str(m[0, 1])) for m in matrices]


def test_noise_is_evened_out_and_true_asymmetry_is_not():
    exact = squareform(pdist(XY))
    noise = numpy.random.default_rng(4).random(exact.shape)
    best = boucle.solve(exact)
    for share, is_evened in (4e-10, True), (1e-8, False):
        matrix = exact * (1 + share * noise)
        there, back = (boucle.check(matrix, best.tour[::way]).length for way in (1, -1))
        assert (there == back) == is_evened
        true = [sum(m[best.tour, numpy.roll(best.tour, 1)]) for m in (matrix, matrix.T)]
        assert boucle.solve(matrix).length == pytest.approx(min(true), rel=1e-9)
    assert boucle.solve(numpy.array([[0, 1e12], [1e12 + 1, 0]])).length == 2e12 + 1


def test_an_osmnx_graph_brings_its_lengths_and_places():
    graph = networkx.MultiDiGraph(crs="epsg:4326")
    graph.add_nodes_from((n, {"x": 2.25 + n, "y": 48.5}) for n in range(3))
    graph.add_edges_from([(0, 1), (1, 2), (2, 0)], length=7.5)
    found = boucle.solve(graph)
    assert found.length == 22.5 and "3.25,48.5" in found.render("geojson")
    stops = pandas.DataFrame({"name": ["Inn", "Mill"], "lat": 48.5, "lon": [4.2501, 3.25]})
    for given in stops, write("stops.csv", stops.to_csv(index=False)):
        found = boucle.solve(graph, stops=given, start="Inn")
        assert found.tour == [2, 1] and "Mill" in found.render()


def test_solve_many_is_solve_in_order():
    batch = numpy.random.default_rng(5).random((150, 9, 2))
    counts = []
    for keywords in {}, {"start": 3, "open": True, "time_limit": 60}:
        expected = [boucle.solve(x, **keywords) for x in batch]
        assert boucle.solve_many(batch, threads=2, progress=counts.append, **keywords) == expected
    assert counts == [*range(1, 151)] * 2
    with pytest.raises(boucle.InputError, match="network 1: "):
        boucle.solve_many([MATRIX, [[0, 1], [1]]])


def test_progress_and_the_tour_after_ctrl_c(hard):
    told = []

    def interrupt(seconds, length, bound):
        told.append(length)
        if length is not None:
            signal.default_int_handler(signal.SIGINT, None)

    with pytest.raises(KeyboardInterrupt) as caught:
        boucle.solve(hard, case=2, progress=interrupt, time_limit=60)
    found = caught.value.result
    assert found.stopped == "interrupt" and found.length <= told[-1]
    assert boucle.check(hard, found.tour, case=2).length == found.length


def test_check_says_what_is_wrong():
    verdict = boucle.check(MATRIX, range(11))
    assert not verdict and "11" in verdict.message
    best = boucle.solve(FRANCE)
    assert boucle.check(FRANCE, write("t.json", best.render("json"))).length == best.length


def test_networkx_method():
    graph = networkx.Graph()
    graph.add_weighted_edges_from([(0, 1, 2), (1, 2, 3), (1, 3, 4)], "km")
    solve = networkx.approximation.traveling_salesman_problem
    walk = solve(graph, weight="km", method=boucle.networkx_method)
    assert walk[0] == walk[-1] and networkx.path_weight(graph, walk, "km") == 18


def test_the_command_is_the_program():
    done = subprocess.run(
        [sys.executable, "-Bm", "boucle", FRANCE, "--json"],
        env=os.environ | {"PYTHONPATH": str(ROOT / "python")},
        capture_output=True,
        check=True,
    )
    assert json.loads(done.stdout)["tour"] == answer(FRANCE)["tour"]


def test_the_types_name_every_format():
    with pytest.raises(boucle.InputError) as caught:
        boucle.solve(FRANCE, read="pionts")
    named = re.split(", | or ", re.search("takes (.*), not", str(caught.value))[1])
    assert {*named, "lat-lon"} == set(typing.get_args(boucle._network.Read))


def test_help_has_every_keyword_and_true_examples():
    for keyword in inspect.signature(boucle.solve).parameters:
        assert re.search(rf"\b{keyword}\b", boucle.solve.__doc__), keyword
    for function in boucle.solve, boucle.solve_many, boucle.check:
        (example,) = doctest.DocTestFinder().find(function, globs=vars(boucle))
        assert doctest.DocTestRunner().run(example) == (0, 1)


@pytest.mark.parametrize("headers", [("lon", "lat"), ("Longitude", "Latitude"), ("x", "y")])
def test_headers_tell_which_degrees_come_first(headers):
    expected = boucle.solve(XY, read="lat-lon").length
    frame = pandas.DataFrame(XY[:, ::-1], columns=headers)
    assert boucle.solve(frame, read="lat-lon").length == expected
    assert boucle.solve(frame.to_dict("index"), read="lat-lon").length == expected


def test_a_dict_of_records_holds_places():
    for headers, read in (("x", "y"), None), (("lat", "lng"), "lat-lon"):
        records = pandas.DataFrame(XY, NAMES, headers).assign(open=True).to_dict("index")
        assert boucle.solve(records).length == boucle.solve(XY, read=read).length
    assert boucle.solve({"a": {"x": 1, "y": 9}, "x": {"y": 2}, "y": {"a": 4}}).length == 7


def test_edges_with_attributes_and_a_series_are_arcs():
    graph = networkx.DiGraph()
    graph.add_weighted_edges_from(ARCS, "km")
    series = pandas.DataFrame(MATRIX, NAMES, NAMES).stack()
    expected = boucle.solve(MATRIX).length
    assert boucle.solve(series).length == expected
    for edges in list(graph.edges(data=True)), dict(graph.edges), graph.adj:
        assert boucle.solve(edges, weight="km").length == expected
        assert boucle.solve(edges, weight=None).length == 12
        with pytest.raises(boucle.InputError, match="weight="):
            boucle.solve(edges)
    assert boucle.solve(networkx.grid_2d_graph(2, 3).adj).length == 6
    assert boucle.solve([(0, 1, {}), (1, 2, {}), (2, 0, {})]).length == 3


def test_three_numbers_are_points_only_where_nothing_else_fits():
    xyz = numpy.random.default_rng(3).random((6, 3))
    assert boucle.solve(xyz.tolist()).length == boucle.solve(xyz).length
    rows = {"a": [0, 1, 9], "b": [9, 0, 2], "c": [4, 9, 0]}
    for x in rows, {"x": [1, 5, 3], "y": [2, 8, 1]}:
        with pytest.raises(boucle.InputError, match="or points"):
            boucle.solve(x)
    assert boucle.solve(rows, read="matrix").tour == ["a", "b", "c"]


def test_the_padding_of_sparse_blocks_is_no_arc():
    blocks = sparse.bsr_matrix(5 * numpy.roll(numpy.eye(4), 1, 1), blocksize=(2, 2))
    assert boucle.solve(blocks).length == 20
    with pytest.raises(boucle.InputError, match="toarray"):
        boucle.solve(blocks, read="points")


def test_an_iterator_holds_for_each_of_many_networks():
    assert [len(r.tour) for r in boucle.solve_many([MATRIX] * 2, skip=iter([1]))] == [11, 11]


def test_a_bare_word_as_stops_is_a_city_outside_its_list():
    with pytest.raises(TypeError, match="a list of cities"):
        boucle.solve(FRANCE, stops="Lille")
    with pytest.raises(FileNotFoundError):
        boucle.solve(FRANCE, stops="stops.txt")
