"""Plain text as people and other programs write it, beyond the tidy table."""

import json
import random

import pytest
from support.program import boucle, refusal, write
from test_guessing import EDGES, MATRIX, PLACES, ROUND, solved, suggestions, table

POINTS = [(12, 40), (55, 8), (90, 47), (61, 83), (20, 77), (48, 45)]
PLANE, EUC_2D = pytest.approx(251.924, abs=0.001), 251
NUMBERED = table("", "{i} {} {}", POINTS)
WHOLE = [(a, b, int(length)) for a, b, length in EDGES]  # the tour is 62 long, and 64 with EDGES
HEAD = "NAME: six\nTYPE: TSP\nDIMENSION: 6\nEDGE_WEIGHT_TYPE: EUC_2D\n"
TSP = HEAD + "NODE_COORD_SECTION\n" + NUMBERED + "EOF\n"


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("name,position", '{0},"{1}, {2}"'),
        ("No,Shop,Area,GPS", '{i},{0},n,"{1},{2}"'),
        ("name;coordinates", "{0};{1}, {2}"),
        ("name\twhere", "{0}\t({1}, {2})"),
        ('name,"lon, lat"', '{0},"[{2}, {1}]"'),
        ("name,lat/lon", "{0},{1} {2}"),
        ("name,place", '{0},"{1}° N, {2}° E"'),
        ("", '{0},"{1}, {2}"'),
        ("WKT,name,description", '"POINT ({2} {1})",{0},'),
        ("name,geometry", "{0},POINT Z ({2} {1} 35)"),
        ("name,geom", "{0},SRID=4326;POINT({2} {1})"),
        ("", "POINT ({2} {1})"),
        ("coordinates", "({1}, {2})"),
        ("wkt,name", "POINT ({2} {1}),{0}"),
        ("WKT\tname\tdescription", "POINT ({2} {1})\t{0}\t"),
        ("item,coord", "{0},Point({2} {1})"),
    ],
)
def test_both_coordinates_in_one_cell(header, row):
    length, notes = solved(table(header, row, PLACES))
    assert length == ROUND and "was read as l" in notes
    for options in suggestions(notes):
        assert solved(table(header, row, PLACES), *options)[0] != ROUND


def test_joined_points_in_a_plane_and_in_space():
    assert solved(table("name,position", 'p{i},"({}, {})"', POINTS))[0] == PLANE
    text = "name,wkt\nA,POINT Z (0 0 0)\nB,POINT Z (3 4 12)\n"
    length, notes = solved(text)
    assert length == 10 and solved(text, *suggestions(notes)[-1])[0] == 26


def test_namesakes_keep_their_own_columns():
    text = "name,x,y,street\nDepot,0,0,First\nShop,3,4,Second\nShop,0,4,Third\n"
    rows = boucle("--print", "csv", given=text).stdout
    assert "Shop (2)" in rows and "Second" in rows and "Third" in rows


def test_a_bad_joined_cell_is_named():
    text = table("name,position", '{},"{}, {}"', PLACES) + "Inn,somewhere\nBar,48.8 2.3\n"
    assert ':6: "somewhere" is not a pair' in refusal(given=text)


def test_joined_cells_place_a_networks_cities():
    places = write("places.csv", table("name,WKT", "{0},POINT ({2} {1})", PLACES))
    arcs = "from,to,km\nDepot,Baker,1\nBaker,Cafe,2\nCafe,Depot,3\n"
    run = boucle("--places", places, "--print", "geojson", given=arcs)
    assert json.loads(run.stdout) and "48.87" in run.stdout and "no place" not in run.stderr


@pytest.mark.parametrize(
    "row",
    [
        "{} {} {{'weight': {}}}",
        "c{},c{},{{'weight':{}}}",
        "{} {} {{'name': 'a, b: {{', 'lanes': 2, 'weight': np.float64({})}}",
        "{} {} {{'length': {}, 'path': [1, 2]}}",
        "{} {} {}",
        "c{} c{} {}",
    ],
)
def test_edge_lists_of_networkx(row):
    assert solved(table("", row, EDGES), "--undirected")[0] == 64


