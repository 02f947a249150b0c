"""Running the program that was built."""

import json
import os
import signal
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BOUCLE_BUILD", ROOT / "build"))
PROGRAM = BUILD / "boucle"
# The folder of the artefacts for Windows, when tests/windows/run has PROGRAM start Wine.
WINDOWS = os.environ.get("BOUCLE_WINDOWS")
PATIENCE = 120  # seconds; it only tells a hang from a slow machine

SAMPLE = "examples/sample.in"
FRANCE = "examples/tour-de-france.csv"
TOWNS = "examples/towns.csv"
TRIANGLE = "from,to,km\nLille,Reims,0.1\nReims,Paris,0.2\nParis,Lille,12\nLille,Paris,7\n"
DEAD_END = "from,to,km\nLille,Reims,1\nReims,Lille,1\nReims,Pau,2\n"


def posix_only(reason):
    """Marks a test of something that Windows does not have."""
    return pytest.mark.skipif(bool(WINDOWS), reason=f"Windows has no {reason}")


def died_by(number):
    """The exit status. Wine passes on the last byte of STATUS_CONTROL_C_EXIT."""
    return 0x3A if WINDOWS else -number


def boucle(*arguments, status=0, given="", **options):
    """Runs the program with `given` as its input, and checks its exit status."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    command = [PROGRAM, *map(str, arguments)]
    run = subprocess.run(command, input=given, encoding="utf-8", timeout=PATIENCE, **options)
    assert run.returncode == status, run.stderr
    return run


def answer(*arguments, **options):
    return json.loads(boucle(*arguments, "--json", **options).stdout)


def refusal(*arguments, **options):
    """The one line that bad usage or bad input gets."""
    run = boucle(*arguments, status=2, **options)
    assert run.stdout == ""
    assert run.stderr.startswith("boucle: ") and run.stderr.count("\n") == 1
    return run.stderr


@contextmanager
def running(*arguments, **options):
    """The program with a pipe on each side. It does not outlive the block."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [PROGRAM, *map(str, arguments)]
    # Tests that run in a shell's background would hand on an ignored SIGINT.
    options.setdefault("preexec_fn", lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    with subprocess.Popen(command, encoding="utf-8", **{**pipes, **options}) as process:
        try:
            yield process
        finally:
            process.kill()


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def read(name):
    return Path(name).read_text(encoding="utf-8")
