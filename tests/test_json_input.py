"""JSON, GeoJSON and pasted matrices as input."""

import json
import random

import pytest
from support.program import answer, boucle, refusal, write

# The one shortest tour is 1 2 3 4, of length 10. Its transpose would give 1 4 3 2.
ROWS = [[0, 1, 50, 60], [70, 0, 2, 80], [90, 55, 0, 3], [4, 65, 75, 0]]
NAMES = ["Pau", "Dax", "Albi", "Sète"]
PLACES = [[-0.37, 43.3], [-1.05, 43.71], [2.15, 43.93], [3.7, 43.4]]
PAIRS = [(i, j) for i in range(4) for j in range(4)]
TIMES = [[100 * ROWS[j][i] for j in range(4)] for i in range(4)]
FLAT = ", ".join(str(x) for row in ROWS for x in row)
BY_COLUMN = ", ".join(str(ROWS[j][i]) for i, j in PAIRS)


def rows(form, between, inside=", "):
    return between.join(form % inside.join(map(str, row)) for row in ROWS)


PASTED = [
    json.dumps(ROWS),
    json.dumps(ROWS, indent=1),
    json.dumps({"depot": 0, "distance_matrix": ROWS}),
    json.dumps({"data": {"matrix": ROWS}}),
    "import math\n# km\ndata['d'] = [\n" + rows("  [%s],  # a row", "\n") + "\n]\nprint(data)\n",
    str(ROWS).replace("50", "float('inf')").replace("60", "None").replace("70", "math.inf"),
    str(ROWS).replace(" 2,", " np.float64(2.0),"),
    str(tuple(map(tuple, ROWS))),
    rows("[%s]", "\n"),
    "array([" + rows("[%s.]", ",\n       ", "., ") + "], dtype=float32)",
    f"d = np.matrix({ROWS})",
    f"np.array({[list(column) for column in zip(*ROWS, strict=True)]}).T",
    "[" + rows("[%s.]", "\n ", ". ").replace("50. ", "50.\n  ") + "]",
    f"[{FLAT}]",
    "#define N 4\nconst float d[N][N] = {\n" + rows("{%s.0f}", ", // row\n") + "};",
    "int[][] d = new int[][] {" + rows("{%s}", ",").replace("50", "Integer.MAX_VALUE") + "};",
    "D = [" + rows("%s", "; ", " ") + "];",
    "% km\nD = [" + rows("%s", "\n", " ").replace("50 ", "Inf ...\n") + "]",
    "D = [" + rows("%s", ";\n", ",") + "]",
    f"d <- matrix(c({FLAT}), nrow = 4, byrow = TRUE)",
    f"d <- matrix(c({BY_COLUMN}), 4, 4)",
    f"matrix(data = c({BY_COLUMN}), ncol = 4)",
    f"t(matrix(c({FLAT}), nrow = 4))",
    f"structure(c({BY_COLUMN}), dim = c(4L, 4L))",
    f'"""A tour, quickly."""\nfrom math import inf, pi\nloads = [0, 1, 1, 2]\nd = {ROWS}',
    f">>> d\narray({ROWS})",
    "int main() {\n  vector<vector<int>> d{" + rows("{%s}", ",") + "};\n}",
    "int[,] d = new int[4, 4] {" + rows("{%s}", ",") + "};",
    "let d = vec![" + rows("vec![%s]", ",") + "];",
    json.dumps({"vehicles": [{"id": 0}], "matrices": {"car": {"durations": ROWS}}}),
    "D =\n\n  1.0e+03 *\n\n  Columns 1 through 3\n\n"
    + "".join(f"  {r[0] / 1000} {r[1] / 1000} {r[2] / 1000}\n" for r in ROWS)
    + "\n  Column 4\n\n"
    + "".join(f"  {r[3] / 1000}\n" for r in ROWS),
    "d <- rbind(" + rows("c(%s)", ",\n") + ")",
    "     [,1] [,2]\n"
    + "".join(f"[{i + 1},] {r[0]} {r[1]}\n" for i, r in enumerate(ROWS))
    + "     [,3] [,4]\n"
    + "".join(f"[{i + 1},] {r[2]} {r[3]}\n" for i, r in enumerate(ROWS)),
]