def test_an_edge_without_its_weight_counts_as_1():
    length, notes = solved("a b {'weight': 5}\nb c {}\nc a {'weight': 7}\n")
    assert length == 13 and "line 2" in notes
    assert ":2: an edge needs" in refusal(given="a b {'weight': 5}\nb c {'wei")


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("from,to", "{},{}"),
        ("from,to", "Le c{},Le c{}"),
        ("", "c{} c{}"),
        ("", "c{},c{}"),
        ("", "{} {} {{}}"),
        ("", "(0, {}) (0, {}) {{}}"),
        ("id,source,target", "{i},{},{}"),
    ],
)
def test_edges_without_lengths(header, row):
    length, notes = solved(table(header, row, EDGES), "--undirected")
    assert length == 4 and "counts as 1" in notes and "skipped" not in notes


@pytest.mark.parametrize(
    ("text", "length"),
    [
        ("6\n" + NUMBERED, PLANE),
        (table("6", "{}.5 {}.5", [(x + 200, y) for x, y in POINTS]), PLANE),
        (table("6", "{} {}", POINTS), PLANE),
        (table("6 2", "{} {}", POINTS), PLANE),
        (table("6\nname,x,y", "p{i},{},{}", POINTS), PLANE),
        (table("4 6", "{} {} {}", WHOLE), 62),
        (table("4 6", "{} {} {}", EDGES), 64),
        (table("4 6", "c{} c{} {}", WHOLE), 62),
        (table("4\n6", "{} {} {}", WHOLE), 62),
        (table("4", "{} {} {}", WHOLE), 62),
        (table("6", "c{} c{} {}", WHOLE), 62),
        (table("4 6", "{} {}", EDGES), 4),
        ("5\n" + MATRIX, 70),
        ("5\n12\n31 14\n17 28 19\n25 22 11 16\n", 70),
        ("5\n12 31 17 25\n14 28 22\n19 11\n16\n", 70),
        ("5\n0\n12 0\n31 14 0\n17 28 19 0\n25 22 11 16 0\n", 70),
    ],
)
def test_a_count_line(text, length):
    assert solved(text, "--undirected")[0] == length


def test_a_damaged_contest_gets_the_contests_error():
    chance = random.Random(1)
    for _ in range(150):
        n = chance.randint(3, 7)
        arcs = [[i, (i + 1) % n, chance.randint(1, 30)] for i in range(n)]
        arcs += [[*chance.sample(range(n), 2), 9] for _ in range(chance.randint(0, 5))]
        lines = [[chance.randint(1, 6)]] * chance.randint(0, 1) + [[n, len(arcs)], *arcs]
        arc = chance.choice(arcs)
        match chance.randrange(5):
            case 0:
                del lines[-chance.randint(1, len(arcs) - 1) :]
            case 1:
                arc.pop()
            case 2:
                arc[chance.randrange(3)] = chance.choice(["1o", "2.5", "x"])
            case 3:
                arc[chance.randrange(2)] = n + chance.randint(0, 9)
            case _:
                arc.append(4)
        text = "".join(" ".join(map(str, line)) + "\n" for line in lines)
        assert refusal("--read", "contest", given=text).strip() in refusal(given=text), text


