"""--save, work and merge, as a user meets them."""

import os
import random
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import families
import pytest
from support.program import (
    DEAD_END,
    FRANCE,
    PATIENCE,
    PROGRAM,
    ROOT,
    SAMPLE,
    TOWNS,
    WINDOWS,
    answer,
    boucle,
    died_by,
    read,
    refusal,
    running,
    write,
)


def towns(seed=2):
    return write(
        "towns.in", families.contest_text([families.network("towns", 260, random.Random(seed))])
    )


def parts_of(folder="run"):
    return sorted(Path(folder).glob("part-????"))


def save_halfway(folder="run", seed=2):
    """Leaves four parts, and gives the shortest length."""
    whole = answer(towns(seed), "--stats")
    limit = whole["stats"]["work"] // 2
    boucle("towns.in", "--work-limit", limit, "--save", folder, "--parts", 4, status=3)
    os.remove("towns.in")
    assert len(parts_of(folder)) == 4
    return whole["length"]


def work_on(parts):
    for part in parts:
        assert boucle("work", part).stdout == f"{part}: closed\n"


def assert_open(shortest):
    merged = answer("merge", "run", status=3)
    assert merged["stopped"] == "open-parts"
    assert merged["bound"] <= shortest <= merged["length"]
    return merged


def test_the_output_does_not_replace_a_file_of_the_run():
    shortest = save_halfway()
    for name in ("run/question", "run/part-0002"):
        assert "overwrite a saved run" in refusal("merge", "run", "-o", name)
        assert "overwrite a saved run" in refusal("work", "run/part-0001", "-o", name)
    assert_open(shortest)
    work_on(parts_of())
    for _ in range(2):
        boucle("merge", "run", "-o", "part-of-france.csv")


def test_the_recipe_under_gnu_parallel():
    shortest = save_halfway()
    assert_open(shortest)
    environment = {**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}", "HOME": "."}
    recipe = "parallel boucle work ::: run/part-???? run/part-0001 && boucle merge run -o route.csv"
    subprocess.run(["sh", "-c", recipe], env=environment, check=True, timeout=PATIENCE)
    assert read("route.csv").splitlines()[-1].split(",")[4] == str(shortest)
    assert boucle("merge", "run").stdout == f"{shortest}\n"


@pytest.mark.parametrize(
    "question",
    [
        [FRANCE],
        [FRANCE, "--open", "--start", "Lille", "--places", TOWNS],
        [FRANCE, "--revisit", "--skip", "Lille"],
        [TOWNS, "--start", "Lille", "--end", "Pau", "--require", "Nice,Brest"],
        [FRANCE, "--stops", "stops.txt"],
        [SAMPLE, "--case", "2"],
        ["times.csv", "--forbid", "A,B"],
    ],
)
def test_merge_prints_as_a_solve_would(question):
    write("times.csv", ';A;B;"C\nD"\nA;;0:10;1:00\nB;0:20;;0:30\n"C\nD";0:40;0:50;\n')
    write("stops.txt", "Lille\nPau\nNice\nBrest\nParis\n")
    saving = subprocess.run([PROGRAM, *question, "--work-limit", "0", "--save", "run"], check=False)
    assert saving.returncode in (0, 3)
    work_on(parts_of())
    write("tour.json", boucle("merge", "run", "--json").stdout)
    for form in ([], ["--print", "csv"], ["--print", "svg"], ["--print", "tsplib"]):
        solved = boucle(*question, "--initial", "tour.json", *form)
        assert boucle("merge", "run", *form).stdout == solved.stdout


def test_no_tour_and_a_finished_run_merge_too():
    solved = boucle(write("dead.csv", DEAD_END), "--save", "run", status=1)
    assert boucle("merge", "run", status=1).stdout == solved.stdout
    solved = boucle(FRANCE, "--save", "run", "--parts", 8)
    assert parts_of() == [] and boucle("merge", "run").stdout == solved.stdout


@pytest.mark.parametrize("fault", ["missing", "cut", "changed", "other part", "other run", "later"])
def test_a_faulty_part_is_named_and_stays_open(fault):
    shortest = save_halfway()
    work_on(parts_of())
    part, text = Path("run/part-0002"), read("run/part-0002")
    if fault == "missing":
        part.unlink()
    elif fault == "cut":
        write(part, text[:-30])
    elif fault == "changed":
        write(part, text.replace("aside 0", "aside 1"))
    elif fault == "other part":
        shutil.copy("run/part-0001", part)
    elif fault == "other run":
        save_halfway("other", seed=1)
        work_on(["other/part-0002"])
        shutil.copy("other/part-0002", part)
    else:
        body, checksum = text[:-22].replace("part 3", "part 4", 1), 0xCBF29CE484222325
        for byte in body.encode():
            checksum = (checksum ^ byte) * 0x100000001B3 % 2**64
        write(part, f"{body}\nend {checksum:016x}\n")
    said = {"missing": "is missing", "cut": "is damaged", "changed": "is damaged"}.get(
        fault, "has format version 4" if fault == "later" else "is foreign"
    )
    assert f"{part} {said}" in " ".join(assert_open(shortest)["notes"])
    assert f"{part} {said}" in refusal("work", part)
    boucle("merge", "run", "--save", "again", status=3)
    work_on(parts_of("again"))
    assert boucle("merge", "again").stdout == f"{shortest}\n"


