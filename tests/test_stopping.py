"""Waiting for input, limits, signals and progress. Each test waits for a sign, not for a time."""

import json
import os
import pty
import re
import signal

import pytest
from support.program import (
    FRANCE,
    PATIENCE,
    answer,
    boucle,
    died_by,
    posix_only,
    read,
    running,
    write,
)

THREE = "3 3\n0 1 1\n1 2 1\n2 0 1\n"
STOPPED = r"(between \d+ and \d+|at least \d+|unknown)\n"
SIGNALS = [signal.SIGINT, pytest.param(signal.SIGTERM, marks=posix_only("SIGTERM"))]
NO_FIFO = posix_only("named pipes among files")


def answer_one_case(process):
    process.stdin.write(THREE)
    process.stdin.flush()
    assert process.stdout.readline() == "3\n"


def test_each_answer_comes_before_the_next_case_is_sent():
    with running() as process:
        process.stdin.write("2\n")
        answer_one_case(process)
        answer_one_case(process)
        process.stdin.close()
        assert process.wait(PATIENCE) == 0


@pytest.mark.parametrize("number", SIGNALS)
def test_a_signal_ends_the_wait_for_input(number):
    with running() as process:
        process.stdin.write("2\n")
        answer_one_case(process)
        process.send_signal(number)
        assert process.wait(PATIENCE) == died_by(number)
        assert (process.stdout.read(), process.stderr.read()) == ("", "")


@posix_only("SIGTERM")
def test_a_signal_ends_the_wait_for_a_reader():
    with running(write("many.in", "100000\n" + THREE * 100000), "--json") as process:
        process.stdout.readline()
        process.terminate()
        assert process.wait(PATIENCE) == -signal.SIGTERM


@pytest.mark.parametrize("name", ["-", pytest.param("pipe", marks=NO_FIFO)])
def test_the_time_limit_ends_the_wait_for_input(name):
    os.mkfifo("pipe")
    with running(name, "--time-limit", 0.05, "--json") as process:
        assert process.wait(PATIENCE) == 3
        found = json.loads(process.stdout.read())
        assert (found["status"], found["stopped"]) == ("unknown", "time-limit")
        assert "while reading" in process.stderr.read()


@pytest.mark.parametrize(
    "arguments",
    [
        *([FRANCE, option] for option in ("-o", "--places", "--only", "--stops", "--initial")),
        ["check", FRANCE],
        ["info"],
    ],
)
@NO_FIFO
def test_the_time_limit_ends_the_wait_for_any_named_pipe(arguments):
    os.mkfifo("pipe")
    assert "time limit ran out" in boucle(*arguments, "pipe", "--time-limit", 0.05, status=3).stderr


@pytest.mark.parametrize("number", SIGNALS)
@posix_only("inherited signals")
def test_a_signal_that_was_ignored_stays_ignored(number):
    with running(preexec_fn=lambda: signal.signal(number, signal.SIG_IGN)) as process:
        process.stdin.write("2\n")
        answer_one_case(process)
        process.send_signal(number)
        answer_one_case(process)
        process.stdin.close()
        assert process.wait(PATIENCE) == 0


def test_cases_after_a_time_out_get_no_line(hard):
    assert re.fullmatch("3\n" + STOPPED, boucle(hard, "--time-limit", 1.5, status=3).stdout)


def test_a_work_limit_repeats_exactly_and_counts_for_each_case(hard):
    first, second = (boucle(hard, "--work-limit", 2e6, status=3).stdout for _ in range(2))
    assert first == second and re.fullmatch(f"3\n{STOPPED}3\n", first)


def test_a_gap_is_success_but_no_bare_number(hard):
    found = answer(hard, "--case", 2, "--gap", 60)
    assert (found["status"], found["stopped"]) == ("feasible", "gap")
    assert 0 < found["length"] - found["bound"] <= 0.6 * found["length"]


def test_a_better_tour_may_replace_the_initial_one():
    boucle(FRANCE, "--require", "Paris,Lille", "-o", "best.json")
    assert json.loads(read("best.json"))["length"] > 4664.5
    boucle(FRANCE, "--initial", "best.json", "-o", "best.json")
    assert json.loads(read("best.json"))["length"] == 4664.5


@pytest.mark.parametrize("number", SIGNALS)
def test_a_signal_prints_the_best_so_far(hard, number):
    with running(hard, "--progress", "-o", "best.json") as process:
        shown = next(filter(None, (re.search(r"best tour (\d+)", x) for x in process.stderr)))
        process.send_signal(number)
        process.send_signal(number)  # as timeout(1) does
        assert process.wait(PATIENCE) == died_by(number)
    _, found = map(json.loads, read("best.json").splitlines())
    assert (found["status"], found["stopped"]) == ("feasible", "interrupt")
    assert found["length"] <= int(shown[1]) and len(found["tour"]) == 800


@posix_only("terminal of this kind")
def test_a_terminal_shows_one_line_of_progress_and_earlier_answers_do_not_wait(hard):
    screen, terminal = pty.openpty()
    with running(hard, stderr=terminal) as process:
        assert process.stdout.readline() == "3\n"
        seen = b""
        while seen.count(b"\x1b[K") < 2:
            seen += os.read(screen, 1000)
    os.close(screen)
    os.close(terminal)
    assert re.match(
        rb"(\rcase 2  [1-9]\d*\.\d s  best tour \S+  bound \S+  gap \S+\x1b\[K){2}", seen
    )


def test_quiet_drops_progress(hard):
    assert boucle(hard, "--progress", "--quiet", "--time-limit", 0.7, status=3).stderr == ""