@pytest.mark.parametrize("text", PASTED)
def test_a_pasted_matrix_keeps_its_direction(text):
    found = answer(given=text)
    assert (found["length"], found["tour"]) == (10, [1, 2, 3, 4])


ARCS = [(NAMES[i], NAMES[j], ROWS[i][j]) for i, j in PAIRS if i != j]
NEIGHBOURS = {a: {to: km for start, to, km in ARCS if start == a} for a in NAMES}
RECORDS = [{"from": a, "to": b, "km": km} for a, b, km in ARCS]
WAYPOINTS = [
    {"name": n, "location": p, "distance": 4.2} for n, p in zip(NAMES, PLACES, strict=True)
]
OSRM = {
    "code": "Ok",
    "durations": TIMES,
    "distances": [[None if x == 50 else x for x in row] for row in ROWS],
    "sources": WAYPOINTS,
    "destinations": WAYPOINTS,
}
GOOGLE = {
    "destination_addresses": NAMES,
    "origin_addresses": NAMES,
    "rows": [
        {
            "elements": [
                {"status": "ZERO_RESULTS"}
                if x == 50
                else {
                    "distance": {"text": "1 km", "value": x},
                    "duration": {"text": "1 min", "value": t},
                    "status": "OK",
                }
                for x, t in zip(row, times, strict=True)
            ]
        }
        for row, times in zip(ROWS, TIMES, strict=True)
    ],
    "status": "OK",
}
LAT_LON = [{"lat": lat, "lon": lon} for lon, lat in PLACES]
VALHALLA = {
    "sources_to_targets": [
        [
            {"distance": ROWS[i][j], "time": TIMES[i][j], "from_index": i, "to_index": j}
            for j in range(4)
        ]
        for i in range(4)
    ],
    "sources": [LAT_LON],
    "targets": [LAT_LON],
    "units": "miles",
}
SHORT_VALHALLA = {"sources_to_targets": {"durations": TIMES, "distances": ROWS}}
ORS = {
    "durations": TIMES,
    "distances": ROWS,
    "sources": [{"location": p, "snapped_distance": 1.5} for p in PLACES],
    "metadata": {"query": {"units": "km"}},
}
ROUTES = [
    {"originIndex": i, "destinationIndex": j, "status": {}, "duration": f"{TIMES[i][j]}s"}
    | ({"distanceMeters": ROWS[i][j]} if i != j and ROWS[i][j] != 50 else {})
    | {"condition": "ROUTE_NOT_FOUND" if ROWS[i][j] == 50 else "ROUTE_EXISTS"}
    for i, j in random.Random(1).sample(PAIRS, 16)
]


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(ARCS),
        json.dumps(RECORDS),
        str({(a, b): km for a, b, km in ARCS}),
        str([(a, b, {"weight": km}) for a, b, km in ARCS]),
        json.dumps({a: [{"name": b, "km": to[b]} for b in to] for a, to in NEIGHBOURS.items()}),
        json.dumps({"columns": ["from", "to", "km"], "data": ARCS}),
        "\n".join(map(json.dumps, RECORDS)),
        json.dumps(NEIGHBOURS),
        f"graph = {NEIGHBOURS}",
        json.dumps({a: list(to.items()) for a, to in NEIGHBOURS.items()}),
        json.dumps({a: {b: {"weight": x} for b, x in to.items()} for a, to in NEIGHBOURS.items()}),
        json.dumps({"nodes": [{"id": name} for name in NAMES], "links": RECORDS}),
        json.dumps({key: [r[key] for r in RECORDS] for key in RECORDS[0]}),
        json.dumps({key: dict(enumerate(r[key] for r in RECORDS)) for key in RECORDS[0]}),
        json.dumps({"names": NAMES, "matrix": ROWS}),
        json.dumps(OSRM),
        json.dumps(GOOGLE),
    ],
)
def test_names_come_along(text):
    found = answer(given=text)
    assert (found["length"], found["tour"]) == (10, NAMES)


@pytest.mark.parametrize("reply", [OSRM, GOOGLE, VALHALLA, SHORT_VALHALLA, ORS, ROUTES])
def test_a_reply_gives_distances_unless_told_otherwise(reply):
    write("reply", json.dumps(reply))
    run = boucle("reply", "--print", "length")
    assert run.stdout == "10\n" and 'the lengths are "distance' in run.stderr
    assert answer("reply", "--columns", "length=duration")["length"] == 1000
    assert 'no matrix "tolls"' in refusal("reply", "--columns", "length=tolls")


