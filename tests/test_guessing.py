"""Tables that could be read in several ways: the right one is taken, and advice can be followed."""

import json
import random
import re
import shlex
import subprocess

import pytest
from support.program import PATIENCE, PROGRAM, answer, boucle, refusal, write

PLACES = [("Depot", 48.85, 2.35), ("Baker", 48.87, 2.30), ("Cafe", 48.83, 2.32)]
PLACES += [("Deli", 48.88, 2.38)]
ROUND = 17.755  # through PLACES, in km
CLOCK = ["08:00", "12:00", "18:00"]
MATRIX = "0 12 31 17 25\n12 0 14 28 22\n31 14 0 19 11\n17 28 19 0 16\n25 22 11 16 0\n"
ROADS = [(1, 2, 2, 2), (2, 3, 3, -1), (3, 4, 2, 2), (4, 1, 20, 20), (2, 4, 15, 1)]
EDGES = [(1, 2, 12.5), (1, 3, 31.5), (1, 4, 17.5), (2, 3, 14.5), (2, 4, 28.5), (3, 4, 19.5)]
SPACE = "1 100.5 200 300\n2 130 200.5 900\n3 130 240 300.5\n4 100 240 900\n5 110 210 600\n"
JAPAN = "A;139.7;35.7\nB;135.5;34.7\nC;141.3;43.1\nD;130.4;33.6\nE;140.9;38.3\n"
NORTH = "17.88,60.78,p0\n21.56,63.9,p1\n21.86,60.8,p2\n18.77,64.96,p3\n24.13,65.81,p4\n"
FRENCH = "name,lat,lon\nParis,48.857,2.352\nReims,49.258,4.032\nRouen,49.44,1.10\n"


def customers(header, row, hours=CLOCK):
    spans = [(0, 2), (0, 1), (1, 2), (0, 1)]
    rows = [
        row.format(i=i + 1, name=name, lat=lat, lon=lon, a=hours[a], b=hours[b], stay=5 * i + 5)
        for i, ((name, lat, lon), (a, b)) in enumerate(zip(PLACES, spans, strict=True))
    ]
    return "\n".join([header, *rows, ""]).lstrip()


def table(header, row, rows):
    lines = [row.format(*cells, i=i + 1) for i, cells in enumerate(rows)]
    return "\n".join([header, *lines, ""]).lstrip()


def solved(text, *options):
    run = boucle("--json", *options, given=text)
    return json.loads(run.stdout)["length"], run.stderr


def suggestions(message):
    """The options of each suggestion."""
    option = r"--(?:(?:un)?directed|exact-names|[a-z]+ (?:(?:'[^']*'|\\')+|\S*[^\s,]))"
    advice = "\n".join(re.findall(r"; give (--.*)", message))
    return [shlex.split(found) for found in re.findall(f"{option}(?: {option})*", advice)]


PLAIN = "{name},{lat},{lon},{a},{b},{stay}"
WITH_HOURS = [
    customers("name,lat,lon,start,end,minutes", PLAIN),
    customers("name,lat,lon,from,to,service time", PLAIN, ["8 am", "12 pm", "6 pm"]),
    customers("name,lat,lon,start,end,minutes", PLAIN, [480, 720, 1080]),
    customers("name,lat,lon,start,end,distance", PLAIN, [8, 12.5, 18]),
    customers("name,lat,lon,from,to,cost", PLAIN, ["Mon", "Wed", "Fri"]),
    customers("name,lat,lon,source,target,value", PLAIN.replace("{a}", "web"), [1, 2, 3]),
    customers("name,lat,lon,opens,closes,demand", PLAIN),
    customers("name,lat,lon,arrival,departure,price", PLAIN, [f"2024-05-0{d}" for d in "123"]),
    customers("id,lat,lng,tw_start,tw_end,duration", PLAIN.replace("name", "i"), [0, 50, 99]),
    customers(
        "Kunde;PLZ;Telefon;Breite;Länge;von;bis;Dauer",
        "{name};1011{i};030 12{i}-4;{lat};{lon};{a};{b};{stay}",
        ["8 Uhr", "12 Uhr", "18 Uhr"],
    ).replace(".", ","),
    customers("Name,Breite,Länge,von,bis,Menge", PLAIN, [8, 12, 18]),
    customers("Client,Latitude,Longitude,De,À,Durée", PLAIN, ["08h00", "12h", "18h30"]),
    customers("cliente,latitud,longitud,desde,hasta,tiempo", PLAIN),
]


