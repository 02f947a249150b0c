"""--threads: the cases of a contest file side by side, and the limits of a run with threads."""

import json
import random
import re
import signal
import subprocess

import families
import pytest
from support.program import FRANCE, PATIENCE, answer, boucle, died_by, refusal, running, write

THREE = "3 3\n0 1 1\n1 2 1\n2 0 1\n"


def cases(count):
    rng = random.Random(1)
    kinds = ("two-way", "pairs", "villages", "odd")
    return [families.network(kinds[i % 4], 12 + i % 5 * 12, rng) for i in range(count)]


def both_streams(*arguments, status):
    printed = boucle(*arguments, status=status, stderr=subprocess.STDOUT).stdout
    return re.sub(r'"seconds":[^,}]+', "", printed)


@pytest.mark.parametrize("options", [[], ["--json"], ["--print", "text", "--start", 3]])
def test_cases_come_in_order_as_with_one_thread(options):
    body = families.contest_text(cases(100)).partition("\n")[2]
    path = write("many.in", "600\n" + body * 6 + "7\n")
    expected = both_streams(path, *options, status=1)
    assert "was ignored" in expected
    for threads in 2, 32, "auto":
        assert both_streams(path, *options, "--threads", threads, status=1) == expected


@pytest.mark.parametrize(
    ("last", "options"), [("3 3\n0 1 x\n", []), ("3 3\n0 1 1\n", []), (THREE, ["--start", 5])]
)
def test_a_fault_comes_after_the_answers_before_it(last, options):
    body = families.contest_text(cases(40)).partition("\n")[2]
    path = write("faulty.in", "42\n" + body + last)
    expected = both_streams(path, *options, status=2)
    assert expected.count("\n") == 41
    assert both_streams(path, *options, "--threads", 4, status=2) == expected


def test_each_answer_comes_before_the_next_case_is_sent():
    with running("--threads", 2) as process:
        process.stdin.write("3\n")
        for _ in range(2):
            process.stdin.write(THREE)
            process.stdin.flush()
            assert process.stdout.readline() == "3\n"
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == died_by(signal.SIGINT)
        assert (process.stdout.read(), process.stderr.read()) == ("", "")


@pytest.mark.parametrize("threads", [2, 8])
def test_a_signal_ends_with_the_case_that_it_stopped(hard, threads):
    with running(hard, "--progress", "--json", "--threads", threads) as process:
        assert json.loads(process.stdout.readline())["length"] == 3
        next(line for line in process.stderr if re.match(r"case 2 .* best tour \d", line))
        process.send_signal(signal.SIGINT)
        found = json.loads(process.stdout.read())
        assert process.wait(PATIENCE) == died_by(signal.SIGINT)
    assert (found["case"], found["stopped"], len(found["tour"])) == (2, "interrupt", 800)


def test_cases_after_a_time_out_get_no_line(hard):
    printed = boucle(hard, "--time-limit", 1, "--threads", 6, status=3).stdout
    assert re.fullmatch(r"3\n(between \d+ and \d+|at least \d+|unknown)\n", printed)


def test_a_work_limit_repeats(hard):
    arguments = (hard, "--case", 2, "--work-limit", 4e7, "--threads", 4, "--stats")
    first, second = (answer(*arguments, status=3) for _ in range(2))
    assert (first["tour"], first["bound"]) == (second["tour"], second["bound"])
    assert first["stats"]["work_of_all_threads"] > first["stats"]["work"] >= 4e7


@pytest.mark.parametrize("count", ["0", "-1", "1025", "1.5", "two", "", "4294967298"])
def test_a_bad_number_of_threads_is_refused(count):
    assert "auto or a whole number from 1 to 1024" in refusal(FRANCE, "--threads", count)
