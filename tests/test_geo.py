"""GPX, KML, KMZ and GraphML, and places as stops.

The files in data/geo were written by gpsbabel and ogr2ogr from towns.csv, and by networkx.
"""

import math
import random

import pytest
from support.program import ROOT, answer, boucle, read, refusal, write

DATA = ROOT / "tests/data/geo"
STREETS = DATA / "streets.graphml"
OF_TOWNS = sorted(path.name for path in DATA.glob("g*"))
SHOPS = "name,lat,lon\nDepot,48.849,2.349\nMill,48.8601,2.3601\n"


def graphml(body, keys=""):
    graph = f'<graphml>{keys}\n<graph edgedefault="undirected">\n{body}</graph></graphml>'
    return write("g.graphml", graph)


@pytest.mark.parametrize("name", OF_TOWNS)
def test_places_are_those_of_the_table(name):
    got, wanted = answer(DATA / name), answer(DATA / "towns.csv")
    assert (got["length"], got["tour"]) == (wanted["length"], wanted["tour"])


@pytest.mark.parametrize("name", ["gdal.gpx", "gdal.kmz"])
def test_as_places_of_a_network(name):
    arcs = write("arcs.csv", "from,to,km\nParis,Lyon,1\nLyon,Paris,1\n")
    assert "45.764" in boucle(arcs, "--places", DATA / name, "--print", "geojson").stdout


def test_waypoints_come_before_tracks():
    text = (
        '<gpx><wpt lat="0" lon="0"><name>#1</name></wpt><wpt lat="0" lon="1"/>'
        '<trk><trkseg><trkpt lat="5" lon="5"/></trkseg></trk></gpx>'
    )
    assert answer(given=text)["tour"] == ["#1", "point 2"]
    assert "not the track points" in boucle(given=text).stderr


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<gpx></gpx>", "no GPX waypoints"),
        ('<gpx>\n<wpt lat="1"/></gpx>', ":2: the latitude"),
        ('<gpx>\n<wpt lat="91" lon="2"/></gpx>', "out of range"),
        ('<gpx><wpt lat="1" lon="2">', "XML is faulty"),
        ("<kml><NetworkLink/></kml>", "not followed"),
        ("<kml><Placemark><LineString/></Placemark></kml>", "lines, areas"),
        ("<graphml><graph/></graphml>", "no GraphML nodes"),
        ('<graphml><graph><node id="a"/></graph><graph/></graphml>', "a second graph"),
        ('<graphml><graph><edge source="a"/></graph></graphml>', "no target"),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal(given=text)


def test_weights_of_two_types_are_one_attribute():
    assert answer(DATA / "weighted.graphml")["length"] == 10.5
    assert answer(DATA / "weighted.graphml", "--columns", "length=none")["length"] == 4


def test_edges_without_lengths():
    assert answer(DATA / "bare.graphml")["length"] == 5
    assert "each counts 1" in boucle(DATA / "bare.graphml").stderr


def test_a_node_without_edges_is_a_city():
    boucle(graphml('<node id="c"/><edge source="a" target="b"/>'), status=1)


def test_defaults_and_edges_with_their_own_direction():
    key = '<key id="w" for="edge" attr.name="weight"><default>7</default></key>'
    back = '<edge source="b" target="a" directed="true"><data key="w">2</data></edge>'
    assert answer(graphml(f'<edge source="a" target="b"/>{back}', key))["length"] == 9


def test_choosing_among_attributes():
    assert answer(STREETS, "--skip", 105)["length"] == 3686.25
    assert answer(STREETS, "--skip", 105, "--columns", "length=travel_time")["length"] == 320
    assert "travel_time" in refusal(STREETS, "--columns", "length=km")
    keys = "".join(f'<key id="{k}" for="edge" attr.name="{k}" attr.type="int"/>' for k in "pq")
    assert "length=NAME" in refusal(graphml('<node id="a"/>', keys))


