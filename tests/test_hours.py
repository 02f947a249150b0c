"""Hours and order as a user gives them, and the timetable that comes back."""

from xml.etree import ElementTree

import pytest
from support.program import answer, boucle, read, refusal, write

SHOPS = "examples/deliveries.csv"
ROUND = ("--hours", SHOPS, "--speed", 18)
# One way round, so that only the timetable is in question: 10 minutes a stage.
RING = "from,to,minutes\nDepot,Mill,10\nMill,Inn,10\nInn,Depot,10\n"
BOTH_WAYS = "from,to,km,minutes\nD,A,1,30\nA,B,1,30\nB,D,1,30\nD,B,2,5\nB,A,2,5\nA,D,2,5\n"


def asking(hours, *more, network=RING):
    return write("net.csv", network), "--hours", write("hours.csv", hours), "--directed", *more


def at_mill(hours, *more, key="begins"):
    return answer(*asking(hours, *more))[key][1]


@pytest.mark.parametrize(
    ("cell", "begins"),
    [
        *[(x, "08:30:00") for x in ("8:30", "08h30", "8 h 30", "8.30 Uhr", "0830", "8:30 AM")],
        *[(x, "14:00:00") for x in ("2 pm", "2PM", "2:00 p.m.", "14h", "14", "2025-03-01T14:00")],
        ("12:15 am", "00:15:00"),
        ("12 pm", "12:00:00"),
        ("8:30:15.25", "08:30:15.25"),
        ("25:30", "25:30:00"),
        ("", "00:10:00"),
    ],
)
def test_times_of_day(cell, begins):
    assert at_mill(f"name,opens\nMill,{cell}\nInn,0:05\n") == begins


@pytest.mark.parametrize(
    "cell",
    [
        "9:00-12:00 14:00-18:00",
        '"9-12,14-18"',
        "9:00 - 12:00; 14:00 - 18:00",
        "de 9h à 12h et de 14h à 18h",
        "9am\u201312pm / 2-6pm",
        "8-12 2-5",
        "9:00-11:30 & 2:00-5:30",
        "after 14:00",
        "14:00",
    ],
)
def test_windows_in_one_cell(cell):
    assert at_mill(f"name,hours\nMill,{cell}\nInn,24/7\n", "--depart", "12:00") == "14:00:00"


@pytest.mark.parametrize(
    "table",
    [
        "name,opens,closes\nMill,14:00,18:00\nMill,9:00,12:00\n",
        "name,opens 1,closes 1,opens 2,closes 2\nMill,9:00,12:00,14:00,18:00\n",
        "name,hours,lunch\nMill,9-18,12-14\n",
        "name,opens,closes,lunch_start,lunch_end\nMill,9:00,18:00,12:00,14:00\n",
        "Mill,9:00,12:00\nMill,14:00,18:00\n",
        "Our customers\n\nid;Kunde;von;bis\n7;Mill;14:00;18:00\n",
        "nom\theure d'ouverture\theure de fermeture\nmill\t14h\t18h\n",
        "name,opens,closes\n,[hh:mm],[hh:mm]\nMill,14:00,18:00\n",
        "nombre,horario\nMill,14 a 18\n",
        "name,earliest arrival,latest arrival\nMill,14:00,18:00\n",
        "名称,营业时间\nMill,14:00~18:00\n",
    ],
)
def test_layouts_and_languages(table):
    assert at_mill(table, "--depart", "12:00") == "14:00:00"


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *[
            ("stay", x)
            for x in ("90", "90 min", "1:30", "1h30", "1.5 h", '"1,5 h"', "1 hour 30 min")
        ],
        ("service (s)", "5400"),
        ("Dauer in Stunden", "1.5"),
        ("minutes", "90"),
    ],
)
def test_stays(header, cell):
    assert (
        at_mill(f"name,{header}\nMill,{cell}\n", "--depart", "8:00", key="departures") == "09:40:00"
    )


def test_early_hours_after_a_morning():
    for lunch in ("1-2", "12-2", "12:30-2:00"):
        assert at_mill(f"name,hours,lunch\nMill,9-17,{lunch}\n", "--depart", "13:00") == "14:00:00"
    for cell in ("8-12 2am-5am", "2-5 8-12", "22:00-23:00 2:00-5:00"):
        assert at_mill(f"name,hours\nMill,{cell}\n", "--depart", "1:00") == "02:00:00"