@pytest.mark.parametrize("text", WITH_HOURS)
def test_coordinates_outweigh_hours(text):
    length, notes = solved(text)
    assert length == ROUND
    assert "not used" in notes and notes.count("--") == notes.count("--hours") == 1


@pytest.mark.parametrize(
    "text",
    [
        customers("name,address,start,end,minutes", "{name},{i} High Street,{a},{b},{stay}"),
        customers("id,start,end,minutes", "{i},{a},{b},{stay}"),
        customers("name,start,end,minutes", "{name},{a},{b},{stay}", [480, 720, 1080]),
        customers("name,address,demand", "{name},{i} High Street,{stay}"),
    ],
)
def test_customers_without_coordinates_are_no_arcs(text):
    assert "--" not in refusal(given=text)


@pytest.mark.parametrize(
    "text",
    [
        customers("", PLAIN),
        customers("", "{name},{i} High Street,7500{i},{lat},{lon},{stay}"),
        customers("who,where,N,E,kg", "{name},Paris,{lat},{lon},{stay}"),
    ],
)
def test_unheaded_coordinates_are_offered(text):
    options = suggestions(refusal(given=text))
    assert solved(text, *options[0])[0] == ROUND
    assert all(re.search("lat=|x=", each[-1]) for each in options)


@pytest.mark.parametrize(
    "text",
    [
        "from,to,km,lat,lon\nA,B,1,48.1,2.1\nB,C,2,48.2,2.2\nC,A,3,48.3,2.3\n",
        "road,source,target,length,x,y\nD1,1,2,1,4,2\nD2,2,3,2,5,3\nD3,3,1,3,6,4\n",
        "u,v,length,lat,lon\n7,8,1,48.1,2.1\n8,9,2,48.2,2.2\n9,7,3,48.3,2.3\n",
    ],
)
def test_roads_with_a_place_stay_arcs(text):
    length, notes = solved(text)
    assert length == 6 and "not as places" in notes


def test_round_numbers_may_be_cities():
    roads = [(30, 60), (60, 90), (90, 120), (120, 30)]
    assert solved(table("type,from,to,time", "flat,{},{},{i}", roads))[0] == 10


def test_times_beside_the_ends_of_arcs():
    row = "{},{},1{i}:00,1{i}:30,{i}"
    text = table("from,to,departure,arrival,km", row, ["AB", "BC", "CA"])
    assert solved(text)[0] == 6


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ("X,Y,name\n" + NORTH, "lat=2,lon=1"),
        ("osmid,y,x,street_count\n91,40.71,-74.0,3\n92,40.75,-73.9,4\n93,40.6,-73.8,3\n", "lat=2"),
        ("name;y;x\n" + JAPAN, "lat=3,lon=2"),
        ("X,Y,name\n" + NORTH + "0,0,p5\n", "lat=2,lon=1"),
    ],
)
def test_x_and_y_that_look_like_degrees(text, option):
    (only,) = suggestions(solved(text)[1])
    assert option in only[1]


@pytest.mark.parametrize("side", [1, 10, 50, 100, 1000])
def test_points_in_a_square_get_no_note(side):
    rng = random.Random(side)
    points = [(rng.uniform(0, side), rng.uniform(0, side)) for _ in range(12)]
    assert solved(table("x,y", "{:.3f},{:.3f}", points))[1] == ""


def test_an_ordinary_customer_list_gets_no_note():
    row = "{i},{name},+33 1 23 45 67 8{i},7500{i},{lat},{lon},{stay},2024-05-01"
    text = customers("id,customer,phone,postcode,lat,lon,demand,since", row)
    assert solved(text) == (ROUND, "")
    assert answer(given=text)["tour"][0] == "Depot"
    assert solved(FRENCH + "Sydney,-33.87,151.21\n")[1] == ""


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (FRENCH + "Lille,0,0\n", '"Lille" is 0, 0'),
        (FRENCH + "Lille,0.0,0.0\nMetz,0,0\n", "1 more"),
        (FRENCH + "Lille,-1,-1\n", "missing"),
        (FRENCH + "Lille,0,3.06\n", "a coordinate missing"),
        (FRENCH + "Lille,3.06,50.63\n", "swapped"),
        (FRENCH + "Lille,-50.63,3.06\n", "sign"),
        ("x,y\n652000,6862000\n775000,6907000\n562000,6928000\n0,0\n", "city 4 is 0, 0"),
    ],
)
def test_odd_places(text, note):
    assert note in solved(text)[1]


