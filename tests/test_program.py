"""The command line: usage, cases, questions, check and info."""

import json
import os
import pty
import random
import re
import subprocess

import pytest
from support.program import (
    BUILD,
    DEAD_END,
    FRANCE,
    PROGRAM,
    ROOT,
    SAMPLE,
    TRIANGLE,
    WINDOWS,
    answer,
    boucle,
    read,
    refusal,
    write,
)

NO_TOUR = "3 2\n0 1 1\n1 2 1\n"
THREE = "3 3\n0 1 1\n1 2 1\n2 0 1\n"


@pytest.mark.parametrize("arguments", [[], ["-"], ["solve"], [SAMPLE], ["solve", "--", SAMPLE]])
def test_the_sample_gets_exactly_what_the_judge_expects(arguments):
    run = boucle(*arguments, given="" if SAMPLE in arguments else read(SAMPLE))
    assert (run.stdout, run.stderr) == ("9\n5\n", "")


@pytest.mark.skipif(bool(WINDOWS), reason="it is about examples/solve.c")
def test_the_example_program_solves_what_it_builds_and_what_it_reads():
    def solve(*arguments):
        return subprocess.run([BUILD / "example_solve", *arguments], capture_output=True, text=True)

    assert solve().stdout == "9: 0 1 2\n"
    assert solve(SAMPLE).stdout == "9: 0 1 2\n5: 0 2 4 3 1\n"
    assert solve(write("t.csv", TRIANGLE)).stdout == "12.3: Lille Reims Paris\n"
    assert solve(write("d.csv", DEAD_END)).stdout.startswith("no tour: ")
    assert solve("absent").returncode == 1


def test_version_is_that_of_the_header():
    version = boucle("--version").stdout.removeprefix("boucle ").strip()
    assert f'#define BOUCLE_VERSION "{version}"' in read(ROOT / "include/boucle.h")


def test_help_fits_a_terminal_and_the_manuals_have_its_options():
    def options(text):
        return set(re.findall(r"--[a-z][a-z-]+", text))

    text = boucle("--help").stdout
    assert max(map(len, text.splitlines())) <= 80
    assert "--time-limit" in options(text)
    assert options(text) == options(read(ROOT / "docs/program.md"))
    assert options(text) == options(read(ROOT / "docs/boucle.1").replace("\\-", "-"))


def test_a_terminal_without_a_file_gets_usage():
    keyboard, terminal = pty.openpty()
    run = boucle(status=2, given=None, stdin=terminal)
    os.close(keyboard)
    os.close(terminal)
    assert run.stderr.startswith("Usage: boucle")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("--timelimit 3", "did you mean --time-limit?"),
        ("-z", "unknown option -z"),
        ("--start", "--start needs a value"),
        ("--open=yes", "--open takes no value"),
        ("--start 0 --start 1", "--start was given twice"),
        ("--time-limit -1", "--time-limit takes"),
        ("--time-limit 5m", "--time-limit takes"),
        ("--gap nan", "--gap takes"),
        ("--work-limit 1.5", "--work-limit takes"),
        ("--case 0", "--case takes"),
        ("--case 3", "there is no case 3: the file has 2"),
        ("--print png", "length, text, json"),
        ("--json --print csv", "--json contradicts --print csv"),
        ("--directed --undirected", "contradict"),
        ("--read excel", "--read takes"),
        ("--print csv", "choose it with --case"),
        ("-o route.svg", "choose it with --case"),
        ("--initial examples/towns.csv", "choose it with --case"),
        ("--case 1 --print geojson", "--places"),
        ("--require 0", "two cities with a comma"),
        ("--start 3", "--start: "),
        ("another", "one file too many"),
        ("-o examples/../examples/sample.in", "would overwrite the input"),
    ],
)
def test_bad_usage_names_its_cause(line, cause):
    assert cause in refusal(SAMPLE, *line.split())
    assert os.listdir() == ["examples"]


def test_bad_usage_of_the_commands():
    assert "two files" in refusal("check", SAMPLE)
    assert "only one file" in refusal("check", "-", "-")
    assert "--start" in refusal("info", SAMPLE, "--start", 0)
    assert "text or json" in refusal("info", SAMPLE, "--print", "svg")


def test_unreadable_files():
    assert refusal("absent") == "boucle: absent: cannot open: No such file or directory\n"
    assert (
        refusal("examples")
        == f"boucle: examples: cannot {'open' if WINDOWS else 'read'}: Is a directory\n"
    )
    assert "\\x1b[2J" in refusal("\x1b[2J")


def test_answers_before_a_bad_case_stay_and_the_worse_status_wins():
    assert boucle(given=f"3\n{THREE}{NO_TOUR}{THREE}", status=1).stdout == "3\nno tour\n3\n"
    write("bad.in", f"3\n{THREE}{NO_TOUR}3 3\n0 1 one\n")
    run = boucle("bad.in", status=2, stderr=subprocess.STDOUT)
    assert run.stdout.startswith("3\nno tour\nboucle: bad.in:10: ")