@pytest.mark.parametrize("reply", [OSRM, VALHALLA, ORS])
def test_a_reply_places_its_cities(reply):
    drawn = json.loads(boucle("--print", "geojson", given=json.dumps(reply)).stdout)
    assert [f["geometry"]["coordinates"] for f in drawn["features"][1:]] == PLACES


def test_streets_that_come_twice_are_told_apart():
    ends = [w | {"name": n} for w, n in zip(WAYPOINTS, ["A7", "", "a7", "B"], strict=True)]
    found = answer(given=json.dumps(OSRM | {"sources": ends, "destinations": ends}))
    assert found["tour"] == ["A7", "2", "a7 (3)", "B"]


def test_numbers_keep_their_digits():
    text = '{"m": [[0, 9007199254740993], [2, 0]]}'
    assert boucle("--print", "length", given=text).stdout == "9007199254740995\n"
    assert boucle("--print", "length", given="[[0, 0.1], [0.2, 0]]").stdout == "0.3\n"


def test_geojson_is_points_and_places():
    features = [
        {
            "type": "Feature",
            "properties": {"x": 1, "kind": "town", "Name": name},
            "geometry": {"type": "Point", "coordinates": [*place, 200]},
        }
        for name, place in zip(NAMES, PLACES, strict=True)
    ]
    write("towns", json.dumps({"type": "FeatureCollection", "features": features}))
    table = "".join(f"{n},{x},{y}\n" for n, (x, y) in zip(NAMES, PLACES, strict=True))
    expected = answer(given="name,lon,lat\n" + table)
    boucle("towns", "-o", "route.geojson")
    for name in "towns", "route.geojson":
        assert answer(name)["length"] == expected["length"]
    sequence = "".join(f"\x1e{json.dumps(f)}\n" for f in features)
    assert answer(given=sequence)["tour"] == expected["tour"]
    assert answer("towns", "--read", "geojson")["tour"] == expected["tour"]
    run = boucle("--places", "towns", "--print", "geojson", given=json.dumps(RECORDS))
    assert [f["geometry"]["coordinates"] for f in json.loads(run.stdout)["features"][1:]] == PLACES


CORNERS = [(0, 0), (0, 3), (4, 3), (4, 0)]


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(CORNERS),
        "coords = [(1, 2), (1, 5), (5, 2), (5, 5), (2, 2)]",
        str(dict(enumerate(CORNERS))),
        json.dumps({"cities": CORNERS, "tour": [0, 1, 2, 3]}),
        json.dumps([{"id": i, "pos": p} for i, p in enumerate(CORNERS)]),
        json.dumps([{"x": x, "y": y} for x, y in CORNERS]),
    ],
)
def test_points_in_the_plane(text):
    assert answer(given=text)["length"] == 14


def test_records_in_degrees():
    table = "lon,lat\n" + "".join(f"{x},{y}\n" for x, y in PLACES)
    for record in (
        lambda x, y: {"latlng": [y, x]},
        lambda x, y: {"location": {"lat": y, "lng": x}},
        lambda x, y: {"at": {"type": "Point", "coordinates": [x, y]}},
    ):
        text = json.dumps([record(*place) for place in PLACES])
        assert answer(given=text)["length"] == answer(given=table)["length"]


def test_a_node_of_networkx_without_edges_is_a_city():
    links = [{"weight": 2, "source": i, "target": (i + 1) % 3} for i in range(3)]
    for count, status in (3, 0), (4, 1):
        nodes = [{"id": i} for i in range(count)]
        graph = {"directed": False, "multigraph": False, "nodes": nodes, "links": links}
        boucle(given=json.dumps(graph), status=status)


def test_a_reply_gives_travel_times_too():
    write("reply", json.dumps(OSRM))
    found = answer("reply", "--times", "duration")
    assert found["arrivals"][1] == TIMES[0][1]


def test_a_saved_tour_is_still_a_tour():
    write("reply", json.dumps(OSRM))
    write("tour.json", boucle("reply", "--json").stdout)
    boucle("check", "reply", "tour.json")
    assert "is a tour" in refusal("tour.json")