def test_a_third_coordinate():
    length, notes = solved(SPACE, "--columns", "name=1,x=2,y=3")
    assert length == 144.420128 and "column 4 was not used" in notes
    assert suggestions(notes) == [["--columns", "name=1,x=2,y=3,z=4"]]
    length, notes = solved(SPACE, *suggestions(notes)[0])
    assert length == pytest.approx(1300.688, abs=0.001) and notes == ""
    headed = "z,name,x,y\n0,A,0,0\n12,B,3,4\n"
    assert solved(headed)[0] == 10
    assert solved(headed, "--columns", "z=z") == (26, "")
    assert "z=" in refusal("--columns", "lat=3,lon=4,z=1", given=headed)


TWO_WAYS = [
    table("id,source,target,cost,reverse_cost", "{i},{},{},{},{}", ROADS),
    table("source,target,rcost,cost", "{0},{1},{3},{2}", ROADS),
    table("from;to;km;km_back", "{};{};{};{}", ROADS).replace("-1", ""),
    table("FromNode,ToNode,FT_Minutes,TF_Minutes", "{},{},{},{}", ROADS),
    table("a_node,b_node,time_ab,time_ba", "{},{},{},{}", ROADS),
    table("de;vers;aller;retour", "{};{};{};{}", ROADS),
    table(
        "gid,osm_id,length,length_m,name,source,target,source_osm,target_osm,cost,reverse_cost,"
        "cost_s,reverse_cost_s,one_way,x1,y1,x2,y2,maxspeed_forward,maxspeed_backward",
        "{i},90{i},{2},{2}00,Rue {i},{0},{1},70{0},70{1},{2},{3},{2}0,{3}0,0,"
        "2.1,48.1,2.2,48.2,50,50",
        ROADS,
    ),
]


@pytest.mark.parametrize("text", TWO_WAYS)
def test_a_column_for_the_way_back(text):
    length, notes = solved(text, "--revisit")
    assert length == 10 and "way back" in notes
    for options in suggestions(notes):
        if options[0] == "--columns":  # the other columns are the same lengths, scaled
            assert solved(text, "--revisit", *options)[0] in (10, 100)


def test_named_columns_are_obeyed():
    length, notes = solved(TWO_WAYS[0], "--revisit", "--columns", "2,3,4")
    assert length == 27
    assert suggestions(notes) == [["--columns", "2,3,4,reverse=5"]]
    assert solved(TWO_WAYS[0], "--revisit", "--columns", "2,3,4,reverse=5")[0] == 10


def test_one_way_flags_are_not_advised_away():
    notes = solved("from,to,km,oneway\nA,B,1,yes\nB,C,2,no\nC,A,3,no\n")[1]
    assert '"oneway"' in notes and "--undirected" not in notes


MARKED = ["{} {}: {}!", "{} {} {};", "({}, {}, {})", "{}: {} {}", "{i},c{},c{},{} Meilen"]
MARKED += ["{} {} {}*", "[{} {}] {}"]


@pytest.mark.parametrize("row", MARKED)
def test_stray_marks_are_never_misread(row):
    message = refusal("--undirected", given=table("", row, EDGES))
    assert "stray mark" in message and "--" not in message


@pytest.mark.parametrize("row", ["{} -> {} {}", "c{} -> c{} : {}"])
def test_arrows_between_the_ends(row):
    assert solved(table("", row, EDGES), "--undirected")[0] == 64


STREETS = [(11, 12, "residential", "High St", 50.5), (12, 13, "primary", "Low St", 60.1)]
STREETS += [(13, 11, "residential", "Mill St", 70.2)]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("u,v,key,osmid,highway,name,length", "{},{},0,90{i},{},{},{}"),
        ("osmid,highway,name,length,u,v,key", "90{i},{2},{3},{4},{0},{1},0"),
        (
            "u,v,key,osmid,oneway,reversed,highway,name,length,maxspeed,geometry",
            '{},{},0,"[90{i}, 7]",True,False,{},{},{},50,"LINESTRING (2.{i} 48.1, 2.2 48.2)"',
        ),
        ("u,v,source,destination,length", "{0},{1},survey,{3},{4}"),
        ("fid,node1,node2,type,street,len", "{i},{},{},{},{},{}"),
        ("", "{},{},{},{},{}"),
    ],
)
def test_numbered_ends_beside_text(header, row):
    assert solved(table(header, row, STREETS))[0] == 180.8


@pytest.mark.parametrize(
    "text",
    [
        "5 5\n" + MATRIX,
        "5 5\n\n" + MATRIX.replace(" ", ","),
        ("5 5\n" + MATRIX).replace(" ", ","),
        ("5 5\n" + MATRIX).replace(" ", "\t"),
        "5 x 5\n" + MATRIX,
    ],
)
def test_rows_and_columns_counted_above_a_matrix(text):
    assert solved(text)[0] == 70


