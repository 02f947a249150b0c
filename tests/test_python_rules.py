"""The keywords for hours and order."""

from datetime import time, timedelta
from functools import partial

import boucle
import networkx
import pytest
from support.program import answer, write

SHOPS = "examples/deliveries.csv"
KM = [[0, 1, 2], [2, 0, 1], [1, 2, 0]]
MINUTES = [[0, 30, 5], [5, 0, 30], [30, 5, 0]]
solve = partial(boucle.solve, KM, read="matrix")


def test_a_file_gives_what_the_program_does():
    result = boucle.solve(SHOPS, hours=SHOPS, speed=18)
    printed = answer(SHOPS, "--hours", SHOPS, "--speed", 18)
    assert (result.arrivals, result.departures) == (printed["arrivals"], printed["departures"])
    assert result.notes == []


@pytest.mark.parametrize(
    "hours",
    [
        "14:00-18:00",
        (time(14), None),
        ["9:00-12:00", "14:00-18:00"],
        [("9:00", "12:00"), (timedelta(hours=14), float("inf"))],
        {"opens": "2 pm", "stay": timedelta(minutes=5)},
    ],
)
def test_hours_as_a_mapping(hours):
    result = solve(hours={1: hours}, depart="12:00", time_unit="min")
    assert result.begins is not None and result.begins[1] == "14:00:00"


def test_times_and_goal():
    assert solve(times=MINUTES, hours={0: (0, 60)}).arrivals == [0, 5, 10]
    assert solve(times=MINUTES, stay=2, goal="finish").finish == 19
    arcs = [(a, b, KM[a][b], MINUTES[a][b]) for a in range(3) for b in range(3) if a != b]
    graph = networkx.DiGraph((a, b, {"weight": km, "ride": t}) for a, b, km, t in arcs)
    assert boucle.solve(graph, times="ride", goal="finish").finish == 15
    table = "from,to,km,ride\n" + "".join(f"{a},{b},{km},{t}\n" for a, b, km, t in arcs)
    assert boucle.solve(write("net.csv", table), times="ride", goal="finish").finish == 15


def test_order():
    assert solve(before=[(2, 1)]).tour == [0, 2, 1]
    assert solve(order=[(2, 1)]).tour == [0, 2, 1]
    assert solve(order=write("order", "2,1\n")).tour == [0, 2, 1]


def test_errors_speak_in_keywords():
    with pytest.raises(boucle.InputError, match=r"hours\[2\]: .*closes at 3, before"):
        solve(hours={1: (0, 9), 2: (5, 3)})
    with pytest.raises(boucle.InputError, match='time_unit="min"'):
        solve(depart="8:00")
    with pytest.raises(boucle.InputError, match=r"hours\[1\] takes"):
        solve(hours={1: 5})