def test_workers_that_are_killed_or_race_leave_a_true_folder():
    shortest = save_halfway()
    for step in range(12):
        part = parts_of()[step % 4]
        with running("work", part), running("work", part, "--seed", 1):
            time.sleep(step * 0.006)
        merged = subprocess.run([PROGRAM, "merge", "run"], capture_output=True, check=False)
        assert b"part-" not in merged.stderr
        assert merged.stdout == b"%d\n" % shortest or assert_open(shortest)
    work_on(parts_of())
    assert boucle("merge", "run").stdout == f"{shortest}\n"


def no_room():
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))


def test_a_full_disk_loses_neither_the_folder_nor_the_tour():
    shortest = save_halfway()
    before = {path: path.read_bytes() for path in Path("run").iterdir()}
    failed = boucle("work", "run/part-0001", status=4, preexec_fn=no_room)
    assert "run/part-0001 cannot be written" in failed.stderr
    assert before == {path: path.read_bytes() for path in Path("run").iterdir()}
    assert_open(shortest)
    question = towns(), "--work-limit", "5e6", "--save", "new"
    assert answer(*question, status=4, preexec_fn=no_room)["length"] >= shortest
    assert "new/question is missing" in refusal("merge", "new")


def test_a_signal_saves_and_a_stopped_worker_keeps_its_progress():
    write("hard.in", families.contest_text([families.network("towns", 600, random.Random(1))]))
    with running("hard.in", "--save", "run", "--progress") as process:
        process.stderr.readline()
        number = signal.SIGINT if WINDOWS else signal.SIGTERM
        process.send_signal(number)
        assert process.wait(PATIENCE) == died_by(number)
    bounds = []
    for _ in range(3):
        stopped = boucle("work", "run/part-0001", "--work-limit", "3e7", status=3)
        assert stopped.stdout == "run/part-0001: open\n"
        bounds.append(answer("merge", "run", status=3)["bound"])
    assert bounds[0] < bounds[2]


def test_bad_usage_is_refused_before_any_work():
    save_halfway()
    assert "holds a saved run" in refusal(FRANCE, "--save", "run")
    assert "cannot save in" in boucle(FRANCE, "--save", FRANCE, status=4).stderr
    assert "--parts needs --save" in refusal(FRANCE, "--parts", 2)
    assert "at most 9999" in refusal(FRANCE, "--save", "new", "--parts", 10000)
    assert "--case" in refusal(SAMPLE, "--save", "new")
    assert "takes no --start" in refusal("merge", "run", "--start", 1)
    assert "is no part" in refusal("work", "run")
    assert "takes a saved part" in refusal("work")


@pytest.mark.parametrize("name", ["switches", "arcs", "points"])
def test_version_1_still_opens(name):
    stored = ROOT / "tests/saved/version-1"
    shortest = dict(line.split() for line in read(stored / "lengths").splitlines())[name]
    shutil.copytree(stored / name, "run")
    assert assert_open(float(shortest))["length"] > float(shortest)
    work_on(parts_of())
    assert answer("merge", "run")["length"] == float(shortest)


def test_version_2_still_opens_with_its_order():
    stored = ROOT / "tests/saved/version-2"
    shortest = float(read(stored / "lengths").split()[1])
    shutil.copytree(stored / "order", "run")
    assert answer("merge", "run", status=3)["stopped"] == "open-parts"
    work_on(parts_of())
    assert answer("merge", "run")["length"] == shortest


@pytest.mark.parametrize("proof", [(), ("--proof", "first.proof")])
@pytest.mark.parametrize("ends", [(), ("--start", 7), ("--open",)])
def test_a_saved_run_keeps_its_order(ends, proof):
    rng = random.Random(3)
    places = [f"{city},{rng.randrange(1000)},{rng.randrange(1000)}" for city in range(16)]
    write("points.csv", "\n".join(["name,x,y", *places]))
    order = [word for i in range(1, 6) for word in ("--before", f"{i},{i + 8}")]
    question = ("points.csv", *ends, *order)
    shortest = answer(*question)["length"]
    assert shortest > answer("points.csv", *ends)["length"]
    boucle(*question, *proof, "--work-limit", 20000, "--save", "run", "--parts", 4, status=3)
    work_on(parts_of())
    assert answer("merge", "run", "--proof", "whole.proof")["length"] == shortest
    assert answer("verify", *question, "whole.proof")["status"] == "optimal"
    assert "not hours" in refusal("verify", *question, "--stay", 5, "whole.proof")


def test_a_run_with_threads_saves_the_nodes_of_all():
    whole = answer(towns(), "--stats", "--threads", 4)
    limit = whole["stats"]["work"] * 3 // 4
    saving = ("--work-limit", limit, "--save", "run", "--parts", 4)
    boucle("towns.in", "--threads", 4, *saving, status=3)
    assert len(parts_of()) > 1
    for part in parts_of():
        assert boucle("work", part, "--threads", 3).stdout == f"{part}: closed\n"
    assert answer("merge", "run")["length"] == whole["length"]