def test_three_cities_and_three_arcs_stay_a_contest():
    assert boucle(given="3 3\n0 1 2\n1 2 3\n2 0 4\n").stdout == "9\n"


@pytest.mark.parametrize("header", ["", "name;lat;lon\n"])
def test_longitude_first(header):
    message = refusal(given=header + JAPAN)
    assert "lat=2" not in message
    assert solved(header + JAPAN, *suggestions(message)[0])[0] == pytest.approx(3143.859, abs=0.003)


def test_one_wild_latitude_is_no_reason_to_doubt_the_headers():
    assert "--" not in refusal(given=FRENCH + "Lille,506.3,3.06\n")


def test_a_row_that_defeats_every_reading_is_named():
    message = refusal(given="from,to,cost,time\nA,B,7,1\nB,A,8,2\n,A,9,3\n")
    assert "line 4" in message and "--" not in message


ADVISED = [
    "1,2,5\n2,3,6\n3,1,7\n",
    "1 2 5\n2 3 -1\n3 4 7\n4 1 8\n",
    "0,0\n3,4\n0,4\n",
    "1,2,5,50\n2,3,6,60\n3,1,7,70\n1,3,8,80\n3,2,9,90\n",
    "A:B:1\nB:A:2\n",
    "A,B,C\nA,B,3\nB,C,4\nC,A,5\n",
    "Pau,Dax,1\nDAX,pau,2\n",
    "from,to,cost,time\nA,B,7,1\nB,A,-1,2\n",
    "from,to,km,minutes\nA,B,1,7\nB,A,2,8\n",
    "from;to;km\nA;B;1,234\nB;A;56\n",
    "from,to,km\nA,B,1\nB,A,road closed\nB,C,3\n",
    "from,to,km\nA,B,1\nB,A,it's $closed\nB,C,3\n",
    "from_id,from_name,to_id,to_name,km\n7,A,8,B,1\n8,B,7,A,2\n",
    "name,lat1,lon1,lat2,lon2\nA,1,2,3,4\nB,2,3,4,5\n",
    "name,lat,lon\nA,6862000,652000\nB,6907000,775000\n",
    ",1,2,3\n1,,1,2\n2,3,,4\n3,5,6,\n",
    "0,7,2,3\n0,0,4,5\n0,0,0,6\n0,0,0,0\n",
    ",Dax,Foix,Pau\nDax,0\nFoix,220,0\nPau,75,160,0\n",
    "x,y,w\n1,2,5\n2,3,6\n3,1,7\n1,3,5\n",
    "LINK,A,B,a0,a1\n0,1,2,6,0.5\n1,2,3,4,0.5\n2,3,1,6,0.5\n",
    SPACE,
    JAPAN,
    TWO_WAYS[0],
]


def follow_advice(text):
    """Checks that each suggestion reads, and gives how many there were."""
    command = [PROGRAM, "info", write("table.txt", text)]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=PATIENCE)
    assert run.returncode in (0, 2), text
    found = suggestions(run.stderr)
    for options in found:
        boucle("info", "table.txt", *options)
    return len(found)


@pytest.mark.parametrize("text", ADVISED)
def test_every_suggestion_reads(text):
    assert follow_advice(text) > 0


def test_every_suggestion_reads_after_a_slip():
    rng = random.Random(1)
    followed = 0
    for text in (ADVISED + WITH_HOURS) * 5:
        cells = re.split(r"([,; \n])", text)
        cells[2 * rng.randrange(len(cells) // 2)] = rng.choice(["", "x", "-1", "95.5", "1,5", "0"])
        followed += follow_advice("".join(cells))
    assert followed > 50


@pytest.mark.parametrize("back", ["return_fare", "Fare (Return)", "fare aller-retour"])
def test_a_round_trip_is_not_taken_for_the_way_back(back):
    text = f"from,to,fare,{back}\nA,B,10,18\nB,C,10,18\nC,A,50,5\n"
    assert "several columns could be the length" in refusal(write("fares.csv", text))
    assert solved(text, "--columns", "1,2,3,reverse=4")[0] == 41
    assert solved(text.replace(f"fare,{back}", "outbound_fare,return_fare"))[0] == 41


@pytest.mark.parametrize("text", ["1O 9 8 7 6" + MATRIX[13:], "7 1O" + MATRIX[4:]])
def test_a_bad_cell_in_a_matrixs_first_row_is_named(text):
    assert 'm.txt:1: the length "1O" is not a number' in refusal(write("m.txt", text))
