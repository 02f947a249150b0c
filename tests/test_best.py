"""--best, as the program prints it."""

import json
import re

import pytest
from support.program import DEAD_END, FRANCE, SAMPLE, TOWNS, answer, boucle, refusal, write

SQUARE = "from,to,km\na,b,1\nb,c,1\nc,d,1\nd,a,1\na,c,2\nb,d,3\n"


def answers(*arguments, **options):
    return [*map(json.loads, boucle(*arguments, "--json", **options).stdout.splitlines())]


@pytest.mark.parametrize("example", [FRANCE, TOWNS])
def test_a_hundred_tours(example):
    tours = answers(example, "--best", 100)
    assert [(t["rank"], t["status"]) for t in tours] == [(k + 1, "optimal") for k in range(100)]
    lengths = [t["length"] for t in tours]
    assert lengths == sorted(lengths) and lengths[0] == answer(example)["length"]
    assert len({tuple(t["tour"]) for t in tours}) == 100
    worst = write("worst.json", json.dumps(tours[-1]))
    again = answers(example, "--best", 100, "--threads", 2, "--initial", worst)
    assert [t["length"] for t in again] == lengths


def test_fewer_tours_than_asked_for():
    run = boucle("--best", 5, "--undirected", given=SQUARE)
    assert re.findall("^rank.*length \\d+", run.stdout, re.MULTILINE) == [
        "rank 1: optimal: length 4",
        "rank 2: proved: length 7",
        "rank 3: proved: length 7",
    ]
    assert "there are only 3 tours, not 5" in run.stderr
    assert boucle("--best", 5, "--print=length", given=DEAD_END, status=1).stdout == "no tour\n"


def test_a_stopped_run_says_how_many_are_proved():
    work = answers(TOWNS, "--best", 100, "--stats")[0]["stats"]["work"]
    tours = answers(TOWNS, "--best", 100, "--work-limit", work * 3 // 4, status=3)
    proved = sum(t["status"] == "optimal" for t in tours)
    assert 0 < proved < 100
    assert {(t["stopped"], t["proved"]) for t in tours} == {("work-limit", proved)}
    assert f"proved {proved} of the 100 best tours" in tours[0]["notes"][-1]


def test_each_case_has_its_ranks():
    alone = boucle(SAMPLE, "--best", 2).stdout
    assert alone == boucle(SAMPLE, "--best", 2, "--threads", 2).stdout
    ranks = [(t["case"], t.get("rank")) for t in answers(SAMPLE, "--best", 2)]
    assert ranks[:3] == [(1, 1), (2, 1), (2, 2)]


@pytest.mark.parametrize("other", ["--proof=p", "--save=run", "--print=csv", "-oroute.svg"])
def test_what_holds_one_tour_is_refused(other):
    assert "--best" in refusal(TOWNS, "--best", 2, other)
