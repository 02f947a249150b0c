"""Each form, read back by a parser of its own kind."""

import csv
import io
import itertools
import json
import math
import random
import re
from xml.etree import ElementTree

import families
import pytest
from support.program import DEAD_END, FRANCE, ROOT, TOWNS, TRIANGLE, answer, boucle, read, write

SVG = "{http://www.w3.org/2000/svg}"
AWKWARD = ["<b>&amp;", 'say "hi"', "back\\slash", "=1+1", "@home", "a,b;c", "東京", "a\x1b[31m"]
SPELLED_OUT = [name.replace("\x1b", "\\x1b") for name in AWKWARD]


def table(rows):
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
    return text.getvalue()


def ring(names):
    return table([("from", "to", "km"), *zip(names, names[1:] + names[:1], itertools.repeat(1))])


def printed(form, *arguments, **options):
    return boucle("--print", form, *arguments, **options).stdout


def picture(*arguments, **options):
    return ElementTree.fromstring(printed("svg", *arguments, **options))


def dots(root, kind):
    circles = root.findall(f".//*[@class='{kind}']/{SVG}circle")
    return {c[0].text: (float(c.get("cx")), float(c.get("cy"))) for c in circles}


def labels(root):
    return [
        text[0].tail.strip() if len(text) and text[0].tail else text.text
        for text in root.findall(f".//*[@class='names']/{SVG}text")
    ]


def test_text_lines_up_decimals_and_wide_characters():
    assert printed("text", given=TRIANGLE.replace("Reims", "東京都")) == (
        "optimal: length 12.3, a closed tour of 3 cities\n\n"
        "stage  from    to      length (km)  total (km)\n"
        "    1  Lille   東京都          0.1         0.1\n"
        "    2  東京都  Paris           0.2         0.3\n"
        "    3  Paris   Lille          12.0        12.3\n"
    )


def test_text_and_json_give_the_whole_route():
    write("stops", "Lille\nParis\n")
    lines = printed("text", "--stops", "stops", given=TRIANGLE).splitlines()
    assert lines[2].endswith("  via") and lines[3].endswith("  Reims") and lines[4].endswith("12.3")
    assert answer("--stops", "stops", given=TRIANGLE)["route"] == ["Lille", "Reims", "Paris"]


def test_json_is_exact_and_leaves_out_what_does_not_apply():
    line = printed("json", "--end", "Paris", given=TRIANGLE)
    assert re.sub(r'"seconds":[0-9.]+', "SECONDS", line) == (
        '{"case":1,"status":"optimal","length":0.3,"bound":0.3,"tour":["Lille","Reims","Paris"],'
        '"stages":[0.1,0.2],"closed":false,SECONDS,"unit":"km"}\n'
    )
    found = answer(given=DEAD_END, status=1)
    assert found.keys() - {"notes"} == {"case", "status", "reason", "unit", "seconds"}
    assert (found["reason"]["kind"], found["reason"]["cities"]) == ("dead-end", ["Pau"])


def test_json_has_the_notes_and_the_rounding():
    run = boucle(
        "--json", given=TRIANGLE.replace("0.1", "0.123456789012345678") + "pARIS,Reims,1\n"
    )
    found = json.loads(run.stdout)
    assert found["rounded_to"] == 10 and found["notes"]
    assert [f"boucle: <stdin>: note: {n}" for n in found["notes"]] == run.stderr.splitlines()


def test_durations_print_as_durations_and_stay_numbers_in_json():
    given = "from,to,time\nA,B,1:45\nB,A,0:30\n"
    assert printed("length", given=given) == "2:15\n"
    found = answer(given=given)
    assert (found["length"], found["stages"], found["duration"]) == (135, [105, 30], "2:15")


@pytest.mark.parametrize(
    ("given", "last_row"),
    [
        (TRIANGLE, "3,Paris,Lille,12,12.3"),
        (TRIANGLE.replace(",", ";").replace(".", ","), "3;Paris;Lille;12;12,3"),
        (TRIANGLE.replace(",", "\t"), "3\tParis\tLille\t12\t12.3"),
        (TRIANGLE.replace(",", " "), "3,Paris,Lille,12,12.3"),
        ('from,to,km\nA,B,"1,5"\nB,A,"2,25"\n', '2,B,A,"2,25","3,75"'),
    ],
)
def test_csv_follows_the_input(given, last_row):
    run = boucle("--print", "csv", given=given)
    lines = run.stdout.splitlines()
    assert lines[0].split(last_row[1]) == ["stage", "from", "to", "length", "total", "unit"]
    assert lines[-1] == f"{last_row}{last_row[1]}km" and run.stderr.startswith("optimal: ")