def test_cases_beyond_the_count_get_a_note_unless_quiet():
    run = boucle(given=f"1\n{THREE}{THREE}")
    assert run.stdout == "3\n" and run.stderr.startswith("boucle: <stdin>: note: ")
    assert boucle("--quiet", given=f"1\n{THREE}{THREE}").stderr == ""


def test_a_note_names_the_file_that_it_is_about():
    write("bare.csv", "Lille,3,50\nReims,4,49\nParis,2,48\nPau,0,43\n")
    assert "boucle: bare.csv: note: " in boucle("--places", "bare.csv", given=TRIANGLE).stderr
    drawn = boucle(
        "--places",
        "bare.csv",
        "--columns",
        "name=1,lon=2,lat=3",
        "--print",
        "geojson",
        given=TRIANGLE,
    )
    assert "[[3,50],[4,49],[2,48],[3,50]]" in drawn.stdout


def test_one_case_can_be_chosen():
    assert boucle(SAMPLE, "--case", 2).stdout == "5\n"
    assert answer(SAMPLE, "--case=2")["case"] == 2
    assert boucle("--case", 1, given=f"2\n{THREE}cut off").stdout == "3\n"


def test_several_cases_are_told_apart():
    text = boucle(SAMPLE, "--print", "text").stdout
    assert text.startswith("case 1: optimal: length 9,") and "\n\ncase 2: optimal" in text
    lines = boucle(SAMPLE, "--json", "--start", 1).stdout.splitlines()
    assert [(a["case"], a["tour"][0]) for a in map(json.loads, lines)] == [(1, 1), (2, 1)]


SQUARE = "from,to,km\nA,B,1\nB,C,2\nC,D,4\nD,A,8\nA,C,16\nC,B,32\nB,D,64\nC,A,128\n"


@pytest.mark.parametrize(
    ("line", "length", "tour"),
    [
        ("", 15, "ABCD"),
        ("--start C", 15, "CDAB"),
        ("--start C --end C", 15, "CDAB"),
        ("--open", 7, "ABCD"),
        ("--end B", 13, "CDAB"),
        ("--require A,C", 120, "ACBD"),
        ("--forbid A,B --forbid C,A", 120, "ACBD"),
        ("--skip D", 131, "ABC"),
        ("--skip D --skip B", 144, "AC"),
        ("--only list", 144, "AC"),
        ("--stops list", 15, "AC"),
        ("--revisit --forbid D,A --skip D", 131, "ABC"),
        ("--initial known", 15, "ABCD"),
        ("--initial known --work-limit 1e9 --gap 0% --time-limit 100s", 15, "ABCD"),
    ],
)
def test_each_option_reaches_the_question(line, length, tour):
    write("list", "A\nC\n")
    write("known", "A\nC\nB\nD\n")
    found = answer(*line.split(), given=SQUARE)
    assert (found["status"], found["length"], found["tour"]) == ("optimal", length, list(tour))


def test_an_arc_splits_at_the_comma_that_leaves_two_cities():
    cities = ["Paris, TX", "Paris", "TX, Rome", "Rome"]
    rows = [f'"{a}","{b}",1\n' for a in cities for b in cities if a != b]
    write("usa.csv", "from,to,km\n" + "".join(rows))
    found = answer("usa.csv", "--directed", "--require", "Paris, TX,Paris")
    assert found["tour"][:2] == ["Paris, TX", "Paris"]
    assert "more than one comma" in refusal("usa.csv", "--forbid", "Paris, TX, Rome")
    assert "Rome" in refusal("usa.csv", "--forbid", "Paris,Roma")


def test_an_unknown_city_gets_a_hint():
    assert "Bordeaux" in refusal(FRANCE, "--start", "Bordeau")


def test_a_name_like_no_other_gets_none():
    assert "did you mean" not in refusal(FRANCE, "--start", "Boston")


def test_the_fixed_arcs_of_an_atsp_have_a_direction():
    given = (
        "TYPE: ATSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
        "EDGE_WEIGHT_SECTION\n0 1 9 1\n1 0 1 9\n9 1 0 1\n1 9 1 0\n"
        "FIXED_EDGES_SECTION\n1 2\n4 3\n-1\n"
    )
    found = answer(given=given)
    assert (found["length"], found["tour"]) == (20, [1, 2, 4, 3])
    assert answer("info", given=given)["fixed"] == 2
    boucle("check", "-", write("tour", "1 4 3 2"), given=given, status=1)
    assert answer("--undirected", given=given)["length"] == 4
    assert answer(given=given.replace("ATSP", "TSP"))["length"] == 4