@pytest.mark.parametrize(
    ("text", "length"),
    [
        (TSP.lower(), EUC_2D),
        (TSP.replace(": ", "\t=  ").replace("EOF\n", ""), EUC_2D),
        (TSP.replace(":", "").replace("EOF", "END"), EUC_2D),
        (TSP.replace("SECTION", "SECTION :").replace("EUC_2D", "EUC2D"), EUC_2D),
        (TSP.replace("DIMENSION: 6\n", ""), EUC_2D),
        (TSP.replace("DIMENSION", "DIMENTION").replace("NODE_COORD_", "NODE COORD "), EUC_2D),
        (TSP.replace("NODE_COORD_SECTION\n", ""), EUC_2D),
        (TSP.replace("6 48 45", "6 48 45 9"), EUC_2D),
        (TSP.replace("\n6 48 45", "").replace("SECTION", "SECTION\n0 48 45"), EUC_2D),
        (table(HEAD + "NODE_COORD_SECTION", "{} {}", POINTS), EUC_2D),
        (TSP.replace("48 45", "48 45 Le Mans\n-1"), EUC_2D),
        (TSP.replace(HEAD, ""), PLANE),
        ("NAME : six\nCOMMENT: 6 POINTS\n" + NUMBERED + "EOF\n", PLANE),
        ("TYPE: ATSP\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n" + MATRIX, 70),
        ("EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n12 31 17 25 14 28 22 19 11 16", 70),
    ],
)
def test_loose_tsplib(text, length):
    assert solved(text)[0] == length


def test_tsplib_with_the_wrong_dimension_is_refused():
    assert "cut off" in refusal(given=TSP.replace(": 6", ": 7"))
    assert "too small" in refusal(given=TSP.replace(": 6", ": 5"))


def test_a_cvrp_is_one_tour_only_on_request():
    text = TSP.replace("TSP", "CVRP").replace("EOF", "DEMAND_SECTION\n1 0\nDEPOT_SECTION\n1\n-1")
    assert solved(text, *suggestions(refusal(given=text))[0])[0] == EUC_2D


@pytest.mark.parametrize("network", [TSP, table("name,x,y", "p{i},{},{}", POINTS)])
def test_concordes_tour(network):
    tour = write("six.sol", "6\n0 5 1 2 \n3 4 \n")
    assert "251" in boucle("check", write("six", network), tour).stdout


@pytest.mark.parametrize(
    ("text", "length", "note"),
    [
        ("0,4,7\n4,0,5\n7,5,0\n", 16, "as a matrix"),
        ("0 4 7\n9 0 5\n8 6 0\n", 17, "as a matrix"),
        ("P,A,B,C\nCode,97,46,18\nGroup,x,x,y\nA,0,6,1\nB,6,0,1\nC,6,6,0\n", 13, "skipped"),
        (",Pau,B,C,D\nPao,0,1,9,2\nB,1,0,3,9\nC,9,3,0,4\nD,2,9,4,0\n", 10, "differ"),
        ("from,to,distance\nA,B,850 m\nB,C,3.5 km\nC,A,5.7 km\n", 10.05, ""),
    ],
)
def test_untidy_tables(text, length, note):
    found, notes = solved(text)
    assert found == length and note in notes


def test_a_network_of_the_tntp_collection():
    head = "<NUMBER OF NODES> 4\t\t\n<ORIGINAL HEADER>~ \tTail\tHead\tCapacity\tLength\t;\n"
    head += "<END OF METADATA>\t\t\n\n~\tinit_node\tterm_node\tcapacity\tlength\t;"
    assert solved(table(head, "\t{}\t{}\t900\t{}\t;", EDGES), "--undirected")[0] == 64


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('name,address\nA,"1 High St, Ely"\nB,"2 Low St, Ely"\n', "add their coordinates"),
        ("Kunde;Straße;PLZ;Ort\nA;Weg 1;50667;Köln\nB;Ring 2;53111;Bonn\n", "add their coord"),
        ("data;\nset V := A B;\nparam d : A B :=\nA 0 1\nB 1 0\n;\n", "AMPL"),
        ("from,to,distance\nA,B,850 m\nB,C,3.5 km\nC,A,57\n", "km or metres"),
    ],
)
def test_refusals_say_what_is_lacking(text, cause):
    assert cause in refusal(given=text)


@pytest.mark.parametrize("row", ["{i},{},{}", "{i}, {}, {}", "{},{}"])
def test_tsplib_with_commas(row):
    text = HEAD + "NODE_COORD_SECTION\n" + table("", row, POINTS) + "EOF\n"
    assert boucle(write("c.tsp", text), "--print", "length").stdout == f"{EUC_2D}\n"
