"""GPX, KML, HTML and .sol, the added columns of CSV, and units."""

import csv
import io
import shutil
import subprocess
from html.parser import HTMLParser
from urllib.parse import parse_qs, urlsplit
from xml.etree import ElementTree

import pytest
from support.program import DEAD_END, ROOT, TRIANGLE, answer, boucle, read, refusal, write

GPX, KML = "{http://www.topografix.com/GPX/1/1}", "{http://www.opengis.net/kml/2.2}"
MARKUP = '<i>"A&B"</i>'
SHOPS = (
    "name,lat,lon,address,total\n"
    "Depot,45.73,4.83,1 Quai Nord,-5\n"
    '"<i>""A&B""</i>",45.75,4.84,"<u>2</u> Rue Haute\nLyon",=1+1\n'
    "Café,45.77,4.82,,7\n"
)
PLACES = {"Depot": (45.73, 4.83), MARKUP: (45.75, 4.84), "Café": (45.77, 4.82)}
TOWNS = "name,lat,lon,mayor\nLille,50.6,3.1,L\nReims,49.3,4,R\nParis,48.9,2.4,P\n"


def printed(form, *arguments, given=SHOPS, **options):
    return boucle("--print", form, *arguments, given=given, **options).stdout


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def numbered(tour):
    return [f"{i}. {name}" for i, name in enumerate(tour, 1)]


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.links += [value for key, value in attrs if key in ("href", "src")]

    def handle_data(self, data):
        self.text += data

    def legs(self):
        queries = [parse_qs(urlsplit(link).query) for link in self.links if "google" in link]
        return [(q["origin"][0], q["destination"][0]) for q in queries]


@pytest.mark.parametrize("ends", [(), ("--open",)])
def test_gpx_has_the_stops_in_order(ends):
    tour = answer(*ends, given=SHOPS)["tour"]
    root = ElementTree.fromstring(printed("gpx", *ends))
    assert [p.findtext(f"{GPX}name") for p in root.iter(f"{GPX}wpt")] == numbered(tour)
    route = [(float(p.get("lat")), float(p.get("lon"))) for p in root.iter(f"{GPX}rtept")]
    assert route == [PLACES[name] for name in tour + ([] if ends else tour[:1])]


def test_kml_has_the_stops_and_a_line_and_no_markup_of_the_user():
    tour = answer(given=SHOPS)["tour"]
    *stops, line = ElementTree.fromstring(printed("kml")).iter(f"{KML}Placemark")
    assert [stop.findtext(f"{KML}name") for stop in stops] == numbered(tour)
    expected = [f"{PLACES[name][1]},{PLACES[name][0]}" for name in tour + tour[:1]]
    assert line.findtext(f".//{KML}coordinates").split() == expected
    description = Page(stops[tour.index(MARKUP)].findtext(f"{KML}description"))
    assert not description.tags and "<u>2</u> Rue Haute, Lyon" in description.text


@pytest.mark.parametrize("form", ["gpx", "kml"])
@pytest.mark.parametrize(
    "command", ["gpsbabel -i {0} -f a.{0} -o unicsv -F -", "ogr2ogr -f CSV /vsistdout/ a.{0} {1}"]
)
def test_other_programs_read_them(form, command):
    words = command.format(form, "waypoints" if form == "gpx" else "").split()
    if not shutil.which(words[0]):
        pytest.skip(f"{words[0]} is not installed")
    boucle("-o", f"a.{form}", given=SHOPS)
    table = rows(subprocess.check_output(words, encoding="utf-8"))
    names = [row.get("Name") or row["name"] for row in table]
    expected = numbered(answer(given=SHOPS)["tour"])
    assert [name.replace('"', "") for name in names[:3]] == [n.replace('"', "") for n in expected]


@pytest.mark.parametrize("form", ["gpx", "kml"])
def test_they_need_the_globe_and_a_tour(form):
    for given in (TRIANGLE, "name,x,y\nA,0,0\nB,300,400\n"):
        assert "needs latitudes" in refusal("--print", form, given=given)
    write("towns.csv", TOWNS)
    assert printed(form, "--places", "towns.csv", given=DEAD_END, status=1) == ""
    write("towns.csv", TOWNS.replace("Paris", "Pau"))
    run = boucle("--print", form, "--places", "towns.csv", given=TRIANGLE)
    assert "leaves out 1 of the 3 stops" in run.stderr and "Paris" not in run.stdout