def test_nights():
    night = "name,hours\nDepot,22:00-6:00\nMill,1:00-2:00\nInn,23:00-4:00\n"
    assert answer(*asking(night))["begins"] == ["22:00:00", "25:00:00", "25:10:00"]
    assert answer(*asking(night, "--depart", "1:00"))["finish"] == "01:30:00"
    missed = answer(*asking("name,hours\nMill,8:00-9:00\n", "--depart", "10:00"), status=1)
    assert missed["reason"]["kind"] == "too-late"


def test_bare_times_are_exact():
    network = "from,to,w\nDepot,Mill,0.1\nMill,Inn,0.2\nInn,Depot,1\n"
    assert answer(*asking("name,closes\nInn,0.3\n", network=network))["arrivals"] == [0, 0.1, 0.3]
    boucle(*asking("name,closes\nInn,0.29999\n", network=network), status=1)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("name,opens,closes\nInn,8:00,9:00\nMill,17:00,9:00\n", "hours.csv:3: Mill closes at 9:00"),
        ("name,opens,closes\nMill,50,20\n", "hours.csv:2: Mill closes at 20, before"),
        ("name,opens\nMill,8:75\n", 'hours.csv:2: "8:75" in column 2'),
        ("name,hours,stay\nMill,mornings,5\n", 'hours.csv:2: "mornings"'),
        ("name,stay\nMill,-5\n", 'hours.csv:2: "-5"'),
        ("name,stay\nMill,5\nMill,6\n", "hours.csv:3: the stay at Mill is 6 here, but 5 in line 2"),
        ("name,hours,stay\nMill,9-12,10-15\n", '"10-15" in column 3 cannot be read as a stay'),
        ("name,hours\nMill,900-1700\n", "hours.csv:2: the time 900 has no unit"),
        ("name,hours\nMill,closed\n", "--skip"),
        ("name,hours\nMill,9-12, 14-18\n", "hours.csv:2: this row has more cells"),
        ("name,hours,lunch\nMill,12h-13h,11h-14h\n", "hours.csv:2: the break of Mill"),
        ("name,opens,closes\nMill,8.30,12:00\n", "hours.csv:2: the time 8.3 has no unit"),
        ("name,opens\nMil,8:00\n", "Mill"),
        ("name,opens\n", "a header, but no rows"),
        (RING, "this is a table of arcs"),
        ("name,colour\nMill,red\n", "no column holds hours"),
    ],
)
def test_bad_hours_get_line_and_cause(table, words):
    assert words in refusal(*asking(table))


def test_clock_times_need_the_unit_of_the_lengths():
    hours, bare = "name,opens\nDepot,8:00\n", RING.replace("minutes", "length")
    assert "--time-unit" in refusal(*asking(hours, network=bare))
    assert answer(*asking(hours, "--time-unit", "s", network=bare))["finish"] == "08:00:30"
    km, metres = (RING.replace("minutes", x) for x in ("km", "length (m)"))
    assert "--speed" in refusal(*asking(hours, network=km))
    assert answer(*asking(hours, "--speed", 40, network=km))["finish"] == "08:45:00"
    assert answer(*asking(hours, "--speed", 40, network=metres))["finish"] == "08:00:02.7"
    assert "--speed needs distances" in refusal(*asking(hours, "--speed", 40))


@pytest.mark.parametrize("option", ["--depart", "--stay", "--speed", "--time-unit", "--goal"])
def test_bad_values(option):
    assert f"{option} takes" in refusal(write("net.csv", RING), "-q", option, "soon")


def test_shortest_in_km_and_feasible_in_minutes():
    write("times.csv", ",B,D,X,A\nB,0,30,1,5\nD,5,0,1,30\nX,1,1,0,1\nA,30,5,1,0\n")
    for times in ("minutes", "times.csv"):
        question = "--times", times, "--columns", "from,to,km"
        tight = answer(*asking("name,closes\nD,60\n", *question, network=BOTH_WAYS))
        assert (tight["length"], tight["arrivals"]) == (6, [0, 5, 10])
        assert answer("net.csv", *question)["length"] == 3
        assert "back at 15, the soonest" in boucle("net.csv", *question, "--goal", "finish").stdout


