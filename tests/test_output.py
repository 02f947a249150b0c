"""Where results go: -o, pipes and full disks."""

import os
import resource
import signal
import stat
import subprocess
from pathlib import Path

import pytest
from support.program import (
    DEAD_END,
    FRANCE,
    PATIENCE,
    SAMPLE,
    TOWNS,
    WINDOWS,
    boucle,
    posix_only,
    read,
    running,
    write,
)

MANY_CASES = "40000\n" + "2 2\n0 1 1000\n1 0 1000\n" * 40000  # more answers than a pipe holds


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.json", '{"case":1'),
        ("a.CSV", "stage,"),
        ("a.tour", "NAME"),
        ("a.svg", "<svg"),
        ("a.geojson", '{"type"'),
        ("a.gpx", "<?xml"),
        ("a.kml", "<?xml"),
        ("a.html", "<!DOCTYPE html>"),
        ("a.htm", "<!DOCTYPE html>"),
        ("a.sol", "36\n0 "),
        ("a.txt", "optimal"),
    ],
)
def test_the_extension_chooses_the_form(name, start):
    run = boucle(FRANCE, "--places", TOWNS, "-o", name)
    assert run.stdout == "" and run.stderr.startswith("optimal: length 4664.5")
    assert read(name).startswith(start)
    assert set(os.listdir()) == {"examples", name}


def test_print_wins_over_the_extension():
    boucle(FRANCE, "-oa.svg", "--print", "length")
    assert read("a.svg") == "4664.5\n"


@pytest.mark.parametrize(
    "name", ["a.png", "a.PDF", "a.Xlsx", "a.kmz", "a.xhtml", "a.docx", "a.csv.gz", "a.zip"]
)
def test_a_kind_of_file_that_is_not_written_is_refused_before_any_work(name):
    with running("-o", write(name, "old")) as process:  # its input never comes
        assert process.wait(PATIENCE) == 2
        assert f"writes no {Path(name).suffix} files" in process.stderr.read()
    assert read(name) == "old"


@pytest.mark.parametrize(
    "name",
    [
        "a",
        "a.out",
        "a.pn",
        "a.pngs",
        "a.png.txt",
        "b.png/a",
        pytest.param("a.", marks=posix_only("name that ends in a dot")),
    ],
)
def test_other_names_get_text(name):
    os.mkdir("b.png")
    boucle(FRANCE, "-o", name)
    assert read(name).startswith("optimal")


def test_print_writes_under_any_name_with_a_note():
    assert "note: boucle writes no .xhtml" in boucle(FRANCE, "-oa.xhtml", "--print", "svg").stderr
    assert read("a.xhtml").startswith("<svg")
    assert "note" not in boucle(FRANCE, "-oa.xhtml", "--json", "-q").stderr


@posix_only("umask")
def test_permissions_follow_the_old_file_or_the_umask():
    os.chmod(write("old", "old"), 0o604)
    for name in ("old", "new"):
        boucle(SAMPLE, "-o", name, umask=0o027)
    assert [stat.S_IMODE(os.stat(name).st_mode) for name in ("old", "new")] == [0o604, 0o640]


@pytest.mark.parametrize("exists", [True, False])
@posix_only("symbolic links of this kind")
def test_a_symbolic_link_stays_one(exists):
    os.symlink("examples/second", "first")
    os.symlink("target", "examples/second")
    if exists:
        write("examples/target", "old")
    boucle(SAMPLE, "-o", "first")
    assert Path("first").is_symlink() and read("examples/target") == "9\n5\n"


@pytest.mark.parametrize("name", ["-", pytest.param("/dev/stdout", marks=posix_only("/dev"))])
def test_standard_output_by_name_is_not_replaced(name):
    with open(write("log", "before\n"), "a") as log:
        boucle(SAMPLE, "-o", name, stdout=log)
    assert read("log") == "before\n9\n5\n"


@posix_only("named pipes among files")
def test_a_named_pipe_is_written_to():
    os.mkfifo("pipe")
    with running(SAMPLE, "-o", "pipe") as process:
        assert read("pipe") == "9\n5\n"
        assert process.wait(PATIENCE) == 0
    assert Path("pipe").is_fifo()


@posix_only("named pipes among files")
def test_a_named_pipe_takes_more_than_it_holds():
    os.mkfifo("pipe")
    with running(write("many.in", MANY_CASES), "-o", "pipe", stderr=subprocess.DEVNULL) as process:
        assert read("pipe") == "2000\n" * 40000
        assert process.wait(PATIENCE) == 0


def limit_files():
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))


@pytest.mark.parametrize(
    ("options", "extension"),
    [
        ({"given": "2\n1 0\nnonsense", "status": 2}, "txt"),
        ({"given": DEAD_END, "status": 1}, "csv"),
        pytest.param(
            {"given": MANY_CASES, "status": 4, "preexec_fn": limit_files},
            "txt",
            marks=posix_only("limit on the size of files"),
        ),
    ],
    ids=["bad input", "nothing to write", "no room"],
)
def test_the_old_file_stays(options, extension):
    name = write(f"old.{extension}", "old")
    assert name in boucle("-o", name, **options).stderr
    assert read(name) == "old" and set(os.listdir()) == {"examples", name}


def test_a_place_that_cannot_be_written_is_reported_before_any_work():
    os.symlink("loop", "loop")
    for name in ("absent/a", "examples", "loop", ""):
        with running("-o", name) as process:  # its input never comes
            assert process.wait(PATIENCE) == 4
            assert f"{name}: cannot write: " in process.stderr.read()


@pytest.mark.parametrize("arguments", [[SAMPLE], ["--help"], [SAMPLE, "-o", "/dev/full"], []])
def test_a_full_disk_is_status_4(arguments):
    with open("/dev/full", "w") as full:
        run = boucle(*arguments, stdout=full, status=4, given="" if arguments else MANY_CASES)
    assert run.stderr.count("No space left on device") == 1


def test_a_closed_pipe_ends_the_program_quietly():
    with running(write("many.in", MANY_CASES), restore_signals=False) as process:
        assert process.stdout.readline() == "2000\n"
        process.stdout.close()
        assert process.wait(PATIENCE) == (4 if WINDOWS else -signal.SIGPIPE)
        assert process.stderr.read() == ""


@posix_only("descriptors to close")
def test_a_closed_standard_error_does_not_spill_into_the_file():
    boucle(
        write("many.in", MANY_CASES),
        "-o",
        "out",
        preexec_fn=lambda: (os.close(0), os.close(2)),
        given=None,
        stdin=subprocess.DEVNULL,
    )
    assert set(read("out").splitlines()) == {"2000"}