def test_cities_on_the_way_are_in_the_track_and_the_route_column():
    question = ("--places", write("towns.csv", TOWNS), "--stops", write("stops", "Lille\nParis\n"))
    root = ElementTree.fromstring(printed("gpx", *question, given=TRIANGLE))
    assert [p.get("lon") for p in root.iter(f"{GPX}trkpt")] == ["3.1", "4", "2.4", "3.1"]
    assert printed("csv", *question, given=TRIANGLE).splitlines() == [
        "stage,from,to,length,total,route,from_lat,from_lon,to_lat,to_lon,unit,mayor",
        "1,Lille,Paris,0.3,0.3,Lille > Reims > Paris,50.6,3.1,48.9,2.4,km,P",
        "2,Paris,Lille,12,12.3,Paris > Lille,48.9,2.4,50.6,3.1,km,L",
    ]


def test_the_page_links_each_leg_and_keeps_text_as_text():
    tour = answer(given=SHOPS)["tour"]
    page = Page(printed("html"))
    assert "svg" in page.tags and not page.tags & {"i", "u", "script", "link", "img"}
    assert MARKUP in page.text and "address: <u>2</u> Rue Haute, Lyon" in page.text
    places = ["{},{}".format(*PLACES[name]) for name in tour]
    assert page.legs() == list(zip(places, places[1:] + places[:1], strict=True))


def test_the_page_links_by_name_without_places():
    name = "x'&destination=#<b> é"
    page = Page(printed("html", given=TRIANGLE.replace("Reims", name)))
    assert page.legs() == [("Lille", name), (name, "Paris"), ("Paris", "Lille")]
    assert Page(printed("html", given="name,x,y\nHere,0,0\nThere,300,400\n")).legs() == []


def test_the_page_has_the_timetable_or_the_reason():
    hours = write("hours.csv", "name,opens,stay (min)\nLille,8:00,\nReims,9:00,20\n")
    page = Page(printed("html", "--hours", hours, "--speed", 6, given=TRIANGLE))
    assert "arrival 8:01, wait 0:59, stay 0:20, departure 9:20" in page.text
    assert "no tour" in Page(printed("html", given=DEAD_END, status=1)).text


def test_sol_counts_positions_from_0():
    assert printed("sol", "--start", "Reims", given=TRIANGLE) == "3\n1 2 0\n"


def test_csv_keeps_the_other_columns_and_reads_back():
    boucle(write("shops.csv", SHOPS), "-o", "tour.csv")
    assert {row["to"]: (row["address"], row["input_total"]) for row in rows(read("tour.csv"))} == {
        "Depot": ("1 Quai Nord", "-5"),
        MARKUP: ("<u>2</u> Rue Haute\nLyon", "'=1+1"),
        "Café": ("", "7"),
    }
    assert answer("check", "shops.csv", "tour.csv")["tour"] == answer("shops.csv")["tour"]


def test_the_unit_converts_tables_and_leaves_the_exact_forms():
    lines = printed("text", "--unit", "mi", given=TRIANGLE).splitlines()
    assert "length 12.3," in lines[0] and lines[1] == "12.3 km is 7.6429 mi"
    assert "length (mi)" in lines[3] and lines[-1].split()[-2:] == ["7.4565", "7.6429"]
    assert printed("csv", "--unit", "m", given=TRIANGLE).endswith("3,Paris,Lille,12000,12300,m\n")
    found = answer("--unit", "mi", given=TRIANGLE)
    assert (found["length"], found["unit"]) == (12.3, "km") and "--unit" in found["notes"][0]


@pytest.mark.parametrize(
    ("header", "unit", "cause"),
    [("km", "yd", "km, m or mi"), ("cost", "km", "unknown"), ("minutes", "km", "are times")],
)
def test_a_unit_that_cannot_be_had_is_refused(header, unit, cause):
    assert cause in refusal("--unit", unit, given=TRIANGLE.replace("km", header))


def test_a_table_rounds_and_csv_does_not():
    given = "x,y\n0,0\n100,100\n"
    assert printed("text", given=given).split()[-2:] == ["141.4", "282.8"]
    assert rows(printed("csv", given=given))[0]["length"] == "141.421356"


def test_a_saved_run_of_version_3_keeps_the_unit_and_the_other_columns():
    shutil.copytree(ROOT / "tests/saved/version-3/details", "run")
    boucle("work", "run/part-0001")
    merged = rows(boucle("merge", "run", "--print", "csv", "--unit", "m").stdout)
    assert (merged[-1]["to"], merged[-1]["hours"]) == ("Depot", "7:30-17:00")
    assert int(merged[-1]["total"]) == round(1000 * answer("examples/deliveries.csv")["length"])


def test_the_page_lines_up_its_decimals():
    assert "<td>12.0</td><td>12.3</td>" in printed("html", given=TRIANGLE)
