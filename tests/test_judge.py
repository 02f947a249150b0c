"""The one-file submission, against the program."""

import random
import subprocess

import families
import pytest
from support.program import BUILD, PATIENCE, ROOT, SAMPLE, boucle, read

KINDS = ("two-way", "pairs", "mixed", "villages", "manhattan", "de-bruijn", "odd", "ties")


def judge(given, program=BUILD / "judge"):
    options = {"capture_output": True, "encoding": "utf-8", "timeout": PATIENCE}
    return subprocess.run([program], input=given, **options)


def roughened(case, rng):
    """With arcs missing, repeated and from a city to itself, and with ties and negative lengths."""
    n, arcs = case
    arcs = rng.sample(arcs, len(arcs) - rng.choice((0, 0, 1, 2)))
    arcs += [*rng.sample(arcs, min(2, len(arcs))), (0, 0, 0)]
    most = rng.choice((1, 5, 10**12))
    return n, [(a, b, rng.randint(-most, most)) for a, b, _ in arcs]


def test_it_is_short_and_builds_alone_as_the_docs_say(tmp_path):
    subprocess.run(["make", "-s", "-C", ROOT, "judge", f"BUILD={tmp_path}"], check=True)
    assert read("judge.c").count("\n") <= 450
    subprocess.run(["gcc", "-O2", "-std=gnu11", "judge.c", "-o", "judge"], check=True)
    assert judge(read(SAMPLE), tmp_path / "judge").stdout == "9\n5\n"


@pytest.mark.parametrize(
    ("given", "printed"),
    [
        ("\ufeff1\r\n\r\n2 2\r\n0\t1  3 \r\n1 0 4", "7\n"),
        ("2 2\n0 1 3\n1 0 4\n", "7\n"),
        ("3\n1 0\n2 0\n2 1\n0 1 1\n0 0\n\x1a", "0\nno tour\nno tour\n"),
    ],
)
def test_it_reads_any_layout(given, printed):
    run = judge(given)
    assert (run.returncode, run.stdout, run.stderr) == (0, printed, "")


def test_it_agrees_with_the_program():
    rng = random.Random(1)
    sizes = [*(rng.randint(6, 36) for _ in range(200)), 70, 100, 150]
    cases = [families.network(kind, size, rng) for kind in KINDS for size in sizes]
    cases += [roughened(case, rng) for case in cases if case[0] <= 36]
    cases += [families.network(kind, 3000, rng) for kind in KINDS if kind != "villages"]
    for text, status in (
        (families.contest_text(cases), 1),
        (read(ROOT / "tests/data/slowest-36.in"), 0),
    ):
        assert judge(text).stdout == boucle(given=text, status=status).stdout


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("1\n3 3\n0 1 1\n1 2 x\n", "line 4: expected a whole number"),
        ("1\n3 3\n0 1 1.5\n", "line 3: expected a whole number"),
        ("1\n3 3\n0 1 1\n", "line 4: expected an arc"),
        ("1\n3 3\n0 3 1\n", "line 3: a city is out of range"),
        ("1\n2 1\n0 1 1\n1 0 1\n", "line 4: there are more arcs"),
        ("1\n2 1\n0 1 900000000000000000\n", "line 3: the length is too large"),
        ("1\n2 1\n0 1 90000000000000000000\n", "line 3: a number is too large"),
        ("4 3\n0 1 1\n0 2 1\n0 3 1\n", "line 4: a city has more than two arcs"),
        ("4 3\n1 0 1\n2 0 1\n3 0 1\n", "line 4: a city has more than two arcs"),
        ("", "line 1: expected the numbers of cities and arcs"),
    ],
)
def test_it_refuses_what_it_cannot_read_or_solve(given, message):
    run = judge(given)
    assert run.returncode == 2 and run.stderr.startswith(message)