@pytest.mark.parametrize("ends", [[], ["--start", "p", "--end", "q"]])
def test_a_city_with_one_neighbour_is_the_one_at_fault(ends):
    given = "from,to,km\np,q,1\nq,r,1\nr,p,1\nr,s,1\n"
    reason = answer("--undirected", *ends, given=given, status=1)["reason"]
    assert (reason["kind"], reason["cities"]) == ("dead-end", ["s"])
    assert reason["message"].startswith("s has only one neighbour, r,")


def test_a_list_on_a_pipe_cannot_serve_several_cases():
    assert "only once" in refusal(SAMPLE, "--only", "-", given="0\n1\n")
    assert boucle(SAMPLE, "--only", "-", "--case", 1, given="0\n1\n").stdout == "3\n"


@pytest.mark.parametrize("name", ["route.json", "route.csv", "route.tour"])
@pytest.mark.parametrize("line", ["", "--start Lille --end Paris", "--stops list"])
def test_check_accepts_what_solve_wrote(name, line):
    write("list", "Brest\nNice\nLille\n")
    boucle(FRANCE, *line.split(), "-o", name)
    checked = answer("check", FRANCE, name, *line.split())
    assert checked["valid"] and checked["length"] == answer(FRANCE, *line.split())["length"]


def test_check_says_where_a_tour_fails():
    write("t.csv", TRIANGLE)
    valid = boucle("check", "t.csv", "-", given="Lille\nReims\nParis\nLille\n").stdout
    assert valid == "valid: length 12.3, a closed tour of 3 cities\n"
    invalid = boucle("check", "t.csv", "-", given="Lille\nParis\nReims\n", status=1).stdout
    assert re.fullmatch(r"not valid: .*Paris.*Reims.*\n", invalid)
    found = answer("check", "t.csv", "-", given="Lille\nReims\n", status=1)
    assert not found["valid"] and "Paris" in found["reason"]["message"]


def test_info_counts_arcs_degrees_and_switches():
    assert answer("info", SAMPLE, "--case", 2) == {
        "case": 2,
        "format": "contest",
        "cities": 5,
        "arcs": 10,
        "undirected": False,
        "lengths": {"min": 1, "max": 6},
        "out_degree": {"min": 2, "max": 2},
        "in_degree": {"min": 2, "max": 2},
        "switches": 1,
        "switch_size": {"min": 5, "max": 5},
    }
    points = answer("info", "examples/towns.csv")
    assert (points["arcs"], points["undirected"], points["places"]) == (36 * 35, True, 36)
    assert "switches" not in points
    assert "degrees:   0 to 2 out, 1 in\n" in boucle("info", "-", given=DEAD_END).stdout


def test_a_closed_standard_input_is_an_error():
    run = subprocess.run(["sh", "-c", '"$0" <&-', PROGRAM], capture_output=True, text=True)
    assert run.returncode == 2 and "<stdin>" in run.stderr


@pytest.mark.parametrize("columns", ["length=min", "1,2,length=min", "from=1,to=2,length=4"])
def test_columns_of_arcs_are_not_for_the_places(columns):
    given = "from,to,km,min\nLille,Paris,1,10\nParis,Lille,2,20\n"
    places = "examples/towns.csv"
    assert answer("--columns", columns, "--places", places, given=given)["length"] == 30


def scattered(count):
    rng = random.Random(1)
    rows = (f"{rng.random():.4f},{rng.random():.4f}\n" for _ in range(count))
    return write("points.csv", "x,y\n" + "".join(rows))


def test_a_seed_gives_another_search_that_repeats():
    points = scattered(120)
    runs = [answer(points, "--stats", "--seed", seed) for seed in "011"]
    works = [found["stats"]["work"] for found in runs]
    assert works[0] != works[1] == works[2]
    assert len({found["length"] for found in runs}) == 1


def test_every_digit_of_a_seed_counts():
    points = scattered(120)
    seeds = [2**60, 2**60 + 1, 2**63, 2**64 - 1]
    works = {answer(points, "--stats", "--seed", seed)["stats"]["work"] for seed in seeds}
    assert len(works) == len(seeds)
    for seed in ["-1", " -1", "1.5", "", 2**64]:
        assert "--seed takes" in refusal(points, "--seed", seed)


def test_stats_add_up_and_come_only_when_asked():
    points = scattered(120)
    assert "stats" not in answer(points)
    run = boucle(points, "--json", "--stats")
    found = json.loads(run.stdout)
    stats = found["stats"]
    assert stats["nodes"] >= 1 and stats["pivots"] > 120 and stats["cuts"]["subtour"] > 0
    assert 0.9 * found["length"] < stats["root_bound"] <= found["length"]
    assert 0 < sum(stats["seconds"].values()) <= found["seconds"] + 1e-4
    assert f"pivots: {stats['pivots']}\n" in run.stderr