def test_tsplib_counts_positions_from_1():
    text = printed("tsplib", "--start", "Reims", given=TRIANGLE)
    assert text.endswith("TYPE : TOUR\nDIMENSION : 3\nTOUR_SECTION\n2\n3\n1\n-1\nEOF\n")


def test_a_name_stays_text_everywhere():
    write("ring.csv", ring(AWKWARD))
    write(
        "places.csv", table([("name", "x", "y"), *((n, i, i * i) for i, n in enumerate(AWKWARD))])
    )
    texts = {}
    for form in ("text", "json", "csv", "svg", "geojson"):
        run = boucle("ring.csv", "--places", "places.csv", "--print", form)
        assert "\x1b" not in run.stdout + run.stderr
        texts[form] = run.stdout
    assert all(name in texts["text"] for name in SPELLED_OUT)
    assert json.loads(texts["json"])["tour"] == AWKWARD
    assert [
        f["properties"]["name"] for f in json.loads(texts["geojson"])["features"][1:]
    ] == AWKWARD
    assert list(dots(ElementTree.fromstring(texts["svg"]), "cities")) == SPELLED_OUT[1:]
    cells = [row["from"] for row in csv.DictReader(io.StringIO(texts["csv"]))]
    assert cells == [f"'{name}" if name[0] in "=@" else name for name in SPELLED_OUT]


@pytest.mark.parametrize("name", ["tour.csv", "tour.json"])
def test_awkward_names_come_back_through_check(name):
    boucle(write("ring.csv", ring(AWKWARD)), "-o", name)
    assert answer("check", "ring.csv", name)["length"] == len(AWKWARD)


def test_geojson_is_a_closed_line_of_longitudes_and_latitudes():
    line, first, *others = json.loads(printed("geojson", FRANCE, "--places", TOWNS))["features"]
    positions = line["geometry"]["coordinates"]
    assert positions[0] == positions[-1] == first["geometry"]["coordinates"] == [2.352, 48.857]
    assert positions[1:-1] == [point["geometry"]["coordinates"] for point in others]
    assert line["properties"]["length"] == 4664.5 and others[-1]["properties"]["order"] == 36


@pytest.mark.parametrize(
    ("places", "lines"),
    [
        (
            [(170, 0), (-170, 20), (-160, 30)],
            [
                [[170, 0], [180, 10]],
                [[-180, 10], [-170, 20], [-160, 30], [-180, 10]],
                [[180, 10], [170, 0]],
            ],
        ),
        (
            [(0, 0), (120, 10), (-120, 30)],
            [[[0, 0], [120, 10], [180, 20]], [[-180, 20], [-120, 30], [0, 0]]],
        ),
        ([(180, 0), (-170, 5), (-160, 0)], [[[-180, 0], [-170, 5], [-160, 0], [-180, 0]]]),
        (
            [(170, 0), (-180, 5), (-170, 0)],
            [
                [[170, 0], [180, 5]],
                [[-180, 5], [-170, 0], [-180, 0]],
                [[180, 0], [170, 0]],
            ],
        ),
    ],
)
def test_geojson_is_cut_at_the_antimeridian(places, lines):
    rows = [(name, *place) for name, place in zip("ABC", places, strict=True)]
    write("places.csv", table([("name", "lon", "lat"), *rows]))
    run = boucle("--print", "geojson", "--places", "places.csv", given=ring(list("ABC")))
    geometry = json.loads(run.stdout)["features"][0]["geometry"]
    if len(lines) == 1:
        assert geometry == {"type": "LineString", "coordinates": lines[0]}
    else:
        assert geometry == {"type": "MultiLineString", "coordinates": lines}
    assert "plane" not in run.stderr


def test_geojson_of_a_plane_is_not_cut_and_gets_a_note():
    run = boucle("--print", "geojson", given="name,x,y\nA,-900,0\nB,900,0\n")
    line = json.loads(run.stdout)["features"][0]["geometry"]
    assert line["coordinates"] == [[-900, 0], [900, 0], [-900, 0]]
    assert "note: the places are x and y in a plane" in run.stderr


def test_pictures_mark_the_cities_at_fault():
    root = picture(given=DEAD_END, status=1)
    assert list(dots(root, "at-fault")) == ["Pau"] and not root.findall(".//*[@class='tour']")
    collection = json.loads(printed("geojson", "--places", TOWNS, given=DEAD_END, status=1))
    points = [feature["properties"] for feature in collection["features"]]
    assert [point["name"] for point in points if point.get("at_fault")] == ["Pau"]