def test_order():
    network = write("net.csv", BOTH_WAYS), "--columns", "from,to,km"
    assert answer(*network, "--before", "B,A")["tour"] == ["D", "B", "A"]
    for text in ("B,A\n", "before;after\nB;A\n", "# pickups\nB -> A\n", '"B"\t"A"\n'):
        assert answer(*network, "--order", write("order", text))["tour"] == ["D", "B", "A"]
    assert "order:2: " in refusal(*network, "--order", write("order", "B,A\nB,Z\n"))
    circle = answer(*network, "--before", "B,A", "--before", "A,B", status=1)
    assert circle["reason"]["kind"] == "order"


def test_files_bring_their_rules():
    sop = "TYPE: SOP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
    for size in ("4\n", ""):
        matrix = f"EDGE_WEIGHT_SECTION\n{size}0 1 5 99\n-1 0 -1 7\n-1 2 0 1\n-1 -1 -1 0\nEOF\n"
        path = answer(given=sop + matrix)
        assert (path["length"], path["tour"], path["closed"]) == (14, [1, 3, 2, 4], False)
    tsptw = "3\n0 1 2.5\n2 9 1\n1 2 9\n0 99\n0 99\n0 2.75\n# a remark\n"
    assert answer(given=tsptw.replace("2.75", "1.99").replace("2.5", "1.5"))["length"] == 5.5
    assert answer(given=tsptw)["arrivals"] == [0, 1, 2]
    assert answer("--stay", 1, given=tsptw)["arrivals"] == [0, 2.5, 5.5]
    assert "<stdin>:6: city 1 closes" in refusal(given=tsptw.replace("0 99\n0 2", "9 8\n0 2"))


def test_unused_hours_get_a_note():
    assert "--hours" in boucle(SHOPS).stderr
    assert boucle(SHOPS, *ROUND).stderr == ""


def test_small_bare_times_get_a_note():
    assert "write 9:00" in boucle(*asking("name,opens,closes\nMill,9,17\n")).stderr


def test_hours_of_the_day_are_not_compared_with_distances():
    question = asking("name,hours\nMill,8-9\n", network=RING.replace("minutes", "km"))
    assert "--speed" in refusal(*question)
    assert answer(*question, "--speed", 30)["begins"][1] == "08:00:00"


def test_the_timetable_in_every_form():
    question = asking("name,opens,stay\nDepot,8:00,\nMill,8:15,20\n")
    assert boucle(*question, "--print", "csv").stdout.splitlines() == [
        "stage,from,to,length,total,arrival,wait,stay,departure,unit",
        "1,Depot,Mill,10,10,8:10,0:05,0:20,8:35,min",
        "2,Mill,Inn,10,20,8:45,0:00,0:00,8:45,min",
        "3,Inn,Depot,10,30,8:55,,,,min",
    ]
    assert boucle(*question).stdout.splitlines()[3].split()[-4:] == ["8:10", "0:05", "0:20", "8:35"]
    texts = list(ElementTree.fromstring(boucle(*question, "--print", "svg").stdout).itertext())
    assert " Mill · 8:15" in texts
    assert "Mill: arrival 8:10, wait 0:05, stay 0:20, departure 8:35" in texts
    turned = boucle("check", *question, write("tour", "Inn\nDepot\nMill\n"), "--print", "csv")
    assert turned.stdout.splitlines()[1] == "1,Depot,Mill,10,10,8:10,0:05,0:20,8:35,min"


@pytest.mark.parametrize("name", ["tour.csv", "tour.json"])
def test_saved_tours_read_back(name):
    status = boucle(SHOPS, *ROUND, "-o", name).stderr
    assert "arrival" in read(name)
    assert boucle("check", SHOPS, name, *ROUND).stdout == status.replace("optimal", "valid")
    assert boucle(SHOPS, *ROUND, "--initial", name).stdout.startswith(status)
    assert (
        "not valid"
        in boucle("check", SHOPS, name, *ROUND, "--stay", 1, "--depart", "8:55", status=1).stdout
    )