@pytest.mark.parametrize("start", ["Mill", "103"])
def test_a_stop_avoids_the_dead_end_and_keeps_its_name(start):
    got = answer(STREETS, "--start", start, "--stops", write("shops.csv", SHOPS))
    assert (got["tour"], got["length"]) == (["Mill", "Depot"], 3686.25)


def test_stops_that_are_far_or_together():
    shops = write("shops.csv", SHOPS + "Farm,48.9,2.36\n")
    assert '"Farm" was moved by 4.4 km to "103"' in boucle(STREETS, "--stops", shops).stderr
    assert answer(STREETS, "--stops", shops, "--start", "Farm")["tour"] == ["Mill + Farm", "Depot"]


def test_a_tour_of_stops_is_checked_by_their_names():
    asked = STREETS, "--stops", write("shops.csv", SHOPS)
    boucle(*asked, "-o", "tour.json")
    assert "Mill" in read("tour.json")
    boucle("check", *asked, "tour.json")


def test_stops_that_cannot_be_moved():
    shops = write("shops.csv", SHOPS)
    assert "--places" in refusal(DATA / "weighted.graphml", "--stops", shops)
    for text, cause in [
        ("x,y\n1,900\n5,70\n", "same coordinates"),
        ("101\n999\n", "unknown city"),
        (SHOPS + "Inn,98,2\n", "out of range"),
    ]:
        assert cause in boucle(STREETS, "--stops", write("bad.csv", text), status=2).stderr


def test_stops_with_columns_and_times():
    shops = write("shops.csv", SHOPS.split("\n", 1)[1])
    got = answer(STREETS, "--stops", shops, "--columns", "lat=2,lon=3", "--times", "travel_time")
    assert got["tour"] == ["Depot", "Mill"]


def test_the_nearest_city_is_that_of_a_full_search():
    rng = random.Random(1)
    cities = [(rng.randrange(10**6), rng.randrange(10**7)) for _ in range(300)]
    ring = write("ring.gr", "p sp 300 300\n")
    write(ring, read(ring) + "".join(f"a {i + 1} {(i + 1) % 300 + 1} 1\n" for i in range(300)))
    write("at.csv", "id,x,y\n" + "".join(f"{i + 1},{x},{y}\n" for i, (x, y) in enumerate(cities)))
    for _ in range(10):
        x, y = rng.randrange(10**6), rng.randrange(10**7)
        city = 1 + min(range(300), key=lambda i, at=(x, y): math.dist(cities[i], at))
        stops = write("stops.csv", f"name,x,y\nInn,{x},{y}\n")
        got = answer(ring, "--stops", stops, "--places", "at.csv", "--start", city)
        assert got["tour"] == ["Inn"]


@pytest.mark.parametrize("form", ["gpx", "kml"])
def test_a_written_route_is_a_tour(form):
    towns = DATA / "towns.csv"
    route = write("route." + form, boucle(towns, "--print", form).stdout)
    checked = boucle("check", towns, route)
    assert f"valid: length {answer(towns)['length']}," in checked.stdout
    assert not checked.stderr


@pytest.mark.parametrize(
    ("declared", "used"),
    [("windows-1250", "cp1250"), ("ISO-8859-2", "latin2"), ("utf8", "utf8"), ("utf-16", "utf8")],
)
def test_encodings_and_a_blank_line_before_the_declaration(declared, used, tmp_path):
    names = ["Łódź", "Plzeň", "Győr"]
    points = "".join(f'<wpt lat="{i}" lon="1"><name>{n}</name></wpt>' for i, n in enumerate(names))
    text = f'\n<?xml version="1.0" encoding="{declared}"?><gpx>{points}</gpx>'
    (tmp_path / "p.gpx").write_bytes(text.encode(used))
    assert sorted(answer(tmp_path / "p.gpx")["tour"]) == sorted(names)
