"""--proof and verify, as a user meets them."""

import gzip
import json
import signal
from pathlib import Path

from support.program import answer, boucle, read, refusal, running, write

TOUR = "examples/tour-de-france.csv"


def test_a_proof_holds_only_for_its_file_and_question():
    boucle(TOUR, "--proof", "p.gz")
    assert boucle("verify", TOUR, "p.gz").stdout == "valid: the shortest tour has length 4664.5\n"
    text = gzip.decompress(Path("p.gz").read_bytes()).decode()
    spaced = text.replace(" ", " \t").replace("\n", " # claim\r\n\n")
    assert answer("verify", TOUR, write("spaced", spaced))["bound"] == 4664.5
    assert "another question" in boucle("verify", TOUR, "p.gz", "--open", status=1).stdout
    for old, new in (("\nclaim", "\nforbid 0 1\nclaim"), ("unit -1", "unit -2"), ("done\n", "")):
        assert old in text
        assert not answer("verify", TOUR, write("bad", text.replace(old, new)), status=1)["valid"]


def test_files_are_refused_before_the_work(hard):
    assert "overwrite the input" in refusal(TOUR, "--proof", TOUR)
    assert "answer goes too" in refusal(TOUR, "--proof", "a", "-o", "./a")
    assert "--case" in refusal(hard, "--proof", "p")
    points = "x,y\n" + "".join(f"{i},{i * i % 997}\n" for i in range(3001))
    assert "at most 3000" in refusal(write("points.csv", points), "--proof", write("p", "old"))
    assert read("p") == "old"
    assert "cannot write" in boucle(hard, "--case", 2, "--proof", "no/p", status=4).stderr


def test_a_failed_write_loses_no_tour():
    run = boucle(TOUR, "--proof", "/dev/full", "--json", status=4)
    assert json.loads(run.stdout)["length"] == 4664.5 and "/dev/full: cannot write" in run.stderr


def test_a_stopped_run_proves_a_bound(hard):
    for work in (0, 2_000_000):
        printed = answer(hard, "--case", 2, "--work-limit", work, "--proof", "p", status=3)
        assert 0 < answer("verify", hard, "--case", 2, "p")["bound"] <= printed["bound"]
    with running(hard, "--case", 2, "--progress", "--proof", "q") as process:
        process.stderr.readline()
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=20)
    assert answer("verify", hard, "--case", 2, "q")["bound"] > 0