@pytest.mark.parametrize("first", ["[km]", "(km)", "{km}", "d(km)", "[1] km", "a=b"])
def test_a_table_may_start_with_a_bracket(first):
    assert answer(given=f"{first},A,B,C\nA,0,1,2\nB,1,0,3\nC,2,3,0\n")["length"] == 6


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[0, 1, 2, 3]", "no square matrix"),
        ("[]", "holds no matrix"),
        ("[" * 100000, "too deeply"),
        ('{"a":' * 100000, "too deeply"),
        ('{"a":[' + "{}," * 300000 + "{}]}", "too many empty"),
        ("[[0, 1],\n [2, 0", ":2: a bracket is never closed"),
        ('{"m": [[0, 1],\n [2 0]]}', ":2: the JSON is malformed"),
        ('{"A": {"B": 1},\n"B": {"A": 1, "A": 2}}', ":2: the object that starts here has one key"),
        ("[[0 1 ... 3]\n [1 0 ... 4]]", "left out in printing"),
        ("[[0,1,2,3],\n[1,0,x,3],\n[1,2,0,3],\n[1,2,3,0]]", ':2: the length "x"'),
        ('{"code": "TooBig", "message": "Too many"}', "Too many"),
        (json.dumps(OSRM | {"distances": ROWS[:2]}), "from every place"),
        (json.dumps(OSRM | {"destinations": WAYPOINTS[::-1]}), "is not destination"),
        (json.dumps(ROUTES[:7]), "from every place"),
        ('{"type": "LineString", "coordinates": [[0, 0], [1, 1]]}', "no points"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_input_is_told(text, cause):
    assert cause in refusal(given=text)


@pytest.mark.parametrize(
    "data",
    [
        {"start": [0, 0], "end": [0, 40], "stops": [[30, 0], [30, 40]]},
        {"depot": [0, 0], "customers": {"a": [30, 0], "b": [30, 40], "c": [0, 40]}},
        {"depots": [[0, 0]], "customers": [[30, 0], [30, 40], [0, 40]]},
        {"depot": [0, 0], "customers": [[30, 0], [30, 40], [0, 40]]},
        {
            "depot": {"x": 0, "y": 0},
            "customers": [
                {"name": "a", "x": 30, "y": 0},
                {"name": "b", "x": 30, "y": 40},
                {"name": "c", "x": 0, "y": 40},
            ],
        },
    ],
)
def test_a_depot_beside_the_places_is_one_of_them(data):
    assert answer(write("d.json", json.dumps(data)))["length"] == 140


QUOTED = ", ".join(f'"{name}"' for name in NAMES)


@pytest.mark.parametrize(
    "text",
    [
        json.dumps({"city_names": NAMES, "distance_matrix": ROWS}),
        json.dumps({"names": NAMES, "coordinates": [[0, 0], [3, 0], [3, 2], [0, 2]]}),
        f"m <- matrix(c({BY_COLUMN}), nrow = 4, dimnames = list(c({QUOTED}), c({QUOTED})))",
        "\n".join(
            ["  " + " ".join(NAMES)]
            + [f"[{i + 1},] " + " ".join(map(str, row)) for i, row in enumerate(ROWS)]
        ),
        "\n".join(["4", *NAMES, rows("%s", "\n", " ")]),
        "\n".join(["4", *NAMES, "", rows("%s", "\n", ",")]),
    ],
)
def test_names_beside_the_numbers(text):
    got = answer(write("named.txt", text))
    assert (got["length"], got["tour"]) == (10, NAMES)


def test_names_above_a_matrix_that_is_cut_off():
    assert "a row for each of the 3 names" in refusal(write("m", "3\nA\nB\nC\n0 1 2\n1 0 2\n"))


@pytest.mark.parametrize("ids", [NAMES, [3, 0, 2, 1]])
def test_node_link_data_keeps_its_places(ids):
    graph = {
        "nodes": [{"id": i, "lon": x, "lat": y} for i, (x, y) in zip(ids, PLACES, strict=True)],
        "links": [{"source": ids[i - 1], "target": ids[i], "weight": 2} for i in (2, 3, 0, 1)],
    }
    kml = boucle(write("g.json", json.dumps(graph)), "--print", "kml").stdout
    for name, (x, _) in zip(ids, PLACES, strict=True):
        assert any(f". {name}</name>" in line and f">{x}" in line for line in kml.splitlines())
