"""Runs every snippet of the README and docs/, page by page, in a folder with a copy of examples/.

sh       must succeed
console  each `$ ` line is run, and prints the lines after it; `...` stands for any lines
c        is compiled and run
python   is run
text     is only read

Commands that build or install are left to CI. Here it is only checked that CI does run them.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support.program import BUILD, PATIENCE, ROOT, read, write

PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")])
BUILDING = re.compile(r"^(?:sudo )?(make|cmake|pip) ?(\w*).*\n?", re.MULTILINE)
CI = read(ROOT / ".ci/run") + read(ROOT / "tests/routes/run")
ENVIRONMENT = {
    **os.environ,
    "PATH": f"{BUILD}:{Path(sys.executable).parent}:{os.environ['PATH']}",
    "PYTHONPATH": str(ROOT / "python"),
    "PYTHONDONTWRITEBYTECODE": "1",
}


def run(*command, check=True):
    done = subprocess.run(
        command,
        env=ENVIRONMENT,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=PATIENCE,
    )
    assert not check or done.returncode == 0, f"{command}\n{done.stdout}"
    return done.stdout


def without_building(script):
    for line in BUILDING.finditer(script):
        program, action = line.groups()
        assert re.search(rf"\b{program}( -C \S+)? {action}\b", CI), f"CI never runs {line[0]}"
    return BUILDING.sub("", script)


def run_sh(text):
    run("sh", "-ec", without_building(text))


def pattern_of(expected):
    lines = expected.splitlines(keepends=True)
    pattern = "".join("(?:.*\n)*" if x.strip() == "..." else re.escape(x) for x in lines)
    return re.sub(r'(?<="seconds":)[0-9\\.]+', "[0-9.]+", pattern)


def run_console(text):
    before, *steps = re.split(r"^\$ ", text, flags=re.MULTILINE)
    assert steps and not before, f"a console block begins with a command:\n{text}"
    for step in steps:
        command, expected = re.fullmatch(r"((?:.*\\\n)*.*)\n((?s:.*))", step).groups()
        if without_building(command):
            printed = run("sh", "-c", command, check=False)
            assert re.fullmatch(pattern_of(expected), printed), f"$ {command}\n{printed}"


def run_c(text):
    linking = [f"-L{BUILD}", f"-Wl,-rpath,{BUILD}", "-lboucle"]
    source = write("snippet.c", text)
    run("cc", "-std=c17", "-Wall", "-Wextra", "-Werror", f"-I{ROOT}/include", source, *linking)
    run("./a.out")


def run_python(text):
    run(sys.executable, "-c", text)


RUNNERS = {"sh": run_sh, "console": run_console, "c": run_c, "python": run_python}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_snippets(page):
    os.symlink(BUILD, "build")
    for language, text in re.findall(
        r"^```(\w*)\n(.*?)^```$", read(page), re.DOTALL | re.MULTILINE
    ):
        assert language in {*RUNNERS, "text"}, f"a block is marked {language!r}:\n{text}"
        if language != "text":
            RUNNERS[language](text)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", re.sub(r"(?s)```.*?```", "", read(page)))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("sh", "boucle absent\ntrue\n"),
        ("sh", "make coffee\n"),
        ("console", "$ boucle examples/sample.in\n9\n"),
        ("console", "$ boucle examples/sample.in\n...\n6\n"),
        ("c", "int main(void) { return 1; }\n"),
        ("python", "import boucle\nboucle.solve([])\n"),
    ],
)
def test_a_wrong_snippet_fails(language, text):
    with pytest.raises(AssertionError):
        RUNNERS[language](text)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_page_holds_a_merge_conflict(page):
    assert not re.search(r"^(<{7}|>{7}) ", read(page), re.MULTILINE)
