"""The one-file submission, against the program."""

import random
import subprocess

import families
import pytest
from support.program import PATIENCE, ROOT, SAMPLE, boucle, read

KINDS = ("two-way", "pairs", "mixed", "villages", "manhattan", "de-bruijn", "odd", "ties")


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    path = tmp_path_factory.mktemp("judge") / "judge.c"
    subprocess.run(["sh", ROOT / "judge/assemble.sh", path], check=True)
    return path


@pytest.fixture(scope="module")
def judge(source):
    program = source.with_suffix("")
    flags = ["-O2", "-std=gnu11", "-Wall", "-Werror"]
    subprocess.run(["gcc", *flags, source, "-o", program], check=True)
    options = {"capture_output": True, "encoding": "utf-8", "timeout": PATIENCE}
    return lambda given: subprocess.run([program], input=given, **options)


def test_it_fits_a_judge_and_keeps_its_comments(source):
    assert source.stat().st_size <= 64 * 1024
    assert "Wong's dual ascent" in source.read_text()


def test_it_solves_the_sample(judge):
    for text in (read(SAMPLE), "\ufeff" + read(SAMPLE).replace("\n", "\r\n").strip()):
        run = judge(text)
        assert (run.returncode, run.stdout, run.stderr) == (0, "9\n5\n", "")


def test_it_agrees_with_the_program(judge):
    rng = random.Random(1)
    sizes = [*(rng.randint(6, 36) for _ in range(200)), 70, 100, 150]
    cases = [families.network(kind, size, rng) for kind in KINDS for size in sizes]
    cases += [families.network(kind, 3000, rng) for kind in KINDS[:3]]
    for text, status in (
        (families.contest_text(cases), 1),
        (read(ROOT / "tests/data/slowest-36.in"), 0),
    ):
        assert judge(text).stdout == boucle(given=text, status=status).stdout


def test_it_refuses_what_it_cannot_read_or_solve(judge):
    run = judge("1\n3 3\n0 1 1\n1 2 x\n")
    assert (run.returncode, run.stderr) == (2, 'line 4: "x" is not a whole number\n')
    run = judge(families.contest_text([families.network("four-way", 20, random.Random(1))]))
    assert run.returncode == 2 and "more than two arcs" in run.stderr