def test_the_map_has_north_up_every_name_and_both_ends():
    root = picture(FRANCE, "--places", TOWNS, "--start", "Lille", "--end", "Paris")
    at = dots(root, "cities")
    assert (
        min(at, key=lambda n: at[n][0]) == "Brest"
        and max(at, key=lambda n: at[n][1]) == "Perpignan"
    )
    assert set(labels(root)) == {*at, "Lille (start)", "Paris (end)"} and len(at) == 34
    assert root.find(".//*[@class='tour']").get("d").count("L") == 35


def test_a_map_spans_the_date_line():
    root = picture(given="name,lat,lon\nSuva,-18,178\nApia,-14,-172\nNoumea,-22,166\n")
    at = dots(root, "cities") | dots(root, "start")
    assert sorted(at, key=at.get) == ["Noumea", "Suva", "Apia"]


def test_a_tour_round_the_world_leaves_the_map_at_its_edges():
    root = picture(given="name,lat,lon\nA,0,-135\nB,40,-45\nC,10,45\nD,-30,135\n")
    xs = sorted(x for x, _ in (dots(root, "cities") | dots(root, "start")).values())
    pieces = root.find(".//*[@class='tour']").get("d").split("M")[1:]
    lines = [[float(point.split()[0]) for point in piece.split("L")] for piece in pieces]
    assert len(lines) == 2
    left, right = sorted([lines[0][-1], lines[1][0]])
    assert left < xs[0] and right > xs[-1]
    steps = [abs(a - b) for line in lines for a, b in itertools.pairwise(line)]
    assert max(steps) < (xs[-1] - xs[0]) / 2


def test_a_picture_of_no_tour_leaves_out_dropped_cities():
    write("places.csv", "town,lat,lon\nLille,50.6,3.1\nReims,49.3,4\nParis,48.9,2.4\n")
    given = "from,to,km\nLille,Reims,1\nReims,Paris,1\nParis,Lille,1\n"
    for skipped in ("Lille", "Reims", "Paris"):
        kept = {"Lille", "Reims", "Paris"} - {skipped}
        for places in ([], ["--places", "places.csv"]):
            assert set(labels(picture("--skip", skipped, *places, given=given, status=1))) == kept
        text = printed("geojson", "--skip", skipped, *places, given=given, status=1)
        assert len(json.loads(text)["features"]) == 2 and f'"{skipped}"' not in text


def test_a_city_without_a_place_makes_the_picture_a_ring():
    write("few.csv", "town,lat,lon\nLille,50.6,3.1\nParis,48.9,2.4\n")
    run = boucle("--places", "few.csv", "--print", "svg", given=TRIANGLE)
    assert "Reims has no place" in run.stderr
    assert run.stdout == printed("svg", given=TRIANGLE)


@pytest.mark.parametrize(
    "given",
    [
        "1 0\n",
        "2 2\n0 1 1\n1 0 1\n",
        "name,x,y\nA,5,5\nB,5,5\nC,5,5\n",
        "name,x,y\nA,0,1\nB,0,2\nC,0,3\n",
        ring([f"{'é' * 200}{i}" for i in range(30)]),
        families.contest_text([families.network("mixed", 1000, random.Random(1))]),
    ],
    ids=["one", "two", "one spot", "a line", "long names", "a thousand"],
)
def test_everything_lies_within_the_picture(given):
    text = printed("svg", given=given)
    assert not re.search("nan|inf", text)
    root = ElementTree.fromstring(text)
    left, top, width, height = map(float, root.get("viewBox").split())
    for x, y in [*dots(root, "cities").values(), *dots(root, "start").values()]:
        assert left < x < left + width and top < y < top + height
    assert width < 1400 and 1 <= len(labels(root)) <= 150


def test_the_picture_in_the_docs_is_current():
    """`make demo` leaves the new one in build/."""
    assert printed("svg", FRANCE, "--places", TOWNS) == read(ROOT / "docs/tour-de-france.svg")


def test_the_tour_de_france_has_great_circle_lengths():
    towns = {t: (math.radians(float(a)), math.radians(float(b))) for t, a, b in rows_of(TOWNS)}
    for start, end, length in rows_of(FRANCE):
        (a, b), (c, d) = towns[start], towns[end]
        angle = math.acos(math.sin(a) * math.sin(c) + math.cos(a) * math.cos(c) * math.cos(b - d))
        assert float(length) == round(6371.0088 * angle, 1)


def rows_of(name):
    return list(csv.reader(io.StringIO(read(name))))[1:]
